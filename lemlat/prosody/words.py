"""A text as lines of words, each with the ways in which it may be said and how likely each is there."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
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
    from lemlat.analysis.analyser import Analyser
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
_CACHED_WORDS = 20_000


class Candidate(NamedTuple):
    option: Option
    #: The likeliest reading that is said so.
    reading: Reading | None
    probability: float


class Word(NamedTuple):
    token: Token
    #: Likeliest first; none for what is not a Latin word.
    candidates: tuple[Candidate, ...]


class _Possibility(NamedTuple):
    sounds: s.Sounds
    name: bool
    reading: Reading | None
    #: What of the reading the tagger decides.
    kind: tuple[object, ...]
    #: Its probability out of context, and how well it suits the text's use of u and v.
    prior: float
    fit: float


def lines(tagger: Tagger | None, analyser: Analyser, document: Document) -> Iterator[list[Word]]:
    """The tokens of each line that has any; in TEI, of each verse or section."""
    if not analyser.tables.store.has_quantities():
        raise DatabaseError("this database has no vowel quantities: use the built-in one (leave out --db)")
    analyser = analyser.for_document(document)
    sample = [word for block in islice(document.word_blocks(), 1) for word in block[:_SAMPLE]]
    writes_v = any("v" in word for word in sample)
    tagged: Iterable[tuple[Token, _Choices]] = ((token, ()) for token in document.tokens())
    if tagger:
        every = (word for sentence in tagger.tag(document) for word in sentence)
        tagged = ((word.token, ((word.choice, word.confidence), *word.alternatives)) for word in every)
    known = lru_cache(_CACHED_WORDS)(lambda word: _possibilities(word, analyser.analyse(word), writes_v))
    words = (
        Word(token, _candidates(known(token.word), choices) if token.kind == "word" else ())
        for token, choices in tagged
    )
    by_reference = document.layout in ("tei", "conllu")
    for _, line in groupby(words, lambda word: (by_reference and word.token.reference) or word.token.line):
        while part := list(islice(line, _LONGEST_LINE)):
            yield part


def _possibilities(word: str, readings: Sequence[Reading], writes_v: bool) -> list[_Possibility]:
    """What follows from a spelling alone. A numeral or an abbreviation is not said as it is written."""
    if len(word) > _LONGEST_WORD:
        return []
    if word.endswith("."):
        # A lone vowel may be a word before a stop.
        sounds = sounds_of(word, None)
        return [_Possibility(sounds, False, None, (), 1.0, 1.0)] if sounds.roles[:-1] == s.UNKNOWN else []
    spelled = [one for one in readings if one.via not in ("numeral", "abbreviation")]
    if not spelled or (readings[0] is not spelled[0] and not any(one.marked for one in spelled)):
        return [] if readings else [_Possibility(sounds_of(word, None), True, None, (), 1.0, 1.0)]
    priors = _normalised(weight(reading, word[0].isupper()) for reading in spelled)
    found = []
    for reading, prior in zip(spelled, priors, strict=True):
        sounds = _completed(word, reading, spelled)
        name = reading.lemma[:1].isupper() or not reading.marked
        fit = _OTHER_LETTER if _other_letter(word, reading, writes_v) else 1.0
        found.append(_Possibility(sounds, name, reading, _kind(reading), prior, fit))
    if word[0].isupper() and not any(one.name for one in found):
        found.append(_Possibility(sounds_of(word, None), True, None, (), 0.0, 1.0))
    return found


def _completed(word: str, reading: Reading, readings: Sequence[Reading]) -> s.Sounds:
    """A reading's sounds, with the lengths that it lacks from a kindred reading: patesco's from pateo's."""
    sounds = sounds_of(word, reading)
    nuclei = sounds.nuclei()
    lacking = [
        at
        for at, following in zip(nuclei, [*nuclei[1:], None], strict=False)
        if sounds.roles[at] == s.UNKNOWN and len(sounds.consonants(at, following)) < 2
    ]
    for other in readings if lacking else ():
        if other.marked and fold(other.lemma)[:3] == fold(reading.lemma)[:3]:
            known = sounds_of(word, other).roles
            # The last vowel may be another case's ending.
            for at in (at for at in lacking if at != nuclei[-1] or other.eagles[3:] == reading.eagles[3:]):
                if sounds.roles[at] == s.UNKNOWN and known[at] in (s.LONG, s.SHORT, s.EITHER):
                    sounds = sounds.with_role(at, known[at])
    return sounds


def _candidates(possible: Sequence[_Possibility], choices: _Choices) -> tuple[Candidate, ...]:
    found: dict[tuple[s.Sounds, bool, str | None], tuple[float, float, Reading | None]] = {}
    for one, share in zip(possible, _shares(possible, choices), strict=True):
        key = (one.sounds, one.name, one.reading.enclitic if one.reading else None)
        total, best, first = found.get(key, (0.0, 0.0, None))
        found[key] = (total + share, max(best, share), one.reading if share > best else first)
    ranked = sorted(found.items(), key=lambda item: -item[1][0])
    totals = [total for _, (total, _, _) in ranked]
    return tuple(
        Candidate(Option(sounds, _cost(totals[0], total), name), reading, total / sum(totals))
        for (sounds, name, _), (total, _, reading) in ranked
    )


def _cost(best: float, probability: float) -> float:
    return min(_MAX_COST, _COST_SCALE * log(best / probability)) if probability else _NAME_NOT_IN_LEXICON


def _shares(possible: Sequence[_Possibility], choices: _Choices) -> list[float]:
    """Each one's probability. Homonyms that the tagger does not tell apart share its choice's."""
    shares = [one.prior * _WITHOUT_CONTEXT for one in possible]
    for choice, probability in choices if len(possible) > 1 else ():
        kind = _kind(choice.reading) if choice.reading else None
        alike = [at for at, one in enumerate(possible) if one.kind == kind]
        for at, part in zip(alike, _normalised(possible[at].prior for at in alike), strict=True):
            shares[at] += probability * part
    return [share * one.fit for share, one in zip(shares, possible, strict=True)]


def _kind(reading: Reading) -> tuple[object, ...]:
    return fold(reading.lemma), reading.upos, reading.eagles[3:6], reading.eagles[7:], reading.enclitic


def _normalised(weights: Iterable[float]) -> list[float]:
    values = list(weights)
    return [value / sum(values) for value in values]


def _other_letter(word: str, reading: Reading, writes_v: bool) -> bool:
    """Whether the text's own v, u or j speaks against a reading: voluit is not volvit."""
    known = s.of_marked(reading.marked or "")
    if known.letters != fold(word) or not (writes_v or "j" in word):
        return False
    return any(
        role in s.NUCLEI if letter in ("v", "j") else writes_v and (letter, role) == ("u", s.CONSONANT)
        for letter, role in zip(letters(word), known.roles, strict=False)
    )
