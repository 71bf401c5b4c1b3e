"""Tells what kind of text a file holds, by its first characters and by its extension."""

import re
from typing import Literal, get_args

from lemlat.text.references import tesserae

#: Running text; a word a line; tokens parted by spaces; CoNLL-U or another annotated format; TEI or other
#: XML; a web page; Markdown; Tesserae's tagged lines.
Layout = Literal["text", "words", "tokens", "conllu", "tei", "html", "markdown", "tess"]
LAYOUTS: tuple[Layout, ...] = get_args(Layout)
#: In these, what stands between two tokens is not just white space and references.
WITH_MARKUP = ("tei", "html", "markdown")

#: The formats that are read as sentences of CoNLL-U.
Annotated = Literal["conllu", "treebank", "pyrrha"]

_BY_SUFFIX: dict[str, Layout] = {
    ".conllu": "conllu",
    ".conllup": "conllu",
    ".htm": "html",
    ".html": "html",
    ".shtml": "html",
    ".xhtml": "html",
    ".markdown": "markdown",
    ".md": "markdown",
    ".tess": "tess",
}
#: Comments, declarations and instructions, and then the first tag.
_ROOT = re.compile(
    r"(?:\s|<!--.*?-->|<\?[^>]*+>|<!DOCTYPE(?:[^>\[]|\[.*?\]\s*(?=>))*+>)*+<(?:\w+:)?(?P<name>[A-Za-z][\w.]*)",
    re.DOTALL | re.IGNORECASE,
)
_START_OF_XML = re.compile(r"\s*<(?:\?xml|!DOCTYPE\s+TEI)")
_START_OF_HTML = re.compile(r"\s*<!DOCTYPE\s+html", re.IGNORECASE)
_TEI_ROOTS = ("tei", "tei.2", "teicorpus")
_HTML_ROOTS = ("html", "head", "body", "meta", "title")
#: A piece of a page starts with one of these. A text may too, as in <p>ater, but it does not close them.
_HTML_BLOCKS = ("p", "div", "h1", "h2", "h3", "h4", "table", "section", "article", "main", "pre", "center")
#: Blank lines and comments, and then a line of ten columns for word 1.
_START_OF_CONLLU = re.compile(r"(?:[ \t]*[\r\n]|#[^\r\n]*[\r\n])*1(?:-\d+)?(?:\t[^\t\r\n]*){9}")
_START_OF_CONLLU_PLUS = re.compile(r"\s*#\s*global\.columns\s*=")
#: A title may stand above a table's header.
_LINES_FOR_A_HEADER = 5


def detect(head: str, suffix: str) -> Layout:
    root = _root(head)
    if root == "treebank":
        return "conllu"
    if root in _TEI_ROOTS:
        return "tei"
    if root == "html" or _START_OF_HTML.match(head):
        return "html"
    if _START_OF_XML.match(head) or (suffix in (".xml", ".tei") and head.lstrip().startswith("<")):
        return "tei"
    if suffix in _BY_SUFFIX:
        return _BY_SUFFIX[suffix]
    if root in _HTML_ROOTS or (root in _HTML_BLOCKS and f"</{root}>" in head.lower()):
        return "html"
    if _START_OF_CONLLU.match(head) or _START_OF_CONLLU_PLUS.match(head) or is_pyrrha(head):
        return "conllu"
    return "tess" if _has_tesserae_tags(head) else "text"


def annotated_format(head: str) -> Annotated:
    if _root(head) == "treebank":
        return "treebank"
    return "pyrrha" if is_pyrrha(head) else "conllu"


def has_tei_body(head: str) -> bool:
    """Whether the text of some XML is in its <body>. Other XML is read whole."""
    return _root(head) in ("", "html", *_TEI_ROOTS)


def is_pyrrha(head: str) -> bool:
    lines = [line for line in _first_lines(head, _LINES_FOR_A_HEADER) if "lemma" in line.lower()]
    if not lines:
        return False
    from lemlat.text.annotated import pyrrha

    return any(pyrrha.header_of(line) for line in lines if not line.startswith("#"))


def _root(head: str) -> str:
    root = _ROOT.match(head)
    return root["name"].lower() if root else ""


def _has_tesserae_tags(head: str) -> bool:
    tags = [tesserae.TAG.match(line) for line in _first_lines(head, 3)]
    return bool(tags) and all(tag and ". " in tag["work"] and re.search("[0-9]", tag.group()) for tag in tags)


def _first_lines(head: str, count: int) -> list[str]:
    """Those that are not blank."""
    lines = re.finditer(r"\S[^\r\n]*", head)
    return [line.group() for line, _ in zip(lines, range(count), strict=False)]
