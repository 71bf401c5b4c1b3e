"""What spelling variants and exceptional forms, the *extras* of an entry, have in common.

An extra is a row of lessario that joins an entry, own or built in. It names its lemma and its class
itself, so that it goes on working if the entry goes. Its `notes` say what the user asked for.
"""

from collections.abc import Iterable
from typing import NamedTuple

from lemlat.analysis.headwords import Headword
from lemlat.analysis.strict import Tables
from lemlat.db.layout import Row
from lemlat.db.lexicon.store import LexiconStore
from lemlat.morphology.codes import Type
from lemlat.morphology.engine import Analysis, Lemma
from lemlat.morphology.rows import CitationForm
from lemlat.morphology.spelling import fold, plain_lemma
from lemlat.morphology.tags import Tag
from lemlat.sources.classes import Role

#: How the notes of an extra start.
VARIANT_NOTE = "variant: "
FORM_NOTE = "form: "

#: The lemma classes of invariable words and of exceptional forms, which a row of lessario leaves empty.
INVARIABLE_CODLEM = "I"
_EXCEPTIONAL_CODLEM = "*"


class Host(NamedTuple):
    """The entry that extras are to join."""

    entry: Headword
    #: Its lemma as the engine gives it.
    head: Lemma
    #: Its rows of lessario, without the extras unless it has no others.
    stems: list[Row]
    #: The features of its lemma as a form, which show its gender and its voice.
    lemma_tags: list[Tag]
    #: The nominatives of those of its stems that a plain INSERT made.
    implied_forms: list[CitationForm]

    @property
    def codmorf(self) -> Tag:
        """Its part of speech, type and category."""
        return Tag.of(self.head.codmorf)

    def identifying_columns(self) -> Row:
        """The columns by which a row of lessario says that it belongs to this entry."""
        first = self.stems[0]
        columns = {
            "n_id": first["n_id"],
            "src": first["src"],
            "clem": Role.BY_FORM,
            "lem": self.head.lemma,
        }
        if self.head.codlem not in ("", INVARIABLE_CODLEM, _EXCEPTIONAL_CODLEM):
            columns["codlem"] = self.head.codlem
            columns["type"] = self.codmorf.type
        return columns


def is_extra(notes: str | None) -> bool:
    """Whether a row of lessario with these notes is a variant or an exceptional form."""
    return notes is not None and notes.startswith((VARIANT_NOTE, FORM_NOTE))


def without_extras(stems: Iterable[Row]) -> list[Row]:
    return [stem for stem in stems if not is_extra(stem["notes"])]


def host_of(store: LexiconStore, tables: Tables, entry: Headword) -> Host:
    """Raises ValueError for an entry that nothing can join."""
    [analyses] = tables.analyses([fold(entry.lemma)])
    own = [analysis for analysis in analyses if analysis.head.n_id == entry.n_id and not analysis.enclitic]
    if not own:
        raise ValueError(f"the entry {entry.n_id} does not accept its own lemma, so nothing can join it")
    stems = store.rows_having("lessario", "n_id", [entry.n_id])
    return Host(
        entry=entry,
        head=own[0].head,
        stems=without_extras(stems) or stems,
        lemma_tags=[Tag.of_pattern(pattern.code) for analysis in own for pattern in analysis.patterns],
        implied_forms=[form for form in tables.store.bare.forms if form.stem.n_id == entry.n_id],
    )


def orphans(store: LexiconStore, stems: Iterable[Row]) -> list[Row]:
    """Those of the stems that are extras of an entry which the database lacks."""
    extras = [stem for stem in stems if is_extra(stem["notes"])]
    stored = store.rows_having("lessario", "n_id", (extra["n_id"] for extra in extras))
    present = {stem["n_id"] for stem in without_extras(stored)}
    return [extra for extra in extras if extra["n_id"] not in present]


def successors(tables: Tables, orphaned: Iterable[Row]) -> dict[str, str]:
    """By the n_id of extras whose entry is gone, the n_id of the entry that takes its place, if one does."""
    extras = list({extra["n_id"]: extra for extra in orphaned}.values())
    analyses_by_extra = tables.analyses([_key(extra["lem"]) for extra in extras])
    new_ids = {}
    for extra, analyses in zip(extras, analyses_by_extra, strict=True):
        if successor := _successor(extra, analyses):
            new_ids[extra["n_id"]] = successor
    return new_ids


def _successor(extra: Row, analyses: Iterable[Analysis]) -> str | None:
    """The n_id of the only other entry that has the extra's lemma and class, or else its lemma and gender."""
    heads = [analysis.head for analysis in analyses if not analysis.enclitic]
    heads = [head for head in heads if head.n_id != extra["n_id"] and _key(head.lemma) == _key(extra["lem"])]
    # A name is not the successor of a common noun.
    is_name = extra["type"] == Type.PROPER
    heads = [head for head in heads if (Tag.of(head.codmorf).type == Type.PROPER) == is_name]
    n_ids = {head.n_id for head in heads if head.codlem == (extra["codlem"] or INVARIABLE_CODLEM)}
    if not n_ids and extra["gen"]:
        n_ids = {head.n_id for head in heads if head.gen == extra["gen"]}
    return n_ids.pop() if len(n_ids) == 1 else None


def _key(lemma: str) -> str:
    return fold(plain_lemma(lemma))
