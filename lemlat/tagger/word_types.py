"""A form's candidate states and its enclitic, which do not depend on context."""

from collections.abc import Sequence

from lemlat.morphology.reading import Reading
from lemlat.tagger.candidates.division import Division, divide, undivided_readings
from lemlat.tagger.candidates.gathering import candidate_states, fixed_state
from lemlat.tagger.candidates.state import familiarity
from lemlat.tagger.choices import Candidate, choice_of_reading, make_choice
from lemlat.tagger.enclitics import split_enclitic
from lemlat.tagger.model import Model
from lemlat.tagger.results import Choice
from lemlat.tagger.spellings import spelled
from lemlat.tagger.written import WrittenWord


class WordType:
    """What all the tokens of a written word have in common.

    With `split_enclitics`, the type of virumque has the states of virum, and que is a type of its own.
    """

    __slots__ = (
        "_choices",
        "_readings",
        "candidates",
        "certainty",
        "enclitic",
        "encoded",
        "familiarity",
        "other_division",
        "text",
    )

    def __init__(
        self, model: Model, word: WrittenWord, readings: Sequence[Reading], split_enclitics: bool
    ) -> None:
        if split_enclitics:
            division = divide(model.counts, word, readings)
        else:
            division = Division(undivided_readings(readings))
        self._readings = division.readings

        #: The word less its enclitic.
        self.text = word.text
        self.enclitic: WrittenWord | None = None
        likeliest = self._readings[0] if self._readings else None
        if split_enclitics and likeliest and likeliest.enclitic:
            whole_host = "".join(likeliest.segments)
            self.text, enclitic = split_enclitic(word.text, likeliest.enclitic, whole_host)
            self.enclitic = WrittenWord(enclitic)

        #: If it might be split, and might not: the best reading the other way, with its probability.
        self.other_division: tuple[Choice, float] | None = None
        if division.rejected:
            self.other_division = (choice_of_reading(division.rejected), 1 - division.probability)

        form = spelled(self.text)
        shape = word.shape
        fixed = fixed_state(word.text)
        states = [fixed] if fixed else candidate_states(model.counts, form, shape, self._readings)
        #: Likeliest first. A state's *rank* is its index here.
        self.candidates = tuple([Candidate(state.lemma, state.tag, state.reading) for state in states])
        self.encoded = model.encoder.encode(form, shape, states)
        self.familiarity = familiarity(states)

        #: The probability that it is rightly divided, and that one of its states is right.
        self.certainty = division.probability
        if not fixed:
            self.certainty *= model.coverage[self.familiarity]
        self._choices: dict[tuple[int, int], Choice] = {}

    def choice(self, rank: int, genders: int) -> Choice:
        """The choice for the state of this rank, with the genders that agreement has left it."""
        choice = self._choices.get((rank, genders))
        if choice is None:
            choice = make_choice(self.candidates[rank], genders, self.text, self._readings)
            self._choices[rank, genders] = choice
        return choice

    def alternative(self, rank: int) -> Choice:
        """The choice for a state that was not chosen, with all the genders that it allows."""
        return self.choice(rank, self.candidates[rank].tag.genders)
