"""Completes own rows of lessario that a plain INSERT made, with a stem but no row of tab_le.

The nominative of rex or bloggator is not the stem plus an ending. Such a row gets its cited form as the
nominative and vocative, just as if tab_le had it.
"""

from collections.abc import Iterable
from typing import NamedTuple

from lemlat.base import seed
from lemlat.morphology.codes import Case, Category, Gender, Number, Pos, Type
from lemlat.morphology.grammar import Grammar, citation_rules
from lemlat.morphology.rows import CitationForm, LemmaEnding, Stem
from lemlat.morphology.spelling import fold, shared_start
from lemlat.morphology.tags import Tag

#: The codlem of the adjectives of the third declension.
_THIRD_DECLENSION_ADJECTIVE = "N3A"
#: The class of pulcher.
_ADJECTIVE_IN_ER = "n6r"
#: The classes of bonus, pulcher and acer. A copy of a class has a prefix before its name.
_ADJECTIVES_OF_THREE_ENDINGS = ("n6", _ADJECTIVE_IN_ER, "n72")


class BareStems(NamedTuple):
    #: By pr_key, the rows as the engine is to see them.
    stems: dict[int, Stem]
    forms: list[CitationForm]


class _SingularForm(NamedTuple):
    text: str
    tag: Tag


def complete(rows: Iterable[Stem], grammar: Grammar, *, imported: bool) -> BareStems:
    """The rows with their lemmas, and their nominatives. The codes of those are added to the grammar."""
    completed = BareStems(stems={}, forms=[])
    citing = _with_our_lemma_endings(grammar) if imported else grammar
    for row in rows:
        if row.is_listed or row.codles not in grammar.classes:
            continue
        stem = _with_lemma(row, citing)
        if patterns := _patterns_of_lemma(stem, grammar):
            stem = stem._replace(codle=" ".join(patterns))
            grammar.tails.citation_patterns[stem.codle] = patterns
            form = CitationForm(fold(stem.lem), stem.lem, stem.codle, marked=None, usage="", stem=stem)
            completed.forms.append(form)
        completed.stems[stem.pr_key] = stem
    return completed


def _with_lemma(stem: Stem, grammar: Grammar) -> Stem:
    """The row with its whole lemma in `lem`. A noun with a capital becomes a proper one."""
    les = stem.les.capitalize() if stem.les.isupper() else stem.les
    lemma = stem.stated_lemma(les) or _cited(les, stem.codles, grammar)
    is_noun = grammar.classes[stem.codles].tag.pos == Pos.NOUN
    if is_noun and les[:1].isupper() and not stem.type:
        stem = stem._replace(type=Type.PROPER)
    return stem._replace(les=les, lem=lemma)


def _cited(les: str, codles: str, grammar: Grammar) -> str:
    """The citation form, with the v, j and capitals that the stem has."""
    cited = grammar.cite(fold(les), codles)
    kept = shared_start(les, cited)
    return les[:kept] + cited[kept:]


def _with_our_lemma_endings(grammar: Grammar) -> Grammar:
    """A grammar for citing only.

    Lemlat relies on `lem` to cite deponents and most of the third declension, and a bare row has none.
    """
    cited_by_lemlat = {row.codles for row in grammar.rows.lemma_endings}
    ours = []
    for row in seed.table("grammar/classes.tsv"):
        if row["codles"] not in cited_by_lemlat or _stem_changes_in_lemma(row):
            ours += [LemmaEnding(row["codles"], old, new) for old, new in citation_rules(row["cite"])]
    replaced = {row.codles for row in ours}
    kept = [row for row in grammar.rows.lemma_endings if row.codles not in replaced]
    return Grammar(grammar.rows._replace(lemma_endings=[*ours, *kept], endings=[], infixes=[]))


def _stem_changes_in_lemma(inflection_class: seed.Row) -> bool:
    return (
        Tag.of(inflection_class["tag"]).category == Category.THIRD_DECLENSION
        or inflection_class["codlem"] == _THIRD_DECLENSION_ADJECTIVE
        or inflection_class["codles"] == _ADJECTIVE_IN_ER
    )


def _patterns_of_lemma(stem: Stem, grammar: Grammar) -> tuple[str, ...]:
    """The patterns that the lemma stands for; none if the class's own endings make it."""
    pos = grammar.classes[stem.codles].tag.pos
    if pos not in (Pos.NOUN, Pos.ADJECTIVE) or stem.plural_only:
        return ()
    singular = _singular_forms(stem, grammar)
    nominatives = {form.text for form in singular if form.tag.case == Case.NOMINATIVE}
    if not singular or fold(stem.lem) in nominatives:
        return ()
    if pos == Pos.ADJECTIVE and stem.codles.endswith(_ADJECTIVES_OF_THREE_ENDINGS):
        # It has the other two genders from its stem.
        genders = [Gender.MASCULINE]
    else:
        genders = sorted({form.tag.gender for form in singular})
    patterns = []
    for gender in genders:
        cases = [Case.NOMINATIVE, Case.VOCATIVE]
        if gender == Gender.NEUTER:
            cases.append(Case.ACCUSATIVE)
        tag = Tag(gender=gender, number=Number.SINGULAR, degree=singular[0].tag.degree)
        patterns += [tag._replace(case=case).pattern for case in cases]
    return tuple(patterns)


def _singular_forms(stem: Stem, grammar: Grammar) -> list[_SingularForm]:
    """Those that are the stem and an ending."""
    tails = grammar.tails.after(stem.shape)
    return [
        _SingularForm(stem.les_key + ending, pattern.tag)
        for ending in grammar.tails.endings(stem.codles)
        for tail in tails[ending]
        if not tail.infixes
        for pattern in tail.patterns
        if pattern.tag.number == Number.SINGULAR
    ]
