"""Lemlat 3's XML, which is indented with tabs."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from lemlat.base.escaping import xml_text
from lemlat.db.lemlat3_queries import Rule
from lemlat.formats.lemlat3.common import (
    REMEMBERED_LEMMAS,
    Rules,
    RulesOf,
    Segmentation,
    has_single_lemma,
    is_dictionary_lemma,
    loose_particle,
    segmentation,
)
from lemlat.morphology.engine import ADDITIONAL, Analysis, Lemma

START = '<?xml version="1.0" encoding="ISO-8859-1"?>\n<LEMLAT>\n'
END = "</LEMLAT>\n"


def word_element(word: str, folded: str, analyses: Sequence[Analysis], rules_of: RulesOf) -> str:
    # Lemlat spells these two names so.
    lines = [
        "\t<Analyses>\n",
        f"\t\t<input_worform>{_escaped(word)}</input_worform>\n",
        f"\t\t<analysed_worform>{_escaped(folded)}</analysed_worform>\n",
    ]
    for analysis in analyses:
        lines += _analysis(analysis, rules_of)
    lines.append("\t</Analyses>\n")
    return "".join(lines)


def _analysis(analysis: Analysis, rules_of: RulesOf) -> Iterator[str]:
    yield "\t\t<Analysis>\n"
    if analysis.enclitic:
        yield f"\t\t\t<enc>{_escaped(analysis.enclitic)}</enc>\n"
    if particle := loose_particle(analysis):
        yield f"\t\t\t<part>{_escaped(particle)}</part>\n"

    yield "\t\t\t<segmentation>\n"
    for name, segment in zip(Segmentation._fields, segmentation(analysis), strict=True):
        if segment:
            yield f"\t\t\t\t<{name}>{_escaped(segment)}</{name}>\n"
    yield "\t\t\t</segmentation>\n"

    yield "\t\t\t<morphological_analyses>\n"
    for pattern in analysis.patterns:
        yield _features(pattern.code)
    yield "\t\t\t</morphological_analyses>\n"

    yield "\t\t\t<Lemmas>\n"
    single = has_single_lemma(analysis.lemmas)
    for lemma in analysis.lemmas:
        shown_type = "" if single and lemma.type != ADDITIONAL else lemma.type
        if is_dictionary_lemma(lemma, single):
            yield _dictionary_lemma(lemma, shown_type, rules_of(lemma))
        else:
            yield f"\t\t\t\t<Lemma{_lemma_attributes(lemma, shown_type)}/>\n"
    yield "\t\t\t</Lemmas>\n"
    yield "\t\t</Analysis>\n"


@lru_cache(REMEMBERED_LEMMAS)
def _features(code: str) -> str:
    return f"\t\t\t\t<morphological_feats>{_escaped(code)}</morphological_feats>\n"


@lru_cache(REMEMBERED_LEMMAS)
def _dictionary_lemma(lemma: Lemma, shown_type: str, rules: Rules) -> str:
    """A lemma with its derivation."""
    if not rules:
        is_derived = "UNDEFINED" if rules is None else "false"
        return f"\t\t\t\t<Lemma{_lemma_attributes(lemma, shown_type, is_derived)}/>\n"
    elements = "".join(_rule(rule) for rule in rules)
    return f"\t\t\t\t<Lemma{_lemma_attributes(lemma, shown_type, 'true')}>\n{elements}\t\t\t\t</Lemma>\n"


def _rule(rule: Rule) -> str:
    attributes = _attributes(id=rule.id, type=rule.type, category=rule.category)
    if rule.affix:
        attributes += _attributes(affix=rule.affix)
    bases = "".join(f"\t\t\t\t\t\t<Lemma{_lemma_attributes(base, base.type)}/>\n" for base in rule.bases)
    return f"\t\t\t\t\t<Rule{attributes}>\n{bases}\t\t\t\t\t</Rule>\n"


@lru_cache(REMEMBERED_LEMMAS)
def _lemma_attributes(lemma: Lemma, shown_type: str, is_derived: str = "") -> str:
    optional = ""
    if shown_type:
        optional += _attributes(type=shown_type)
    if is_derived:
        optional += _attributes(is_derived=is_derived)
    return optional + _attributes(
        lemma=lemma.lemma, codmorf=lemma.codmorf, codlem=lemma.codlem, gen=lemma.gen, n_id=lemma.n_id
    )


def _attributes(**values: str) -> str:
    return "".join([f' {name}="{_escaped(value)}"' for name, value in values.items()])


def _escaped(text: str) -> str:
    """Escaped, and in ASCII, so that the declared encoding is true."""
    if text.isascii() and text.isalnum():
        return text
    escaped = xml_text(text).replace("'", "&apos;")
    return escaped.encode("ascii", "xmlcharrefreplace").decode()
