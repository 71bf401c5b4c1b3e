"""What a word must be to match a query, and the SQL that says so."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lemlat.db.session import marks

#: What a condition may name, besides a feature.
FIELDS = ("lemma", "form", "upos", "eagles", "n_id")


class Condition(NamedTuple):
    #: One of FIELDS, or a feature's name in lower case.
    name: str
    #: Any one of these will do. In them, * stands for any letters and ? for one.
    values: tuple[str, ...]
    negated: bool = False

    @property
    def is_exact(self) -> bool:
        """Whether it lists the very values that a word may have."""
        return not self.negated and not self.has_wildcards

    @property
    def has_wildcards(self) -> bool:
        return any("*" in value or "?" in value for value in self.values)


class Term(NamedTuple):
    """All that one word must be."""

    conditions: tuple[Condition, ...]

    @property
    def indexed_by(self) -> str | None:
        """The field whose index finds its words, if there is one."""
        exact = {condition.name for condition in self.conditions if condition.is_exact}
        return next((name for name in ("form", "lemma") if name in exact), None)


class Sql(NamedTuple):
    """A piece of a statement, with a value for each ? in it."""

    text: str
    values: tuple[str, ...] = ()

    def within(self, template: str) -> "Sql":
        """This piece in the place of the {} of a template."""
        return Sql(template.format(self.text), self.values)


def joined(separator: str, pieces: Iterable[Sql]) -> Sql:
    pieces = list(pieces)
    text = separator.join(piece.text for piece in pieces)
    return Sql(text, tuple(value for piece in pieces for value in piece.values))


def matching(term: Term, is_sqlite: bool, word: str, reading: str | None = None) -> Sql:
    """The SQL condition that a word meets a term.

    `word` is the alias of a row of corpus_words. `reading` is that of a row of corpus_readings, if that
    is to be tested in place of the chosen reading.
    """
    tests = [Sql(f"{word}.kind <> 'punctuation'")]
    for condition in term.conditions:
        either = joined(" OR ", _alternatives(condition, is_sqlite, word, reading or word))
        tests.append(either.within("NOT ({})" if condition.negated else "({})"))
    return joined(" AND ", tests)


def _alternatives(condition: Condition, is_sqlite: bool, word: str, reading: str) -> Iterator[Sql]:
    if condition.name not in FIELDS:
        for value in condition.values:
            yield _has_feature(f"{reading}.feats", condition.name, value, is_sqlite)
        return
    for column in _columns(condition.name, word, reading):
        if condition.has_wildcards:
            for value in condition.values:
                yield _fits_wildcards(column, value, is_sqlite)
        else:
            yield Sql(f"{column} IN ({marks(condition.values)})", condition.values)


def _columns(field: str, word: str, reading: str) -> list[str]:
    if field == "form":
        # The token is on the row of its first word alone, so that virumque is found once.
        return [f"{word}.form_key", f"{word}.token_key"]
    if field == "lemma":
        return [f"{reading}.lemma_key"]
    return [f"{reading}.{field}"]


def _fits_wildcards(column: str, value: str, is_sqlite: bool) -> Sql:
    if is_sqlite:
        # SQLite's LIKE would ignore letter case, which matters in a tag.
        return Sql(f"{column} GLOB ?", (value.replace("[", "[[]"),))
    return _like(column, _like_pattern(value))


def _has_feature(feats: str, name: str, value: str, is_sqlite: bool) -> Sql:
    """The value may be one of several, as in Gender=Fem,Masc."""
    name = _like_pattern(name)
    value = _like_pattern(value)
    # This test is quick, and spares most words the exact one. SQLite's LIKE needs no lower().
    roughly = _like(feats if is_sqlite else f"lower({feats})", f"%{name}=%{value}%")
    # Here a bar stands before each name, and a comma after each value: |case=nom,|gender=fem,masc,
    delimited = f"lower('|' || replace({feats}, '|', ',|') || ',')"
    as_first_value = _like(delimited, f"%|{name}={value},%")
    as_later_value = _like(delimited, f"%|{name}=%,{value},%")
    exactly = joined(" OR ", [as_first_value, as_later_value]).within("({})")
    return joined(" AND ", [roughly, exactly]).within("({})")


def _like(expression: str, pattern: str) -> Sql:
    return Sql(f"{expression} LIKE ? ESCAPE '!'", (pattern,))


def _like_pattern(value: str) -> str:
    escaped = re.sub("([!%_])", r"!\1", value)
    return escaped.replace("*", "%").replace("?", "_")
