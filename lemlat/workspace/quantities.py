"""Macrons and scansion for a page of a stored text. They follow its readings, as corrected."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import NamedTuple, cast

from lemlat import tagger
from lemlat.analysis.analyser import Analyser
from lemlat.corpus import Choice, StoredToken
from lemlat.morphology.reading import Reading
from lemlat.prosody.reader import Prosody
from lemlat.prosody.scansion import Verse
from lemlat.text.tokens import Kind, Token
from lemlat.workspace.pages import lines
from lemlat.workspace.readings import closest_reading


class PrintedSyllable(NamedTuple):
    #: As the page has it, with any macron or bracket.
    text: str
    quantity: str
    ends_foot: bool


@dataclass(frozen=True, slots=True)
class Quantities:
    """What is added to the words of a page. Each is kept by the position of a token."""

    with_macrons: dict[int, str] = field(default_factory=dict)
    syllables: dict[int, list[PrintedSyllable]] = field(default_factory=dict)
    #: The words that a verse's main caesura follows.
    caesurae: set[int] = field(default_factory=set)
    #: Each line's scansion, under its first token.
    verses: dict[int, Verse] = field(default_factory=dict)

    def spelling(self, token: StoredToken) -> str:
        return self.with_macrons.get(token.position, token.source)


def quantities_of(
    analyser: Analyser, tokens: Sequence[StoredToken], *, macrons: bool, scansion: bool
) -> Quantities:
    """Raises DatabaseError if something is asked for and the database has no quantities."""
    quantities = Quantities()
    if not (macrons or scansion):
        return quantities
    page_lines = lines(tokens)
    words = list(_tagged_words(analyser, page_lines))
    prosody = Prosody(analyser, context=False)
    if macrons:
        positions = [token.position for token in tokens]
        quantities.with_macrons.update(zip(positions, prosody.macronize_each(words), strict=True))
    if scansion:
        for verse in prosody.scan(words):
            _add_verse(quantities, verse, page_lines[verse.line - 1])
    return quantities


def _tagged_words(analyser: Analyser, page_lines: list[list[StoredToken]]) -> Iterator[tagger.TaggedWord]:
    """Stored tokens as a tagger would give them, with their lines numbered from 1."""
    tokens = [token for line in page_lines for token in line]
    analyser = analyser.for_words(token.form for token in tokens if token.kind == "word")
    forms = [token.form for token in tokens]
    readings = dict(zip(forms, analyser.analyse_many(forms), strict=True))
    for number, line in enumerate(page_lines, 1):
        for token in line:
            yield _tagged_word(token, number, readings[token.form])


def _tagged_word(stored: StoredToken, line: int, readings: Sequence[Reading]) -> tagger.TaggedWord:
    token = Token(
        text=stored.source,
        word=stored.form,
        kind=cast(Kind, stored.kind),
        start=0,
        end=len(stored.source),
        line=line,
        space_after=bool(stored.space_after),
    )
    # What the user has chosen has no rivals.
    others = () if stored.chosen_by == "user" else stored.others
    return tagger.TaggedWord(
        token,
        stored.form,
        choice=_taggers_choice(stored.reading, readings),
        confidence=1.0 if stored.confidence is None else stored.confidence,
        alternatives=tuple(
            (_taggers_choice(other, readings), other.confidence) for other in others if other.confidence
        ),
    )


def _taggers_choice(stored: Choice | None, readings: Sequence[Reading]) -> tagger.Choice:
    if stored is None:
        return tagger.Choice("", "X")
    return tagger.Choice(stored.lemma, stored.upos, reading=closest_reading(stored, readings))


def _add_verse(quantities: Quantities, verse: Verse, line: Sequence[StoredToken]) -> None:
    # A label before the verse is none of its words.
    words = [token for token in line if token.kind in ("word", "foreign")][-len(verse.words) :]
    if tuple(token.form for token in words) != verse.words:
        # The line was too long to be taken whole.
        return
    quantities.verses[line[0].position] = verse
    if verse.caesurae:
        main_caesura = verse.caesurae[0]
        quantities.caesurae.add(words[main_caesura.word].position)
    foot_ends = _foot_ends(verse)
    for number, group in groupby(range(len(verse.syllables)), lambda index: verse.syllables[index].word):
        token = words[number]
        indices = list(group)
        texts = _cut_like(quantities.spelling(token), [verse.syllables[index].text for index in indices])
        quantities.syllables[token.position] = [
            PrintedSyllable(text, verse.syllables[index].quantity, ends_foot=index in foot_ends)
            for index, text in zip(indices, texts, strict=True)
        ]


def _foot_ends(verse: Verse) -> set[int]:
    """The index of the last syllable that is heard in each foot but the last."""
    syllables = verse.syllables
    heard = [index for index, syllable in enumerate(syllables) if syllable.quantity != "elided"]
    return {
        index for index, following in pairwise(heard) if syllables[index].foot != syllables[following].foot
    }


def _cut_like(text: str, syllables: Sequence[str]) -> list[str]:
    """The text in pieces with as many letters as these syllables. Marks and brackets do not count."""
    letter_starts = [index for index, character in enumerate(text) if character.isalpha()]
    bounds = [0]
    letters_passed = 0
    for syllable in syllables[:-1]:
        letters_passed += sum(1 for character in syllable if character.isalpha())
        bounds.append(letter_starts[letters_passed] if letters_passed < len(letter_starts) else len(text))
    bounds.append(len(text))
    return [text[start:end] for start, end in pairwise(bounds)]
