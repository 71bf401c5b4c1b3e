"""Text to tokens. Every character but white space ends up in exactly one token."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import Literal, NamedTuple
from unicodedata import normalize

from lemlat.base import seed

Kind = Literal["word", "number", "punctuation", "foreign"]


class Token(NamedTuple):
    """A word, number or punctuation mark, and its place in the source."""

    #: As in the source, with any brackets or line-end hyphen. In XML, without the markup.
    text: str
    #: What to analyse: the letters in NFC, with their case and marks. An abbreviation keeps its full stop.
    word: str
    kind: Kind
    #: Offsets in characters, counted from after the byte-order mark, with line ends as they are.
    start: int
    end: int
    line: int = 1
    #: Book, chapter and line in TEI ("1.2.3"), or the sent_id in CoNLL-U.
    reference: str = ""
    space_after: bool = True
    #: Whether the layout starts something new here: a paragraph, a heading or a given sentence.
    opens: bool = False
    #: Only where markup or an entity interrupts the token: the end offset of each character of `text`.
    ends: tuple[int, ...] = ()

    @property
    def is_word(self) -> bool:
        """Whether it is made of letters, Latin or foreign."""
        return self.kind in ("word", "foreign")

    def offset_after(self, index: int) -> int:
        """Where to insert a combining mark in the source so that it falls on `text[index]`."""
        return self.ends[index] if self.ends else self.start + index + 1


_OPEN, _CLOSE = "[<(⟨〈〈‹{⟦⌈⸢", "]>)⟩〉〉›}⟧⌉⸣"
_APOSTROPHES = "'’ʼ"
# Python counts superscripts, fractions and circled digits as letters of a kind; a footnote mark is none.
_FIGURES = "²³¹¼-¾⁰-₟⅐-⅟①-⓿❶-➓"
_LETTER = rf"[^\W\d_{_FIGURES}ªºʼ]"
_MARK = "[\u0300-\u036f\u1dc0-\u1dff]"
_INVISIBLE = "\u00ad\u200c\u200d\u2060\ufeff"
_SPACE = r"\s\x00\x1a\u200b\ufeff"
_HYPHENS = "-\u00ad\u2010\u2011¬⸗"
_RUN = rf"{_LETTER}+(?:{_MARK}+{_LETTER}*)*"
_LINE_END = rf"[{_HYPHENS}][ \t]{{0,80}}(?:\r\n?|\n)[ \t\xa0]{{0,80}}"
_BRACKETS = re.escape(_OPEN.replace("(", "") + _CLOSE)
_JOINT = (
    rf"[{_BRACKETS}{_INVISIBLE}]{{1,4}}|\)?\((?={_LETTER}{{1,30}}\))|[{_APOSTROPHES}](?=(?:st?|n)\b)"
    # A word goes on after a line-end hyphen, unless a capital follows a small letter.
    rf"|{_LINE_END}(?![A-Z])|(?<=[A-Z]){_LINE_END}"
)
_WORD = rf"{_RUN}(?:(?:{_JOINT}){_RUN})*(?:[{re.escape(_CLOSE)}]|[{_APOSTROPHES}]?\.?)"
_WORDS = re.compile(_WORD)
_NUMBER = rf"\d+(?:[.,:]\d+)*[°ªº]?|[{_FIGURES}]+"
_TOKEN = re.compile(rf"([{re.escape(_OPEN)}]?{_WORD})|({_NUMBER})|(\.{{2,}}|-{{2,}}|[^{_SPACE}])")
_BLANK = re.compile(f"[{_SPACE}]")
_NOT_SPELLING = re.compile(rf"[\s{re.escape(_HYPHENS + _OPEN + _CLOSE)}{_INVISIBLE}]")
# The two Cyrillic letters stand in for y with a breve or a macron in many Latin texts.
_LATIN = re.compile("[ -\u036f\u1dc0-\u1eff\u2160-\u2188\ua720-\ua7ff\ufb00-\ufb06ўӯЎӮ]*")
# An apostrophe stands for a lost letter in viden' and omnibu'; after nomen or non it closes a quotation.
_ELIDED = re.compile(r"(?!(?:non|in|an|en|.+men)$).+n|.+ibu", re.IGNORECASE)
_CUT = re.compile(rf"(?s:.*)[^{_HYPHENS}\s]\s+(?=\S)")
_FORCED_CUT = re.compile(r"(?s:.*)(?:[;!?\"/|]|[,.:](?=[^\d.]))")
_BLOCK = 1 << 16


@cache
def abbreviations() -> frozenset[str]:
    """The spellings that keep their full stop, such as Cn. and kal."""
    listed = [row["abbreviation"] for row in seed.table("abbreviations.tsv")]
    initials = [f"{letter}." for letter in "ABCDEFGHJKLMNOPQRSTUWYZ"]
    capitals = [form for a in listed if len(a) > 2 for form in (a.upper(), a[0].upper() + a[1:])]
    return frozenset([*listed, *initials, *capitals])


def _trim(match: str) -> tuple[int, int, str]:
    """Which part of a match is the word's own, and the word: `[ae]terna.` keeps the bracket, not the stop."""
    start, end = int(match[0] in _OPEN), len(match)
    plain = match[start:].replace("’", "'").replace("ʼ", "'")
    if plain in abbreviations():
        return start, end, plain
    if plain[-1] == ".":
        plain, end = plain[:-1], end - 1
    if plain[-1] in _CLOSE:
        end -= _OPEN[_CLOSE.index(plain[-1])] not in plain
    elif plain[-1] == "'" and not _ELIDED.fullmatch(plain[:-1]):
        plain, end = plain[:-1], end - 1
    if start and _CLOSE[_OPEN.index(match[0])] in plain[:-1]:
        start = 0
    word = _NOT_SPELLING.sub("", plain)
    # Normalising takes quadratic time on a long run of marks, and no such run is a word.
    return start, end, normalize("NFC", word) if len(word) < 1000 else word


_trim_short = lru_cache(maxsize=1 << 15)(_trim)


def _trimmed(match: str) -> tuple[int, int, str]:
    return _trim_short(match) if len(match) < 64 else _trim(match)


def is_foreign(word: str) -> bool:
    """Whether a word has letters of another alphabet than the Latin, such as Greek."""
    return not word.isascii() and not _LATIN.fullmatch(word)


def words(text: str) -> list[str]:
    """The `word` of each word token, Latin or foreign: several times faster than `tokenise`."""
    return [w if w.isascii() and w.isalpha() else _trimmed(w)[2] for w in _WORDS.findall(text)]


def line_ends(text: str) -> int:
    """How many lines end in the text, with LF, CR LF or CR."""
    return text.count("\n") + text.count("\r") - text.count("\r\n")


def may_open(text: str, previous: str) -> bool:
    """Whether a break before a token can be a paragraph's: some files have a blank line after every verse."""
    return previous not in (",", ";", ":") and not text[0].islower()


def tokenise(text: str) -> Iterator[Token]:
    """The tokens of running text: `text[token.start : token.end] == token.text` for each."""
    return tokenise_blocks(blocks(text[at : at + _BLOCK] for at in range(0, len(text), _BLOCK)))


def tokenise_blocks(texts: Iterable[str], offset: int = 0, line: int = 1) -> Iterator[Token]:
    """The tokens of consecutive `blocks`, of which the first starts at this offset and line."""
    search, blank = _TOKEN.search, _BLANK.match
    breaks, previous = 0, ""
    for block in texts:
        position = 0
        while match := search(block, position):
            start, end = match.span()
            text = word = match[0]
            kind: Kind = "word"
            if match.lastindex != 1:
                kind = "number" if match.lastindex == 2 else "punctuation"
            elif not (text.isascii() and text.isalpha()):
                lead, length, word = _trimmed(text)
                if lead:
                    length, word, kind = 1, text[0], "punctuation"
                elif is_foreign(word):
                    kind = "foreign"
                text, end = text[:length], start + length
            if start > position and (gap := block[position:start]) != " ":
                breaks += line_ends(gap)
            line += breaks
            opens = not previous or (breaks > 1 and may_open(text, previous))
            spaced = blank(block, end) is not None
            yield Token(text, word, kind, offset + start, offset + end, line, "", spaced, opens)
            position, previous, breaks = end, text, 0
            if text is not word:
                line += line_ends(text)
        breaks += line_ends(block[position:])
        offset += len(block)


def given_token(text: str, start: int, line: int) -> Token:
    """The token for a piece that its source has already cut out, such as a FORM of CoNLL-U."""
    found = words(text)
    word = found[0] if len(found) == 1 else text
    kind: Kind
    if found:
        kind = "foreign" if is_foreign(word) else "word"
    else:
        kind = "number" if re.search(_NUMBER, text) else "punctuation"
    return Token(text, word, kind, start, start + len(text), line)


def cut(text: str) -> int:
    """How much of an unfinished text can be tokenised now, because no token reaches across that point.

    Only a run of 65,536 characters with no space or punctuation is cut inside.
    """
    if match := _CUT.match(text):
        return match.end()
    if len(text) <= _BLOCK:
        return 0
    if match := _FORCED_CUT.match(text, 0, len(text) - 1):
        return match.end()
    return len(text) - text.endswith("\r")


def blocks(pieces: Iterable[str]) -> Iterator[str]:
    """The same text, cut between tokens into blocks of bounded size."""
    rest = ""
    for piece in pieces:
        rest += piece
        if size := cut(rest):
            yield rest[:size]
            rest = rest[size:]
    if rest:
        yield rest
