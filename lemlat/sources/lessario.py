"""Writes entries out as the rows of lemmario, lessario, tab_le, cod_le and forme_ecc."""

from base64 import b32encode
from hashlib import blake2b
from typing import Any

from lemlat.morphology.spelling import fold, headword
from lemlat.sources.entries import Entry, Part
from lemlat.sources.grammar import Rows, places, usage
from lemlat.sources.models import Models
from lemlat.sources.notation import patterns
from lemlat.sources.variants import Variants

#: Classes of stems that Lemlat cites as lemmas of their own, under the entry's: amaui, amatus, melior.
_HYPOLEMMAS = {"v7s": "", "v7e": "", "n41": "", "n7m": "", "n6s": "", "n6p1": "i", "n6p2": "i"}


class EntryRows:
    """Collects the rows of entries. Keys are numbered from `first_key`."""

    def __init__(self, models: Models, variants: Variants, first_key: int = 1) -> None:
        self._classes, self._variants, self._first_key = models.classes, variants, first_key
        self.lemmario: Rows = []
        self.lessario: Rows = []
        self.tab_le: Rows = []
        self.forme_ecc: Rows = []
        self._codes: dict[str, tuple[str, ...]] = {}
        self._n_ids: set[str] = set()
        self._prepositions: dict[str, int] = {}

    @property
    def cod_le(self) -> Rows:
        return [{"cod_le": code, **places(one, 4)} for code, found in self._codes.items() for one in found]

    def add(self, entry: Entry, n_id: str = "") -> str:
        """Add an entry's rows and return its n_id. A preposition must come before forms that end in it."""
        marked = self._variants.assimilated(entry.lemma)
        lemma, head = fold(marked), entry.parts[0]
        codmorf, codlem = self._lemma_class(entry)
        n_id = n_id or self._new_id(lemma, f"{headword(marked)} {entry.upos} {codlem} {entry.gender}")
        src = "O" if marked[0].isupper() else "D" if entry.late else "B"
        citation = entry.citation
        if marked != entry.lemma:
            citation = ", ".join(map(self._variants.assimilated, citation.split(", ")))
        self.lemmario.append(
            {
                **{"id_lemma": self._first_key + len(self.lemmario), "n_id": n_id, "src": src},
                **{"lemma": lemma, "lemma_reduced": lemma, "headword": headword(marked), "marked": marked},
                **{"codlem": codlem, "gen": head.gen, "codmorf": codmorf, "upostag": entry.upos},
                **{"citation": citation, "gloss": entry.gloss or None},
                **{"frequency": entry.frequency, "provenance": entry.provenance},
            }
        )
        if entry.upos == "ADP":
            self._prepositions[lemma] = self._first_key + len(self.lessario)
        for part in entry.parts:
            key = self._first_key + len(self.lessario)
            row = self._stem(entry, part, key)
            clem = "v" if part is head else _HYPOLEMMAS.get(part.codles, "k")
            own_class = self._classes[part.codles]
            if clem in ("v", "k"):
                row["lem"] = lemma
                if own_class["codlem"] != codlem:
                    row["codlem"] = codlem
                if own_class["tag"] != codmorf:
                    row["type"] = codmorf[1]
            self.lessario.append({**row, "n_id": n_id, "clem": clem, "src": src})
            self._exceptions(part, key, codmorf)
        return n_id

    def _lemma_class(self, entry: Entry) -> tuple[str, str]:
        """Places 1-3 of an entry's tags, and its codlem."""
        row = self._classes[entry.parts[0].codles]
        codmorf, codlem = row["tag"], row["codlem"]
        if entry.parts[0].codles == "fe" or entry.tag[:1] not in ("", codmorf[0]):
            like = (one for one in self._classes.values() if one["tag"][::2] == entry.tag[::2])
            codmorf, codlem = entry.tag, next(like, row)["codlem"]
        kind = "p" if entry.upos == "PROPN" else entry.tag[1:2] or codmorf[1]
        return codmorf[0] + kind + codmorf[2], codlem

    def _new_id(self, lemma: str, identity: str) -> str:
        """An id made from the word itself, so that it does not change when other entries come or go."""
        while True:
            digest = b32encode(blake2b(identity.encode(), digest_size=5).digest()).decode().lower()
            n_id = lemma[0] + digest[:7]
            if n_id not in self._n_ids:
                self._n_ids.add(n_id)
                return n_id
            identity += "+"

    def _stem(self, entry: Entry, part: Part, key: int) -> dict[str, Any]:
        marked = self._variants.assimilated(part.marked)
        replaced = [*dict.fromkeys(form.features for form in part.cited)]
        found = tuple(dict.fromkeys(one for features in replaced for one in patterns(features)))
        if entry.barred and part.codles != "fe":
            replaced, found = [*replaced, *entry.barred], (*found, *entry.barred)
        for form in part.cited:
            usual, code = self._variants.assimilated(form.spelling.marked), form.features
            self._codes[code] = patterns(code)
            for one in [usual, *self._variants.others(usual)]:
                rare = usage(form.spelling.rare or one != usual)
                self.tab_le.append(
                    {"lemma": fold(one), "marked": one, "usage": rare, "codle": code, "les_id": key}
                )
        codle = "; ".join(replaced)
        if codle:
            self._codes[codle] = found
        return {
            **{"pr_key": key, "les": fold(marked), "marked": marked, "usage": usage(part.rare)},
            **{"codles": part.codles, "gen": part.gen, "smv": part.smv, "pt": part.pt, "spf": part.spf},
            **{"codle": codle, "a_gra": self._variants.code(marked)},
            **{"lem": "", "codlem": "", "type": ""},
        }

    def _exceptions(self, part: Part, key: int, codmorf: str) -> None:
        added = self._prepositions.get(part.enclitic)
        for pattern in part.patterns:
            enclitic = "" if added else part.enclitic
            self.forme_ecc.append(
                {"les_id": key, "add_lem": added, "enc": enclitic, **places(codmorf + pattern)}
            )
