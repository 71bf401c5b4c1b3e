"""Makes the rows of lemmas_wfr: a lemma's checked base, or else the likeliest that a rule leads from."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from operator import attrgetter, itemgetter
from typing import Any

from lemlat.morphology.tags import Tag
from lemlat.sources.formation import checked, rules
from lemlat.sources.formation.certainty import is_sure
from lemlat.sources.formation.checked import Formation
from lemlat.sources.formation.lexemes import Lexemes, Row
from lemlat.sources.formation.matching import Link, Matcher

#: Lemlat's categories call every word that has no inflection I, for invariable.
_INFLECTED = frozenset("NVAP")


def infer(
    lemmario: Sequence[Row], lessario: Iterable[Row], successors: Iterable[Row] = ()
) -> list[dict[str, Any]]:
    """The rows of lemmas_wfr for those of a lexicon. No word is its own ancestor, even in spelling."""
    settled = checked.formations(lemmario, {row["n_id"]: row["successor"] for row in successors})
    rows = [row for formation in settled for row in _rows(formation, doubtful=False)]
    entries = {entry["id_lemma"]: entry for entry in lemmario}
    for link, rivals in best_links(Lexemes(lemmario, lessario), settled):
        bases = tuple(entries[base.id_lemma] for base in link.bases)
        formation = Formation(entries[link.word.id_lemma], link.rule.kind, link.affix, bases)
        rows += _rows(formation, doubtful=not is_sure(link, rivals))
    return sorted(rows, key=itemgetter("o_id_lemma"))


def best_links(lexemes: Lexemes, settled: Sequence[Formation]) -> Iterator[tuple[Link, list[Link]]]:
    """The cheapest account of each word that is not settled, with its other accounts.

    The cheapest links are made first, and none that closes a circle.
    """
    linked = {formation.word["id_lemma"] for formation in settled}
    bases_by_lemma: dict[str, list[str]] = {}
    for word, _, _, known_bases in settled:
        bases_by_lemma.setdefault(word["lemma"], []).extend(base["lemma"] for base in known_bases)
    matcher = Matcher(lexemes)
    accounts = {word: matcher.links(word) for word in lexemes.all if word.id_lemma not in linked}
    candidates = [link for links in accounts.values() for link in links]
    for link in sorted(candidates, key=attrgetter("cost")):
        if link.word.id_lemma in linked:
            continue
        bases = [base.lemma for base in link.bases]
        if not _lead_to(bases, link.word.lemma, bases_by_lemma):
            linked.add(link.word.id_lemma)
            bases_by_lemma.setdefault(link.word.lemma, []).extend(bases)
            yield link, [rival for rival in accounts[link.word] if rival is not link]


def _lead_to(lemmas: Sequence[str], goal: str, bases_by_lemma: Mapping[str, Sequence[str]]) -> bool:
    """Whether a lemma is among some others or their ancestors. Checked links may run in a circle."""
    waiting = list(lemmas)
    seen = set()
    while waiting:
        lemma = waiting.pop()
        if lemma == goal:
            return True
        if lemma not in seen:
            seen.add(lemma)
            waiting += bases_by_lemma.get(lemma, ())
    return False


def _rows(formation: Formation, *, doubtful: bool) -> Iterator[dict[str, Any]]:
    """One for each base."""
    category = _category(formation)
    rule_name = category
    if formation.affix:
        rule_name += f":{formation.affix}-" if formation.kind == "prefix" else f":{formation.affix}"
    for position, base in enumerate(formation.bases, 1):
        yield {
            "wfr_key": rule_name,
            "o_id_lemma": formation.word["id_lemma"],
            "i_id_lemma": base["id_lemma"],
            "i_ord": position,
            "category": category,
            "type": rules.TYPES[formation.kind],
            "affix": formation.affix or None,
            "inferred": True,
            "doubtful": doubtful,
        }


def _category(formation: Formation) -> str:
    """Lemlat's name for the parts of speech of a link: V-To-N for a derivative, N+V=A for a compound."""
    bases = "+".join(_category_letter(base) for base in formation.bases)
    arrow = "=" if len(formation.bases) > 1 else "-To-"
    return bases + arrow + _category_letter(formation.word)


def _category_letter(entry: Row) -> str:
    pos = Tag.of(entry["codmorf"]).pos
    return pos if pos in _INFLECTED else rules.ADVERB
