"""Readings as JSON Lines: a line a word."""

import json
from collections.abc import Iterable, Sequence

from lemlat.formats.writer import Origins, Writer
from lemlat.morphology.reading import Reading
from lemlat.text import Token
from lemlat.text.tokens import is_foreign

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


class JsonWriter(Writer):
    _file = ""

    def word(self, form: str, readings: Sequence[Reading], origins: Origins) -> str:
        foreign = {"foreign": True} if form.isalpha() and is_foreign(form) else {}
        # The object stays open for the word's place.
        return _encode({"form": form, "readings": [one.as_dict() for one in readings], **foreign})[:-1]

    def start_document(self, name: str, only: bool) -> str:
        self._file = _encode(name)
        return ""

    def block(self, pieces: Sequence[str], tokens: Sequence[Token] | None) -> Iterable[str]:
        if tokens is None:
            yield from (piece + "}\n" for piece in pieces)
            return
        for piece, token in zip(pieces, tokens, strict=True):
            more = f', "reference": {_encode(token.reference)}' if token.reference else ""
            if token.text != token.word:
                more += f', "text": {_encode(token.text)}'
            place = f'"file": {self._file}, "line": {token.line}, "start": {token.start}, "end": {token.end}'
            yield f"{piece}, {place}{more}}}\n"
