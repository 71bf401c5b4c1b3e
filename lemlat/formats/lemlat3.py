"""Lemlat 3's text, XML, CSV and .unk layouts, to the byte. Each function gives the output of one word."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import TypeAlias

from lemlat.base.escaping import csv_cell, xml_text
from lemlat.db.lemlat3_queries import Rule
from lemlat.morphology.engine import ADDITIONAL, IPER, Analysis, Lemma

RulesOf: TypeAlias = Callable[[Lemma], tuple[Rule, ...] | None]

XML_START = '<?xml version="1.0" encoding="ISO-8859-1"?>\n<LEMLAT>\n'
XML_END = "</LEMLAT>\n"

_RULED = "-" * 73 + "\n"
_REMEMBERED = 10_000
# Lemlat quotes nothing, and a quote inside a cell (e"do) misleads no reader.
_PLAIN = r"(?:[\w*][^,;\x00-\x1f]*)?"
_PLAIN_ROW = re.compile(",".join([_PLAIN] * 5))


def unknown_line(word: str) -> str:
    return f"{word:30} \n"


def _is_single(lemmas: Sequence[Lemma]) -> bool:
    return len(lemmas) == 1 or [lemma.type for lemma in lemmas].count(ADDITIONAL) == len(lemmas) - 1


def _pieces(analysis: Analysis) -> tuple[str, str, str, str, str, str, str]:
    """The particle if it stands apart, then SI, LES, two infixes, the ending and the particle as an SPF."""
    match = analysis.match
    # A single infix counts as the second.
    *_, sm1, sm2 = ("", "", *match.tail.infixes)
    part = spf = ""
    if particle := match.final.particle:
        part, spf = ("", particle.segment) if particle.comp_cod.startswith("p") else (particle.segment, "")
    return part, match.initial, match.les, sm1, sm2, match.tail.ending, spf


def csv_rows(word: str, folded: str, analyses: Sequence[Analysis]) -> str:
    start = f"{word},{folded}," if word.isalpha() else f"{csv_cell(word)},{csv_cell(folded)},"
    rows = ""
    for analysis in analyses:
        single = _is_single(analysis.lemmas)
        for lemma in analysis.lemmas:
            if single or lemma.type == IPER:
                rows += start + _csv_end(lemma)
    return rows


@lru_cache(_REMEMBERED)
def _csv_end(lemma: Lemma) -> str:
    row = ",".join(lemma[:5])
    if not _PLAIN_ROW.fullmatch(row):
        row = ",".join([cell if re.fullmatch(_PLAIN, cell) else csv_cell(cell) for cell in lemma[:5]])
    return row + "\n"


def xml_element(word: str, folded: str, analyses: Sequence[Analysis], rules_of: RulesOf) -> str:
    parts = [
        f"\t<Analyses>\n\t\t<input_worform>{_xml(word)}</input_worform>\n"
        f"\t\t<analysed_worform>{_xml(folded)}</analysed_worform>\n"
    ]
    for analysis in analyses:
        part, *segments = _pieces(analysis)
        parts += ["\t\t<Analysis>\n", *_leaves(3, ("enc", "part"), (analysis.enclitic, part))]
        parts += ["\t\t\t<segmentation>\n", *_leaves(4, ("alt", "les", "sm1", "sm2", "sf", "spf"), segments)]
        parts.append("\t\t\t</segmentation>\n\t\t\t<morphological_analyses>\n")
        parts += [_xml_pattern(pattern.code) for pattern in analysis.patterns]
        parts.append("\t\t\t</morphological_analyses>\n\t\t\t<Lemmas>\n")
        single = _is_single(analysis.lemmas)
        for lemma in analysis.lemmas:
            kind = "" if single and lemma.type != ADDITIONAL else lemma.type
            looked_up = single or lemma.type == IPER
            parts.append(_xml_lemma(lemma, kind, looked_up, rules_of(lemma) if looked_up else None))
        parts.append("\t\t\t</Lemmas>\n\t\t</Analysis>\n")
    return "".join(parts) + "\t</Analyses>\n"


def _xml(text: str) -> str:
    """Escaped, and in ASCII, so that the declared encoding is true."""
    if text.isascii() and text.isalnum():
        return text
    return xml_text(text).replace("'", "&apos;").encode("ascii", "xmlcharrefreplace").decode()


def _leaves(depth: int, names: Sequence[str], texts: Sequence[str]) -> list[str]:
    indent = "\t" * depth
    return [
        f"{indent}<{name}>{_xml(text)}</{name}>\n" for name, text in zip(names, texts, strict=True) if text
    ]


@lru_cache(_REMEMBERED)
def _xml_pattern(code: str) -> str:
    return _leaves(4, ["morphological_feats"], [code])[0]


def _xml_lemma_start(lemma: Lemma, kind: str, derived: str = "") -> str:
    text, codlem, n_id, gen, codmorf = map(_xml, lemma[:5])
    optional = (f' type="{kind}"' if kind else "") + (f' is_derived="{derived}"' if derived else "")
    return f'<Lemma{optional} lemma="{text}" codmorf="{codmorf}" codlem="{codlem}" gen="{gen}" n_id="{n_id}"'


@lru_cache(_REMEMBERED)
def _xml_lemma(lemma: Lemma, kind: str, looked_up: bool, rules: tuple[Rule, ...] | None) -> str:
    derived = "" if not looked_up else "UNDEFINED" if rules is None else "true" if rules else "false"
    start = "\t\t\t\t" + _xml_lemma_start(lemma, kind, derived)
    if not rules:
        return start + "/>\n"
    parts = [start + ">\n"]
    for rule in rules:
        key, type_, category, affix = map(_xml, rule[:4])
        optional = f' affix="{affix}"' if affix else ""
        parts.append(f'\t\t\t\t\t<Rule id="{key}" type="{type_}" category="{category}"{optional}>\n')
        parts += [f"\t\t\t\t\t\t{_xml_lemma_start(base, base.type)}/>\n" for base in rule.bases]
        parts.append("\t\t\t\t\t</Rule>\n")
    return "".join(parts) + "\t\t\t\t</Lemma>\n"


class TextLayout:
    """The text layout, with a database's own labels (see `lemlat3_queries.labels`)."""

    def __init__(self, labels: Mapping[tuple[int, str], tuple[str, str]]) -> None:
        # MySQL finds the label of b for a B.
        self._labels = {(place, code.swapcase()): label for (place, code), label in labels.items()}
        self._labels.update(labels)
        self._described: dict[tuple[str, str], str] = {}

    def block(self, word: str, folded: str, analyses: Sequence[Analysis], rules_of: RulesOf) -> str:
        parts = [f"Input    wordform : {word}\nAnalysed wordform : {folded}\n"]
        for number, analysis in enumerate(analyses, 1):
            parts.append(f"\n{'=' * 28}ANALYSIS {number if len(analyses) > 1 else '  '}{'=' * 34}\n")
            parts += self._form(analysis)
            parts += self._lemmas(analysis.lemmas, rules_of)
        return "".join(parts)

    def _form(self, analysis: Analysis) -> Iterator[str]:
        part, initial, *segments = _pieces(analysis)
        if analysis.enclitic:
            yield f"enclitica : {analysis.enclitic}\n{_RULED}"
        if part:
            yield f"particella : {part}\n{_RULED}"
        yield f"\nSEGMENTATION:\t{initial and initial + '*'}{' -'.join(filter(None, segments))}\n\n"
        for number, pattern in enumerate(analysis.patterns, 1):
            count = f"{number} " if len(analysis.patterns) > 1 else "  -"
            yield f"---------------------morphological feats {count}----------------------------\n"
            yield self._describe(pattern.code, 4, "")

    def _lemmas(self, lemmas: Sequence[Lemma], rules_of: RulesOf) -> Iterator[str]:
        single = _is_single(lemmas)
        if not single:
            yield "\nLEMMI:\n"
        for number, lemma in enumerate(lemmas, 1):
            if lemma.type == ADDITIONAL:
                continue
            title = "=======" if single else f"{number}: {'IPER' if lemma.type == IPER else 'IPO '}"
            yield f"\t============================LEMMA {title}==========================\n"
            yield f"\t{_lemma_line(lemma)}{lemma.gen}\n"
            if single or lemma.type == IPER:
                yield "\t-----------------------morphological feats-------------------------\n"
                yield self._describe(lemma.codmorf, 1, "\t")
                yield from _derivation(rules_of(lemma))
        for lemma in lemmas:
            if lemma.type == ADDITIONAL:
                yield "\t============================LEMMA ===============================\n"
                yield f"\t{_lemma_line(lemma)}{lemma.gen}\n"
                yield "\t-----------------------morphological feats-----------------------\n"
                yield self._describe(lemma.codmorf, 1, "\t")

    def _describe(self, codes: str, first_place: int, indent: str) -> str:
        if (codes, indent) not in self._described:
            labels = (
                self._labels.get((place, code), ("", ""))
                for place, code in enumerate(codes, first_place)
                if code != "-"
            )
            lines = "".join(f"{indent}{name}:\t{label}\n" for name, label in labels)
            self._described[codes, indent] = f"{indent}{codes}\n\n{lines}"
        return self._described[codes, indent]


def _lemma_line(lemma: Lemma) -> str:
    return f"{lemma.lemma:29} {lemma.codlem:4} {lemma.n_id:5} "


def _derivation(rules: tuple[Rule, ...] | None) -> Iterator[str]:
    yield "\t-----------------------derivational info---------------------------\n"
    yield f"\tIS DERIVED: {'UNDEF' if rules is None else 'YES' if rules else 'NO'}\n"
    for rule in rules or ():
        yield f"\t-----------------------rule id: {rule.id}---------------------------------\n"
        yield "\tLexical Basis:\n"
        for base in rule.bases:
            yield f"\t\t{_lemma_line(base)}{base.gen:1} {base.codmorf}{base.type and f' ({base.type})'}\n"
        yield f"\tDerivational Type: {rule.type}\n\tDerivational Category: {rule.category}\n"
        if rule.affix:
            yield f"\tAffix: {rule.affix}\n"
