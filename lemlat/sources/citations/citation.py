"""Takes a dictionary's citation apart: its forms, its labels and its gloss."""

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias
from unicodedata import normalize

from lemlat.morphology.spelling import BREVE, MACRON, fold, spelled_out, unmarked
from lemlat.sources.citations import rules
from lemlat.sources.letter_patterns import letter_patterns

LONGEST_WORD = 48

_DASHES = dict.fromkeys("‐‑‒–—−~", "-")
#: A soft hyphen, a space of no width and a byte-order mark, which come along with pasted text.
_INVISIBLES = dict.fromkeys("\u00ad\u200b\ufeff", "")
_WITHOUT_INVISIBLES = str.maketrans(_INVISIBLES)
_PLAIN_PUNCTUATION = str.maketrans(_DASHES | _INVISIBLES)
#: They are invisible too, but part of the spelling of a gloss in Persian or Hindi.
_JOINERS = "\u200c\u200d"
#: Older dictionaries mark a long vowel so: manûs.
_CIRCUMFLEX = "\u0302"
_OTHER_MARKS = re.compile(f"(?![{MACRON}{BREVE}])[\u0300-\u036f]")
_HOMONYM_NUMBERS = "0123456789¹²³⁴"

_START_OF_GLOSS = re.compile(r"[:;=]|(?=[\"“„«‘'])")
_QUOTATION_MARKS = "\"“”„«»‘’'"
#: `3rd declension`, `1. conj.`
_NUMBERED_CLASS = re.compile(r"(\d)(?:st|nd|rd|th|\.)?\s*(decl|conj)\w*", re.IGNORECASE)
#: A lone I or V is an ending or a label.
_ROMAN_CLASSES = ("II", "III", "IV")
#: `v. a.` and `v. n.` mark an active and a neuter verb, and give neither an ending nor a gender.
_TRANSITIVITY = re.compile(r"\bv\. ?[an]\.")
_TOKEN = re.compile(r"[/(]|[^\s,./()]+")
_LABEL_IN_A_CELL = re.compile(r"[^\s,;./|&()?-]+")
#: Two spellings of a lemma differ in length by no more letters than this. A shorter word is an ending.
_GREATEST_DIFFERENCE = 2

#: What a token of a citation turns out to be.
_Role: TypeAlias = Literal["lemma", "form", "label"]


class PrintedForm(NamedTuple):
    """A form as a citation has it, perhaps cut short."""

    text: str
    has_hyphen: bool

    def ends_with(self, ending: str) -> bool:
        return fold(self.text).endswith(ending)

    def stands_for(self, stem: str, ending: str) -> bool:
        """Whether it is this stem with this ending, whole or cut short."""
        folded = fold(self.text)
        if not ending or len(folded) < len(ending):
            return False
        return (fold(stem) + ending).endswith(folded)


@dataclass(slots=True)
class Citation:
    """What the user says of a word. Whatever is not said is empty."""

    #: The usual spelling first.
    lemmas: list[str] = field(default_factory=list)
    #: The forms after the lemma, each with its alternatives.
    forms: list[list[PrintedForm]] = field(default_factory=list)
    #: A part of speech of citations.tsv.
    pos: str = ""
    #: The classes of citations.tsv that the word may have.
    classes: tuple[str, ...] = ()
    #: Some of the letters m, f and n.
    genders: str = ""
    plural: bool = False
    gloss: str = ""

    @property
    def lemma(self) -> str:
        return self.lemmas[0]

    @property
    def is_name(self) -> bool:
        return self.lemma[0].isupper()

    @property
    def is_lemma_alone(self) -> bool:
        """Whether nothing tells how the word inflects."""
        return not (self.forms or self.classes or self.pos or self.genders)

    def take_label(self, word: str) -> bool:
        """Take note of a word if it is a label, and say whether it is."""
        label = rules.labels().get(word.lower())
        if label is None:
            return False
        if label.sort == "gender":
            self.genders += "".join(gender for gender in label.value if gender not in self.genders)
        elif label.sort == "number":
            self.plural = True
        elif label.sort == "class":
            self.take_class(label.value)
        elif label.sort == "pos" and label.value == "name":
            self.pos = "noun"
            self.lemmas = [_as_name(lemma) for lemma in self.lemmas]
        elif label.sort == "pos":
            self.pos = label.value
        return True

    def take_labels(self, cell: str, expected: str) -> None:
        """Take note of a list's cell that must consist of labels. `expected` ends the error's message."""
        as_one_label = "_".join(cell.split())
        if self.take_label(as_one_label):
            return
        for word in _LABEL_IN_A_CELL.findall(cell):
            if not self.take_label(word):
                raise ValueError(f"{cell!r} is not {expected}")

    def take_class(self, name: str) -> None:
        code = rules.class_code(name)
        if code is None:
            raise ValueError(f"{name!r} is not a class: use 1 to 5, or a code such as n2, n3n, n6 or v1")
        self.classes = code.classes
        self.genders = self.genders or code.gender
        self.pos = self.pos or code.pos

    def take_text(self, text: str) -> None:
        """Take note of forms and labels. The first word of all is the lemma."""
        previous: _Role | None = None
        alternative_to: _Role | None = None
        for token in _tokens(text):
            if token in ("/", "(") or (self.lemmas and rules.is_label(token, "or")):
                alternative_to = previous
            else:
                previous = self._take_token(token, alternative_to)
                alternative_to = None

    def _take_token(self, token: str, alternative_to: _Role | None) -> _Role:
        if not self.lemmas:
            self.lemmas.append(_lemma(token))
            return "lemma"
        if token[0].isdigit() or token in _ROMAN_CLASSES:
            self.take_class(token.replace("_", " "))
            return "label"
        is_dash = not token.strip("-")  # It stands for a principal part that the verb lacks.
        if is_dash or self.take_label(token):
            return "label"
        has_hyphen = token.startswith("-")
        is_whole_word = not has_hyphen and abs(len(token) - len(self.lemma)) <= _GREATEST_DIFFERENCE
        if alternative_to == "lemma" and is_whole_word:
            self.lemmas.append(_lemma(token))
            return "lemma"
        text = latin_word(token.lstrip("-"))
        form = PrintedForm(text.lower() if has_hyphen else text, has_hyphen)
        if alternative_to == "form":
            self.forms[-1].append(form)
        else:
            self.forms.append([form])
        return "form"


def parse(text: str) -> Citation:
    """Raises ValueError, with the reason, for what is no citation."""
    grammar, *rest = _START_OF_GLOSS.split(text, maxsplit=1)
    gloss = plain_text("".join(rest)).strip(_QUOTATION_MARKS + " ")
    citation = Citation(gloss=gloss)
    citation.take_text(grammar)
    if not citation.lemmas:
        raise ValueError("it has no lemma")
    return citation


def plain_text(text: str) -> str:
    """Free text on one line and in NFC, without what no database takes."""
    visible = normalize("NFC", text.translate(_WITHOUT_INVISIBLES))
    printable = "".join(char if char.isprintable() or char in _JOINERS else " " for char in visible)
    return " ".join(printable.split())


def latin_word(word: str) -> str:
    """A word in plain letters with no marks but its quantities. One in capitals is put in lower case."""
    spelled = spelled_out(word.translate(_PLAIN_PUNCTUATION))
    marked = _OTHER_MARKS.sub("", spelled.replace(_CIRCUMFLEX, MACRON))
    letters = unmarked(marked)
    if not (letters.isascii() and letters.isalpha() and marked[0].isalpha()):
        raise ValueError(f"{word[:LONGEST_WORD]!r} is not one word in Latin letters")
    if len(letters) > LONGEST_WORD:
        raise ValueError(f"a word has more than {LONGEST_WORD} letters")
    if len(letters) > 1 and word.isupper():
        marked = marked.lower()
    return normalize("NFC", marked)


def _tokens(text: str) -> list[str]:
    text = text.translate(_PLAIN_PUNCTUATION)
    text = _NUMBERED_CLASS.sub(r"\1_\2", text)
    text = _TRANSITIVITY.sub("v.", text)
    return _TOKEN.findall(text)


def _lemma(token: str) -> str:
    return latin_word(token.rstrip(_HOMONYM_NUMBERS) or token)


def with_capital(word: str) -> str:
    return word[0].upper() + word[1:]


def _as_name(lemma: str) -> str:
    """Lists in Lemlat's spelling have names in lower case, and u for v."""
    return letter_patterns().initial_consonantal_u.sub("V", with_capital(lemma))
