"""A word type and its states as records of numbers.

The records are packed into bytes once for each type. The bytes of a batch's types, joined, are its arrays.

A model numbers two lists of strings. Its *names* are the forms, endings, lemmas and tags for which the
network has a vector. Its *labels* are the tags of the HMM.
"""

from collections.abc import Mapping, Sequence
from struct import Struct
from typing import NamedTuple

import numpy as np

from lemlat.tagger.candidates.state import Familiarity, State, times_seen
from lemlat.tagger.counts import MAX_SOURCES
from lemlat.tagger.lattice.tag_codes import tag_codes
from lemlat.tagger.tagset import Tag
from lemlat.tagger.written import Shape

#: The number of a name or a label that the model lacks.
UNKNOWN = 0
#: The network knows a form by itself, and by its last so many letters.
_ENDING_LENGTHS = (1, 2, 3, 4)

# The fields of the records, each with its `struct` code: i is an integer, f a float and Q 64 bits.
_TYPE_FIELDS = {
    "state_count": "i",
    "shape": "i",
    "familiarity": "i",
}
#: The part of a state that follows from its tag. See `TagCodes`.
_TAG_FIELDS = {
    "tag_name": "i",
    "hmm_label": "i",
    "group": "i",
    "kind": "i",
    "case": "i",
    "number": "i",
    "genders": "i",
    "agreement_key": "i",
    "role": "i",
    "feature_bits": "Q",
}
#: The rest of a state. See `State`.
_EVIDENCE_FIELDS = {
    "lemma_name": "i",
    "origins": "i",
    "prior": "f",
    "backoff": "f",
    "analyser_share": "f",
    "trust": "f",
    "form_count": "f",
    "times_seen": "f",
    "lemma_count": "f",
    "lexicon_frequency": "f",
}
#: Each has a byte for each source.
_SPREAD_FIELDS = ("form_spread", "lemma_spread")
_NAMES_PER_FORM = 1 + len(_ENDING_LENGTHS)

#: A word type. Its "form_names" are the numbers of `form_names`: the form's own first.
TYPE_RECORD = np.dtype([*_TYPE_FIELDS.items(), ("form_names", "i", _NAMES_PER_FORM)])
STATE_RECORD = np.dtype(
    [*_TAG_FIELDS.items(), *_EVIDENCE_FIELDS.items(), *((name, "u1", MAX_SOURCES) for name in _SPREAD_FIELDS)]
)

_TYPE_STRUCT = Struct("=" + "".join(_TYPE_FIELDS.values()) + f"{_NAMES_PER_FORM}i")
_TAG_STRUCT = Struct("=" + "".join(_TAG_FIELDS.values()))
_EVIDENCE_STRUCT = Struct("=" + "".join(_EVIDENCE_FIELDS.values()) + f"{MAX_SOURCES}s" * len(_SPREAD_FIELDS))


def numbered(strings: Sequence[str]) -> dict[str, int]:
    """The number of each of a model's names, or of each of its labels."""
    return {string: number for number, string in enumerate(strings)}


def form_names(form: str) -> list[str]:
    """The names of a form and of its endings. An ending that would be the whole form has an empty name."""
    endings = [f"end {form[-length:]}" if len(form) > length else "" for length in _ENDING_LENGTHS]
    return [f"form {form}", *endings]


def tag_name(tag: Tag) -> str:
    """The name of a tag, which is also its label in the HMM."""
    return f"tag {tag.upos} {tag.morph}"


def lemma_name(lemma: str, tag: Tag) -> str:
    return f"lemma {lemma} {tag.upos}"


def entry_name(n_id: str) -> str:
    """The name of a homonym that has a vector of its own, in place of its lemma's."""
    return f"entry {n_id}"


def function_word_label(lemma: str, tag: Tag) -> str:
    """The HMM's label for a frequent function word, which has one of its own."""
    return f"lemma {lemma} {tag.upos} {tag.morph}"


def hmm_label(labels: Mapping[str, int], lemma: str, tag: Tag) -> int:
    """The number of a word's own label if it has one, or else of its tag's."""
    own_label = function_word_label(lemma, tag)
    if own_label in labels:
        return labels[own_label]
    return labels.get(tag_name(tag), UNKNOWN)


class EncodedType(NamedTuple):
    #: One TYPE_RECORD.
    record: bytes
    #: A STATE_RECORD for each state.
    state_records: bytes


class Encoder:
    """Encodes word types for the model that has these numbers for its names and labels."""

    def __init__(self, names: Mapping[str, int], labels: Mapping[str, int]) -> None:
        self._names = names
        self._labels = labels
        self._function_words = {
            label.removeprefix("lemma ").partition(" ")[0] for label in labels if label.startswith("lemma ")
        }
        self._entries = {
            name.removeprefix(entry_name("")): number
            for name, number in names.items()
            if name.startswith(entry_name(""))
        }
        self._encoded_tags: dict[Tag, bytes] = {}

    def encode(
        self, form: str, shape: Shape, states: Sequence[State], familiarity: Familiarity
    ) -> EncodedType:
        seen = times_seen(states)
        parts = []
        for state in states:
            parts.append(self._tag_fields(state))
            parts.append(self._evidence_fields(state, seen))
        name_numbers = [self._names.get(name, UNKNOWN) for name in form_names(form)]
        record = _TYPE_STRUCT.pack(len(states), shape, familiarity, *name_numbers)
        return EncodedType(record, b"".join(parts))

    def _tag_fields(self, state: State) -> bytes:
        """They are packed once for each tag, unless the lemma may have a label of its own."""
        if state.lemma in self._function_words:
            return self._pack_tag(state)
        encoded = self._encoded_tags.get(state.tag)
        if encoded is None:
            encoded = self._pack_tag(state)
            self._encoded_tags[state.tag] = encoded
        return encoded

    def _pack_tag(self, state: State) -> bytes:
        codes = tag_codes(state.tag)
        return _TAG_STRUCT.pack(
            self._names.get(tag_name(state.tag), UNKNOWN),
            hmm_label(self._labels, state.lemma, state.tag),
            codes.group,
            codes.kind,
            codes.case,
            codes.number,
            state.tag.genders,
            codes.agreement_key,
            codes.role,
            codes.feature_bits,
        )

    def _evidence_fields(self, state: State, seen: float) -> bytes:
        own_name = self._entries.get(state.readings[0].n_id) if state.readings else None
        return _EVIDENCE_STRUCT.pack(
            own_name or self._names.get(lemma_name(state.lemma, state.tag), UNKNOWN),
            state.origins,
            state.prior,
            state.backoff,
            state.analyser_share,
            state.trust,
            state.form_count,
            seen,
            state.lemma_count,
            state.lexicon_frequency,
            state.form_spread,
            state.lemma_spread,
        )
