"""A user's choice of reading, checked and stored."""

import re
from dataclasses import replace
from functools import cache

from lemlat.base import seed
from lemlat.corpus.model import UPOS, Choice, ConflictError, Text
from lemlat.corpus.rows import WORD_COLUMNS, Tagging, WordRow, by_token, word_rows
from lemlat.db.session import Session
from lemlat.errors import InputError
from lemlat.morphology.spelling import fold, letters

_FEATURE = re.compile(r"[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?=[A-Z0-9][A-Za-z0-9]*(,[A-Z0-9][A-Za-z0-9]*)*")
_LONGEST = 200


def checked(choice: Choice) -> Choice:
    """The choice, if CoNLL-U can hold it."""
    choice = replace(choice, lemma=choice.lemma.strip())
    cells = (choice.lemma, choice.eagles, choice.n_id, choice.enclitic or "", choice.via)
    if choice.lemma in ("", "_") or not all(cell.isprintable() and len(cell) <= _LONGEST for cell in cells):
        raise InputError(f"a reading needs a lemma of 1 to {_LONGEST} printable characters")
    if re.search(r"[\s|]", choice.eagles + choice.n_id):
        raise InputError("a tag or an n_id cannot hold a space or a |: correct it or leave it out")
    if choice.upos not in UPOS:
        raise InputError(f"unknown part of speech {choice.upos!r}: use one of {', '.join(UPOS)}")
    for pair in map("=".join, choice.feats.items()):
        if not _FEATURE.fullmatch(pair) or len(pair) > _LONGEST:
            raise InputError(f"cannot read the feature {pair[:40]!r}: write it as in Case=Gen")
    return choice


def current(db: Session, text: Text, position: int, version: int | None = None) -> list[WordRow]:
    """The rows of a token, which must still be at this version."""
    rows = word_rows(db, text.id, "position = ?", position) if 1 <= position <= text.tokens else []
    if not rows:
        raise InputError(f"{text.name} has no token {position}: give a position from 1 to {text.tokens}")
    if version is not None and rows[0].version != version:
        raise ConflictError(f"{rows[0].token!r} has been changed since you read it: read it again first")
    return rows


def apply(
    db: Session, text: Text, position: int, version: int, choice: Choice, everywhere: bool
) -> list[WordRow]:
    """Store a choice, and return the rows written. What a user chose elsewhere is left as it is."""
    tokens = [current(db, text, position, version)]
    if everywhere:
        same = (
            "position IN (SELECT position FROM corpus_words WHERE token_key = ? AND text_id = ? "
            "AND position <> ? AND chosen_by <> 'user')"
        )
        tokens += by_token(word_rows(db, text.id, same, tokens[0][0].token_key, text.id, position))
    tagging = Tagging.of(choice)
    new = [row for rows in tokens for row in _rewritten(rows, tagging)]
    for rows in tokens:
        db.rows("DELETE FROM corpus_words WHERE text_id = ? AND position = ?", text.id, rows[0].position)
    db.insert("corpus_words", ("text_id", *WORD_COLUMNS), ((text.id, *row.flat()) for row in new))
    db.rows(
        "UPDATE corpus_texts SET corrected = corrected + ?, words = words + ? WHERE text_id = ?",
        sum(rows[0].chosen_by != "user" for rows in tokens),
        len(new) - sum(map(len, tokens)),
        text.id,
    )
    return new


def _rewritten(rows: list[WordRow], tagging: Tagging) -> list[WordRow]:
    old = rows[0]
    first = old._replace(tagging=tagging, confidence=None, chosen_by="user", version=old.version + 1)
    if tagging.enclitic == old.tagging.enclitic:
        return [
            first,
            *(row._replace(confidence=None, chosen_by="user", version=first.version) for row in rows[1:]),
        ]
    if not tagging.enclitic:
        return [first._replace(form=old.token, form_key=old.token_key)]
    host, enclitic = cut(old.token, tagging.enclitic)
    first = first._replace(form=host, form_key=fold(host))
    whole, word = _enclitics().get(fold(enclitic), (enclitic, _unlisted(enclitic)))
    return [first, first.then(enclitic if fold(enclitic) == fold(whole) else whole, word, None)]


def cut(token: str, enclitic: str) -> tuple[str, str]:
    """A token as its word and its enclitic. The apostrophe of viden' stands for the last letter of ne."""
    parts, key = letters(token), fold(enclitic)
    for ending in (key, key[:-1] + "'", key[:-1]):
        if ending and len(parts) > len(ending) and fold(token).endswith(ending):
            size = next(n for n in range(len(token)) if fold(token[n:]) == ending and token[n].isalpha())
            return token[:size].rstrip("'"), token[size:]
    raise InputError(f"{token!r} does not end in {enclitic!r}: give the enclitic as the word spells it")


def _unlisted(form: str) -> Tagging:
    return Tagging(form.lower(), fold(form), upos="PART")


@cache
def _enclitics() -> dict[str, tuple[str, Tagging]]:
    return {
        fold(form): (
            row["forms"].split()[0],
            Tagging(row["lemma"], fold(row["lemma"]), upos=row["upos"], feats=row["feats"]),
        )
        for row in seed.table("enclitic_words.tsv")
        for form in row["forms"].split()
    }
