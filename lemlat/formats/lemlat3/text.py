"""Lemlat 3's text, and the lines of its .unk file."""

from collections.abc import Iterator, Mapping, Sequence

from lemlat.formats.lemlat3.common import (
    Rules,
    RulesOf,
    has_single_lemma,
    is_dictionary_lemma,
    loose_particle,
    segmentation,
)
from lemlat.morphology.codes import UNSET
from lemlat.morphology.engine import ADDITIONAL, IPER, Analysis, Lemma

_RULED_LINE = "-" * 73 + "\n"
#: Lemlat counts the places of a tag from 1. A lemma has the first three, and a form the others.
_FIRST_PLACE_OF_LEMMA = 1
_FIRST_PLACE_OF_FORM = 4


def unknown_line(word: str) -> str:
    return f"{word:30} \n"


class TextLayout:
    """The text layout, with a database's own labels (see `lemlat3_queries.labels`)."""

    def __init__(self, labels: Mapping[tuple[int, str], tuple[str, str]]) -> None:
        # MySQL finds the label of b for a B.
        self._labels = {(place, code.swapcase()): label for (place, code), label in labels.items()}
        self._labels.update(labels)
        self._descriptions: dict[tuple[str, int], str] = {}

    def word_block(self, word: str, folded: str, analyses: Sequence[Analysis], rules_of: RulesOf) -> str:
        lines = [f"Input    wordform : {word}\n", f"Analysed wordform : {folded}\n"]
        for number, analysis in enumerate(analyses, 1):
            shown_number = number if len(analyses) > 1 else "  "
            lines.append(f"\n============================ANALYSIS {shown_number}{'=' * 34}\n")
            lines += self._form(analysis)
            lines += self._lemmas(analysis.lemmas, rules_of)
        return "".join(lines)

    def _form(self, analysis: Analysis) -> Iterator[str]:
        if analysis.enclitic:
            yield f"enclitica : {analysis.enclitic}\n{_RULED_LINE}"
        if particle := loose_particle(analysis):
            yield f"particella : {particle}\n{_RULED_LINE}"
        initial, *later_segments = segmentation(analysis)
        segments = " -".join([segment for segment in later_segments if segment])
        if initial:
            segments = f"{initial}*{segments}"
        yield f"\nSEGMENTATION:\t{segments}\n\n"
        for number, pattern in enumerate(analysis.patterns, 1):
            shown_number = f"{number} " if len(analysis.patterns) > 1 else "  -"
            yield f"---------------------morphological feats {shown_number}----------------------------\n"
            yield self._described(pattern.code, _FIRST_PLACE_OF_FORM, indent="")

    def _lemmas(self, lemmas: Sequence[Lemma], rules_of: RulesOf) -> Iterator[str]:
        single = has_single_lemma(lemmas)
        if not single:
            yield "\nLEMMI:\n"
        for number, lemma in enumerate(lemmas, 1):
            if lemma.type == ADDITIONAL:
                continue
            level = "IPER" if lemma.type == IPER else "IPO "
            title = "=======" if single else f"{number}: {level}"
            yield f"\t============================LEMMA {title}==========================\n"
            yield f"\t{_lemma_columns(lemma)} {lemma.gen}\n"
            if is_dictionary_lemma(lemma, single):
                yield "\t-----------------------morphological feats-------------------------\n"
                yield self._described(lemma.codmorf, _FIRST_PLACE_OF_LEMMA, indent="\t")
                yield from _derivation(rules_of(lemma))
        # Additional lemmas come last, under lines that are two characters shorter.
        for lemma in lemmas:
            if lemma.type == ADDITIONAL:
                yield "\t============================LEMMA ===============================\n"
                yield f"\t{_lemma_columns(lemma)} {lemma.gen}\n"
                yield "\t-----------------------morphological feats-----------------------\n"
                yield self._described(lemma.codmorf, _FIRST_PLACE_OF_LEMMA, indent="\t")

    def _described(self, codes: str, first_place: int, indent: str) -> str:
        """Some places of a tag, and under them the name and value of each that is set."""
        key = (codes, first_place)
        if key not in self._descriptions:
            description = f"{indent}{codes}\n\n"
            for place, code in enumerate(codes, first_place):
                if code != UNSET:
                    name, value = self._labels.get((place, code), ("", ""))
                    description += f"{indent}{name}:\t{value}\n"
            self._descriptions[key] = description
        return self._descriptions[key]


def _lemma_columns(lemma: Lemma) -> str:
    return f"{lemma.lemma:29} {lemma.codlem:4} {lemma.n_id:5}"


def _derivation(rules: Rules) -> Iterator[str]:
    yield "\t-----------------------derivational info---------------------------\n"
    if rules is None:
        yield "\tIS DERIVED: UNDEF\n"
        return
    yield f"\tIS DERIVED: {'YES' if rules else 'NO'}\n"
    for rule in rules:
        yield f"\t-----------------------rule id: {rule.id}---------------------------------\n"
        yield "\tLexical Basis:\n"
        for base in rule.bases:
            note = f" ({base.type})" if base.type else ""
            yield f"\t\t{_lemma_columns(base)} {base.gen:1} {base.codmorf}{note}\n"
        yield f"\tDerivational Type: {rule.type}\n"
        yield f"\tDerivational Category: {rule.category}\n"
        if rule.affix:
            yield f"\tAffix: {rule.affix}\n"
