"""Readings as compact, aligned text."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from lemlat.base.escaping import one_line
from lemlat.base.tabular import padded, width
from lemlat.derivation import Origin
from lemlat.formats.writer import Origins, Writer
from lemlat.morphology import tags
from lemlat.morphology.grammar import grouped
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import fold, macrons_only
from lemlat.text import Document, Token
from lemlat.text.tokens import is_foreign

_PARTS_OF_SPEECH = {
    **{"NOUN": "noun", "PROPN": "name", "VERB": "verb", "AUX": "verb", "ADJ": "adjective", "ADV": "adverb"},
    **{"PRON": "pronoun", "DET": "determiner", "NUM": "numeral", "ADP": "preposition", "PART": "particle"},
    **{"CCONJ": "conjunction", "SCONJ": "conjunction", "INTJ": "interjection", "X": "other"},
}
_LONGEST_GLOSS = 70
_WIDTH = 100
_GENDER_ORDER = "mfn"
_in_school_spelling = lru_cache(maxsize=5_000)(macrons_only)


class TextWriter(Writer):
    """Each word, then each of its lemmas, then the ways in which it is a form of that lemma."""

    shows_origins = True
    _reference = ""

    def word(self, form: str, readings: Sequence[Reading], origins: Origins) -> str:
        if not readings:
            return (
                f"{one_line(form)}\n  ({'foreign' if is_foreign(form) and form.isalpha() else 'unknown'})\n"
            )
        entries = [
            (group[0], list(_forms(form, group)))
            for group in grouped(readings, lambda r: (r.lemma, r.n_id, r.upos, r.via, r.classical)).values()
        ]
        size = max((width(cut) for _, forms in entries for cut, _ in forms), default=0)
        lines = [form]
        for first, forms in entries:
            lines += _heading(first, origins.get(first.n_id, ()))
            lines += [f"    {padded(cut, size)}  {features}".rstrip() for cut, features in forms]
        return "\n".join(map(one_line, lines)) + "\n"

    def needs_tokens(self, document: Document) -> bool:
        return document.layout in ("tei", "conllu")

    def start_document(self, name: str, only: bool) -> str:
        self._reference = ""
        return "" if only else f"== {one_line(name)} ==\n"

    def block(self, pieces: Sequence[str], tokens: Sequence[Token] | None) -> Iterable[str]:
        if tokens is None:
            yield from pieces
            return
        for piece, token in zip(pieces, tokens, strict=True):
            if token.reference and token.reference != self._reference:
                yield f"[{one_line(token.reference)}]\n"
            self._reference = token.reference
            yield piece


def part_of_speech(reading: Reading) -> str:
    return _PARTS_OF_SPEECH.get(reading.upos, reading.upos.lower())


def citation(reading: Reading) -> str:
    """The dictionary's heading as a school book prints it, or else the headword."""
    return _in_school_spelling(reading.citation) if reading.citation else reading.lemma


def short_gloss(reading: Reading) -> str:
    """The first senses."""
    gloss = reading.gloss or ""
    if len(gloss) <= _LONGEST_GLOSS:
        return gloss
    whole = re.match(r"(.{15,});|(.{15,}),|(.*) |(.*)", gloss[:_LONGEST_GLOSS], re.DOTALL)
    return f"{whole[whole.lastindex or 0] if whole else ''} …"


def _heading(reading: Reading, origins: Sequence[Origin]) -> list[str]:
    kind, cited = part_of_speech(reading), citation(reading)
    head = f"  {reading.lemma}  {kind}" + (f": {cited}" if cited != reading.lemma else "")
    if reading.via == "variant" and reading.classical:
        head += f"  [variant of {reading.classical}]"
    elif reading.via != "lexicon":
        head += f"  [{reading.via}]"
    more = f"  “{short_gloss(reading)}”" if reading.gloss else ""
    if origins:
        more += f"  from {' or '.join(map(str, origins))}"
    return [head, "  " + more] if more and len(head + more) > _WIDTH else [head + more]


def _forms(form: str, readings: Sequence[Reading]) -> Iterator[tuple[str, str]]:
    """The segments and the features in words. Segments are shown once, and not for a word that has none."""
    for group in grouped(readings, lambda r: (r.segments, r.enclitic)).values():
        cut = _segments(form, group[0])
        for features in _descriptions(tuple((one.eagles, one.rare) for one in group)):
            if features or group[0].enclitic or "-" in cut:
                yield cut, features
            cut = ""
        if len(chain := group[0].chain) > 2:
            yield "", f"({' < '.join(chain)})"


def _segments(form: str, reading: Reading) -> str:
    cut = "-".join(filter(None, reading.segments))
    if not reading.enclitic:
        return cut
    if fold(cut) == fold(form) and cut.endswith(reading.enclitic):
        return f"{cut.removesuffix(reading.enclitic)}-{reading.enclitic}"
    # The enclitic of viden is not simply the end of the word.
    whole = fold("".join(reading.segments) + reading.enclitic) == fold(reading.classical or form)
    return f"{cut}{'-' if whole else ' + '}{reading.enclitic}"


@lru_cache(maxsize=20_000)
def _descriptions(forms: tuple[tuple[str, bool], ...]) -> tuple[str, ...]:
    """A phrase for each tag, with those that differ only in gender in one."""
    names = tags.VALUES[tags.GENDER]
    phrases = []
    alike = grouped(forms, lambda one: (one[0][tags.MOOD : tags.GENDER], one[0][tags.GENDER + 1 :], one[1]))
    for group in alike.values():
        tag, rare = max(group, key=lambda one: one[0][tags.GENDER] in names)
        phrase = tags.describe(tag)
        genders = sorted(names.keys() & {one[tags.GENDER] for one, _ in group})
        if len(genders) > 1:
            labels = [names[code].label for code in sorted(genders, key=_GENDER_ORDER.find)]
            phrase = phrase.replace(names[tag[tags.GENDER]].label, "/".join(labels))
        phrases.append(f"{phrase} (rare)" if rare and phrase else phrase)
    return tuple(phrases)
