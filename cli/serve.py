"""`lemlat serve`: the web reader and the JSON API."""

from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from lemlat.errors import LemlatError

from .console import say
from .opening import database
from .options import Db

#: The modules that the web extra installs.
_WEB_MODULES = ("fastapi", "jinja2", "python_multipart", "uvicorn")


def serve(
    port: Annotated[
        int, typer.Option("--port", "-p", metavar="N", min=0, max=65535, help="0 takes any free port.")
    ] = 8000,
    host: Annotated[
        str, typer.Option("--host", metavar="ADDRESS", help="On any other address the site is read-only.")
    ] = "127.0.0.1",
    allow_host: Annotated[
        list[str] | None,
        typer.Option("--allow-host", metavar="NAME", help="A further name of the site. Makes it read-only."),
    ] = None,
    read_only: Annotated[bool, typer.Option("--read-only", help="Change nothing in the database.")] = False,
    model: Annotated[
        Path | None, typer.Option("--model", metavar="FILE", help="A tagger made by `lemlat train`.")
    ] = None,
    browse: Annotated[bool, typer.Option("--open", help="Open the site in your browser.")] = False,
    db: Db = None,
) -> None:
    """Start a local site on which to look up words, read, correct and search texts, with a JSON API."""
    if not all(find_spec(module) for module in _WEB_MODULES):
        raise LemlatError("the site needs the web extra: in lemlat's folder, run `pip install '.[web]'`")
    from lemlat.web import server

    def started(url: str, is_read_only: bool) -> None:
        note = " (read-only)" if is_read_only else ""
        say(f"lemlat is at {url}{note}; Ctrl+C stops it.")
        if browse:
            import webbrowser
            from threading import Thread

            Thread(target=webbrowser.open, args=[url], daemon=True).start()

    target = database(db).target
    server.serve(
        target, host, port, model=model, read_only=read_only, hosts=allow_host or (), started=started
    )
