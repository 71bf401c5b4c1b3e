"""Finds the stems and the gender in the citation of a noun, an adjective or an invariable word."""

from lemlat.morphology.spelling import fold, shared_start, unmarked
from lemlat.sources import named_endings
from lemlat.sources.citations import rules
from lemlat.sources.citations.citation import Citation, PrintedForm, with_capital
from lemlat.sources.citations.interpretation import GENDER_NAMES, Interpretation, word_without_stems
from lemlat.sources.citations.rules import Rule, shortened


def as_nominal(rule: Rule, citation: Citation) -> Interpretation | None:
    """None if the forms do not fit the rule. Raises ValueError if they leave the part of speech open."""
    genders = ""
    if rule.pos == "noun":
        genders = citation.genders or rule.usual_gender
    if rule.genders == "n" and not genders:
        return None
    stems = _stems(rule, citation, genders)
    if not stems or not _meets_condition(rule, citation, stems[0]):
        return None
    if not _third_form_fits(rule, citation, stems[0]):
        return None
    if rule.pos == "noun" and not (genders or citation.classes or citation.is_name):
        raise ValueError("it does not say what the word is: add a gender (m., f. or n.) or adj.")
    word = word_without_stems(rule, citation, genders)
    # The models take the stem from the lemma, except in the third declension.
    if rule.has_own_stem or rule.second_ending == named_endings.endings().third_genitive:
        word.stems = stems
    return Interpretation(word, _assumptions(rule, citation, genders, stems[0]))


def _meets_condition(rule: Rule, citation: Citation, stem: str) -> bool:
    lemma = fold(citation.lemma)
    if citation.is_name:
        lemma = with_capital(lemma)
    return rule.when.search(f"{lemma} {fold(stem)}") is not None


def _third_form_fits(rule: Rule, citation: Citation, stem: str) -> bool:
    match citation.forms:
        case [] | [_]:
            return not (rule.needs_forms and rule.third_ending)
        case [_, [third, *_]]:
            return third.stands_for(stem, rule.third_ending)
        case _:
            return False


def _assumptions(rule: Rule, citation: Citation, genders: str, stem: str) -> list[str]:
    notes = []
    if rule.pos == "noun" and not citation.genders and not rule.is_invariable:
        notes.append(f"no gender is given, so it is taken as {GENDER_NAMES[genders or 'mf']}")
    may_be_a_noun = rule.has_own_stem and not (rule.third_ending or citation.pos or citation.classes)
    if not citation.forms and not citation.classes and rule.second_ending:
        notes.append("its declension is a guess: give the genitive if that is wrong")
    elif not citation.forms and rule.has_own_stem:
        notes.append(f"its stem is a guess ({unmarked(stem)}-): give the genitive if that is wrong")
    elif rule.pos == "adjective" and may_be_a_noun:
        notes.append("it is taken as an adjective: give a gender if it is a noun")
    return notes


def _stems(rule: Rule, citation: Citation, genders: str) -> list[str]:
    """The stems that the second form and its alternatives show; none if it does not fit the rule."""
    second_forms = citation.forms[0] if citation.forms else []
    if not rule.has_own_stem:
        stem = shortened(citation.lemma, len(rule.lemma_ending))
        fits = not second_forms or second_forms[0].stands_for(stem, rule.second_ending)
        return [stem] if stem and fits else []
    guess = rules.guessed_stem(citation.lemma, rule.inflection_class, genders)
    if not second_forms:
        return [guess] if guess else []
    if not second_forms[0].ends_with(rule.second_ending):
        return []
    stems = [
        _stem_of(form, citation.lemma, rule.second_ending, guess)
        for form in second_forms
        if form.ends_with(rule.second_ending)
    ]
    return [stem for stem in dict.fromkeys(stems) if stem]


def _stem_of(form: PrintedForm, lemma: str, ending: str, guess: str | None) -> str | None:
    """The stem of a second form, which may be cut short. `guess` is what the lemma alone suggests."""
    printed_stem = shortened(form.text, len(ending))
    if _is_written_out(form, lemma):
        return with_capital(printed_stem) if lemma[0].isupper() else printed_stem.lower()
    if guess and form.stands_for(guess, ending):
        # The printed letters take the place of the guessed ones, since they may have quantities.
        return shortened(guess, len(fold(printed_stem))) + printed_stem
    if not printed_stem:
        return None
    whole = rules.written_out(lemma, form.text, "genitive", form.has_hyphen)
    return shortened(whole, len(ending)) if whole else None


def _is_written_out(form: PrintedForm, lemma: str) -> bool:
    """Whether a form is whole: regis is, but not the oris of `orator, oris`."""
    shared = shared_start(lemma, form.text)
    if form.has_hyphen or not shared:
        return False
    lemma_length = len(fold(lemma))
    differs_only_at_the_end = shared >= max(lemma_length - 2, 2)
    return form.text[0].isupper() or len(fold(form.text)) > lemma_length or differs_only_at_the_end
