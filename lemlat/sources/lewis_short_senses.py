"""Tells a sense of Lewis & Short from a fragment.

The digital edition takes for a sense whatever the dictionary prints first in italics. Often that is a label
(`gen. plur.`, `init.`), a Latin word, or the start of a phrase (`a town in`).
"""

import re
from collections import Counter
from functools import cache

from lemlat.sources import english
from lemlat.sources.builtin import whitaker
from lemlat.sources.letter_patterns import letter_patterns

_LABELS = english.word_set(
    "abl absol acc act adj adjj adv advv card comm comp conj cr dat demonstr dep desid dim distr distrib "
    "ext fem fin finit freq fut gen gerund imp imper imperf impers inch ind indecl indef indic inf init "
    "interj interrog intr masc med neg neut neutr nom num obj ord parag partic patr patron perf pers "
    "plqpf pluperf plur poss praes prep pres pron propr reflex rel sing subj subst substt sup sync temp "
    "tempp trop voc posit"
)
#: These are English words too, and labels only with a full stop.
_LABELS_WITH_STOP = re.compile(r"\b(?:no|pass|part|verb|prop|[a-z])\.|\b(?:[Pp]ass|Part|P)\.")
_ENGLISH_TOO = frozenset({"act", "sing", "fin", "dim", "card", "sup", "inch", "imp"})
_GRAMMAR = re.compile(
    r"(?:\w+[- ])?(?:clauses?|tenses?)$|(?:verbs?|nouns?|adjectives?|adverbs?|infinitive|subjunctive|"
    r"indicative|imperative|genitive|dative|accusative|ablative|supine|gerund|supra|infra|particles?|gender)$",
    re.IGNORECASE,
)
_LEADING_LABELS = re.compile(r"^(?:[A-Za-z]{1,7}\.,? ?)+(?:[,;:] | )(?=\w\w)")
_QUOTED_LATIN = re.compile(r"\[[^\]\n]*\]?|\([^)\n]*\)?|w/\w+|^.*=>.*$", re.MULTILINE)
#: A word that looks Latin is English if Whitaker uses it so many times.
_ENOUGH = 4
_SHORT = 3
_ABBREVIATION = re.compile(r"\b([a-z]{2,})\.(?!\.)")
_FAMILY_NAME = re.compile(r"(?:the )?name of a Roman$", re.IGNORECASE)
#: What still says something when the name that followed it is lost: a town in.
_KIND_OF_THING = re.compile(
    r"(.*\b(?:town|city|people|tribe|river|mountain|island|promontory|lake|surname|cognomen|plant|stone))"
    r"(?:,? (?:of|in|on|near|the|also|called|otherwise))+$"
)
_NEVER_LAST = (
    english.ARTICLES
    | english.CONJUNCTIONS
    | {"called", "named", "surnamed", "its", "his", "very", "is", "also"}
)
_NEVER_LAST_OF_A_NOUN = english.PREPOSITIONS - {"about", "before", "after", "through", "under"}


def meaning(first: str, second: str) -> str:
    """A sense from its first two runs of italics, which may be the same. Empty if neither is a sense."""
    if first.lower() in ("to", "a", "an", "the") and second != first:
        return _sense(f"{first} {second}")
    if first.lower() == "of" and second != first:
        rest = _sense(second)
        return rest and f"{first} or {rest}"
    senses = [sense for sense in dict.fromkeys(map(_sense, dict.fromkeys((first, second)))) if sense]
    if len(senses) < 2:
        return "".join(senses)
    goes_on = not english.part_of_speech(senses[1]) and english.part_of_speech(senses[0]) == "VERB"
    return (" or " if goes_on else ", ").join(senses)


@cache
def common_english() -> frozenset[str]:
    """The words without a capital in Whitaker's meanings, outside the brackets where he quotes Latin."""
    text = _QUOTED_LATIN.sub(" ", whitaker.all_meanings()).replace("_", " ")
    counts = Counter(re.findall(r"\b[a-z]+\b", text))
    return frozenset(word for word, count in counts.items() if count >= _ENOUGH or not _may_be_latin(word))


def _sense(italics: str) -> str:
    text = italics.strip()
    if (labels := _LEADING_LABELS.match(text)) and _has_label(labels[0]):
        text = text[labels.end() :]
    if _has_label(text):
        text = "; ".join(piece for piece in text.split("; ") if not _has_label(piece))
    text = text.strip(" .,;:—")
    if _FAMILY_NAME.match(text):  # The next word, gens, is not in italics.
        return "a Roman family name"
    if kind := _KIND_OF_THING.match(text):
        text = kind[1]
    return "" if _is_fragment(text) else text


def _has_label(text: str) -> bool:
    words = english.words(text)
    if any(word not in common_english() for word in _ABBREVIATION.findall(text)) and len(words) < 6:
        return True
    labels = _LABELS.intersection(words)
    if labels - _ENGLISH_TOO or (labels and "." in text and (len(words) < 3 or text.count(".") > 1)):
        return True
    return len(words) < 4 and not text.startswith("to ") and bool(_LABELS_WITH_STOP.search(text))


def _is_fragment(text: str) -> bool:
    words = english.words(text)
    if not words or len(text) < 2 or _GRAMMAR.match(text) or text.count("(") != text.count(")"):
        return True
    if len(words) == 1:
        if text.startswith("-") or text.endswith("-") or words[0] in english.ARTICLES | {"of"}:
            return True
        is_latin_word = letter_patterns().latin_word_only.search(text)
        is_name = text[0].isupper() and len(text) > _SHORT and not is_latin_word
        return not is_name and _is_latin(words[0])
    if words[-1] in _NEVER_LAST and english.part_of_speech(text):
        return True
    if words[-1] in _NEVER_LAST_OF_A_NOUN and english.part_of_speech(text) in ("NOUN", "ADJ"):
        return not words[-2].endswith(("ing", "ed")) or words[-2] in ("belonging", "pertaining", "relating")
    latin = [word for word in re.findall(r"\w+", text) if _is_latin(word)]
    return words[-1] in english.ARTICLES or (
        2 * len(latin) >= len(words) and not english.part_of_speech(text)
    )


def _is_latin(word: str) -> bool:
    return word.islower() and word.isalpha() and word not in common_english() and _may_be_latin(word)


def _may_be_latin(word: str) -> bool:
    return len(word) <= _SHORT or bool(letter_patterns().latin_ending.search(word))
