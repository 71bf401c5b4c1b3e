"""Spells out æ, ę, ſ and the like in the keys of stored texts, so that caelum finds cælum.

It has its own copy of both ways to make a key: a migration must do the same whatever lemlat later becomes.
"""

import json
import re
from collections.abc import Callable, Sequence
from typing import Any
from unicodedata import normalize

import sqlalchemy as sa
from alembic import context, op

revision = "0005"
down_revision = "0004"

PLAIN_LETTERS = str.maketrans(
    {"æ": "ae", "Æ": "Ae", "œ": "oe", "Œ": "Oe", "ß": "ss", "ı": "i", "ȷ": "j", "ꝛ": "r"}
    | {"ꜳ": "aa", "ꜵ": "ao", "ꜷ": "au", "ꜹ": "av", "у": "y", "У": "Y", "’": "'", "ʼ": "'"}
)
#: Two readings of a form that agree in these are the same.
IDENTITY = ("lemma_key", "n_id", "upos", "feats", "enclitic")


def old_key(word: str) -> str:
    unmarked = re.sub("[\u0300-\u036f]", "", normalize("NFD", word))
    return unmarked.lower().replace("v", "u").replace("j", "i")


def new_key(word: str) -> str:
    spelled_out = normalize("NFKD", word).translate(PLAIN_LETTERS)
    return old_key(re.sub("[eE][\u0327\u0328]", "ae", spelled_out))


def upgrade() -> None:
    rekey(new_key)


def downgrade() -> None:
    rekey(old_key)


def rekey(make_key: Callable[[str], str]) -> None:
    if context.is_offline_mode():
        return  # The script is for an empty database.
    for text in run("SELECT text_id FROM corpus_texts"):
        stored = StoredText(text.text_id, make_key)
        stored.rekey_column("corpus_words", "form")
        stored.rekey_column("corpus_words", "lemma")
        stored.rekey_column("corpus_readings", "lemma")
        stored.rekey_tokens()


def run(statement: str, **values: object) -> Sequence[Any]:
    result = op.get_bind().execute(sa.text(statement), values)
    return result.all() if result.returns_rows else []


class StoredText:
    """Rekeys one text. In its queries, `text_id + 0` keeps SQLite to the index of the key."""

    def __init__(self, text_id: int, make_key: Callable[[str], str]) -> None:
        self.text_id = text_id
        self.make_key = make_key

    def run(self, statement: str, **values: object) -> Sequence[Any]:
        return run(statement, text_id=self.text_id, **values)

    def outdated(self, table: str, column: str) -> list[tuple[str, str]]:
        """The spellings in a column whose key must change, each with the key that it has."""
        rows = self.run(f"SELECT DISTINCT {column}, {column}_key FROM {table} WHERE text_id = :text_id")
        return sorted(
            (spelling, key)
            for spelling, key in rows
            if not spelling.isascii() and key != self.make_key(spelling)
        )

    def rekey_column(self, table: str, column: str) -> None:
        for spelling, key in self.outdated(table, column):
            self.run(
                f"UPDATE {table} SET {column}_key = :new "
                f"WHERE {column}_key = :old AND {column} = :spelling AND text_id + 0 = :text_id",
                new=self.make_key(spelling),
                old=key,
                spelling=spelling,
            )

    def rekey_tokens(self) -> None:
        """A token's readings are found by its key, so they go with it, and join any that are there."""
        outdated = self.outdated("corpus_words", "token")
        readings = {key: self.readings(key) for _, key in outdated}
        for token, key in outdated:
            numbers = self.add_readings(self.make_key(token), readings[key])
            self.move_token(token, key, numbers)
        for key in readings:
            self.run(
                "DELETE FROM corpus_readings WHERE text_id = :text_id AND token_key = :key AND NOT EXISTS "
                "(SELECT 1 FROM corpus_words WHERE token_key = :key AND text_id + 0 = :text_id)",
                key=key,
            )

    def readings(self, key: str) -> list[dict[str, Any]]:
        rows = self.run(
            "SELECT * FROM corpus_readings WHERE text_id = :text_id AND token_key = :key ORDER BY number",
            key=key,
        )
        return [row._asdict() for row in rows]

    def add_readings(self, key: str, readings: list[dict[str, Any]]) -> dict[int, int]:
        """Give a key those of these readings that it lacks. Returns their new numbers by their old ones."""
        present = {identity(reading): reading["number"] for reading in self.readings(key)}
        numbers = {}
        for reading in readings:
            if identity(reading) not in present:
                present[identity(reading)] = max(present.values(), default=0) + 1
                row = reading | {"token_key": key, "number": present[identity(reading)]}
                run(f"INSERT INTO corpus_readings ({', '.join(row)}) VALUES (:{', :'.join(row)})", **row)
            numbers[reading["number"]] = present[identity(reading)]
        return numbers

    def move_token(self, token: str, key: str, numbers: dict[int, int]) -> None:
        """Give each occurrence of a token its new key, and the new numbers of its candidates."""
        occurrences = self.run(
            "SELECT position, candidates FROM corpus_words "
            "WHERE token_key = :key AND token = :token AND text_id + 0 = :text_id",
            key=key,
            token=token,
        )
        for position, candidates in occurrences:
            pairs = json.loads(candidates)
            renumbered = [
                [numbers[number], probability] for number, probability in pairs if number in numbers
            ]
            self.run(
                "UPDATE corpus_words SET token_key = :key, candidates = :candidates "
                "WHERE text_id = :text_id AND position = :position AND part = 0",
                key=self.make_key(token),
                candidates=json.dumps(renumbered, separators=(",", ":")),
                position=position,
            )


def identity(reading: dict[str, Any]) -> tuple[str, ...]:
    return tuple(reading[column] for column in IDENTITY)
