"""The white space between the tokens of a document."""

from lemlat.db.session import storable
from lemlat.text import Document, Token
from lemlat.text.layouts import WITH_MARKUP


class Spacing:
    """Gives the space around tokens, which must be asked for in the order of the text.

    Plain text keeps its own, with any references in it. That of markup means nothing, so it is made
    from the lines and paragraphs.
    """

    def __init__(self, document: Document) -> None:
        self._is_plain = document.layout not in WITH_MARKUP
        self._is_whole = not document.passage
        self._pieces = document.pieces()
        #: The part of the text that has been read and may still be needed, and its offset.
        self._window = ""
        self._window_start = 0

    def before(self, first: Token) -> str:
        return self._source(0, first.start) if self._is_plain and self._is_whole else ""

    def between(self, token: Token, following: Token | None) -> str:
        if self._is_plain and (following or self._is_whole):
            return self._source(token.end, following.start if following else None)
        if following is None:
            return "\n"
        if following.opens:
            return "\n\n"
        if not token.space_after:
            return ""
        return " " if (following.reference, following.row) == (token.reference, token.row) else "\n"

    def _source(self, start: int, end: int | None) -> str:
        """The text from one offset to another, or with None to its end."""
        while end is None or end > self._window_start + len(self._window):
            piece = next(self._pieces, None)
            if piece is None:
                break
            needless = min(start - self._window_start, len(self._window))
            self._window = self._window[needless:] + piece
            self._window_start += needless
        stop = None if end is None else end - self._window_start
        return storable(self._window[start - self._window_start : stop])
