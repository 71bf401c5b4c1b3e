"""A reading: one headword with one tag. It is what users get, where an Analysis is what Lemlat 3 prints."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, NamedTuple

from lemlat.morphology import tags
from lemlat.morphology.engine import ADDITIONAL, Analysis, Lemma
from lemlat.morphology.rows import Entry
from lemlat.morphology.spelling import fold, plain_lemma, respell

# How much less likely a reading is for each of these. Only the order of readings depends on them.
_RARE, _WRONG_CAPITAL = 0.05, 0.01
_COMMON_ENCLITIC, _OTHER_ENCLITIC = 0.02, 0.001
_NAME_WITH_CAPITAL = 10.0
#: Collatinus gives a count this low to words that it merely lists, so it is little evidence of use.
_TRACE = 2


class Segments(NamedTuple):
    """The pieces of a form without its enclitic, in order. A piece that it lacks is empty."""

    si: str = ""
    les: str = ""
    sm1: str = ""
    sm2: str = ""
    sf: str = ""
    spf: str = ""


@dataclass(frozen=True, slots=True)
class Reading:
    """One way to read a word."""

    #: The dictionary headword, with no homonym number or quantity marks.
    lemma: str
    #: The id of the dictionary entry; empty for a reading that has none, such as a guess.
    n_id: str
    upos: str
    #: The ten-place EAGLES tag.
    eagles: str
    segments: Segments
    enclitic: str | None = None
    #: How it was found: lexicon, variant, numeral, abbreviation or guess.
    via: str = "lexicon"
    #: The lemmas that lead from the form to the headword: castigatissimus, castigatus, castigo.
    chain: tuple[str, ...] = ()
    #: The whole word with its vowel quantities, if the database has them.
    marked: str | None = None
    #: Whether the form is rare, archaic or poetic.
    rare: bool = False
    citation: str | None = None
    gloss: str | None = None
    #: How often the lemma occurs in the corpus that the lexicon's counts come from.
    frequency: int = 0
    #: For a variant spelling, the classical form that was analysed.
    classical: str | None = None

    @property
    def tag(self) -> tags.Tag:
        """`eagles` by the names of its places. Not public."""
        return tags.Tag.of(self.eagles)

    @property
    def feats(self) -> Mapping[str, str]:
        """UD features, as in EvaLatin 2022, with Gender."""
        return tags.features(self.eagles, self.upos == "AUX")

    @property
    def description(self) -> str:
        """The features in words."""
        return tags.describe(self.eagles)

    def as_dict(self) -> dict[str, Any]:
        """The reading as JSON Lines and the web API give it."""
        return {
            "lemma": self.lemma,
            "n_id": self.n_id,
            "upos": self.upos,
            "eagles": self.eagles,
            "feats": dict(self.feats),
            "segments": {name: text for name, text in self.segments._asdict().items() if text},
            "enclitic": self.enclitic,
            "via": self.via,
            "chain": list(self.chain),
            "marked": self.marked,
            "rare": self.rare,
            "citation": self.citation,
            "gloss": self.gloss,
            "classical": self.classical,
        }


def readings(analyses: Iterable[Analysis], entries: Mapping[str, Sequence[Entry]]) -> list[Reading]:
    """A word's readings, each once, given its analyses and the lemmario rows of their n_ids."""
    found: dict[tuple[str, str, str, str | None], Reading] = {}
    for analysis in analyses:
        for reading in _readings(analysis, entries.get(analysis.head.n_id, ())):
            key = (reading.n_id, reading.lemma, reading.eagles, reading.enclitic)
            if key not in found or (found[key].rare and not reading.rare):
                found[key] = reading
    result = list(found.values())
    # An adverb that has an entry of its own is not also a form of its adjective.
    if adverbs := {one.enclitic for one in result if one.eagles[tags.POS] == "R"}:
        return [one for one in result if one.eagles[tags.CASE] != "r" or one.enclitic not in adverbs]
    return result


def _readings(analysis: Analysis, entries: Sequence[Entry]) -> Iterator[Reading]:
    match, head = analysis.match, analysis.head
    entry = _entry(entries, head.lemma)
    lemma = entry.headword or plain_lemma(head.lemma)
    chain, added = _chain(analysis.lemmas, lemma) if len(analysis.lemmas) > 1 else ((lemma,), "")
    particle = match.final.particle
    sm1, sm2, *_ = (*match.tail.infixes, "", "")
    segments = Segments(
        match.initial, match.les, sm1, sm2, match.tail.ending, particle.segment if particle else ""
    )
    enclitic = _with_v(analysis.enclitic or added) or None

    row = match.form or match.stem
    before = row.marked
    if before and not match.form and (match.initial or match.les != match.stem.les_key):
        before = respell(before, match.initial + match.les)
    after = ""
    for affix in match.final:
        if affix:
            after += affix.marked or affix.segment
    for code, middle, rare in analysis.patterns:
        tag = head.codmorf + code
        yield Reading(
            lemma,
            head.n_id,
            tags.upos(tag, entry.upostag),
            tag,
            segments,
            enclitic,
            "lexicon",
            chain,
            before + middle + after if before and middle is not None else None,
            rare or bool(match.stem.usage),
            entry.citation,
            entry.gloss,
            entry.frequency,
        )


@lru_cache(maxsize=1024)
def _chain(lemmas: tuple[Lemma, ...], headword: str) -> tuple[tuple[str, ...], str]:
    """The lemmas that lead to the headword, and the additional one (cum in mecum)."""
    nearer = (plain_lemma(one.lemma) for one in lemmas[:-1] if one.type != ADDITIONAL)
    chain = (*dict.fromkeys(one for one in nearer if fold(one) != fold(headword)), headword)
    return chain, next((one.lemma for one in lemmas if one.type == ADDITIONAL), "")


_NO_ENTRY = Entry("", "", None, None, None, None, 0)


def _entry(entries: Sequence[Entry], lemma: str) -> Entry:
    if len(entries) == 1:
        return entries[0]
    return next((entry for entry in entries if entry.lemma == lemma), _NO_ENTRY)


@cache
def _with_v(enclitic: str) -> str:
    return re.sub("^u(?=[aeio])", "v", enclitic)


def weight(reading: Reading, capitalised: bool) -> float:
    """How likely a reading is out of context, up to a factor that all readings of a word share."""
    value = (
        reading.frequency if reading.frequency > _TRACE else 0.2 + reading.frequency / 20
    ) * tags.likelihood(reading.eagles)
    if reading.rare:
        value *= _RARE
    if reading.enclitic:
        value *= _COMMON_ENCLITIC if len(reading.enclitic) > 2 else _OTHER_ENCLITIC
    if reading.lemma[:1].isupper() or reading.upos == "PROPN":
        value *= _NAME_WITH_CAPITAL if capitalised else _WRONG_CAPITAL
    return value


def ranked(found: Sequence[Reading], word: str) -> tuple[Reading, ...]:
    """The readings of a word, likeliest first."""
    if len(found) < 2:
        return tuple(found)
    capitalised = word[:1].isupper()
    return tuple(sorted(found, key=lambda one: (-weight(one, capitalised), one.lemma, one.n_id, one.eagles)))
