"""Puts the site together, and turns whatever goes wrong into one line."""

import logging
import os
from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from fastapi.staticfiles import StaticFiles
from pydantic import ValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from lemlat import __version__
from lemlat.corpus import ConflictError
from lemlat.errors import InputError, LemlatError
from lemlat.web import api, corpus_api, text_pages, word_pages
from lemlat.web.access import workspace_of
from lemlat.web.guards import Guard
from lemlat.web.rendering import render, wants_json
from lemlat.web.schemas import Problem
from lemlat.workspace.errors import NotFoundError
from lemlat.workspace.workspace import Workspace

_log = logging.getLogger("lemlat.web")
_PLAIN_WORDS = {"Not Found": "there is nothing at this address: check the link"}
_LONGEST_QUOTED_FIELD = 80


def create_app(
    db: str | os.PathLike[str] | None = None,
    *,
    model: str | os.PathLike[str] | None = None,
    read_only: bool = True,
    hosts: Collection[str] = (),
) -> FastAPI:
    """The site, as an ASGI application. `db` is as for an Analyser, and `model` as for a Tagger.

    It answers to localhost and the names in `hosts`; when it is read-only, to any IP address too.
    There are no accounts, so one that is not read-only must listen on 127.0.0.1 alone.
    """
    workspace = Workspace(db, model, read_only)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        yield
        workspace.close()

    # FastAPI's own pages about the API would load their scripts from the network.
    app = FastAPI(title="lemlat", version=__version__, docs_url=None, redoc_url=None, lifespan=lifespan)
    app.state.workspace = workspace
    problem = {"model": Problem, "description": "The request was refused."}
    for router in (api.router, corpus_api.router):
        app.include_router(router, prefix="/api", responses={"4XX": problem})
    for router in (word_pages.router, text_pages.router):
        app.include_router(router, include_in_schema=False)
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    for kind in (LemlatError, HTTPException, RequestValidationError, ValidationError, ClientDisconnect):
        app.add_exception_handler(kind, _failure)
    app.add_middleware(Guard, names=hosts, any_address=read_only, refusal=_refusal)
    return app


def _failure(request: Request, error: Exception) -> Response:
    """The answer to a request whose route has raised an error."""
    match error:
        case HTTPException():
            response = _refusal(request, error.status_code, _PLAIN_WORDS.get(error.detail, error.detail))
            response.headers.update(error.headers or {})
            return response
        case RequestValidationError() | ValidationError():
            first = error.errors()[0]
            where = ".".join(map(str, first["loc"])) or "body"
            return _refusal(request, 422, f"{where[:_LONGEST_QUOTED_FIELD]}: {first['msg']}")
        case NotFoundError():
            return _refusal(request, 404, str(error))
        case ConflictError():
            return _refusal(request, 409, str(error))
        case InputError() | ClientDisconnect():
            return _refusal(request, 400, str(error))
    if workspace_of(request).read_only:
        # The message may name the database, which is no business of a visitor's.
        _log.error("%s", error)
        return _refusal(request, 503, "the database cannot answer this: the server's log says why")
    return _refusal(request, 503, str(error))


def _refusal(request: Request, status: int, message: str) -> Response:
    """A message as JSON for a program, and as a page for a person."""
    message = message.encode(errors="replace").decode()
    if request.scope["path"].startswith("/api/") or wants_json(request):
        return JSONResponse({"detail": message}, status)
    return render(request, "error", status=status, error=message)
