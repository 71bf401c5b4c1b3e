"""Applies edited/inflection.tsv: what a citation cannot say of the stems and forms of a word."""

from collections.abc import Iterator
from pathlib import Path

from lemlat.base import seed
from lemlat.morphology.genders import genders_of
from lemlat.morphology.spelling import fold
from lemlat.morphology.tags import Tag
from lemlat.sources import notation
from lemlat.sources.classes import Infixes, Numbers
from lemlat.sources.edited.entries import named_entry
from lemlat.sources.endings import paradigms
from lemlat.sources.entries import CitedForm, Description, Entry, Part
from lemlat.sources.models import Models
from lemlat.sources.notation import Spelling
from lemlat.sources.stem_rules import parse_rule

#: Before a stem, it says that the stem is false.
_DROP = "-"
_PLURAL = "pl"


def correct_inflection(entries: dict[str, Entry], models: Models, root: Path | None = None) -> None:
    """Change the entries, which are given by n_id. Raises InputError for a faulty row."""
    corrector = _Corrector(models, root)
    for row in seed.table("lexicon/edited/inflection.tsv", root):
        entry = named_entry(row, "n_id", entries)
        with row.blamed():
            corrector.apply(entry, row)


class _Corrector:
    def __init__(self, models: Models, root: Path | None) -> None:
        self._classes = models.classes
        self._endings = paradigms(root)

    def apply(self, entry: Entry, row: seed.Row) -> None:
        for item in row["stems"].split():
            self._change_stem(entry, item)
        if row["lacks"]:
            entry.parts = [self._barred(part, self._patterns(part, row["lacks"])) for part in entry.parts]
        if row["rare"]:
            entry.parts = [half for part in entry.parts for half in self._split(part, row["rare"])]

    def _change_stem(self, entry: Entry, item: str) -> None:
        text, _, rule = item.removeprefix(_DROP).partition(":")
        stem = notation.spellings(text)[0]
        codles = parse_rule(rule).codles if rule else ""
        named = [part for part in entry.parts if _is_named(part, stem, rule)]
        if item.startswith(_DROP):
            entry.parts = [part for part in entry.parts if part not in named]
            if not entry.parts:
                raise ValueError(f"{item} leaves the entry no stem")
        elif named:
            entry.parts = [_changed(part, stem, rule) if part in named else part for part in entry.parts]
        elif codles in self._classes:
            word = Description([Spelling(entry.lemma)], kind="", gender=entry.head.gen)
            pos = Tag.of(self._classes[codles]["tag"]).pos
            entry.parts.append(parse_rule(rule).part(word, stem.marked, pos, stem.rare))
        else:
            raise ValueError(f"{item} is no stem of the entry, and names no class of classes.tsv")

    def _patterns(self, part: Part, features: str) -> list[str]:
        """Those of a stem's endings that have some features. A whole form has no endings."""
        if part.is_whole_form:
            return []
        return [pattern for pattern in self._all_patterns(part) if notation.matches(pattern, features)]

    def _all_patterns(self, part: Part) -> list[str]:
        """Only those of its gender, since every pattern that is barred is a row to load at each start."""
        genders = genders_of(part.gen)
        endings = self._endings[part.codles]
        return [pattern for pattern in endings if not genders or pattern[notation.GENDER] in genders]

    def _barred(self, part: Part, patterns: list[str]) -> Part:
        return part._replace(barred=tuple(dict.fromkeys([*part.barred, *patterns])))

    def _split(self, part: Part, features: str) -> Iterator[Part]:
        """A row for a stem's ordinary forms, and a rare one for those that have the features."""
        rare = self._patterns(part, features)
        if part.rare or not rare:
            yield part
        elif features == _PLURAL and not part.plural_only:
            yield part._replace(pt=Numbers.PLURAL_IS_RARE)
        else:
            ordinary = [pattern for pattern in self._all_patterns(part) if pattern not in rare]
            cited = [pattern for form in part.cited for pattern in notation.patterns(form.features)]
            forms = tuple(_rare_if(form, features) for form in part.cited)
            yield self._barred(part, rare)._replace(cited=forms)
            yield self._barred(part, ordinary + cited)._replace(cited=(), rare=True, smv=Infixes.NONE)


def _is_named(part: Part, stem: Spelling, rule: str) -> bool:
    if fold(part.marked) != fold(stem.marked):
        return False
    if not rule:
        return True
    flags = parse_rule(rule)
    return part.codles == flags.codles and part.plural_only == (flags.pt == Numbers.PLURAL_ONLY)


def _changed(part: Part, stem: Spelling, rule: str) -> Part:
    """A row that is rare or not as the stem is. If a class is named, it has just the flags after that."""
    part = part._replace(rare=stem.rare)
    if not rule:
        return part
    flags = parse_rule(rule)
    return part._replace(marked=stem.marked, smv=flags.smv, pt=flags.pt)


def _rare_if(form: CitedForm, features: str) -> CitedForm:
    if all(notation.matches(pattern, features) for pattern in notation.patterns(form.features)):
        return CitedForm(Spelling(form.spelling.marked, rare=True), form.features)
    return form
