"""A reading: one headword with one tag. It is what users get, where an Analysis is what Lemlat 3 prints."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from lemlat.morphology import tags
from lemlat.morphology.codes import Pos
from lemlat.morphology.engine import ADDITIONAL, Analysis, Lemma
from lemlat.morphology.grammar import NO_FINAL, SHORT_FINAL
from lemlat.morphology.headings import DEPONENT, deponency_of, heading_of
from lemlat.morphology.rows import Entry
from lemlat.morphology.segmentation import Match
from lemlat.morphology.spelling import fold, plain_lemma, respell, with_initial_v

# What each of these does to the weight of a reading. Only the order of readings depends on them.
_RARE_FORM = 0.05
_LONG_ENCLITIC = 0.02
_SHORT_ENCLITIC = 0.001
_NAME_WITH_CAPITAL = 10.0
_NAME_WITHOUT_CAPITAL = 0.01
#: Corpora differ on when mortalis is a noun, so the main entry has the benefit of the doubt.
_SUBENTRY = 0.25

#: A count this low may come from a corpus's slips, so it is little evidence of use.
TRACE_FREQUENCY = 2
#: The weight of a lemma with no count, and how many such counts add 1 to it.
_UNCOUNTED_LEMMA = 0.2
_TRACES_TO_A_COUNT = 20

_NO_ENTRY = Entry(n_id="", lemma="", headword=None, upostag=None, citation=None, gloss=None, frequency=0)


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

    #: The headword as the corpora spell it, with no homonym number or quantity marks.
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
    #: For a guessed derivative, its lemma and then its base.
    chain: tuple[str, ...] = ()
    #: The whole word with its vowel quantities, if the database has them.
    marked: str | None = None
    #: Whether the form is rare, archaic or poetic.
    rare: bool = False
    citation: str | None = None
    gloss: str | None = None
    #: How often the lemma occurs in the corpus that the lexicon's counts come from.
    frequency: int = 0
    #: For a variant spelling or a scribe's abbreviation, the classical form that was analysed.
    classical: str | None = None
    #: The n_id of the entry that this one is shown under, as a participle is under its verb.
    main_id: str | None = None
    #: Whether `frequency` comes from a corpus, as that of an own entry or a guess does not. Not public.
    counted: bool = False

    @property
    def heading(self) -> str:
        """The headword as a dictionary spells it: adsum, where `lemma` is assum."""
        return heading_of(self.lemma, self.citation)

    @property
    def is_deponent(self) -> bool:
        """Whether its passive forms, in this tense, are active in meaning. Not public."""
        deponency = deponency_of(self.lemma, self.citation, self.upos)
        return deponency == DEPONENT or (bool(deponency) and self.tag.in_perfect_system)

    @property
    def tag(self) -> tags.Tag:
        """`eagles` by the names of its places. Not public."""
        return tags.Tag.of(self.eagles)

    @property
    def guessed_base(self) -> str | None:
        """The known word that a guess seems to be derived from. Not public."""
        return self.chain[-1] if self.via == "guess" and len(self.chain) > 1 else None

    @property
    def feats(self) -> Mapping[str, str]:
        """UD features, as in EvaLatin 2022, with Gender."""
        return tags.features(self.eagles, self.upos == "AUX")

    @property
    def description(self) -> str:
        """The features in words."""
        return tags.describe(self.eagles, self.is_deponent)

    def as_dict(self) -> dict[str, Any]:
        """The reading as JSON Lines and the web API give it."""
        return {
            "lemma": self.lemma,
            "heading": self.heading,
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
    distinct: dict[tuple[str, str, str, str | None], Reading] = {}
    has_adverb = False
    for analysis in analyses:
        for reading in _readings(analysis, entries.get(analysis.head.n_id, ())):
            key = (reading.n_id, reading.lemma, reading.eagles, reading.enclitic)
            first = distinct.setdefault(key, reading)
            if first.rare and not reading.rare:
                distinct[key] = reading
            if reading.upos == "ADV":
                has_adverb = True
    found = list(distinct.values())
    return _without_doubled_adverbs(found) if has_adverb else found


def _without_doubled_adverbs(found: list[Reading]) -> list[Reading]:
    """An adverb that has an entry of its own is not also a form of its adjective."""
    enclitics = {reading.enclitic for reading in found if reading.tag.pos == Pos.ADVERB}
    return [reading for reading in found if not (reading.tag.is_adverbial and reading.enclitic in enclitics)]


def _readings(analysis: Analysis, entries: Sequence[Entry]) -> list[Reading]:
    """A reading for each pattern of an analysis."""
    match, patterns, lemmas, head, cut_enclitic = analysis
    entry = _entry_of(head, entries)
    lemma = entry.headword or plain_lemma(head.lemma)
    chain, additional = _chain(lemmas, lemma) if len(lemmas) > 1 else ((lemma,), "")
    written_enclitic = cut_enclitic or additional
    enclitic = with_initial_v(written_enclitic) if written_enclitic else None
    segments = _segments(match)
    marked_stem = _marked_stem(match)
    marked_final = "" if match.final is NO_FINAL else match.final.marked
    stem_is_rare = bool(match.stem.usage)
    found = []
    for code, marked_tail, rare in patterns:
        eagles = head.codmorf + code
        marked = None
        if marked_stem and marked_tail is not None:
            marked = marked_stem + marked_tail + marked_final
        reading = Reading(
            lemma,
            head.n_id,
            tags.upos(eagles, entry.upostag),
            eagles,
            segments,
            enclitic,
            "lexicon",
            chain,
            marked,
            rare or stem_is_rare,
            entry.citation,
            entry.gloss,
            entry.frequency,
            None,
            entry.main_id,
            bool(entry.counted),
        )
        found.append(reading)
    return found


def _entry_of(head: Lemma, entries: Sequence[Entry]) -> Entry:
    """The row of lemmario for a lemma, among those with its n_id."""
    if len(entries) == 1:
        return entries[0]
    return next((entry for entry in entries if entry.lemma == head.lemma), _NO_ENTRY)


def _segments(match: Match) -> Segments:
    infixes = match.tail.infixes
    first_infix = infixes[0] if infixes else ""
    second_infix = infixes[1] if len(infixes) > 1 else ""
    particle = match.final.particle.segment if match.final.particle else ""
    return Segments(match.initial, match.les, first_infix, second_infix, match.tail.ending, particle)


def _marked_stem(match: Match) -> str | None:
    """All that stands before the tail, as the word spells it, with the quantities that its row has."""
    if match.form:
        return match.form.marked
    marked = match.stem.marked
    if marked and (match.initial or match.is_respelled):
        return respell(marked, match.initial + match.les)
    return marked


@lru_cache(maxsize=1024)
def _chain(lemmas: tuple[Lemma, ...], headword: str) -> tuple[tuple[str, ...], str]:
    """The lemmas that lead to the headword, and the additional one (cum in mecum)."""
    nearer = [plain_lemma(lemma.lemma) for lemma in lemmas[:-1] if lemma.type != ADDITIONAL]
    steps = dict.fromkeys(text for text in nearer if fold(text) != fold(headword))
    additional = next((lemma.lemma for lemma in lemmas if lemma.type == ADDITIONAL), "")
    return (*steps, headword), additional


def weight(reading: Reading, capitalised: bool) -> float:
    """How likely a reading is out of context, up to a factor that all readings of a word share."""
    value: float = reading.frequency
    if value <= TRACE_FREQUENCY:
        value = _UNCOUNTED_LEMMA + value / _TRACES_TO_A_COUNT
    value *= tags.likelihood(reading.eagles)
    if reading.rare:
        value *= _RARE_FORM
    if reading.enclitic:
        value *= _LONG_ENCLITIC if len(reading.enclitic) > SHORT_FINAL else _SHORT_ENCLITIC
    if reading.lemma[:1].isupper() or reading.upos == "PROPN":
        value *= _NAME_WITH_CAPITAL if capitalised else _NAME_WITHOUT_CAPITAL
    return value


def ranked(found: Sequence[Reading], capitalised: bool) -> tuple[Reading, ...]:
    """The readings of a word, likeliest first."""
    if len(found) < 2:
        return tuple(found)

    def order(reading: Reading) -> tuple[float, str, str, str]:
        share = _SUBENTRY if reading.main_id else 1.0
        return -weight(reading, capitalised) * share, reading.lemma, reading.n_id, reading.eagles

    return tuple(sorted(found, key=order))
