"""The built-in lexicon: our own words, then Collatinus' and Whitaker's, merged into one list of entries."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from lemlat.base import seed
from lemlat.morphology.grammar import grouped
from lemlat.morphology.spelling import fold, headword
from lemlat.sources import notation
from lemlat.sources.builtin import collatinus, whitaker
from lemlat.sources.builtin.by_forms import without_by_forms
from lemlat.sources.builtin.glosses import lend_glosses
from lemlat.sources.builtin.headwords import Headwords
from lemlat.sources.builtin.merge import Merger, family
from lemlat.sources.entries import Description, Entry, Part
from lemlat.sources.models import Models
from lemlat.sources.variants import Variants

OWN = "lemlat"
_INVARIABLE = ("ADV", "ADP", "conjunction")


class Unconverted(NamedTuple):
    source: str
    line: str
    reason: str


class Conversion:
    def __init__(self, root: Path | None = None, progress: Callable[[float], None] = lambda _: None) -> None:
        self.models, self.variants = Models(root), Variants(root)
        self._merger = Merger(
            self.variants, {name: row["codlem"] for name, row in self.models.classes.items()}
        )
        #: How many entries each dictionary has, and those that could not be converted.
        self.read: dict[str, int] = {}
        self.unconverted: list[Unconverted] = []
        self._kinds = {
            name: (row["kind"], row["ending"])
            for row in seed.table("lexicon/source_classes.tsv", root)
            for name in row["classes"].split()
        }
        self.headwords = Headwords(self.models, root)
        self._own: dict[str, list[Entry]] = {}
        own = [self._own_entry(row) for row in seed.table("lexicon/words.tsv", root)]
        for entry, spellings in self._dictionary_entries(progress):
            if not self._absorbed(entry):
                self._merger.add(entry, spellings)
        for row in seed.table("lexicon/later_words.tsv", root):
            self._add_later_words(row)
        self.entries = own + without_by_forms(self._merger, self.headwords.chosen, root)
        self._add_forms(root)
        lend_glosses(self.entries)

    def _own_entry(self, row: seed.Row) -> Entry:
        more = [text.partition(":") for text in row["more"].split()]
        word = Description(
            notation.spellings(row["lemma"]),
            row["kind"],
            row["gender"],
            stems=[one.marked for one in notation.spellings(row["stem"])],
            perfects=notation.spellings(row["perfect"]),
            supines=notation.spellings(row["supine"]),
            more=[(notation.spellings(stem)[0], recipe) for stem, _, recipe in more],
            provenance=OWN,
            upos=row["upos"],
            tag=row["tag"],
            citation=row["citation"],
            gloss=row["gloss"],
        )
        with row.blamed():
            entry = self.models.entry(word)
        for spelling in [*(one.marked for one in word.lemmas), *row["absorbs"].split()]:
            self._own.setdefault(self.variants.key(spelling), []).append(entry)
        return entry

    def _add_later_words(self, row: seed.Row) -> None:
        for text in row["lemmas"].split():
            lemma, *stems = text.split(":")
            word = Description(
                [notation.Spelling(lemma)], row["kind"], row["gender"], stems, gloss=row["gloss"]
            )
            word.late, word.provenance = True, OWN
            with row.blamed():
                self._merger.add(self.models.entry(word))

    def _dictionary_entries(self, progress: Callable[[float], None]) -> Iterator[tuple[Entry, list[str]]]:
        lines = [(source, line) for source in (collatinus, whitaker) for line in source.lines()]
        for done, (source, line) in enumerate(lines):
            if done % 5000 == 0:
                progress(done / len(lines))
            self.read[source.NAME] = self.read.get(source.NAME, 0) + 1
            try:
                for word in source.words(line, self._kinds):
                    if word.kind == "own":
                        self._absorb_described(word)
                    else:
                        self.headwords.apply(word)
                        yield self.models.entry(word), [one.marked for one in word.lemmas[1:]]
            except ValueError as error:
                self.unconverted.append(Unconverted(source.NAME, " ".join(line[:100].split()), str(error)))

    def _absorb_described(self, word: Description) -> None:
        """Take what is of use from a dictionary's entry for a word that words.tsv must describe."""
        key = self.variants.key(word.lemmas[0].marked)
        # Whitaker gives only a stem for these, and several lines to each.
        keys = [key, key + "us", key + "um", key + "o"] if word.provenance == whitaker.NAME else [key]
        found = [
            entry for one in keys for entry in self._own.get(one, ()) if family(entry) not in _INVARIABLE
        ]
        if found:
            found[0].absorb(word)
        elif word.provenance != whitaker.NAME:
            raise ValueError("words.tsv does not describe it")

    def _absorbed(self, entry: Entry) -> bool:
        candidates = self._own.get(self.variants.key(entry.lemma), ())
        found = [own for own in candidates if self._replaces(own, entry)]
        if not found and family(entry) in _INVARIABLE:
            # The dictionaries differ on which particles are adverbs, and class indeclinables with them.
            found = [own for own in candidates if own.upos not in ("ADV", "ADP") and _is_invariable(own)]
        if found:
            found[0].absorb(entry)
        return bool(found)

    def _replaces(self, own: Entry, entry: Entry) -> bool:
        if family(own) != family(entry):
            return False
        if fold(own.lemma) != fold(entry.lemma) or family(own) in _INVARIABLE:
            return True
        return not own.parts or self._merger.describes(own, entry)

    def _add_forms(self, root: Path | None) -> None:
        rows = seed.table("lexicon/forms.tsv", root)
        wanted = {fold(row["lemma"]) for row in rows}
        named = grouped(
            (e for e in self.entries if fold(e.lemma) in wanted), lambda e: (headword(e.lemma), e.upos)
        )
        particles = {row["code"] for row in seed.table("grammar/finals.tsv", root)}
        for row in rows:
            if (row["lemma"], row["upos"]) not in named:
                raise row.error(f"the lexicon has no {row['upos']} {row['lemma']}")
            entry = max(
                named[row["lemma"], row["upos"]],
                key=lambda one: (one.provenance.startswith(OWN), one.frequency),
            )
            note = row["note"]
            spf = note if note in particles else ""
            enclitic = "" if spf or note == "only" else note
            with row.blamed():
                for pattern, cell in notation.cells(row["features"], row["forms"]):
                    if note == "only" and (cell != "-" or row["forms"] == "-"):
                        entry.barred += (pattern,)
                    for one in notation.spellings(cell):
                        _add_form(
                            entry, Part(one.marked, "fe", spf=spf, rare=one.rare, enclitic=enclitic), pattern
                        )


def _is_invariable(entry: Entry) -> bool:
    return bool(entry.parts) and entry.parts[0].codles in ("iadv", "icon", "ny", "inum")


def _add_form(entry: Entry, form: Part, pattern: str) -> None:
    for index, part in enumerate(entry.parts):
        if part._replace(patterns=()) == form:
            entry.parts[index] = part._replace(patterns=tuple(dict.fromkeys((*part.patterns, pattern))))
            return
    entry.parts.append(form._replace(patterns=(pattern,)))
