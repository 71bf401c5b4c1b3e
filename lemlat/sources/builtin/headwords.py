"""Gives a word the headword of seed_data/lexicon/headwords.tsv, where dictionaries differ on it."""

from pathlib import Path

from lemlat.base import seed
from lemlat.morphology.spelling import fold, respell, shared_start
from lemlat.sources.entries import Description
from lemlat.sources.models import Models
from lemlat.sources.notation import Spelling

#: A spelling that gives way to the headword is marked as rare unless its entry has this frequency.
_USUAL = 50


def _key(spelling: str) -> str:
    return fold(spelling).capitalize() if spelling[0].isupper() else fold(spelling)


class Headwords:
    def __init__(self, models: Models, root: Path | None = None) -> None:
        self._models = models
        rows = seed.table("lexicon/headwords.tsv", root)
        self._rows = {(_key(one), row["upos"]): row for row in rows for one in row["instead of"].split()}
        self.chosen = {fold(row["headword"]) for row in rows}
        #: The spellings that no dictionary entry has had so far, with their rows.
        self.unused = dict(self._rows)

    def apply(self, word: Description) -> None:
        """Put the headword first among the word's spellings. Its own stay, as by-forms."""
        old = word.lemmas[0].marked
        key = (_key(old), self._models.kinds[word.kind][0].row["upos"])
        if not (row := self._rows.get(key)):
            return
        self.unused.pop(key, None)
        wanted = fold(row["headword"])
        known = [one.marked for one in word.lemmas if fold(one.marked) == wanted]
        new = known[0] if known else respell(old, row["headword"])
        unusual = word.frequency < _USUAL
        others = (Spelling(one.marked, one.rare or unusual) for one in word.lemmas if one.marked != new)
        word.lemmas = [Spelling(new), *others]
        if word.stems:
            stems = dict.fromkeys([_carried(word.stems[0], old, new), *word.stems])
            word.stems = [max(stems, key=lambda s: shared_start(s, one.marked)) for one in word.lemmas]
        for parts in (word.perfects, word.supines):
            if parts and fold(stem := _carried(parts[0].marked, old, new)) != fold(parts[0].marked):
                parts[:1] = [Spelling(stem), Spelling(parts[0].marked, unusual)]


def _carried(stem: str, old: str, new: str) -> str:
    """A stem of the lemma `old`, changed as that is in `new`, if it has the letters that change."""
    text, before, after = fold(stem), fold(old), fold(new)
    # One letter that stays is matched too, so that intelligo does not make intellix of intellex.
    tail = shared_start(before[::-1], after[::-1]) - 1
    tail = min(tail, len(before) - shared_start(old, new) - 1)
    before, after = before[: len(before) - tail], after[: len(after) - tail]
    return respell(stem, after + text[len(before) :]) if tail > 0 and text.startswith(before) else stem
