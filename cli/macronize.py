"""lemlat macronize and lemlat accent"""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Annotated

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.output import writing
from lemlat.prosody.reader import Prosody
from lemlat.text import Document, documents

from .common import Db, Encoding, Files, Layout, Output, database, note_encoding

Doubtful = Annotated[
    bool, typer.Option("--doubtful", "--mark-doubtful", help="Put (?) after each word that needs checking.")
]


def macronize(
    files: Files,
    doubtful: Doubtful = False,
    output: Output = None,
    encoding: Encoding = None,
    layout: Layout = "auto",
    db: Db = None,
) -> None:
    """Give a text back with a macron on each vowel that is long by nature, and otherwise unchanged.

    The tagger chooses between puella and puellā; in hexameters and couplets the metre has the last word.
    """
    texts = documents(files, encoding=encoding, layout=layout)
    _write(texts, output, db, lambda prosody, text: prosody.macronized(text, doubtful=doubtful))


def accent(
    files: Files,
    syllables: Annotated[
        bool, typer.Option("--syllables", help="Put a middle dot between syllables.")
    ] = False,
    liturgical: Annotated[
        bool, typer.Option("--liturgical", help="Mark only words of three syllables or more, as missals do.")
    ] = False,
    doubtful: Doubtful = False,
    output: Output = None,
    encoding: Encoding = None,
    layout: Layout = "auto",
    db: Db = None,
) -> None:
    """Give a text back with an acute accent on each stressed syllable, and otherwise unchanged."""
    texts = documents(files, encoding=encoding, layout=layout)
    options = {"syllables": syllables, "liturgical": liturgical, "doubtful": doubtful}
    _write(texts, output, db, lambda prosody, text: prosody.accented(text, **options))


def _write(
    texts: list[Document],
    output: Path | None,
    db: str | None,
    marked: Callable[[Prosody, Document], Iterable[str]],
) -> None:
    for text in texts:
        note_encoding(text)
    prosody = Prosody(Analyser(database(db).target))
    with writing(output, inputs=[text.path for text in texts if text.path]) as out:
        for text in texts:
            out.writelines(marked(prosody, text))
