"""The example queries of schema/queries/. The first line of each is a comment that says what it finds."""

from importlib.resources import files

from lemlat.errors import InputError


def example(name: str) -> str:
    """The SQL of an example."""
    examples = _examples()
    if name not in examples:
        raise InputError(f"there is no example {name!r}: `lemlat sql --example list` names them")
    return examples[name]


def titles() -> dict[str, str]:
    """What each example finds, by its name."""
    return {name: sql.splitlines()[0].lstrip("- ") for name, sql in _examples().items()}


def _examples() -> dict[str, str]:
    folder = files("lemlat.schema") / "queries"
    in_order = sorted(folder.iterdir(), key=lambda file: file.name)
    return {file.name.removesuffix(".sql"): file.read_text(encoding="utf-8") for file in in_order}
