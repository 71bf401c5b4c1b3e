"""Reads Collatinus' two lemma files: `key=spellings|model|stems|stems|note|frequency`."""

import re
from collections.abc import Iterator
from math import ceil
from pathlib import Path
from typing import NamedTuple

from lemlat.errors import LemlatError
from lemlat.morphology.genders import gender_code
from lemlat.morphology.spelling import fold
from lemlat.sources.builtin.quantities import natural
from lemlat.sources.builtin.source_classes import DESCRIBED_BY_US, SourceClasses
from lemlat.sources.entries import Description
from lemlat.sources.letter_patterns import letter_patterns
from lemlat.sources.named_endings import endings
from lemlat.sources.notation import Spelling
from lemlat.sources.stem_rules import without_last

NAME = "collatinus"
_FOLDER = Path(__file__).with_name("collatinus_data")
_FILES = ("lemmes.la", "lem_ext.la")
_COMMENT = "!"
#: Two of Collatinus' models: for any invariable word, and for an indeclinable name.
_INVARIABLE = "inv"
_INDECLINABLE_NAME = "isaac"

_NOT_SPELLING = re.compile(r"[\d(), -]")
_GENDER = re.compile(r"\b([mfn])\.")
_GENDER_WITHOUT_STOP = re.compile(r"\b([mfn])\b(?!')")
_CROSS_REFERENCE = re.compile(r"cf\. (\w+)")
_SIGN_OF_A_NOUN = re.compile(r"indecl|\b[mf]\.")
#: The kinds of an invariable word, each with the sign of it in the note, which is in French.
_INVARIABLE_KINDS = {
    DESCRIBED_BY_US: re.compile(r"^v\.|^pron"),
    "adverb0": re.compile(r"adv"),
    "preposition": re.compile(r"pr[eé]p"),
    "conjunction": re.compile(r"conj"),
    "interjection": re.compile(r"interj|excl"),
    "cardinal": re.compile(r"num"),
    "adj0": re.compile(r"^adj"),
    "noun0": re.compile(r"ind[eé]cl|npr|^ ?[mfn]\."),
}
_IRREGULAR_VERB_KINDS = ("eo", "do", "fio")
#: For these kinds, the stems that Collatinus gives are not those that our models want.
_KINDS_WITHOUT_STEMS = ("adverb", "adverb0", "sappho", "noun0", "distributive", "ordinal")


class _Line(NamedTuple):
    #: The lemma as Gaffiot's dictionary marks it, less its homonym's number.
    key: str
    model: str
    note: str
    frequency: int
    # These are lists of spellings with Collatinus' own marks, parted by commas.
    lemmas: str
    #: The stem of the oblique cases, or a verb's perfect stem.
    first_stems: str
    #: A verb's supine stem.
    second_stems: str

    @classmethod
    def parse(cls, text: str) -> "_Line":
        fields = text.partition(_COMMENT)[0].strip().split("|")
        heading, model, first_stems, second_stems, note, frequency = fields
        key, _, lemmas = heading.partition("=")
        key = _NOT_SPELLING.sub("", key)
        return cls(key, model, note, int(frequency or 0), lemmas or key, first_stems, second_stems)

    def spellings(self, field: str) -> list[Spelling]:
        """Those of one of its lists, with our marks. All but the first are rare."""
        found: list[Spelling] = []
        for item in field.split(","):
            if text := _NOT_SPELLING.sub("", item):
                found.append(Spelling(natural(text, self.key, self.model), rare=bool(found)))
        return found


def lines() -> Iterator[str]:
    for name in _FILES:
        try:
            text = (_FOLDER / name).read_text(encoding="utf-8")
        except FileNotFoundError:
            raise LemlatError(
                f"Collatinus' {name} is missing from this installation: reinstall lemlat"
            ) from None
        for line in text.splitlines():
            if line.strip() and not line.startswith(_COMMENT):
                yield line


def words(text: str, source_classes: SourceClasses) -> list[Description]:
    """The words of a line: several for an invariable that is, say, both adverb and preposition.

    Raises ValueError, with the reason, for a line that cannot be converted.
    """
    line = _Line.parse(text)
    lemmas = line.spellings(line.lemmas)
    if not lemmas:
        raise ValueError("it has no lemma")
    kinds = _kinds(line, source_classes)
    reference = _CROSS_REFERENCE.fullmatch(line.note)
    found = []
    for kind in kinds:
        word = Description(
            lemmas,
            kind,
            gender=gender_code(_GENDER.findall(line.note)),
            loose_gender=gender_code(_GENDER_WITHOUT_STOP.findall(line.note)),
            frequency=ceil(line.frequency / len(kinds)),
            provenance=NAME,
            see=reference[1] if reference else "",
        )
        _complete(word, line)
        found.append(word)
    return found


def _kinds(line: _Line, source_classes: SourceClasses) -> list[str]:
    if line.model == _INDECLINABLE_NAME and len(fold(line.key)) < 3:
        raise ValueError("it is an abbreviation")
    if line.model == _INVARIABLE:
        if kinds := _invariable_kinds(line):
            return kinds
    elif line.model in source_classes:
        return [source_classes[line.model].kind]
    raise ValueError(f"its class is unknown ({line.model}: {line.note})")


def _invariable_kinds(line: _Line) -> list[str]:
    note = line.note
    has_capital = line.key[0].isupper()
    if has_capital and len(fold(line.key)) < 4 and not _SIGN_OF_A_NOUN.search(note):
        raise ValueError("it is an abbreviation")
    if "contr" in note and "pron" not in note:
        raise ValueError("it is a contraction of two words")
    if has_capital and "adv" not in note and "interj" not in note:
        return ["noun0"]
    kinds = [kind for kind, sign in _INVARIABLE_KINDS.items() if sign.search(note)]
    # The note of a number says "adj. num." or "adv. num.", and means just one kind.
    return kinds[:1] if "cardinal" in kinds else kinds


def _complete(word: Description, line: _Line) -> None:
    """Add what the line says of a word of its kind, and put the kind right where Collatinus' is loose."""
    if word.kind.startswith("verb") or word.kind in _IRREGULAR_VERB_KINDS:
        _complete_verb(word, line)
        return
    if word.kind not in _KINDS_WITHOUT_STEMS:
        word.stems = [stem.marked for stem in line.spellings(line.first_stems)]
    if word.kind == "noun3":
        _replace_ending(word, letter_patterns().doubtful_nominative, endings().long_nominative)
    elif word.kind == "conjunction" and "coord" in line.note:
        word.upos = "CCONJ"
    elif word.kind == "ordinal" and _is_hundreds(word.see):  # ducentus, for ducenti
        word.kind = "cardinal"
        stem = without_last(word.lemma, len(endings().masculine))
        word.lemmas = [Spelling(stem + endings().marked_plural_numeral)]
    elif word.kind == "distributive":
        _complete_distributive(word, fold(line.key))


def _complete_verb(word: Description, line: _Line) -> None:
    if word.kind == "verb3" and fold(line.key).endswith(endings().perfect):  # memini, odi
        word.kind = "perfect"
        return
    word.perfects = line.spellings(line.first_stems)
    word.supines = line.spellings(line.second_stems)
    word.intransitive = "intr" in line.note


def _complete_distributive(word: Description, lemma: str) -> None:
    if _is_hundreds(lemma):
        word.kind = "cardinal"
    elif lemma.endswith(endings().plural_numeral):  # We cite bini as binus.
        _replace_ending(word, letter_patterns().plural_of_numeral, endings().marked_singular_numeral)
    else:
        word.kind = DESCRIBED_BY_US


def _is_hundreds(lemma: str) -> bool:
    """Collatinus classes some of the hundreds as ordinals or distributives."""
    return lemma.endswith(endings().hundreds + endings().plural_numeral)


def _replace_ending(word: Description, pattern: re.Pattern[str], ending: str) -> None:
    word.lemmas = [Spelling(pattern.sub(ending, lemma.marked), lemma.rare) for lemma in word.lemmas]
