"""Concordances and frequency lists."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from lemlat.corpus.model import Frequency, Hit, Text
from lemlat.corpus.query import Term, features
from lemlat.db.session import Session
from lemlat.errors import InputError
from lemlat.text.conllu import parse_features

GROUPS = ("text", "work", "author")
_COUNTED = {"lemma": ("lemma_key", "lemma"), "form": ("form_key", "form")}
_COUNTED |= {name: (name, name) for name in ("upos", "eagles", "feats")}
_READINGS = "corpus_readings {r} WHERE {r}.text_id = {w}.text_id AND {r}.token_key = {w}.token_key"


class Span(NamedTuple):
    """The first and the last word of a hit."""

    text_id: int
    position: int
    part: int
    last_position: int
    last_part: int


def spans(
    db: Session, terms: Sequence[Term], texts: Iterable[int] | None, all_readings: bool, limit: int | None
) -> list[Span]:
    query, values = span_query(terms, texts, all_readings)
    return list(map(Span._make, db.rows(query + (f" LIMIT {limit:d}" if limit else ""), *values)))


def span_query(
    terms: Sequence[Term], texts: Iterable[int] | None, all_readings: bool
) -> tuple[str, list[str]]:
    """Starts from a word that an index finds, and walks from it to its neighbours on either side."""
    anchor = max(range(len(terms)), key=lambda n: _selectivity(terms[n]))
    start, end = f"w{anchor}", f"w{len(terms) - 1}"
    tables: list[str] = []
    conditions, values = _in_texts(start, texts, terms[anchor]), []
    for number in (*range(anchor + 1, len(terms)), *range(anchor - 1, -1, -1)):
        word, forwards = f"w{number}", number > anchor
        tables.append(f"corpus_words {word}")
        conditions.append(_beside(word, f"w{number - 1 if forwards else number + 1}", forwards))
        sql, some = _neighbour(terms[number], word, all_readings)
        conditions.append(sql)
        values += some

    def select(first: list[str], condition: str) -> str:
        # CROSS JOIN holds SQLite to this order of tables.
        return (
            f"w0.text_id, w0.position, w0.part, {end}.position, {end}.part "
            f"FROM {' CROSS JOIN '.join(first + tables)} WHERE {' AND '.join([condition, *conditions])}"
        )

    sql, some = terms[anchor].sql(start)
    queries, all_values = [select([f"corpus_words {start}"], sql)], some + values
    if all_readings:
        sql, some = terms[anchor].sql(start, "r")
        index = " INDEXED BY ix_corpus_words_token_key" * terms[anchor].is_sqlite
        joined = f"r.text_id = {start}.text_id AND r.token_key = {start}.token_key AND {sql}"
        first = ["corpus_readings r", f"corpus_words {start}{index}"]
        if terms[anchor].indexed == "form":
            first = [f"corpus_words {start}", "corpus_readings r"]
        queries.append(select(first, joined))
        all_values += some + values
    distinct = "DISTINCT " * (len(terms) > 1)
    return f"SELECT {distinct}{' UNION SELECT '.join(queries)} ORDER BY 1, 2, 3, 4, 5", all_values


def _selectivity(term: Term) -> tuple[bool, int]:
    """Longer words are rarer."""
    return bool(term.indexed), sum(min(map(len, condition.values)) for condition in term.conditions)


def _in_texts(word: str, texts: Iterable[int] | None, term: Term) -> list[str]:
    # The + 0 keeps SQLite from reading whole texts where the term's own index would do.
    column = f"{word}.text_id{' + 0' * bool(term.indexed)}"
    return [] if texts is None else [f"{column} IN ({', '.join(map(str, texts)) or 'NULL'})"]


def _beside(word: str, known: str, forwards: bool) -> str:
    """The next or previous word in the sentence. Punctuation is passed over, and an enclitic may be."""
    before, after = (known, word) if forwards else (word, known)
    nearest = (
        f"(SELECT n.position FROM corpus_words n WHERE n.text_id = {known}.text_id "
        f"AND n.position {'>' if forwards else '<'} {known}.position AND n.kind <> 'punctuation' "
        f"ORDER BY n.position {'ASC' if forwards else 'DESC'} LIMIT 1)"
    )
    ends = [f"{known}.position", f"coalesce({nearest}, {known}.position)"]
    low, high = ends if forwards else reversed(ends)
    return (
        f"{word}.text_id = {known}.text_id AND {word}.position BETWEEN {low} AND {high} "
        f"AND {word}.sentence + 0 = {known}.sentence AND {after}.part + 0 = "
        f"CASE WHEN {word}.position = {known}.position THEN {before}.part + 1 ELSE 0 END"
    )


def _neighbour(term: Term, word: str, all_readings: bool) -> tuple[str, list[str]]:
    sql, values = term.sql(word)
    if all_readings:
        other, more = term.sql(word, "o")
        sql = f"({sql}) OR EXISTS (SELECT 1 FROM {_READINGS.format(r='o', w=word)} AND {other})"
        values += more
    # The CASE keeps the planner from reaching a neighbour by any index but that of its position.
    return f"CASE WHEN {sql} THEN 1 ELSE 0 END = 1", values


def hits(db: Session, found: Sequence[Span], texts: Mapping[int, Text], context: int) -> Iterator[Hit]:
    """The lines of a concordance, with `context` tokens on each side."""
    windows = ", ".join(
        f"({number}, {span.text_id}, {span.position - context}, {span.last_position + context})"
        for number, span in enumerate(found)
    )
    rows = db.rows(
        f"WITH hit (number, text_id, low, high) AS (VALUES {windows}) "
        "SELECT hit.number, w.position, w.part, w.source || w.space_after, w.reference, "
        "w.lemma, w.upos, w.feats, w.confidence FROM hit CROSS JOIN corpus_words w "
        "WHERE w.text_id = hit.text_id AND w.position BETWEEN hit.low AND hit.high"
    )
    rows.sort(key=itemgetter(0, 1, 2))
    for number, group in groupby(rows, itemgetter(0)):
        span, window = found[number], list(group)
        text = texts[span.text_id]
        words = [row for row in window if span[1:3] <= row[1:3] <= span[3:5] and row[6] != "PUNCT"]
        left = "".join(row[3] for row in window if row[1] < span.position)
        match = "".join(row[3] for row in window if span.position <= row[1] <= span.last_position)
        right = "".join(row[3] for row in window if row[1] > span.last_position)
        yield Hit(
            text.name,
            text.author,
            text.work,
            next((row[4] for row in window if row[1] == span.position), ""),
            span.position,
            " ".join(left.split()),
            " ".join(match.split()),
            " ".join(right.split()),
            " ".join(row[5] or "_" for row in words),
            " ".join(row[6] or "_" for row in words),
            " ".join(row[7] or "_" for row in words),
            min((row[8] for row in words if row[8] is not None), default=None),
        )


def frequencies(
    db: Session, by: str, per: str | None, term: Term, texts: Mapping[int, Text], limit: int | None
) -> list[Frequency]:
    if per not in (None, *GROUPS):
        raise InputError(f"cannot count per {per!r}: use {', '.join(GROUPS)}")
    by = by.lower()
    key, shown = _COUNTED.get(by, _COUNTED["feats"])
    sql, values = term.sql("w")
    rows = db.rows(
        f"SELECT {'w.text_id' if per else '0'}, w.{key}, w.{shown}, count(*) FROM corpus_words w "
        f"WHERE {' AND '.join([sql, *_in_texts('w', texts, term)])} GROUP BY {'1, ' * bool(per)}2, 3",
        *values,
    )
    if by not in _COUNTED:
        rows = _by_feature(rows, by)
    groups = {number: _group(text, per) for number, text in texts.items()} | {0: ""}
    totals: Counter[str] = Counter()
    for number, text in texts.items():
        totals[groups[number]] += text.words
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    spellings: Counter[tuple[str, str]] = Counter()
    for number, value, spelling, count in rows:
        if value:
            counts[groups[number]][value] += count
            spellings[value, spelling] += count
    # Venio and uenio are counted as one, under the commoner spelling.
    usual = dict(sorted(spellings, key=lambda pair: (spellings[pair], pair)))
    return [
        Frequency(group, usual[value], count, round(count * 10_000 / max(totals[group], 1), 2))
        for group in sorted(counts)
        for value, count in sorted(counts[group].items(), key=lambda pair: (-pair[1], pair[0]))[:limit]
    ]


def _by_feature(rows: list[tuple[int, str, str, int]], name: str) -> list[tuple[int, str, str, int]]:
    found = [
        (text, value, value, count)
        for text, feats, _, count in rows
        for feature, value in parse_features(feats).items()
        if feature.lower() == name
    ]
    if not found and name not in map(str.lower, features()):
        raise InputError(f"cannot count by {name!r}: use {', '.join([*_COUNTED, *features()])}")
    return found


def _group(text: Text, per: str | None) -> str:
    if per == "work":
        return ", ".join(filter(None, (text.author, text.work or text.name)))
    return {"text": text.name, "author": text.author}.get(per or "", "")
