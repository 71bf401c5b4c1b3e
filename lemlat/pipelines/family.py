"""Finds a word's family, or some derivations within it: the work of `lemlat family`."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lemlat.derivation import Derivation, Derivations, Node
from lemlat.errors import InputError

_UPOS_BY_NAME = {"noun": "NOUN", "verb": "VERB", "adjective": "ADJ", "adverb": "ADV", "name": "PROPN"}


class Family(NamedTuple):
    roots: list[Node]
    #: The heading of the entry of which the word is a form; None if the word is itself a lemma or an n_id.
    form_of: str | None = None


def recorded_derivations(db: str) -> Derivations:
    """A database's word formation, which it must have."""
    derivations = Derivations(db)
    if not derivations:
        raise InputError("this database records no word formation: use the built-in one, or a later dump")
    return derivations


def family_of(db: str, word: str, *, whole: bool = False, depth: int | None = None) -> Family:
    """The trees of a lemma, an n_id or a form. `whole` and `depth` are as in `Derivations.family`."""
    derivations = recorded_derivations(db)
    roots = derivations.family(word, whole=whole, depth=depth)
    if roots:
        return Family(roots)
    # Only a form needs the analyser, which takes a while to import.
    from lemlat.analysis.analyser import Analyser

    with Analyser(db, guess=False) as analyser:
        readings = analyser.analyse(word)
    for reading in readings:
        if reading.n_id and (roots := derivations.family(reading.n_id, whole=whole, depth=depth)):
            return Family(roots, form_of=reading.heading)
    raise InputError(f"no word family has {word!r}: check the lemma with `lemlat lookup`")


def within(roots: Sequence[Node], derivations: Iterable[Derivation]) -> list[Derivation]:
    """The derivations of the words that these trees hold."""
    members = {(node.lemma, node.n_id) for root in roots for node in root.walk()}
    return [derivation for derivation in derivations if (derivation.lemma, derivation.n_id) in members]


def upos_named(name: str) -> str:
    """The UPOS for a part of speech that is given in words or as a UPOS, in any case."""
    upos = _UPOS_BY_NAME.get(name.lower(), name.upper())
    if upos not in _UPOS_BY_NAME.values():
        raise InputError(f"unknown part of speech {name!r}: use one of {', '.join(_UPOS_BY_NAME)}")
    return upos
