"""A scanned line as text for people: the quantities above, the syllables and feet below."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from lemlat.base.escaping import one_line
from lemlat.base.tabular import padded, width
from lemlat.morphology.spelling import fold
from lemlat.prosody.phonology import patterns

if TYPE_CHECKING:
    from lemlat.prosody.scansion import Syllable, Verse

_SIGNS = {"long": "–", "short": "∪", "anceps": "×", "elided": "", "unknown": "?"}
_LABEL_WIDTH = 5
#: A line that is not verse is broken at the first word to start beyond this column.
_WRAP_COLUMN = 80


def verse_lines(verse: Verse) -> Iterator[str]:
    """The lines that show a verse, the last of which says what it is or why it does not scan."""
    label = padded(one_line(verse.reference) or str(verse.line), _LABEL_WIDTH) + " "
    margin = " " * width(label)
    for signs, text in _signs_over_text(verse):
        yield (margin + signs).rstrip()
        yield (label + text).rstrip()
        label = margin
    yield margin + one_line(_summary(verse))


def _signs_over_text(verse: Verse) -> Iterator[tuple[str, str]]:
    """Pairs of lines, with each sign over its vowel. A verse has one pair, and prose may have several."""
    signs = ""
    text = ""
    previous: Syllable | None = None
    for syllable in verse.syllables:
        if previous is not None:
            separator = _separator(verse, previous, syllable)
            if separator == " " and not verse.metre and width(text) > _WRAP_COLUMN:
                yield signs, text
                signs = ""
                text = ""
            else:
                text += separator
        letters = one_line(syllable.text)
        signs = padded(signs, width(text) + _place_of_vowel(letters)) + _SIGNS[syllable.quantity]
        text += f"({letters})" if syllable.quantity == "elided" else letters
        previous = syllable
    yield signs, text


def _separator(verse: Verse, before: Syllable, after: Syllable) -> str:
    """What stands between two syllables."""
    ends_word = before.word != after.word
    ends_foot = before.foot != after.foot
    word_before_main_caesura = verse.caesurae[0].word if verse.caesurae else None
    if ends_word and before.word == word_before_main_caesura:
        return " ‖ "
    if ends_foot:
        return " | " if ends_word else "|"
    if ends_word:
        return " "
    return "" if verse.metre else "·"


def _place_of_vowel(syllable: str) -> int:
    vowel = patterns().vowel_of_syllable.search(fold(syllable))
    return vowel.start() if vowel else 0


def _summary(verse: Verse) -> str:
    if not verse.metre:
        return f"does not scan: {verse.problem}"
    parts = [f"{verse.metre} {verse.pattern}"]
    caesurae = [caesura.kind for caesura in verse.caesurae if caesura.kind != "diaeresis"]
    if caesurae:
        parts.append(f"caesura: {', '.join(caesurae)}")
    parts += [f"{licence.kind} in {verse.words[licence.word]}" for licence in verse.licences]
    return "; ".join(parts)
