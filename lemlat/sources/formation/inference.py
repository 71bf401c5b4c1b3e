"""Infers the rows of lemmas_wfr: for each lemma, the likeliest base that a rule leads from."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from operator import attrgetter
from typing import Any

from lemlat.sources.formation import rules
from lemlat.sources.formation.lexemes import Lexeme, Lexemes, Row
from lemlat.sources.formation.matching import Link, Matcher


def infer(lemmario: Iterable[Row], lessario: Iterable[Row]) -> list[dict[str, Any]]:
    """The rows of lemmas_wfr for those of a lexicon. No word is its own ancestor, even in spelling."""
    links = sorted(best_links(Lexemes(lemmario, lessario)), key=attrgetter("word.id_lemma"))
    return [row for link in links for row in _rows(link)]


def best_links(lexemes: Lexemes) -> list[Link]:
    """The cheapest account of each word. The surest links are made first, and none that closes a circle."""
    matcher = Matcher(lexemes)
    candidates = [link for word in lexemes.all for link in matcher.links(word)]
    chosen: dict[Lexeme, Link] = {}
    bases_by_lemma: dict[str, list[str]] = {}
    for link in sorted(candidates, key=attrgetter("cost")):
        if link.word in chosen:
            continue
        bases = [base.lemma for base in link.bases]
        if not _lead_to(bases, link.word.lemma, bases_by_lemma):
            chosen[link.word] = link
            bases_by_lemma.setdefault(link.word.lemma, []).extend(bases)
    return list(chosen.values())


def _lead_to(lemmas: Sequence[str], goal: str, bases_by_lemma: Mapping[str, Sequence[str]]) -> bool:
    """Whether a lemma is among some others or their ancestors."""
    for lemma in lemmas:
        if lemma == goal or _lead_to(bases_by_lemma.get(lemma, ()), goal, bases_by_lemma):
            return True
    return False


def _rows(link: Link) -> Iterator[dict[str, Any]]:
    """One for each base."""
    category = _category(link)
    rule_name = category
    if link.affix:
        rule_name += f":{link.affix}-" if link.rule.kind == "prefix" else f":{link.affix}"
    for position, base in enumerate(link.bases, 1):
        yield {
            "wfr_key": rule_name,
            "o_id_lemma": link.word.id_lemma,
            "i_id_lemma": base.id_lemma,
            "i_ord": position,
            "category": category,
            "type": rules.TYPES[link.rule.kind],
            "affix": link.affix or None,
            "inferred": True,
        }


def _category(link: Link) -> str:
    """Lemlat's name for the parts of speech of a link: V-To-N for a derivative, N+V=A for a compound."""
    bases = "+".join(_category_letter(base) for base in link.bases)
    arrow = "=" if len(link.bases) > 1 else "-To-"
    return bases + arrow + _category_letter(link.word)


def _category_letter(lexeme: Lexeme) -> str:
    """That of its part of speech, except that an adverb is I, for invariable."""
    return rules.ADVERB if lexeme.word_class == rules.ADVERB else lexeme.pos
