"""Finds the first rule of citations.tsv that a citation fits."""

from lemlat.morphology.spelling import fold, unmarked
from lemlat.sources.citations import rules
from lemlat.sources.citations.citation import Citation
from lemlat.sources.citations.interpretation import EXAMPLES, GENDER_NAMES, Interpretation
from lemlat.sources.citations.nominals import as_nominal
from lemlat.sources.citations.rules import Rule
from lemlat.sources.citations.verbs import as_verb


def interpret(citation: Citation) -> Interpretation:
    """The kind of word and its stems. Raises ValueError, with the reason and the cure, if no rule fits."""
    if citation.is_lemma_alone:
        raise ValueError(f"a lemma alone is not enough: write it {EXAMPLES}")
    lemma = fold(citation.lemma)
    for rule in rules.citation_rules():
        if (
            lemma.endswith(rule.lemma_ending)
            and _labels_agree(rule, citation)
            and _says_enough(rule, citation)
        ):
            interpretation = as_verb(rule, citation) if rule.pos == "verb" else as_nominal(rule, citation)
            if interpretation:
                return interpretation
    raise ValueError(_why_nothing_fits(citation))


def _labels_agree(rule: Rule, citation: Citation) -> bool:
    """Whether the rule has the part of speech, class and gender, as far as the citation gives them."""
    if citation.pos and citation.pos != rule.pos:
        return False
    if citation.classes and rule.inflection_class not in citation.classes:
        return False
    if citation.genders and citation.pos in ("", "noun"):
        return citation.genders[0] in rule.genders
    return True


def _says_enough(rule: Rule, citation: Citation) -> bool:
    """Whether the citation gives as much as the rule needs before it may apply."""
    if rule.needs_label and not citation.pos:
        return False
    if citation.forms:
        return bool(rule.second_ending)
    if rule.pos == "adjective" and rule.needs and not citation.pos:
        return False
    # A number may mean a declension or a conjugation. After a name it is the declension.
    if rule.pos == "verb" and citation.is_name and len(citation.classes) > 1:
        return False
    if rule.is_invariable:
        return bool(citation.classes) or rule.needs_label
    if rule.pos == "noun" and citation.plural:
        return rule.is_plural
    if rule.needs_forms_or_class:
        return bool(citation.classes) or citation.pos == "adjective"
    return not rule.needs_forms


def _why_nothing_fits(citation: Citation) -> str:
    if citation.forms or not citation.classes:
        return f"its forms and labels fit no declension or conjugation: write it {EXAMPLES}"
    gender = GENDER_NAMES.get(citation.genders)
    lemma = f"{gender} lemma" if gender else "lemma"
    return f"no {lemma} of that class ends as {unmarked(citation.lemma)} does: check the class and gender"
