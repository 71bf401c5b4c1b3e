"""A user's choice of reading, checked and stored."""

import re
from dataclasses import replace

from lemlat.corpus.model import UPOS, Choice, ConflictError, Text
from lemlat.corpus.tokens import as_tagging, enclitic_row, rows_at
from lemlat.db import headword_queries
from lemlat.db.corpus import texts, words
from lemlat.db.corpus.rows import Tagging, WordRow, by_token
from lemlat.db.session import Session
from lemlat.errors import InputError
from lemlat.morphology.spelling import search_key
from lemlat.tagger.enclitics import listed_enclitic, split_enclitic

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
    for feature in map("=".join, choice.feats.items()):
        if not _FEATURE.fullmatch(feature) or len(feature) > _LONGEST:
            raise InputError(f"cannot read the feature {feature[:40]!r}: write it as in Case=Gen")
    return choice


def apply(
    db: Session, text: Text, position: int, version: int, choice: Choice, everywhere: bool
) -> list[WordRow]:
    """Store a choice, and return the rows written. What a user chose elsewhere is left as it is."""
    rows = rows_at(db, text, position)
    first = rows[0]
    if first.version != version:
        raise ConflictError(f"{first.token!r} has been changed since you read it: read it again first")
    if everywhere:
        rows += words.uncorrected_like(db, text.id, first)
    tagging = as_tagging(_as_stored(db, choice, first.tagging.lemma))
    new_rows = [row for token in by_token(rows) for row in _corrected(token, tagging)]
    words.rewrite(db, text.id, new_rows)
    newly_corrected = sum(row.part == 0 and row.chosen_by != "user" for row in rows)
    texts.add_to_counts(db, text.id, corrected=newly_corrected, words=len(new_rows) - len(rows))
    return new_rows


def _as_stored(db: Session, choice: Choice, present_lemma: str) -> Choice:
    """A choice with today's n_id, and with the lemma for a heading. A token may keep the lemma it has."""
    choice = replace(choice, n_id=headword_queries.current_id(db, choice.n_id))
    key = search_key(choice.lemma)
    if key == search_key(present_lemma):
        return choice
    entries = headword_queries.headed(db, key)
    if choice.n_id:
        entries = [entry for entry in entries if entry.n_id == choice.n_id]
    elif headword_queries.spelled(db, key):
        # It is some entry's lemma as it stands.
        entries = [entry for entry in entries if entry.upostag == choice.upos]
    if not entries:
        return choice
    return replace(choice, lemma=entries[0].headword or entries[0].lemma)


def _corrected(token: list[WordRow], tagging: Tagging) -> list[WordRow]:
    """The rows of a token with another reading, which may split or join it."""
    version = token[0].version + 1
    first, *enclitics = (row._replace(confidence=None, chosen_by="user", version=version) for row in token)
    is_cut_alike = tagging.enclitic == first.tagging.enclitic
    first = first._replace(tagging=tagging)
    if is_cut_alike:
        return [first, *enclitics]
    if not tagging.enclitic:
        return [first._replace(form=first.token, form_key=first.token_key)]
    host, enclitic = split_enclitic(first.token, tagging.enclitic)
    first = first._replace(form=host, form_key=search_key(host))
    return [first, enclitic_row(first, enclitic, _enclitic_tagging(enclitic), confidence=None)]


def _enclitic_tagging(form: str) -> Tagging:
    if listed := listed_enclitic(form):
        return Tagging(listed.lemma, search_key(listed.lemma), upos=listed.upos, feats=listed.feats)
    return Tagging(form.lower(), search_key(form), upos="PART")
