"""The query language of `corpus search`, and its translation into SQL."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from lemlat.corpus.model import UPOS
from lemlat.db.session import Session, marks, storable
from lemlat.errors import InputError
from lemlat.morphology import tags
from lemlat.morphology.spelling import fold

MAX_TERMS = 12
_MAX_LENGTH = 600
_FIELDS = ("lemma", "form", "upos", "eagles", "n_id")
_NEXT_CONDITION = re.compile(r"[,|&](?=[\w\[\]]+!?=)")
_CONDITION = re.compile(r"(?:([\w\[\]]+)(!?)=)?([^=]+)")


class Condition(NamedTuple):
    #: One of `_FIELDS`, or a feature's name in lower case.
    name: str
    #: Any one of these will do.
    values: tuple[str, ...]
    negated: bool


class Term(NamedTuple):
    """What one word must be."""

    conditions: tuple[Condition, ...]
    is_sqlite: bool

    @property
    def indexed(self) -> str:
        """The field whose index finds its words, if there is one: form or lemma."""
        exact = {one.name for one in self.conditions if not (one.negated or _wild(one.values))}
        return min(exact & {"form", "lemma"}, default="")

    def sql(self, word: str, reading: str | None = None) -> tuple[str, list[str]]:
        """A condition on a row of corpus_words, or on it with a row of corpus_readings; and its values."""
        parts, values = [f"{word}.kind <> 'punctuation'"], []
        for condition in self.conditions:
            choices = list(_choices(condition, word, reading or word, self.is_sqlite))
            parts.append(f"{'NOT ' * condition.negated}({' OR '.join(sql for sql, _ in choices)})")
            values += [value for _, some in choices for value in some]
        return " AND ".join(parts), values


@cache
def features() -> dict[str, list[str]]:
    """The values of each feature that the analyser gives."""
    found: dict[str, dict[str, None]] = {}
    for place in tags.VALUES:
        for pair in (pair for value in place.values() for pair in value.feats.split("|") if pair):
            name, _, value = pair.partition("=")
            found.setdefault(name, {}).update(dict.fromkeys(value.split(",")))
    return {name: list(values) for name, values in sorted(found.items())}


def parse(query: str, db: Session) -> list[Term]:
    """The terms of a query. A feature that neither the analyser nor the corpus knows is an error."""
    words = storable(query).split()
    if not words:
        raise InputError("the query is empty: give a lemma, or form=WORD, or a feature such as Case=Gen")
    if len(words) > MAX_TERMS or len(query) > _MAX_LENGTH:
        raise InputError(f"the query is too long: give at most {MAX_TERMS} words, {_MAX_LENGTH} characters")
    return [
        Term(tuple(_condition(part, db) for part in _NEXT_CONDITION.split(word) if part != "*"), db.is_sqlite)
        for word in words
    ]


def _condition(text: str, db: Session) -> Condition:
    match = _CONDITION.fullmatch(text)
    values = [value for value in re.split("[,|]", match[3]) if value] if match else []
    if not match or not values:
        raise InputError(f"cannot read {text!r} in the query: write LEMMA, form=WORD or Case=Gen,Number=Plur")
    name = (match[1] or ("upos" if set(values) <= set(UPOS) - {"X"} else "lemma")).lower()
    if name in ("lemma", "form"):
        values = [fold(value) for value in values]
    elif name == "upos":
        values = [value.upper() for value in values]
        if unknown := [value for value in values if value not in UPOS]:
            raise InputError(f"unknown part of speech {unknown[0]!r}: use one of {', '.join(UPOS)}")
    elif name not in _FIELDS:
        values = [_feature_value(match[1], value, db) for value in values]
    return Condition(name, tuple(values), bool(match[2]))


def _feature_value(name: str, value: str, db: Session) -> str:
    known = {key.lower(): values for key, values in features().items()}.get(name.lower(), [])
    for short in map(str.lower, known):
        # Genitive will do for Gen.
        if value.lower().startswith(short):
            return short
    sql, values = _has_feature("w", name.lower(), value.lower(), db.is_sqlite)
    if db.rows(f"SELECT 1 FROM corpus_words w WHERE {sql} LIMIT 1", *values):
        return value.lower()
    if known:
        raise InputError(f"no word has {name}={value}: use one of {', '.join(known)}")
    raise InputError(f"no word has {name}={value}: search by {', '.join([*_FIELDS, *features()])}")


def _wild(values: tuple[str, ...]) -> bool:
    return any("*" in value or "?" in value for value in values)


def _pattern(value: str) -> str:
    return re.sub("([!%_])", r"!\1", value).replace("*", "%").replace("?", "_")


def _has_feature(row: str, name: str, value: str, is_sqlite: bool) -> tuple[str, list[str]]:
    """The value may be one of a set, as in Gender=Fem,Masc. The first test is a quick sieve."""
    name, value = _pattern(name), _pattern(value)
    like = f"lower('|' || replace({row}.feats, '|', ',|') || ',') LIKE ? ESCAPE '!'"
    sieve = f"{f'{row}.feats' if is_sqlite else f'lower({row}.feats)'} LIKE ? ESCAPE '!'"
    return f"({sieve} AND ({like} OR {like}))", [
        f"%{name}=%{value}%",
        f"%|{name}={value},%",
        f"%|{name}=%,{value},%",
    ]


def _choices(
    condition: Condition, word: str, reading: str, is_sqlite: bool
) -> Iterator[tuple[str, list[str]]]:
    name, values = condition.name, condition.values
    if name not in _FIELDS:
        yield from (_has_feature(reading, name, value, is_sqlite) for value in values)
        return
    # The token is on the row of its first word alone, so that virumque is found once.
    columns = {"lemma": [f"{reading}.lemma_key"], "form": [f"{word}.form_key", f"{word}.token_key"]}
    for column in columns.get(name, [f"{reading}.{name}"]):
        if not _wild(values):
            yield f"{column} IN ({marks(values)})", list(values)
        else:
            yield from (_matches(column, value, is_sqlite) for value in values)


def _matches(column: str, value: str, is_sqlite: bool) -> tuple[str, list[str]]:
    """SQLite's LIKE would ignore letter case, which matters in a tag."""
    if is_sqlite:
        return f"{column} GLOB ?", [value.replace("[", "[[]")]
    return f"{column} LIKE ? ESCAPE '!'", [_pattern(value)]
