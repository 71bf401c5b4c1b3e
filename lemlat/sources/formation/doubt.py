"""Weighs the evidence that a word is formed from a base, as a doubt that is added to the rule's cost."""

from lemlat.morphology.codes import Pos
from lemlat.sources.formation.lexemes import Lexeme
from lemlat.sources.formation.rules import Rule, StemKind

#: A link that costs more than this is likelier to be an accident of spelling.
HIGHEST_COST = 3.3
#: For a stem that is not the one that the base's derivatives are usually built on.
UNUSUAL_STEM = 0.6

#: By the stem's number of letters. A short stem matches by chance; a longer one adds nothing.
_BY_STEM_LENGTH = {0: 9.0, 1: 3.4, 2: 2.0, 3: 0.9, 4: 0.3}
#: A verb this frequent takes prefixes however short it is, so its length adds no more than this.
_FREQUENT_VERB = 500
_SHORT_FREQUENT_VERB = 0.9

#: For each power of ten in the base's frequency.
_COMMON_BASE = -0.2
#: For each power of ten, after the first, by which the base is rarer than the word.
_RARER_BASE = 0.7
_PLURAL_BASE = 0.6
_LATE_BASE = 1.0

# Two glosses seldom share a word by chance.
_NO_SHARED_SENSE = 0.5
_ONE_SHARED_SENSE = -1.3
_SEVERAL_SHARED_SENSES = -1.8
_CUE_IN_GLOSS = -0.9
#: Under a rule that costs this much, a word in common use must share a sense with its base, or pay more.
_WEAK_RULE = 2.3
_COMMON_USE = 10
_UNSUPPORTED = 0.9

_OTHER_QUANTITY = 1.3
#: Words that are marked alike for this many letters are taken to agree in their first vowel.
_FIRST_SYLLABLE_LETTERS = 3


def doubt(word: Lexeme, base: Lexeme, rule: Rule, stem: str, start: int) -> float:
    """What speaks against a base, less what speaks for it. Its stem begins at the word's letter `start`."""
    total = _doubt_of_length(base, rule, stem, after_prefix=start > 0)
    total += _doubt_of_base(base)
    total += _RARER_BASE * max(word.magnitude - base.magnitude - 1, 0)
    if base.late and not word.late:
        total += _LATE_BASE
    if word.gloss:
        shared_senses = len(word.senses & base.senses)
        total += _doubt_of_senses(shared_senses)
        if not shared_senses and rule.cost >= _WEAK_RULE and word.frequency > _COMMON_USE:
            total += _UNSUPPORTED
    if rule.cues and rule.cues.search(word.gloss):
        total += _CUE_IN_GLOSS
    # A supine may differ from its verb in quantity: ăgo, āctum.
    if rule.stem_kind != StemKind.SUPINE and _first_vowels_differ(word, base, start):
        total += _OTHER_QUANTITY
    return total


def _doubt_of_length(base: Lexeme, rule: Rule, stem: str, after_prefix: bool) -> float:
    length = len(stem)
    if rule.stem_kind in (StemKind.LEMMA, StemKind.WEAKENED):
        length -= 1  # A lemma has an ending, which is no evidence.
    by_length = _BY_STEM_LENGTH.get(length, 0.0)
    is_frequent_verb = base.pos == Pos.VERB and base.frequency >= _FREQUENT_VERB
    if after_prefix and is_frequent_verb and rule.stem_kind == StemKind.LEMMA:
        return min(by_length, _SHORT_FREQUENT_VERB)
    return by_length


def _doubt_of_base(base: Lexeme) -> float:
    """How unlikely a word is to have derivatives at all."""
    by_frequency = _COMMON_BASE * base.magnitude
    return by_frequency + _PLURAL_BASE if base.plural_only else by_frequency


def _doubt_of_senses(shared_senses: int) -> float:
    if shared_senses == 0:
        return _NO_SHARED_SENSE
    return _ONE_SHARED_SENSE if shared_senses == 1 else _SEVERAL_SHARED_SENSES


def _first_vowels_differ(word: Lexeme, base: Lexeme, start: int) -> bool:
    """Whether the stem's first vowel is long in one of the two and short in the other."""
    if word.marked[start : start + _FIRST_SYLLABLE_LETTERS] == base.marked[:_FIRST_SYLLABLE_LETTERS]:
        return False
    in_word, in_base = word.quantity(start), base.quantity()
    return bool(in_word and in_base) and in_word != in_base
