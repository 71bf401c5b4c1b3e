"""Cuts words into [SI] LES [SM [SM]] SF [particle] [enclitic] and keeps the cuts that the tables allow."""

from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from lemlat.morphology.grammar import Final, Grammar, Pattern, Tail, grouped
from lemlat.morphology.rows import Affix, CitationForm, Lexicon, Stem

_NO_FINAL = Final(None, None)

#: SI, what stands between it and the final segments, and those.
_Body: TypeAlias = tuple[Affix | None, str, Final]
#: The les_key to look for, the a_gra that its row needs (if any), and where the stem ends in the body.
_Candidate: TypeAlias = tuple[str, str, int]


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
        self._longest_tail = max(map(len, grammar.cuts))
        self._finals = grouped(grammar.finals.items(), lambda item: item[0][-1])
        self._final_texts = tuple(grammar.finals)

    def matches(self, words: Sequence[str], lexicon: Lexicon) -> list[list[Match]]:
        """The matches of each folded word. The lexicon is asked twice, however many words there are."""
        work = [
            (index, body, self._candidates(body[1]))
            for index, word in enumerate(words)
            for body in self._bodies(word)
        ]
        keys = {candidate[0] for _, _, candidates in work for candidate in candidates}
        stems = grouped(lexicon.stems(keys), attrgetter("les_key"))
        forms = grouped(lexicon.citation_forms({body[1] for _, body, _ in work}), attrgetter("lemma_key"))

        results: list[list[Match]] = [[] for _ in words]
        tails = self._grammar.tails
        for index, (initial, text, final), candidates in work:
            found = results[index]
            si = initial.segment if initial else ""
            for form in forms.get(text, ()):
                if _allows(form.stem, initial, final) and (tail := self._citation_tail(form)).patterns:
                    found.append(Match(form.stem, si, text, tail, final, form))
            for key, a_gra, end in candidates:
                for stem in stems.get(key, ()):
                    if (not a_gra or a_gra == stem.a_gra) and _allows(stem, initial, final):
                        for tail in tails(text[end:], stem[:5]):
                            found.append(Match(stem, si, text[:end], tail, final))
        return results

    def _citation_tail(self, form: CitationForm) -> Tail:
        codes = self._grammar.citation_codes.get(form.codle, ())
        return Tail((), (), "", tuple(Pattern(code, "", bool(form.usage)) for code in codes))

    def _bodies(self, word: str) -> list[_Body]:
        bodies: list[_Body] = [(None, word, _NO_FINAL)]
        if word.endswith(self._final_texts):
            bodies += [
                (None, word[: -len(text)], final)
                for text, finals in self._finals[word[-1]]
                if word.endswith(text)
                for final in finals
            ]
        for initial in self._grammar.initials:
            if word.startswith(initial.segment):
                size = len(initial.segment)
                bodies += [(initial, text[size:], final) for other, text, final in bodies if not other]
        return bodies

    def _candidates(self, text: str) -> list[_Candidate]:
        cuts, size = self._grammar.cuts, len(text)
        plain = [
            (text[:end], "", end)
            for end in range(size, max(0, size - self._longest_tail - 1), -1)
            if text[end:] in cuts
        ]
        if text[:2] in self._grammar.prefix_swaps or any(row[1] in text for row in self._grammar.respellings):
            plain += dict.fromkeys(self._respelled(text, plain))
        return plain

    def _respelled(self, text: str, plain: list[_Candidate]) -> Iterator[_Candidate]:
        for code, old, new in self._grammar.respellings:
            if old in text:
                yield from ((stem.replace(old, new), code, end) for stem, _, end in plain if old in stem)
        for old, new, code in self._grammar.prefix_swaps.get(text[:2], ()):
            if text.startswith(old):
                yield from ((new + stem[len(old) :], code, end) for stem, _, end in plain if end >= len(old))


def _allows(stem: Stem, initial: Affix | None, final: Final) -> bool:
    """Whether a row may have had these segments cut off it."""
    if initial and stem.si != initial.comp_cod:
        return False
    particle, enclitic = final
    # An enclitic's code is e and then, if a row can bar it, the first letter of the spf that does.
    if enclitic and stem.spf and stem.spf[0] == enclitic.comp_cod[1:]:
        return False
    return stem.spf == particle.comp_cod if particle else not stem.spf.startswith("p")
