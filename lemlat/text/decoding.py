"""Bytes to text: finds a file's encoding, and refuses what is not text with a message that helps."""

import codecs
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from lemlat.errors import InputError
from lemlat.text import code_pages

#: Reads the bytes from their start, a chunk at a time. It may be called more than once.
Chunks = Callable[[], Iterator[bytes]]

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    # That of UTF-32 starts with that of UTF-16, so it is tried first.
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
#: Python knows these, but they are not encodings of files.
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7")
_CONTROL_CHARACTER = re.compile(rb"[\x01-\x08\x0e-\x19]|\x00+")
_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["'](?P<encoding>[\w.-]+)["']""")
_HTML_DECLARATION = re.compile(
    rb"""<meta[^<>]{1,200}charset\s*=\s*["']?(?P<encoding>[\w.-]+)""", re.IGNORECASE
)
ZIP_SIGNATURE = b"PK\x03\x04"
_REPLACEMENT = "\ufffd"
_SIGNATURE_SIZE = 4096


class _BinaryFormat(NamedTuple):
    #: A regular expression for the start of such a file.
    signature: bytes
    description: str
    cure: str


_SAVE = "open it and save it as plain text (UTF-8)"
_UNPACK = "unpack it and give the text files"
_OCR = "run it through OCR and give the text"
_BINARY_FORMATS = (
    _BinaryFormat(rb"%PDF-", "a PDF", "extract its text first, for example with pdftotext"),
    _BinaryFormat(rb"PK\x03\x04.*(xl/|ppt/|\[Content_Types\])", "a spreadsheet or other Office file", _SAVE),
    _BinaryFormat(rb"PK\x03\x04.*opendocument", "an OpenDocument spreadsheet or the like", _SAVE),
    _BinaryFormat(rb"PK\x03\x04.*epub", "an EPUB book", "convert it to plain text, for example with pandoc"),
    _BinaryFormat(rb"PK\x03\x04", "a ZIP archive", _UNPACK),
    _BinaryFormat(rb"\xd0\xcf\x11\xe0", "an old Word or other Office document", _SAVE),
    _BinaryFormat(rb"\{\\rtf", "an RTF document", _SAVE),
    _BinaryFormat(rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|AT&TFORM", "an image", _OCR),
    _BinaryFormat(rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd", "an archive", _UNPACK),
    _BinaryFormat(rb".{257}ustar[\x00 ]", "an archive", _UNPACK),
    _BinaryFormat(rb"SQLite format 3\x00", "a database", "name a database with --db, and a text here"),
)


class Encoding(NamedTuple):
    """How a file's text is stored: `bom + text.encode(name)` gives its bytes back."""

    name: str
    bom: bytes = b""
    #: True for a code page that the file does not declare, so that a command can say what it assumed.
    guessed: bool = False


def detect(chunks: Chunks, name: str, encoding: str | None = None) -> Encoding:
    """The encoding of the file called `name`. A byte-order mark decides first, then `encoding`."""
    head = next(chunks(), b"")
    wanted = _codec_name(encoding) if encoding else None
    for bom, codec in _BYTE_ORDER_MARKS.items():
        if head.startswith(bom):
            return Encoding(codec, bom)
    for binary in _BINARY_FORMATS:
        if re.match(binary.signature, head[:_SIGNATURE_SIZE], re.DOTALL):
            raise InputError(f"{name} is {binary.description}, not plain text: {binary.cure}")
    byte_order = _byte_order_of_utf16(head)
    if wanted in ("utf-16", "utf-32"):
        return Encoding(f"{wanted}-{byte_order or 'le'}")
    if wanted and wanted.startswith(("utf-16", "utf-32")):
        return Encoding(wanted)
    if byte_order and wanted:
        raise InputError(f"{name} looks like utf-16-{byte_order}, not {encoding}: leave out --encoding")
    if byte_order:
        return Encoding(f"utf-16-{byte_order}")
    if _looks_binary(head):
        raise InputError(f"{name} is a binary file, not plain text: {_SAVE}")
    if wanted:
        return Encoding(wanted)
    if _is_mostly_utf8(chunks()):
        return Encoding("utf-8")
    declaration = _XML_DECLARATION.match(head)
    if declaration and not declaration["encoding"].lower().startswith(b"utf"):
        return Encoding(_codec_name(declaration["encoding"].decode()))
    if declared := _declared_in_html(head):
        return Encoding(declared)
    return Encoding(code_pages.guess(chunks(), head), guessed=True)


def decode(chunks: Chunks, name: str, encoding: Encoding) -> Iterator[str]:
    """The text in pieces, without its byte-order mark and with its line ends as they are."""
    decoder = codecs.getincrementaldecoder(encoding.name)()
    bom = encoding.bom
    line = 1
    try:
        for chunk in chunks():
            text = decoder.decode(chunk.removeprefix(bom))
            bom = b""
            line += _count_lines(text)
            if text:
                yield text
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        line += _count_lines(error.object[: error.start].decode(encoding.name, "replace"))
        raise InputError(
            f"{name}, line {line}: byte 0x{error.object[error.start]:02X} is not valid {encoding.name}; "
            "correct it, or name the file's encoding with --encoding"
        ) from None


def _declared_in_html(head: bytes) -> str | None:
    """The code page that a web page names. As in a browser, Latin-1 and ASCII stand for Windows-1252."""
    declaration = _HTML_DECLARATION.search(head[:_SIGNATURE_SIZE])
    try:
        name = _codec_name(declaration["encoding"].decode()) if declaration else None
    except InputError:
        return None
    if name in ("iso8859-1", "ascii"):
        return "cp1252"
    return None if not name or name.startswith("utf") else name


def _count_lines(piece: str) -> int:
    """A CR counts only where there is no LF, since a piece may end between the two."""
    return piece.count("\n") or piece.count("\r")


def _codec_name(encoding: str) -> str:
    """Python's own name for an encoding that a user or a file has named."""
    try:
        # This refuses the codecs that do not make bytes of text, such as rot13.
        "a".encode(encoding)
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        name = None
    if name is None or name in _NOT_FOR_FILES:
        raise InputError(f"unknown encoding {encoding!r}: try utf-8, utf-16, windows-1252 or mac-roman")
    return "utf-8" if name == "utf-8-sig" else name


def _byte_order_of_utf16(head: bytes) -> str | None:
    """`le` or `be` for UTF-16 with no byte-order mark, which is known by the zero half of each letter."""
    even_zeros = head[0::2].count(0)
    odd_zeros = head[1::2].count(0)
    many_on_one_side = max(even_zeros, odd_zeros) > len(head) / 4
    few_on_the_other = min(even_zeros, odd_zeros) <= len(head) / 20
    if not (many_on_one_side and few_on_the_other):
        return None
    return "le" if odd_zeros > even_zeros else "be"


def _looks_binary(head: bytes) -> bool:
    """A text may be padded with zeros at its end, and may have a few stray NULs and control characters."""
    tolerated_controls = 2 + len(head) // 50
    unpadded = head.rstrip(b"\0")
    return len(_CONTROL_CHARACTER.findall(unpadded)) > tolerated_controls or unpadded.count(0) > len(head) / 2


def _is_mostly_utf8(chunks: Iterator[bytes]) -> bool:
    """Whether at least half of the characters beyond ASCII are valid UTF-8."""
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    valid = 0
    invalid = 0
    for chunk in chunks:
        text = decoder.decode(chunk)
        if text.isascii():
            continue
        beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
        replaced = text.count(_REPLACEMENT) - chunk.count(_REPLACEMENT.encode())
        invalid += replaced
        valid += beyond_ascii - replaced
    invalid += len(decoder.decode(b"", final=True))
    return valid >= invalid
