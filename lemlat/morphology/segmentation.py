"""Cuts words into [SI] LES [SM [SM]] SF [particle] [enclitic] and keeps the cuts that the tables allow."""

import re
from collections.abc import Collection, Sequence
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from lemlat.morphology.grammar import Final, Grammar, Pattern, Tail, Tails, grouped
from lemlat.morphology.rows import Affix, CitationForm, Lexicon, Stem

_NO_FINAL = Final(None, None)

#: SI, what stands between it and the final segments, and those.
_Body: TypeAlias = tuple[Affix | None, str, Final]
#: The les_key to look for, the a_gra that its row needs (if any), and the rest of the body.
_Candidate: TypeAlias = tuple[str, str, str]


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


class Segmenter:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._rests = _rests(grammar.cuts)
        by_last_letter = grouped(grammar.finals, lambda text: text[-1])
        self._final_texts = {letter: tuple(texts) for letter, texts in by_last_letter.items()}
        self._initial_texts = tuple(initial.segment for initial in grammar.initials)
        self._swapped = {
            start: tuple({row[0] for row in rows}) for start, rows in grammar.prefix_swaps.items()
        }
        signs = dict.fromkeys(re.escape(old) for _, old, _ in grammar.respellings)
        self._has_respelling = re.compile("|".join(signs) or "(?!)").search

    def matches(self, words: Sequence[str], lexicon: Lexicon) -> list[list[Match]]:
        """The matches of each folded word. The lexicon is asked twice, however many words there are."""
        results: list[list[Match]] = [[] for _ in words]
        work = []
        keys: set[str] = set()
        for word, found in zip(words, results, strict=True):
            for body in self._bodies(word):
                text = body[1]
                candidates: list[_Candidate] = []
                for rest in self._rests_of(text):
                    key = text.removesuffix(rest)
                    keys.add(key)
                    candidates.append((key, "", rest))
                if text.startswith(self._swapped.get(text[:2], ())) or self._has_respelling(text):
                    respelled = dict.fromkeys(self._respelled(text, candidates))
                    keys.update([key for key, _, _ in respelled])
                    candidates += respelled
                work.append((found, body, candidates))
        stems: dict[str, list[tuple[Stem, Tails]]] = {}
        for stem in lexicon.stems(keys):
            stems.setdefault(stem.les_key, []).append((stem, self._grammar.tails_after(stem[:5])))
        forms = grouped(lexicon.citation_forms({body[1] for _, body, _ in work}), attrgetter("lemma_key"))

        for found, (initial, text, final), candidates in work:
            si = initial.segment if initial else ""
            for form in forms.get(text, ()):
                if _allows(form.stem, initial, final) and (tail := self._citation_tail(form)).patterns:
                    found.append(Match(form.stem, si, text, tail, final, form))
            for key, a_gra, rest in candidates:
                if key in stems:
                    for stem, tails in stems[key]:
                        if (
                            (not a_gra or a_gra == stem.a_gra)
                            and tails[rest]
                            and _allows(stem, initial, final)
                        ):
                            for tail in tails[rest]:
                                found.append(Match(stem, si, text.removesuffix(rest), tail, final))
        return results

    def _citation_tail(self, form: CitationForm) -> Tail:
        codes = self._grammar.citation_codes.get(form.codle, ())
        return Tail((), (), "", tuple(Pattern(code, "", bool(form.usage)) for code in codes))

    def _bodies(self, word: str) -> list[_Body]:
        bodies: list[_Body] = [(None, word, _NO_FINAL)]
        if word.endswith(self._final_texts.get(word[-1:], ())):
            bodies += [
                (None, word[: -len(text)], final)
                for text in filter(word.endswith, self._final_texts[word[-1]])
                for final in self._grammar.finals[text]
            ]
        if word.startswith(self._initial_texts):
            bodies += [
                (initial, text[len(initial.segment) :], final)
                for initial in self._grammar.initials
                if word.startswith(initial.segment)
                for _, text, final in bodies
            ]
        return bodies

    def _rests_of(self, text: str) -> tuple[str, ...]:
        """What infixes and an ending can spell at the end of the text, leaving a stem; shortest first."""
        known = self._rests
        rests = known[""] if text else ()
        for start in range(len(text) - 1, 0, -1):
            longer = known.get(text[start:])
            if longer is None:
                break
            rests = longer
        return rests

    def _respelled(self, text: str, plain: list[_Candidate]) -> list[_Candidate]:
        found: list[_Candidate] = []
        for code, old, new in self._grammar.respellings:
            if old in text:
                found += [(stem.replace(old, new), code, rest) for stem, _, rest in plain if old in stem]
        for old, new, code in self._grammar.prefix_swaps.get(text[:2], ()):
            if text.startswith(old):
                size = len(old)
                found += [(new + stem[size:], code, rest) for stem, _, rest in plain if len(stem) >= size]
        return found


def _rests(cuts: Collection[str]) -> dict[str, tuple[str, ...]]:
    """For each end of a cut, the cuts that end it, shortest first."""
    rests: dict[str, tuple[str, ...]] = {"": ("",)}
    for end in sorted({cut[start:] for cut in cuts for start in range(len(cut))}, key=len):
        rests[end] = (*rests[end[1:]], end) if end in cuts else rests[end[1:]]
    return rests


def _allows(stem: Stem, initial: Affix | None, final: Final) -> bool:
    """Whether a row may have had these segments cut off it."""
    if initial and stem.si != initial.comp_cod:
        return False
    particle, enclitic = final
    # An enclitic's code is e and then, if a row can bar it, the first letter of the spf that does.
    if enclitic and stem.spf and stem.spf[0] == enclitic.comp_cod[1:]:
        return False
    return stem.spf == particle.comp_cod if particle else not stem.spf.startswith("p")
