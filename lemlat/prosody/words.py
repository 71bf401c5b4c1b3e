"""A text as lines of words, each with the ways in which it may be said and how likely each is there."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice
from math import log
from typing import TYPE_CHECKING, NamedTuple

from lemlat.errors import DatabaseError
from lemlat.morphology.reading import Reading, weight
from lemlat.morphology.spelling import fold, letters
from lemlat.prosody import sounds as s
from lemlat.prosody.marks import sounds_of
from lemlat.prosody.metre import Option
from lemlat.text import Document, Token

if TYPE_CHECKING:
    from lemlat.analyser import Analyser
    from lemlat.tagger import Tagger
    from lemlat.tagger.results import Choice

    _Choices = Sequence[tuple[Choice, float]]

_LONGEST_WORD = 40
_LONGEST_LINE = 2000
#: The share of a reading's probability that it keeps whatever the tagger thinks.
_WITHOUT_CONTEXT = 0.03
#: A reading's cost in verse is this much of its surprise, up to a limit: the metre is the better witness.
_COST_SCALE, _MAX_COST = 0.6, 4.5
_OTHER_LETTER = 0.02
_NAME_NOT_IN_LEXICON = 6.0
_SAMPLE = 2000


class Candidate(NamedTuple):
    option: Option
    #: The likeliest reading that is said so.
    reading: Reading | None
    probability: float


class Word(NamedTuple):
    token: Token
    #: Likeliest first; none for what is not a Latin word.
    candidates: tuple[Candidate, ...]


def lines(tagger: Tagger | None, analyser: Analyser, document: Document) -> Iterator[list[Word]]:
    """The tokens of each line that has any; in TEI, of each verse or section."""
    if not analyser.tables.store.rows("SELECT 1 FROM tabsf WHERE marked IS NOT NULL LIMIT 1"):
        raise DatabaseError("this database has no vowel quantities: use the built-in one (leave out --db)")
    analyser = analyser.for_document(document)
    sample = [word for block in islice(document.word_blocks(), 1) for word in block[:_SAMPLE]]
    writes_v = any("v" in word for word in sample)
    tagged: Iterable[tuple[Token, _Choices]] = ((token, ()) for token in document.tokens())
    if tagger:
        every = (word for sentence in tagger.tag(document) for word in sentence)
        tagged = ((word.token, ((word.choice, word.confidence), *word.alternatives)) for word in every)
    words = (Word(token, _candidates(token, choices, analyser, writes_v)) for token, choices in tagged)
    by_reference = document.layout in ("tei", "conllu")
    for _, line in groupby(words, lambda word: (by_reference and word.token.reference) or word.token.line):
        while part := list(islice(line, _LONGEST_LINE)):
            yield part


def _candidates(token: Token, choices: _Choices, analyser: Analyser, writes_v: bool) -> tuple[Candidate, ...]:
    word = token.word
    if token.kind != "word" or len(word) > _LONGEST_WORD:
        return ()
    readings = analyser.analyse(word)
    if readings and readings[0].via in ("numeral", "abbreviation") and not any(r.marked for r in readings):
        return ()
    readings = tuple(one for one in readings if one.via not in ("numeral", "abbreviation"))
    capitalised = word[0].isupper()
    found: dict[tuple[s.Sounds, bool, str | None], tuple[float, float, Reading | None]] = {}
    for reading, share in zip(readings, _shares(readings, choices, capitalised), strict=True):
        sounds = sounds_of(word, reading)
        if _other_letter(word, sounds, writes_v):
            share *= _OTHER_LETTER
        key = (sounds, reading.lemma[:1].isupper() or not reading.marked, reading.enclitic)
        total, best, first = found.get(key, (0.0, 0.0, None))
        found[key] = (total + share, max(best, share), reading if share > best else first)
    if not found:
        found[sounds_of(word, None), True, None] = (1.0, 1.0, None)
    ranked = sorted(found.items(), key=lambda item: -item[1][0])
    top, whole = ranked[0][1][0], sum(total for total, _, _ in found.values())
    candidates = [
        Candidate(
            Option(sounds, min(_MAX_COST, _COST_SCALE * log(top / total)), name), reading, total / whole
        )
        for (sounds, name, _), (total, _, reading) in ranked
    ]
    if capitalised and not any(one.option.name for one in candidates):
        candidates.append(Candidate(Option(sounds_of(word, None), _NAME_NOT_IN_LEXICON, True), None, 0.0))
    return tuple(candidates)


def _shares(readings: Sequence[Reading], choices: _Choices, capitalised: bool) -> list[float]:
    """Each reading's probability. Homonyms that the tagger does not tell apart share its choice's."""
    priors = _normalised(weight(reading, capitalised) for reading in readings)
    shares = [prior * _WITHOUT_CONTEXT for prior in priors]
    if len(readings) > 1:
        kinds = [_kind(reading) for reading in readings]
        for choice, probability in choices:
            kind = _kind(choice.reading) if choice.reading else None
            alike = [at for at, other in enumerate(kinds) if other == kind]
            for at, part in zip(alike, _normalised(priors[at] for at in alike), strict=True):
                shares[at] += probability * part
    return shares


def _kind(reading: Reading) -> tuple[object, ...]:
    return fold(reading.lemma), reading.upos, reading.eagles[3:6], reading.eagles[7:], reading.enclitic


def _normalised(weights: Iterable[float]) -> list[float]:
    values = list(weights)
    return [value / sum(values) for value in values]


def _other_letter(word: str, sounds: s.Sounds, writes_v: bool) -> bool:
    """Whether the text's own u and v speak against a reading: voluit is not volvit."""
    if not writes_v or "u" not in sounds.letters:
        return False
    pairs = zip(letters(word), sounds.roles, strict=True)
    return any(
        (letter == "v" and role in s.NUCLEI) or (letter, role) == ("u", s.CONSONANT) for letter, role in pairs
    )
