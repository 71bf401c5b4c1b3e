"""Tells the user in one line what reading a file has passed over, or found amiss."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from lemlat.text.conllu import Sentence
from lemlat.text.language import LanguageTally
from lemlat.text.omissions import Omissions
from lemlat.text.tokens import Token

NOT_LATIN = "is mostly not Latin"

_TOKENS_A_BATCH = 2000
_STEP_IN_A_BATCH = 11


class Remarks:
    """Watches the passes over a document. At the end of the first whole one, it tells its `listener`."""

    def __init__(self, name: str) -> None:
        self._name = name
        self.listener: Callable[[str], None] | None = None
        self.has_nuls = False
        self.on_the_passage = ""
        #: Those of each pass so far. The pass that came furthest has the most.
        self._omissions = [Omissions()]

    def new_omissions(self) -> Omissions:
        """For a pass that is starting."""
        omissions = Omissions()
        if self.listener:
            self._omissions.append(omissions)
        return omissions

    def watching_words(self, blocks: Iterable[list[str]]) -> Iterator[list[str]]:
        tally = LanguageTally()
        for block in blocks:
            if self.listener:
                tally.add(block)
            yield block
        self._tell(tally)

    def watching_tokens(self, tokens: Iterator[Token]) -> Iterator[Token]:
        return self._watched_tokens(tokens) if self.listener else tokens

    def watching_sentences(self, sentences: Iterable[Sentence]) -> Iterator[Sentence]:
        tally = LanguageTally()
        for sentence in sentences:
            if self.listener:
                tally.add([row.form for row in sentence.rows if row.form[0].isalpha()])
            yield sentence
        self._tell(tally)

    def _watched_tokens(self, tokens: Iterator[Token]) -> Iterator[Token]:
        tally = LanguageTally()
        while batch := list(islice(tokens, _TOKENS_A_BATCH)):
            _count(batch, tally)
            yield from batch
        self._tell(tally)

    def _tell(self, tally: LanguageTally) -> None:
        listener = self.listener
        self.listener = None
        remarks = [
            "has no words" if not tally.words else "",
            NOT_LATIN if tally.is_mostly_not_latin else "",
            "has stray NUL bytes, which were read as spaces" if self.has_nuls else "",
            self.on_the_passage,
        ]
        said = ", and ".join(filter(None, remarks))
        omitted = max(self._omissions, key=len).summary()
        if listener and said:
            listener(f"{self._name} {said}; {omitted}" if omitted else f"{self._name} {said}")
        elif listener and omitted:
            listener(f"{self._name}: {omitted}")


def _count(tokens: Sequence[Token], tally: LanguageTally) -> None:
    """A long batch is only sampled."""
    step = 1 if len(tokens) < _TOKENS_A_BATCH else _STEP_IN_A_BATCH
    sample = tokens[::step]
    tally.add_foreign(step * sum(token.kind == "foreign" for token in sample))
    tally.add([token.word for token in sample if token.kind == "word"], weight=step)
