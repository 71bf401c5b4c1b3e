"""Writes entries out as the rows of lemmario, lessario, tab_le, cod_le and forme_ecc."""

from base64 import b32encode
from dataclasses import replace
from hashlib import blake2b
from typing import Any, NamedTuple

from lemlat.morphology.codes import Type
from lemlat.morphology.spelling import fold, headword
from lemlat.morphology.tags import Tag
from lemlat.sources import classes
from lemlat.sources.classes import Role, Stratum
from lemlat.sources.entries import CitedForm, Entry, Part
from lemlat.sources.grammar import Rows, places, usage
from lemlat.sources.models import Models
from lemlat.sources.notation import patterns
from lemlat.sources.variants import Variants

#: The stems that Lemlat cites as lemmas of their own, under the entry's: amaui, amatus, melior.
_ROLE_BY_CLASS = {
    classes.PERFECT: Role.HYPOLEMMA,
    classes.IMPERSONAL_PERFECT: Role.HYPOLEMMA,
    classes.SUPINE: Role.HYPOLEMMA,
    classes.COMPARATIVE: Role.HYPOLEMMA,
    classes.SUPERLATIVE: Role.HYPOLEMMA,
    classes.PERFECT_PARTICIPLE: Role.INTERMEDIATE,
    classes.FUTURE_PARTICIPLE: Role.INTERMEDIATE,
}
#: An n_id is the first letter of the lemma, and this many of a hash.
_HASH_LETTERS = 7


class _Heading(NamedTuple):
    """What an entry's rows of lessario repeat from its row of lemmario."""

    n_id: str
    lemma: str
    codlem: str
    codmorf: str
    src: str


class EntryRows:
    """Collects the rows of entries. Keys are numbered from `first_key`."""

    def __init__(self, models: Models, variants: Variants, first_key: int = 1) -> None:
        self._classes = models.classes
        self._variants = variants
        self._first_key = first_key
        self.lemmario: Rows = []
        self.lessario: Rows = []
        self.tab_le: Rows = []
        self.forme_ecc: Rows = []
        self._patterns_by_codle: dict[str, tuple[str, ...]] = {}
        self._n_ids: set[str] = set()
        self._preposition_keys: dict[str, int] = {}

    @property
    def cod_le(self) -> Rows:
        return [
            {"cod_le": codle, **places(pattern, first=4)}
            for codle, its_patterns in self._patterns_by_codle.items()
            for pattern in its_patterns
        ]

    def add(self, entry: Entry, n_id: str) -> None:
        """Add an entry's rows. A preposition must come before forms that end in it."""
        if not entry.edited:
            entry = replace(entry)
            self._variants.assimilate(entry)
        heading = self._add_lemma(entry, n_id)
        if entry.upos == "ADP":
            self._preposition_keys[heading.lemma] = self._next_stem_key()
        head, *others = entry.parts
        self._add_part(entry, heading, head, Role.HEAD)
        for part in others:
            self._add_part(entry, heading, part, _ROLE_BY_CLASS.get(part.codles, Role.BY_FORM))

    def _next_stem_key(self) -> int:
        return self._first_key + len(self.lessario)

    def _add_lemma(self, entry: Entry, n_id: str) -> _Heading:
        printed = entry.corpus_lemma or headword(entry.lemma)
        lemma = fold(printed)
        codmorf, codlem = self._codmorf_and_codlem(entry)
        heading = _Heading(n_id, lemma, codlem, codmorf, _stratum(entry))
        self.lemmario.append(
            {
                "id_lemma": self._first_key + len(self.lemmario),
                "n_id": n_id,
                "src": heading.src,
                "lemma": lemma,
                "lemma_reduced": lemma,
                "headword": printed,
                "marked": entry.lemma,
                "codlem": codlem,
                "gen": entry.head.gen,
                "codmorf": codmorf,
                "upostag": entry.upos,
                "citation": entry.citation,
                "gloss": entry.gloss or None,
                "frequency": entry.frequency,
                "provenance": entry.provenance,
                "core_rank": entry.core_rank,
                "main_id": entry.main_id or None,
            }
        )
        return heading

    def _codmorf_and_codlem(self, entry: Entry) -> tuple[str, str]:
        """Places 1-3 of an entry's tags, and the class of its lemma."""
        head_class = self._classes[entry.head.codles]
        tag = Tag.of(head_class["tag"])
        codlem = head_class["codlem"]
        if entry.tag:
            own_tag = Tag.of(entry.tag)
            if entry.head.is_whole_form or own_tag.pos != tag.pos:
                # The class of its head says nothing of what kind of word it is.
                tag = own_tag
                codlem = self._codlem_for(own_tag) or codlem
            else:
                tag = tag._replace(type=own_tag.type)
        if entry.upos == "PROPN":
            tag = tag._replace(type=Type.PROPER)
        return tag.codmorf, codlem

    def _codlem_for(self, tag: Tag) -> str | None:
        """That of the first class with this part of speech and inflection."""
        for row in self._classes.values():
            class_tag = Tag.of(row["tag"])
            if class_tag.pos == tag.pos and class_tag.category == tag.category:
                return row["codlem"]
        return None

    def new_id(self, entry: Entry) -> str:
        """An id made from the word itself, so that it does not change when other entries come or go."""
        lemma = self._variants.assimilated(entry.lemma)
        _, codlem = self._codmorf_and_codlem(entry)
        identity = f"{headword(lemma)} {entry.upos} {codlem} {entry.gender}"
        while True:
            digest = blake2b(identity.encode(), digest_size=5).digest()
            n_id = fold(lemma)[0] + b32encode(digest).decode().lower()[:_HASH_LETTERS]
            if n_id not in self._n_ids:
                self._n_ids.add(n_id)
                return n_id
            identity += "+"

    def _add_part(self, entry: Entry, heading: _Heading, part: Part, role: str) -> None:
        key = self._next_stem_key()
        for form in part.cited:
            self._add_cited_form(form, key)
        marked = part.marked
        row: dict[str, Any] = {
            "pr_key": key,
            "n_id": heading.n_id,
            "src": heading.src,
            "clem": role,
            "les": fold(marked),
            "marked": marked,
            "usage": usage(part.rare),
            "codles": part.codles,
            "gen": part.gen,
            "smv": part.smv,
            "pt": part.pt,
            "spf": part.spf,
            "codle": self._add_codle(entry, part),
            "a_gra": self._variants.code(marked),
            "lem": "",
            "codlem": "",
            "type": "",
        }
        if role in (Role.HEAD, Role.BY_FORM):
            # It is cited by the entry's lemma. The other two columns are filled where its class differs.
            row["lem"] = heading.lemma
            own_class = self._classes[part.codles]
            if own_class["codlem"] != heading.codlem:
                row["codlem"] = heading.codlem
            if own_class["tag"] != heading.codmorf:
                row["type"] = Tag.of(heading.codmorf).type
        self.lessario.append(row)
        self._add_tags_of_whole_form(part, key, heading.codmorf)

    def _add_cited_form(self, form: CitedForm, stem_key: int) -> None:
        """Add a form to tab_le, and its other spellings as rare ones."""
        self._patterns_by_codle[form.features] = patterns(form.features)
        usual = form.spelling.marked
        for spelling in [usual, *self._variants.others(usual)]:
            self.tab_le.append(
                {
                    "lemma": fold(spelling),
                    "marked": spelling,
                    "usage": usage(form.spelling.rare or spelling != usual),
                    "codle": form.features,
                    "les_id": stem_key,
                }
            )

    def _add_codle(self, entry: Entry, part: Part) -> str:
        """Record the patterns that other forms express in place of a stem, and return their code."""
        barred = () if part.is_whole_form else entry.barred + part.barred
        if not part.cited and not barred:
            return ""
        # A rare form takes no ordinary one's place: alacris beside alacer leaves alacre.
        ordinary = [form for form in part.cited if not form.spelling.rare]
        cited_features = dict.fromkeys(form.features for form in ordinary or part.cited)
        cited_patterns = dict.fromkeys(
            pattern for features in cited_features for pattern in patterns(features)
        )
        codle = "; ".join([*cited_features, *barred])
        self._patterns_by_codle[codle] = (*cited_patterns, *barred)
        return codle

    def _add_tags_of_whole_form(self, part: Part, key: int, codmorf: str) -> None:
        # The -cum of mecum is a lemma that is added to the reading, not an enclitic.
        preposition_key = self._preposition_keys.get(part.enclitic)
        enclitic = "" if preposition_key else part.enclitic
        for pattern in part.patterns:
            self.forme_ecc.append(
                {"les_id": key, "add_lem": preposition_key, "enc": enclitic, **places(codmorf + pattern)}
            )


def _stratum(entry: Entry) -> str:
    if entry.is_name:
        return Stratum.NAMES
    return Stratum.LATE if entry.late else Stratum.BASE
