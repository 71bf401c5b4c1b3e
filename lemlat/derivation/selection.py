"""Chooses the rules of word formation that a user means by a key, a kind or an affix.

A rule is given as an Origin that has no bases.
"""

import re

from lemlat.analysis.orthography import orthography
from lemlat.derivation.results import Origin
from lemlat.errors import InputError
from lemlat.morphology.spelling import fold

_BRACKETED = re.compile(r"\(([^()]*)\)")


def matching(rules: list[Origin], *, rule: str | None, kind: str | None, affix: str | None) -> list[Origin]:
    """The rules that meet each condition that is given. See `Derivations.find`."""
    if kind is not None:
        rules = [origin for origin in rules if origin.kind == kind]
    if rule is not None:
        rules = [origin for origin in rules if rule.lower() in (origin.rule.lower(), origin.category.lower())]
    if affix is not None:
        rules = _with_affix(rules, fold(affix))
    asked = rule if affix is None else affix
    if not rules and asked is not None:
        raise InputError(f"no rule matches {asked!r}: `lemlat family --rules` lists them")
    return rules


def _with_affix(rules: list[Origin], affix: str) -> list[Origin]:
    """The rules whose affix is this one, or else is the longest start of it: bil for -bilis."""
    if affix.startswith("-") != affix.endswith("-"):
        kind = "suffix" if affix.startswith("-") else "prefix"
        rules = [origin for origin in rules if origin.kind == kind]
    if exact := [origin for origin in rules if origin.affix and affix in (origin.affix, origin.hyphenated)]:
        return exact
    for stem in _possible_stems(affix.strip("-")):
        if found := [origin for origin in rules if stem in _spellings(_without_note(origin.affix))]:
            return found
    return []


def _possible_stems(affix: str) -> list[str]:
    """A suffix is named by its stem, which may lack an ending of one or two letters. Longest first."""
    stems = [affix]
    for change in orthography().suffix_stems:
        in_lemma, _, in_stem = change.partition(">")
        if affix.endswith(in_lemma):
            stems.append(affix.removesuffix(in_lemma) + in_stem)
    stems += [affix[:-1], affix[:-2]]
    return [stem for stem in stems if stem]


def _without_note(affix: str) -> str:
    """in, for "in (negation)"."""
    spelling, _, _ = affix.partition(" ")
    return spelling


def _spellings(affix: str) -> set[str]:
    """What Lemlat's notation stands for: a part in brackets may be left out, and a slash parts choices."""
    bracketed = _BRACKETED.search(affix)
    if not bracketed:
        return set(affix.split("/"))
    spellings = set()
    for choice in ["", *bracketed[1].split("/")]:
        spellings |= _spellings(affix.replace(bracketed[0], choice, 1))
    return spellings
