"""The lemma list: a line for each entry, whether it has a row of lemmario or only stems."""

from collections.abc import Collection, Iterator, Sequence
from operator import attrgetter

from lemlat.analysis.strict import Tables
from lemlat.base.grouping import grouped
from lemlat.db.lexicon import lemma_list
from lemlat.db.lexicon.lemma_list import LemmaRow, StemRow, StemsAndLemmas
from lemlat.db.lexicon.store import LexiconStore
from lemlat.lexicon.extras import FORM_NOTE, VARIANT_NOTE, is_extra
from lemlat.lexicon.grammar import plain_name
from lemlat.lexicon.results import Listed
from lemlat.morphology import tags
from lemlat.morphology.genders import genders_of
from lemlat.morphology.rows import Stem
from lemlat.morphology.spelling import fold, plain_lemma
from lemlat.morphology.tags import Tag
from lemlat.sources.classes import WHOLE_FORM, Role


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
    if without_lemma := [head.pr_key for n_id, head in heads.items() if n_id not in lemmas_by_entry]:
        for lemma in _lemmas_of_stems(store, without_lemma):
            lemmas_by_entry[lemma.n_id] = [lemma]
    lines = []
    for n_id, stems in stems_by_entry.items():
        stems_in_modules = [stem for stem in stems if stem.module in modules]
        lines += [_line(lemma, heads[n_id], stems_in_modules) for lemma in lemmas_by_entry[n_id]]
    return sorted(lines, key=lambda line: (fold(line.lemma), line.lemma, line.n_id))


def _rank_as_head(stem: StemRow) -> tuple[bool, bool, bool]:
    """Lowest for the stem that stands for its entry."""
    return is_extra(stem.notes), stem.clem != Role.HEAD, stem.codles == WHOLE_FORM


def _line(lemma: LemmaRow, head: StemRow, stems: Sequence[StemRow]) -> Listed:
    upos = tags.upos(lemma.codmorf, lemma.upostag)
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


def _lemmas_of_stems(store: LexiconStore, keys: Collection[int]) -> Iterator[LemmaRow]:
    """The lemmas of entries that lemmario lacks, which come from a plain INSERT or from an early dump."""
    tables = Tables(store.database)
    citation_forms = lemma_list.first_citation_forms(store.database.reader())
    exceptional_codmorfs = lemma_list.first_exceptional_codmorfs(store.database.reader())
    for stem in tables.store.stems_by_key(keys):
        lemma = (
            stem.stated_lemma(stem.les)
            or citation_forms.get(stem.pr_key)
            or tables.grammar.cite(stem.les, stem.codles)
        )
        tag = Tag.of(exceptional_codmorfs.get(stem.pr_key) or _codmorf_of_class(tables, stem))
        if stem.type:
            tag = tag._replace(type=stem.type)
        yield LemmaRow(stem.n_id, lemma, tag.codmorf, stem.gen)


def _codmorf_of_class(tables: Tables, stem: Stem) -> str:
    """Places 1-3 by the stem's lemma class, or else by its own class; empty if neither is known."""
    lemma_class = tables.grammar.lemma_classes.get(stem.codlem.lower()) if stem.codlem else None
    inflection_class = lemma_class or tables.grammar.classes.get(stem.codles)
    return inflection_class.codmorf if inflection_class else ""
