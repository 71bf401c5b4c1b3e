"""`lemlat macronize` and `lemlat accent`: a text with its long vowels or its stresses marked."""

from typing import Annotated

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.output import writing
from lemlat.base.suffixes import require_text_name
from lemlat.base.workers import relax_collector
from lemlat.pipelines.files import input_paths
from lemlat.prosody.reader import Prosody

from .opening import database, open_texts
from .options import Db, Encoding, Files, From, KeepDeleted, Layout, Output, Sentences, To

Doubtful = Annotated[
    bool, typer.Option("--doubtful", "--mark-doubtful", help="Put (?) after each word that needs checking.")
]


def macronize(
    files: Files,
    doubtful: Doubtful = False,
    output: Output = None,
    encoding: Encoding = None,
    layout: Layout = "auto",
    first: From = "",
    last: To = "",
    keep_deleted: KeepDeleted = False,
    sentences: Sentences = "stop",
    db: Db = None,
) -> None:
    """Give a text back with a macron on each vowel that is long by nature, and otherwise unchanged.

    The tagger chooses between puella and puellā; in hexameters and couplets the metre has the last word.
    """
    require_text_name(output)
    relax_collector()
    texts = open_texts(
        files, encoding, layout, passage=(first, last), keep_deleted=keep_deleted, sentence_ends=sentences
    )
    with writing(output, input_paths(texts)) as out, Analyser(database(db).target) as analyser:
        prosody = Prosody(analyser)
        for text in texts:
            out.writelines(prosody.macronized(text, doubtful=doubtful))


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
    first: From = "",
    last: To = "",
    keep_deleted: KeepDeleted = False,
    sentences: Sentences = "stop",
    db: Db = None,
) -> None:
    """Give a text back with an acute accent on each stressed syllable, and otherwise unchanged."""
    require_text_name(output)
    relax_collector()
    texts = open_texts(
        files, encoding, layout, passage=(first, last), keep_deleted=keep_deleted, sentence_ends=sentences
    )
    with writing(output, input_paths(texts)) as out, Analyser(database(db).target) as analyser:
        prosody = Prosody(analyser)
        for text in texts:
            pieces = prosody.accented(text, syllables=syllables, liturgical=liturgical, doubtful=doubtful)
            out.writelines(pieces)
