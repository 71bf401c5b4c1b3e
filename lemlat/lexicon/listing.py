"""The lemma list: a line for each entry, whether it has a row of lemmario or only stems."""

from collections.abc import Collection, Sequence
from operator import attrgetter

from lemlat.analysis.strict import Tables
from lemlat.db.lexicon import lemma_list
from lemlat.db.lexicon.lemma_list import LemmaRow, StemRow, StemsAndLemmas
from lemlat.db.lexicon.store import LexiconStore
from lemlat.lexicon.extras import FORM_NOTE, VARIANT_NOTE, is_extra
from lemlat.lexicon.grammar import plain_name
from lemlat.lexicon.results import Listed
from lemlat.morphology import tags
from lemlat.morphology.genders import genders_of
from lemlat.morphology.grammar import grouped
from lemlat.morphology.spelling import fold, plain_lemma

_HEAD_CLEM = "v"
_EXCEPTIONAL_CLASS = "fe"
_NO_CODMORF = "---"
#: A `lem` that starts with one of these is an ending, to be added to the stem.
_ENDING_MARKS = ("-", "=")


def entries_in_modules(store: LexiconStore, modules: Collection[str]) -> list[Listed]:
    """The entries that have stems in these modules, with the variants and forms that those have added."""
    return _listed(store, lemma_list.entries_in_modules(store.database.reader(), modules), modules)


def entries_with_ids(store: LexiconStore, n_ids: Collection[str]) -> list[Listed]:
    return _listed(store, lemma_list.entries_with_ids(store.database.reader(), n_ids), store.modules())


def _listed(store: LexiconStore, rows: StemsAndLemmas, modules: Collection[str]) -> list[Listed]:
    """The lines of some entries, in alphabetical order."""
    stems_by_entry = grouped(rows.stems, attrgetter("n_id"))
    lemmas_by_entry = grouped(rows.lemmas, attrgetter("n_id"))
    heads = {n_id: min(stems, key=_rank_as_head) for n_id, stems in stems_by_entry.items()}
    if without_lemma := heads.keys() - lemmas_by_entry.keys():
        maker = _LemmaMaker(store)
        for n_id in without_lemma:
            lemmas_by_entry[n_id] = [maker.lemma_of(heads[n_id])]
    lines = []
    for n_id, stems in stems_by_entry.items():
        stems_in_modules = [stem for stem in stems if stem.module in modules]
        lines += [_line(lemma, heads[n_id], stems_in_modules) for lemma in lemmas_by_entry[n_id]]
    return sorted(lines, key=lambda line: (fold(line.lemma), line.lemma, line.n_id))


def _rank_as_head(stem: StemRow) -> tuple[bool, bool, bool]:
    """Lowest for the stem that stands for its entry."""
    return is_extra(stem.notes), stem.clem != _HEAD_CLEM, stem.codles == _EXCEPTIONAL_CLASS


def _line(lemma: LemmaRow, head: StemRow, stems: Sequence[StemRow]) -> Listed:
    upos = tags.upos(lemma.codmorf.ljust(len(tags.VALUES), "-"), lemma.upostag)
    genders = genders_of(lemma.gen) if upos in ("NOUN", "PROPN") else ""
    notes = dict.fromkeys(stem.notes for stem in stems if stem.notes)
    return Listed(
        lemma=lemma.headword or plain_lemma(lemma.lemma),
        pos=upos,
        codles=plain_name(head.codles),
        gender=" ".join(genders),
        citation=lemma.citation or "",
        gloss=lemma.gloss or "",
        variants=_texts_after(VARIANT_NOTE, notes),
        forms=_texts_after(FORM_NOTE, notes),
        n_id=head.n_id,
        module=stems[0].module,
    )


def _texts_after(start: str, notes: Collection[str]) -> tuple[str, ...]:
    return tuple(note.removeprefix(start) for note in notes if note.startswith(start))


class _LemmaMaker:
    """Makes the lemma of an entry that lemmario lacks: one from a plain INSERT, or from an early dump."""

    def __init__(self, store: LexiconStore) -> None:
        tables = Tables(store.database)
        self._grammar = tables.grammar
        self._completed_stems = tables.store.bare.stems
        session = store.database.reader()
        self._citation_forms = lemma_list.first_citation_forms(session)
        self._exceptional_codmorfs = lemma_list.first_exceptional_codmorfs(session)

    def lemma_of(self, head: StemRow) -> LemmaRow:
        if completed := self._completed_stems.get(head.pr_key):
            lemma = completed.lem
            word_type = completed.type
        else:
            lemma = self._spelling(head)
            word_type = head.type
        codmorf = list(self._codmorf(head))
        if word_type:
            codmorf[tags.TYPE] = word_type
        return LemmaRow(head.n_id, lemma, "".join(codmorf), head.gen)

    def _spelling(self, head: StemRow) -> str:
        if head.lem.startswith(_ENDING_MARKS):
            return head.les + head.lem[1:]
        return head.lem or self._citation_forms.get(head.pr_key) or self._grammar.cite(head.les, head.codles)

    def _codmorf(self, head: StemRow) -> str:
        if codmorf := self._exceptional_codmorfs.get(head.pr_key):
            return codmorf
        lemma_class = self._grammar.lemma_classes.get(head.codlem.lower()) if head.codlem else None
        inflection_class = lemma_class or self._grammar.classes.get(head.codles)
        return inflection_class.codmorf if inflection_class else _NO_CODMORF
