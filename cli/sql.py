"""`lemlat sql`: run a query."""

from typing import Annotated, TextIO

import typer

from lemlat import sql as library
from lemlat.base.output import STANDARD, writing
from lemlat.base.suffixes import choose_format
from lemlat.base.tabular import ROW_FORMATS, write_rows
from lemlat.errors import InputError
from lemlat.pipelines import sql_examples

from .console import counted, say
from .opening import database, note_encoding
from .options import Db, Encoding, Output, RowFormat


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
    format: RowFormat = None,
    output: Output = None,
    encoding: Encoding = None,
    db: Db = None,
) -> None:
    """Run an SQL query on the database, which is read-only unless --write is given.

    Start from the views: lemmas, stems, endings, irregular_forms, derivations, corpus_tokens.
    """
    requests = [query is not None, file is not None, example is not None, tables]
    if requests.count(True) != 1:
        raise InputError('give one query, as in `lemlat sql "SELECT * FROM lemmas LIMIT 5"`, or --tables')
    chosen = choose_format(format, output, ROW_FORMATS)
    if query == STANDARD:
        file = STANDARD
    # The output is opened first, so that a change is not made whose result cannot be written.
    with writing(output, [file] if file else []) as out:
        if example == "list":
            write_rows(out, ("example", "finds"), sql_examples.titles().items(), chosen)
        elif tables:
            _list_tables(out, db, chosen)
        elif example is not None:
            _run(out, sql_examples.example(example), db, chosen, write=write)
        elif file:
            _run(out, _read(file, encoding), db, chosen, write=write)
        else:
            _run(out, query or "", db, chosen, write=write)


def _read(file: str, encoding: str | None) -> str:
    from lemlat.text import Document

    document = Document(file, encoding=encoding)
    note_encoding(document)
    return "\n".join(document.lines())


def _list_tables(out: TextIO, db: str | None, format: str) -> None:
    tables = library.tables(database(db).target)
    rows = [(name, kind, ", ".join(columns)) for (name, kind), columns in tables.items()]
    write_rows(out, ("name", "kind", "columns"), rows, format)


def _run(out: TextIO, statements: str, db: str | None, format: str, *, write: bool) -> None:
    result = library.query(statements, database(db).target, write=write)
    if result.columns:
        write_rows(out, result.columns, result.rows, format)
    if write and (result.changed or not result.columns):
        say(f"Done: {counted(result.changed, 'row')} changed")
