"""Frequency lists."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from lemlat.corpus.model import Frequency, Text
from lemlat.db.corpus import search
from lemlat.db.corpus.conditions import Term
from lemlat.db.corpus.search import COUNTABLE, Count
from lemlat.db.session import Session
from lemlat.errors import InputError
from lemlat.morphology import features
from lemlat.text.conllu import parse_features

GROUPS = ("text", "work", "author")


def frequencies(
    db: Session, by: str, per: str | None, term: Term, texts: Mapping[int, Text], limit: int | None
) -> list[Frequency]:
    """The words of these texts that meet a term, commonest first in each group."""
    if per not in (None, *GROUPS):
        raise InputError(f"cannot count per {per!r}: use {', '.join(GROUPS)}")
    by = by.lower()
    counts = search.counts(db, by if by in COUNTABLE else "feats", term, texts.keys(), per_text=bool(per))
    if by not in COUNTABLE:
        counts = _by_feature(counts, by)
    counts = [count for count in counts if count.key]

    sizes: Counter[str] = Counter()
    for text in texts.values():
        sizes[_group(text, per)] += text.words
    groups: dict[str, Counter[str]] = defaultdict(Counter)
    for count in counts:
        group = "" if count.text_id is None else _group(texts[count.text_id], per)
        groups[group][count.key] += count.occurrences

    spellings = _usual_spellings(counts)
    lines = []
    for group in sorted(groups):
        for key, occurrences in _commonest_first(groups[group])[:limit]:
            rate = round(occurrences * 10_000 / max(sizes[group], 1), 2)
            lines.append(Frequency(group, spellings[key], occurrences, rate))
    return lines


def _by_feature(counts: Iterable[Count], name: str) -> list[Count]:
    """The counts of one feature's values, from those of whole FEATS columns."""
    found = [
        count._replace(key=value, spelling=value)
        for count in counts
        for feature, value in parse_features(count.key).items()
        if feature.lower() == name
    ]
    if not found and features.universal_name(name) is None:
        raise InputError(f"cannot count by {name!r}: use {', '.join([*COUNTABLE, *features.universal()])}")
    return found


def _group(text: Text, per: str | None) -> str:
    match per:
        case "text":
            return text.name
        case "author":
            return text.author
        case "work":
            return ", ".join(filter(None, (text.author, text.work or text.name)))
        case _:
            return ""


def _usual_spellings(counts: Iterable[Count]) -> dict[str, str]:
    """The commonest spelling of each key: venio and uenio are counted as one."""
    totals: Counter[tuple[str, str]] = Counter()
    for count in counts:
        totals[count.key, count.spelling] += count.occurrences
    commonest_last = sorted(totals, key=lambda pair: (totals[pair], pair))
    return dict(commonest_last)


def _commonest_first(occurrences: Counter[str]) -> list[tuple[str, int]]:
    return [(key, occurrences[key]) for key in sorted(occurrences, key=lambda key: (-occurrences[key], key))]
