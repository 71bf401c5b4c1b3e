"""Completes own rows of lessario that a plain INSERT made, with a stem but no row of tab_le.

The nominative of rex or bloggator is not the stem plus an ending. Such a row gets its cited form as the
nominative and vocative, just as if tab_le had it.
"""

from collections.abc import Iterable
from typing import NamedTuple

from lemlat.base import seed
from lemlat.morphology import tags
from lemlat.morphology.grammar import LISTED, Grammar, citation_rules
from lemlat.morphology.rows import CitationForm, Stem
from lemlat.morphology.spelling import fold

_THIRD_DECLENSION, _THIRD_ADJECTIVE = "C", "N3A"
_CASE, _GENDER, _NUMBER, _DEGREE = (
    place - tags.MOOD for place in (tags.CASE, tags.GENDER, tags.NUMBER, tags.DEGREE)
)


class BareStems(NamedTuple):
    #: By pr_key, the rows as the engine is to see them.
    stems: dict[int, Stem]
    forms: list[CitationForm]


def complete(rows: Iterable[Stem], grammar: Grammar, imported: bool) -> BareStems:
    """Adds the codes of the new forms to the grammar."""
    found = BareStems({}, [])
    citing = _with_our_lemma_endings(grammar) if imported else grammar
    for stem in rows:
        if stem.codles in LISTED or stem.codles not in grammar.classes:
            continue
        les = stem.les.capitalize() if stem.les.isupper() else stem.les
        lemma = les + stem.lem[1:] if stem.lem.startswith(("-", "=")) else stem.lem
        lemma = lemma or _cited(citing, les, stem.codles)
        is_noun = grammar.classes[stem.codles].codmorf[tags.POS] == "N"
        stem = stem._replace(les=les, lem=lemma, type=stem.type or "p" * (is_noun and les[0].isupper()))
        if patterns := _nominatives(grammar, stem):
            stem = stem._replace(codle=" ".join(patterns))
            grammar.citation_codes[stem.codle] = patterns
            found.forms.append(CitationForm(fold(lemma), lemma, stem.codle, None, "", stem))
        found.stems[stem.pr_key] = stem
    return found


def _cited(grammar: Grammar, les: str, codles: str) -> str:
    """The citation form, with the v, j and capitals that the stem has."""
    key = fold(les)
    cited = grammar.cite(key, codles)
    kept = next(size for size in range(len(key), -1, -1) if cited.startswith(key[:size]))
    return les[:kept] + cited[kept:]


def _with_our_lemma_endings(grammar: Grammar) -> Grammar:
    """Lemlat relies on `lem` to cite deponents and most of the third declension, and a bare row has none."""
    theirs = {codles for codles, _, _ in grammar.rows.lemma_endings}
    ours = [
        (row["codles"], old, new)
        for row in seed.table("grammar/classes.tsv")
        if row["codles"] not in theirs
        or row["tag"][tags.CATEGORY] == _THIRD_DECLENSION
        or row["codlem"] == _THIRD_ADJECTIVE
        or row["codles"] == "n6r"
        for old, new in citation_rules(row["cite"])
    ]
    replaced = {codles for codles, _, _ in ours}
    kept = [row for row in grammar.rows.lemma_endings if row[0] not in replaced]
    return Grammar(grammar.rows._replace(lemma_endings=[*ours, *kept], endings=[], infixes=[]))


def _nominatives(grammar: Grammar, stem: Stem) -> tuple[str, ...]:
    """The patterns that the lemma stands for; none if the class's own endings make it."""
    codmorf, lemma = grammar.classes[stem.codles].codmorf, fold(stem.lem)
    if codmorf[tags.POS] not in "NA" or stem.pt == "x":
        return ()
    singular = [
        (text, pattern.code)
        for text in grammar.endings(stem.codles)
        for tail in grammar.tails(text, stem[:5])
        if not tail.infixes
        for pattern in tail.patterns
        if pattern.code[_NUMBER] == "s"
    ]
    if not singular or any(stem.les_key + text == lemma for text, code in singular if code[_CASE] == "n"):
        return ()
    genders = sorted({code[_GENDER] for _, code in singular})
    # An adjective of three endings, pulcher or acer, has the other two from its stem.
    if codmorf[tags.POS] == "A" and stem.codles.endswith(("n6", "n6r", "n72")):
        genders = ["m"]
    degree = singular[0][1][_DEGREE]
    return tuple(f"--{case}{one}s-{degree}" for one in genders for case in ("nva" if one == "n" else "nv"))
