"""Readings as compact, aligned text."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from lemlat.analysis.arrangement import Group, arranged
from lemlat.analysis.headwords import Headword
from lemlat.base.escaping import one_line
from lemlat.base.grouping import grouped
from lemlat.base.tabular import padded, width
from lemlat.derivation import Origin
from lemlat.formats.writer import Origins, Writer, hyphenated, is_foreign_word
from lemlat.morphology import tags
from lemlat.morphology.headings import deponency_of
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import fold, macrons_only
from lemlat.morphology.tags import Tag
from lemlat.text import Document, Token
from lemlat.text.layouts import WITH_MARKUP

_PARTS_OF_SPEECH = {
    "ADJ": "adjective",
    "ADP": "preposition",
    "ADV": "adverb",
    "AUX": "verb",
    "CCONJ": "conjunction",
    "DET": "determiner",
    "INTJ": "interjection",
    "NOUN": "noun",
    "NUM": "numeral",
    "PART": "particle",
    "PRON": "pronoun",
    "PROPN": "name",
    "SCONJ": "conjunction",
    "VERB": "verb",
    "X": "other",
}
#: How to see unlikely readings.
HINT = "--all"
_LONGEST_GLOSS = 100
#: A gloss is cut at a punctuation mark only if this much of it stays.
_SHORTEST_GLOSS = 15
_LINE_WIDTH = 100
_GENDER_ORDER = "mfn"
_REMEMBERED_HEADINGS = 5_000

#: What the readings that are cut alike have in common.
_same_segments = attrgetter("segments", "enclitic")
#: What the readings that have one heading have in common.
_heading_key = attrgetter("n_id", "lemma", "upos", "via", "classical", "guessed_base")
#: All that the description of a reading depends on. It is quicker to make than an _Inflection.
_inflection_key = attrgetter("eagles", "rare", "is_deponent")
_in_school_spelling = lru_cache(maxsize=5_000)(macrons_only)


class _Inflection(NamedTuple):
    tag: Tag
    rare: bool
    deponent: bool


class TextWriter(Writer):
    """Each word, then each of its lemmas, then the ways in which it is a form of that lemma.

    Far-fetched readings are only counted, unless it is to show `everything`. `hint` says how to see them.
    """

    shows_origins = True
    _place = ""

    def __init__(self, *, everything: bool = False, hint: str = HINT) -> None:
        self._everything = everything
        self._hint = hint
        self._headings: dict[tuple[object, ...], list[str]] = {}

    def word(self, form: str, readings: Sequence[Reading], origins: Origins) -> str:
        if not readings:
            return self.foreign_word(form) if is_foreign_word(form) else f"{one_line(form)}\n  (unknown)\n"
        likely, unlikely = arranged(form, readings)
        groups = likely + unlikely if self._everything else likely
        form_lines = [list(_form_lines(form, group.readings)) for group in groups]
        column = max((width(segments) for lines in form_lines for segments, _ in lines), default=0)
        text = [form]
        for group, lines in zip(groups, form_lines, strict=True):
            first = group.readings[0]
            text += self._heading(first, origins)
            text += [f"    {padded(segments, column)}  {features}".rstrip() for segments, features in lines]
            text += [_subentry_line(reading) for reading in group.subentries]
        if unlikely and not self._everything:
            text.append(f"  ({unlikely_count(unlikely)}: {self._hint})")
        return "\n".join(map(one_line, text)) + "\n"

    def foreign_word(self, form: str) -> str:
        return f"{one_line(form)}\n  (foreign)\n"

    def _heading(self, reading: Reading, origins: Origins) -> list[str]:
        """The forms of an entry mostly come together, and share their heading."""
        key = _heading_key(reading)
        if key not in self._headings:
            if len(self._headings) > _REMEMBERED_HEADINGS:
                self._headings = {}
            self._headings[key] = _heading(reading, origins.get(reading.n_id, ()))
        return self._headings[key]

    def needs_tokens(self, document: Document) -> bool:
        """References are all that is shown of a word's place, and only markup says that a word is foreign."""
        return document.layout in WITH_MARKUP or document.has_references

    def start_document(self, name: str, *, is_alone: bool) -> str:
        self._place = ""
        return "" if is_alone else f"== {one_line(name)} ==\n"

    def block(self, pieces: Sequence[str], tokens: Sequence[Token] | None) -> Iterable[str]:
        if tokens is None:
            yield "".join(pieces)
            return
        for piece, token in zip(pieces, tokens, strict=True):
            place = f"{token.reference} {token.speaker}".strip() if token.speaker else token.reference
            if place and place != self._place:
                yield f"[{one_line(place)}]\n"
            self._place = place
            yield piece


def unlikely_count(groups: Sequence[Group]) -> str:
    """How many entries' readings are set apart, in words."""
    count = sum(1 + len(group.subentries) for group in groups)
    return "1 unlikely reading" if count == 1 else f"{count} unlikely readings"


def upos_in_words(upos: str) -> str:
    return _PARTS_OF_SPEECH.get(upos, upos.lower())


def part_of_speech(entry: Reading | Headword) -> str:
    """In a grammar's words: noun, deponent verb."""
    deponency = deponency_of(entry.lemma, entry.citation, entry.upos)
    return f"{deponency} {upos_in_words(entry.upos or '')}".strip()


def chain(reading: Reading) -> list[str]:
    """The lemmas that lead from the form to the heading."""
    return list(dict.fromkeys([*reading.chain[:-1], reading.heading]))


def citation(reading: Reading | Headword) -> str:
    """The dictionary's heading as a school book prints it, or else the headword."""
    return _in_school_spelling(reading.citation) if reading.citation else reading.lemma


def short_gloss(reading: Reading) -> str:
    """The gloss. A long one is cut after a whole sense if possible, or else after a whole word."""
    gloss = reading.gloss or ""
    if len(gloss) <= _LONGEST_GLOSS:
        return gloss
    start = gloss[:_LONGEST_GLOSS]
    for separator, shortest in ((";", _SHORTEST_GLOSS), (",", _SHORTEST_GLOSS), (" ", 0)):
        end = start.rfind(separator)
        if end >= shortest:
            return f"{start[:end]} …"
    return f"{start} …"


def _heading(reading: Reading, origins: Sequence[Origin]) -> list[str]:
    """The lemma with its meaning and origin, on one line if that fits, or else on two."""
    heading = reading.heading
    lemma = f"  {heading}  {part_of_speech(reading)}"
    cited = citation(reading)
    if cited != heading:
        lemma += f": {cited}"
    if reading.via == "variant" and reading.classical:
        lemma += f"  [variant of {reading.classical}]"
    elif reading.via == "abbreviation" and reading.classical:
        lemma += f"  [abbreviation of {reading.classical}]"
    elif reading.guessed_base:
        lemma += f"  [guess, from {reading.guessed_base}]"
    elif reading.via != "lexicon":
        lemma += f"  [{reading.via}]"

    details = ""
    if reading.gloss:
        details += f"  “{short_gloss(reading)}”"
    if origins:
        details += "  from " + " or ".join(str(origin) for origin in origins)

    if details and len(lemma + details) > _LINE_WIDTH:
        return [lemma, "  " + details]
    return [lemma + details]


def _subentry_line(reading: Reading) -> str:
    line = f"    also {part_of_speech(reading)}: {citation(reading)}"
    return f"{line}  “{short_gloss(reading)}”" if reading.gloss else line


def _form_lines(form: str, readings: Sequence[Reading]) -> Iterator[tuple[str, str]]:
    """The segments, unless the line above has them, and the features in words. A bare word has no line."""
    for group in grouped(readings, _same_segments).values():
        first = group[0]
        segments = _segments(form, first)
        for features in _descriptions(tuple(map(_inflection_key, group))):
            if features or first.enclitic or "-" in segments:
                yield segments, features
            segments = ""
        has_intermediate_lemma = len(first.chain) > 2
        if has_intermediate_lemma:
            yield "", f"({' < '.join(chain(first))})"


def _segments(form: str, reading: Reading) -> str:
    """The segments with the enclitic: amabil-em-que."""
    segments = hyphenated(reading)
    enclitic = reading.enclitic
    if not enclitic:
        return segments
    if fold(segments) == fold(form) and segments.endswith(enclitic):
        # The lexicon lists the word whole, as it does mecum.
        return f"{segments.removesuffix(enclitic)}-{enclitic}"
    if fold("".join(reading.segments) + enclitic) == fold(reading.classical or form):
        return f"{segments}-{enclitic}"
    # The enclitic of viden is not simply the end of the word.
    return f"{segments} + {enclitic}"


@lru_cache(maxsize=20_000)
def _descriptions(keys: tuple[tuple[str, bool, bool], ...]) -> tuple[str, ...]:
    """A phrase for each tag, with those that differ only in gender in one."""
    inflections = [_Inflection(Tag.of(eagles), rare, deponent) for eagles, rare, deponent in keys]
    groups = grouped(inflections, _without_gender)
    return tuple(_description(group) for group in groups.values())


def _without_gender(inflection: _Inflection) -> tuple[str, bool]:
    return inflection.tag._replace(gender="").pattern, inflection.rare


def _description(alike: Sequence[_Inflection]) -> str:
    """One phrase for inflections that differ only in gender: dative plural masculine/neuter."""
    gendered = [inflection for inflection in alike if inflection.tag.genders]
    tag, rare, deponent = (gendered or alike)[0]
    phrase = tags.describe(str(tag), deponent)
    labels = {other.tag.gender: other.tag.label(tags.GENDER) for other in gendered}
    if len(labels) > 1:
        codes = sorted(sorted(labels), key=_GENDER_ORDER.find)
        phrase = phrase.replace(labels[tag.gender], "/".join(labels[code] for code in codes))
    return f"{phrase} (rare)" if rare and phrase else phrase
