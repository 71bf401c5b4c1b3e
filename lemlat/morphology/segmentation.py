"""Cuts words into [SI] LES [SM [SM]] SF [particle] [enclitic] and keeps the cuts that the tables allow."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from lemlat.base.grouping import grouped
from lemlat.morphology.grammar import NO_FINAL, Final, Grammar
from lemlat.morphology.rows import Affix, CitationForm, Lexicon, Stem
from lemlat.morphology.tails import Tail, TailsOfShape

_MATCHES_NOTHING = "(?!)"

#: The les_key to look for, the codes of which its row needs one as a_gra (if any), and the text of the tail.
#: It is a plain tuple because a word has many, and most find no row.
_Cut: TypeAlias = tuple[str, Collection[str], str]
_StemsByKey: TypeAlias = dict[str, list[tuple[Stem, TailsOfShape]]]


class Match(NamedTuple):
    """A valid cut of a word, before it has lemmas."""

    stem: Stem
    initial: str
    #: The stem as the word spells it.
    les: str
    tail: Tail
    final: Final
    #: The tab_le row, if that is how the stem was found.
    form: CitationForm | None = None

    @property
    def is_respelled(self) -> bool:
        """Whether the word spells the stem otherwise than its row does."""
        return self.les != self.stem.les_key


class _Body:
    """What is left of a word when an initial segment and final ones, or none, have been cut off."""

    __slots__ = ("cuts", "final", "initial", "text")

    def __init__(self, initial: Affix | None, text: str, final: Final, cuts: list[_Cut]) -> None:
        self.initial = initial
        self.text = text
        self.final = final
        #: The ways to part the text into a stem and a tail.
        self.cuts = cuts

    def suits(self, stem: Stem) -> bool:
        """Whether a row may have had those segments cut off it."""
        if self.initial and stem.si != self.initial.comp_cod:
            return False
        particle, enclitic = self.final
        if enclitic and stem.bars(enclitic):
            return False
        if particle:
            return stem.spf == particle.comp_cod
        return not stem.needs_particle


class Segmenter:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._tails_by_end = _tails_by_end(grammar.tails.texts)
        # Few words have any of these, and one call of startswith or endswith tells whether a word does.
        self._finals_by_last_letter = _tuples_by(grammar.finals, lambda text: text[-1])
        self._prefixes_by_start = _tuples_by(
            (row.segment for row in grammar.rows.prefixes), lambda text: text[:2]
        )
        self._initial_texts = tuple(initial.segment for initial in grammar.initials)
        respelled = dict.fromkeys(re.escape(row.written) for row in grammar.respellings)
        self._respellable = re.compile("|".join(respelled) or _MATCHES_NOTHING)

    def matches(self, words: Sequence[str], lexicon: Lexicon) -> list[list[Match]]:
        """The matches of each folded word. The lexicon is asked twice, however many words there are."""
        bodies_by_word = [self._bodies(word) for word in words]
        bodies = [body for of_word in bodies_by_word for body in of_word]

        stems: _StemsByKey = {}
        for stem in lexicon.stems({les_key for body in bodies for les_key, _, _ in body.cuts}):
            tails = self._grammar.tails.after(stem.shape)
            stems.setdefault(stem.les_key, []).append((stem, tails))
        forms = grouped(lexicon.citation_forms({body.text for body in bodies}), attrgetter("lemma_key"))

        return [self._matches(of_word, stems, forms) for of_word in bodies_by_word]

    def _matches(
        self, bodies: Sequence[_Body], stems: _StemsByKey, forms: Mapping[str, Sequence[CitationForm]]
    ) -> list[Match]:
        matches = []
        for body in bodies:
            initial = body.initial.segment if body.initial else ""
            if body.text in forms:
                for form in forms[body.text]:
                    tail = self._grammar.tails.of_citation_form(form)
                    if tail.patterns and body.suits(form.stem):
                        matches.append(Match(form.stem, initial, body.text, tail, body.final, form))
            for les_key, codes, tail_text in body.cuts:
                if les_key not in stems:
                    continue
                for stem, tails in stems[les_key]:
                    if codes and stem.a_gra not in codes:
                        continue
                    for tail in tails[tail_text]:
                        if body.suits(stem):
                            les = body.text.removesuffix(tail_text)
                            matches.append(Match(stem, initial, les, tail, body.final))
        return matches

    def _bodies(self, word: str) -> list[_Body]:
        bodies = [_Body(None, word, NO_FINAL, self._cuts(word))]
        if word.endswith(self._finals_by_last_letter.get(word[-1:], ())):
            bodies += self._without_finals(word)
        if word.startswith(self._initial_texts):
            bodies += self._without_initials(word, bodies)
        return bodies

    def _without_finals(self, word: str) -> list[_Body]:
        bodies = []
        for final_text in filter(word.endswith, self._finals_by_last_letter[word[-1]]):
            text = word.removesuffix(final_text)
            cuts = self._cuts(text)
            bodies += [_Body(None, text, final, cuts) for final in self._grammar.finals[final_text]]
        return bodies

    def _without_initials(self, word: str, bodies: Sequence[_Body]) -> list[_Body]:
        shorter = []
        for initial in self._grammar.initials:
            if word.startswith(initial.segment):
                for body in bodies:
                    text = body.text[len(initial.segment) :]
                    shorter.append(_Body(initial, text, body.final, self._cuts(text)))
        return shorter

    def _cuts(self, text: str) -> list[_Cut]:
        """Each way to part the text into a tail and a stem that is not empty; shortest tail first."""
        tails = self._tails_by_end[""] if text else ()
        for start in range(len(text) - 1, 0, -1):
            with_longer = self._tails_by_end.get(text[start:])
            if with_longer is None:
                break
            tails = with_longer
        cuts: list[_Cut] = [(text.removesuffix(tail), (), tail) for tail in tails]
        if text.startswith(self._prefixes_by_start.get(text[:2], ())) or self._respellable.search(text):
            cuts += dict.fromkeys(self._respelled(text, cuts))
        return cuts

    def _respelled(self, text: str, cuts: Sequence[_Cut]) -> list[_Cut]:
        """The same cuts, with each stem as a row may spell it that allows other spellings."""
        respelled: list[_Cut] = []
        for code, written, listed in self._grammar.respellings:
            if written in text:
                for stem, _, tail in cuts:
                    if written in stem:
                        respelled.append((stem.replace(written, listed), (code,), tail))
        for swap in self._grammar.prefix_swaps(text):
            for stem, _, tail in cuts:
                if stem.startswith(swap.written):
                    respelled.append((swap.applied(stem), swap.codes, tail))
        return respelled


def _tuples_by(texts: Iterable[str], key: Callable[[str], str]) -> dict[str, tuple[str, ...]]:
    return {letters: tuple(group) for letters, group in grouped(dict.fromkeys(texts), key).items()}


def _tails_by_end(tails: Collection[str]) -> dict[str, tuple[str, ...]]:
    """For each string that some tail ends in, the tails that the string itself ends in, shortest first."""
    by_end: dict[str, tuple[str, ...]] = {"": ("",)}

    def add(end: str) -> tuple[str, ...]:
        shorter = by_end.get(end[1:]) or add(end[1:])
        by_end[end] = (*shorter, end) if end in tails else shorter
        return by_end[end]

    for tail in tails:
        if tail not in by_end:
            add(tail)
    return by_end
