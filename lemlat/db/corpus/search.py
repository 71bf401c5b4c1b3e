"""Finds and counts the words that meet a query."""

from collections.abc import Collection, Sequence
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from lemlat.db.corpus.conditions import Sql, Term, joined, matching
from lemlat.db.session import Session

#: What words can be counted by: the column that tells them apart, and the one that shows them.
COUNTABLE = {
    "lemma": ("lemma_key", "lemma"),
    "form": ("form_key", "form"),
    "upos": ("upos", "upos"),
    "eagles": ("eagles", "eagles"),
    "feats": ("feats", "feats"),
}


class ContextWord(NamedTuple):
    """A word in a hit, or near one."""

    #: The index of that hit among those that were asked for.
    hit: int
    position: int
    part: int
    #: The token as in the source, with the white space after it. Empty for an enclitic.
    written: str
    reference: str
    lemma: str
    upos: str
    feats: str
    confidence: float | None


class Span(NamedTuple):
    """The first and the last word of a hit."""

    text_id: int
    position: int
    part: int
    last_position: int
    last_part: int

    def holds(self, word: ContextWord) -> bool:
        first = (self.position, self.part)
        last = (self.last_position, self.last_part)
        return first <= (word.position, word.part) <= last


class Count(NamedTuple):
    #: None if all texts were counted together.
    text_id: int | None
    key: str
    spelling: str
    occurrences: int


def any_word(db: Session, term: Term) -> bool:
    """Whether any stored word meets a term."""
    condition = matching(term, db.is_sqlite, "w")
    return bool(db.rows(f"SELECT 1 FROM corpus_words w WHERE {condition.text} LIMIT 1", *condition.values))


def spans(
    db: Session,
    terms: Sequence[Term],
    text_ids: Collection[int] | None,
    all_readings: bool,
    limit: int | None,
) -> list[Span]:
    """The sequences of words that meet the terms, in some texts or, with None, in all."""
    query = span_query(terms, text_ids, all_readings, db.is_sqlite)
    ending = f" LIMIT {limit:d}" if limit else ""
    return [Span._make(row) for row in db.rows(query.text + ending, *query.values)]


def span_query(
    terms: Sequence[Term], text_ids: Collection[int] | None, all_readings: bool, is_sqlite: bool
) -> Sql:
    """Starts from the word that is likely to be rarest, and steps to its neighbours on either side."""
    words = [f"w{number}" for number in range(len(terms))]
    start = max(range(len(terms)), key=lambda number: _rarity(terms[number]))
    conditions = _in_texts(words[start], text_ids, terms[start])
    neighbours = []
    for number in [*range(start + 1, len(terms)), *reversed(range(start))]:
        forwards = number > start
        known = words[number - 1] if forwards else words[number + 1]
        neighbours.append(f"corpus_words {words[number]}")
        conditions.append(_beside(words[number], known, forwards))
        conditions.append(_neighbour_matches(terms[number], words[number], all_readings, is_sqlite))

    beginnings = [_by_chosen_reading(terms[start], words[start], is_sqlite)]
    if all_readings:
        beginnings.append(_by_any_reading(terms[start], words[start], is_sqlite))
    first, last = words[0], words[-1]
    columns = f"{first}.text_id, {first}.position, {first}.part, {last}.position, {last}.part"
    selections = []
    for beginning in beginnings:
        # CROSS JOIN holds SQLite to this order of tables.
        tables = " CROSS JOIN ".join(beginning.tables + neighbours)
        where = joined(" AND ", [beginning.condition, *conditions])
        selections.append(where.within(f"{columns} FROM {tables} WHERE {{}}"))
    # Two ways through a sequence, by an enclitic and past it, may have the same ends.
    select = "SELECT DISTINCT" if len(terms) > 1 else "SELECT"
    return joined(" UNION SELECT ", selections).within(f"{select} {{}} ORDER BY 1, 2, 3, 4, 5")


def _rarity(term: Term) -> tuple[bool, int]:
    """A term that an index finds comes first. Beyond that, longer words are rarer."""
    letters = sum(min(map(len, condition.values)) for condition in term.conditions)
    return term.indexed_by is not None, letters


class _Beginning(NamedTuple):
    """How the word that a search starts from is found."""

    tables: list[str]
    condition: Sql


def _by_chosen_reading(term: Term, word: str, is_sqlite: bool) -> _Beginning:
    return _Beginning([f"corpus_words {word}"], matching(term, is_sqlite, word))


def _by_any_reading(term: Term, word: str, is_sqlite: bool) -> _Beginning:
    condition = joined(" AND ", [_is_reading_of("r", word), matching(term, is_sqlite, word, "r")])
    if term.indexed_by == "form":
        return _Beginning([f"corpus_words {word}", "corpus_readings r"], condition)
    index = " INDEXED BY ix_corpus_words_token_key" if is_sqlite else ""
    return _Beginning(["corpus_readings r", f"corpus_words {word}{index}"], condition)


def _is_reading_of(reading: str, word: str) -> Sql:
    return Sql(f"{reading}.text_id = {word}.text_id AND {reading}.token_key = {word}.token_key")


def _in_texts(word: str, text_ids: Collection[int] | None, term: Term) -> list[Sql]:
    if text_ids is None:
        return []
    # The + 0 keeps SQLite from reading whole texts where the term's own index would do.
    column = f"{word}.text_id + 0" if term.indexed_by else f"{word}.text_id"
    listed = ", ".join(f"{text_id:d}" for text_id in text_ids)
    return [Sql(f"{column} IN ({listed or 'NULL'})")]


def _beside(word: str, known: str, forwards: bool) -> Sql:
    """That `word` is next to `known` in its sentence. Punctuation is passed over, and an enclitic may be."""
    beyond, order = (">", "ASC") if forwards else ("<", "DESC")
    here = f"{known}.position"
    nearest_token = (
        f"coalesce((SELECT n.position FROM corpus_words n WHERE n.text_id = {known}.text_id "
        f"AND n.position {beyond} {here} AND n.kind <> 'punctuation' "
        f"ORDER BY n.position {order} LIMIT 1), {here})"
    )
    low, high = (here, nearest_token) if forwards else (nearest_token, here)
    earlier, later = (known, word) if forwards else (word, known)
    # Each + 0 leaves the position as the only way to the word.
    return Sql(
        f"{word}.text_id = {known}.text_id AND {word}.position BETWEEN {low} AND {high} "
        f"AND {word}.sentence + 0 = {known}.sentence "
        f"AND {later}.part + 0 = CASE WHEN {word}.position = {here} THEN {earlier}.part + 1 ELSE 0 END"
    )


def _neighbour_matches(term: Term, word: str, all_readings: bool, is_sqlite: bool) -> Sql:
    condition = matching(term, is_sqlite, word)
    if all_readings:
        other = joined(" AND ", [_is_reading_of("o", word), matching(term, is_sqlite, word, "o")])
        any_other = other.within("EXISTS (SELECT 1 FROM corpus_readings o WHERE {})")
        condition = joined(" OR ", [condition.within("({})"), any_other])
    # The CASE keeps the planner from reaching a neighbour by any index but that of its position.
    return condition.within("CASE WHEN {} THEN 1 ELSE 0 END = 1")


def in_context(db: Session, hits: Sequence[Span], context: int) -> list[tuple[Span, list[ContextWord]]]:
    """Each hit with its words and those of `context` tokens on either side, unless its text has gone."""
    windows = ", ".join(
        f"({number}, {span.text_id}, {span.position - context}, {span.last_position + context})"
        for number, span in enumerate(hits)
    )
    rows = db.rows(
        f"WITH hit (number, text_id, low, high) AS (VALUES {windows}) "
        "SELECT hit.number, w.position, w.part, w.source || w.space_after, w.reference, "
        "w.lemma, w.upos, w.feats, w.confidence FROM hit CROSS JOIN corpus_words w "
        "WHERE w.text_id = hit.text_id AND w.position BETWEEN hit.low AND hit.high"
    )
    words = sorted(map(ContextWord._make, rows), key=attrgetter("hit", "position", "part"))
    return [(hits[number], list(window)) for number, window in groupby(words, attrgetter("hit"))]


def counts(db: Session, by: str, term: Term, text_ids: Collection[int], per_text: bool) -> list[Count]:
    """How often each value of one of COUNTABLE occurs, in each of its spellings."""
    key, spelling = COUNTABLE[by]
    where = joined(" AND ", [matching(term, db.is_sqlite, "w"), *_in_texts("w", text_ids, term)])
    text_id, grouping = ("w.text_id", "1, 2, 3") if per_text else ("NULL", "2, 3")
    rows = db.rows(
        f"SELECT {text_id}, w.{key}, w.{spelling}, count(*) FROM corpus_words w "
        f"WHERE {where.text} GROUP BY {grouping}",
        *where.values,
    )
    return [Count._make(row) for row in rows]
