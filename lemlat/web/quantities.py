"""Macrons and scansion for a page of a stored text. They follow its readings, as corrected."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, cast
from unicodedata import combining

from lemlat.analysis.analyser import Analyser
from lemlat.corpus import Choice, StoredToken
from lemlat.morphology.reading import Reading
from lemlat.prosody.reader import Prosody
from lemlat.prosody.scansion import Verse
from lemlat.tagger import Choice as TaggersChoice
from lemlat.tagger import TaggedSentence, TaggedWord, Tagger
from lemlat.text import Document
from lemlat.text.tokens import Kind, Token
from lemlat.web.readings import matching
from lemlat.web.setting import lines


class Piece(NamedTuple):
    """A syllable as it is printed."""

    text: str
    quantity: str
    ends_foot: bool


class Marks(NamedTuple):
    """Each by the position of a token."""

    spellings: dict[int, str]
    syllables: dict[int, list[Piece]]
    #: The words that a verse's main caesura follows.
    caesurae: set[int]
    #: Each line's scansion, under its first token.
    verses: dict[int, Verse]


class _StoredChoices:
    """Stands in for the tagger."""

    def __init__(self, analyser: Analyser, tokens: Sequence[StoredToken]) -> None:
        self.words: list[TaggedWord] = []
        self.source = ""
        readings = analyser.analyse_many(token.form for token in tokens)
        for number, line in enumerate(lines(tokens), 1):
            for stored, found in zip(line, readings, strict=False):
                start, end = len(self.source), len(self.source) + len(stored.source)
                kind, spaced = cast(Kind, stored.kind), bool(stored.space_after)
                token = Token(stored.source, stored.form, kind, start, end, number, space_after=spaced)
                weighed = [] if stored.chosen_by == "user" else stored.others
                others = tuple((_choice(one, found), one.confidence) for one in weighed if one.confidence)
                certainty = 1.0 if stored.confidence is None else stored.confidence
                self.words.append(
                    TaggedWord(token, stored.form, _choice(stored.reading, found), certainty, others)
                )
                self.source += stored.source + stored.space_after

    def tag(self, _: Document) -> Iterator[TaggedSentence]:
        yield TaggedSentence(tuple(self.words))


def _choice(stored: Choice | None, readings: Sequence[Reading]) -> TaggersChoice:
    if stored is None:
        return TaggersChoice("", "X")
    return TaggersChoice(stored.lemma, stored.upos, reading=matching(stored, readings))


def marks(analyser: Analyser, tokens: Sequence[StoredToken], macrons: bool, scansion: bool) -> Marks:
    found = Marks({}, {}, set(), {})
    if not (macrons or scansion):
        return found
    choices = _StoredChoices(
        analyser.for_words(token.form for token in tokens if token.kind == "word"), tokens
    )
    prosody = Prosody(analyser, tagger=cast(Tagger, choices))
    document = Document.from_text(choices.source, layout="text")
    if macrons:
        plain = [piece for token in tokens for piece in (token.source, token.space_after)]
        spellings = _cut_like(prosody.macronize(document), plain)[::2]
        found.spellings.update(zip((token.position for token in tokens), spellings, strict=True))
    if scansion:
        by_number = lines(tokens)
        for verse in prosody.scan(document):
            _place(verse, by_number[verse.line - 1], found)
    return found


def _place(verse: Verse, line: Sequence[StoredToken], found: Marks) -> None:
    # A label before the verse is none of its words.
    words = [token for token in line if token.kind in ("word", "foreign")][-len(verse.words) :]
    if tuple(token.form for token in words) != verse.words:
        return
    found.verses[line[0].position] = verse
    found.caesurae.update(words[one.word].position for one in verse.caesurae[:1])
    heard = [at for at, one in enumerate(verse.syllables) if one.quantity != "elided"]
    feet = [verse.syllables[at].foot for at in heard]
    ends = {at for at, foot, following in zip(heard, feet, feet[1:], strict=False) if foot != following}
    for at, one in enumerate(verse.syllables):
        found.syllables.setdefault(words[one.word].position, []).append(
            Piece(one.text, one.quantity, at in ends)
        )
    for token in words:
        pieces = found.syllables.get(token.position, [])
        texts = _cut_like(
            found.spellings.get(token.position, token.source), [one.text for one in pieces], True
        )
        pieces[:] = (one._replace(text=text) for one, text in zip(pieces, texts, strict=True))


def _cut_like(text: str, pieces: Sequence[str], letters_only: bool = False) -> list[str]:
    """The text in pieces as long as these. Marks do not count, nor, if `letters_only`, do brackets."""

    def counts(char: str) -> bool:
        return char.isalpha() if letters_only else not combining(char)

    starts = [at for at, char in enumerate(text) if counts(char)]
    cuts, done = [0], 0
    for piece in pieces[:-1]:
        done += sum(map(counts, piece))
        cuts.append(starts[done] if done < len(starts) else len(text))
    return [text[start:stop] for start, stop in zip(cuts, [*cuts[1:], None], strict=True)][: len(pieces)]
