"""Reads annotated CoNLL-U, and brings its labels to one convention."""

import os
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from lemlat.base import seed
from lemlat.errors import InputError
from lemlat.tagger.labels import UPOS, Tag, make_tag
from lemlat.tagger.spellings import spelled
from lemlat.text import Document, Token, conllu, documents

Source = str | os.PathLike[str] | Document


class Label(NamedTuple):
    #: Folded.
    lemma: str
    tag: Tag


class Annotated(NamedTuple):
    source: conllu.Sentence
    tokens: list[Token]
    #: One for each token; None where the corpus leaves the lemma or the part of speech open.
    labels: list[Label | None]


class _Rule(NamedTuple):
    when: dict[str, frozenset[str]]
    then: dict[str, str]


def as_documents(sources: Source | Iterable[Source]) -> list[Document]:
    listed = [sources] if isinstance(sources, str | os.PathLike | Document) else sources
    return [one for s in listed for one in ([s] if isinstance(s, Document) else documents([s]))]


def read(document: Document, harmonise: bool = False) -> Iterator[Annotated]:
    """The sentences of a corpus. `harmonise` applies seed_data/tagger/conventions.tsv."""
    found = False
    for sentence in document.conllu():
        rows = sentence.words
        labels: list[Label | None] = []
        for row, following in zip(rows, [*rows[1:], None], strict=False):
            if row.upos == "_" or row.lemma == "_" != row.form:
                labels.append(None)
                continue
            context = (row.form, row.misc, following.upos if following and row.upos == "NUM" else "")
            try:
                labels.append(_label(row.lemma, row.upos, row.feats, context if harmonise else None))
            except ValueError as error:
                raise InputError(f"{document.name}, line {row.line}: {error}; correct the line") from None
            found = True
        if rows:
            yield Annotated(sentence, sentence.tokens(), labels)
    if not found:
        raise InputError(f"{document.name} has no word with a lemma and a UPOS: give annotated CoNLL-U")


@lru_cache(maxsize=1 << 18)
def _label(lemma: str, upos: str, feats: str, context: tuple[str, str, str] | None) -> Label:
    """With a `context` (the form, MISC, and the next word's UPOS after a numeral) it is harmonised."""
    form, misc, following = context or ("", "_", "")
    if upos.strip() not in UPOS:
        raise ValueError(f"{upos[:20]!r} is no universal part of speech, such as NOUN")
    pairs = {name.strip(): value.strip() for name, value in conllu.parse_features(feats.strip()).items()}
    if not all(pairs) or not all(value.isprintable() and value for value in pairs.values()):
        raise ValueError(f"FEATS must be _ or like Case=Nom|Number=Sing, not {feats[:40]!r}")
    word = {
        **conllu.parse_features(misc),
        **pairs,
        "form": spelled(form),
        "lemma": spelled(lemma),
        "upos": upos.strip(),
        "next": following,
    }
    for when, then in _rules() if context else ():
        for name, values in when.items():
            if word.get(name, "") not in values:
                break
        else:
            word.update(then)
    return Label(
        word["lemma"], make_tag(word["upos"], {name: value for name, value in word.items() if value})
    )


@cache
def _rules() -> list[_Rule]:
    rules = []
    for row in seed.table("tagger/conventions.tsv"):
        if not all("=" in pair for column in row.values() for pair in column.split() or [""]):
            raise row.error("write each condition and each change as name=value")
        when, then = (conllu.parse_features("|".join(row[column].split())) for column in ("when", "then"))
        rules.append(_Rule({name: frozenset(values.split(",")) for name, values in when.items()}, then))
    return rules
