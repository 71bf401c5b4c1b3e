"""The grammar tables, indexed: which infixes and endings a stem takes, and how it is cited."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import NamedTuple, TypeAlias, TypeVar

from lemlat.morphology.rows import Affix, Ending, GrammarRows, Infix, InflectionClass

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")

#: Classes whose rows are whole forms, tagged in forme_ecc.
LISTED = frozenset(["fe", "n", "pr", "v", "p18", *(f"p{number}" for number in range(1, 10))])
_GENDERS = {"m": "m", "f": "f", "n": "n", "1": "mn", "2": "mf", "3": "nf"}
_GENDER, _NUMBER = 3, 4  # in a pattern, which starts at place 4 of the tag

#: codles, gen, smv, pt and codle: the first five fields of a Stem.
Shape: TypeAlias = tuple[str, str, str, str, str]


class Pattern(NamedTuple):
    """Places 4-10 of a tag, with the marked spelling of the infixes and ending that express it."""

    code: str
    marked: str | None = ""
    rare: bool = False


class Tail(NamedTuple):
    """One way in which a stem continues."""

    infixes: tuple[str, ...]
    #: The class that each infix yields.
    classes: tuple[str, ...]
    ending: str
    patterns: tuple[Pattern, ...]


class Final(NamedTuple):
    """What may follow the ending."""

    particle: Affix | None
    enclitic: Affix | None


class Tails(dict[str, tuple[Tail, ...]]):
    """The ways to read each key of `Grammar.cuts` after a stem of one shape, found when first asked for."""

    def __init__(self, find: Callable[[str], Iterable[Tail]]) -> None:
        self._find = find

    def __missing__(self, text: str) -> tuple[Tail, ...]:
        found = self[text] = tuple(self._find(text))
        return found


def grouped(items: Iterable[V], key: Callable[[V], K]) -> dict[K, list[V]]:
    groups: dict[K, list[V]] = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)


def fits(codles: str, comp_cod: str) -> bool:
    return comp_cod.startswith(codles) if codles.startswith("v") else codles == comp_cod


class Grammar:
    def __init__(self, rows: GrammarRows) -> None:
        self.rows = rows
        self.classes = {row.codles: row for row in rows.classes}
        self.lemma_classes: dict[str, InflectionClass] = {}
        for row in rows.classes:
            self.lemma_classes.setdefault(row.codlem.lower(), row)
        self.initials = [row for row in rows.initials if row.segment]
        self.respellings = [row for row in rows.respellings if row[1]]
        self.citation_codes = {
            code: tuple(pattern for _, pattern in group)
            for code, group in grouped(rows.citation_patterns, lambda row: row[0]).items()
        }
        self.finals = self._finals()
        self.prefix_codes = {row.comp_cod for row in rows.prefixes}
        #: By its first two letters: a prefix, another spelling of it, and the code that they share.
        self.prefix_swaps = grouped(
            (
                (one.segment, other.segment, code)
                for code, group in grouped(rows.prefixes, lambda row: row.comp_cod).items()
                for one in group
                for other in group
                if one.segment != other.segment
            ),
            lambda swap: swap[0][:2],
        )
        longest_first = sorted(rows.lemma_endings, key=lambda row: -len(row[1]))
        self._lemma_endings = grouped(longest_first, lambda row: row[0])
        self._endings = grouped(rows.endings, lambda row: row.comp_cod)
        self._infixes = grouped(rows.infixes, lambda row: (row.before, row.segment))
        self._fitting: dict[str, dict[str, list[Ending]]] = {}
        self._tails: dict[Shape, Tails] = {}
        #: Every string that infixes and an ending can spell, with the ways to cut it.
        self.cuts = self._join()

    def _finals(self) -> dict[str, list[Final]]:
        rows = [row for row in self.rows.finals if row.segment]
        enclitics = [row for row in rows if row.comp_cod.startswith("e")]
        particles = [row for row in rows if row not in enclitics]
        pairs = (Final(p, e) for p in [None, *particles] for e in [None, *enclitics] if p or e)
        return grouped(pairs, lambda final: "".join(row.segment for row in final if row))

    def endings(self, codles: str) -> dict[str, list[Ending]]:
        """The endings that a class fits, by segment."""
        if codles not in self._fitting:
            fitting = (row for code, rows in self._endings.items() if fits(codles, code) for row in rows)
            self._fitting[codles] = grouped(fitting, lambda row: row.segment)
        return self._fitting[codles]

    def _join(self) -> dict[str, list[tuple[str, ...]]]:
        steps = dict.fromkeys((row.before, row.segment, row.yields) for row in self.rows.infixes)
        following = grouped(steps, lambda step: step[0])
        cuts: dict[tuple[str, ...], None] = dict.fromkeys([("",), *((r.segment,) for r in self.rows.endings)])
        for first, middle in dict.fromkeys(step[1:] for step in steps):
            cuts.update(dict.fromkeys((first, ending) for ending in self.endings(middle)))
            for _, second, last in following.get(middle, ()):
                cuts.update(dict.fromkeys((first, second, ending) for ending in self.endings(last)))
        return grouped(cuts, "".join)

    def cite(self, stem: str, codles: str) -> str:
        """The citation form of a stem of a class."""
        for _, old, new in self._lemma_endings.get(codles, ()):
            if stem.endswith(old):
                return stem[: len(stem) - len(old)] + new
        return stem

    def tails(self, text: str, shape: Shape) -> tuple[Tail, ...]:
        """The ways to read `text`, a key of `cuts`, after a stem of that shape."""
        return self.tails_after(shape)[text]

    def tails_after(self, shape: Shape) -> Tails:
        known = self._tails.get(shape)
        if known is None:
            known = self._tails[shape] = Tails(lambda text: self._find_tails(text, shape))
        return known

    def all_tails(self, shape: Shape) -> Iterator[Tail]:
        """Every way in which a stem of that shape continues: its whole paradigm."""
        for text in self.cuts:
            yield from self._find_tails(text, shape)

    def _find_tails(self, text: str, shape: Shape) -> Iterator[Tail]:
        codles, gen, smv, pt, codle = shape
        if codles in LISTED:
            if not text or text in self.endings(codles):
                yield Tail((), (), text, ())
            return
        for cut in self.cuts[text]:
            if len(cut) > 1:
                if smv != "-" and (codles, cut[0]) in self._infixes:
                    yield from self._with_infixes(cut[:-1], cut[-1], codles, gen, smv)
            elif endings := self.endings(codles).get(text):
                cited = self.citation_codes.get(codle, ())
                plural_only = pt == "x" and not codles.startswith("v")
                patterns = tuple(
                    Pattern(
                        row.pattern, row.marked, bool(row.usage) or (pt, row.pattern[_NUMBER]) == ("s", "p")
                    )
                    for row in _of_gender(endings, gen)
                    if row.pattern not in cited and not (plural_only and row.pattern[_NUMBER] != "p")
                )
                if patterns:
                    yield Tail((), (), text, patterns)

    def _with_infixes(
        self, infixes: tuple[str, ...], ending: str, codles: str, gen: str, smv: str
    ) -> Iterator[Tail]:
        firsts = [row for row in self._infixes[codles, infixes[0]] if row.pm != "+" or smv == "+"]
        chains: list[tuple[Infix, ...]] = [(row,) for row in firsts]
        if len(infixes) == 2:
            chains = [(one, two) for one in firsts for two in self._infixes.get((one.yields, infixes[1]), ())]
        patterns: dict[tuple[str, ...], dict[str, Pattern]] = defaultdict(dict)
        triples: dict[tuple[tuple[str, ...], str], None] = {}
        for chain in chains:
            classes = tuple(row.yields for row in chain)
            for row in _of_gender(self.endings(classes[-1]).get(ending, []), gen):
                pattern = _combined(chain, row)
                patterns[classes].setdefault(pattern.code, pattern)
                triples[classes, row.comp_cod] = None
        # Lemlat repeats an analysis for each comp_cod of the ending, each time with the features of all.
        for classes, _ in triples:
            yield Tail(infixes, classes, ending, tuple(patterns[classes].values()))


def _of_gender(endings: list[Ending], gen: str) -> list[Ending]:
    allowed = _GENDERS.get(gen)
    return [row for row in endings if row.pattern[_GENDER] in allowed] if allowed else endings


def _combined(infixes: tuple[Infix, ...], ending: Ending) -> Pattern:
    places = zip(infixes[-1].pattern, ending.pattern, strict=False)
    parts: list[Infix | Ending] = [*infixes, ending]
    spellings = [part.marked for part in parts if part.marked is not None]
    return Pattern(
        "".join([theirs if own == "=" else own for own, theirs in places]),
        "".join(spellings) if len(spellings) == len(parts) else None,
        any(part.usage for part in parts),
    )


def citation_rules(cell: str) -> Iterator[tuple[str, str]]:
    """Each end of a stem with what takes its place in the lemma, from a cell such as `c>x d>s 0`."""
    for rule in cell.replace("0", "").split():
        old, _, new = rule.rpartition(">")
        yield old, new
