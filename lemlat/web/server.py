"""Listens on an address and runs the site there."""

import errno
import os
import socket
from collections.abc import Callable, Collection

import uvicorn

from lemlat.errors import InputError
from lemlat.web.app import create_app

#: The one address on which the site may change the database.
OWN_ADDRESS = "127.0.0.1"
_SECONDS_TO_FINISH = 5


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
    """Run until interrupted. `started` is given the site's URL and whether it is read-only."""
    with _listener(host, port) as listener:
        address, port = listener.getsockname()[:2]
        # A further name means a proxy, and so visitors from elsewhere.
        read_only = read_only or address != OWN_ADDRESS or bool(hosts)
        if address != OWN_ADDRESS:
            machine = socket.gethostname()
            hosts = [*hosts, host, machine, f"{machine}.local"]
        config = uvicorn.Config(
            create_app(db, model=model, read_only=read_only, hosts=hosts),
            log_level="warning",
            server_header=False,
            ws="none",
            timeout_graceful_shutdown=_SECONDS_TO_FINISH,
        )
        shown = {"0.0.0.0": OWN_ADDRESS, "::": "::1"}.get(address, address)
        started(f"http://{f'[{shown}]' if ':' in shown else shown}:{port}/", read_only)
        uvicorn.Server(config).run([listener])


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
