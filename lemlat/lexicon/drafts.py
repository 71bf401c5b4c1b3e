"""Turns a citation into an entry, and entries into the rows of the tables."""

from base64 import b32encode
from collections.abc import Iterable
from functools import cache
from hashlib import blake2b
from typing import NamedTuple

from lemlat.db.layout import RowSet
from lemlat.lexicon import grammar
from lemlat.morphology.genders import genders_of
from lemlat.morphology.spelling import fold
from lemlat.sources import named_endings
from lemlat.sources.citations import Citation, interpret
from lemlat.sources.citations.verbs import SEMIDEPONENT
from lemlat.sources.entries import Entry
from lemlat.sources.lessario import EntryRows
from lemlat.sources.models import Models
from lemlat.sources.variants import Variants

_DIGEST_LENGTH = 10


class Draft(NamedTuple):
    """An entry that is not yet in the database."""

    n_id: str
    entry: Entry
    #: What was assumed because the citation does not say.
    notes: tuple[str, ...]


class _VariantsAsTyped(Variants):
    """A prefix is found in all its spellings, but the lemma keeps the user's."""

    def assimilated(self, marked: str) -> str:
        return marked


@cache
def _models() -> Models:
    return Models()


@cache
def _variants() -> Variants:
    return _VariantsAsTyped()


def make_draft(citation: Citation) -> Draft:
    """Raises ValueError, with the reason, for a citation that makes no entry."""
    word, notes = interpret(citation)
    entry = _models().entry(word)
    endings = named_endings.endings()
    if word.kind == SEMIDEPONENT and entry.citation.endswith(endings.supine):
        entry.citation = entry.citation.removesuffix(endings.supine) + endings.deponent_perfect
    each_has_one_gender = len(citation.genders) == len(genders_of(entry.gender)) == 1
    if each_has_one_gender and entry.gender != citation.genders:
        notes.append(f"its class has endings only for the gender {entry.gender}., which it is given")
    return Draft(_n_id(entry), entry, tuple(notes))


def _n_id(entry: Entry) -> str:
    """An id made from the word itself. It must stay the same in every database and every release."""
    lemma = fold(entry.lemma)
    stems = {f"{fold(part.marked)}:{part.group}{part.pt}" for part in entry.parts}
    identity = " ".join([lemma, entry.upos, entry.gender, *sorted(stems)])
    digest = blake2b(identity.encode(), digest_size=_DIGEST_LENGTH).digest()
    letters = b32encode(digest).decode().lower()
    return f"{lemma[0]}_{letters[:_DIGEST_LENGTH]}"


def rows_of(drafts: Iterable[Draft]) -> RowSet:
    """The rows of some entries, with portable names for their classes and codes."""
    collected = EntryRows(_models(), _variants())
    for draft in drafts:
        collected.add(draft.entry, draft.n_id)
    rows = {"lemmario": collected.lemmario, "lessario": collected.lessario, "tab_le": collected.tab_le}
    grammar.name_as_built_in(rows)
    grammar.name_codes_by_patterns(rows, collected.cod_le)
    return rows


def lemma_class(codles: str) -> str:
    """The CODLEM of a built-in class, which may have its portable name."""
    return _models().classes[grammar.plain_name(codles)]["codlem"]
