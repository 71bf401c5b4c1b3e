"""Brings the quantities of an entry's stems into line with its citation, which marks only long vowels."""

from unicodedata import normalize

from lemlat.base import diphthongs
from lemlat.morphology.rows import is_verb_class
from lemlat.morphology.spelling import BREVE, MACRON, fold, letters, shared_start, unmarked
from lemlat.sources import classes
from lemlat.sources.entries import Part
from lemlat.sources.letter_patterns import letter_patterns
from lemlat.sources.named_endings import endings
from lemlat.sources.stem_rules import without_last


def remarked(marked: str, printed: str) -> str:
    """A marked stem or word, with the long vowels of a printed word as far as the two are spelt alike."""
    ours, theirs = letters(marked), letters(printed)
    for place in range(shared_start(marked, printed)):
        is_long = MACRON in theirs[place]
        was_long = MACRON in ours[place]
        may_be_either = was_long and BREVE in ours[place]
        if is_long == was_long or may_be_either:
            continue
        if not is_long and (diphthong := _diphthong_at(theirs, place)):
            for half in diphthong:
                ours[half : half + 1] = map(unmarked, ours[half : half + 1])
        else:
            ours[place] = unmarked(ours[place]) + (MACRON if is_long else BREVE)
    return normalize("NFC", "".join(ours))


def with_short_vowels(marked: str, printed: str) -> str:
    """A marked stem or word, in which the vowels that a checked word leaves unmarked are short."""
    ours = letters(marked)
    # The printed word supplies what follows a stem.
    shared = shared_start(marked, printed)
    whole = ours[:shared] + letters(printed)[shared:]
    plain = "".join(letter.lower() if len(letter) == 1 else "." for letter in whole)
    for vowel in letter_patterns().open_vowel.finditer(plain):
        if vowel.start() < shared:
            ours[vowel.start()] += BREVE
    return letter_patterns().initial_consonantal_i.sub("j", normalize("NFC", "".join(ours)))


def _diphthong_at(printed: list[str], place: int) -> range:
    """The places of the diphthong that a letter is half of, if it is."""
    for start in (place - 1, place):
        if start >= 0 and "".join(printed[start : start + 2]).lower() in diphthongs.usual():
            return range(start, start + 2)
    return range(0)


def with_marks_of(printed: str, marked: str) -> str:
    """A printed word with the breves and the consonantal j of a marked one that starts alike."""
    shared = shared_start(printed, marked)
    joined = "".join(letters(marked)[:shared] + letters(printed)[shared:])
    return remarked(joined, printed)


def remarked_part(part: Part, forms: list[str], old_lemma: str) -> Part:
    """`forms` are the whole words of a citation, the lemma first."""
    if part.is_whole_form:
        return part
    lemma, *others = forms
    part = part.with_cited_forms(lambda form: with_short_vowels(_as_lemma(form, lemma, old_lemma), lemma))
    shown = [stem for stem in _cited_stems(part, others) if fold(part.marked).startswith(fold(stem))]
    if shown:
        marked = remarked(part.marked, max(shown, key=len))
    elif _is_principal_part(part):
        marked = _with_corrections(part.marked, lemma, old_lemma)
    else:
        marked = _as_lemma(part.marked, lemma, old_lemma)
    if shown or fold(lemma).startswith(fold(marked)):
        marked = with_short_vowels(marked, max(shown, key=len, default=lemma))
    return part._replace(marked=marked)


def _is_principal_part(part: Part) -> bool:
    return part.codles in classes.PRINCIPAL_PARTS or classes.is_built_on_perfect(part.codles)


def _cited_stems(part: Part, forms: list[str]) -> list[str]:
    """The stems of this kind that a citation shows: vēn- for the perfect of veniō, and ped- for pēs."""
    if part.codles in classes.PERFECTS:
        cited = [endings().perfect, endings().impersonal_perfect]
    elif part.codles in classes.PRINCIPAL_PARTS:
        cited = [endings().supine, endings().participle]
    elif is_verb_class(part.codles):
        cited = []
    else:
        cited = endings().cited_with_stem.split()
    return [without_last(form, len(end)) for form in forms for end in cited if fold(form).endswith(end)]


def _as_lemma(marked: str, lemma: str, old_lemma: str) -> str:
    """A stem that the lemma starts with has its quantities. Another gets only the corrections."""
    if fold(lemma).startswith(fold(marked)):
        return remarked(marked, lemma)
    return _with_corrections(marked, lemma, old_lemma)


def _with_corrections(marked: str, lemma: str, old_lemma: str) -> str:
    """A stem with those vowels changed that were changed in the lemma."""
    ours, old, new = letters(marked), letters(old_lemma), letters(remarked(old_lemma, lemma))
    for place in range(shared_start(marked, old_lemma)):
        if old[place] != new[place]:
            ours[place] = new[place]
    return normalize("NFC", "".join(ours))
