"""What the formats of `lookup` and `analyse` have in common."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from lemlat.derivation import Origin
from lemlat.morphology.reading import Reading
from lemlat.text import Document, Token
from lemlat.text.tokens import is_foreign

#: How lemmas are formed, by n_id.
Origins: TypeAlias = Mapping[str, Sequence[Origin]]


class Writer:
    """Turns readings into text in two steps, so that the costly one is taken once for each distinct word.

    `word` makes a word's piece of output, perhaps in another process. `block` puts pieces in their places.
    """

    #: Whether `word` needs its `origins`.
    shows_origins = False

    def word(self, form: str, readings: Sequence[Reading], origins: Origins) -> str:
        """The part of a word's output that is the same wherever the word stands."""
        raise NotImplementedError

    def foreign_word(self, form: str) -> str:
        """The same for a word of another language, which has no readings."""
        return self.word(form, (), {})

    def needs_tokens(self, document: Document) -> bool:
        """Whether it writes where words stand. A document is read faster if not."""
        return True

    def start(self) -> str:
        """What goes before all the documents."""
        return ""

    def start_document(self, name: str, *, is_alone: bool) -> str:
        """What goes before a document's words. `is_alone` says that the output has no other document."""
        return ""

    def block(self, pieces: Sequence[str], tokens: Sequence[Token] | None) -> Iterable[str]:
        """The output of consecutive words, given what `word` made of each and, if needed, their tokens."""
        return pieces

    def end_document(self) -> str:
        return ""

    def end(self) -> str:
        """What goes after all the documents."""
        return ""


def feats_text(feats: Mapping[str, str]) -> str:
    """UD features as CoNLL-U writes them."""
    return "|".join([f"{name}={value}" for name, value in feats.items()])


def hyphenated(reading: Reading) -> str:
    """The segments of a reading, without its enclitic: amabil-em."""
    return "-".join([segment for segment in reading.segments if segment])


def is_foreign_word(form: str) -> bool:
    """Whether a form is a word of another alphabet, rather than a string of other signs."""
    return form.isalpha() and is_foreign(form)
