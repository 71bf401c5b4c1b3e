"""The lines of a concordance."""

from collections.abc import Iterable, Sequence

from lemlat.corpus.model import Hit, Text
from lemlat.db.corpus.search import ContextWord, Span


def hit(text: Text, span: Span, window: Sequence[ContextWord]) -> Hit:
    """The line for a span, given its words and those around it."""
    left = [word for word in window if word.position < span.position]
    middle = [word for word in window if span.position <= word.position <= span.last_position]
    right = [word for word in window if word.position > span.last_position]
    matched = [word for word in middle if span.holds(word) and word.upos != "PUNCT"]
    return Hit(
        text=text.name,
        author=text.author,
        work=text.work,
        reference=middle[0].reference,
        position=span.position,
        left=_on_one_line(left),
        match=_on_one_line(middle),
        right=_on_one_line(right),
        lemma=" ".join(word.lemma or "_" for word in matched),
        upos=" ".join(word.upos or "_" for word in matched),
        feats=" ".join(word.feats or "_" for word in matched),
        confidence=min((word.confidence for word in matched if word.confidence is not None), default=None),
    )


def _on_one_line(words: Iterable[ContextWord]) -> str:
    written = "".join([word.written for word in words])
    return " ".join(written.split())
