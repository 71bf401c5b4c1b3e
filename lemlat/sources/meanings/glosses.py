"""Chooses each entry's meaning: our own, else Whitaker's, else Lewis & Short's, else a borrowed one."""

from collections.abc import Mapping

from lemlat.base.grouping import grouped
from lemlat.morphology.spelling import fold
from lemlat.sources.entries import Entry
from lemlat.sources.meanings import from_whitaker, wording
from lemlat.sources.meanings.from_lewis_short import FirstSenses
from lemlat.sources.meanings.lending import lend
from lemlat.sources.verbs import VerbStems


def add_glosses(entries: Mapping[str, Entry], verbs: VerbStems) -> None:
    """The entries are given by n_id. Those that are edited stay as they are."""
    spelt_alike = grouped(entries.values(), lambda entry: (fold(entry.lemma), entry.is_name)).values()
    unedited = [(entry, homographs) for homographs in spelt_alike for entry in homographs if not entry.edited]

    for entry, homographs in unedited:
        if entry.irregular:
            entry.gloss = "; ".join(wording.senses(entry.gloss))
        elif entry.listings:
            homonyms = [other for other in homographs if other.broad_upos == entry.broad_upos]
            entry.gloss = from_whitaker.meaning(entry, homonyms)

    first_senses = FirstSenses(entries.values())
    for entry, homographs in unedited:
        if not entry.gloss:
            entry.gloss = first_senses.meaning(entry, homographs)

    lend(entries, verbs)
