"""Turns a citation into an entry's rows, and tells whether the lexicon has the word already."""

from base64 import b32encode
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from hashlib import blake2b
from typing import NamedTuple

from lemlat.analysis.strict import Tables
from lemlat.lexicon import grammar
from lemlat.lexicon.citations import Citation
from lemlat.lexicon.storage import RowSet
from lemlat.lexicon.words import understand
from lemlat.morphology import tags
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import fold
from lemlat.sources import notation
from lemlat.sources.entries import Entry
from lemlat.sources.lessario import EntryRows
from lemlat.sources.models import GENDERS, Models
from lemlat.sources.variants import Variants

_TELLING_CLASSES = ("v7s", "n6p1")


class Draft(NamedTuple):
    #: Made from the word itself, so that the same word has the same id in every database.
    n_id: str
    entry: Entry
    notes: tuple[str, ...]


class _AsTyped(Variants):
    """A prefix is found in all its spellings, but the lemma keeps the user's."""

    def assimilated(self, marked: str) -> str:
        return marked


@cache
def _models() -> Models:
    return Models()


@cache
def _variants() -> Variants:
    return _AsTyped()


def draft(citation: Citation) -> Draft:
    """Raises ValueError, with the reason, for a citation that makes no entry."""
    word, notes = understand(citation)
    entry = _models().entry(word)
    if word.kind == "semideponent" and entry.citation.endswith("um"):
        entry.citation = entry.citation.removesuffix("um") + "us sum"
    if len(citation.gender) == 1 and entry.gender in ("m", "f", "n") and entry.gender != citation.gender:
        notes.append(f"its class has endings only for the gender {entry.gender}., which it is given")
    stems = sorted({f"{fold(part.marked)}:{part.codles[:2]}{part.pt}" for part in entry.parts})
    identity = " ".join([fold(entry.lemma), entry.upos, entry.gender, *stems])
    digest = b32encode(blake2b(identity.encode(), digest_size=10).digest()).decode().lower()
    return Draft(f"{fold(entry.lemma)[0]}_{digest[:10]}", entry, tuple(notes))


def rows_of(drafts: Iterable[Draft]) -> RowSet:
    """The rows of some entries, with portable classes and codes."""
    made = EntryRows(_models(), _variants())
    for one in drafts:
        made.add(one.entry, one.n_id)
    rows = {"lemmario": made.lemmario, "lessario": made.lessario, "tab_le": made.tab_le}
    grammar.name_after_ours(rows)
    grammar.with_own_codes(rows, made.cod_le)
    return rows


@cache
def _telling_endings() -> dict[tuple[str, bool], str]:
    """By class, and whether it is plural only: the dative's ending, or else the first that is not rare."""
    found = {}
    for codles, paradigm in notation.paradigms().items():
        usual = [(code, fold(one.marked)) for code, cell in paradigm.items() for one in cell if not one.rare]
        for plural in (False, True):
            wanted = ("d", "p" if plural else "s")
            datives = [end for code, end in usual if (code[notation.CASE], code[notation.NUMBER]) == wanted]
            infinitives = [end for code, end in usual if code[notation.MOOD] in "gh"]
            found[codles, plural] = [*datives, *infinitives, *(end for _, end in usual), ""][0]
    return found


def _telling_forms(entry: Entry) -> Iterator[str]:
    yield fold(entry.lemma)
    for part in entry.parts:
        if part is entry.parts[0] or part.codles in _TELLING_CLASSES:
            yield fold(part.marked) + _telling_endings()[part.codles, part.pt == "x"]


def _is_of(reading: Reading, entry: Entry) -> bool:
    if fold(reading.lemma) != fold(entry.lemma) or reading.enclitic:
        return False
    # Lemlat's dump does not tell adverbs, prepositions and conjunctions apart.
    invariable = reading.upos == "X" and entry.parts[0].codles.startswith("i")
    return invariable or reading.upos.replace("SCONJ", "CCONJ") == entry.upos.replace("SCONJ", "CCONJ")


def counterparts(tables: Tables, drafts: Sequence[Draft]) -> list[Reading | None]:
    """For each draft, a reading of the entry that has its lemma, stems, inflection and gender, if any has."""
    forms = [list(_telling_forms(one.entry)) for one in drafts]
    words = list({form: None for some in forms for form in some})
    readings = dict(zip(words, tables.readings(words), strict=True))
    return [
        _counterpart(one.entry, [[r for r in readings[form] if _is_of(r, one.entry)] for form in some])
        for one, some in zip(drafts, forms, strict=True)
    ]


def _counterpart(entry: Entry, readings: list[list[Reading]]) -> Reading | None:
    genders = set(GENDERS[entry.gender].split()) if entry.upos in ("NOUN", "PROPN") else set()
    for reading in sorted(readings[0], key=lambda one: -one.frequency):
        own = [[one for one in some if one.n_id == reading.n_id] for some in readings]
        found = {one.eagles[tags.GENDER] for one in own[-1]}
        if all(own) and (genders <= found or found == {"-"}):
            return reading
    return None


def codlem(codles: str) -> str:
    return _models().classes[codles.removeprefix(grammar.OURS)]["codlem"]
