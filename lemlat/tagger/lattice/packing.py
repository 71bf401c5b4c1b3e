"""The *packed* order of words, which lets an algorithm walk through many sentences at once.

The first words of all the sentences come first, then all the second words, and so on. The sentences are
in order of falling length. The sentences a1 a2 a3, b1 b2 and c1 are packed in three *steps*:

    a1 b1 c1 | a2 b2 | a3

A step is one slice of an array, and the sentences that go on to the next step are the first in it.
"""

from itertools import pairwise

import numpy as np

from lemlat.tagger.lattice.arrays import Bools, Ints, run_bounds, run_of_each_item

#: In place of the word before a sentence's first. As an index it takes an item appended to an array.
NO_WORD = -1


class Packing:
    """The packed order for sentences of these lengths, which must not rise and must not be 0.

    A word is known by its index in that order.
    """

    def __init__(self, lengths: Ints) -> None:
        self._lengths = lengths
        self.sentence_count = len(lengths)
        # Step n has a word for each sentence that is longer than n.
        longest = lengths[0]
        step_widths = np.searchsorted(-lengths, -np.arange(longest))
        step_bounds = run_bounds(step_widths)
        #: The words of each step.
        self.steps = [slice(start, stop) for start, stop in pairwise(step_bounds.tolist())]

        #: For each word, its index in its sentence.
        self.index_in_sentence = run_of_each_item(step_widths)
        #: For each word, its sentence.
        self.sentence = np.arange(step_bounds[-1]) - step_bounds[self.index_in_sentence]
        #: For each word, the word before it, or NO_WORD.
        self.previous = np.where(
            self.index_in_sentence > 0, step_bounds[self.index_in_sentence - 1] + self.sentence, NO_WORD
        )
        index_from_end = lengths[self.sentence] - 1 - self.index_in_sentence
        #: For each word, the word that takes its place when its sentence is read backwards.
        self.mirrored = step_bounds[index_from_end] + self.sentence
        #: For each word, whether it ends its sentence.
        self.is_last: Bools = index_from_end == 0
        #: For each sentence, its last word.
        self.last_words = self.mirrored[self.steps[0]]

    def previous_words(self, step: int) -> slice:
        """The words before those of a step, which must not be the first."""
        words = self.steps[step]
        start = self.steps[step - 1].start
        return slice(start, start + words.stop - words.start)

    def unpack(self, values: Ints) -> list[list[int]]:
        """A value for each word, as a list for each sentence."""
        in_reading_order = values[np.argsort(self.sentence, kind="stable")].tolist()
        bounds = run_bounds(self._lengths).tolist()
        return [in_reading_order[start:stop] for start, stop in pairwise(bounds)]
