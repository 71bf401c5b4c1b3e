"""Learns where each treebank departs from the common rules, by tagging it and comparing."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lemlat.analysis.analyser import Analyser
from lemlat.tagger.annotated import as_documents
from lemlat.tagger.model import Model
from lemlat.tagger.rules import Word
from lemlat.tagger.sorted_lines import SortedLines
from lemlat.tagger.spellings import spelled
from lemlat.tagger.tagging import Tagger
from lemlat.tagger.tagset import CORE, NOUNS, UPOS
from lemlat.tagger.training.corpus import TrainingSource
from lemlat.tagger.ud.common import Facts, common_word, tidied
from lemlat.tagger.ud.converting import places
from lemlat.tagger.ud.treebanks import COMMON, Habit, Treebanks, habit_keys, habit_line
from lemlat.text import conllu

_LEARNED = (*CORE, "Gender", "Degree", "Abbr", "Foreign", "PronType", "NumType", "Poss", "Reflex", "Polarity")
#: A treebank may give a word these or leave them out. Another value is an error, of its or of ours.
_OF_THE_LEXICON = ("Case", "Number", "Gender", "Person")
#: A less confident choice may well be wrong, and would teach no habit.
_LEAST_CONFIDENCE = 0.6
#: A form needs this many examples to depart from its lemma.
_FEWEST_FOR_FORM = 2
#: A word's reliability starts from that of its kind, which counts as this many examples.
_PRIOR_EXAMPLES = 2
#: A common habit is one that at least this many treebanks have.
_FEWEST_TREEBANKS = 2
#: The reliability of a lemma or part of speech on which the evidence is divided.
_DISPUTED = 0.5

_Changes = tuple[tuple[str, str], ...]


class _Example(NamedTuple):
    #: See `habit_keys`.
    keys: tuple[str, str, str]
    changes: _Changes


def learn_habits(model: Model, sources: Sequence[TrainingSource], analyser: Analyser) -> Treebanks:
    """The model's treebanks with their habits. The common ones come from those that are marked as such."""
    habits = {
        source.treebank: _habits(list(_examples(model, analyser, source, source.treebank)))
        for source in sources
        if source.treebank
    }
    habits[COMMON] = _shared_habits(
        [list(_examples(model, analyser, source, COMMON)) for source in sources if source.is_common_ud]
    )
    lines = [habit_line(name, key, habit) for name, by_key in habits.items() for key, habit in by_key.items()]
    return Treebanks(model.treebanks.sources, SortedLines(sorted(lines)))


def _examples(model: Model, analyser: Analyser, source: TrainingSource, treebank: str) -> Iterator[_Example]:
    tagger = Tagger(analyser, model, convention=f"ud:{treebank}")
    for document in as_documents(source.corpora):
        sentences = list(tagger.unconverted(document))
        rows = [row for sentence in sentences if sentence.source for row in sentence.source.words]
        has_features = any(row.feats != "_" for row in rows)
        words = (
            pair for sentence in sentences for pair in zip(sentence, places(sentence.words), strict=True)
        )
        for (word, place), row in zip(words, rows, strict=True):
            is_labelled = row.upos in UPOS and row.lemma != "_"
            if is_labelled and word.upos != "PUNCT" and word.confidence >= _LEAST_CONFIDENCE:
                ours = common_word(Facts.of(word.choice, place))
                yield _Example(habit_keys(word.form, ours), _changes(ours, row, has_features))


def _changes(ours: Word, row: conllu.Row, has_features: bool) -> _Changes:
    changes = {}
    if spelled(row.lemma) != spelled(ours["lemma"]) and row.lemma.isalpha():
        changes["lemma"] = spelled(row.lemma)
    if row.upos != ours["upos"]:
        changes["upos"] = row.upos
    if not has_features:
        return tuple(changes.items())
    theirs = conllu.parse_features(row.feats)
    ours = tidied(ours | changes)
    for name in _LEARNED:
        value = theirs.get(name, "")
        is_the_lexicons = name in _OF_THE_LEXICON and name in ours and (value or row.upos in NOUNS)
        if value != ours.get(name, "") and value != "Pos" and not is_the_lexicons:
            changes[name] = value
    return tuple(changes.items())


def _shared_habits(examples_by_treebank: Sequence[Sequence[_Example]]) -> dict[str, Habit]:
    """The habits of the treebanks taken together, less the changes that only one of them makes."""
    of_each = [_habits(examples) for examples in examples_by_treebank]
    shared = {}
    for key, habit in _habits([example for examples in examples_by_treebank for example in examples]).items():
        own_changes = [habits[key].changes for habits in of_each if key in habits]
        changes = {
            name: value
            for name, value in habit.changes.items()
            if sum(its.get(name) == value for its in own_changes) >= _FEWEST_TREEBANKS
        }
        is_intact = _judged(tuple(changes.items())) == _judged(tuple(habit.changes.items()))
        shared[key] = Habit(changes, habit.reliability if is_intact else _DISPUTED)
    return shared


def _habits(examples: Sequence[_Example]) -> dict[str, Habit]:
    seen: dict[str, Counter[_Changes]] = defaultdict(Counter)
    for keys, changes in examples:
        for key in keys:
            seen[key][changes] += 1

    habits: dict[str, Habit] = {}
    # A lemma that the treebank lacks is like those that it has once.
    of_rare_lemmas: dict[str, Counter[_Changes]] = defaultdict(Counter)
    all_keys = sorted({example.keys for example in examples})
    for _, of_lemma, of_kind in all_keys:
        of_rare_lemmas[of_kind].update(seen[of_lemma] if seen[of_lemma].total() == 1 else {})
    for of_kind, counts in of_rare_lemmas.items():
        habits[of_kind] = _habit(counts, Habit({}), may_rename=False)
    for of_form, of_lemma, of_kind in all_keys:
        of_its_lemma = habits[of_lemma] = _habit(seen[of_lemma], habits[of_kind])
        if seen[of_form].total() >= _FEWEST_FOR_FORM:
            habit = _habit(seen[of_form], of_its_lemma)
            if habit.changes != of_its_lemma.changes or of_its_lemma.reliability < 1:
                habits[of_form] = habit
    return habits


def _habit(counts: Counter[_Changes], wider: Habit, may_rename: bool = True) -> Habit:
    """The commonest changes. Those of the wider habit win a tie."""
    inherited = tuple(wider.changes.items())
    choices = [inherited, *counts] if may_rename else [inherited]
    best = max(choices, key=counts.__getitem__)
    agreeing = sum(times for changes, times in counts.items() if _judged(changes) == _judged(best))
    prior = wider.reliability if _judged(best) == _judged(inherited) else _DISPUTED
    reliability = (agreeing + _PRIOR_EXAMPLES * prior) / (counts.total() + _PRIOR_EXAMPLES)
    return Habit(dict(best), round(reliability, 3))


def _judged(changes: _Changes) -> list[tuple[str, str]]:
    """Those that a confidence speaks of."""
    return [(name, value) for name, value in changes if name in ("lemma", "upos", *CORE)]
