"""The tables of seed_data/lexicon by which citations are read and stems are guessed."""

import re
from functools import cache
from typing import Literal, NamedTuple
from unicodedata import normalize

from lemlat.base import seed
from lemlat.morphology.spelling import fold, letters
from lemlat.sources.named_endings import endings

#: In citations.tsv: no ending, and the class of words that do not inflect.
_NONE = "0"


class Rule(NamedTuple):
    """A row of citations.tsv, whose head describes the columns."""

    pos: str
    inflection_class: str
    lemma_ending: str
    #: The ending of the form after the lemma: a genitive, a feminine or an infinitive.
    second_ending: str
    #: The ending of an adjective's third form, or of a verb's second person.
    third_ending: str
    #: Whether the second form shows a stem that the lemma does not: rex, regis.
    has_own_stem: bool
    #: A kind of models.tsv.
    kind: str
    genders: str
    usual_gender: str
    needs: str
    when: re.Pattern[str]

    @property
    def is_invariable(self) -> bool:
        return self.inflection_class == _NONE

    @property
    def is_plural(self) -> bool:
        return self.second_ending.endswith(endings().plural_genitive)

    @property
    def is_deponent(self) -> bool:
        return self.lemma_ending.endswith(endings().deponent)

    @property
    def needs_forms(self) -> bool:
        """Whether it fits only if the forms after the lemma are given."""
        return self.needs == "told"

    @property
    def needs_forms_or_class(self) -> bool:
        return self.needs == "asked"

    @property
    def needs_label(self) -> bool:
        """Whether it fits only if the part of speech is named."""
        return self.needs == "labelled"


class Label(NamedTuple):
    """What a word such as `adj` or `fem` says, as labels.tsv has it."""

    #: gender, number, pos, class, or, or note.
    sort: str
    value: str


class ClassCode(NamedTuple):
    """What the name of a class says, as class_codes.tsv has it."""

    classes: tuple[str, ...]
    gender: str
    pos: str


@cache
def _rows_with_patterns(name: str, column: str) -> list[tuple[re.Pattern[str], seed.Row]]:
    """The rows of a table, each after the regular expression in one of its columns."""
    rows = []
    for row in seed.table(f"lexicon/{name}"):
        with row.blamed():
            rows.append((re.compile(row[column]), row))
    return rows


@cache
def citation_rules() -> list[Rule]:
    return [
        Rule(
            pos=row["pos"],
            inflection_class=row["class"],
            lemma_ending=row["lemma"].removeprefix(_NONE),
            second_ending=row["second"],
            third_ending=row["third"],
            has_own_stem=row["stem"] == "own",
            kind=row["kind"],
            genders=row["genders"],
            usual_gender=row["usual"],
            needs=row["needs"],
            when=when,
        )
        for when, row in _rows_with_patterns("citations.tsv", "when")
    ]


@cache
def labels() -> dict[str, Label]:
    """Every label, in lower case and without its full stop."""
    rows = seed.table("lexicon/labels.tsv")
    return {word: Label(row["sort"], row["value"]) for row in rows for word in row["words"].split()}


def is_label(word: str, sort: str) -> bool:
    return word in labels() and labels()[word].sort == sort


def class_code(name: str) -> ClassCode | None:
    name = " ".join(name.lower().rstrip(".").split())
    for code, row in _rows_with_patterns("class_codes.tsv", "code"):
        if code.fullmatch(name):
            return ClassCode(tuple(row["classes"].split()), row["gender"], row["pos"])
    return None


def shortened(word: str, count: int) -> str:
    """A marked word less its last `count` letters."""
    marked_letters = letters(word)
    kept = max(len(marked_letters) - count, 0)
    return normalize("NFC", "".join(marked_letters[:kept]))


def guessed_stem(lemma: str, inflection_class: str, gender: str = "") -> str | None:
    """The stem that a lemma of a class most likely has, by its ending. A name has a capital."""
    folded = fold(lemma)
    sort = "names" if lemma[:1].isupper() else "words"
    for when, row in _rows_with_patterns("stems.tsv", "when"):
        applies = row["for"] in ("", sort) and row["gender"] in ("", gender)
        if applies and inflection_class in row["classes"].split() and when.search(folded):
            old_end, _, new_end = row["change"].partition(">")
            stem = shortened(lemma, len(old_end)) + new_end
            return stem or None
    return None


def written_out(word: str, abridged: str, part: Literal["genitive", "verb"], has_hyphen: bool) -> str | None:
    """The whole of a form that is cut short, by abridged.tsv: corporis for corpus and -oris."""
    folded = fold(word)
    pair = f"{folded}-{fold(abridged)}"
    for when, row in _rows_with_patterns("abridged.tsv", "when"):
        applies = row["part"] == part and (has_hyphen or row["bare"])
        if applies and (match := when.match(pair)):
            kept = match[1]
            return shortened(word, len(folded) - len(kept)) + abridged
    return None
