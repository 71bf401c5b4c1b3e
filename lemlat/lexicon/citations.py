"""Takes a dictionary's citation apart: its forms, its labels and its gloss."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple
from unicodedata import normalize

from lemlat.lexicon import rules
from lemlat.morphology.spelling import BREVE, MACRON, unmarked

LONGEST_WORD = 48
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−~", "-") | dict.fromkeys("\u00ad\u200b\ufeff", ""))
_LIGATURES = str.maketrans({"æ": "ae", "Æ": "Ae", "œ": "oe", "Œ": "Oe", "\u0302": MACRON})
_OTHER_MARKS = re.compile(f"(?![{MACRON}{BREVE}])[\u0300-\u036f]")
_GLOSS = re.compile(r"[:;=]|(?=[\"“„«‘'])")
_ORDINAL = re.compile(r"(\d)(?:st|nd|rd|th|\.)?\s*(decl|conj)\w*", re.IGNORECASE)
_TRANSITIVITY = re.compile(r"\bv\. ?[an]\.")
_TOKEN = re.compile(r"[/(]|[^\s,./()]+")


class Printed(NamedTuple):
    """A form as a citation has it, perhaps cut short."""

    text: str
    hyphen: bool


@dataclass(slots=True)
class Citation:
    """What the user says of a word."""

    lemmas: list[str] = field(default_factory=list)
    #: The forms after the lemma, each with its alternatives.
    forms: list[list[Printed]] = field(default_factory=list)
    #: A part of speech of citations.tsv, and the classes that the word may have; empty if they are not said.
    pos: str = ""
    classes: tuple[str, ...] = ()
    gender: str = ""
    plural: bool = False
    gloss: str = ""

    def label(self, word: str) -> bool:
        """Take note of a label, if the word is one."""
        sort, value = rules.labels().get(word.lower(), ("", ""))
        if sort == "gender":
            self.gender += "".join(one for one in value if one not in self.gender)
        elif sort == "number":
            self.plural = True
        elif sort == "class":
            self.classify(value)
        elif sort == "pos" and value == "name":
            self.pos, self.lemmas = "noun", list(map(_as_name, self.lemmas))
        elif sort == "pos":
            self.pos = value
        return bool(sort)

    def labels(self, text: str, what: str) -> None:
        """Take note of a list's cell that must consist of labels."""
        whole = "_".join(text.split())
        if not self.label(whole) and not all(map(self.label, re.findall(r"[^\s,;./|&()?-]+", text))):
            raise ValueError(f"{text!r} is not {what}")

    def classify(self, name: str) -> None:
        code = rules.class_code(name)
        if not code:
            raise ValueError(f"{name!r} is not a class: use 1 to 5, or a code such as n2, n3n, n6 or v1")
        self.classes, self.gender, self.pos = code.classes, self.gender or code.gender, self.pos or code.pos

    def read(self, text: str) -> None:
        """Take note of forms and labels. The first word of all is the lemma."""
        text = _TRANSITIVITY.sub("v.", _ORDINAL.sub(r"\1_\2", text.translate(_DASHES)))
        alternative, last = False, ""
        for token in _TOKEN.findall(text):
            if token in "/(" or (self.lemmas and rules.labels().get(token, ("",))[0] == "or"):
                alternative = True
                continue
            if not self.lemmas:
                self.lemmas.append(_lemma(token))
                last = "lemma"
            elif token[0].isdigit() or token in ("II", "III", "IV"):
                self.classify(token.replace("_", " "))
                last = ""
            elif not token.strip("-") or self.label(token):
                last = ""
            elif alternative and last == "lemma" and _is_whole(token, self.lemmas[0]):
                self.lemmas.append(_lemma(token))
            else:
                form = Printed(latin(token.lstrip("-")), token.startswith("-"))
                if alternative and last == "form":
                    self.forms[-1].append(form)
                else:
                    self.forms.append([form])
                last = "form"
            alternative = False


def parse(text: str) -> Citation:
    """Raises ValueError, with the reason, for what is no citation."""
    head, *gloss = _GLOSS.split(text, maxsplit=1)
    citation = Citation(gloss=plain("".join(gloss)).strip("\"“”„«»‘’' "))
    citation.read(head)
    if not citation.lemmas:
        raise ValueError("it has no lemma")
    return citation


def plain(text: str) -> str:
    """Free text on one line, without what no database takes."""
    return " ".join("".join(char if char.isprintable() else " " for char in text).split())


def latin(word: str) -> str:
    """A word with no marks but its quantities."""
    bare = _OTHER_MARKS.sub("", normalize("NFD", word.translate(_DASHES)).translate(_LIGATURES))
    text = unmarked(bare)
    if not (text.isascii() and text.isalpha() and bare[0].isalpha()):
        raise ValueError(f"{word[:LONGEST_WORD]!r} is not one word in Latin letters")
    if len(text) > LONGEST_WORD:
        raise ValueError(f"a word has more than {LONGEST_WORD} letters")
    return normalize("NFC", bare.lower() if len(text) > 1 and text.isupper() else bare)


def _lemma(token: str) -> str:
    return latin(token.rstrip("0123456789¹²³⁴") or token)


def _is_whole(token: str, lemma: str) -> bool:
    return not token.startswith("-") and abs(len(token) - len(lemma)) < 3


def _as_name(lemma: str) -> str:
    """Lists in Lemlat's spelling have names in lower case, and u for v."""
    return re.sub("^U(?=[aeiouyāēīōū])", "V", lemma[0].upper() + lemma[1:])
