"""Keeps users' text plain text in a spreadsheet, in XML and on a terminal."""

import re
from collections.abc import Iterable

# A sign followed by no letter, digit or bracket computes nothing: Lemlat's tags are such (---).
_FORMULA = re.compile(r"\s*(?:[=@]|[+-](?![-+]*$|\d+(?:\.\d+)?$))|[\t\r]")
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_ENTITIES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}
)


def csv_cell(value: object) -> str:
    """A CSV cell, quoted if need be. An apostrophe goes before what a spreadsheet would run as a formula."""
    if not isinstance(value, str):
        return "" if value is None else str(value)
    if value.isalnum():
        return value
    text = ("'" + value if _FORMULA.match(value) else value).replace("\0", "\ufffd")
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def csv_line(values: Iterable[object]) -> str:
    return ",".join(map(csv_cell, values)) + "\n"


def xml_text(text: str) -> str:
    """Text for an element or a double-quoted attribute. What XML cannot hold becomes U+FFFD."""
    return text if text.isalnum() else _NOT_XML.sub("\ufffd", text).translate(_ENTITIES)


def one_line(text: str) -> str:
    """Text that stays on its line and cannot steer a terminal."""
    if text.isprintable():
        return text
    return _CONTROL.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)
