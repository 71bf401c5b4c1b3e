"""Lends a gloss to an entry that has none, from the word that it is plainly made from."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from lemlat.base.grouping import grouped
from lemlat.morphology.codes import Gender
from lemlat.morphology.spelling import fold, headword, quantities_agree
from lemlat.sources import classes, english
from lemlat.sources.classes import Group
from lemlat.sources.entries import Entry
from lemlat.sources.letter_patterns import letter_patterns
from lemlat.sources.meanings import wording
from lemlat.sources.named_endings import endings
from lemlat.sources.stem_rules import without_last
from lemlat.sources.verbs import VerbStems

_ADJECTIVE = "adjective"
_PARTICIPLE = "participle"
#: Of a longer gloss only the first sense is lent.
_LENGTH_LENT = 60


class _Stem(NamedTuple):
    """A stem through which a gloss may pass from one entry to another."""

    #: What it is the stem of: an adjective, a participle, or a noun of the class with this code.
    of: str
    marked: str

    @property
    def key(self) -> tuple[str, str]:
        return self.of, fold(self.marked)

    def agrees_with(self, other: "_Stem") -> bool:
        # An ending is added because the last two letters of a word are not compared.
        ending = endings().masculine
        return quantities_agree(self.marked + ending, other.marked + ending)


class _Loan(NamedTuple):
    """A way in which an entry may be made from another."""

    stem: _Stem
    #: How the borrower's gloss names the lender.
    wording: str
    #: Whether the borrower is shown under the lender.
    goes_under: bool


class _Lender(NamedTuple):
    n_id: str
    entry: Entry
    stem: _Stem


def lend(entries: Mapping[str, Entry], verbs: VerbStems) -> None:
    """Gloss tarde by tardus, castra by castrum, multi by multus and spectatus by specto.

    The last two also get a `main_id`, as they do if they have a gloss that agrees with the lender's.
    """
    lenders = grouped(
        (
            _Lender(n_id, entry, stem)
            for n_id, entry in entries.items()
            if entry.parts and not entry.is_name
            for stem in _stems_that_lend(entry, verbs)
        ),
        lambda lender: lender.stem.key,
    )
    own_glosses = {entry: entry.gloss for entry in entries.values()}
    for entry in entries.values():
        if entry.edited or entry.is_name or not entry.parts:
            continue
        for loan in _loans(entry):
            found = {
                lender.n_id: lender.entry
                for lender in lenders.get(loan.stem.key, ())
                if loan.stem.agrees_with(lender.stem) and _may_be_akin(entry.gloss, own_glosses[lender.entry])
            }
            # Of two homonyms, nothing tells which is meant.
            if len(found) == 1:
                [(n_id, lender)] = found.items()
                _borrow(entry, loan, n_id, lender, own_glosses[lender])
            if found:
                break
    for entry in entries.values():
        if entry.main_id and not entry.edited:
            entry.main_id = entries[entry.main_id].main_id or entry.main_id


def _may_be_akin(gloss: str, lenders_gloss: str) -> bool:
    if not gloss:
        return True
    if "not" in english.words(gloss):  # impugnatus, not attacked, is no participle of impugno
        return False
    return not english.telling_words(gloss).isdisjoint(english.telling_words(lenders_gloss))


def _borrow(entry: Entry, loan: _Loan, n_id: str, lender: Entry, lenders_gloss: str) -> None:
    # A word with a meaning of its own does not go under a rarer one: mustum under mustus.
    if loan.goes_under and (not entry.gloss or entry.frequency <= lender.frequency):
        entry.main_id = n_id
    if lenders_gloss and not entry.gloss:
        senses = wording.without_remarks(lenders_gloss)
        if len(senses) > _LENGTH_LENT:
            senses = senses.partition(";")[0]
        entry.gloss = f"{loan.wording.format(headword(lender.lemma))}: {senses}"


def _stems_that_lend(entry: Entry, verbs: VerbStems) -> Iterator[_Stem]:
    head = entry.head
    if entry.upos in ("ADJ", "DET"):
        yield _Stem(_ADJECTIVE, _whole_stem(entry))
    elif entry.upos == "NOUN" and not head.plural_only:
        yield _Stem(head.codles, head.marked)
    elif entry.upos == "VERB":
        for stem in _participle_stems(entry, verbs):
            yield _Stem(_PARTICIPLE, stem)


def _loans(entry: Entry) -> Iterator[_Loan]:
    head = entry.head
    if entry.upos == "ADV" and (stem := _stem_of_adverb(entry)):
        yield _Loan(_Stem(_ADJECTIVE, stem), "adverb of {}", goes_under=False)
        yield _Loan(_Stem(_PARTICIPLE, stem), "adverb from the participle of {}", goes_under=False)
    elif entry.upos == "ADJ":
        yield _Loan(_Stem(_PARTICIPLE, head.marked), "participle of {}", goes_under=True)
    elif entry.upos == "NOUN":
        if head.plural_only:
            yield _Loan(_Stem(head.codles, head.marked), "plural of {}", goes_under=False)
        if head.codles in classes.FROM_ADJECTIVES and (head.plural_only or head.gen == Gender.NEUTER):
            yield _Loan(_Stem(_ADJECTIVE, _whole_stem(entry)), "{} used as a noun", goes_under=True)


def _stem_of_adverb(adverb: Entry) -> str:
    """That of the adjective that it would be made from, if any."""
    # An adverb's head is the whole word. Its next row, for comparison, has the adjective's stem.
    if len(adverb.parts) > 1:
        return adverb.parts[1].marked
    ending = letter_patterns().adverb_ending.search(fold(adverb.lemma))
    return without_last(adverb.lemma, len(ending[0])) if ending else ""


def _participle_stems(verb: Entry, verbs: VerbStems) -> list[str]:
    present = verb.head
    listed = [part.marked for part in verb.parts if part.codles == classes.PERFECT_PARTICIPLE]
    suffixes = verbs.regular_suffixes(present, classes.PRESENT_PARTICIPLE)
    if present.group == Group.FIRST_CONJUGATION:
        suffixes = verbs.regular_suffixes(present, classes.PERFECT_PARTICIPLE) + suffixes
    return listed + [present.marked + suffix for suffix in suffixes]


def _whole_stem(entry: Entry) -> str:
    """The stem of its head, with the i that some classes count to the ending."""
    head = entry.head
    if head.codles in classes.COMMON_WITH_I_IN_ENDING:
        return head.marked + endings().i_of_stem
    return head.marked
