"""A scanned line as text for people: the quantities above, the syllables and feet below."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from lemlat.base.escaping import one_line
from lemlat.base.tabular import padded, width
from lemlat.morphology.spelling import fold

if TYPE_CHECKING:
    from lemlat.prosody.scansion import Verse

_SIGNS = {"long": "–", "short": "∪", "anceps": "×", "elided": "", "unknown": "?"}
_MARGIN = 6
_WIDTH = 96


def verse_lines(verse: Verse) -> Iterator[str]:
    label = padded(one_line(verse.reference) or str(verse.line), _MARGIN - 1) + " "
    margin = " " * width(label)
    for signs, text in _rows(verse):
        yield (margin + signs).rstrip()
        yield (label + text).rstrip()
        label = margin
    yield margin + one_line(_summary(verse))


def _rows(verse: Verse) -> Iterator[tuple[str, str]]:
    """Prose is wrapped between words."""
    main = verse.caesurae[0].word if verse.caesurae else None
    signs = text = ""
    for before, syllable in zip([None, *verse.syllables], verse.syllables, strict=False):
        if before:
            new_word, new_foot = before.word != syllable.word, before.foot != syllable.foot
            if new_word and before.word == main:
                text += " ‖ "
            elif new_foot:
                text += " | " if new_word else "|"
            elif new_word and not verse.metre and width(text) > _WIDTH - 16:
                yield signs, text
                signs = text = ""
            else:
                text += " " if new_word else "" if verse.metre else "·"
        shown = one_line(syllable.text)
        signs = padded(signs, width(text) + _before_vowel(shown)) + _SIGNS[syllable.quantity]
        text += f"({shown})" if syllable.quantity == "elided" else shown
    yield signs, text


def _before_vowel(syllable: str) -> int:
    found = re.search("[aeoyæœ]|[iu](?![aeiou])", fold(syllable))
    return found.start() if found else 0


def _summary(verse: Verse) -> str:
    if not verse.metre:
        return f"does not scan: {verse.problem}"
    caesurae = ", ".join(one.kind for one in verse.caesurae if one.kind != "diaeresis")
    licences = (f"{one.kind} in {verse.words[one.word]}" for one in verse.licences)
    return "; ".join(
        filter(None, (f"{verse.metre} {verse.pattern}", caesurae and f"caesura: {caesurae}", *licences))
    )
