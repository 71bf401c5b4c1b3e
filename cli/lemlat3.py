"""`lemlat` with no command: Lemlat 3's batch mode, or its prompt."""

from typing import Annotated

import typer

from lemlat import __version__

from .common import Db


def lemlat(
    version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False, db: Db = None
) -> None:
    """A Latin morphological analyser."""
    if version:
        print(f"lemlat {__version__}")
