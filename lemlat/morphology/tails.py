"""The tail of a word is its infixes and its ending. This finds the tails that a stem takes."""

from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from lemlat.base.grouping import grouped
from lemlat.morphology.codes import Number
from lemlat.morphology.genders import genders_of
from lemlat.morphology.rows import CitationForm, Ending, GrammarRows, Infix, Shape, is_verb_class
from lemlat.morphology.tags import Tag

#: The segments of up to two infixes, and that of an ending. Thousands are made at each start.
_Cut: TypeAlias = tuple[tuple[str, ...], str]


class Pattern(NamedTuple):
    """Places 4-10 of a tag, with the marked spelling of the infixes and ending that express it."""

    code: str
    #: None if the grammar does not give their quantities.
    marked: str | None = ""
    rare: bool = False

    @property
    def tag(self) -> Tag:
        return Tag.of_pattern(self.code)


class Tail(NamedTuple):
    """One way in which a stem continues."""

    ending: str
    patterns: tuple[Pattern, ...]
    infixes: tuple[str, ...] = ()
    #: The class that each infix yields.
    classes: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        return "".join(self.infixes) + self.ending


def fits(codles: str, comp_cod: str) -> bool:
    """Whether a stem of a class takes the endings with a code. A verb's class takes several sets of them."""
    return comp_cod.startswith(codles) if is_verb_class(codles) else codles == comp_cod


class Tails:
    """All the tails of a grammar."""

    def __init__(self, rows: GrammarRows) -> None:
        self._endings_by_code = grouped(rows.endings, attrgetter("comp_cod"))
        self._endings_by_class: dict[str, dict[str, list[Ending]]] = {}
        self._infixes = grouped(rows.infixes, attrgetter("before", "segment"))
        self._by_shape: dict[Shape, TailsOfShape] = {}
        #: By codle, the patterns that a citation form expresses.
        self.citation_patterns = {
            codle: tuple(row.pattern for row in group)
            for codle, group in grouped(rows.citation_patterns, attrgetter("codle")).items()
        }
        self._cuts: dict[str, list[_Cut]] = {}
        for infixes, ending in dict.fromkeys(self._every_cut(rows)):
            self._cuts.setdefault("".join(infixes) + ending, []).append((infixes, ending))
        #: Every string that infixes and an ending can spell.
        self.texts = self._cuts.keys()

    def _every_cut(self, rows: GrammarRows) -> list[_Cut]:
        cuts: list[_Cut] = [((), "")]
        cuts += [((), row.segment) for row in rows.endings]
        # Many rows differ only in their features, which do not matter here.
        infixes = {(row.before, row.segment, row.yields): row for row in rows.infixes}.values()
        after_class = grouped(infixes, attrgetter("before"))
        for first in {(row.segment, row.yields): row for row in infixes}.values():
            cuts += [((first.segment,), ending) for ending in self.endings(first.yields)]
            for second in after_class.get(first.yields, ()):
                both = (first.segment, second.segment)
                cuts += [(both, ending) for ending in self.endings(second.yields)]
        return cuts

    def endings(self, codles: str) -> dict[str, list[Ending]]:
        """The endings that a class fits, by segment."""
        if codles not in self._endings_by_class:
            if is_verb_class(codles):
                codes = [code for code in self._endings_by_code if code.startswith(codles)]
            else:
                codes = [codles]
            fitting = [row for code in codes for row in self._endings_by_code.get(code, ())]
            self._endings_by_class[codles] = grouped(fitting, attrgetter("segment"))
        return self._endings_by_class[codles]

    def after(self, shape: Shape) -> "TailsOfShape":
        """The tails of a stem of that shape, by their text."""
        tails = self._by_shape.get(shape)
        if tails is None:
            tails = TailsOfShape(self, shape)
            self._by_shape[shape] = tails
        return tails

    def all_after(self, shape: Shape) -> Iterator[Tail]:
        """Every way in which a stem of that shape continues: its whole paradigm."""
        for text in self.texts:
            yield from self.find(text, shape)

    def of_citation_form(self, form: CitationForm) -> Tail:
        """The empty tail of a form that is listed whole, with the patterns that it expresses."""
        codes = self.citation_patterns.get(form.codle, ())
        return Tail("", tuple(Pattern(code, rare=bool(form.usage)) for code in codes))

    def find(self, text: str, shape: Shape) -> tuple[Tail, ...]:
        """The ways to read one of `texts` after a stem of that shape."""
        endings = self.endings(shape.codles)
        if shape.is_listed:
            return (Tail(text, patterns=()),) if not text or text in endings else ()
        found: list[Tail] = []
        for infixes, ending in self._cuts[text]:
            if infixes:
                if (shape.codles, infixes[0]) in self._infixes and shape.takes_infixes:
                    found += self._with_infixes(infixes, ending, shape)
            elif ending in endings and (patterns := self._patterns(endings[ending], shape)):
                found.append(Tail(ending, patterns))
        return tuple(found)

    def _patterns(self, endings: list[Ending], shape: Shape) -> tuple[Pattern, ...]:
        """What some endings express directly after a stem of that shape."""
        patterns = []
        for ending in _of_gender(endings, shape.gen):
            if ending.pattern in self.citation_patterns.get(shape.codle, ()):
                continue  # The citation form takes its place: ager, not agrus.
            plural = ending.tag.number == Number.PLURAL
            if plural or not shape.plural_only:
                rare = bool(ending.usage) or (plural and shape.plural_is_rare)
                patterns.append(Pattern(ending.pattern, ending.marked, rare))
        return tuple(patterns)

    def _infix_rows(self, segments: tuple[str, ...], shape: Shape) -> list[tuple[Infix, ...]]:
        """Each sequence of rows that spells these one or two infixes after a stem of that shape."""
        firsts = self._infixes[shape.codles, segments[0]]
        if not shape.takes_restricted_infixes:
            firsts = [infix for infix in firsts if not infix.is_restricted]
        if len(segments) == 1:
            return [(first,) for first in firsts]
        return [
            (first, second)
            for first in firsts
            for second in self._infixes.get((first.yields, segments[1]), ())
        ]

    def _with_infixes(self, segments: tuple[str, ...], ending: str, shape: Shape) -> Iterator[Tail]:
        patterns_by_classes: dict[tuple[str, ...], dict[str, Pattern]] = {}
        analyses = []
        for infixes in self._infix_rows(segments, shape):
            classes = tuple(infix.yields for infix in infixes)
            endings = self.endings(classes[-1]).get(ending, [])
            for row in _of_gender(endings, shape.gen):
                pattern = _combined_pattern(infixes, row)
                patterns_by_classes.setdefault(classes, {}).setdefault(pattern.code, pattern)
                analyses.append((classes, row.comp_cod))
        # Lemlat repeats an analysis for each comp_cod of the ending, each time with the features of all.
        for classes, _ in dict.fromkeys(analyses):
            yield Tail(ending, tuple(patterns_by_classes[classes].values()), segments, classes)


class TailsOfShape(dict[str, tuple[Tail, ...]]):
    """`Tails.find` for one shape, remembered. It is a dict because every cut of every word asks it."""

    def __init__(self, tails: Tails, shape: Shape) -> None:
        self._tails = tails
        self._shape = shape

    def __missing__(self, text: str) -> tuple[Tail, ...]:
        found = self._tails.find(text, self._shape)
        self[text] = found
        return found


def _of_gender(endings: list[Ending], gen: str) -> list[Ending]:
    """The endings that a stem of a gender takes. One with no gender takes all."""
    genders = genders_of(gen)
    return [ending for ending in endings if ending.tag.gender in genders] if genders else endings


def _combined_pattern(infixes: Sequence[Infix], ending: Ending) -> Pattern:
    parts: list[Infix | Ending] = [*infixes, ending]
    spellings = [part.marked for part in parts if part.marked is not None]
    marked = "".join(spellings) if len(spellings) == len(parts) else None
    rare = any(part.usage for part in parts)
    return Pattern(infixes[-1].pattern_with(ending), marked, rare)
