"""A stored text as CoNLL-U."""

from collections.abc import Sequence

from lemlat.corpus.model import Text
from lemlat.db.corpus.rows import WordRow, by_token
from lemlat.text import conllu, conllu_annotation
from lemlat.text.conllu_annotation import AnnotatedToken, AnnotatedWord


def sentence(text: Text, rows: Sequence[WordRow], given: str | None) -> str:
    """A sentence that came as CoNLL-U keeps its comments and its syntax, and is untouched if uncorrected."""
    if not given:
        return conllu.write(_new_sentence(text, rows))
    if all(row.chosen_by == "imported" for row in rows):
        return given
    original = next(conllu.read(given.splitlines(keepends=True), text.name))
    changes = [None if token[0].chosen_by == "imported" else _words(token) for token in by_token(rows)]
    return conllu.write(conllu_annotation.revised(original, changes))


def _new_sentence(text: Text, rows: Sequence[WordRow]) -> conllu.Sentence:
    tokens = []
    last_reference = ""
    for token in by_token(rows):
        first = token[0]
        form = first.source if first.source.isprintable() else first.token
        new_reference = first.reference if first.reference != last_reference else ""
        tokens.append(AnnotatedToken(form, _words(token), bool(first.space_after), new_reference))
        last_reference = first.reference
    number = rows[0].sentence
    comments = {"newdoc id": text.name, "author": text.author, "work": text.work} if number == 1 else {}
    comments["sent_id"] = f"{'_'.join(text.name.split())}-{number}"
    comments["text"] = "".join(
        token.form + " " if token.space_after else token.form for token in tokens
    ).rstrip()
    return conllu_annotation.new_sentence(comments, tokens)


def _words(token: Sequence[WordRow]) -> list[AnnotatedWord]:
    return [
        AnnotatedWord(
            form=row.form,
            lemma=row.tagging.lemma,
            upos=row.tagging.upos,
            eagles=row.tagging.eagles,
            feats=row.tagging.feats,
            confidence=row.confidence,
            n_id=row.tagging.n_id,
            via=row.tagging.via,
            chosen_by_user=row.chosen_by == "user",
        )
        for row in token
    ]
