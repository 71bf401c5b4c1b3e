"""Weights trained discriminatively on the lattice: a conditional random field fed by a small LSTM.

Each state is a vector, made of its tag, its lemma and the evidence for it. A word is the mean of its
states together with its form, ending, shape and punctuation. The LSTM reads the words in both directions
and gives each a vector of what the context expects, which scores the word's states. Two tables score
neighbouring states: by their kinds, and by their agreement in case, number and gender.
"""

from collections.abc import Mapping

import numpy as np

from lemlat.tagger import lattice as columns
from lemlat.tagger import lstm
from lemlat.tagger.candidates import SHAPES, SOURCE_BITS
from lemlat.tagger.chain import Chain, Floats, Ints
from lemlat.tagger.labels import BITS, GROUPS, KINDS
from lemlat.tagger.lattice import FLAG_BITS, Lattice

LAYERS = 2
#: The array with a row for each form, ending, lemma and tag that has a name.
VECTORS = "vectors"
_WIDTH, _HIDDEN = 64, 96
_MEASURES = 14
_AGREEMENTS = 2 * 3 * 2 * 2
# The counts' own estimate is the starting point, which the weights correct.
_PRIOR_WEIGHT = 0.7
_DROPOUT, _FORM_DROPOUT, _LEMMA_DROPOUT = 0.15, 0.25, 0.1


def shapes(names: int, width: int = _WIDTH, hidden: int = _HIDDEN) -> dict[str, tuple[int, ...]]:
    """The arrays of a network that knows so many names."""
    found: dict[str, tuple[int, ...]] = {
        VECTORS: (names, width),
        "evidence": (BITS + SOURCE_BITS + _MEASURES, width),
        "place": (FLAG_BITS + len(SHAPES), width),
        "expectation": (2 * hidden + 2 * width, width),
        "expectation_bias": (width,),
        "kinds": (KINDS * KINDS * 2,),
        "agreement": (GROUPS * GROUPS * _AGREEMENTS,),
    }
    for layer in range(LAYERS):
        found[f"inward{layer}"] = (2, 2 * hidden if layer else 2 * width, 4 * hidden)
        found[f"recurrent{layer}"] = (2, hidden, 4 * hidden)
        found[f"bias{layer}"] = (2, 1, 4 * hidden)
    return found


def initial_weights(names: int, random: np.random.Generator) -> dict[str, Floats]:
    weights: dict[str, Floats] = {}
    for name, shape in shapes(names).items():
        spread = 0.0 if len(shape) == 1 or "bias" in name else 0.6 / np.sqrt(shape[-2])
        spread = {VECTORS: 0.03, "evidence": 0.15, "expectation": 0.01}.get(name, spread)
        weights[name] = (random.standard_normal(shape) * spread).astype(np.float32)
    for layer in range(LAYERS):
        weights[f"bias{layer}"][..., _HIDDEN : 2 * _HIDDEN] = 0.5
    return weights


class Network:
    order = 1

    def __init__(self, weights: Mapping[str, Floats]) -> None:
        self.weights = weights

    def scores(self, lattice: Lattice, chain: Chain) -> Floats:
        return Pass(self.weights, lattice, chain).scores


class Pass:
    """Scores the edges of a chain. With `random`, it drops inputs as training needs."""

    def __init__(
        self,
        weights: Mapping[str, Floats],
        lattice: Lattice,
        chain: Chain,
        random: np.random.Generator | None = None,
    ) -> None:
        self._weights, self._lattice, self._chain, self._random = weights, lattice, chain, random
        self._masks: list[Floats] = []
        vectors = weights[VECTORS]
        self._tags, self._lemmas = lattice.states[:, columns.TAG], lattice.states[:, columns.LEMMA]
        self._names = lattice.names
        if random:
            self._names = self._names.copy()
            self._names[random.random(len(self._names)) < _FORM_DROPOUT, 0] = 0
            self._lemmas = self._lemmas * (random.random(len(self._names)) > _LEMMA_DROPOUT)[lattice.owner]

        self._evidence, self._place = _evidence(lattice), _place(lattice)
        self._states = self._evidence @ weights["evidence"]
        self._states += vectors.take(self._tags, axis=0)
        self._states += vectors.take(self._lemmas, axis=0)
        root = np.sqrt(lattice.measures[:, columns.PRIOR])
        self._shares = (root / np.add.reduceat(root, lattice.bounds[:-1])[lattice.owner])[:, None]
        spelling = self._place @ weights["place"]
        for names in self._names.T:
            spelling += vectors.take(names, axis=0)
        mean = _sums(self._states * self._shares, lattice.bounds[:-1], lattice.sizes)
        context = words = self._dropped(np.concatenate((mean, spelling), axis=1))

        self._layers = []
        for n in range(LAYERS):
            arrays = (weights[f"{name}{n}"] for name in ("inward", "recurrent", "bias"))
            if random:
                self._layers.append(lstm.Pass(lattice.packing, context, *arrays))
            output = self._layers[n].output if random else lstm.run(lattice.packing, context, *arrays)
            context = self._dropped(output + context if n else output)
        self._context = np.concatenate((context, words), axis=1)
        expected = self._context @ weights["expectation"] + weights["expectation_bias"]
        self._expected = expected.take(lattice.owner, axis=0)
        own = np.einsum("ij,ij->i", self._states, self._expected) + _PRIOR_WEIGHT * lattice.log_priors()

        # The edges of first words come first, one for each state, and have no neighbour to score.
        self._first = int(lattice.bounds[len(lattice.packing.last)])
        self._pairs = _pairs(lattice, chain, self._first)
        self.scores: Floats = own[chain.states[0]]
        for name, cells in self._pairs.items():
            self.scores[self._first :] += weights[name][cells]

    def _dropped(self, values: Floats) -> Floats:
        if self._random is None:
            return values
        draws = np.frombuffer(self._random.bytes(values.size), np.uint8).reshape(values.shape)
        self._masks.append((draws >= 256 * _DROPOUT) * np.float32(1 / (1 - _DROPOUT)))
        return values * self._masks[-1]

    def gradients(self, of_scores: Floats) -> tuple[dict[str, Floats], Ints]:
        """The gradient of each array, given that of the scores. For VECTORS it is of the listed rows only."""
        weights, lattice = self._weights, self._lattice
        real = weights[VECTORS].dtype
        found: dict[str, Floats] = {
            name: np.bincount(cells, of_scores[self._first :], len(weights[name])).astype(real)
            for name, cells in self._pairs.items()
        }
        of_own = np.bincount(self._chain.states[0], of_scores).astype(real)[:, None]
        of_expected = _sums(of_own * self._states, lattice.bounds[:-1], lattice.sizes)
        found["expectation"], found["expectation_bias"] = self._context.T @ of_expected, of_expected.sum(0)
        width = of_expected.shape[1]
        of_context: Floats
        of_context, of_words = np.split(of_expected @ weights["expectation"].T, [-2 * width], axis=1)
        for n in reversed(range(LAYERS)):
            of_output = of_context * self._masks[n + 1]
            of_context, *of_arrays = self._layers[n].backward(of_output)
            found.update(zip((f"inward{n}", f"recurrent{n}", f"bias{n}"), of_arrays, strict=True))
            if n:
                of_context += of_output
        of_mean, of_spelling = np.split((of_context + of_words) * self._masks[0], 2, axis=1)
        of_states = of_own * self._expected + self._shares * of_mean[lattice.owner]
        found["evidence"], found["place"] = self._evidence.T @ of_states, self._place.T @ of_spelling

        rows, at = np.unique(np.concatenate((self._tags, self._lemmas, *self._names.T)), return_inverse=True)
        parts = np.concatenate((of_states, of_states, *[of_spelling] * self._names.shape[1]))
        cells = (at[:, None] * width + np.arange(width)).ravel()
        found[VECTORS] = np.bincount(cells, parts.ravel()).astype(real).reshape(-1, width)
        return found, rows


def _sums(rows: Floats, starts: Ints, sizes: Ints) -> Floats:
    """The sum of each short run of rows: several times faster than `np.add.reduceat` on a matrix."""
    sums = rows.take(starts, axis=0)
    for offset in range(1, int(sizes.max())):
        longer = np.flatnonzero(sizes > offset)
        sums[longer] += rows.take(starts[longer] + offset, axis=0)
    return sums


def _bits(numbers: Ints, count: int) -> Ints:
    """The low bits of the integer, of any size, that each row holds."""
    return np.unpackbits(np.ascontiguousarray(numbers).view(np.uint8), axis=1, count=count, bitorder="little")


def _evidence(lattice: Lattice) -> Floats:
    states, measures = lattice.states, np.ascontiguousarray(lattice.measures.T)
    odds, counts = measures[: columns.COUNT], measures[columns.COUNT :]
    count, seen, of_lemma, _ = counts
    numbers = (np.log(odds + 1e-4) / 5 + 1, odds[:2], np.log1p(counts) / 5, [count / (seen + 1)])
    absent = [seen == 0, of_lemma == 0, count == seen]
    parts = (
        _bits(states[:, columns.TAG_BITS : columns.LEMMA], BITS),
        _bits(states[:, columns.SOURCES, None], SOURCE_BITS),
        np.concatenate((*numbers, absent)).T,
    )
    return np.concatenate(parts, axis=1, dtype=np.float32)


def _place(lattice: Lattice) -> Floats:
    shape = lattice.shapes[:, None] == np.arange(len(SHAPES))
    return np.concatenate((_bits(lattice.flags[:, None], FLAG_BITS), shape), axis=1, dtype=np.float32)


def _pairs(lattice: Lattice, chain: Chain, first: int) -> dict[str, Ints]:
    """For each edge between two words, its cell in each table of neighbours."""
    table = np.ascontiguousarray(lattice.states[:, columns.GROUP : columns.GENDERS + 1].T)
    group, kind, case, number, genders = table.take(chain.states[0][first:], axis=1)
    left_group, left_kind, left_case, left_number, left_genders = table.take(chain.states[1][first:], axis=1)
    parted = (lattice.flags & (columns.AFTER_PAUSE | columns.AFTER_STOP) > 0)[chain.word[first:]]
    same_case = (case == left_case) & (case > 0)
    numbers = (number * left_number > 0) * (1 + (number == left_number))
    clash = (genders * left_genders > 0) & (genders & left_genders == 0)
    agreement = ((same_case * 3 + numbers) * 2 + clash) * 2 + parted
    return {
        "kinds": (left_kind * KINDS + kind) * 2 + parted,
        "agreement": (left_group * GROUPS + group) * _AGREEMENTS + agreement,
    }
