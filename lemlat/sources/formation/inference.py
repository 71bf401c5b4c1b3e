"""Infers the rows of lemmas_wfr: for each lemma, the likeliest base that a rule leads from."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from operator import attrgetter
from typing import Any, NamedTuple, TypeAlias

from lemlat.base import seed
from lemlat.morphology.spelling import fold
from lemlat.sources.formation import rules, words
from lemlat.sources.formation.rules import Members, Prefix, Rule
from lemlat.sources.formation.words import Lexeme

Rows: TypeAlias = Iterable[Mapping[str, Any]]

#: An account that costs more than this is likelier to be an accident of spelling.
_DEAREST = 3.3
# What is added to a rule's cost. A short stem matches by chance; glosses that share a word seldom do.
_BY_STEM_LENGTH = (9.0, 3.4, 2.0, 0.9, 0.3)
_BY_SHARED_SENSES = (0.5, -1.3, -1.8)
_CUE, _UNUSUAL_STEM, _OTHER_QUANTITY, _LATE_BASE, _PLURAL_BASE = -0.9, 0.6, 1.3, 1.0, 0.6
_TENFOLD_FREQUENCY, _TENFOLD_RARER_BASE = -0.2, 0.7
#: Under a rule this dear, a word in common use must share a sense with its base, or pay more.
_WEAK_RULE, _UNSUPPORTED = 2.3, 0.9
#: A verb this frequent takes prefixes however short it is.
_FREQUENT_VERB = 500
_SHORTEST_MEMBER = 3
_ONSET = re.compile("[^aeiouy]*qu|[iu](?=[aeo])|[^aeiouy]*")


class Link(NamedTuple):
    cost: float
    word: Lexeme
    bases: tuple[Lexeme, ...]
    rule: Rule
    affix: str


def infer(lemmario: Rows, lessario: Rows) -> list[dict[str, Any]]:
    """The rows of lemmas_wfr for those of a lexicon. No word is its own ancestor, even in spelling."""
    rows = []
    for _, word, bases, rule, affix in sorted(links(lemmario, lessario), key=attrgetter("word.key")):
        letters = "+".join(base.letter for base in bases)
        category = f"{letters}{'=' if len(bases) > 1 else '-To-'}{word.letter}"
        about = {
            "category": category,
            "type": rules.TYPES[rule.kind],
            "affix": affix or None,
            "inferred": True,
        }
        name = f"{category}:{affix}{'-' * (rule.kind == 'prefix')}" if affix else category
        for place, base in enumerate(bases, 1):
            rows.append(
                {"wfr_key": name, "o_id_lemma": word.key, "i_id_lemma": base.key, "i_ord": place, **about}
            )
    return rows


def links(lemmario: Rows, lessario: Rows) -> list[Link]:
    """The cheapest account of each word. The surest links are made first, and none that closes a circle."""
    matcher = _Matcher(lemmario, lessario)
    found = [link for word in matcher.words for link in matcher.accounts(word)]
    chosen: dict[Lexeme, Link] = {}
    parents: dict[str, list[str]] = defaultdict(list)
    for link in sorted(found, key=attrgetter("cost")):
        if link.word not in chosen:
            spellings = [base.lemma for base in link.bases]
            if not _leads_to(spellings, link.word.lemma, parents):
                chosen[link.word] = link
                parents[link.word.lemma] += spellings
    return list(chosen.values())


def _leads_to(starts: Sequence[str], goal: str, parents: Mapping[str, Sequence[str]]) -> bool:
    return any(start == goal or _leads_to(parents.get(start, ()), goal, parents) for start in starts)


def _regular_supines() -> dict[str, str]:
    infixes = [row for row in seed.table("grammar/infixes.tsv") if row["yields"] == "n41"]
    return {codles: fold(row["infix"]) for row in infixes for codles in row["after"].split()}


class _Matcher:
    def __init__(self, lemmario: Rows, lessario: Rows) -> None:
        self.words, self._stems = words.read(lemmario, lessario, _regular_supines())
        self._stems["weak"] = _weakened(self.words)
        self._prefixes: dict[str, list[Prefix]] = defaultdict(list)
        for prefix in rules.prefixes():
            self._prefixes[(prefix.spelling + prefix.before)[:2]].append(prefix)
        # By the class that they yield and their group of prefixes, then by ending.
        self._rules: dict[tuple[str, str], dict[str, list[tuple[Rule, str]]]] = {}
        for rule in rules.rules():
            # Compounds whose second member may be any word are a last resort, in a group of their own.
            group = "+" if rule.second and not rule.second.lemma else rule.prefix_group
            for kind in rule.yields or rule.base.classes:
                for ending, restored in rule.endings:
                    self._rules.setdefault((kind, group), {}).setdefault(ending, []).append((rule, restored))
        self._lengths = {key: sorted({*map(len, endings)}) for key, endings in self._rules.items()}

    def accounts(self, word: Lexeme) -> list[Link]:
        lemma = word.lemma
        if word.kind == "P" and word.letter != "A":
            return []
        found = self._derived(word, "", 0, "")
        for affix, groups, spelling, before in self._prefixes.get(lemma[:2], ()):
            if lemma.startswith(spelling) and lemma.startswith(before, len(spelling)):
                for group in groups:
                    found += self._derived(word, group, len(spelling), affix)
        return found or list(self._compounds(word))

    def _cuts(self, word: Lexeme, group: str, start: int) -> list[tuple[Rule, str]]:
        """Each rule whose ending the word has, with the stem that the base must then have."""
        lemma, key = word.lemma, (word.kind, group)
        cuts, endings, size = [], self._rules.get(key, {}), len(lemma)
        for length in self._lengths.get(key, ()):
            if (ending := lemma[size - length :]) in endings and size - length > start:
                stem = lemma[start : size - length]
                cuts += [(rule, stem + restored) for rule, restored in endings[ending]]
        return cuts

    def _derived(self, word: Lexeme, group: str, start: int, prefix: str) -> list[Link]:
        found = []
        for rule, stem in self._cuts(word, group, start):
            for base, usual in self._stems[rule.stem].get(stem, ()):
                if _takes(rule.base, base) and (rule.yields or base.kind == word.kind) and base is not word:
                    cost = rule.cost + _doubt(word, base, rule, stem, start) + _UNUSUAL_STEM * (not usual)
                    if cost <= _DEAREST:
                        second = self._named(rule.second) if rule.second else ()
                        if second or not rule.second:
                            found.append(Link(cost, word, (base, *second), rule, prefix or rule.affix))
        return found

    def _named(self, member: Members) -> tuple[Lexeme, ...]:
        same = [word for word, _ in self._stems["lemma"].get(member.lemma, ()) if _takes(member, word)]
        return (max(same, key=attrgetter("frequency")),) if same else ()

    def _compounds(self, word: Lexeme) -> Iterator[Link]:
        """A stem and -i-, or a whole word, then a second member: whole if the rule has no ending."""
        for rule, both in self._cuts(word, "+", 0) if len(word.lemma) > 2 * _SHORTEST_MEMBER + 1 else ():
            assert rule.second
            seconds = self._stems["lemma" if both == word.lemma else "stem"]
            joint = "" if rule.stem == "lemma" else "i"
            for size in range(_SHORTEST_MEMBER, len(both) - len(joint) - _SHORTEST_MEMBER + 1):
                if both.startswith(joint, size) and (last := both[size + len(joint) :]) in seconds:
                    for first, usual in self._stems[rule.stem].get(both[:size], ()):
                        for second, _ in seconds[last] if _takes(rule.base, first) else ():
                            doubts = (
                                _doubt(word, first, rule, both[:size], 0),
                                _doubt(word, second, rule, last, size + len(joint)),
                            )
                            cost = rule.cost + max(doubts) + min(doubts) / 4 + _UNUSUAL_STEM * (not usual)
                            if cost <= _DEAREST and _takes(rule.second, second):
                                yield Link(cost, word, (first, second), rule, "")


def _takes(members: Members, word: Lexeme) -> bool:
    return word.kind in members.classes and members.lemma in ("", word.lemma)


def _weakened(all_words: Iterable[Lexeme]) -> dict[str, list[tuple[Lexeme, bool]]]:
    found, changes = defaultdict(list), rules.weakenings()
    for word in all_words:
        if word.letter in "VA" and word.frequency and (onset := _ONSET.match(word.lemma)):
            head, rest = onset[0], word.lemma[onset.end() :]
            vowel = rest[:2] if rest[:2] in changes else rest[:1]
            for weak in changes.get(vowel, ()):
                found[head + weak + rest[len(vowel) :]].append((word, True))
    return found


def _doubt(word: Lexeme, base: Lexeme, rule: Rule, stem: str, start: int) -> float:
    """What speaks against this base, less what speaks for it."""
    length = len(stem) - (rule.stem in ("lemma", "weak"))
    doubt = _BY_STEM_LENGTH[length] if length < len(_BY_STEM_LENGTH) else 0.0
    if start and rule.stem == "lemma" and base.letter == "V" and base.frequency >= _FREQUENT_VERB:
        doubt = min(doubt, _BY_STEM_LENGTH[3])
    doubt += _TENFOLD_FREQUENCY * base.magnitude + _PLURAL_BASE * base.plural
    doubt += _TENFOLD_RARER_BASE * max(word.magnitude - base.magnitude - 1, 0)
    if base.late and not word.late:
        doubt += _LATE_BASE
    if word.gloss:
        shared = min(len(word.senses & base.senses), 2)
        doubt += _BY_SHARED_SENSES[shared]
        if not shared and rule.cost >= _WEAK_RULE and word.frequency > 10:
            doubt += _UNSUPPORTED
    if rule.cues and rule.cues.search(word.gloss):
        doubt += _CUE
    if rule.stem != "supine" and word.marked[start : start + 3] != base.marked[:3]:
        doubt += _OTHER_QUANTITY * (len({word.quantity(start), base.quantity()} - {""}) == 2)
    return doubt
