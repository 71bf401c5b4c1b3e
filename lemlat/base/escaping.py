"""Keeps users' text plain text in a spreadsheet, in XML and on a terminal."""

import re
from collections.abc import Iterable

_REPLACEMENT = "\ufffd"

#: The start of a cell that a spreadsheet would run.
_FORMULA = re.compile(
    r"""
    \s* [=@]
    | \s* [+-] (?! [-+]*$ | \d+(?:\.\d+)?$ )  # but signs alone, as in the tag ---, and numbers are harmless
    | [\t\r]
    """,
    re.VERBOSE,
)
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ENTITIES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}
)
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
#: The control characters but for the tab and the line ends.
_STEERING = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")


def csv_cell(value: object) -> str:
    """A CSV cell, quoted if need be. An apostrophe goes before what a spreadsheet would run as a formula."""
    if value is None:
        return ""
    if not isinstance(value, str):
        return str(value)
    if value.isalnum():
        return value
    text = value.replace("\0", _REPLACEMENT)
    if _FORMULA.match(text):
        text = "'" + text
    if _NEEDS_QUOTES.search(text):
        return '"' + text.replace('"', '""') + '"'
    return text


def csv_line(values: Iterable[object]) -> str:
    return ",".join(map(csv_cell, values)) + "\n"


def xml_text(text: str) -> str:
    """Text for an element or a double-quoted attribute. What XML cannot hold becomes U+FFFD."""
    if text.isalnum():
        return text
    return _NOT_XML.sub(_REPLACEMENT, text).translate(_ENTITIES)


def one_line(text: str) -> str:
    """Text that stays on its line and cannot steer a terminal."""
    if text.isprintable():
        return text
    return _CONTROL.sub(lambda control: " " if control[0].isspace() else _REPLACEMENT, text)


def for_terminal(text: str) -> str:
    """Text that keeps its lines and tabs, but cannot steer a terminal."""
    return _STEERING.sub(_REPLACEMENT, text)
