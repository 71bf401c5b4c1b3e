"""The texts that a database holds: adding, reading, correcting and searching them."""

from __future__ import annotations

import dataclasses
import os
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from lemlat.corpus import catalogue, concordance, correction, counting, export, query, tokens
from lemlat.corpus.catalogue import TextKey
from lemlat.corpus.model import Added, Choice, Frequency, Hit, Page, StoredToken, Text
from lemlat.db.corpus import search, words
from lemlat.db.corpus import texts as stored_texts
from lemlat.db.corpus.rows import SentenceRow, by_sentence
from lemlat.db.corpus.search import Span
from lemlat.db.corpus.texts import LARGEST_INTEGER
from lemlat.db.opening import open_database
from lemlat.db.session import Session, transaction
from lemlat.errors import InputError
from lemlat.tagger.enclitics import split_enclitic
from lemlat.tagger.results import DOUBTFUL_BELOW

if TYPE_CHECKING:
    from lemlat.analysis.analyser import Analyser
    from lemlat.db.corpus.staging import Staging
    from lemlat.tagger import Tagger
    from lemlat.text import Document

_HITS_A_QUERY = 400
_SENTENCES_A_QUERY = 500
_WIDEST_CONTEXT = 200
#: About how much of the time that adding a text takes is spent before it is written.
_SHARE_OF_TAGGING = 0.9


class Corpus:
    """The tagged texts of a database. Threads and processes may use one at the same time.

    `db` is as for an Analyser. Texts are tagged by `tagger`, or else by the default one on that database.
    """

    def __init__(self, db: str | os.PathLike[str] | None = None, *, tagger: Tagger | None = None) -> None:
        self._database = open_database(db)
        self._tagger = tagger

    def add(
        self,
        source: str | os.PathLike[str] | Document,
        *,
        name: str | None = None,
        author: str | None = None,
        work: str | None = None,
        replace: bool = False,
        retag: bool = False,
        progress: Callable[[float], None] = lambda done: None,
    ) -> Added:
        """Tag a file and store it. CoNLL-U that has lemmas is stored as it is, unless `retag`.

        A text that is there already is left alone, and a new version of one takes its place.
        That needs `replace` if a user's corrections would be lost.
        """
        from lemlat.corpus import adding
        from lemlat.corpus.annotation import Annotation
        from lemlat.corpus.request import Request
        from lemlat.text import Document

        document = source if isinstance(source, Document) else Document(source)
        request = Request.of(document, name=name, author=author, work=work, replace=replace, retag=retag)

        def report(words_done: int) -> None:
            progress(_SHARE_OF_TAGGING * min(words_done / request.words, 1))

        def annotate(staged: Staging) -> Annotation:
            annotation = Annotation(document, self._analyser, staged, report)
            if request.annotated:
                annotation.take_as_given()
            else:
                annotation.tag(self._loaded_tagger())
            return annotation

        added = adding.add(self._database, request, annotate)
        if added.outcome != "unchanged":
            progress(1)
        return added

    def texts(self) -> list[Text]:
        with transaction(self._database) as db:
            return catalogue.every(db)

    def text(self, text: TextKey) -> Text:
        with transaction(self._database) as db:
            return catalogue.find(db, text)

    def remove(self, *keys: TextKey) -> list[Text]:
        """Delete texts, with their corrections: all of them or none."""
        with transaction(self._database, write=True) as db:
            found = list(dict.fromkeys(catalogue.find(db, key) for key in keys))
            for text in found:
                stored_texts.delete(db, text.id)
            return found

    def source(self, text: TextKey) -> str:
        """The text with its spacing and line breaks; without the markup of TEI or CoNLL-U."""
        with transaction(self._database) as db:
            return stored_texts.source(db, catalogue.find(db, text).id)

    def page(self, text: TextKey, position: int = 1, size: int = 500) -> Page:
        """About `size` tokens, in whole sentences, from the sentence that holds this position."""
        with transaction(self._database) as db:
            found = catalogue.find(db, text)
            size = _within(size, 1, found.tokens)
            first = _nearest_sentence(db, found, position).first_position
            last = _nearest_sentence(db, found, first + size - 1).last_position
            rows = words.between(db, found.id, first, last)
            return Page(
                text=found,
                tokens=tuple(tokens.stored_tokens(db, found, rows)),
                previous=_nearest_sentence(db, found, first - size).first_position if first > 1 else None,
                next=last + 1 if last < found.tokens else None,
            )

    def token(self, text: TextKey, position: int) -> StoredToken:
        with transaction(self._database) as db:
            found = catalogue.find(db, text)
            [token] = tokens.stored_tokens(db, found, tokens.rows_at(db, found, position))
            return token

    def next_to_check(self, text: TextKey, after: int = 0, *, backwards: bool = False) -> int | None:
        """The position of the next token that is doubtful or unknown, if there is one."""
        after = _within(after, 0, LARGEST_INTEGER)
        with transaction(self._database) as db:
            return words.next_to_check(db, catalogue.find(db, text).id, after, backwards, DOUBTFUL_BELOW)

    def correct(
        self, text: TextKey, position: int, version: int, reading: Choice, *, everywhere: bool = False
    ) -> list[StoredToken]:
        """Make a reading the user's choice for a token, and return the tokens changed, that one first.

        A reading with an enclitic splits the token, and one without joins it. `everywhere` does the same
        to the text's other tokens of that form, but for those that a user has chosen for. Raises
        ConflictError, and changes nothing, unless the token is still at `version`.
        """
        reading = correction.checked(reading)
        with transaction(self._database, write=True) as db:
            found = catalogue.find(db, text)
            rows = correction.apply(db, found, position, version, reading, everywhere)
            return tokens.stored_tokens(db, found, rows)

    def set_enclitic(
        self, text: TextKey, position: int, version: int, enclitic: str | None, *, everywhere: bool = False
    ) -> list[StoredToken]:
        """Split an enclitic off a token, or with None join it: `correct` with the likeliest such reading."""
        reading = self._likeliest_reading(self.token(text, position), enclitic or None)
        return self.correct(text, position, version, reading, everywhere=everywhere)

    def export(self, text: TextKey) -> Iterator[str]:
        """The text as CoNLL-U, a sentence at a time, with every correction."""
        return self._exported(self.text(text))

    def search(
        self,
        pattern: str,
        *,
        all_readings: bool = False,
        texts: Collection[TextKey] = (),
        author: str | None = None,
        work: str | None = None,
        context: int = 6,
        limit: int | None = None,
    ) -> Iterator[Hit]:
        """A concordance, in the order of the texts. docs/corpora.md gives the query language."""
        with transaction(self._database) as db:
            terms = query.parse(pattern, db)
            chosen = catalogue.chosen(db, texts, author, work)
            is_narrowed = bool(texts) or author is not None or work is not None
            text_ids = chosen.keys() if is_narrowed else None
            spans = search.spans(db, terms, text_ids, all_readings, _checked_limit(limit))
        return self._hits(spans, chosen, _within(context, 0, _WIDEST_CONTEXT))

    def frequencies(
        self,
        by: str = "lemma",
        *,
        per: str | None = None,
        where: str = "*",
        texts: Collection[TextKey] = (),
        author: str | None = None,
        work: str | None = None,
        limit: int | None = None,
    ) -> list[Frequency]:
        """Counts of words by lemma, form, upos, feats or one feature, per text, work or author.

        `where` is a query of one word, and `limit` holds for each group.
        """
        with transaction(self._database) as db:
            term, *more = query.parse(where, db)
            if more:
                raise InputError("only single words can be counted: join the conditions with commas")
            chosen = catalogue.chosen(db, texts, author, work)
            return counting.frequencies(db, by, per, term, chosen, _checked_limit(limit))

    @cached_property
    def _analyser(self) -> Analyser:
        from lemlat.analysis.analyser import Analyser

        return self._tagger.analyser if self._tagger else Analyser(self._database.target)

    def _loaded_tagger(self) -> Tagger:
        from lemlat.tagger import Tagger

        self._tagger = self._tagger or Tagger(self._analyser)
        return self._tagger

    def _likeliest_reading(self, token: StoredToken, enclitic: str | None) -> Choice:
        """A stored reading with this enclitic, or else the analyser's for the word that would bear it."""
        for stored in (token.reading, *token.others):
            if stored and stored.enclitic == enclitic:
                return stored
        form = split_enclitic(token.form, enclitic).host if enclitic else token.form
        for reading in self._analyser.analyse(form):
            if not reading.enclitic:
                return dataclasses.replace(Choice.of(reading), enclitic=enclitic)
        return Choice(form, "X", enclitic=enclitic)

    # These two take a transaction for each batch, so that a slow consumer holds up no writer.

    def _hits(self, spans: Sequence[Span], texts: Mapping[int, Text], context: int) -> Iterator[Hit]:
        for start in range(0, len(spans), _HITS_A_QUERY):
            with transaction(self._database) as db:
                windows = search.in_context(db, spans[start : start + _HITS_A_QUERY], context)
            for span, window in windows:
                yield concordance.hit(texts[span.text_id], span, window)

    def _exported(self, text: Text) -> Iterator[str]:
        sentences_done = 0
        tokens_done = 0
        while tokens_done < text.tokens:
            with transaction(self._database) as db:
                catalogue.find(db, text)  # raises if it has been removed meanwhile
                sentences = words.sentences_after(db, text.id, sentences_done, _SENTENCES_A_QUERY)
                rows = words.between(db, text.id, tokens_done + 1, sentences[-1].last_position)
            for sentence, its_rows in zip(sentences, by_sentence(rows), strict=True):
                yield export.sentence(text, its_rows, sentence.conllu)
            sentences_done += len(sentences)
            tokens_done = sentences[-1].last_position


def _within(value: int, least: int, most: int) -> int:
    return min(max(value, least), most)


def _checked_limit(limit: int | None) -> int | None:
    if limit is None:
        return None
    if limit < 1:
        raise InputError(f"the limit is {limit}: give 1 or more")
    return min(limit, LARGEST_INTEGER)


def _nearest_sentence(db: Session, text: Text, position: int) -> SentenceRow:
    """The sentence that holds a position, or the first or last if the position is outside the text."""
    return words.sentence_at(db, text.id, _within(position, 1, text.tokens))
