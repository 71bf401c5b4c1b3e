"""Makes one entry of a word that the dictionaries list more than once."""

from collections.abc import Iterable, Iterator

from lemlat.morphology.spelling import fold, headword, quantities_agree, respell
from lemlat.sources.entries import Entry, Part
from lemlat.sources.models import DEGREES, GENDERS, INTRANSITIVE
from lemlat.sources.variants import Variants

_FAMILIES = {
    **{"NOUN": "noun", "PROPN": "noun", "VERB": "verb", "AUX": "verb"},
    **{"ADJ": "adjective", "DET": "adjective", "PRON": "adjective", "NUM": "adjective"},
    **{"CCONJ": "conjunction", "SCONJ": "conjunction", "PART": "ADV"},
}
_PARTICLES = ("ADV", "conjunction")
_IRREGULAR = ("vdo", "veo", "vfer", "vfio")
_PERFECTS, _PARTICIPLES = ("v7s", "v7e"), ("n6p1",)
#: The rows that a regular verb of the first or fourth conjugation has no need of, by their last letters.
_REGULAR = {"v7s": ("u", ""), "v8s": ("",), "v8i": ("",), "n6p1": ("t",), "n41": ("t",), "n6p2": ("tur",)}


def family(entry: Entry) -> str:
    return _FAMILIES.get(entry.upos, entry.upos)


class Merger:
    """Collects entries. Those added first keep their spelling, so add the best described first."""

    def __init__(self, variants: Variants, codlems: dict[str, str]) -> None:
        self._variants = variants
        self._codlems = codlems
        self._by_key: dict[tuple[str, str], list[Entry]] = {}
        self.entries: list[Entry] = []

    def find(self, lemma: str, of_family: str) -> list[Entry]:
        return self._by_key.get((self._variants.key(lemma), of_family), [])

    def register(self, entry: Entry, spellings: Iterable[str]) -> None:
        for spelling in spellings:
            known = self._by_key.setdefault((self._variants.key(spelling), family(entry)), [])
            if not any(entry is one for one in known):
                known.append(entry)

    def add(self, entry: Entry, spellings: Iterable[str] = ()) -> None:
        """Add an entry, or fold it into the one that is the same word. `spellings` are its by-forms."""
        same = [one for one in self.find(entry.lemma, family(entry)) if self._same(one, entry)]
        if not same and family(entry) in _PARTICLES:
            # The dictionaries differ on which of these are adverbs.
            found = (one for name in _PARTICLES for one in self.find(entry.lemma, name))
            same = [one for one in found if one.provenance != entry.provenance]
        if same:
            self.fold_into(max(same, key=lambda one: self._closeness(one, entry)), entry)
        else:
            self.entries.append(entry)
            self.register(entry, [entry.lemma, *spellings])

    def fold_into(self, kept: Entry, other: Entry) -> None:
        known = {self._identity(part): index for index, part in enumerate(kept.parts)}
        for part in self._needed(kept, other):
            index = known.get(self._identity(part))
            if index is None:
                lacking = not any(one.codles == part.codles for one in kept.parts)
                is_stem = part.codles in (*_PERFECTS, *_PARTICIPLES, "n41", "n6p2", *DEGREES)
                regular = kept.parts[0].smv == "+" and family(kept) == "verb"
                known[self._identity(part)] = len(kept.parts)
                kept.parts.append(part._replace(rare=part.rare or regular or not (lacking and is_stem)))
            else:
                kept.parts[index] = _joined(kept.parts[index], part, family(kept), not kept.gloss)
        if self._variants.is_standard(other.lemma, kept.lemma):
            self._standardise(kept)
        kept.absorb(other)
        kept.late = kept.late and other.late

    def _standardise(self, entry: Entry) -> None:
        """Take the standard spelling (vultus for voltus), now that a dictionary is seen to have it."""

        def standard(text: str) -> str:
            return respell(text, self._variants.key(text))

        entry.parts = [part._replace(marked=standard(part.marked)) for part in entry.parts]
        entry.lemma, entry.citation = (
            standard(entry.lemma),
            ", ".join(map(standard, entry.citation.split(", "))),
        )

    def _needed(self, kept: Entry, other: Entry) -> Iterator[Part]:
        head = kept.parts[0]
        regular = head.smv == "+" and head.codles[:2] in ("v1", "v4")
        theme = self._variants.key(head.marked) + ("a" if head.codles[:2] == "v1" else "i")
        compared = any(part.codles == "iadc" for part in kept.parts)
        for part in other.parts:
            if head.codles in _IRREGULAR and other.parts[0].codles not in _IRREGULAR:
                return
            if head.codles in ("iadv", "icon") and part.codles in ("iadv", "icon"):
                part = part._replace(codles=head.codles)
            if regular and self._variants.key(part.marked) in (
                theme + end for end in _REGULAR.get(part.codles, ())
            ):
                continue
            if compared and part.codles == "iadr":
                part = part._replace(codles="iadc")
            if not (compared and part.codles == "iads" and fold(part.marked).endswith("issim")):
                yield part

    def _identity(self, part: Part) -> tuple[str, str]:
        """Rows are the same if their stems are and they belong to one declension or conjugation."""
        stem = self._variants.key(part.marked)
        if part.codles in ("n2i", "n2j", "n2ni", "n2nil", "n6i", "n6ip", "n6jp"):
            stem += "i"
        codlem = self._codlems[part.codles]
        if codlem in ("N1", "N2"):
            return stem, part.codles.rstrip("ijlp") + part.pt.replace("s", "")
        if codlem in ("N3B", "N4", "N5") or (codlem[0] == "V" and codlem[1].isdigit()):
            return stem, codlem + part.smv + ("d" if part.codles.endswith("d") else "")
        if part.codles[:2] in ("n6", "n7") and part.codles not in ("n6p1", "n6p2", "n6s", "n7m", "n6e"):
            return stem, codlem
        return stem, part.codles

    def describes(self, own: Entry, other: Entry) -> bool:
        """Whether an entry of ours is the same word as a dictionary's homograph of its headword."""
        if not quantities_agree(own.lemma, other.lemma):
            return False
        if family(own) == "verb":
            return not other.parts[0].codles.startswith("v1") and not self._differ_in(own, other, _PERFECTS)
        return family(own) != "noun" or own.gender == other.gender or self._shared(own, other) > 0

    def _same(self, kept: Entry, other: Entry) -> bool:
        mine, theirs = kept.parts[0], other.parts[0]
        if not quantities_agree(kept.lemma, other.lemma):
            return False
        codlems = {self._codlems[mine.codles], self._codlems[theirs.codles]}
        if family(kept) == "verb":
            if len(codlems) > 1 and "VA" not in codlems and not codlems <= {"V3", "V4", "V5"}:
                perfects = self._stems(kept, _PERFECTS) & self._stems(other, _PERFECTS)
                return bool(perfects) and kept.provenance != other.provenance
            # Only the same dictionary's two entries can be told apart by their principal parts alone.
            return kept.provenance != other.provenance or not self._differ_in(kept, other, _PERFECTS)
        if family(kept) == "noun":
            if "Nx" in codlems and len(codlems) > 1:
                return False
            if len(codlems) > 1 or not set(GENDERS[mine.gen].split()) & set(GENDERS[theirs.gen].split()):
                return (
                    len(codlems) == 1
                    and kept.provenance != other.provenance
                    and self._shared(kept, other) > 0
                )
            return codlems != {"N3B"} or self._shared(kept, other) > 0 or kept.provenance != other.provenance
        return True

    def _stems(self, entry: Entry, classes: tuple[str, ...]) -> set[tuple[str, str]]:
        return {self._identity(part) for part in entry.parts if part.codles in classes}

    def _differ_in(self, one: Entry, other: Entry, classes: tuple[str, ...]) -> bool:
        mine, theirs = self._stems(one, classes), self._stems(other, classes)
        return bool(mine and theirs and not mine & theirs)

    def _shared(self, kept: Entry, other: Entry) -> int:
        return len({self._identity(part) for part in kept.parts} & set(map(self._identity, other.parts)))

    def _closeness(self, kept: Entry, other: Entry) -> tuple[int, bool, bool, bool, int]:
        same_v = headword(kept.lemma) == headword(other.lemma)
        return self._shared(kept, other), kept.gender == other.gender, same_v, not kept.gloss, kept.frequency


def _joined(kept: Part, other: Part, of_family: str, is_main_sense: bool) -> Part:
    """One row that allows what either does."""
    if is_main_sense and INTRANSITIVE.get(kept.codles) == other.codles:
        kept = kept._replace(codles=other.codles)
    if of_family == "adjective" and other.smv == "+" and not kept.smv:
        kept = kept._replace(smv="+")
    if kept.codles in DEGREES and not other.rare:
        kept = kept._replace(rare=False)
    if kept.codles == "n31" and other.codles == "n32":
        kept = kept._replace(codles="n3")
    if kept.pt == "x" and other.pt != "x" and not other.cited and of_family == "adjective":
        kept = kept._replace(pt="")
    return kept.with_forms_of(other) if kept.cited else kept
