"""`lemlat corpus`: keep tagged texts in the database, and search them."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain
from typing import Annotated, Literal

import typer

from lemlat.base.escaping import one_line
from lemlat.base.output import writing
from lemlat.base.tabular import padded, width, write_rows
from lemlat.corpus import Corpus, Hit
from lemlat.errors import InputError

from .common import Db, Encoding, Files, Layout, Output, RowFormat, database, note_encoding, progress, say

app = typer.Typer(help="Keep tagged texts in the database and search them.")

Author = Annotated[str | None, typer.Option("--author", metavar="NAME", help="Only this author's texts.")]
Work = Annotated[str | None, typer.Option("--work", metavar="TITLE", help="Only the texts of this work.")]
Within = Annotated[
    list[str] | None, typer.Option("--text", metavar="NAME", help="Only this text. May be repeated.")
]

_CONTEXT_COLUMNS = 38
_REPORTS = {"added": "Added", "replaced": "Replaced", "unchanged": "Already there:"}


def _corpus(db: str | None) -> Corpus:
    return Corpus(database(db).target)


@app.command()
def add(
    files: Files,
    author: Annotated[str | None, typer.Option("--author", metavar="NAME", help="Their author.")] = None,
    work: Annotated[
        str | None, typer.Option("--work", metavar="TITLE", help="Their work. Default: each one's name.")
    ] = None,
    name: Annotated[
        str | None, typer.Option("--name", metavar="NAME", help="What to call the text. Default: its file.")
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Store it anew even if it is there. Its corrections are lost.")
    ] = False,
    retag: Annotated[bool, typer.Option("--retag", help="Tag CoNLL-U even if it has lemmas.")] = False,
    model: Annotated[
        str | None, typer.Option("--model", metavar="FILE", help="A model from `lemlat train`.")
    ] = None,
    layout: Layout = "auto",
    encoding: Encoding = None,
    db: Db = None,
) -> None:
    """Tag texts and store them.

    CoNLL-U that has lemmas is stored as it is. A text that is there already is not doubled, and a new
    version of a file takes the place of the old one.
    """
    from lemlat.base.workers import relax_collector
    from lemlat.text import documents

    found = documents(files, encoding=encoding, layout=layout)
    if name and len(found) > 1:
        raise InputError("--name names one text: give one file, or group them with --work")
    target, tagger = database(db).target, None
    if model:
        from lemlat.analysis.analyser import Analyser
        from lemlat.tagger import Tagger

        tagger = Tagger(Analyser(target), model)
    corpus, failures = Corpus(target, tagger=tagger), 0
    relax_collector()
    for document in found:
        try:
            note_encoding(document)
            with progress() as report:
                bar = partial(report, one_line(document.name))
                text, outcome = corpus.add(
                    document, name=name, author=author, work=work, replace=replace, retag=retag, progress=bar
                )
        except InputError as error:
            if len(found) == 1:
                raise
            failures += 1
            say(f"lemlat: {one_line(str(error))}")
        else:
            say(f"{_REPORTS[outcome]} {one_line(text.name)} ({text.words:,} words)")
    if failures:
        raise InputError(f"{failures} of {len(found)} files were not stored: mend those and run this again")


@app.command("list")
def list_(format: RowFormat = "table", output: Output = None, db: Db = None) -> None:
    """Show the stored texts."""
    columns: tuple[str, ...] = ("id", "name", "author", "work", "words", "corrected", "added")
    if format != "table":
        columns += ("tokens", "layout", "path")
    texts = _corpus(db).texts()
    with writing(output) as out:
        write_rows(out, columns, ([getattr(text, name) for name in columns] for text in texts), format)
    if not texts:
        say("There are no texts yet: store some with `lemlat corpus add FILE`")


@app.command()
def remove(
    texts: Annotated[
        list[str], typer.Argument(metavar="TEXT...", help="Names or ids, as `list` shows them.")
    ],
    db: Db = None,
) -> None:
    """Delete texts, with their corrections."""
    for text in _corpus(db).remove(*texts):
        say(f"Removed {one_line(text.name)} ({text.words:,} words)")


@app.command()
def export(
    texts: Annotated[
        list[str] | None, typer.Argument(metavar="[TEXT...]", help="Names or ids. Default: all.")
    ] = None,
    format: Annotated[
        Literal["conllu", "text"], typer.Option("--format", "-f", help="text is the bare source.")
    ] = "conllu",
    output: Output = None,
    db: Db = None,
) -> None:
    """Write texts with their corrections, as CoNLL-U that `lemlat train` takes."""
    corpus = _corpus(db)
    found = [corpus.text(key) for key in texts] if texts else corpus.texts()
    with writing(output) as out:
        for text in found:
            out.writelines(corpus.export(text) if format == "conllu" else [corpus.source(text)])


@app.command()
def search(
    query: Annotated[
        list[str] | None, typer.Argument(metavar="QUERY...", help="One term for each word of a sequence.")
    ] = None,
    lemma: Annotated[str | None, typer.Option("--lemma", metavar="LEMMA", help="For lemma=LEMMA.")] = None,
    form: Annotated[str | None, typer.Option("--form", metavar="WORD", help="For form=WORD.")] = None,
    feats: Annotated[
        str | None, typer.Option("--feats", metavar="NAME=VALUE,...", help="Features of that same word.")
    ] = None,
    all_readings: Annotated[
        bool, typer.Option("--all-readings", "-a", help="Match any reading, not only the chosen one.")
    ] = False,
    author: Author = None,
    work: Work = None,
    text: Within = None,
    context: Annotated[
        int, typer.Option("--context", metavar="N", min=0, max=200, help="Tokens on each side.")
    ] = 6,
    limit: Annotated[int | None, typer.Option("--limit", metavar="N", min=1, help="At most N hits.")] = None,
    format: RowFormat = "table",
    output: Output = None,
    db: Db = None,
) -> None:
    """Show a concordance.

    \b
    amo                     a lemma
    form=amat               a form; * and ? are wildcards, as in 'form=*ai'
    amo,Mood=Sub            one word that meets several conditions
    'Case=Dat|Abl'          either value
    in 'NOUN,Case!=Abl'     a sequence; '*' alone is any word
    """
    options = [f"{key}={value}" for key, value in (("lemma", lemma), ("form", form)) if value]
    pattern = " ".join([*(query or ()), ",".join(filter(None, [*options, feats]))]).strip()
    corpus = _corpus(db)
    hits = corpus.search(
        pattern,
        all_readings=all_readings,
        texts=text or (),
        author=author,
        work=work,
        context=context,
        limit=limit,
    )
    first = next(hits, None)
    hits = chain([first], hits) if first else hits
    with writing(output) as out:
        if format == "table":
            out.writelines(_concordance(hits, _CONTEXT_COLUMNS * context // 6))
        else:
            write_rows(out, Hit._fields, hits, format)
    if not first:
        hint = f": that is taken as a lemma; for the form, write form={pattern}" if pattern.isalpha() else ""
        say(f"No hits{hint}" if corpus.texts() else "No hits: store some texts with `lemlat corpus add FILE`")


def _concordance(hits: Iterable[Hit], columns: int) -> Iterator[str]:
    """Each text's hits under its name, with the matches one below the other."""
    text, places = None, 8
    for hit in hits:
        if hit.text != text:
            title = ", ".join(filter(None, (hit.author, hit.work)))
            heading = f"{title} ({hit.text})" if title and hit.work != hit.text else title or hit.text
            yield "\n" * (text is not None) + one_line(heading) + "\n"
            text = hit.text
        places = max(places, width(hit.reference))
        left, right = _whole_words(hit.left[::-1], columns)[::-1], _whole_words(hit.right, columns)
        line = (
            f"  {padded(hit.reference, places)} {' ' * (columns - width(left))}{left}  [{hit.match}]  {right}"
        )
        yield one_line(line).rstrip() + "\n"


def _whole_words(text: str, columns: int) -> str:
    return text if len(text) <= columns else text[: columns + 1].rpartition(" ")[0]


@app.command()
def freq(
    query: Annotated[
        str, typer.Argument(metavar="[QUERY]", help="Count only such words: a term as for `search`.")
    ] = "*",
    by: Annotated[
        str, typer.Option("--by", metavar="WHAT", help="lemma, form, upos, feats, or a feature such as Case.")
    ] = "lemma",
    per: Annotated[
        Literal["text", "work", "author"] | None, typer.Option("--per", help="Count each of these apart.")
    ] = None,
    author: Author = None,
    work: Work = None,
    text: Within = None,
    limit: Annotated[
        int | None, typer.Option("--limit", metavar="N", min=1, help="The N commonest of each group.")
    ] = None,
    format: RowFormat = "table",
    output: Output = None,
    db: Db = None,
) -> None:
    """Count words by lemma, form or feature, commonest first."""
    counts = _corpus(db).frequencies(
        by, per=per, where=query, texts=text or (), author=author, work=work, limit=limit
    )
    columns = [per or "", by, "count", "per_10000"]
    start = 0 if per else 1
    with writing(output) as out:
        write_rows(out, columns[start:], (row[start:] for row in counts), format)
