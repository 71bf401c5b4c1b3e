"""`lemlat lexicon`: the user's own entries."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Literal, TextIO

import typer

from lemlat.base.escaping import one_line
from lemlat.base.output import writing
from lemlat.base.suffixes import choose_format
from lemlat.base.tabular import aligned, json_line, write_rows
from lemlat.errors import InputError
from lemlat.formats import aids
from lemlat.lexicon import Addition, Import, Lexicon, Listed
from lemlat.lexicon.lists import SEPARATOR
from lemlat.text import Document

from .console import counted, say
from .opening import database, note_encoding
from .options import Db, Encoding, Output, PrintedReportFormat, PrintedRowFormat

app = typer.Typer(help="Add, import, export and remove your own entries.")

_COLUMNS = ("lemma", "pos", "class", "gender", "citation", "gloss", "variants", "forms", "n_id", "module")
#: The module of the built-in entries, or of those of an imported dump.
_BASE = "base"
#: How much of a row that failed is quoted.
_QUOTED_LETTERS = 60

DryRun = Annotated[bool, typer.Option("--dry-run", "-n", help="Show what would happen, and change nothing.")]
Force = Annotated[
    bool, typer.Option("--force", "--homonym", help="Add a word even if a built-in one has the same forms.")
]
ModuleName = Annotated[str, typer.Argument(metavar="MODULE")]
OptionalModuleName = Annotated[str | None, typer.Argument(metavar="[MODULE]", show_default=False)]
InModule = Annotated[str | None, typer.Option("--module", "-m", metavar="NAME", help="Only this module.")]


def _lexicon(db: str | None) -> Lexicon:
    return Lexicon(database(db).target)


def _entries(number: int) -> str:
    return counted(number, "entry", "entries")


@app.command()
def add(
    citation: Annotated[
        str,
        typer.Argument(
            metavar="CITATION",
            help='Such as "rosa, -ae, f.". With --variant or --form, also the lemma or n_id of any entry.',
        ),
    ],
    gloss: Annotated[str, typer.Option("--gloss", "-g", metavar="TEXT", help="Its meaning.")] = "",
    variants: Annotated[
        list[str] | None,
        typer.Option("--variant", metavar="SPELLING", help="Another spelling of the lemma, or its citation."),
    ] = None,
    forms: Annotated[
        list[str] | None,
        typer.Option("--form", metavar="'FORM: FEATURES'", help='Such as "deabus: dative ablative plural".'),
    ] = None,
    module: Annotated[str, typer.Option("--module", "-m", metavar="NAME", help="Where it goes.")] = "user",
    force: Force = False,
    dry_run: DryRun = False,
    format: PrintedReportFormat = "text",
    db: Db = None,
) -> None:
    """Add a word as a dictionary cites it, and show the forms that it will accept.

    For example "rex, regis, m.", "fortis, -e", "sono, -are, sonui, sonitum" or "heri, adv.".
    """
    lexicon = _lexicon(db)
    variants = variants or []
    forms = forms or []
    has_extras = bool(variants or forms)
    is_bare_lemma = len(citation.replace(",", " ").split()) == 1
    if has_extras and is_bare_lemma:
        if gloss:
            raise InputError("--gloss goes with a whole citation: give that instead of the lemma")
        addition = lexicon.extend(citation, variants=variants, forms=forms, module=module, dry_run=dry_run)
    else:
        addition = lexicon.add(
            citation, gloss=gloss, variants=variants, forms=forms, module=module, force=force, dry_run=dry_run
        )
    with writing(None) as out:
        if format == "jsonl":
            out.write(json_line(addition.as_dict()))
        else:
            out.writelines(line + "\n" for line in _addition_lines(addition))
    for note in addition.notes:
        say(f"Note: {note}.")
    say(_addition_summary(addition, module, has_extras=has_extras, dry_run=dry_run))


def _addition_lines(addition: Addition) -> Iterator[str]:
    yield from aids.paradigm_lines(addition.paradigm)
    yield ""
    yield "LES rows"
    yield from aligned(addition.stems, "  ")


def _addition_summary(addition: Addition, module: str, *, has_extras: bool, dry_run: bool) -> str:
    name = f"{addition.entry.heading} ({addition.entry.n_id})"
    if not addition.added:
        cure = "; --force adds a homonym" if addition.module == _BASE and not has_extras else ""
        return f"Nothing to add: {name} is already in the module {addition.module}{cure}."
    if dry_run:
        return "This was a dry run: nothing was changed."
    if addition.module != module:
        return f"Added to {name}, in the module {module}."
    return f"Added {name} to the module {module}."


@app.command("import")
def import_(
    file: Annotated[
        str,
        typer.Argument(metavar="FILE", help="A CSV, TSV or .xlsx list, or a module's export; - is stdin."),
    ],
    module: Annotated[
        str | None,
        typer.Option("--module", "-m", metavar="NAME", help="Where it goes. Default: the file's name."),
    ] = None,
    skip_bad: Annotated[
        bool, typer.Option("--skip-bad", help="Import the other rows if some cannot be converted.")
    ] = False,
    force: Force = False,
    dry_run: DryRun = False,
    encoding: Encoding = None,
    db: Db = None,
) -> None:
    """Add a list of words, or a colleague's module: all of it or nothing.

    A list has the columns lemma, class and gender, and may have genitive, pos, gloss, variants and forms;
    or it has a citation a line. Each row that cannot be converted is listed with the reason.
    """
    document = Document(file, encoding=encoding)
    lexicon = _lexicon(db)
    result = lexicon.import_file(document, module=module, skip_bad=skip_bad, force=force, dry_run=dry_run)
    if not document.is_archive:
        note_encoding(document)
    if dry_run:
        for outcome in result.outcomes:
            if outcome.status != "failed":
                print(f"{outcome.status:9}{one_line(outcome.detail or outcome.word)}")
    failed = result.having("failed")
    for outcome in failed:
        say(f"{document.name}, line {outcome.line}: {outcome.word[:_QUOTED_LETTERS]}: {outcome.detail}")
    if result.written or dry_run:
        say(_import_summary(result))
    if failed and not skip_bad:
        raise InputError(
            f"nothing was imported, since {len(failed):,} of {counted(len(result.outcomes), 'row')} "
            "cannot be converted: correct them, or add --skip-bad"
        )


def _import_summary(result: Import) -> str:
    verb = "Added" if result.written else "Would add"
    new = _entries(len(result.having("new")))
    present = f"{len(result.having('present')):,} already in the lexicon"
    failed = f"{len(result.having('failed')):,} not converted"
    return f"{verb} {new} to the module {result.module} ({present}, {failed})."


def _write_entries(out: TextIO, entries: Sequence[Listed], format: str) -> None:
    """In JSON an entry's variants and forms are lists. Elsewhere each list is one cell."""
    if format == "jsonl":
        write_rows(out, _COLUMNS, entries, format)
    else:
        write_rows(out, _COLUMNS, ([_cell(field) for field in entry] for entry in entries), format)


def _cell(field: object) -> object:
    return f" {SEPARATOR} ".join(field) if isinstance(field, tuple) else field


@app.command()
def export(
    name: OptionalModuleName = None,
    module: InModule = None,
    everything: Annotated[
        bool, typer.Option("--all", help="Every lemma of the lexicon; the same as naming no module.")
    ] = False,
    format: Annotated[
        Literal["module", "csv", "jsonl"] | None,
        typer.Option(
            "--format", "-f", help="Default: module, but csv for all lemmas or an output named .csv."
        ),
    ] = None,
    output: Output = None,
    db: Db = None,
) -> None:
    """Write a module for a colleague to import or, with no module, the whole lemma list as CSV."""
    module = module or name
    if (module and everything) or (format == "module" and not module):
        raise InputError("name one module, or export the whole lemma list with --all as csv or jsonl")
    offered = ("csv", "jsonl") if module in (None, _BASE) else ("module", "csv")
    chosen = choose_format(format, output, offered)
    lexicon = _lexicon(db)
    if module and chosen == "module":
        lines = lexicon.export(module)
        with writing(output) as out:
            out.writelines(lines)
    else:
        entries = lexicon.entries(module, everything=not module)
        with writing(output) as out:
            _write_entries(out, entries, chosen)


@app.command()
def remove(
    words: Annotated[
        list[str] | None, typer.Argument(metavar="[LEMMA_OR_N_ID]...", show_default=False)
    ] = None,
    module: Annotated[
        str | None,
        typer.Option(
            "--module", "-m", metavar="NAME", help="Only from this module; with no word, all of it."
        ),
    ] = None,
    dry_run: DryRun = False,
    db: Db = None,
) -> None:
    """Remove entries of your own, or a whole module.

    A built-in entry loses only the variants and forms that you added to it.
    """
    if words:
        removed = _lexicon(db).remove(*words, module=module, dry_run=dry_run)
        what = "your rows of " + ", ".join(f"{entry.lemma} ({entry.n_id})" for entry in removed)
    elif module:
        removed = _lexicon(db).remove_module(module, dry_run=dry_run)
        what = f"the module {module} ({_entries(len(removed))})"
    else:
        raise InputError("nothing to remove: give a lemma, an n_id or --module NAME")
    say(f"Would remove {what}." if dry_run else f"Removed {what}.")


@app.command("list")
def list_(
    name: OptionalModuleName = None,
    module: InModule = None,
    format: PrintedRowFormat = "table",
    db: Db = None,
) -> None:
    """List your entries, or those of one module."""
    entries = _lexicon(db).entries(module or name)
    with writing(None) as out:
        _write_entries(out, entries, format)


@app.command()
def modules(format: PrintedRowFormat = "table", db: Db = None) -> None:
    """List the modules."""
    rows = [
        (module.name, "on" if module.enabled else "off", module.entries, module.description)
        for module in _lexicon(db).modules()
    ]
    with writing(None) as out:
        write_rows(out, ("module", "state", "entries", "description"), rows, format)


@app.command()
def disable(module: ModuleName, db: Db = None) -> None:
    """Switch a module off: it keeps its entries, but no analysis uses them."""
    _lexicon(db).switch(module, on=False)
    say(f"The module {module} is off.")


@app.command()
def enable(module: ModuleName, db: Db = None) -> None:
    """Switch a module on again."""
    _lexicon(db).switch(module, on=True)
    say(f"The module {module} is on.")
