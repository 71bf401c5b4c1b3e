"""A form's candidate states and its enclitic, which do not depend on context."""

from collections.abc import Sequence

from lemlat.morphology.reading import Reading
from lemlat.tagger.candidates.state import Origin, familiarity
from lemlat.tagger.candidates.word_states import word_states
from lemlat.tagger.choices import Candidate, make_choice
from lemlat.tagger.enclitics import listed_enclitic
from lemlat.tagger.model import Model
from lemlat.tagger.results import Choice
from lemlat.tagger.written import WrittenWord


class WordType:
    """What all the tokens of a written word have in common.

    With `split_enclitics`, the type of virumque has the states of virum, and que is a type of its own.
    That of quoque has the states of both quoque and quo.
    """

    __slots__ = (
        "_choices",
        "_readings",
        "_text",
        "candidates",
        "enclitic",
        "encoded",
        "familiarity",
        "host",
        "is_sure_split",
    )

    def __init__(
        self, model: Model, word: WrittenWord, readings: Sequence[Reading], split_enclitics: bool
    ) -> None:
        states, form, split, is_doubtful = word_states(model.counts, word, readings, split_enclitics)
        self._text = word.text
        self._readings = readings
        #: The word less its enclitic, and that enclitic, if it has one or may have one.
        self.host = split.host if split else word.text
        self.enclitic = WrittenWord(split.enclitic) if split else None
        self.is_sure_split = bool(split) and not is_doubtful

        #: Likeliest first. A state's *rank* is its index here.
        self.candidates = tuple(
            [
                Candidate(state.lemma, state.tag, state.readings, bool(state.origins & Origin.HOST))
                for state in states
            ]
        )
        self.familiarity = familiarity(states)
        self.encoded = model.encoder.encode(form, word.shape, states, self.familiarity)
        self._choices: dict[tuple[int, int], Choice] = {}

    def choice(self, rank: int, genders: int) -> Choice:
        """The choice for the state of this rank, with the genders that agreement has left it."""
        choice = self._choices.get((rank, genders))
        if choice is None:
            candidate = self.candidates[rank]
            text = self.host if self.is_sure_split or candidate.is_host else self._text
            choice = make_choice(candidate, genders, text, self._readings)
            self._choices[rank, genders] = choice
        return choice

    def alternative(self, rank: int) -> Choice:
        """The choice for a state that was not chosen, with all the genders that it allows."""
        return self.choice(rank, self.candidates[rank].tag.genders)

    def as_enclitic(self) -> Choice:
        """What this word is as an enclitic, when it has had no place of its own in the lattice."""
        listed = listed_enclitic(self._text)
        for rank, candidate in enumerate(self.candidates):
            if listed and (candidate.lemma, candidate.tag.upos) == (listed.folded_lemma, listed.upos):
                return self.alternative(rank)
        return self.alternative(0)
