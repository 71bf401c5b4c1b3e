"""Finds every way in which the rules can form a word from others, and what each costs."""

from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from lemlat.morphology.codes import Pos
from lemlat.sources.formation import rules
from lemlat.sources.formation.doubt import HIGHEST_COST, UNUSUAL_STEM, doubt
from lemlat.sources.formation.lexemes import Lexeme, Lexemes, StemOwner
from lemlat.sources.formation.rules import Ending, Members, Prefix, Rule, StemKind
from lemlat.sources.named_endings import endings

#: Prefixes are looked up by this many letters of a word.
_INDEX_LETTERS = 2
_NO_PREFIX = Prefix(affix="", groups=("",), spelling="", base_start="")
#: Free compounds are a last resort, so their rules are kept apart, like those of a group of prefixes.
_FREE_COMPOUNDS = "+"
_SHORTEST_MEMBER = 3
_SHORTEST_COMPOUND = 8
#: How much the surer member of a compound counts beside the more doubtful.
_WEIGHT_OF_SURER_MEMBER = 0.25


class Link(NamedTuple):
    """An account of how a word is formed. The cheaper it is, the likelier."""

    cost: float
    word: Lexeme
    #: Two for a compound, otherwise one.
    bases: tuple[Lexeme, ...]
    rule: Rule
    affix: str


class _Division(NamedTuple):
    """A compound less its ending, as the stems of its members and the vowel, if any, between them."""

    first: str
    joint: str
    second: str


class _RulesByEnding:
    """Rules that can be found by the end of a word."""

    def __init__(self) -> None:
        self._rules: dict[str, list[tuple[Rule, Ending]]] = {}
        self._lengths: list[int] = []

    def add(self, rule: Rule) -> None:
        for ending in rule.endings:
            self._rules.setdefault(ending.text, []).append((rule, ending))
        self._lengths = sorted({len(text) for text in self._rules})

    def matches(self, text: str) -> list[tuple[Rule, str]]:
        """Each rule whose ending a text has, with the stem that the base must then have."""
        found = []
        for length in self._lengths:
            cut = len(text) - length
            if cut <= 0:
                break
            for rule, ending in self._rules.get(text[cut:], ()):
                found.append((rule, text[:cut] + ending.replaces))
        return found


class Matcher:
    def __init__(self, lexemes: Lexemes) -> None:
        self._lexemes = lexemes
        self._prefixes: dict[str, list[Prefix]] = {}
        for prefix in rules.prefixes():
            start = prefix.spelling + prefix.base_start
            self._prefixes.setdefault(start[:_INDEX_LETTERS], []).append(prefix)
        #: By the class of words that they yield, and their group of prefixes.
        self._rules: dict[tuple[str, str], _RulesByEnding] = {}
        for rule in rules.rules():
            group = _FREE_COMPOUNDS if rule.is_free_compound else rule.prefix_group
            for word_class in rule.yields or rule.base.classes:
                self._rules.setdefault((word_class, group), _RulesByEnding()).add(rule)

    def links(self, word: Lexeme) -> list[Link]:
        """All the accounts of a word that are cheap enough. A name has none, though its adjective may."""
        if word.word_class == rules.NAME and word.pos != Pos.ADJECTIVE:
            return []
        found: list[Link] = []
        for prefix in [_NO_PREFIX, *self._prefixes_of(word.lemma)]:
            rest = word.lemma.removeprefix(prefix.spelling)
            for group in prefix.groups:
                for rule, stem in self._matches(word, group, rest):
                    if owners := self._lexemes.with_stem(rule.stem_kind, stem):
                        found += self._derivations(word, prefix, rule, stem, owners)
        return found or list(self._free_compounds(word))

    def _prefixes_of(self, lemma: str) -> list[Prefix]:
        candidates = self._prefixes.get(lemma[:_INDEX_LETTERS], ())
        return [prefix for prefix in candidates if lemma.startswith(prefix.spelling + prefix.base_start)]

    def _matches(self, word: Lexeme, group: str, text: str) -> list[tuple[Rule, str]]:
        by_ending = self._rules.get((word.word_class, group))
        return by_ending.matches(text) if by_ending else []

    def _derivations(
        self, word: Lexeme, prefix: Prefix, rule: Rule, stem: str, owners: Sequence[StemOwner]
    ) -> Iterator[Link]:
        """The links by one rule to the bases that have a stem."""
        for base, usual in owners:
            if base is word or not base.is_among(rule.base):
                continue
            if rule.yields is None and base.word_class != word.word_class:
                continue
            cost = rule.cost + doubt(word, base, rule, stem, start=len(prefix.spelling))
            if not usual:
                cost += UNUSUAL_STEM
            if cost > HIGHEST_COST:
                continue
            affix = prefix.affix or rule.affix
            if not rule.second:
                yield Link(cost, word, (base,), rule, affix)
            elif second := self._commonest(rule.second):
                yield Link(cost, word, (base, second), rule, affix)

    def _commonest(self, member: Members) -> Lexeme | None:
        """The word that a rule names as a compound's second member."""
        owners = self._lexemes.with_stem(StemKind.LEMMA, member.lemma)
        homonyms = [owner.lexeme for owner in owners if owner.lexeme.is_among(member)]
        return max(homonyms, key=attrgetter("frequency"), default=None)

    def _free_compounds(self, word: Lexeme) -> Iterator[Link]:
        if len(word.lemma) < _SHORTEST_COMPOUND:
            return
        for rule, both_members in self._matches(word, _FREE_COMPOUNDS, word.lemma):
            # The first member is a whole word, or a stem and a vowel.
            # The second is a whole word if no ending follows it.
            joint = "" if rule.stem_kind == StemKind.LEMMA else endings().linking_vowel
            second_kind = StemKind.LEMMA if both_members == word.lemma else StemKind.STEM
            for first_stem, second_stem in _divisions(both_members, joint):
                if seconds := self._lexemes.with_stem(second_kind, second_stem):
                    division = _Division(first_stem, joint, second_stem)
                    yield from self._compounds(word, rule, division, seconds)

    def _compounds(
        self, word: Lexeme, rule: Rule, division: _Division, seconds: Sequence[StemOwner]
    ) -> Iterator[Link]:
        """The links by one rule to each pair of words that the two stems belong to."""
        assert rule.second
        second_start = len(division.first + division.joint)
        for first, usual in self._lexemes.with_stem(rule.stem_kind, division.first):
            for second, _ in seconds:
                if not (first.is_among(rule.base) and second.is_among(rule.second)):
                    continue
                doubts = (
                    doubt(word, first, rule, division.first, start=0),
                    doubt(word, second, rule, division.second, start=second_start),
                )
                cost = rule.cost + max(doubts) + min(doubts) * _WEIGHT_OF_SURER_MEMBER
                if not usual:
                    cost += UNUSUAL_STEM
                if cost <= HIGHEST_COST:
                    yield Link(cost, word, (first, second), rule, affix="")


def _divisions(text: str, joint: str) -> Iterator[tuple[str, str]]:
    """Each way to read a text as two members with a joint between them."""
    last_cut = len(text) - len(joint) - _SHORTEST_MEMBER
    for cut in range(_SHORTEST_MEMBER, last_cut + 1):
        if text.startswith(joint, cut):
            yield text[:cut], text[cut + len(joint) :]
