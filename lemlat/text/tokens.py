"""Text to tokens. Every character but white space ends up in exactly one token."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache, partial
from string import ascii_uppercase
from typing import Literal, NamedTuple
from unicodedata import normalize

from lemlat.base import seed

Kind = Literal["word", "number", "punctuation", "foreign"]


class Token(NamedTuple):
    """A word, number or punctuation mark, and its place in the source."""

    #: As in the source, with any brackets or line-end hyphen. In XML, without the markup.
    text: str
    #: What to analyse: the letters in NFC, with their case and marks. An abbreviation keeps its full stop.
    #: & is et.
    word: str
    kind: Kind
    #: Offsets in characters, counted from after the byte-order mark, with line ends as they are.
    start: int
    end: int
    line: int = 1
    #: Book, chapter and line as the text numbers them ("1.2.3"), or the sent_id in CoNLL-U.
    reference: str = ""
    space_after: bool = True
    #: Whether the layout starts something new here: a paragraph, a heading or a given sentence.
    opens: bool = False
    #: Only where markup or an entity interrupts the token: the end offset of each character of `text`.
    ends: tuple[int, ...] = ()
    #: Who says it, in a play or a dialogue in TEI.
    speaker: str = ""
    #: The number of its verse or line on the page, where neither `reference` nor `line` tells those apart.
    row: int = 0

    @property
    def printed_line(self) -> int | str:
        """What the tokens of one verse, or one line of the page, have in common. Not public."""
        return self.row or self.reference or self.line

    @property
    def is_word(self) -> bool:
        """Whether it is made of letters, Latin or foreign."""
        return self.kind in ("word", "foreign")

    def offset_after(self, index: int) -> int:
        """Where to insert a combining mark in the source so that it falls on `text[index]`."""
        return self.ends[index] if self.ends else self.start + index + 1


#: Makes a Token of all its fields, in half the time that calling the class takes.
new_token: Callable[[tuple[object, ...]], Token] = partial(tuple.__new__, Token)

_OPENERS = "[<(⟨〈〈‹{⟦⌈⸢"
#: In the order of their partners.
_CLOSERS = "]>)⟩〉〉›}⟧⌉⸣"
_APOSTROPHES = "'’ʼ"
_HYPHENS = "-\u00ad\u2010\u2011¬⸗"
_INVISIBLE = "\u00ad\u200c\u200d\u2060\ufeff"
_SPACES = r"\s\x00\x1a\u200b\ufeff"
# Python counts superscripts, fractions and circled digits as letters of a kind; a footnote mark is none.
_FIGURES = "²³¹¼-¾⁰-₟⅐-⅟①-⓿❶-➓"

_LETTER = rf"[^\W\d_{_FIGURES}ªºʼ]"
_COMBINING_MARK = "[\u0300-\u036f\u1dc0-\u1dff]"
_NUMBER = rf"\d+(?:[.,:]\d+)*[°ªº]?|[{_FIGURES}]+"
_PUNCTUATION = rf"\.{{2,}}|-{{2,}}|[^{_SPACES}]"

#: With its line end.
LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_SPACE = re.compile(f"[{_SPACES}]")
_NOT_SPELLING = re.compile(rf"[\s{re.escape(_HYPHENS + _OPENERS + _CLOSERS)}{_INVISIBLE}]")
# The two Cyrillic letters stand in for y with a breve or a macron in many Latin texts.
_LATIN_ALPHABET = re.compile("[ -\u036f\u1dc0-\u1eff\u2160-\u2188\ua720-\ua7ff\ufb00-\ufb06ўӯЎӮ]*")
#: A hyphen before the space may join two words.
_UP_TO_LAST_SPACE = re.compile(rf"(?s:.*)[^{_HYPHENS}\s]\s+(?=\S)")
_UP_TO_LAST_PUNCTUATION = re.compile(r"(?s:.*)(?:[;!?\"/|]|[,.:](?=[^\d.]))")

_BLOCK_SIZE = 1 << 16
_LONGEST_CACHED_MATCH = 63
#: Normalising takes quadratic time on a long run of marks, and no such run is a word.
_LONGEST_NORMALISED_WORD = 999


@cache
def latin_pattern(name: str) -> str:
    """A regular expression of seed_data/tokens.tsv."""
    return next(row["pattern"] for row in seed.table("tokens.tsv") if row["name"] == name)


@cache
def _word_pattern(with_signs: bool) -> re.Pattern[str]:
    """A word with the bracket, apostrophe or full stop after it, which `_trim` may take off again.

    Looking for the signs that are words takes a tenth longer, so it is done only in a text that has one.
    """
    letters = rf"{_LETTER}+(?:{_COMBINING_MARK}+{_LETTER}*)*"
    brackets = re.escape(_OPENERS.replace("(", "") + _CLOSERS)
    hyphen_at_line_end = rf"[{_HYPHENS}][ \t]{{0,80}}(?:\r\n?|\n)[ \t\xa0]{{0,80}}"
    interruptions = (
        # ae<te>r[na]
        rf"[{brackets}{_INVISIBLE}]{{1,4}}",
        # Imp(erator), but not dixit(non negavit)
        rf"\)?\((?={_LETTER}{{1,30}}\))",
        # verum'st
        rf"[{_APOSTROPHES}](?=(?:{latin_pattern('after apostrophe')})\b)",
        # A word goes on after a line-end hyphen, unless a capital follows a small letter.
        rf"{hyphen_at_line_end}(?![A-Z])",
        rf"(?<=[A-Z]){hyphen_at_line_end}",
    )
    last_mark = rf"[{re.escape(_CLOSERS)}]|{latin_pattern('scribal ending')}|[{_APOSTROPHES}]?\.?"
    # Most words are plain letters before a space or a comma, which are much quicker to match.
    word = rf"[a-zA-Z]++(?=[ ,])|{letters}(?:(?:{'|'.join(interruptions)}){letters})*(?:{last_mark})"
    # An entity that was left in a text, such as &aelig;, does not start with a word.
    sign = rf"[{latin_pattern('word signs')}](?:c\b\.?|(?!#|\w{{2,8}};))"
    return re.compile(f"{word}|{sign}" if with_signs else word)


def _has_word_sign(text: str) -> bool:
    return not text.isalpha() and any(sign in text for sign in latin_pattern("word signs"))


@cache
def _token_pattern(with_signs: bool) -> re.Pattern[str]:
    """The name of the group that matches is the token's kind."""
    word = f"[{re.escape(_OPENERS)}]?(?:{_word_pattern(with_signs).pattern})"
    return re.compile(f"(?P<word>{word})|(?P<number>{_NUMBER})|(?P<punctuation>{_PUNCTUATION})")


@cache
def abbreviations() -> frozenset[str]:
    """The spellings that keep their full stop, such as Cn. and kal."""
    spellings = {f"{letter}." for letter in re.findall(latin_pattern("initial"), ascii_uppercase)}
    for row in seed.table("abbreviations.tsv"):
        listed = row["abbreviation"]
        spellings.add(listed)
        if len(listed) > len("a."):
            spellings.add(listed.upper())
            spellings.add(listed[0].upper() + listed[1:])
    return frozenset(spellings)


class _Trimmed(NamedTuple):
    """The part of a match of the word pattern that belongs to the word."""

    #: Whether the match starts with a bracket that is not the word's own.
    follows_bracket: bool
    #: Where the word ends in the match.
    end: int
    word: str


def _trim(match: str) -> _Trimmed:
    """A word keeps a bracket whose partner is inside it: `[ae]terna.` keeps both, but not the full stop."""
    opener = match[0] if match[0] in _OPENERS else ""
    text = match.removeprefix(opener).replace("’", "'").replace("ʼ", "'")
    end = len(match)
    if text[0] in latin_pattern("word signs"):
        word = latin_pattern("word of a sign") + ("c." if "c" in text else "")
        return _Trimmed(bool(opener), end, word)
    if text in abbreviations():
        return _Trimmed(bool(opener), end, text)
    if text.endswith("."):
        text = text.removesuffix(".")
        end -= 1
    if text[-1] in _CLOSERS:
        partner = _OPENERS[_CLOSERS.index(text[-1])]
        if partner not in text:
            end -= 1
    elif text.endswith("'") and not _is_shortened(text.removesuffix("'")):
        text = text.removesuffix("'")
        end -= 1
    follows_bracket = bool(opener) and _CLOSERS[_OPENERS.index(opener)] not in text[:-1]
    word = _NOT_SPELLING.sub("", text)
    if len(word) <= _LONGEST_NORMALISED_WORD:
        word = normalize("NFC", word)
    return _Trimmed(follows_bracket, end, word)


def _is_shortened(word: str) -> bool:
    """Whether an apostrophe after the word stands for a lost letter, and does not close a quotation."""
    return re.fullmatch(latin_pattern("shortened word"), word, re.IGNORECASE) is not None


_trim_with_cache = lru_cache(maxsize=1 << 15)(_trim)


def _trimmed(match: str) -> _Trimmed:
    return _trim_with_cache(match) if len(match) <= _LONGEST_CACHED_MATCH else _trim(match)


def is_foreign(word: str) -> bool:
    """Whether a word has letters of another alphabet than the Latin, such as Greek."""
    return not word.isascii() and not _LATIN_ALPHABET.fullmatch(word)


def words(text: str) -> list[str]:
    """The `word` of each word token, Latin or foreign: several times faster than `tokenise`."""
    matches = _word_pattern(_has_word_sign(text)).findall(text)
    return [match if match.isascii() and match.isalpha() else _trimmed(match).word for match in matches]


def line_ends(text: str) -> int:
    """How many lines end in the text, with LF, CR LF or CR."""
    return text.count("\n") + text.count("\r") - text.count("\r\n")


def may_open(text: str, previous: str) -> bool:
    """Whether a break before a token can be a paragraph's: some files have a blank line after every verse."""
    return previous not in (",", ";", ":") and not text[0].islower()


def tokenise(text: str) -> Iterator[Token]:
    """The tokens of running text: `text[token.start : token.end] == token.text` for each."""
    pieces = (text[start : start + _BLOCK_SIZE] for start in range(0, len(text), _BLOCK_SIZE))
    return tokenise_blocks(blocks(pieces))


def tokenise_blocks(texts: Iterable[str], offset: int = 0, line: int = 1) -> Iterator[Token]:
    """The tokens of consecutive `blocks`, of which the first starts at this offset and line."""
    previous = ""
    line_ends_before = 0
    for block in texts:
        pattern = _token_pattern(_has_word_sign(block))
        position = 0
        while match := pattern.search(block, position):
            start, end = match.span()
            text = word = match.group()
            kind: Kind = match.lastgroup  # type: ignore[assignment]
            needs_trimming = kind == "word" and not (text.isascii() and text.isalpha())
            if needs_trimming:
                text, word, kind = _first_token_of(text)
                end = start + len(text)
            if start > position and (gap := block[position:start]) != " ":
                line_ends_before += line_ends(gap)
            line += line_ends_before
            opens = not previous or (line_ends_before > 1 and may_open(text, previous))
            space_after = _SPACE.match(block, end) is not None
            yield new_token(
                (text, word, kind, offset + start, offset + end, line, "", space_after, opens, (), "", 0)
            )
            position = end
            previous = text
            line_ends_before = 0
            if needs_trimming:
                line += line_ends(text)
        line_ends_before += line_ends(block[position:])
        offset += len(block)


def _first_token_of(match: str) -> tuple[str, str, Kind]:
    """The text, word and kind of the token that starts a match of the word pattern."""
    follows_bracket, end, word = _trimmed(match)
    if follows_bracket:
        return match[0], match[0], "punctuation"
    return match[:end], word, "foreign" if is_foreign(word) else "word"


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


def complete_length(text: str) -> int:
    """How much of an unfinished text can be tokenised now, because no token reaches across that point.

    Only a run of 65,536 characters with no space or punctuation is cut inside.
    """
    if match := _UP_TO_LAST_SPACE.match(text):
        return match.end()
    if len(text) <= _BLOCK_SIZE:
        return 0
    if match := _UP_TO_LAST_PUNCTUATION.match(text, 0, len(text) - 1):
        return match.end()
    # A CR stays with the LF that may follow it.
    return len(text.removesuffix("\r"))


def blocks(pieces: Iterable[str]) -> Iterator[str]:
    """The same text, cut between tokens into blocks of bounded size."""
    rest = ""
    for piece in pieces:
        rest += piece
        if size := complete_length(rest):
            yield rest[:size]
            rest = rest[size:]
    if rest:
        yield rest
