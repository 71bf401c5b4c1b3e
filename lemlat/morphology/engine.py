"""Lemlat's analysis of a word: each valid cut, with its feature patterns and its chain of lemmas."""

from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from lemlat.base.grouping import grouped
from lemlat.morphology.grammar import Grammar
from lemlat.morphology.rows import ExceptionalTag, InflectionClass, Lexicon, Stem
from lemlat.morphology.segmentation import Match, Segmenter
from lemlat.morphology.tags import Tag
from lemlat.morphology.tails import Pattern

#: Lemlat's names for the place of a lemma in its chain. This is the one nearest the form: castigatus.
IPO = "ipo"
INTERMEDIATE = "intermediate"
#: The dictionary's lemma: castigo.
IPER = "iper"
#: A second word within the form: the cum of mecum.
ADDITIONAL = "additional"

_NO_CLASS = InflectionClass(codles="", codlem="", codmorf="---")


class Lemma(NamedTuple):
    lemma: str
    codlem: str
    n_id: str
    gen: str
    codmorf: str
    #: IPO, INTERMEDIATE, IPER or ADDITIONAL.
    type: str

    @property
    def tag(self) -> Tag:
        return Tag.of(self.codmorf)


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
        # Words that differ only in their capitals are folded alike.
        analyses: dict[str, list[Analysis]] = {word: [] for word in words}
        matches_by_word = self._segmenter.matches(list(analyses), self.lexicon)
        stems = {match.stem.pr_key: match.stem for matches in matches_by_word for match in matches}
        lemmatiser = Lemmatiser(self.grammar, self.lexicon, list(stems.values()))
        for found, matches in zip(analyses.values(), matches_by_word, strict=True):
            for match in matches:
                found += lemmatiser.analyses(match)
        return [analyses[word] for word in words]


class Lemmatiser:
    """Gives lemmas to the matches of some stems, after fetching all the rows that those refer to."""

    def __init__(self, grammar: Grammar, lexicon: Lexicon, stems: Sequence[Stem]) -> None:
        self._grammar = grammar
        head_n_ids = {n_id for stem in stems if (n_id := stem.head_n_id) is not None}
        self._head_rows = grouped(lexicon.heads(head_n_ids), attrgetter("n_id"))
        tags = list(lexicon.exceptional_tags({stem.pr_key for stem in stems if stem.is_listed}))
        self._tags_by_stem = grouped(tags, attrgetter("les_id"))
        additional = lexicon.stems_by_key({tag.add_lem for tag in tags if tag.add_lem is not None})
        self._additional_rows = {stem.pr_key: stem for stem in additional}
        self._chains: dict[tuple[object, ...], tuple[Lemma, ...]] = {}

    def analyses(self, match: Match) -> Sequence[Analysis]:
        stem, initial, les, tail, final, form = match
        enclitic = final.enclitic.segment if final.enclitic else ""
        if stem.is_listed:
            return self._analyses_of_listed(match, enclitic)
        # The chain is the same whatever the ending and the enclitic are.
        key = (stem.pr_key, initial, les, tail.infixes, tail.classes, form and form.lemma)
        lemmas = self._chains.get(key)
        if lemmas is None:
            lemmas = self._chain(match)
            self._chains[key] = lemmas
        return (Analysis(match, tail.patterns, lemmas, lemmas[-1], enclitic),)

    def _chain(self, match: Match) -> tuple[Lemma, ...]:
        """The lemmas of a stem that inflects by rule, from the one nearest the form to the dictionary's."""
        stem = match.stem
        les = match.initial + stem.les
        nearer: Iterable[Lemma] = ()
        own_type = IPO
        if infixes := match.tail.infixes:
            nearer = self._lemmas_of_infixes(match, les)
            own_type = INTERMEDIATE if len(infixes) == 1 and stem.is_intermediate else IPER
        own = self._own_lemma(stem, les, own_type, match.form.lemma if match.form else "")
        return (*nearer, own, *self._head_lemmas(stem, les))

    def _lemmas_of_infixes(self, match: Match, les: str) -> Iterator[Lemma]:
        """The stem cited with all its infixes, then without the last: castigatissimus, castigatus."""
        infixes, classes = match.tail.infixes, match.tail.classes
        if match.initial and match.is_respelled and match.stem.a_gra in self._grammar.prefix_codes:
            # Where the prefix behind an SI was swapped too, Lemlat writes the SI twice in these lemmas.
            les = match.initial + les
        for count in range(len(infixes), 0, -1):
            codles = classes[count - 1]
            cited = self._grammar.cite(les + "".join(infixes[:count]), codles)
            yield self._lemma(cited, match.stem, codles, IPO if count == len(infixes) else INTERMEDIATE)

    def _analyses_of_listed(self, match: Match, enclitic: str) -> list[Analysis]:
        """An analysis for each first lemma of a whole form, and each codmorf among its tags."""
        stem = match.stem
        tags = self._tags_by_stem.get(stem.pr_key)
        if not tags:
            return []
        les = match.initial + stem.les
        heads = self._head_lemmas(stem, les)
        if stem.is_exceptional_form and not stem.lem:
            # It has no lemma of its own, so each head starts an analysis.
            firsts = [head._replace(type=IPO) for head in heads]
            heads = []
        else:
            firsts = [self._own_lemma(stem, les, IPO, match.form.lemma if match.form else "")]
        additional: list[Lemma] = []
        if stem.is_exceptional_form:
            enclitic = tags[0].enc or enclitic
            additional = self._additional_lemmas(stem, tags[0])

        tags_by_codmorf = grouped(tags, attrgetter("codmorf"))
        analyses = []
        for first in firsts:
            for codmorf, group in tags_by_codmorf.items():
                patterns = tuple(Pattern(tag.pattern) for tag in group)
                lemma = first._replace(codmorf=codmorf)
                head = heads[-1]._replace(codmorf=codmorf) if heads else lemma
                analyses.append(Analysis(match, patterns, (lemma, *additional), head, enclitic))
        if heads:
            # Lemlat adds the heads to the last analysis alone, once for each codmorf.
            last = analyses.pop()
            added = [head._replace(codmorf=codmorf) for head in heads for codmorf in tags_by_codmorf]
            analyses.append(last._replace(lemmas=(*last.lemmas, *added)))
        return analyses

    def _additional_lemmas(self, stem: Stem, tag: ExceptionalTag) -> list[Lemma]:
        if not stem.lem or tag.add_lem not in self._additional_rows:
            return []
        row = self._additional_rows[tag.add_lem]
        return [self._own_lemma(row, row.les, ADDITIONAL)]

    def _head_lemmas(self, stem: Stem, les: str) -> list[Lemma]:
        """The lemmas of the other rows that head a stem's entry: sono for sonu-."""
        n_id = stem.head_n_id
        if n_id is None:
            return []
        return [
            self._own_lemma(row, row.les, IPER)
            for row in self._head_rows.get(n_id, ())
            if row.les != les or row.codles != stem.codles
        ]

    def _own_lemma(self, stem: Stem, les: str, lemma_type: str, citation_form: str = "") -> Lemma:
        text = stem.stated_lemma(les) or citation_form or self._grammar.cite(les, stem.codles)
        return self._lemma(text, stem, stem.codles, lemma_type)

    def _lemma(self, text: str, stem: Stem, codles: str, lemma_type: str) -> Lemma:
        """A lemma of the class `codles`, unless the row names a class of lemmas for itself."""
        if stem.codlem:
            inflection_class = self._grammar.lemma_classes.get(stem.codlem.lower(), _NO_CLASS)
        else:
            inflection_class = self._grammar.classes.get(codles, _NO_CLASS)
        codlem = stem.codlem or inflection_class.codlem
        codmorf = inflection_class.codmorf
        if stem.type:
            tag = inflection_class.tag
            codmorf = tag.pos + stem.type + tag.category
        return Lemma(text, codlem, stem.n_id, stem.gen, codmorf, lemma_type)
