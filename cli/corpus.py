"""`lemlat corpus`: keep tagged texts in the database, and search them."""

from functools import partial
from itertools import chain, islice
from typing import Annotated, Literal

import typer

from lemlat.base.output import writing
from lemlat.base.suffixes import choose_format
from lemlat.base.tabular import ROW_FORMATS, write_rows
from lemlat.base.workers import relax_collector
from lemlat.corpus import Corpus
from lemlat.errors import InputError
from lemlat.formats.concordance import write_frequencies, write_hits

from .console import progress, say, warn
from .opening import database, find_texts, note_encoding
from .options import (
    Convention,
    Db,
    Encoding,
    Files,
    From,
    KeepDeleted,
    Layout,
    Output,
    RowFormat,
    Sentences,
    To,
)

app = typer.Typer(help="Keep tagged texts in the database and search them.")

Author = Annotated[str | None, typer.Option("--author", metavar="NAME", help="Only this author's texts.")]
Work = Annotated[str | None, typer.Option("--work", metavar="TITLE", help="Only the texts of this work.")]
Within = Annotated[
    list[str] | None, typer.Option("--text", metavar="NAME", help="Only this text. May be repeated.")
]

_MAX_CONTEXT = 200
_OUTCOMES = {"added": "Added", "replaced": "Replaced", "unchanged": "Already there:"}
#: What `list` shows of a text. A table leaves out the details.
_TEXT_COLUMNS = ("id", "name", "author", "work", "words", "corrected", "added")
_TEXT_DETAILS = ("tokens", "layout", "path")


def _corpus(db: str | None, model: str | None = None, convention: str = "evalatin") -> Corpus:
    target = database(db).target
    if not model and convention == "evalatin":
        return Corpus(target)
    # These take a while to import, and most subcommands tag nothing.
    from lemlat.analysis.analyser import Analyser
    from lemlat.tagger import Tagger

    return Corpus(target, tagger=Tagger(Analyser(target), model, convention=convention))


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
    convention: Convention = "evalatin",
    layout: Layout = "auto",
    first: From = "",
    last: To = "",
    keep_deleted: KeepDeleted = False,
    sentences: Sentences = "stop",
    encoding: Encoding = None,
    db: Db = None,
) -> None:
    """Tag texts and store them.

    CoNLL-U that has lemmas is stored as it is. A text that is there already is not doubled, and a new
    version of a file takes the place of the old one.
    """
    documents = find_texts(
        files, encoding, layout, passage=(first, last), keep_deleted=keep_deleted, sentence_ends=sentences
    )
    if name and len(documents) > 1:
        raise InputError("--name names one text: give one file, or group them with --work")
    corpus = _corpus(db, model, convention)
    relax_collector()
    failures = 0
    for document in documents:
        try:
            note_encoding(document)
            with progress() as report:
                bar = partial(report, document.name)
                text, outcome = corpus.add(
                    document, name=name, author=author, work=work, replace=replace, retag=retag, progress=bar
                )
        except InputError as error:
            if len(documents) == 1:
                raise
            failures += 1
            warn(str(error))
        else:
            say(f"{_OUTCOMES[outcome]} {text.name} ({text.words:,} words)")
    if failures:
        cause = f"{failures} of {len(documents)} files were not stored"
        raise InputError(f"{cause}: mend those and run this again")


@app.command("list")
def list_(format: RowFormat = None, output: Output = None, db: Db = None) -> None:
    """Show the stored texts."""
    chosen = choose_format(format, output, ROW_FORMATS)
    columns = _TEXT_COLUMNS if chosen == "table" else (*_TEXT_COLUMNS, *_TEXT_DETAILS)
    texts = _corpus(db).texts()
    rows = [[getattr(text, column) for column in columns] for text in texts]
    with writing(output) as out:
        write_rows(out, columns, rows, chosen)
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
        say(f"Removed {text.name} ({text.words:,} words)")


@app.command()
def export(
    texts: Annotated[
        list[str] | None, typer.Argument(metavar="[TEXT...]", help="Names or ids. Default: all.")
    ] = None,
    format: Annotated[
        Literal["conllu", "text"] | None,
        typer.Option("--format", "-f", help="text is the bare source. Default: conllu."),
    ] = None,
    output: Output = None,
    db: Db = None,
) -> None:
    """Write texts with their corrections, as CoNLL-U that `lemlat train` takes."""
    chosen = choose_format(format, output, ("conllu", "text"))
    corpus = _corpus(db)
    stored = [corpus.text(key) for key in texts] if texts else corpus.texts()
    with writing(output) as out:
        for text in stored:
            if chosen == "conllu":
                out.writelines(corpus.export(text))
            else:
                out.write(corpus.source(text))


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
        int, typer.Option("--context", metavar="N", min=0, max=_MAX_CONTEXT, help="Tokens on each side.")
    ] = 6,
    limit: Annotated[int | None, typer.Option("--limit", metavar="N", min=1, help="At most N hits.")] = None,
    format: RowFormat = None,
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
    chosen = choose_format(format, output, ROW_FORMATS)
    pattern = _pattern(query or [], lemma, form, feats)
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
    # A query that fails does so here, before anything is written.
    first_hits = list(islice(hits, 1))
    with writing(output) as out:
        write_hits(out, chain(first_hits, hits), chosen, context)
    if not first_hits:
        say(_why_no_hits(corpus, pattern))


def _pattern(terms: list[str], lemma: str | None, form: str | None, feats: str | None) -> str:
    """The query, with one more term for the word that the options describe."""
    conditions = []
    if lemma:
        conditions.append(f"lemma={lemma}")
    if form:
        conditions.append(f"form={form}")
    if feats:
        conditions.append(feats)
    return " ".join([*terms, ",".join(conditions)]).strip()


def _why_no_hits(corpus: Corpus, pattern: str) -> str:
    if not corpus.texts():
        return "No hits: store some texts with `lemlat corpus add FILE`"
    if pattern.isalpha():
        return f"No hits: that is taken as a lemma; for the form, write form={pattern}"
    return "No hits"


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
    format: RowFormat = None,
    output: Output = None,
    db: Db = None,
) -> None:
    """Count words by lemma, form or feature, commonest first."""
    chosen = choose_format(format, output, ROW_FORMATS)
    counts = _corpus(db).frequencies(
        by, per=per, where=query, texts=text or (), author=author, work=work, limit=limit
    )
    with writing(output) as out:
        write_frequencies(out, counts, chosen, by=by, per=per)
