"""Turns a document into rows: by tagging it, or by taking its CoNLL-U as it is."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice, pairwise
from typing import TYPE_CHECKING

from lemlat.corpus import decisions
from lemlat.corpus.decisions import Decision
from lemlat.corpus.spacing import Spacing
from lemlat.corpus.tokens import enclitic_row
from lemlat.db.corpus.rows import SentenceRow, Tagging, WordRow
from lemlat.db.corpus.staging import Staging
from lemlat.db.session import storable
from lemlat.morphology.spelling import search_key
from lemlat.text import Document, Token, conllu
from lemlat.text.references.keys import sort_key
from lemlat.text.tokens import given_token

if TYPE_CHECKING:
    from lemlat.analysis.analyser import Analyser
    from lemlat.tagger import TaggedSentence, Tagger

#: How many spellings are analysed at once, and about how many words of CoNLL-U are read at once.
_BATCH = 1_000
#: PostgreSQL cannot index much more.
_LONGEST_REFERENCE = 500
_REMEMBERED_ANNOTATIONS = 1 << 14


class Annotation:
    """Stages the rows of one document, in memory that does not grow with it.

    Call `tag` or `take_as_given`. After each sentence, `progress` is told the number of words so far.
    """

    def __init__(
        self, document: Document, analyser: Analyser, staged: Staging, progress: Callable[[int], None]
    ) -> None:
        self._document = document
        self._analyser = analyser.for_document(document)
        self._staged = staged
        self._progress = progress
        self._sentences = 0
        self.tokens = 0
        self.words = 0
        #: The white space before the first token.
        self.space_before = ""

    def tag(self, tagger: Tagger) -> None:
        sentences = tagger.tag(self._document)
        if self._document.layout == "conllu":
            for sentence in sentences:
                assert sentence.source
                decided = chain.from_iterable(map(decisions.of_tagger, sentence))
                self._add_given_sentence(sentence.source, decided, "tagger")
        else:
            self._add_running_text(sentences)
        self._add_other_readings(self._analyses)

    def take_as_given(self) -> None:
        """Keep the annotation of CoNLL-U. The analyser adds its entries, its tags and the other readings."""

        @lru_cache(_REMEMBERED_ANNOTATIONS)
        def tagging(spelling: str, lemma: str, upos: str, feats: str) -> Tagging:
            return decisions.of_annotation(lemma, upos, feats, self._staged.analysis(spelling))

        for batch in _batches(self._document.conllu()):
            self._stage_analyses(
                token.word for _, tokens in batch for token in tokens if token.kind == "word"
            )
            for sentence, tokens in batch:
                decided = [
                    Decision(row.form, tagging(token.word, row.lemma, row.upos, row.feats))
                    for row, token in zip(sentence.words, tokens, strict=True)
                ]
                self._add_given_sentence(sentence, decided, "imported")
        self._add_other_readings(self._staged_analyses)

    def _add_running_text(self, sentences: Iterable[TaggedSentence]) -> None:
        spacing = Spacing(self._document)
        # The line of a web page's source is no place that a reader could find.
        cites_lines = not self._document.has_references and self._document.layout not in ("html", "markdown")
        for sentence, next_sentence in pairwise(chain(sentences, [None])):
            assert sentence is not None
            tokens = [word.token for word in sentence]
            if not self.tokens:
                self.space_before = spacing.before(tokens[0])
            followers = [*tokens[1:], next_sentence[0].token if next_sentence else None]
            rows: list[WordRow] = []
            for word, following in zip(sentence, followers, strict=True):
                token = word.token
                reference = str(token.line) if cites_lines else _shortened(token.reference)
                space = spacing.between(token, following)
                rows += self._token_rows(token, reference, space, decisions.of_tagger(word), "tagger")
            self._add_sentence(rows, given=None)

    def _add_given_sentence(
        self, sentence: conllu.Sentence, decided: Iterable[Decision], chosen_by: str
    ) -> None:
        """A sentence of CoNLL-U, with a decision about each of its words."""
        remaining = iter(decided)
        reference = _shortened(sentence.comment("sent_id") or "")
        written = sentence.written_tokens()
        rows: list[WordRow] = []
        for number, (surface, words) in enumerate(written, 1):
            if "Ref=" in surface.misc:
                reference = _shortened(conllu.parse_features(surface.misc).get("Ref", reference))
            space = " " if surface.space_after else ""
            rows += self._token_rows(
                given_token(storable(surface.form), 0, 0),
                reference or str(self._sentences + 1),
                "\n" if number == len(written) else space,
                list(islice(remaining, len(words))),
                chosen_by,
            )
        if rows:
            self._add_sentence(rows, storable(conllu.write(sentence)))

    def _add_sentence(self, rows: Sequence[WordRow], given: str | None) -> None:
        self._sentences += 1
        self._staged.add_sentence(
            SentenceRow(self._sentences, rows[0].position, rows[-1].position, given), rows
        )
        references = {row.reference for row in rows}
        self._staged.add_references({reference: sort_key(reference) for reference in references})
        self._staged.add_spellings(row for row in rows if row.kind == "word" and row.part == 0)
        self.words += sum(row.kind != "punctuation" for row in rows)
        self._progress(self.words)

    def _token_rows(
        self, token: Token, reference: str, space: str, decided: Sequence[Decision], chosen_by: str
    ) -> list[WordRow]:
        """The rows of the next token: one for its first word, and one for each enclitic."""
        self.tokens += 1
        host, *enclitics = decided
        if enclitics and not host.tagging.enclitic:
            host = host.bearing(enclitics[-1])
        token_key = search_key(token.word)
        form = storable(host.form) if enclitics else token.word
        first = WordRow(
            position=self.tokens,
            part=0,
            sentence=self._sentences + 1,
            reference=reference,
            kind=token.kind,
            source=token.text,
            space_after=space,
            token=token.word,
            token_key=token_key,
            form=form,
            form_key=search_key(form) if enclitics else token_key,
            confidence=host.confidence,
            candidates=self._candidates(token_key, host) if token.kind == "word" else "[]",
            chosen_by=chosen_by,
            version=1,
            speaker=storable(token.speaker),
            tagging=host.tagging,
        )
        rows = [first]
        for enclitic in enclitics:
            rows.append(
                enclitic_row(rows[-1], storable(enclitic.form), enclitic.tagging, enclitic.confidence)
            )
        return rows

    def _candidates(self, token_key: str, decision: Decision) -> str:
        """Stage the readings that were weighed, and give their numbers and probabilities as JSON."""
        weighed: list[tuple[Tagging, float | None]] = [*decision.alternatives]
        if decision.tagging.lemma:
            weighed.insert(0, (decision.tagging, decision.confidence))
        pairs = []
        for tagging, probability in weighed:
            number = self._staged.reading_number(token_key, tagging)
            if probability is not None:
                pairs.append(f"[{number},{probability}]")
        return f"[{','.join(pairs)}]"

    def _add_other_readings(self, analyse: Callable[[list[str]], Iterable[list[Tagging]]]) -> None:
        """Stage all else that each token can be."""
        for spellings in self._staged.spellings(_BATCH):
            for spelling, taggings in zip(spellings, analyse(spellings), strict=True):
                token_key = search_key(spelling)
                for tagging in taggings:
                    self._staged.reading_number(token_key, tagging)

    def _analyses(self, spellings: list[str]) -> Iterator[list[Tagging]]:
        """The readings of each spelling. They bypass the analyser's cache, which would grow with the text."""
        for readings in self._analyser.resolve(spellings):
            yield [decisions.of_reading(reading) for reading in readings]

    def _stage_analyses(self, spellings: Iterable[str]) -> None:
        new = [spelling for spelling in dict.fromkeys(spellings) if not self._staged.is_analysed(spelling)]
        for spelling, taggings in zip(new, self._analyses(new), strict=True):
            self._staged.add_analysis(spelling, taggings)

    def _staged_analyses(self, spellings: list[str]) -> Iterator[list[Tagging]]:
        """`_analyses`, for spellings of which most have been analysed already."""
        self._stage_analyses(spellings)
        return map(self._staged.analysis, spellings)


def _shortened(reference: str) -> str:
    return storable(reference[:_LONGEST_REFERENCE])


def _batches(sentences: Iterable[conllu.Sentence]) -> Iterator[list[tuple[conllu.Sentence, list[Token]]]]:
    """Some sentences at a time, each with its tokens."""
    batch = []
    size = 0
    for sentence in sentences:
        batch.append((sentence, sentence.tokens()))
        size += len(sentence.rows)
        if size >= _BATCH:
            yield batch
            batch = []
            size = 0
    yield batch
