"""What training counts of forms, lemmas and tags. Everything is keyed by folded spellings, never by ids."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from lemlat.tagger.labels import NOUNS, Tag
from lemlat.tagger.spellings import shared_start

#: A key, a text and a tag. The tables give a count for each:
#:   forms    a form, its lemma and its tag
#:   lemmas   a lemma, NOVEL or nothing, and a part of speech with gender
#:   renames  the lexicon's lemma and part of speech, and the corpus's for the same word
#:   endings  the end of a form, the end of its lemma, and the tag
#:   guesses  a shape with the last letters of a rare word, "letters to cut, space, letters to add", the tag
#:   splits   a form that the corpus parts from its enclitic
#:   tags     nothing but a tag
Entry = tuple[str, str, Tag]
TABLES = ("forms", "lemmas", "renames", "endings", "guesses", "splits", "tags")
#: Marks a lemma that the lexicon did not offer for its forms.
NOVEL = "+"
NO_TAG = Tag("X", "_")
GUESS_LETTERS = 5
_INDEXED = 24
_LEMMA_ENDINGS = (2, 3, 4)
_RARE_LEMMA, _FEWEST_TYPES, _GUESSES = 12, 3, 10


class Attested(NamedTuple):
    """A form as the corpus has it."""

    form: str
    #: a, A or AA: in lower case, with a capital, or in capitals.
    shape: str
    lemma: str
    tag: Tag


class Lemma(NamedTuple):
    occurrences: int
    genders: int


class Table:
    """Sorted lines, kept as bytes with an index to every so many: a fourth of the memory of a list."""

    def __init__(self, lines: Sequence[str]) -> None:
        self._firsts = lines[::_INDEXED]
        blocks = [
            "\n".join(["", *lines[at : at + _INDEXED]]).encode() for at in range(0, len(lines), _INDEXED)
        ]
        self._starts = list(accumulate(map(len, blocks), initial=0))
        self._data = b"".join(blocks) + b"\n"

    def __iter__(self) -> Iterator[str]:
        return iter(self._data.decode().split("\n")[1:-1])

    def starting(self, prefix: str) -> Iterator[str]:
        data, wanted = self._data, b"\n" + prefix.encode(errors="replace")
        block = bisect_left(self._firsts, prefix)
        at = data.find(wanted, self._starts[max(block - 1, 0)], self._starts[block] + len(wanted))
        while at >= 0 and data.startswith(wanted, at):
            start, at = at + 1, data.index(b"\n", at + 1)
            yield data[start:at].decode()


class Counts:
    """Each table is given as sorted lines: a key, a text, the number of a tag, and a count."""

    def __init__(self, tags: Sequence[Tag], tables: Mapping[str, Sequence[str]]) -> None:
        self.tags, self.tables = tags, {name: Table(lines) for name, lines in tables.items()}

    def find(self, table: str, key: str) -> list[tuple[str, Tag, int]]:
        found = []
        for line in self.tables[table].starting(key + "\t"):
            _, text, tag, count = line.split("\t")
            found.append((text, self.tags[int(tag)], int(count)))
        return found

    def rows(self, table: str) -> Iterator[tuple[str, str, Tag, int]]:
        for line in self.tables[table]:
            key, text, tag, count = line.split("\t")
            yield key, text, self.tags[int(tag)], int(count)

    @cached_property
    def lemmas(self) -> dict[str, dict[str, Lemma]]:
        """By lemma, then by part of speech."""
        found: dict[str, dict[str, Lemma]] = {}
        # Most lemmas are rare, and have the same figures as many others.
        alike: dict[tuple[tuple[str, Lemma], ...], dict[str, Lemma]] = {}
        for lemma, _, tag, count in self.rows("lemmas"):
            parts = (*found.get(lemma, {}).items(), (tag.upos, Lemma(count, tag.genders)))
            found[lemma] = alike.setdefault(parts, dict(parts))
        return found

    @cached_property
    def novel_stems(self) -> dict[str, list[tuple[str, str]]]:
        """The lemmas that the lexicon lacks, with their parts of speech, under each possible stem."""
        found: dict[str, list[tuple[str, str]]] = {}
        for lemma, mark, tag, _ in self.rows("lemmas"):
            for size in _LEMMA_ENDINGS if mark == NOVEL else ():
                found.setdefault(lemma[:-size], []).append((lemma, tag.upos))
        return found

    @cached_property
    def endings(self) -> dict[tuple[str, str, str], list[tuple[Tag, int]]]:
        """By the ending of the form, that of the lemma, and the part of speech."""
        found: dict[tuple[str, str, str], list[tuple[Tag, int]]] = {}
        for ending, of_lemma, tag, count in self.rows("endings"):
            found.setdefault((ending, of_lemma, tag.upos), []).append((tag, count))
        return found

    @cached_property
    def renames(self) -> dict[str, list[tuple[str, Tag, float]]]:
        """With the share of the word's forms that each name has."""
        keys = {key for key, *_ in self.rows("renames")}
        found = {key: self.find("renames", key) for key in keys}
        return {
            key: [(lemma, tag, count / sum(row[2] for row in rows)) for lemma, tag, count in rows]
            for key, rows in found.items()
        }

    @cached_property
    def shares(self) -> dict[tuple[str, str], float]:
        """The share of each tag among the words of its part of speech."""
        totals: Counter[str] = Counter()
        for _, _, tag, count in self.rows("tags"):
            totals[tag.upos] += count
        return {(tag.upos, tag.morph): n / totals[tag.upos] for _, _, tag, n in self.rows("tags")}


def rename_key(lemma: str, tag: Tag) -> str:
    return f"{lemma} {tag.upos} {tag.extra}"


def count(
    words: Mapping[Attested, int], splits: Mapping[str, int], offered: Mapping[str, Iterable[tuple[str, Tag]]]
) -> Counts:
    """The tables for a corpus. `offered` has the lexicon's lemmas and tags for each form."""
    tables: dict[str, Counter[Entry]] = {name: Counter() for name in TABLES}
    for (form, _, lemma, tag), n in words.items():
        tables["forms"][form, lemma, tag] += n
    tables["forms"] = _merged(tables["forms"])
    tables["splits"].update({(form, "", NO_TAG): n for form, n in splits.items()})
    # For each lemma: its forms that the lexicon offers, less twice those that it does not.
    support: Counter[tuple[str, str]] = Counter()
    lemmas: Counter[Entry] = Counter()
    for (form, lemma, tag), n in tables["forms"].items():
        tables["tags"]["", "", Tag(tag.upos, tag.morph)] += n
        lemmas[lemma, "", Tag(tag.upos, "_", tag.genders if tag.upos in NOUNS else 0)] += n
        known = [(name, other) for name, other in offered[form] if name == lemma and other.upos == tag.upos]
        support[lemma, tag.upos] += 1 if known else -2
        for name, other in dict.fromkeys(
            (name, Tag(t.upos, t.morph, 0, t.extra)) for name, t in known or offered[form]
        ):
            if other.morph == tag.morph != "_" and (other.upos in NOUNS) == (tag.upos in NOUNS):
                tables["renames"][rename_key(name, other), lemma, Tag(tag.upos, "_", 0, tag.extra)] += 1
        stem = min(shared_start(form, lemma), len(lemma) - _LEMMA_ENDINGS[0])
        if stem > 1 and len(lemma) - stem in _LEMMA_ENDINGS and tag.morph != "_":
            tables["endings"][form[stem:], lemma[stem:], tag] += 1
    frequency: Counter[str] = Counter()
    for (lemma, _, tag), n in _merged(lemmas).items():
        tables["lemmas"][lemma, NOVEL if support[lemma, tag.upos] <= 0 else "", tag] = n
        frequency[lemma] += n
    renamed = {key for key, lemma, tag in tables["renames"] if not key.startswith(f"{lemma} {tag.upos} ")}
    tables["renames"] = Counter({row: n for row, n in tables["renames"].items() if row[0] in renamed})
    tables["endings"] = Counter(
        {row: n for row, n in _merged(tables["endings"]).items() if n >= _FEWEST_TYPES}
    )
    tables["guesses"] = _guesses(word for word in words if frequency[word.lemma] <= _RARE_LEMMA)

    tags = sorted({row[2] for table in tables.values() for row in table})
    number = {tag: n for n, tag in enumerate(tags)}
    lines = {
        name: sorted(f"{key}\t{text}\t{number[tag]}\t{n}" for (key, text, tag), n in table.items())
        for name, table in tables.items()
    }
    return Counts(tags, lines)


def _merged(table: Counter[Entry]) -> Counter[Entry]:
    """Rows that differ only in gender or degree, as one: with each gender that a fifth of them allow."""
    groups: dict[tuple[str, str, str, str], list[tuple[int, Tag]]] = defaultdict(list)
    for (key, text, tag), n in table.items():
        groups[key, text, tag.upos, tag.morph].append((n, tag))
    merged: Counter[Entry] = Counter()
    for (key, text, upos, morph), rows in groups.items():
        total, tag = max(rows)
        if len(rows) > 1:
            total, gendered = sum(n for n, _ in rows), sum(n for n, one in rows if one.genders)
            bits = (bit for bit in (1, 2, 4) if 5 * sum(n for n, one in rows if one.genders & bit) > gendered)
            tag = Tag(upos, morph, sum(bits), tag.extra)
        merged[key, text, tag] = total
    return merged


def _guesses(rare: Iterable[Attested]) -> Counter[Entry]:
    table: Counter[Entry] = Counter()
    for form, shape, lemma, tag in rare:
        stem = shared_start(form, lemma)
        cut = len(form) - stem
        for size in range(cut, min(GUESS_LETTERS, len(form) - 1) + 1) if stem > 1 else ():
            table[f"{shape} {form[len(form) - size :]}", f"{cut} {lemma[stem:]}", tag] += 1
    by_key: dict[str, list[tuple[int, Entry]]] = defaultdict(list)
    for row, n in _merged(table).items():
        by_key[row[0]].append((n, row))
    common = (sorted(rows)[-_GUESSES:] for rows in by_key.values() if sum(n for n, _ in rows) > _FEWEST_TYPES)
    return Counter({row: n for rows in common for n, row in rows})
