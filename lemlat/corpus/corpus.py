"""The texts that a database holds: adding, reading, correcting and searching them."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace as changed
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import TYPE_CHECKING, TypeAlias

from lemlat.corpus import catalogue, correction, query, rows, search
from lemlat.corpus.model import Added, Choice, Frequency, Hit, Page, StoredToken, Text
from lemlat.corpus.search import Span
from lemlat.db.opening import open_database
from lemlat.db.session import Session, transaction
from lemlat.errors import InputError
from lemlat.tagger.results import DOUBTFUL_BELOW

if TYPE_CHECKING:
    from lemlat.analysis.analyser import Analyser
    from lemlat.corpus.annotation import Annotation, SentenceRows
    from lemlat.tagger import Tagger
    from lemlat.text import Document

#: A stored text, its name or its id.
TextKey: TypeAlias = Text | int | str

_HITS_A_QUERY = 400
_SENTENCES_A_QUERY = 500
_WIDEST_CONTEXT = 200
_MOST = 2**31 - 1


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
        from lemlat.text import Document

        document = source if isinstance(source, Document) else Document(source)
        wanted = adding.request(document, name, author, work, replace, retag)

        def annotate() -> tuple[Annotation, Iterable[SentenceRows]]:
            annotation = Annotation(document, self._analyser.for_document(document))
            if wanted.annotated:
                return annotation, annotation.imported()
            from lemlat.tagger import Tagger

            self._tagger = self._tagger or Tagger(self._analyser)
            return annotation, annotation.tagged(self._tagger)

        return adding.add(self._database, wanted, annotate, progress)

    def texts(self) -> list[Text]:
        with transaction(self._database) as db:
            return catalogue.where(db)

    def text(self, text: TextKey) -> Text:
        with transaction(self._database) as db:
            return catalogue.one(db, text)

    def remove(self, *keys: TextKey) -> list[Text]:
        """Delete texts, with their corrections: all of them or none."""
        with transaction(self._database, write=True) as db:
            found = list(dict.fromkeys(catalogue.one(db, key) for key in keys))
            for text in found:
                db.rows("DELETE FROM corpus_texts WHERE text_id = ?", text.id)
            return found

    def source(self, text: TextKey) -> str:
        """The text with its spacing and line breaks; without the markup of TEI or CoNLL-U."""
        with transaction(self._database) as db:
            key = catalogue.one(db, text).id
            pieces = db.rows("SELECT space_before FROM corpus_texts WHERE text_id = ?", key) + db.rows(
                "SELECT source || space_after FROM corpus_words WHERE text_id = ? ORDER BY position, part",
                key,
            )
        return "".join(piece for (piece,) in pieces)

    def page(self, text: TextKey, position: int = 1, size: int = 500) -> Page:
        """About `size` tokens, in whole sentences, from the sentence that holds this position."""
        with transaction(self._database) as db:
            found = catalogue.one(db, text)
            size = min(max(size, 1), found.tokens)
            first, _ = _sentence(db, found, position)
            _, last = _sentence(db, found, first + size - 1)
            words = rows.word_rows(db, found.id, "position BETWEEN ? AND ?", first, last)
            previous = _sentence(db, found, first - size)[0] if first > 1 else None
            following = last + 1 if last < found.tokens else None
            return Page(found, tuple(rows.tokens(db, found.id, words)), previous, following)

    def token(self, text: TextKey, position: int) -> StoredToken:
        with transaction(self._database) as db:
            found = catalogue.one(db, text)
            return rows.tokens(db, found.id, correction.current(db, found, position))[0]

    def next_to_check(self, text: TextKey, after: int = 0, *, backwards: bool = False) -> int | None:
        """The position of the next token that is doubtful or unknown, if there is one."""
        with transaction(self._database) as db:
            found = db.rows(
                "SELECT position FROM corpus_words "
                f"WHERE text_id = ? AND position {'<' if backwards else '>'} ? "
                "AND part = 0 AND (confidence < ? OR (kind = 'word' AND (lemma = '' "
                "OR (via = 'guess' AND chosen_by = 'tagger')))) "
                f"ORDER BY position {'DESC' if backwards else 'ASC'} LIMIT 1",
                catalogue.one(db, text).id,
                min(max(after, 0), _MOST),
                DOUBTFUL_BELOW,
            )
        return found[0][0] if found else None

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
            found = catalogue.one(db, text)
            return rows.tokens(
                db, found.id, correction.apply(db, found, position, version, reading, everywhere)
            )

    def set_enclitic(
        self, text: TextKey, position: int, version: int, enclitic: str | None, *, everywhere: bool = False
    ) -> list[StoredToken]:
        """Split an enclitic off a token, or with None join it: `correct` with the likeliest such reading."""
        token, enclitic = self.token(text, position), enclitic or None
        stored = [one for one in (token.reading, *token.others) if one and one.enclitic == enclitic]
        if not stored:
            form = correction.cut(token.form, enclitic)[0] if enclitic else token.form
            stored = [Choice.of(one) for one in self._analyser.analyse(form) if not one.enclitic]
            stored.append(Choice(form, "X"))
        return self.correct(
            text, position, version, changed(stored[0], enclitic=enclitic), everywhere=everywhere
        )

    def export(self, text: TextKey) -> Iterator[str]:
        """The text as CoNLL-U, a sentence at a time, with every correction."""
        return self._sentences(self.text(text))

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
            terms, within = query.parse(pattern, db), catalogue.chosen(db, texts, author, work)
            narrowed = within if texts or author is not None or work is not None else None
            spans = search.spans(db, terms, narrowed, all_readings, _limit(limit))
        return self._hits(spans, within, min(max(context, 0), _WIDEST_CONTEXT))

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
            within = catalogue.chosen(db, texts, author, work)
            return search.frequencies(db, by, per, term, within, _limit(limit))

    @cached_property
    def _analyser(self) -> Analyser:
        from lemlat.analysis.analyser import Analyser

        return self._tagger.analyser if self._tagger else Analyser(self._database.target)

    # These two take a transaction for each batch, so that a slow consumer holds up no writer.

    def _hits(self, spans: list[Span], within: dict[int, Text], context: int) -> Iterator[Hit]:
        for start in range(0, len(spans), _HITS_A_QUERY):
            with transaction(self._database) as db:
                found = list(search.hits(db, spans[start : start + _HITS_A_QUERY], within, context))
            yield from found

    def _sentences(self, text: Text) -> Iterator[str]:
        from lemlat.corpus import export

        done = position = 0
        while position < text.tokens:
            with transaction(self._database) as db:
                catalogue.one(db, text)
                given = db.rows(
                    "SELECT last_position, conllu FROM corpus_sentences WHERE text_id = ? AND sentence > ? "
                    f"ORDER BY sentence LIMIT {_SENTENCES_A_QUERY}",
                    text.id,
                    done,
                )
                words = rows.word_rows(db, text.id, "position BETWEEN ? AND ?", position + 1, given[-1][0])
            for (_, original), (_, group) in zip(given, groupby(words, attrgetter("sentence")), strict=True):
                yield export.sentence(text, list(group), original)
            done, position = done + len(given), given[-1][0]


def _limit(limit: int | None) -> int | None:
    if limit is not None and limit < 1:
        raise InputError(f"the limit is {limit}: give 1 or more")
    return limit and min(limit, _MOST)


def _sentence(db: Session, text: Text, position: int) -> tuple[int, int]:
    """The first and last position of the sentence that holds this one, or that is nearest to it."""
    [(first, last)] = db.rows(
        "SELECT first_position, last_position FROM corpus_sentences s JOIN corpus_words w "
        "USING (text_id, sentence) WHERE w.text_id = ? AND w.position = ? AND w.part = 0",
        text.id,
        min(max(position, 1), text.tokens),
    )
    return first, last
