"""Bytes to text: finds a file's encoding, and refuses what is not text with a message that helps."""

import codecs
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from lemlat.errors import InputError

#: Reads the bytes from their start, a chunk at a time. It may be called more than once.
Chunks = Callable[[], Iterator[bytes]]

_BOMS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAVE = "open it and save it as plain text (UTF-8)"
_UNPACK = "unpack it and give the text files"
_OCR = "run it through OCR and give the text"
_BINARY = (
    (rb"%PDF-", "a PDF", "extract its text first, for example with pdftotext"),
    (rb"PK\x03\x04.*(word/|\[Content_Types\])", "a Word or other Office document", _SAVE),
    (rb"PK\x03\x04.*opendocument", "an OpenDocument file", _SAVE),
    (rb"PK\x03\x04.*epub", "an EPUB book", "convert it to plain text, for example with pandoc"),
    (rb"PK\x03\x04", "a ZIP archive", _UNPACK),
    (rb"\xd0\xcf\x11\xe0", "a Word or other Office document", _SAVE),
    (rb"\{\\rtf", "an RTF document", _SAVE),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|AT&TFORM", "an image", _OCR),
    (rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar[\x00 ]", "an archive", _UNPACK),
    (rb"SQLite format 3\x00", "a database", "name a database with --db, and a text here"),
)
_CONTROLS = re.compile(rb"[\x01-\x08\x0e-\x19]")
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)["']""")
_HIGH = re.compile(rb"[\x80-\xff]")
_COMMON_LETTERS = "æœëïäöüáéíóúàèìòùâêîôûçÆŒËÁÉÍÓÚÀÈ"
_OPENERS, _CLOSERS, _SIGNS = "“‘«„‹", "”’»›", "–—…§°†·¶•\xa0"
_EVIDENCE = 5000


class Encoding(NamedTuple):
    """How a file's text is stored: `bom + text.encode(name)` gives its bytes back."""

    name: str
    bom: bytes = b""
    #: True for a code page that the file does not declare, so that a command can say what it assumed.
    guessed: bool = False


def detect(chunks: Chunks, name: str, encoding: str | None = None) -> Encoding:
    """The encoding of the file called `name`. A byte-order mark decides first, then `encoding`."""
    head = next(chunks(), b"")
    wanted = _codec(encoding) if encoding else None
    for bom, codec in _BOMS:
        if head.startswith(bom):
            return Encoding(codec, bom)
    for signature, kind, cure in _BINARY:
        if re.match(signature, head[:4096], re.DOTALL):
            raise InputError(f"{name} is {kind}, not plain text: {cure}")
    wide = _wide(head)
    if wanted in ("utf-16", "utf-32"):
        return Encoding(wanted + (wide or "-le")[-3:])
    if wanted and wanted.startswith(("utf-16", "utf-32")):
        return Encoding(wanted)
    if wide and not wanted:
        return Encoding(wide)
    if wide:
        raise InputError(f"{name} looks like {wide}, not {encoding}: leave out --encoding")
    if (b"\0" in head.rstrip(b"\0")) or len(_CONTROLS.findall(head)) > 2 + len(head) // 50:
        raise InputError(f"{name} is a binary file, not plain text: {_SAVE}")
    return Encoding(wanted) if wanted else _narrow(chunks, head)


def decode(chunks: Chunks, name: str, encoding: Encoding) -> Iterator[str]:
    """The text in pieces, without its byte-order mark and with its line ends as they are."""
    decoder = codecs.getincrementaldecoder(encoding.name)()
    skip, line = len(encoding.bom), 1
    try:
        for chunk in chunks():
            text = decoder.decode(chunk[skip:])
            skip = 0
            line += text.count("\n") or text.count("\r")
            if text:
                yield text
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(encoding.name, "replace")
        line += before.count("\n") or before.count("\r")
        raise InputError(
            f"{name}, line {line}: byte 0x{error.object[error.start]:02X} is not valid {encoding.name}; "
            "correct it, or name the file's encoding with --encoding"
        ) from None


def _codec(encoding: str) -> str:
    try:
        "a".encode(encoding)
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        name = ""
    if name in ("", "idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7"):
        raise InputError(f"unknown encoding {encoding!r}: try utf-8, utf-16, windows-1252 or mac-roman")
    return "utf-8" if name == "utf-8-sig" else name


def _wide(head: bytes) -> str | None:
    """UTF-16 with no byte-order mark, known by the zero half of each Latin letter."""
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) * 4 <= len(head) or min(even, odd) * 20 > len(head):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _narrow(chunks: Chunks, head: bytes) -> Encoding:
    """UTF-8 unless most of the bytes beyond ASCII say otherwise; then the likelier code page."""
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    valid = invalid = 0
    contexts: list[bytes] = []
    for chunk in chunks():
        text = decoder.decode(chunk)
        if text.isascii() and chunk.isascii():
            continue
        broken = text.count("\ufffd") - chunk.count("\ufffd".encode())
        invalid += broken
        valid += len(text) - len(text.encode("ascii", "ignore")) - broken
        if len(contexts) < _EVIDENCE:
            padded = b" " + chunk + b" "
            contexts += [padded[m.start() - 1 : m.end() + 1] for m in _HIGH.finditer(padded)]
    invalid += len(decoder.decode(b"", final=True))
    if valid >= invalid:
        return Encoding("utf-8")
    if (declared := _DECLARED.match(head)) and not declared[1].lower().startswith(b"utf"):
        return Encoding(_codec(declared[1].decode()))
    windows, mac = (
        sum(_plausibility(*context.decode(codec, "replace")) for context in contexts)
        for codec in ("cp1252", "mac-roman")
    )
    old_mac = b"\r" in head and b"\n" not in head
    return Encoding("mac-roman" if (mac, old_mac) > (windows, False) else "cp1252", guessed=True)


def _plausibility(before: str, char: str, after: str) -> int:
    """How well a character suits its neighbours in a Latin text."""
    inside = before.isalpha() and after.isalpha()
    if char == "\ufffd":
        return -100
    if char in _COMMON_LETTERS:
        if char.isupper():
            return -2 if before.islower() else 1 if after.isalpha() or before.isalpha() else -1
        if after.isupper() or not (before.isalpha() or after.isalpha()):
            return -1
        return 3 if inside or char in "æœ" else 2
    if char in _OPENERS:
        return -2 if before.isalpha() else 3
    if char in _CLOSERS:
        return 1 if after.isalpha() else 3
    if char in _SIGNS:
        # A dash between two words looks like Mac Roman's ó inside one, but never after a lone capital.
        return 0 if before.isupper() and after.islower() else 3 if char in "–—\xa0" or not inside else 0
    return 0 if char.isalpha() and char.islower() else -2
