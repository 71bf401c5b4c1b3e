"""The words that seed_data/lexicon describes itself, in words.tsv and later_words.tsv."""

from collections.abc import Iterator
from pathlib import Path

from lemlat.base import seed
from lemlat.morphology.spelling import fold
from lemlat.sources import classes
from lemlat.sources.builtin import whitaker
from lemlat.sources.builtin.likeness import Likeness
from lemlat.sources.entries import Description, Entry, FurtherStem
from lemlat.sources.models import Models
from lemlat.sources.named_endings import endings
from lemlat.sources.notation import Spelling, spellings
from lemlat.sources.variants import Variants

PROVENANCE = "lemlat"
_INVARIABLE_UPOS = ("ADV", "ADP", "CONJ")


class OwnWords:
    """The entries of words.tsv. Each replaces the dictionaries', and takes their frequency and gloss."""

    def __init__(self, models: Models, variants: Variants, root: Path | None = None) -> None:
        self._variants = variants
        self._likeness = Likeness(models, variants)
        self.entries: list[Entry] = []
        self._by_spelling: dict[str, list[Entry]] = {}
        for row in seed.table("lexicon/words.tsv", root):
            word = _description(row)
            with row.blamed():
                entry = models.entry(word)
            entry.irregular = True
            self.entries.append(entry)
            for spelling in [lemma.marked for lemma in word.lemmas] + row["absorbs"].split():
                self._by_spelling.setdefault(variants.key(spelling), []).append(entry)

    def absorb_irregular(self, word: Description) -> None:
        """Take what is of use from a dictionary's word that no model fits, so that it must be one of ours.

        Raises ValueError if it is not, except for Whitaker, who has several lines for each such word.
        """
        from_whitaker = word.provenance == whitaker.NAME
        key = self._variants.key(word.lemma)
        # Whitaker gives only a stem for the words that we describe.
        lacking = endings().own_lemmas.split() if from_whitaker else []
        for ending in ("", *lacking):
            for own in self._by_spelling.get(key + ending, ()):
                if own.broad_upos not in _INVARIABLE_UPOS:
                    own.absorb(word)
                    return
        if not from_whitaker:
            raise ValueError("words.tsv does not describe it")

    def replacement_for(self, entry: Entry) -> Entry | None:
        """Our entry for the same word as a dictionary's, if there is one."""
        candidates = self._by_spelling.get(self._variants.key(entry.lemma), ())
        for own in candidates:
            if self._replaces(own, entry):
                return own
        if entry.broad_upos in _INVARIABLE_UPOS:
            # The dictionaries differ on which particles are adverbs, and class indeclinables with them.
            for own in candidates:
                if own.upos not in ("ADV", "ADP") and _is_indeclinable(own):
                    return own
        return None

    def _replaces(self, own: Entry, entry: Entry) -> bool:
        if own.broad_upos != entry.broad_upos:
            return False
        # Only an inflected word that has stems and the very same headword can be told from a homonym.
        may_be_homonyms = (
            own.parts and own.broad_upos not in _INVARIABLE_UPOS and fold(own.lemma) == fold(entry.lemma)
        )
        return not may_be_homonyms or self._likeness.describes(own, entry)


def later_entries(models: Models, root: Path | None = None) -> Iterator[Entry]:
    """Those of later_words.tsv, which are merged with the dictionaries' like any other."""
    for row in seed.table("lexicon/later_words.tsv", root):
        for item in row["lemmas"].split():
            lemma, *stems = item.split(":")
            word = Description(
                [Spelling(lemma)],
                row["kind"],
                row["gender"],
                stems=stems,
                gloss=row["gloss"],
                late=True,
                provenance=PROVENANCE,
            )
            with row.blamed():
                entry = models.entry(word)
            yield entry


def _description(row: seed.Row) -> Description:
    return Description(
        spellings(row["lemma"]),
        row["kind"],
        row["gender"],
        stems=[stem.marked for stem in spellings(row["stem"])],
        perfects=spellings(row["perfect"]),
        supines=spellings(row["supine"]),
        more=[_further_stem(item) for item in row["more"].split()],
        upos=row["upos"],
        tag=row["tag"],
        citation=row["citation"],
        gloss=row["gloss"],
        provenance=PROVENANCE,
    )


def _further_stem(item: str) -> FurtherStem:
    stem, _, rule = item.partition(":")
    return FurtherStem(spellings(stem)[0], rule)


def _is_indeclinable(entry: Entry) -> bool:
    if not entry.parts:
        return False
    codles = entry.head.codles
    return codles in classes.ADVERB_OR_CONJUNCTION or codles in classes.INDECLINABLE_ADJECTIVE_OR_NUMERAL
