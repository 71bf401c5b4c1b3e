"""Makes one entry of a word that the dictionaries list more than once."""

from collections.abc import Iterable

from lemlat.morphology.spelling import fold, respell
from lemlat.sources import classes
from lemlat.sources.builtin.likeness import Likeness
from lemlat.sources.classes import Infixes
from lemlat.sources.entries import Entry, Part
from lemlat.sources.models import Models
from lemlat.sources.named_endings import endings
from lemlat.sources.variants import Variants

#: The dictionaries differ on which particles are adverbs and which conjunctions.
_PARTICLES = ("ADV", "CONJ")


class Merger:
    """Collects entries. Those added first keep their spelling, so add the best described first."""

    def __init__(self, models: Models, variants: Variants) -> None:
        self._verbs = models.verbs
        self._variants = variants
        self._likeness = Likeness(models, variants)
        self.entries: list[Entry] = []
        #: The entries by each of their spellings and their broad part of speech.
        self._index: dict[tuple[str, str], list[Entry]] = {}

    def find(self, lemma: str, broad_upos: str) -> list[Entry]:
        return self._index.get((self._variants.key(lemma), broad_upos), [])

    def add(self, entry: Entry, by_forms: Iterable[str] = ()) -> None:
        """Add an entry with the other spellings of its lemma, or merge it into one for the same word."""
        if same := self._entries_for_same_word(entry):
            self.merge_into(self._likeness.closest(same, entry), entry)
            return
        self.entries.append(entry)
        for spelling in (entry.lemma, *by_forms):
            homographs = self._index.setdefault((self._variants.key(spelling), entry.broad_upos), [])
            if entry not in homographs:
                homographs.append(entry)

    def _entries_for_same_word(self, entry: Entry) -> list[Entry]:
        homographs = self.find(entry.lemma, entry.broad_upos)
        same = [kept for kept in homographs if self._likeness.same_word(kept, entry)]
        if same or entry.broad_upos not in _PARTICLES:
            return same
        particles = [kept for upos in _PARTICLES for kept in self.find(entry.lemma, upos)]
        return [kept for kept in particles if kept.provenance != entry.provenance]

    def merge_into(self, kept: Entry, other: Entry) -> None:
        """Give `kept` what `other` adds to it."""
        index_by_key = {self._likeness.part_key(part): index for index, part in enumerate(kept.parts)}
        for part in self._useful_parts(kept, other):
            key = self._likeness.part_key(part)
            if key in index_by_key:
                index = index_by_key[key]
                kept.parts[index] = _joined(kept, kept.parts[index], part)
            else:
                index_by_key[key] = len(kept.parts)
                kept.parts.append(part if _fills_a_gap(kept, part) else part._replace(rare=True))
        if self._variants.is_standard(other.lemma, kept.lemma):
            self._standardise(kept)
        kept.absorb(other)
        kept.late = kept.late and other.late
        kept.stated_gender = kept.stated_gender or other.stated_gender

    def add_as_rare(self, kept: Entry, other: Entry) -> None:
        """Give `kept` the stems of a doublet, as rare ones, and change nothing else in it."""
        index_by_key = {self._likeness.part_key(part): index for index, part in enumerate(kept.parts)}
        for part in self._useful_parts(kept, other):
            index = index_by_key.get(self._likeness.part_key(part))
            if index is None or (part.is_whole_form and part not in kept.parts):
                kept.parts.append(part._replace(rare=True))
            elif kept.parts[index].cited:
                # A form with other features would take the place of a regular one.
                features = {form.features for form in kept.parts[index].cited}
                rivals = tuple(form for form in part.cited if form.features in features)
                kept.parts[index] = kept.parts[index].with_forms_of(part._replace(cited=rivals))
            elif part.cited and not kept.parts[index].cited:
                kept.parts.append(part._replace(rare=True))
        kept.absorb(other)

    def _useful_parts(self, kept: Entry, other: Entry) -> list[Part]:
        """The other entry's rows in the classes that `kept` uses, less those that it makes by rule."""
        head = kept.head
        if head.codles in classes.IRREGULAR_VERBS and other.head.codles not in classes.IRREGULAR_VERBS:
            return []
        is_compared_adverb = kept.has_class(classes.ADVERB_COMPARISON)
        useful = []
        for part in other.parts:
            if head.is_regular_verb and self._is_regular_stem(part, head):
                continue
            if is_compared_adverb and _is_regular_adverb_superlative(part):
                continue
            if is_compared_adverb and part.codles == classes.ADVERB_COMPARATIVE:
                part = part._replace(codles=classes.ADVERB_COMPARISON)
            elif {head.codles, part.codles} == classes.ADVERB_OR_CONJUNCTION:
                part = part._replace(codles=head.codles)
            useful.append(part)
        return useful

    def _is_regular_stem(self, part: Part, present: Part) -> bool:
        stem = self._variants.key(part.marked)
        present_stem = self._variants.key(present.marked)
        suffixes = self._verbs.regular_suffixes(present, part.codles)
        return any(stem == present_stem + fold(suffix) for suffix in suffixes)

    def _standardise(self, entry: Entry) -> None:
        """Take the standard spelling (vultus for voltus), now that a dictionary is seen to have it."""

        def standard(text: str) -> str:
            return respell(text, self._variants.key(text))

        entry.lemma = standard(entry.lemma)
        entry.parts = [part._replace(marked=standard(part.marked)) for part in entry.parts]
        entry.citation = ", ".join(map(standard, entry.citation.split(", ")))


def _is_regular_adverb_superlative(part: Part) -> bool:
    is_regular = fold(part.marked).endswith(endings().regular_superlative)
    return part.codles == classes.ADVERB_SUPERLATIVE and is_regular


def _fills_a_gap(entry: Entry, part: Part) -> bool:
    """Whether a row is a principal part or a degree that an entry lacks, rather than a rival to one."""
    if entry.head.is_regular_verb or entry.has_class(part.codles):
        return False
    return part.codles in classes.PRINCIPAL_PARTS or part.codles in classes.DEGREES


def _joined(entry: Entry, part: Part, other: Part) -> Part:
    """An entry's row, changed to allow what another dictionary's row for the same stem does."""
    # The line that brings the first gloss has the main sense, so it decides whether a verb takes an object.
    if not entry.gloss and other.codles == classes.INTRANSITIVE.get(part.codles):
        part = part._replace(codles=other.codles)
    if part.codles == classes.THIRD_WITH_UM and other.codles == classes.THIRD_WITH_IUM:
        part = part._replace(codles=classes.THIRD_WITH_UM_OR_IUM)
    if part.codles in classes.DEGREES and not other.rare:
        part = part._replace(rare=False)
    if entry.broad_upos == "ADJ":
        if other.takes_all_infixes and not part.smv:
            part = part._replace(smv=Infixes.ALL)
        if part.plural_only and not other.plural_only and not other.cited:
            part = part._replace(pt="")
    return part.with_forms_of(other) if part.cited else part
