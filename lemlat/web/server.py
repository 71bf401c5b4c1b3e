"""Listens on an address and runs the site there."""

import errno
import gc
import logging
import os
import signal
import socket
import threading
from collections.abc import Callable, Collection

import uvicorn

from lemlat.errors import InputError
from lemlat.web.app import create_app

#: The one address on which the site may change the database.
OWN_ADDRESS = "127.0.0.1"
#: A server that listens on every address is reached from its own machine at these.
_INSTEAD_OF_ANY = {"0.0.0.0": OWN_ADDRESS, "::": "::1"}
#: How long the requests that are under way may go on after an interruption.
_SECONDS_TO_FINISH = 1.0
#: On Windows, a wait with no end is deaf to Ctrl-C.
_SECONDS_BETWEEN_SIGNALS = 0.25


def serve(
    db: str | None,
    host: str,
    port: int,
    *,
    model: str | os.PathLike[str] | None,
    read_only: bool,
    hosts: Collection[str],
    started: Callable[[str, bool], None],
) -> None:
    """Run in the main thread until interrupted. `started` is given the URL and whether it is read-only."""
    # A shell starts a background job with Ctrl-C's signal ignored, and a server has no other end.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with _listener(host, port) as listener:
        address, port, *_ = listener.getsockname()
        # A further name means a proxy, and so visitors from elsewhere.
        read_only = read_only or address != OWN_ADDRESS or bool(hosts)
        if address != OWN_ADDRESS:
            machine = socket.gethostname()
            hosts = [*hosts, host, machine, f"{machine}.local"]
        app = create_app(db, model=model, read_only=read_only, hosts=hosts)
        config = uvicorn.Config(app, log_level="warning", server_header=False, ws="none")
        started(_url(address, port), read_only)
        _run_until_interrupted(uvicorn.Server(config), listener)


def _run_until_interrupted(server: uvicorn.Server, listener: socket.socket) -> None:
    """The server has a daemon thread, as have its workers, so that the program can end while they are busy.

    Tagging a text may take a minute, and a thread cannot be stopped from outside. What a request writes
    is one transaction, so a request that is left unfinished has written nothing.
    """
    finished = threading.Event()

    def run() -> None:
        try:
            server.run([listener])
        finally:
            finished.set()

    try:
        threading.Thread(target=run, name="lemlat server", daemon=True).start()
        while not finished.wait(_SECONDS_BETWEEN_SIGNALS):
            pass
    finally:
        # A request may fail as its files vanish under it, and that is no news.
        logging.disable()
        server.should_exit = True
        if finished.wait(_SECONDS_TO_FINISH):
            logging.disable(logging.NOTSET)
        else:
            # On its way out Python would search all that those requests hold for garbage, for seconds.
            gc.freeze()


def _url(address: str, port: int) -> str:
    host = _INSTEAD_OF_ANY.get(address, address)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def _listener(host: str, port: int) -> socket.socket:
    if not host.strip():
        raise InputError(f"the host is empty: give an address, such as {OWN_ADDRESS}")
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host.strip("[]"), port), family=family)
    except (OSError, TypeError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        if code in (errno.EADDRINUSE, errno.EACCES):
            reason = "in use" if code == errno.EADDRINUSE else "not open to you"
            raise InputError(f"port {port} is {reason}: choose another with --port") from None
        raise InputError(f"cannot listen on {host!r}: give --host an address of this machine") from None
    # Connections inherit this. Without it, every answer but the first on one waits 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
