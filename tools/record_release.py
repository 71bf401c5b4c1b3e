"""Records what a release offers to programs, and a user's work as that release stores it.

    RELEASE/bin/python tools/record_release.py tests/releases/VERSION

Run it with a Python that has the release and its web extra. tests/releases then holds every later
lemlat to the record. The lexicon is the tests' small dump, so that the files are small.
"""

import argparse
import inspect
import json
import re
import sqlite3
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing
from importlib import import_module
from pathlib import Path
from typing import Any

from lemlat import Corpus, Lexicon, provision
from lemlat.corpus import Choice
from lemlat.web import create_app

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = Path(sys.executable).with_name("lemlat")
#: The public modules, with their public names where those are not all of `__all__`.
PUBLIC: dict[str, tuple[str, ...]] = {
    "lemlat": (),
    "lemlat.corpus": (),
    "lemlat.coverage": ("coverage",),
    "lemlat.derivation": (),
    "lemlat.dictionary": ("define",),
    "lemlat.lexicon": (),
    "lemlat.provision": (
        "initialise",
        "upgrade",
        "import_dump",
        "describe",
        "open_database",
        "Outcome",
        "Description",
    ),
    "lemlat.sql": ("query",),
    "lemlat.tagger": (),
    "lemlat.text": (),
    "lemlat.web": (),
}
TEXT = "Bloggator cælum videt. Discipulæ ſunt bloggatoribusque."


def parameters(function: Any) -> str:
    """Their names in order: with ? if optional, and after * if they must be given by name."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return ""
    names = []
    for name, parameter in signature.parameters.items():
        if name == "self" or parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            continue
        if parameter.kind is parameter.KEYWORD_ONLY and "*" not in names:
            names.append("*")
        names.append(name if parameter.default is parameter.empty else f"{name}?")
    return " ".join(names)


def members(owner: type) -> Iterator[tuple[str, Any]]:
    for base in owner.__mro__:
        if base.__module__.startswith("lemlat"):
            for name in [*vars(base), *inspect.get_annotations(base)]:
                member = getattr(owner, name, None)
                description = (inspect.getdoc(member) or "").lower()
                if not name.startswith("_") and "not part of the public" not in description:
                    yield name, member


def python_names() -> dict[str, str]:
    found = {}
    for module_name, names in PUBLIC.items():
        module = import_module(module_name)
        for name in names or module.__all__:
            value = getattr(module, name)
            found[f"{module_name}.{name}"] = parameters(value)
            for member_name, member in members(value) if inspect.isclass(value) else ():
                is_method = inspect.isroutine(member)
                found[f"{module_name}.{name}.{member_name}"] = parameters(member) if is_method else ""
    return dict(sorted(found.items()))


def commands(*words: str) -> Iterator[tuple[str, str]]:
    """A command and those under it, each with the flags that its help shows."""
    shown = subprocess.check_output([PROGRAM, *words, "--help"], text=True)
    options, _, listed = shown.partition("Options:")[2].partition("Commands:")
    flags = " ".join(re.findall(r"(?m)^  (-\S+(?:[ ,/]+-\S+)*)", options))
    yield " ".join(words), " ".join(re.findall(r"--?[a-z][\w-]*", flags))
    for child in re.findall(r"(?m)^ {2,4}([a-z]+)  ", listed):
        yield from commands(*words, child)


def routes(database: Path) -> Iterator[tuple[str, str]]:
    for path, methods in create_app(database).openapi()["paths"].items():
        for method, operation in methods.items():
            names = sorted(parameter["name"] for parameter in operation.get("parameters", ()))
            yield f"{method.upper()} {path}", " ".join(names)


def surface(database: Path) -> dict[str, dict[str, str]]:
    return {"python": python_names(), "commands": dict(commands()), "routes": dict(routes(database))}


def store_work(database: Path, folder: Path) -> None:
    """Make own entries, a corrected text, a module file and a model."""

    def lemlat(*arguments: object) -> None:
        subprocess.run([PROGRAM, *map(str, arguments), "--db", database], check=True)

    provision.import_dump(ROOT / "tests" / "dump" / "small_dump.sql", database)
    lexicon = Lexicon(database)
    lexicon.add("bloggātor, -ōris, m.", gloss="blogger", variants=["blogator"])
    lexicon.add("afflicto, -are", gloss="vex", module="verbs")
    lemlat("lexicon", "export", "verbs", "--output", folder / "module.jsonl")
    source = database.with_name("text.txt")
    source.write_text(TEXT, encoding="utf-8")
    corpus = Corpus(database)
    text, _ = corpus.add(source, name="sample", author="Nemo")
    token = corpus.token(text, next(corpus.search("bloggator")).position)
    corpus.correct(text, token.position, token.version, Choice("bloggator", "NOUN", {"Case": "Voc"}))
    lemlat("corpus", "export", "sample", "--output", folder / "sample.conllu")
    lemlat("train", ROOT / "docs" / "examples" / "tiny.conllu", "--epochs", 1, "-o", folder / "model.zip")


def tables(database: Path) -> Iterator[tuple[str, list[Any]]]:
    """Each table that has rows: the names of its stored columns, then the rows."""
    with closing(sqlite3.connect(database)) as connection:
        names = "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'"
        for (table,) in connection.execute(names).fetchall():
            described = connection.execute("SELECT name FROM pragma_table_info(?)", [table])
            columns = [name for (name,) in described]
            listed = ", ".join(f'"{name}"' for name in columns)
            if rows := connection.execute(f"SELECT {listed} FROM {table}").fetchall():
                yield table, [columns, *rows]


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        database = Path(scratch) / "latin.sqlite"
        store_work(database, folder)
        (folder / "surface.json").write_text(json.dumps(surface(database), indent=0) + "\n")
        lines = [json.dumps(table, ensure_ascii=False) + "\n" for table in tables(database)]
        without_paths = "".join(lines).replace(f"{scratch}/", "")
        (folder / "database.jsonl").write_text(without_paths, encoding="utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    main(parser.parse_args().folder)
