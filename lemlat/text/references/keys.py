"""Compares references level by level, and their numbers as numbers: 1.9 comes before 1.10."""

import re

_BETWEEN_LEVELS = re.compile(r"[.:,\s]+")
_DIGITS = re.compile(r"[0-9]+")
_NEITHER_LETTER_NOR_DIGIT = re.compile(r"[\W_]")
_WIDTH = 9
_ROMAN_NUMERAL = re.compile(r"(?=.)C{0,3}(?:XC|XL|L?X{0,4})(?:IX|IV|V?I{0,4})")
_ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}


def roman_value(numeral: str) -> int | None:
    """The value of a numeral in capitals that is under 400, as those of books and chapters are."""
    if not _ROMAN_NUMERAL.fullmatch(numeral):
        return None
    values = [_ROMAN_DIGITS[letter] for letter in numeral]
    following = [*values[1:], 0]
    return sum(-value if value < after else value for value, after in zip(values, following, strict=True))


def levels(reference: str) -> tuple[str, ...]:
    """The levels, spelled so that they compare as text. One that is a word, as praef is, comes before 1."""
    return tuple(_comparable(level) for level in _BETWEEN_LEVELS.split(reference) if level)


def sort_key(reference: str) -> str:
    """Text that sorts as the reference should. Stored texts have it, so a change needs a migration."""
    return ".".join(levels(reference))


def _comparable(level: str) -> str:
    level = str(roman_value(level) or level).lower()
    padded = _DIGITS.sub(lambda digits: digits.group().zfill(_WIDTH), level)
    # Some collations pass over punctuation and some do not.
    plain = _NEITHER_LETTER_NOR_DIGIT.sub("", padded)
    return plain if _DIGITS.match(level) else "0" * _WIDTH + plain


def lies_in(reference: tuple[str, ...], passage: tuple[str, ...]) -> bool:
    """Whether one result of `levels` is another or a part of it. 1.2.3 and 1.2a lie in 1.2."""
    *outer, last = passage
    if len(reference) < len(passage) or list(reference[: len(outer)]) != outer:
        return False
    level = reference[len(outer)]
    return level == last or (last.isdecimal() and level.startswith(last))
