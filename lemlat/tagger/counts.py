"""A model's counts of forms, lemmas and tags. They are keyed by folded spellings, never by a lexicon's ids.

Every table has rows of a key, a text, a tag and a count. `training.counting` makes them. A row of the first
two also has the `spread` of its count over the sources of the corpus.

    table    key                               text                      tag
    forms    a form                            its lemma                 its tag
    lemmas   a lemma                           NOVEL, or nothing         its part of speech and gender
    renames  the lexicon's lemma and part of   the corpus's lemma for    the corpus's part of speech
             speech (`rename_key`)             the same word
    endings  the end of a form                 the end of its lemma      the form's tag
    guesses  a rare word's shape and last      how to make its lemma     its tag
             letters (`guess_key`)             (`lemma_rule`)
    splits   a form that the corpus parts      nothing                   none
             from its enclitic
    later    a form that is a later spelling   nothing                   none
             of one word, and also another
    tags     nothing                           nothing                   a tag
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from math import log1p
from typing import NamedTuple

from lemlat.tagger.sorted_lines import SortedLines
from lemlat.tagger.tagset import Tag

TABLES = ("forms", "lemmas", "renames", "endings", "guesses", "splits", "later", "tags")
SPREAD_TABLES = ("forms", "lemmas")
#: Marks a lemma that the lexicon did not offer for its forms.
NOVEL = "+"
#: A guess looks at up to this many of a word's last letters.
GUESS_LETTERS = 5
#: A lemma less this many letters is tried as its stem.
LEMMA_ENDING_LENGTHS = (2, 3, 4)

#: A model tells this many sources apart. The first is the one whose convention it follows.
MAX_SOURCES = 12
#: A level in a `spread` is this many times the logarithm of a count, and is written from the digit 0 on.
LEVELS_PER_LOG = 4
LEVEL_ZERO = ord("0")
_TOP_LEVEL = 74
_CACHED_LEMMAS = 20_000


class CountRow(NamedTuple):
    """A row of any of the tables."""

    key: str
    text: str
    tag: Tag
    times: int
    spread: bytes


class LemmaCount(NamedTuple):
    """How often the corpus has a lemma as one part of speech, and a noun's genders there."""

    times: int
    genders: int
    spread: bytes


class Rename(NamedTuple):
    """The corpus's name for a word of the lexicon: the noun factum for the participle of facio."""

    lemma: str
    #: Only the part of speech and the extra features are set.
    tag: Tag
    #: The share of the word's forms that have this name.
    share: float


class Guess(NamedTuple):
    """What some rare words with the same last letters turned out to be."""

    letters_to_cut: int
    letters_to_add: str
    tag: Tag
    times: int

    def lemma_of(self, form: str) -> str:
        return form[: len(form) - self.letters_to_cut] + self.letters_to_add


def spread(times_by_source: Sequence[float]) -> str:
    """A character for each source, that gives its count roughly."""
    return "".join([_level(times) if times else "0" for times in times_by_source]).rstrip("0")


def _level(times: float) -> str:
    return chr(LEVEL_ZERO + min(round(LEVELS_PER_LOG * log1p(times)), _TOP_LEVEL))


def rename_key(lemma: str, tag: Tag) -> str:
    return f"{lemma} {tag.upos} {tag.extra}"


def guess_key(shape_pattern: str, form: str, letters: int) -> str:
    """The key of the guesses for words of a shape that end in the last so many letters of a form."""
    return f"{shape_pattern} {form[len(form) - letters :]}"


def lemma_rule(letters_to_cut: int, letters_to_add: str) -> str:
    """The text of a guess: "2 us" makes the lemma of a form in -um."""
    return f"{letters_to_cut} {letters_to_add}"


class Counts:
    """The tables, as sorted lines: a key, a text, the index of a tag in `tags`, a count, and any spread."""

    def __init__(self, tags: Sequence[Tag], tables: Mapping[str, SortedLines]) -> None:
        self.tags = tags
        self.tables = tables
        self._lemmas: dict[str, dict[str, LemmaCount]] = {}

    def of_form(self, form: str) -> list[CountRow]:
        """What the corpus has for a form. The text of each row is a lemma."""
        return self._find("forms", form)

    def times_whole(self, form: str) -> int:
        """How often the corpus has a form as one word."""
        return sum(row.times for row in self._find("forms", form))

    def times_split(self, form: str) -> int:
        """How often the corpus has a form as a host and an enclitic."""
        return sum(row.times for row in self._find("splits", form))

    def guesses(self, key: str) -> list[Guess]:
        guesses = []
        for row in self._find("guesses", key):
            letters_to_cut, _, letters_to_add = row.text.partition(" ")
            guesses.append(Guess(int(letters_to_cut), letters_to_add, row.tag, row.times))
        return guesses

    def of_lemma(self, lemma: str) -> dict[str, LemmaCount]:
        """By part of speech."""
        by_upos = self._lemmas.get(lemma)
        if by_upos is None:
            rows = self._find("lemmas", lemma)
            by_upos = {row.tag.upos: LemmaCount(row.times, row.tag.genders, row.spread) for row in rows}
            # A full cache is replaced, not cleared, so that another thread's reference stays whole.
            if len(self._lemmas) > _CACHED_LEMMAS:
                self._lemmas = {}
            self._lemmas[lemma] = by_upos
        return by_upos

    @cached_property
    def later_spellings(self) -> frozenset[str]:
        return frozenset(row.key for row in self._rows("later"))

    @cached_property
    def novel_stems(self) -> dict[str, list[tuple[str, str]]]:
        """The lemmas that the lexicon lacks, with their parts of speech, under each possible stem."""
        by_stem: dict[str, list[tuple[str, str]]] = {}
        for line in self.tables["lemmas"]:
            if f"\t{NOVEL}\t" in line:
                row = self._parse(line)
                for length in LEMMA_ENDING_LENGTHS:
                    by_stem.setdefault(row.key[:-length], []).append((row.key, row.tag.upos))
        return by_stem

    @cached_property
    def endings(self) -> dict[tuple[str, str, str], list[tuple[Tag, int]]]:
        """Tags and their counts, by the ending of the form, that of the lemma, and the part of speech."""
        endings: dict[tuple[str, str, str], list[tuple[Tag, int]]] = {}
        for form_ending, lemma_ending, tag, times, _ in self._rows("endings"):
            endings.setdefault((form_ending, lemma_ending, tag.upos), []).append((tag, times))
        return endings

    @cached_property
    def renames(self) -> dict[str, list[Rename]]:
        """By `rename_key`."""
        rows = list(self._rows("renames"))
        totals: Counter[str] = Counter()
        for row in rows:
            totals[row.key] += row.times
        renames: dict[str, list[Rename]] = {}
        for row in rows:
            renames.setdefault(row.key, []).append(Rename(row.text, row.tag, row.times / totals[row.key]))
        return renames

    @cached_property
    def tag_shares(self) -> dict[tuple[str, str], float]:
        """The share of each tag among the words of its part of speech, by `upos` and `morph`."""
        rows = list(self._rows("tags"))
        totals: Counter[str] = Counter()
        for row in rows:
            totals[row.tag.upos] += row.times
        return {(row.tag.upos, row.tag.morph): row.times / totals[row.tag.upos] for row in rows}

    def _find(self, table: str, key: str) -> list[CountRow]:
        return [self._parse(line) for line in self.tables[table].starting_with(key + "\t")]

    def _rows(self, table: str) -> Iterator[CountRow]:
        return map(self._parse, self.tables[table])

    def _parse(self, line: str) -> CountRow:
        key, text, tag_index, counts = line.split("\t", 3)
        times, _, its_spread = counts.partition("\t")
        return CountRow(key, text, self.tags[int(tag_index)], int(times), its_spread.encode())
