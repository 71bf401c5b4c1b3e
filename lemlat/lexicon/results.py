"""What the calls of a Lexicon return."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from lemlat.analysis.headwords import Headword
from lemlat.paradigms.paradigm import Paradigm

#: The statuses of an `Outcome`.
NEW = "new"
PRESENT = "present"
FAILED = "failed"


class Les(NamedTuple):
    """A stem of an entry, with its class: a row of lessario."""

    stem: str
    codles: str
    description: str


@dataclass(frozen=True, slots=True)
class Addition:
    """An entry as it is after `add` or `extend`, or as it would be after a dry run."""

    entry: Headword
    #: Whether anything was new.
    added: bool
    #: The module of the entry itself.
    module: str
    stems: tuple[Les, ...]
    #: The usual forms that it accepts.
    paradigm: Paradigm
    #: What was assumed because the citation did not say.
    notes: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """The addition as JSON Lines gives it."""
        return self.paradigm.as_dict() | {
            "added": self.added,
            "module": self.module,
            "notes": list(self.notes),
            "forms": list(dict.fromkeys(form.form for form in self.paradigm.forms)),
            "stems": [stem._asdict() for stem in self.stems],
        }


class Outcome(NamedTuple):
    """What became of a row of a list, or of an entry of a module's file."""

    #: The number of its line; 0 for an entry of a module.
    line: int
    word: str
    #: new, present or failed.
    status: str
    #: The citation that it was read as, or the reason why it failed.
    detail: str


@dataclass(frozen=True, slots=True)
class Import:
    """What `import_file` did, or would do after a dry run."""

    module: str
    outcomes: tuple[Outcome, ...]
    #: False after a dry run, and if rows failed that were not to be skipped.
    written: bool

    def having(self, status: str) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if outcome.status == status]


class Module(NamedTuple):
    """A set of rows that is switched, exported and removed as one."""

    name: str
    enabled: bool
    #: How many entries it has rows of.
    entries: int
    description: str


class Listed(NamedTuple):
    """A line of the lemma list."""

    lemma: str
    pos: str
    #: The CODLES of its head.
    codles: str
    gender: str
    citation: str
    gloss: str
    #: The variants and exceptional forms that were added to it, as they were given.
    variants: tuple[str, ...]
    forms: tuple[str, ...]
    n_id: str
    module: str
