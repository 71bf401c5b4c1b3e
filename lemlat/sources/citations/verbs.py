"""Finds the conjugation and the principal parts in the citation of a verb."""

from lemlat.morphology.spelling import fold, shared_start, unmarked
from lemlat.sources import named_endings
from lemlat.sources.citations import rules
from lemlat.sources.citations.citation import Citation, PrintedForm
from lemlat.sources.citations.interpretation import EXAMPLES, Interpretation, word_without_stems
from lemlat.sources.citations.rules import Rule, shortened
from lemlat.sources.classes import FUTURE_PARTICIPLE, Group
from lemlat.sources.entries import Description, FurtherStem
from lemlat.sources.notation import Spelling

#: The kind of models.tsv for a verb that is active in the present and passive in the perfect.
SEMIDEPONENT = "semideponent"
_MAY_BE_SEMIDEPONENT = ("verb2", "verb3")
#: The kind of a verb that has no present stem: memini.
_ONLY_PERFECT = "perfect"


def as_verb(rule: Rule, citation: Citation) -> Interpretation | None:
    """None if the forms do not fit the rule. Raises ValueError for a principal part that cannot be read."""
    stem = shortened(citation.lemma, len(rule.lemma_ending))
    if not stem or not rule.when.search(fold(citation.lemma)):
        return None
    principal_parts = _principal_parts(rule, citation, stem)
    if principal_parts is None:
        return None
    word = word_without_stems(rule, citation)
    for usual, *alternatives in principal_parts:
        _add_principal_part(word, stem, usual, rare=False)
        for form in alternatives:
            _add_principal_part(word, stem, form, rare=True)
    if rule.is_deponent and word.perfects:
        return None
    if not principal_parts:
        return Interpretation(word, _assumptions(rule))
    perfect_is_passive = any(
        form.ends_with(named_endings.endings().participle) for form in principal_parts[0]
    )
    if perfect_is_passive and word.supines and not rule.is_deponent and rule.kind in _MAY_BE_SEMIDEPONENT:
        word.kind = SEMIDEPONENT
    return Interpretation(word, [])


def _principal_parts(rule: Rule, citation: Citation, stem: str) -> list[list[PrintedForm]] | None:
    """The forms other than the second person and the infinitive. None if nothing shows the conjugation."""
    forms = list(citation.forms)

    def has_ending(place: int, ending: str) -> bool:
        return bool(forms) and forms[place][0].stands_for(stem, ending)

    if has_ending(0, rule.third_ending) and (len(forms) > 1 or citation.classes):
        del forms[0]
    # The infinitive comes first, or in some countries last.
    for place in (0, -1):
        if has_ending(place, rule.second_ending):
            del forms[place]
            return forms
    return forms if citation.classes else None


def _assumptions(rule: Rule) -> list[str]:
    """What is assumed of a verb that is cited without its principal parts."""
    if rule.inflection_class in Group.WITH_REGULAR_STEMS:
        return ["no principal parts are given, so they are taken as regular"]
    if rule.kind == _ONLY_PERFECT:
        return []
    return ["no principal parts are given, so it has only the forms of the present stem"]


def _add_principal_part(word: Description, present_stem: str, form: PrintedForm, *, rare: bool) -> None:
    endings = named_endings.endings()
    whole = _written_out(form, present_stem)
    if fold(whole).endswith(endings.perfect):
        word.perfects.append(Spelling(shortened(whole, len(endings.perfect)), rare))
        return
    for ending in (endings.supine, endings.participle):
        if fold(whole).endswith(ending):
            stem = shortened(whole, len(ending))
            if fold(stem).endswith(tuple(endings.future_stems.split())):
                word.more.append(FurtherStem(Spelling(stem, rare), FUTURE_PARTICIPLE))
            else:
                word.supines.append(Spelling(stem, rare))
            return
    raise ValueError(f"{unmarked(form.text)} is neither a perfect nor a supine: write it {EXAMPLES}")


def _written_out(form: PrintedForm, present_stem: str) -> str:
    """The whole of a principal part. An impersonal verb's perfect is put in the first person."""
    endings = named_endings.endings()
    text = form.text
    if form.ends_with(endings.impersonal_perfect):
        text = shortened(text, len(endings.impersonal_perfect) - len(endings.perfect))
    starts_as_the_stem = shared_start(present_stem, text) >= min(2, len(fold(present_stem)))
    if not form.has_hyphen and starts_as_the_stem and len(fold(text)) > 2:
        return text
    if whole := rules.written_out(present_stem, text, "verb", form.has_hyphen):
        return whole
    if form.has_hyphen:
        raise ValueError(f"cannot tell how -{unmarked(form.text)} joins the stem: write that form in full")
    return text
