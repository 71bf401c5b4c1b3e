"""`lemlat lexicon`: the user's own entries."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Literal, TextIO

import typer

from lemlat.base.escaping import one_line
from lemlat.base.output import writing
from lemlat.base.tabular import aligned, json_line, write_rows
from lemlat.errors import InputError
from lemlat.formats import aids
from lemlat.lexicon import Addition, Lexicon, Listed
from lemlat.lexicon.lists import SEPARATOR
from lemlat.text import Document

from .common import Db, Encoding, Output, RowFormat, database, note_encoding, say

app = typer.Typer(help="Add, import, export and remove your own entries.")

_COLUMNS = ("lemma", "pos", "class", "gender", "citation", "gloss", "variants", "forms", "n_id", "module")
_NOT_WRITTEN = "This was a dry run: nothing was changed."

DryRun = Annotated[bool, typer.Option("--dry-run", "-n", help="Show what would happen, and change nothing.")]
Force = Annotated[
    bool, typer.Option("--force", "--homonym", help="Add a word even if a built-in one has the same forms.")
]
Name = Annotated[str, typer.Argument(metavar="MODULE")]
Named = Annotated[str | None, typer.Argument(metavar="[MODULE]", show_default=False)]
InModule = Annotated[str | None, typer.Option("--module", "-m", metavar="NAME", help="Only this module.")]


def _lexicon(db: str | None) -> Lexicon:
    return Lexicon(database(db).target)


def _count(number: int, one: str, many: str) -> str:
    return f"{number:,} {one if number == 1 else many}"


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
    format: Annotated[Literal["text", "jsonl"], typer.Option("--format", "-f", help="The layout.")] = "text",
    db: Db = None,
) -> None:
    """Add a word as a dictionary cites it, and show the forms that it will accept.

    For example "rex, regis, m.", "fortis, -e", "sono, -are, sonui, sonitum" or "heri, adv.".
    """
    lexicon, variants, forms = _lexicon(db), variants or [], forms or []
    if (variants or forms) and len(citation.replace(",", " ").split()) == 1:
        if gloss:
            raise InputError("--gloss goes with a whole citation: give that instead of the lemma")
        done = lexicon.extend(citation, variants=variants, forms=forms, module=module, dry_run=dry_run)
    else:
        done = lexicon.add(
            citation, gloss=gloss, variants=variants, forms=forms, module=module, force=force, dry_run=dry_run
        )
    with writing(None) as out:
        out.write(json_line(done.as_dict()) if format == "jsonl" else "\n".join(_described(done)) + "\n")
    for note in done.notes:
        say(f"Note: {note}.")
    name = f"{done.entry.lemma} ({one_line(done.entry.n_id)})"
    if not done.added:
        cure = "; --force adds a homonym" if done.module == "base" and not (variants or forms) else ""
        say(f"Nothing to add: {name} is already in the module {one_line(done.module)}{cure}.")
    elif done.module != module and not dry_run:
        say(f"Added to {name}, in the module {module}.")
    else:
        say(_NOT_WRITTEN if dry_run else f"Added {name} to the module {module}.")


def _described(done: Addition) -> Iterable[str]:
    yield from aids.paradigm_lines(done.paradigm)
    yield "\nLES rows"
    yield from aligned(done.stems, "  ")


@app.command("import")
def import_(
    file: Annotated[
        str,
        typer.Argument(metavar="FILE", help="A CSV or TSV list, or a module's export; - is standard input."),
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
    done = _lexicon(db).import_file(document, module=module, skip_bad=skip_bad, force=force, dry_run=dry_run)
    note_encoding(document)
    new, present, failed = map(done.having, ("new", "present", "failed"))
    with writing(None) as out:
        for one in done.outcomes if dry_run else ():
            if one.status != "failed":
                print(f"{one.status:9}{one_line(one.detail or one.word)}", file=out)
    for one in failed:
        say(one_line(f"{document.name}, line {one.line}: {one.word[:60]}: {one.detail}"))
    counts = f"{len(present):,} already in the lexicon, {len(failed):,} not converted"
    if done.written or dry_run:
        verb = "Added" if done.written else "Would add"
        say(f"{verb} {_count(len(new), 'entry', 'entries')} to the module {done.module} ({counts}).")
    if failed and not skip_bad:
        raise InputError(
            f"nothing was imported, since {len(failed):,} of {_count(len(done.outcomes), 'row', 'rows')} "
            "cannot be converted: correct them, or add --skip-bad"
        )


def _write_entries(out: TextIO, entries: Sequence[Listed], layout: str) -> None:
    if layout == "jsonl":
        write_rows(out, _COLUMNS, entries, layout)
        return
    joined = (
        [f" {SEPARATOR} ".join(cell) if isinstance(cell, tuple) else cell for cell in one] for one in entries
    )
    write_rows(out, _COLUMNS, joined, layout)


@app.command()
def export(
    name: Named = None,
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
    as_list = module in (None, "base") or (output is not None and output.suffix.lower() == ".csv")
    layout = format or ("csv" if as_list else "module")
    lexicon = _lexicon(db)
    if module and layout == "module":
        lines = lexicon.export(module)
        with writing(output) as out:
            out.writelines(lines)
    else:
        entries = lexicon.entries(module, everything=not module)
        with writing(output) as out:
            _write_entries(out, entries, layout)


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
        gone = _lexicon(db).remove(*words, module=module, dry_run=dry_run)
        what = "your rows of " + ", ".join(f"{one.lemma} ({one.n_id})" for one in gone)
    elif module:
        gone = _lexicon(db).remove_module(module, dry_run=dry_run)
        what = f"the module {module} ({_count(len(gone), 'entry', 'entries')})"
    else:
        raise InputError("nothing to remove: give a lemma, an n_id or --module NAME")
    say(one_line(f"{'Would remove' if dry_run else 'Removed'} {what}."))


@app.command("list")
def list_(name: Named = None, module: InModule = None, format: RowFormat = "table", db: Db = None) -> None:
    """List your entries, or those of one module."""
    entries = _lexicon(db).entries(module or name)
    with writing(None) as out:
        _write_entries(out, entries, format)


@app.command()
def modules(format: RowFormat = "table", db: Db = None) -> None:
    """List the modules."""
    found = _lexicon(db).modules()
    rows = [(one.name, "on" if one.enabled else "off", one.entries, one.description) for one in found]
    with writing(None) as out:
        write_rows(out, ("module", "state", "entries", "description"), rows, format)


@app.command()
def disable(module: Name, db: Db = None) -> None:
    """Switch a module off: it keeps its entries, but no analysis uses them."""
    _lexicon(db).switch(module, on=False)
    say(f"The module {module} is off.")


@app.command()
def enable(module: Name, db: Db = None) -> None:
    """Switch a module on again."""
    _lexicon(db).switch(module, on=True)
    say(one_line(f"The module {module} is on."))
