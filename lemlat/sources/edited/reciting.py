"""Makes an entry agree with a corrected citation: its heading, gender, principal parts and quantities.

A stem that the citation no longer has stays, as a rare one, so that no form is lost to analysis.
"""

import re
from collections.abc import Sequence

from lemlat.morphology.spelling import fold, headword, unmarked
from lemlat.sources import citations, classes
from lemlat.sources.builtin import own_words
from lemlat.sources.builtin.likeness import Likeness
from lemlat.sources.edited.quantities import remarked, remarked_part, with_marks_of, with_short_vowels
from lemlat.sources.entries import Entry, Part
from lemlat.sources.models import Models
from lemlat.sources.named_endings import endings
from lemlat.sources.variants import Variants
from lemlat.sources.verbs import reclassed

_TRANSITIVE = {intransitive: codles for codles, intransitive in classes.INTRANSITIVE.items()}
_THIRD_DECLENSION = (classes.THIRD_WITH_UM, classes.THIRD_WITH_IUM, classes.THIRD_WITH_UM_OR_IUM)
#: What each note does to the classes of an entry's stems. A note may also name a class for its head.
_NOTES = {
    "intr": classes.INTRANSITIVE,
    "tr": _TRANSITIVE,
    "i-stem": dict.fromkeys([*_THIRD_DECLENSION, *classes.GREEK_THIRD], classes.THIRD_WITH_IUM),
    "consonant": dict.fromkeys([*_THIRD_DECLENSION, *classes.GREEK_THIRD], classes.THIRD_WITH_UM),
    "greek": dict.fromkeys(_THIRD_DECLENSION, classes.GREEK_THIRD[0]),
}
#: The note of an adjective whose comparative and superlative are in ordinary use.
_COMPARED = "compared"
#: The note of a citation that no rule can read, and that therefore changes no stem.
_ONLY_PRINTED = "printed"
#: It starts the note that gives the spelling which the corpora have as the lemma.
_LEMMA = "lemma="
#: The label by which a citation names its part of speech.
_LABELS = {
    "NOUN": "noun",
    "PROPN": "noun",
    "ADJ": "adj.",
    "VERB": "verb",
    "ADV": "adv.",
    "ADP": "prep.",
    "CCONJ": "conj.",
    "SCONJ": "sconj",
    "INTJ": "interj.",
    "NUM": "num.",
    "PART": "particle",
}
_INFLECTED = ("NOUN", "PROPN", "ADJ", "VERB")
#: Whole words, as against endings (-ae), labels (m.) and what a preposition takes (+ abl.).
_WHOLE_WORD = re.compile(r"(?:^|, |/)([^\W\d_]+)(?![\w.])")


class Reciter:
    def __init__(self, models: Models, variants: Variants) -> None:
        self._models = models
        self._variants = variants
        self._likeness = Likeness(models, variants)

    def new_entry(self, citation: str, upos: str, *, compared: bool = False) -> Entry:
        """Raises ValueError, with the reason, for a citation that makes none."""
        forms = citation.partition(" +")[0]
        word, _ = citations.interpret(citations.parse(f"{forms}, {_LABELS.get(upos, 'adj.')}"))
        word.upos = upos
        word.compared = compared
        word.complete = True
        word.provenance = own_words.PROVENANCE
        return self._models.entry(word)

    def recite(self, entry: Entry, citation: str, upos: str, notes: Sequence[str]) -> None:
        """Raises ValueError, with the reason, for a citation or note that cannot be followed."""
        entry.corpus_lemma = headword(self._variants.assimilated(entry.lemma))
        forms = _WHOLE_WORD.findall(citation)
        if not forms:
            raise ValueError(f"the citation {citation!r} does not start with a word")
        # words.tsv and forms.tsv give an irregular word its forms. Its citation is only printed.
        if not entry.irregular and _ONLY_PRINTED not in notes:
            self._variants.assimilate(entry)
            if self._needs_new_stems(entry, citation, upos, forms[0]):
                self._restem(entry, self.new_entry(citation, upos, compared=entry.head.takes_all_infixes))
            entry.parts = [remarked_part(part, forms, entry.lemma) for part in entry.parts]
            entry.parts = [_ordinary_if_cited(part, forms) for part in entry.parts]
            entry.lemma = with_short_vowels(remarked(entry.lemma, forms[0]), forms[0])
        if entry.is_name != entry.corpus_lemma[0].isupper():
            entry.corpus_lemma = headword(entry.lemma)
        entry.upos = upos
        entry.citation = citation
        for note in notes:
            if note.startswith(_LEMMA):
                entry.corpus_lemma = note.removeprefix(_LEMMA)
            elif note != _ONLY_PRINTED:
                self._apply(entry, note)

    def _needs_new_stems(self, entry: Entry, citation: str, upos: str, lemma: str) -> bool:
        if upos != entry.upos or headword(lemma) != headword(entry.lemma):
            return True
        return upos in _INFLECTED and unmarked(citation) != unmarked(entry.citation)

    def _restem(self, entry: Entry, fresh: Entry) -> None:
        """Put the stems of a fresh entry first. They inherit what the old ones knew beyond a citation."""
        old_parts = {self._key(part): part for part in reversed(entry.parts)}
        parts = [self._inherit(part, old_parts.get(self._key(part)), entry) for part in fresh.parts]
        taken = {self._key(part) for part in parts}
        if fresh.broad_upos == entry.broad_upos and fresh.is_name == entry.is_name:
            left = [part for part in entry.parts if self._key(part) not in taken]
            parts += [_demoted(part, fresh) for part in left]
        else:
            entry.tag = fresh.tag
        entry.parts = parts
        entry.gender = fresh.gender
        entry.lemma = _like(_like(fresh.lemma, entry.head.marked), entry.lemma)

    def _key(self, part: Part) -> tuple[str, str, bool]:
        """As `Likeness.part_key`, but two spellings of a prefix are two stems."""
        stem = fold(part.marked)
        if part.codles in classes.WITH_I_IN_ENDING:
            stem += endings().i_of_stem
        _, inflection = self._likeness.part_key(part)
        return stem, inflection, part.plural_only

    def _inherit(self, part: Part, old: Part | None, entry: Entry) -> Part:
        part = part.with_cited_forms(lambda form: _like(form, entry.lemma))
        if old is None:
            if entry.head.codles in _TRANSITIVE:
                part = part._replace(codles=classes.INTRANSITIVE.get(part.codles, part.codles))
            elif classes.is_ordinary_adjective(part.codles) and entry.head.takes_all_infixes:
                part = part._replace(smv=entry.head.smv)
            return part._replace(marked=_like(part.marked, entry.lemma))
        if _keeps_class(old, part):
            part = part._replace(codles=old.codles, smv=old.smv)
        if old.marked.isascii() and fold(old.marked) == fold(part.marked):
            part = part._replace(marked=_like(part.marked, entry.lemma))
        elif fold(old.marked) == fold(part.marked) or _keeps_class(old, part):
            part = part._replace(marked=remarked(old.marked, part.marked))
        return part.with_forms_of(old) if part.cited else part

    def _apply(self, entry: Entry, note: str) -> None:
        if note in _NOTES:
            entry.parts = reclassed(entry.parts, _NOTES[note])
        elif note == _COMPARED:
            _compare(entry)
        elif note in self._models.classes:
            entry.parts[0] = entry.head._replace(codles=note)
        else:
            raise ValueError(
                f"the note {note!r} is neither a class nor one of {', '.join([*_NOTES, _COMPARED])}"
            )


def _ordinary_if_cited(part: Part, forms: list[str]) -> Part:
    """Each of a citation's alternatives is in ordinary use: petīvī/petiī."""
    cited_endings = {
        classes.PERFECT: endings().perfect,
        classes.SUPINE: endings().supine,
        classes.PERFECT_PARTICIPLE: endings().supine,
    }
    ending = cited_endings.get(part.codles)
    if ending and fold(part.marked) + ending in map(fold, forms):
        return part._replace(rare=False)
    return part


def _compare(entry: Entry) -> None:
    """An adjective in -er has a row for its superlative. The rest of comparison is made by infixes."""
    entry.parts[0] = entry.head._replace(smv=classes.Infixes.ALL)
    for index, part in enumerate(entry.parts):
        if part.codles == classes.SUPERLATIVE:
            entry.parts[index] = part._replace(rare=False)
            return


def _like(printed: str, old_lemma: str) -> str:
    """A new stem with the marks of the old lemma, where it has the same capital."""
    return with_marks_of(printed, old_lemma) if printed[0].isupper() == old_lemma[0].isupper() else printed


def _keeps_class(old: Part, new: Part) -> bool:
    """Whether a dictionary's class, which may be finer than a citation's, still fits the stem."""
    if classes.is_neuter(old.codles) != classes.is_neuter(new.codles) or old.rare:
        return False
    if classes.is_impersonal(old.codles) != classes.is_impersonal(new.codles):
        return False
    return not classes.is_semideponent(new.codles) and bool(old.cited) == bool(new.cited)


def _demoted(part: Part, fresh: Entry) -> Part:
    """A stem that the citation lacks is rare, unless it is of a kind that citations never show."""
    never_cited = part.is_whole_form or (part.codles in classes.DEGREES and not fresh.has_class(part.codles))
    return part if never_cited else part._replace(rare=True)
