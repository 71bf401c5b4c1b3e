"""`lemlat sql`: run a query."""

from importlib.resources import files
from typing import Annotated

import typer

from lemlat import sql as library
from lemlat.base.output import writing
from lemlat.base.tabular import write_rows
from lemlat.errors import InputError

from .common import Db, Encoding, Output, RowFormat, database, note_encoding, say


def sql(
    query: Annotated[str | None, typer.Argument(metavar="QUERY", help="SQL; - is standard input.")] = None,
    file: Annotated[
        str | None, typer.Option("--file", metavar="FILE", help="Take the SQL from this file.")
    ] = None,
    example: Annotated[
        str | None, typer.Option("--example", metavar="NAME", help="Run an example query; `list` names them.")
    ] = None,
    tables: Annotated[
        bool, typer.Option("--tables", help="List the views and tables, with columns.")
    ] = False,
    write: Annotated[
        bool, typer.Option("--write", help="Allow changes. Several statements succeed or fail together.")
    ] = False,
    format: RowFormat = "table",
    output: Output = None,
    encoding: Encoding = None,
    db: Db = None,
) -> None:
    """Run an SQL query on the database, which is read-only unless --write is given.

    Start from the views: lemmas, stems, endings, irregular_forms, derivations, corpus_tokens.
    """
    if sum(given is not None for given in (query, file, example)) + tables != 1:
        raise InputError('give one query, as in `lemlat sql "SELECT * FROM lemmas LIMIT 5"`, or --tables')
    if file or query == "-":
        from lemlat.text import Document

        document = Document(file or "-", encoding=encoding)
        note_encoding(document)
        query = "\n".join(document.lines())
    elif example not in (None, "list"):
        query = _example(example)
    # The output is opened first, so that a change is not made whose result cannot be written.
    with writing(output, [file] if file else []) as out:
        if example == "list":
            titles = [(name, text.partition("\n")[0].lstrip("- ")) for name, text in _examples().items()]
            write_rows(out, ("example", "finds"), titles, format)
        elif tables:
            found = library.tables(database(db).target).items()
            write_rows(
                out, ("name", "kind", "columns"), ((*key, ", ".join(row)) for key, row in found), format
            )
        else:
            result = library.query(query or "", database(db).target, write=write)
            if result.columns:
                write_rows(out, result.columns, result.rows, format)
            if write and (result.changed or not result.columns):
                say(f"Done: {result.changed:,} {'row' if result.changed == 1 else 'rows'} changed")


def _examples() -> dict[str, str]:
    found = sorted((files("lemlat.schema") / "queries").iterdir(), key=lambda file: file.name)
    return {file.name.removesuffix(".sql"): file.read_text(encoding="utf-8") for file in found}


def _example(name: str | None) -> str:
    if name not in (examples := _examples()):
        raise InputError(f"there is no example {name!r}: `lemlat sql --example list` names them")
    return examples[name]
