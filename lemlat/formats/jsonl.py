"""Readings as JSON Lines: a line a word."""

import json
from collections.abc import Iterable, Sequence

from lemlat.formats.writer import Origins, Writer, is_foreign_word
from lemlat.morphology.reading import Reading
from lemlat.text import Token

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


class JsonWriter(Writer):
    """A word's piece is its object without the closing brace, so that the word's place can be added."""

    _encoded_file = ""

    def word(self, form: str, readings: Sequence[Reading], origins: Origins) -> str:
        if not readings and is_foreign_word(form):
            return self.foreign_word(form)
        word = {"form": form, "readings": [reading.as_dict() for reading in readings]}
        return _encode(word).removesuffix("}")

    def foreign_word(self, form: str) -> str:
        return _encode({"form": form, "readings": [], "foreign": True}).removesuffix("}")

    def start_document(self, name: str, *, is_alone: bool) -> str:
        self._encoded_file = _encode(name)
        return ""

    def block(self, pieces: Sequence[str], tokens: Sequence[Token] | None) -> Iterable[str]:
        if tokens is None:
            yield from (piece + "}\n" for piece in pieces)
            return
        file = self._encoded_file
        for piece, token in zip(pieces, tokens, strict=True):
            place = f'"file": {file}, "line": {token.line}, "start": {token.start}, "end": {token.end}'
            if token.reference:
                place += f', "reference": {_encode(token.reference)}'
            if token.speaker:
                place += f', "speaker": {_encode(token.speaker)}'
            if token.text != token.word:
                place += f', "text": {_encode(token.text)}'
            yield f"{piece}, {place}}}\n"
