"""Lemlat's analysis of a word: each valid cut, with its feature patterns and its chain of lemmas."""

from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from lemlat.morphology.grammar import LISTED, Grammar, Pattern, grouped
from lemlat.morphology.rows import InflectionClass, Lexicon, Stem
from lemlat.morphology.segmentation import Match, Segmenter

IPO, INTERMEDIATE, IPER, ADDITIONAL = "ipo", "intermediate", "iper", "additional"
_NO_CLASS = InflectionClass("", "", "---")


class Lemma(NamedTuple):
    lemma: str
    codlem: str
    n_id: str
    gen: str
    codmorf: str
    #: ipo for the lemma nearest the form, iper for the dictionary's, intermediate between them.
    type: str


class Analysis(NamedTuple):
    match: Match
    patterns: tuple[Pattern, ...]
    lemmas: tuple[Lemma, ...]
    #: The dictionary's lemma. It is among `lemmas`, except where Lemlat adds it to a sibling analysis.
    head: Lemma
    #: The enclitic that was cut off, or that an exceptional form holds.
    enclitic: str


class Engine:
    def __init__(self, grammar: Grammar, lexicon: Lexicon) -> None:
        self.grammar = grammar
        self.lexicon = lexicon
        self._segmenter = Segmenter(grammar)

    def analyse(self, words: Sequence[str]) -> list[list[Analysis]]:
        """The analyses of each folded word, for at most five requests to the lexicon."""
        matches = self._segmenter.matches(words, self.lexicon)
        lemmatiser = Lemmatiser(self.grammar, self.lexicon, [m.stem for found in matches for m in found])
        return [[one for match in found for one in lemmatiser.analyses(match)] for found in matches]


class Lemmatiser:
    """Gives lemmas to the matches of some stems, after fetching all that those refer to."""

    def __init__(self, grammar: Grammar, lexicon: Lexicon, stems: Sequence[Stem]) -> None:
        self._grammar = grammar
        dependent = {stem.head_id or stem.n_id for stem in stems if stem.clem not in ("v", "k")}
        self._head_rows = grouped(lexicon.heads(dependent), attrgetter("n_id"))
        tags = list(lexicon.exceptional_tags({stem.pr_key for stem in stems if stem.codles in LISTED}))
        self._tags = grouped(tags, attrgetter("les_id"))
        added = lexicon.stems_by_key({tag.add_lem for tag in tags if tag.add_lem is not None})
        self._added = {stem.pr_key: stem for stem in added}
        self._chains: dict[tuple[object, ...], tuple[Lemma, ...]] = {}

    def analyses(self, match: Match) -> Sequence[Analysis]:
        stem, initial, spelled, tail, final, form = match
        enclitic = final.enclitic.segment if final.enclitic else ""
        if stem.codles in LISTED:
            return self._listed(match, enclitic)
        key = (stem.pr_key, initial, spelled, tail.infixes, tail.classes, form and form.lemma)
        lemmas = self._chains.get(key)
        if lemmas is None:
            lemmas = self._chains[key] = tuple(self._chain(match))
        return (Analysis(match, tail.patterns, lemmas, lemmas[-1], enclitic),)

    def _chain(self, match: Match) -> Iterator[Lemma]:
        stem, tail = match.stem, match.tail
        les = match.initial + stem.les
        # Where the prefix behind an SI was swapped too, Lemlat writes the SI twice in these lemmas.
        swapped = match.initial and match.les != stem.les_key and stem.a_gra in self._grammar.prefix_codes
        base = match.initial + les if swapped else les
        for count in range(len(tail.infixes), 0, -1):
            cited = self._grammar.cite(base + "".join(tail.infixes[:count]), tail.classes[count - 1])
            kind = IPO if count == len(tail.infixes) else INTERMEDIATE
            yield self._lemma(cited, stem, tail.classes[count - 1], kind)
        if not tail.infixes:
            kind = IPO
        else:
            kind = INTERMEDIATE if len(tail.infixes) == 1 and stem.clem == "i" else IPER
        yield self._own(stem, les, kind, match.form.lemma if match.form else "")
        yield from self._heads(stem, les)

    def _listed(self, match: Match, enclitic: str) -> list[Analysis]:
        stem = match.stem
        les = match.initial + stem.les
        tags = self._tags.get(stem.pr_key, [])
        by_codmorf = grouped(tags, attrgetter("codmorf"))
        heads = self._heads(stem, les)
        extra: list[Lemma] = []
        if stem.codles == "fe" and tags:
            enclitic = tags[0].enc or enclitic
            if stem.lem and (added := self._added.get(tags[0].add_lem or -1)):
                extra = [self._own(added, added.les, ADDITIONAL)]
        if stem.codles == "fe" and not stem.lem:
            starts, heads = [head._replace(type=IPO) for head in heads], []
        else:
            starts = [self._own(stem, les, IPO, match.form.lemma if match.form else "")]

        analyses = []
        for start in starts:
            for codmorf, group in by_codmorf.items():
                patterns = tuple(Pattern(tag.pattern) for tag in group)
                first = start._replace(codmorf=codmorf)
                head = heads[-1]._replace(codmorf=codmorf) if heads else first
                analyses.append(Analysis(match, patterns, (first, *extra), head, enclitic))
        if analyses and heads:
            later = (head._replace(codmorf=codmorf) for head in heads for codmorf in by_codmorf)
            analyses[-1] = analyses[-1]._replace(lemmas=(*analyses[-1].lemmas, *later))
        return analyses

    def _heads(self, stem: Stem, les: str) -> list[Lemma]:
        if stem.clem in ("v", "k"):
            return []
        return [
            self._own(row, row.les, IPER)
            for row in self._head_rows.get(stem.head_id or stem.n_id, ())
            if (row.les, row.codles) != (les, stem.codles)
        ]

    def _own(self, stem: Stem, les: str, kind: str, form: str = "") -> Lemma:
        if stem.lem.startswith(("-", "=")):
            text = les + stem.lem[1:]
        else:
            text = stem.lem or form or self._grammar.cite(les, stem.codles)
        return self._lemma(text, stem, stem.codles, kind)

    def _lemma(self, text: str, stem: Stem, codles: str, kind: str) -> Lemma:
        if stem.codlem:
            codlem = stem.codlem
            codmorf = self._grammar.lemma_classes.get(codlem.lower(), _NO_CLASS).codmorf
        else:
            _, codlem, codmorf = self._grammar.classes.get(codles, _NO_CLASS)
        if stem.type:
            codmorf = codmorf[:1] + stem.type + codmorf[2:]
        return Lemma(text, codlem, stem.n_id, stem.gen, codmorf, kind)
