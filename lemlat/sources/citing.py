"""The end of an entry's citation: a noun's gender, or a verb's perfect and supine."""

from lemlat.morphology.genders import genders_of
from lemlat.sources import classes
from lemlat.sources.entries import Part
from lemlat.sources.named_endings import endings
from lemlat.sources.verbs import VerbStems


def gender_label(noun: Part) -> str:
    """`f.`, or `m./f.`"""
    return "/".join(f"{gender}." for gender in genders_of(noun.gen))


def principal_parts(parts: list[Part], verbs: VerbStems) -> list[str]:
    """Those after the infinitive, as a dictionary prints them: `-āvī`, `-ātum`; `secūtus sum`."""
    present = parts[0]
    if present.is_regular_verb:
        perfect = "-" + verbs.regular_suffixes(present, classes.PERFECT)[0]
        supine = "-" + verbs.regular_suffixes(present, classes.SUPINE)[0]
    else:
        perfect = _usual_stem(parts, classes.PERFECT) or _usual_stem(parts, classes.IMPERSONAL_PERFECT)
        supine = _usual_stem(parts, classes.PERFECT_PARTICIPLE)

    if classes.is_deponent(present.codles):
        cited = [(supine, endings().deponent_perfect)]
    elif classes.is_impersonal(present.codles):
        cited = [(perfect, endings().impersonal_perfect)]
    else:
        cited = [(perfect, endings().printed_perfect), (supine, endings().supine)]
    return [stem + ending for stem, ending in cited if stem]


def _usual_stem(parts: list[Part], codles: str) -> str:
    return next((part.marked for part in parts if part.codles == codles and not part.rare), "")
