"""Makes the rows of another spelling of an entry."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from lemlat.db.layout import Row, RowSet
from lemlat.db.lexicon.store import LexiconStore
from lemlat.lexicon import drafts, grammar
from lemlat.lexicon.extras import INVARIABLE_CODLEM, VARIANT_NOTE, Host
from lemlat.lexicon.storage import StoredKey
from lemlat.morphology.codes import Category, Pos
from lemlat.morphology.genders import genders_of
from lemlat.morphology.spelling import fold, headword, respell, shared_start
from lemlat.morphology.tags import Tag
from lemlat.sources.citations import Citation, parse, plain_text

_INFLECTED_PARTS_OF_SPEECH = (Pos.NOUN, Pos.ADJECTIVE, Pos.VERB, Pos.PRONOUN)


class _Respelling(NamedTuple):
    """How one spelling of a lemma becomes another: its start is replaced, and the rest stays."""

    #: Folded.
    old_start: str
    new_start: str
    keeps_ending: bool

    @classmethod
    def between(cls, lemma: str, spelling: str) -> "_Respelling":
        old = fold(lemma)
        new = fold(spelling)
        shared_end = shared_start(old[::-1], new[::-1])
        after_shared_start = min(len(old), len(new)) - shared_start(old, new)
        kept = min(shared_end, after_shared_start)
        return cls(old[: len(old) - kept], headword(spelling)[: len(new) - kept], keeps_ending=kept > 0)

    def applied(self, rows: Iterable[Row], column: str) -> list[Row]:
        """Respelled copies of those rows whose word, in that column, starts as the lemma does."""
        copies = []
        for row in rows:
            word = fold(row[column])
            if word.startswith(self.old_start):
                spelling = self.new_start + word.removeprefix(self.old_start)
                marked = row["marked"] and respell(row["marked"], spelling)
                copies.append(row | {column: fold(spelling), "marked": marked})
        return copies


def variant_rows(store: LexiconStore, host: Host, text: str) -> RowSet:
    """The portable rows of a lemma that inflects as the entry does, or of a whole citation.

    Raises ValueError, with the reason, for what cannot be a variant of the entry.
    """
    citation = parse(text)
    if citation.is_lemma_alone:
        rows = _respelled_rows(store, host, citation.lemma)
    else:
        rows = _cited_rows(host, citation)
    for stem in rows["lessario"]:
        stem["notes"] = VARIANT_NOTE + plain_text(text)
    return rows


def _cited_rows(host: Host, citation: Citation) -> RowSet:
    """The rows of a variant with its own citation, which may be of another declension or conjugation."""
    rows = drafts.rows_of([_draft(host, citation)])
    [lemma] = rows.pop("lemmario")
    # A dump does not say what part of speech an invariable word is.
    if host.codmorf.pos not in (Tag.of(lemma["codmorf"]).pos, Pos.INVARIABLE):
        raise ValueError(f"it is not the same part of speech as {host.entry.lemma}")
    head = rows["lessario"][0]
    codlem = head["codlem"] or drafts.lemma_class(head["codles"])
    own_class = {"codlem": "" if codlem == INVARIABLE_CODLEM else codlem, "type": head["type"]}
    rows["lessario"] = [stem | host.identifying_columns() | own_class for stem in rows["lessario"]]
    return rows


def _draft(host: Host, citation: Citation) -> drafts.Draft:
    """A noun's variant that names no gender has the entry's, if its declension allows."""
    genders = genders_of(host.head.gen) if host.head.gen else "mf"
    if host.codmorf.pos == Pos.NOUN and genders and not citation.genders:
        with suppress(ValueError):
            return drafts.make_draft(replace(citation, genders=genders))
    return drafts.make_draft(citation)


def _respelled_rows(store: LexiconStore, host: Host, spelling: str) -> RowSet:
    """Copies of the entry's rows, changed as the spelling changes its lemma."""
    if fold(spelling) == fold(host.entry.lemma):
        raise ValueError("it is the lemma itself: u and v, i and j, capitals and macrons need no variant")
    respelling = _Respelling.between(host.entry.lemma, spelling)
    stems = respelling.applied(_without_modules(host.stems), "les")
    has_stems = bool(stems) and all(stem["les"] for stem in stems)
    if not has_stems or (_is_inflected(host) and not respelling.keeps_ending):
        raise ValueError(f"it differs from {host.entry.lemma} in its ending: give its whole citation")

    stems_by_key = {stem["pr_key"]: stem for stem in stems}
    citation_forms = _without_modules(store.rows_having("tab_le", "les_id", stems_by_key))
    for form in host.implied_forms:
        if stem := stems_by_key.get(form.stem.pr_key):
            code = grammar.CODE_PREFIX + form.codle
            stem["codle"] = code
            citation_forms.append(
                {"lemma": form.lemma, "codle": code, "les_id": stem["pr_key"], "marked": None}
            )
    exceptional_tags = _without_modules(store.rows_having("forme_ecc", "les_id", stems_by_key))
    for row in exceptional_tags:
        if row["add_lem"]:
            row["add_lem"] = StoredKey(row["add_lem"])

    rows = {
        "lessario": [stem | {"head_id": None} | host.identifying_columns() for stem in stems],
        "tab_le": respelling.applied(citation_forms, "lemma"),
        "forme_ecc": exceptional_tags,
    }
    grammar.name_codes_by_patterns(rows, store.all_rows("cod_le"))
    return rows


def _is_inflected(host: Host) -> bool:
    return host.codmorf.pos in _INFLECTED_PARTS_OF_SPEECH and host.codmorf.category != Category.UNINFLECTED


def _without_modules(rows: Iterable[Row]) -> list[Row]:
    return [{column: value for column, value in row.items() if column != "module"} for row in rows]
