"""Turns Collatinus' marks, which show the length of syllables, into ours, which show that of vowels.

A macron that position would explain is dropped, unless the dictionary's own spelling of the lemma has it.
Then seed_data/prosody/quantities.txt supplies hidden quantities and puts slips right.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple
from unicodedata import normalize

from lemlat.base import seed
from lemlat.morphology.spelling import BREVE, MACRON, fold, letters

_CONSONANT = "[b-df-gj-np-tv-xz]"
# Collatinus puts a diphthong's macron on either letter, and sometimes a breve on the other.
_DIPHTHONG = re.compile(
    f"([aoeAOE]){MACRON}([eu])(?![\u0300-\u036f])|([aoAO])(e){MACRON}|([aA])(u){MACRON}"
    f"|([aeAE]){MACRON}(u){BREVE}(?={_CONSONANT}+[aeiouy])"
)
_BY_POSITION = re.compile(f"{MACRON}{BREVE}?(?=[xzj]|{_CONSONANT}h?{_CONSONANT})(?!n[sf]|nct|nx)")
_MUTE_AND_LIQUID = re.compile("[bcdfgpt]h?[lr]")
#: Before these the dictionary's macron says no more than Collatinus' does.
_NEVER_HIDDEN = re.compile(r".?j|z|n[td]|gn|(.)\1")
_KEY_SIZE = 3


class _Rule(NamedTuple):
    #: Folded, and with a $ if it must end the word.
    text: str
    #: The new spelling of some of its letters, by index.
    changes: dict[int, str]
    #: The beginnings of the names of Collatinus' models that it is for; any, if empty.
    models: tuple[str, ...]
    after_prefix: bool


class _Rules(NamedTuple):
    prefix: re.Pattern[str]
    #: Those for the start of a word or of its root, by their first letters.
    initial: dict[str, list[_Rule]]
    #: Those for any later place, by their text, and a search for all of them.
    later: dict[str, _Rule]
    any_later: re.Pattern[str]


def cleaned(text: str) -> str:
    """Collatinus' spelling in NFD, with a Latin y for the Cyrillic letter that it uses for a short one."""
    return normalize("NFD", text).replace("\u0443", "y").replace("\u0423", "Y")


def natural(scanned: str, dictionary: str, model: str = "") -> str:
    """The marked spelling of a lemma or stem, given the lemma as Gaffiot's dictionary marks it."""
    text = _DIPHTHONG.sub(lambda found: "".join(filter(None, found.groups())), cleaned(scanned))

    def settle(found: re.Match[str]) -> str:
        before = fold(text[: found.start()])
        if fold(dictionary).startswith(before) and not _NEVER_HIDDEN.match(text, found.end()):
            marks = letters(cleaned(dictionary))[len(before) - 1][1:]
            if marks in (MACRON, BREVE):
                return marks
        return BREVE if len(found[0]) == 2 and _MUTE_AND_LIQUID.match(text, found.end()) else ""

    text = _BY_POSITION.sub(settle, text)
    if applied := list(_applied(fold(text) + "$", model, text[:1].isupper())):
        parts = letters(text)
        for start, rule in applied:
            for at, letter in rule.changes.items():
                parts[start + at] = letter.capitalize() if parts[start + at][0].isupper() else letter
        text = "".join(parts)
    return normalize("NFC", text)


def _applied(word: str, model: str, is_name: bool) -> Iterator[tuple[int, _Rule]]:
    """The rules that a folded word meets, each with its place, the more particular last."""
    rules = _rules()
    found = [(match.start(), rules.later[match[1]]) for match in rules.any_later.finditer(word, 1)]
    starts = [0]
    while not is_name and len(starts) < 3 and (prefix := rules.prefix.match(word, starts[-1])):
        starts.append(prefix.end())
    # A prefix may have been taken too greedily: ex in exul, but e in exigo.
    for start in sorted({*starts, *(start - 1 for start in starts[1:])}, reverse=True):
        if start in starts or rules.prefix.fullmatch(word, max(s for s in starts if s <= start), start):
            key = word[start : start + _KEY_SIZE]
            for rule in rules.initial.get(key.capitalize() if is_name else key, ()):
                if word.startswith(rule.text, start) and (rule.after_prefix or not start):
                    found.append((start, rule))
    return (one for one in found if not one[1].models or model.startswith(one[1].models))


def _rule(entry: str) -> _Rule:
    spelling, _, models = entry.partition("/")
    changes, plain = {}, ""
    for bracketed, loose in re.findall(r"\(([^)]*)\)|([^(]+)", spelling.strip("-+")):
        for letter in letters(bracketed or loose):
            if bracketed or len(letter) > 1:
                changes[len(plain)] = letter.lower()
            plain += fold(letter)
    text = plain + "$" * (not spelling.endswith("-"))
    return _Rule(text, changes, tuple(filter(None, models.split(","))), spelling.startswith("+"))


@cache
def _rules() -> _Rules:
    (_, prefixes), *lines = seed.lines("prosody/quantities.txt")
    initial: dict[str, list[_Rule]] = {}
    later = {}
    for entry in (entry for _, line in lines for entry in line.split()):
        rule = _rule(entry)
        if entry.startswith("-"):
            later[rule.text] = rule
        else:
            key = rule.text[:_KEY_SIZE]
            initial.setdefault(key.capitalize() if entry.lstrip("(")[0].isupper() else key, []).append(rule)

    def longest_first(texts: list[str]) -> str:
        return "|".join(map(re.escape, sorted(texts, key=len, reverse=True)))

    any_later = re.compile(f"(?=({longest_first(list(later))}))")
    return _Rules(re.compile(longest_first(prefixes.split())), initial, later, any_later)
