"""Tells Windows-1252 from Mac Roman, by which of them makes the likelier text of a file's bytes."""

import re
from collections.abc import Iterable

_WINDOWS = "cp1252"
_MAC = "mac-roman"

_BEYOND_ASCII = re.compile(rb"[\x80-\xff]")
_ENOUGH_SAMPLES = 5000

_COMMON_LETTERS = "æœëïäöüáéíóúàèìòùâêîôûçÆŒËÁÉÍÓÚÀÈ"
_LIGATURES = "æœ"
_OPENING_QUOTES = "“‘«„‹"
_CLOSING_QUOTES = "”’»›"
_SIGNS = "–—…§°†·¶•\xa0"
_SIGNS_BETWEEN_WORDS = "–—\xa0"
_UNDEFINED = "\ufffd"

# What a character in its place says for a code page.
_IMPOSSIBLE = -100
_VERY_UNLIKELY = -2
_UNLIKELY = -1
_NEUTRAL = 0
_POSSIBLE = 1
_LIKELY = 2
_VERY_LIKELY = 3


def guess(chunks: Iterable[bytes], head: bytes) -> str:
    """The likelier code page of a file that starts with `head`."""
    samples = _samples(chunks)
    windows = _score(samples, _WINDOWS)
    mac = _score(samples, _MAC)
    if mac == windows:
        has_line_ends_of_old_mac = b"\r" in head and b"\n" not in head
        return _MAC if has_line_ends_of_old_mac else _WINDOWS
    return _MAC if mac > windows else _WINDOWS


def _samples(chunks: Iterable[bytes]) -> list[bytes]:
    """The first few thousand bytes beyond ASCII, each between its two neighbours."""
    samples: list[bytes] = []
    for chunk in chunks:
        padded = b" " + chunk + b" "
        samples += [padded[match.start() - 1 : match.end() + 1] for match in _BEYOND_ASCII.finditer(padded)]
        if len(samples) >= _ENOUGH_SAMPLES:
            break
    return samples


def _score(samples: list[bytes], code_page: str) -> int:
    return sum(_plausibility(*sample.decode(code_page, "replace")) for sample in samples)


def _plausibility(before: str, character: str, after: str) -> int:
    """How well a character suits its neighbours in a Latin text."""
    if character == _UNDEFINED:
        return _IMPOSSIBLE
    if character in _COMMON_LETTERS:
        return _plausibility_of_letter(before, character, after)
    if character in _OPENING_QUOTES:
        return _VERY_UNLIKELY if before.isalpha() else _VERY_LIKELY
    if character in _CLOSING_QUOTES:
        return _POSSIBLE if after.isalpha() else _VERY_LIKELY
    if character in _SIGNS:
        return _plausibility_of_sign(before, character, after)
    return _NEUTRAL if character.isalpha() and character.islower() else _VERY_UNLIKELY


def _plausibility_of_letter(before: str, letter: str, after: str) -> int:
    stands_alone = not (before.isalpha() or after.isalpha())
    if letter.isupper():
        if before.islower():
            return _VERY_UNLIKELY
        return _UNLIKELY if stands_alone else _POSSIBLE
    if stands_alone or after.isupper():
        return _UNLIKELY
    inside_word = before.isalpha() and after.isalpha()
    return _VERY_LIKELY if inside_word or letter in _LIGATURES else _LIKELY


def _plausibility_of_sign(before: str, sign: str, after: str) -> int:
    # A dash between two words looks like Mac Roman's ó inside one, but never after a lone capital.
    if before.isupper() and after.islower():
        return _NEUTRAL
    between_letters = before.isalpha() and after.isalpha()
    return _NEUTRAL if between_letters and sign not in _SIGNS_BETWEEN_WORDS else _VERY_LIKELY
