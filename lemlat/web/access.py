"""How a route gets the site's workspace. One that changes the database must ask for it as `Writable`."""

from typing import Annotated

from fastapi import Depends, HTTPException, Request

from lemlat.workspace.workspace import Workspace


def workspace_of(request: Request) -> Workspace:
    workspace: Workspace = request.app.state.workspace
    return workspace


def _writable_workspace(request: Request) -> Workspace:
    workspace = workspace_of(request)
    if workspace.read_only:
        raise HTTPException(403, "this site is read-only: run `lemlat serve` on your own machine to save")
    return workspace


Readable = Annotated[Workspace, Depends(workspace_of)]
Writable = Annotated[Workspace, Depends(_writable_workspace)]
