"""Gives a word the headword of seed_data/lexicon/headwords.tsv, where dictionaries differ on it."""

from pathlib import Path

from lemlat.base import seed
from lemlat.errors import InputError
from lemlat.morphology.spelling import fold, respell, shared_start
from lemlat.sources.entries import Description
from lemlat.sources.models import Models, likest_stem
from lemlat.sources.named_endings import endings
from lemlat.sources.notation import Spelling

#: A spelling that gives way to the headword is marked as rare unless its entry has this frequency.
_USUAL_FREQUENCY = 50


class Headwords:
    def __init__(self, models: Models, root: Path | None = None) -> None:
        self._models = models
        rows = seed.table("lexicon/headwords.tsv", root)
        #: The headwords, folded.
        self.chosen = {fold(row["headword"]) for row in rows}
        #: By a spelling that gives way, and its part of speech.
        self._rows = {(_key(old), row["upos"]): row for row in rows for old in row["instead of"].split()}
        self._unused = dict(self._rows)

    def apply(self, word: Description) -> None:
        """Put the headword first among the word's spellings. Its own stay, as by-forms."""
        upos = self._models.kinds[word.kind][0].upos
        key = (_key(word.lemma), upos)
        if key in self._rows:
            self._unused.pop(key, None)
            _give_headword(word, self._rows[key]["headword"])

    def require_all_used(self) -> None:
        """Raise InputError, with a line for each spelling in the file that no word has had."""
        faults = [
            str(row.error(f"no dictionary has the {upos} {spelling}"))
            for (spelling, upos), row in self._unused.items()
        ]
        if faults:
            raise InputError("\n".join(faults))


def _key(spelling: str) -> str:
    """The spelling folded, except that a name keeps its capital."""
    return fold(spelling).capitalize() if spelling[0].isupper() else fold(spelling)


def _give_headword(word: Description, headword: str) -> None:
    old = word.lemma
    listed = [lemma.marked for lemma in word.lemmas if fold(lemma.marked) == fold(headword)]
    new = listed[0] if listed else _respell(old, headword)
    old_is_rare = word.frequency < _USUAL_FREQUENCY

    by_forms = [
        Spelling(lemma.marked, lemma.rare or old_is_rare) for lemma in word.lemmas if lemma.marked != new
    ]
    word.lemmas = [Spelling(new), *by_forms]
    if word.stems:
        stems = [_respelled_stem(word.stems[0], old, new), *word.stems]
        word.stems = [likest_stem(stems, lemma.marked) for lemma in word.lemmas]
    word.perfects = _with_respelled_first(word.perfects, old, new, old_is_rare)
    word.supines = _with_respelled_first(word.supines, old, new, old_is_rare)


def _with_respelled_first(stems: list[Spelling], old: str, new: str, old_is_rare: bool) -> list[Spelling]:
    """A verb's perfects or supines, led by the usual one as it is spelled under the new headword."""
    if not stems:
        return stems
    usual, *others = stems
    respelled = _respelled_stem(usual.marked, old, new)
    if fold(respelled) == fold(usual.marked):
        return stems
    return [Spelling(respelled), Spelling(usual.marked, old_is_rare), *others]


def _respelled_stem(stem: str, old: str, new: str) -> str:
    """A stem of the lemma `old`, changed as that is in `new`, if it has the letters that change."""
    old, new = fold(old), fold(new)
    shared_end = shared_start(old[::-1], new[::-1])
    from_first_change = len(old) - shared_start(old, new)
    # One letter after the change is matched too, so that intelligo does not make intellix of intellex.
    ignored = min(shared_end, from_first_change) - 1
    if ignored <= 0:
        return stem
    old_start, new_start = old[:-ignored], new[:-ignored]
    if not fold(stem).startswith(old_start):
        return stem
    return _respell(stem, new_start + fold(stem).removeprefix(old_start))


def _respell(marked: str, spelling: str) -> str:
    """An e that takes the place of ae is long: fēnum for faenum."""
    diphthong = endings().long_e_for
    if diphthong not in fold(spelling):
        marked = marked.replace(diphthong, endings().long_e)
    return respell(marked, spelling)
