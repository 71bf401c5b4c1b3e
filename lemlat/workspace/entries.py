"""What there is to show of a word or of its entry, and the adding of an entry for a word at hand."""

from collections.abc import Sequence
from typing import NamedTuple

from lemlat import dictionary
from lemlat.analysis.analyser import Analyser
from lemlat.analysis.arrangement import Arrangement, Group, arranged
from lemlat.analysis.headwords import Headword, headwords, successor_of
from lemlat.corpus import ConflictError
from lemlat.derivation import Derivations, Node
from lemlat.lexicon import Addition, Lexicon
from lemlat.morphology.reading import Reading
from lemlat.morphology.spelling import fold
from lemlat.paradigms.layout import Table
from lemlat.paradigms.paradigm import paradigm_of
from lemlat.text import words
from lemlat.workspace.errors import NotFoundError
from lemlat.workspace.readings import enclitics_ending
from lemlat.workspace.workspace import Workspace

_MOST_WORDS = 30
_LONGEST_QUOTED_LEMMA = 60
_FORMS_QUOTED = 5


class LookUp(NamedTuple):
    #: For each word, its entries.
    entries: dict[str, Arrangement]
    #: How many more words were asked for.
    left_out: int
    #: For a single word of a single likely entry, the table of its paradigm in which it stands.
    table: Table | None


class Family(NamedTuple):
    """The trees in which a lemma stands."""

    roots: list[Node]

    @property
    def has_base(self) -> bool:
        """Whether the lemma is made from another."""
        return any(not root.asked for root in self.roots)

    @property
    def has_doubtful_link(self) -> bool:
        return any(node.doubtful for root in self.roots for node in root.walk())


class NewEntry(NamedTuple):
    addition: Addition
    #: Those that it gives to the word for which it was added.
    readings: list[Reading]


def look_up(analyser: Analyser, asked: str) -> LookUp:
    """The readings of a word, or of the first few words of a phrase."""
    forms = list(dict.fromkeys(words(asked))) or [asked]
    shown = forms[:_MOST_WORDS]
    analysed = zip(shown, analyser.analyse_many(shown), strict=True)
    entries = {form: arranged(form, readings) for form, readings in analysed}
    return LookUp(
        entries=entries,
        left_out=len(forms) - len(shown),
        table=_table_holding(analyser, entries[forms[0]].likely) if len(forms) == 1 else None,
    )


def _table_holding(analyser: Analyser, groups: Sequence[Group]) -> Table | None:
    if len({group.readings[0].n_id for group in groups}) != 1:
        return None
    likeliest = groups[0].readings[0]
    if not likeliest.n_id or not likeliest.feats:
        return None
    form = "".join(likeliest.segments)
    for table in paradigm_of(analyser, Headword.of_reading(likeliest)).tables():
        if any(cell_has_form(cell, form) for _label, *cells in table.rows for cell in cells):
            return table
    return None


def cell_has_form(cell: str, form: str) -> bool:
    """Whether a form is among those in a cell of a paradigm, whatever their marks."""
    return bool(form) and any(fold(listed.strip("()")) == fold(form) for listed in cell.split(", "))


def homonyms(analyser: Analyser, lemma: str, n_id: str = "") -> list[Headword]:
    """A lemma's entries, that with `n_id` first. The id is only a hint: another database has other ids."""
    if successor := successor_of(analyser, n_id):
        lemma = successor.lemma
        n_id = successor.n_id
    return sorted(require_known(analyser, lemma), key=lambda entry: entry.n_id != n_id)


def require_known(analyser: Analyser, lemma: str) -> list[Headword]:
    """A lemma's entries, but a NotFoundError if it has none."""
    if entries := headwords(analyser, lemma):
        return entries
    raise NotFoundError(f"{lemma[:_LONGEST_QUOTED_LEMMA]!r} is not in the lexicon: check the spelling")


def articles(analyser: Analyser, word: str, entry: Headword) -> list[dictionary.Article]:
    """The articles of Lewis & Short for one of a word's entries."""
    definitions = (found for found in dictionary.define(analyser, word) if found.lemma == entry.lemma)
    return [article for definition in definitions for article in definition.articles_of(entry)]


def family(workspace: Workspace, entry: Headword, whole: bool) -> Family:
    roots = Derivations(workspace.target).family(entry.n_id, whole=whole)
    return Family([root for root in roots if root.children])


def add_entry(workspace: Workspace, citation: str, gloss: str, word: str, force: bool) -> NewEntry:
    """Add an entry to the user's lexicon. Without `force`, one that does not give `word` is refused."""
    lexicon = Lexicon(workspace.target)
    if word and not force:
        paradigm = lexicon.add(citation, gloss=gloss, dry_run=True).paradigm
        forms = list(dict.fromkeys(form.form for form in paradigm.forms))
        if not _is_among(word, forms):
            quoted = ", ".join(forms[:_FORMS_QUOTED])
            raise ConflictError(f"that gives {quoted} and so on, but not {word}: check the citation")
    addition = lexicon.add(citation, gloss=gloss)
    readings = workspace.tools().analyser.analyse(word)
    return NewEntry(addition, [reading for reading in readings if reading.n_id == addition.entry.n_id])


def _is_among(word: str, forms: list[str]) -> bool:
    """Whether a word, with or without an enclitic, is one of these."""
    key = fold(word)
    spellings = {key, *(key.removesuffix(fold(enclitic)) for enclitic in enclitics_ending(word))}
    return any(fold(form) in spellings for form in forms)
