"""Turns a document into rows: by tagging it, or by taking its CoNLL-U as it is."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, pairwise
from typing import TYPE_CHECKING, NamedTuple

from lemlat.corpus.model import Choice
from lemlat.corpus.rows import Tagging, WordRow
from lemlat.db.session import storable
from lemlat.morphology.spelling import fold
from lemlat.text import Document, Token, conllu
from lemlat.text.tokens import given_token

if TYPE_CHECKING:
    from lemlat.analysis.analyser import Analyser
    from lemlat.morphology.reading import Reading
    from lemlat.tagger import Tagger
    from lemlat.tagger.results import TaggedWord

_folded = lru_cache(maxsize=1 << 16)(fold)


class SentenceRows(NamedTuple):
    words: list[WordRow]
    #: The sentence as it was given, if it was CoNLL-U.
    conllu: str | None


class _Word(NamedTuple):
    form: str
    tagging: Tagging
    confidence: float | None = None
    alternatives: Sequence[tuple[Tagging, float]] = ()


class Annotation:
    """The rows of one document. `readings` is whole once its sentences have all been read."""

    def __init__(self, document: Document, analyser: Analyser) -> None:
        self._document, self._analyser = document, analyser
        self._position = self._sentence = 0
        self._numbers: dict[str, dict[tuple[str, ...], tuple[int, Tagging]]] = {}
        self._spellings: dict[str, None] = {}
        #: The white space before the first token.
        self.space_before = ""

    def tagged(self, tagger: Tagger) -> Iterator[SentenceRows]:
        source = self._document.read() if self._document.layout not in ("tei", "conllu") else None
        for sentence, following in pairwise(chain(tagger.tag(self._document), [None])):
            assert sentence is not None
            words = [_tagged_words(word) for word in sentence]
            if sentence.source:
                yield self._given(sentence.source, list(chain.from_iterable(words)), "tagger")
                continue
            tokens = [word.token for word in sentence]
            if source is not None and not self._position:
                self.space_before = storable(source[: tokens[0].start])
            self._sentence += 1
            nexts = [*tokens[1:], following[0].token if following else None]
            rows: list[WordRow] = []
            for token, after, parts in zip(tokens, nexts, words, strict=True):
                space = _space(token, after, source)
                rows += self._rows(token, token.reference or str(token.line), space, parts, "tagger")
            yield SentenceRows(rows, None)

    def imported(self) -> Iterator[SentenceRows]:
        forms = {word: None for sentence in self._document.conllu() for word in _words(sentence.tokens())}
        known = dict(zip(forms, self._analyser.analyse_many(forms), strict=True))

        @lru_cache(maxsize=1 << 16)
        def tagging(word: str, lemma: str, upos: str, feats: str) -> Tagging:
            return _matched(lemma, upos, feats, known.get(word, ()))

        for sentence in self._document.conllu():
            words = [
                _Word(row.form, tagging(token.word, row.lemma, row.upos, row.feats))
                for row, token in zip(sentence.words, sentence.tokens(), strict=True)
            ]
            if words:
                yield self._given(sentence, words, "imported")

    def readings(self) -> Iterator[tuple[object, ...]]:
        """The rows of corpus_readings: what was weighed for each token, and all else that it can be."""
        for word, found in zip(self._spellings, self._analyser.analyse_many(self._spellings), strict=True):
            for reading in found:
                self._number(_folded(word), Tagging.of(Choice.of(reading)))
        for key in sorted(self._numbers):
            yield from ((key, number, *tagging) for number, tagging in self._numbers[key].values())

    def _given(self, sentence: conllu.Sentence, words: list[_Word], chosen_by: str) -> SentenceRows:
        self._sentence += 1
        reference = storable(sentence.comment("sent_id") or "")
        rows: list[WordRow] = []
        groups, done = list(multiword_tokens(sentence)), 0
        for number, (surface, members) in enumerate(groups, 1):
            parts, done = words[done : done + len(members)], done + len(members)
            space = "\n" if number == len(groups) else "" if "SpaceAfter=No" in surface.misc else " "
            if "Ref=" in surface.misc:
                reference = storable(conllu.parse_features(surface.misc).get("Ref", reference))
            token = given_token(storable(surface.form), 0, 0)
            rows += self._rows(token, reference or str(self._sentence), space, parts, chosen_by)
        return SentenceRows(rows, storable(conllu.write(sentence)))

    def _rows(
        self, token: Token, reference: str, space: str, words: Sequence[_Word], by: str
    ) -> list[WordRow]:
        self._position += 1
        host, *enclitics = words
        form, tagging, confidence, alternatives = host
        if enclitics and not tagging.enclitic:
            enclitic = _enclitic(storable(enclitics[-1].form))
            tagging = tagging._replace(enclitic=enclitic)
            alternatives = [(other._replace(enclitic=enclitic), chance) for other, chance in alternatives]
        key, odds = _folded(token.word), []
        if token.kind == "word":
            self._spellings[token.word] = None
            if tagging.lemma:
                number = self._number(key, tagging)
                odds = [f"[{number},{confidence}]"] if confidence is not None else []
            odds += [f"[{self._number(key, other)},{chance}]" for other, chance in alternatives]
        form = storable(form) if enclitics else token.word
        place = (self._position, 0, self._sentence, reference, token.kind)
        spelling = (token.text, space, token.word, key, form, _folded(form))
        rows = [WordRow(*place, *spelling, tagging, confidence, f"[{','.join(odds)}]", by, 1)]
        for word in enclitics:
            rows.append(rows[-1].then(storable(word.form), word.tagging, word.confidence))
        return rows

    def _number(self, token_key: str, tagging: Tagging) -> int:
        numbers = self._numbers.setdefault(token_key, {})
        return numbers.setdefault(tagging.identity, (len(numbers) + 1, tagging))[0]


def multiword_tokens(sentence: conllu.Sentence) -> Iterator[tuple[conllu.Row, list[conllu.Row]]]:
    """Each token of a sentence with its words. A word that stands alone is its own token."""
    surface: conllu.Row | None = None
    members: list[conllu.Row] = []
    for row in sentence.rows:
        if surface and ("-" in row.id or (row.is_word and int(row.id) > int(surface.id.partition("-")[2]))):
            if members:
                yield surface, members
            surface, members = None, []
        if "-" in row.id:
            surface = row
        elif row.is_word and surface:
            members.append(row)
        elif row.is_word:
            yield row, [row]
    if surface and members:
        yield surface, members


def _words(tokens: Iterable[Token]) -> Iterator[str]:
    return (token.word for token in tokens if token.kind == "word")


def _enclitic(form: str) -> str:
    """As a Reading spells it."""
    return "v" + key[1:] if (key := fold(form)).startswith("ue") else key


def _space(token: Token, after: Token | None, source: str | None) -> str:
    if source is not None:
        return storable(source[token.end : after.start if after else None])
    if after is None or after.opens:
        return "\n\n" if after else "\n"
    return "" if not token.space_after else " " if after.reference == token.reference else "\n"


def _tagged_words(word: TaggedWord) -> list[_Word]:
    if word.token.kind == "punctuation":
        return [_Word(word.form, _tagging(*_parts(word.choice)))]
    enclitic = ""
    if word.enclitic:
        enclitic = (word.reading and word.reading.enclitic) or _enclitic(word.enclitic.form)
    # An alternative may cut the token otherwise than the choice does.
    alternatives = [
        (_tagging(*_parts(one), (one.reading.enclitic or "") if one.reading else enclitic), round(chance, 4))
        for one, chance in word.alternatives
    ]
    first = _Word(
        word.form, _tagging(*_parts(word.choice), enclitic), round(word.confidence, 4), alternatives
    )
    return [first, *_tagged_words(word.enclitic)] if word.enclitic else [first]


def _parts(choice: tuple[str, str, str, Reading | None]) -> tuple[str, str, str, str, str, str]:
    lemma, upos, feats, reading = choice
    return (lemma, upos, feats, *((reading.n_id, reading.eagles, reading.via) if reading else ("", "", "")))


@lru_cache(maxsize=1 << 16)
def _tagging(
    lemma: str, upos: str, feats: str, n_id: str = "", eagles: str = "", via: str = "", enclitic: str = ""
) -> Tagging:
    lemma, upos, feats = ("" if cell == "_" else storable(cell) for cell in (lemma, upos, feats))
    return Tagging(lemma, fold(lemma), n_id, upos, eagles, feats, enclitic, via)


def _matched(lemma: str, upos: str, feats: str, readings: Sequence[Reading]) -> Tagging:
    """A given annotation, with the entry and the tag of the analyser's reading that agrees with it."""
    given = conllu.parse_features(feats)

    def agrees(reading: Reading) -> bool:
        return all(
            set(reading.feats[name].split(",")) & set(given[name].split(",")) for name in shared(reading)
        )

    def shared(reading: Reading) -> set[str]:
        return reading.feats.keys() & given.keys()

    same = [one for one in readings if fold(one.lemma) == fold(lemma) and not one.enclitic]
    if not same:
        return _tagging(lemma, upos, feats)
    best = max(same, key=lambda one: (agrees(one), one.upos == upos, len(shared(one))))
    tagged = agrees(best) and bool(shared(best) or not best.feats)
    return _tagging(lemma, upos, feats, best.n_id, best.eagles if tagged else "")
