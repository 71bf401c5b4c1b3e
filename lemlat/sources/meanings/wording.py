"""Rewrites Whitaker's shorthand as plain English: `be against (w/DAT), foe/enemy (L+S)`."""

import re

_SOURCE = (
    r"L\+S|OLD|OED|Ecc|ECC|Cal|Souter|Erasmus|Latham|Bee|Cas|Collins|Vulgate|Douay|Def|Nelson|Plater|Sax|Red|"
    r"JFW|Pliny|Plautus|Whitaker|Z"
)
_CASES = "NOM|GEN|DAT|ACC|ABL|VOC|INF|SUB"
#: The dictionary of modern Latin that Whitaker used.
_MODERN = "(Cal)"

#: What is replaced, in this order, before a meaning is parted into senses.
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"_", " "),
        (r"\b[A-Z]:", ""),
        (r"/\s*/+|/ | /", "/"),
        (rf"\((?:{_SOURCE})(?:[/, ]+(?:{_SOURCE}))*\??\)", ""),
        (r" \)?Cal\)", ""),
        (r",? ?\b(?:L\+S|OLD|OED|JFW)\b", ""),
        (rf"(?:\b[wW]/|\bwith |\+ ?)(?=(?:{_CASES})\b)", " + "),
        (r"\bw/o(?:ut)?\b", "without"),
        (r"\bw/in\b(?! ?[+)])", "within"),
        (r"\b[wW]/", "with "),
        (r"\bSUB\b", "subj."),
        (r"(?<=[a-z])\+(?=[a-z])", " and "),
        (r"\busu\.", "usually"),
        (r"\band/or\b", "or"),
    )
]
#: A remark or a sense with one of these is on the word's grammar or spelling, not on its meaning.
_NOT_A_MEANING = re.compile(
    r"=|~|\*|\b(?:ADJ|ADV|COMP|SUPER|INDEF|VPAR|PERF\w*|NUM|PRES|IMP|IMPERS|PASSIVE|FUT|PREP|PPL|PERS|"
    r"DEMONST|REFLEX|PRON|DEP|TRANS|INTRANS|[MFN]/[MFN])\b|\babb\b|\b(?:long|short) [aeiou]\b|facio pass\."
)
_LABEL = re.compile(rf"\b({_CASES}|PASS)\b\.?")
_IDIOM = re.compile(r"\[[^\]]*\]?|\]")
_REMARK = re.compile(r"\s*\([^()]*\)")
_UNCLOSED_REMARK = re.compile(r"\s*\([^()]*$")
#: A semicolon or a comma that is not inside brackets.
_BETWEEN_SENSES = re.compile(r";(?![^()]*\))")
_BETWEEN_SYNONYMS = re.compile(r",\s(?![^()]*\))")
_ALTERNATIVES = re.compile(r"[^\s/(),]*[^\s/(),\d](?:/[^\s/(),]+)+")
_HALF_COMPOUND = re.compile(r"^\w+-, |, \w+-(?=,|$)")
_SPACE_TO_CLOSE = re.compile(r"(?<=\() | (?=[),])|\(\s*\)")


def senses(meaning: str) -> list[str]:
    """The senses of one of Whitaker's lines, in his order but with the modern ones last."""
    text = _IDIOM.sub("", meaning).strip()
    if _MODERN in text:
        text = ";".join(sorted(_BETWEEN_SENSES.split(text), key=lambda sense: _MODERN in sense))
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    text = _LABEL.sub(lambda label: f"{label[1].lower()}.", text)
    found: list[str] = []
    for sense in filter(None, map(_plain, _BETWEEN_SENSES.split(text))):
        if found and _REMARK.fullmatch(sense):
            found[-1] += f" {sense}"
        else:
            found.append(sense)
    return found


def without_remarks(text: str) -> str:
    return _REMARK.sub("", text).strip()


def without_half_compounds(sense: str) -> str:
    """`bramble-, of brambles` needs no more than its second half."""
    return _HALF_COMPOUND.sub("", sense) if "-" in sense else sense


def _plain(sense: str) -> str:
    if "(" in sense:
        sense = _REMARK.sub(lambda remark: "" if _NOT_A_MEANING.search(remark[0]) else remark[0], sense)
        sense = _UNCLOSED_REMARK.sub("", sense)
    if _NOT_A_MEANING.search(sense) or sense.isupper():
        return ""
    if sense.count("(") != sense.count(")"):
        sense = re.sub("[()]", "", sense)
    sense = without_half_compounds(sense.strip())
    if "/" in sense:
        sense = ", ".join(map(_without_slashes, _BETWEEN_SYNONYMS.split(sense)))
    return _SPACE_TO_CLOSE.sub("", " ".join(sense.split())).strip(" ,|")


def _without_slashes(phrase: str) -> str:
    """`curl/ringlet` are synonyms, but `steep/high place` is a steep or high place."""
    phrase = phrase.strip()
    bare = without_remarks(phrase)
    if _ALTERNATIVES.fullmatch(bare) and "-" not in bare:
        phrase = phrase.replace(bare, bare.replace("/", ", "))
    phrase = _ALTERNATIVES.sub(_spelt_out, phrase)
    return re.sub(r"(?<!\d)/|/(?!\d)", " or ", phrase)


def _spelt_out(alternatives: re.Match[str]) -> str:
    *others, last = alternatives[0].split("/")
    return f"{', '.join(others)} or {last}"
