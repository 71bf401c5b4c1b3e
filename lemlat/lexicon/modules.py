"""What a module may be called, and whether it may be used. Each check raises InputError."""

import re
from collections.abc import Mapping
from pathlib import Path

from lemlat.db.lexicon.store import ModuleRow
from lemlat.db.modules import BASE_MODULE, USER_MODULE
from lemlat.errors import InputError
from lemlat.lexicon.grammar import GRAMMAR_MODULE

_RESERVED_NAMES = (BASE_MODULE, GRAMMAR_MODULE)
_LONGEST_NAME = 64
_NAME = re.compile(r"\w[\w .+-]*")


def require_own_name(module: str) -> None:
    """Check that a module of the user's may have this name."""
    if module in _RESERVED_NAMES:
        raise InputError(f"the module {module} is lemlat's own: name one of yours")
    if not _is_well_formed(module):
        cure = f"use up to {_LONGEST_NAME} letters, digits, spaces and .+-_"
        raise InputError(f"{module[:70]!r} cannot name a module: {cure}")


def require_existing(modules: Mapping[str, ModuleRow], module: str) -> None:
    if module not in modules:
        raise InputError(f"there is no module {module[:70]!r}: see them with `lemlat lexicon modules`")


def require_enabled(modules: Mapping[str, ModuleRow], module: str) -> None:
    """A module that does not exist yet passes."""
    if module in modules and not modules[module].enabled:
        raise InputError(f"the module {module} is switched off: run `lemlat lexicon enable {module}` first")


def named_after(path: Path | None) -> str:
    """The module for a list: its file's name up to the first full stop, if a module may have that name."""
    if path is None:
        return USER_MODULE
    name, _, _ = path.name.partition(".")
    return name if _is_well_formed(name) and name not in _RESERVED_NAMES else USER_MODULE


def _is_well_formed(name: str) -> bool:
    return len(name) <= _LONGEST_NAME and _NAME.fullmatch(name) is not None
