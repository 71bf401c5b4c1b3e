"""Reads the query language of `corpus search`, which docs/corpora.md describes."""

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches

from lemlat.corpus.model import UPOS
from lemlat.db import headword_queries
from lemlat.db.corpus.conditions import FIELDS, Condition, Term
from lemlat.db.corpus.search import any_word
from lemlat.db.session import Session, storable
from lemlat.errors import InputError
from lemlat.morphology import features, tags
from lemlat.morphology.spelling import search_key

MAX_TERMS = 12
MAX_LENGTH = 600

_NAME = r"[\w\[\]]+"
# A comma or a bar parts two conditions if a name follows it. Otherwise it parts two values.
_COMMA_BEFORE_NAME = re.compile(rf"[,&](?={_NAME}!?=)")
_BAR_BEFORE_NAME = re.compile(rf"\|(?={_NAME}!?=)")
_CONDITION = re.compile(rf"(?:(?P<name>{_NAME})(?P<negation>!?)=)?(?P<values>[^=]+)")
_PUNCTUATION = Condition("upos", ("PUNCT",))
#: X alone is the numeral.
_BARE_UPOS = frozenset(UPOS) - {"X"}
#: How like a part of speech a word in capitals must be, from 0 to 1, to be taken for a slip.
_LIKENESS = 0.65


def parse(query: str, db: Session) -> list[Term]:
    """The terms of a query. One that a slip keeps from matching any word is an error."""
    terms = storable(query).split()
    if not terms:
        raise InputError("the query is empty: give a lemma, or form=WORD, or a feature such as Case=Gen")
    if len(terms) > MAX_TERMS or len(query) > MAX_LENGTH:
        raise InputError(f"the query is too long: give at most {MAX_TERMS} words, {MAX_LENGTH} characters")
    return [_term(term, db) for term in terms]


def _term(text: str, db: Session) -> Term:
    conditions: list[Condition] = []
    for group in _COMMA_BEFORE_NAME.split(text):
        parts = [part for part in _BAR_BEFORE_NAME.split(group) if part != "*"]
        conditions += _merged(condition for part in parts for condition in _conditions(part, db))
    _refuse_contradiction(conditions, text, db)
    if _PUNCTUATION in conditions and not _occurs(db, _PUNCTUATION):
        raise InputError("a query passes over punctuation, so PUNCT finds nothing: leave it out")
    return Term(tuple(conditions))


def _merged(conditions: Iterable[Condition]) -> list[Condition]:
    """Case=Acc|Case=Abl means Case=Acc|Abl. Different names must all hold, as in a FEATS column."""
    values: dict[tuple[str, bool], tuple[str, ...]] = {}
    for condition in conditions:
        key = (condition.name, condition.negated)
        values[key] = values.get(key, ()) + condition.values
    return [Condition(name, either, negated) for (name, negated), either in values.items()]


def _refuse_contradiction(conditions: Sequence[Condition], text: str, db: Session) -> None:
    """Case=Acc,Case=Abl asks for a word that is both."""
    exact = [condition for condition in conditions if condition.is_exact]
    for name in dict.fromkeys(condition.name for condition in exact):
        alike = [condition for condition in exact if condition.name == name]
        shared = set.intersection(*(set(condition.values) for condition in alike))
        if not shared and not _occurs(db, *alike):
            raise InputError(
                f"no word can meet all of {text!r}: for either value, join them with |, as in Case=Acc|Abl"
            )


def _conditions(text: str, db: Session) -> Iterator[Condition]:
    match = _CONDITION.fullmatch(text)
    values = [value for value in re.split("[,|]", match["values"]) if value] if match else []
    if not match or not values or _has_colon_for_equals(text):
        raise InputError(f"cannot read {text!r} in the query: write LEMMA, form=WORD or Case=Gen,Number=Plur")
    if name := match["name"]:
        checked = tuple(_value(name, value, db) for value in values)
        if name.lower() == "lemma":
            checked = _lemma_keys(values, db)
        yield Condition(name.lower(), checked, negated=bool(match["negation"]))
    else:
        yield from _unnamed(values, db)


def _has_colon_for_equals(text: str) -> bool:
    name, colon, _ = text.partition(":")
    return bool(colon) and (name.lower() in FIELDS or features.universal_name(name) is not None)


def _unnamed(values: Sequence[str], db: Session) -> Iterator[Condition]:
    """Values with no name before them are parts of speech, lemmas, or both: amo,VERB."""
    has_upos = not _BARE_UPOS.isdisjoint(values)
    parts_of_speech = [value for value in values if has_upos and value in UPOS]
    lemmas = [value for value in values if value not in parts_of_speech]
    for lemma in lemmas:
        is_suspect = has_upos or _resembles_upos(lemma)
        condition = Condition("lemma", _lemma_keys([lemma], db))
        if is_suspect and condition.is_exact and not _occurs(db, condition):
            raise InputError(
                f"{lemma!r} is neither a stored lemma nor a part of speech: "
                f"write a feature as in Case=Gen, or use one of {', '.join(UPOS)}"
            )
    if lemmas:
        yield Condition("lemma", _lemma_keys(lemmas, db))
    if parts_of_speech:
        yield Condition("upos", tuple(parts_of_speech))


def _lemma_keys(words: Sequence[str], db: Session) -> tuple[str, ...]:
    """The keys of some lemmas. A heading finds the lemma that texts store for it too: assum for adsum."""
    keys = [search_key(word) for word in words]
    stored = [search_key(entry.lemma) for key in keys for entry in headword_queries.headed(db, key)]
    return tuple(dict.fromkeys(keys + stored))


def _resembles_upos(word: str) -> bool:
    return word.isupper() and bool(get_close_matches(word, _BARE_UPOS, cutoff=_LIKENESS))


def _value(name: str, value: str, db: Session) -> str:
    """A value as it is stored."""
    match name.lower():
        case "lemma" | "form":
            return search_key(value)
        case "upos":
            return _part_of_speech(value)
        case "eagles":
            return _tag(value, db)
        case "n_id":
            return headword_queries.current_id(db, value)
        case _:
            return _feature_value(name, value, db)


def _part_of_speech(value: str) -> str:
    if value.upper() not in UPOS:
        raise InputError(f"unknown part of speech {value.upper()!r}: use one of {', '.join(UPOS)}")
    return value.upper()


def _tag(value: str, db: Session) -> str:
    condition = Condition("eagles", (value,))
    if "*" not in value and len(value) != len(tags.VALUES) and not _occurs(db, condition):
        raise InputError(f"{value!r} is no tag of ten places: write * for the rest, as in eagles=NcA*")
    return value


def _feature_value(name: str, value: str, db: Session) -> str:
    """One of the analyser's values, or one that an imported text or a correction has brought."""
    if known := features.universal_value(name, value):
        return known.lower()
    if _occurs(db, Condition(name.lower(), (value.lower(),))):
        return value.lower()
    if known_name := features.universal_name(name):
        raise InputError(
            f"no word has {name}={value}: use one of {', '.join(features.universal()[known_name])}"
        )
    raise InputError(f"no word has {name}={value}: search by {', '.join([*FIELDS, *features.universal()])}")


def _occurs(db: Session, *conditions: Condition) -> bool:
    return any_word(db, Term(conditions))
