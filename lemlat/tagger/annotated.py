"""Reads the lemmas and tags of annotated CoNLL-U, for training and for evaluation."""

import os
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from lemlat.errors import InputError
from lemlat.tagger.rules import apply_rules
from lemlat.tagger.spellings import spelled
from lemlat.tagger.tagset import UPOS, Label, make_tag
from lemlat.text import Document, Token, conllu, documents

#: A corpus: a file, a folder of files, or a Document.
Source = str | os.PathLike[str] | Document

_EMPTY = "_"
#: In MISC, LASLA's number for a homonym.
_HOMONYM_KEY = "LASLAVariant"
_CACHED_LABELS = 262_144


class AnnotatedSentence(NamedTuple):
    source: conllu.Sentence
    tokens: list[Token]
    #: One for each token; None where the corpus leaves the lemma or the part of speech open.
    labels: list[Label | None]


def as_documents(sources: Source | Iterable[Source]) -> list[Document]:
    if isinstance(sources, str | os.PathLike | Document):
        sources = [sources]
    found = []
    for source in sources:
        if isinstance(source, Document):
            found.append(source)
        else:
            found.extend(documents([source]))
    return found


def read_annotated(document: Document, harmonise: bool = False) -> Iterator[AnnotatedSentence]:
    """The sentences of a corpus. `harmonise` brings their labels to EvaLatin's convention."""
    has_labels = False
    for sentence in document.conllu():
        rows = sentence.words
        labels = []
        for row, next_row in zip_longest(rows, rows[1:]):
            try:
                labels.append(_row_label(row, next_row, harmonise))
            except ValueError as error:
                raise InputError(f"{document.name}, line {row.line}: {error}; correct the line") from None
        if any(labels):
            has_labels = True
        if rows:
            yield AnnotatedSentence(sentence, sentence.tokens(), labels)
    if not has_labels:
        raise InputError(f"{document.name} has no word with a lemma and a UPOS: give annotated CoNLL-U")


def _row_label(row: conllu.Row, next_row: conllu.Row | None, harmonise: bool) -> Label | None:
    # An underscore is an empty column, except as the lemma of an underscore.
    lacks_lemma = row.lemma == _EMPTY and row.form != _EMPTY
    if lacks_lemma or row.upos == _EMPTY:
        return None
    if not harmonise:
        return _plain_label(row.lemma, row.upos, row.feats)
    # The conventions look at the next word only after a numeral, which may be the initial of a name.
    next_upos = next_row.upos if next_row and row.upos == "NUM" else ""
    return _harmonised_label(row.form, row.lemma, row.upos, row.feats, row.misc, next_upos)


@lru_cache(maxsize=_CACHED_LABELS)
def _plain_label(lemma: str, upos: str, feats: str) -> Label:
    return Label(spelled(lemma), make_tag(_checked_upos(upos), _checked_features(feats)))


@lru_cache(maxsize=_CACHED_LABELS)
def _harmonised_label(form: str, lemma: str, upos: str, feats: str, misc: str, next_upos: str) -> Label:
    word = conllu.parse_features(misc) | _checked_features(feats)
    word.update(form=spelled(form), lemma=spelled(lemma), upos=upos.strip(), next=next_upos)
    word = apply_rules("conventions.tsv", word)
    features = {name: value for name, value in word.items() if value}
    return Label(word["lemma"], make_tag(_checked_upos(word["upos"]), features), word.get(_HOMONYM_KEY, ""))


def _checked_upos(column: str) -> str:
    upos = column.strip()
    if upos not in UPOS:
        raise ValueError(f"{column[:20]!r} is no universal part of speech, such as NOUN")
    return upos


def _checked_features(column: str) -> dict[str, str]:
    features = {name.strip(): value.strip() for name, value in conllu.parse_features(column.strip()).items()}
    for name, value in features.items():
        if not name or not value or not value.isprintable():
            raise ValueError(f"FEATS must be _ or like Case=Nom|Number=Sing, not {column[:40]!r}")
    return features
