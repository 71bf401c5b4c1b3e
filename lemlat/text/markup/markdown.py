"""The text of a Markdown file, without its marks, addresses, code and footnotes.

An indented line is read, where CommonMark has it as code: in a Latin text it is a pentameter.
"""

import re
from collections.abc import Iterable, Iterator

from lemlat.text.markup.html_events import ENTITY, entity_at
from lemlat.text.markup.rendering import Run
from lemlat.text.omissions import DELETIONS, UNREMARKED, Omissions

_FENCE = re.compile(r" {0,3}(?P<fence>```|~~~)")
_FRONT_MATTER_ENDS = ("---", "...")
_FRONT_MATTER_KEY = re.compile(r"[\w-]+:")
#: A rule, the line under a heading, or the one under the head of a table.
_RULE = re.compile(r"(?=.*[-=*_]{3})[-=*_|: \t]+")
_DEFINITION = re.compile(r" {0,3}\[(?P<footnote>\^?)[^\[\]]{1,200}\]:")
_LINE_MARKS = re.compile(r"(?:[ \t]*+(?:>|[-+*](?=[ \t])))*+(?P<heading>[ \t]*+#{1,6}(?=\s))?")
_ADDRESS = r"\((?:[^()\s]|\([^()\s]{0,200}\)){0,2000}+(?:\s\"[^\"]{0,200}\")?\)"
_LABEL = r"[^\[\]]{0,500}+"
_MARK = re.compile(
    rf"""\\(?P<escaped>[!-/:-@\[-`{{-~]) | \\$
      | (?P<comment><!--)
      | (?P<code>`{{1,3}}+[^`]{{1,500}}+`{{1,3}})
      | (?P<note>\^\[{_LABEL}\])
      | \[\^{_LABEL}\] | !\[{_LABEL}\]{_ADDRESS}
      | \[(?={_LABEL}\](?:{_ADDRESS}|\[[^\W\d]{_LABEL}\])) | \](?:{_ADDRESS}|\[[^\W\d]{_LABEL}\])
      | <?https?://[^\s>]++>? | \{{[\#.][^{{}}]{{1,200}}+\}}
      | (?P<line_end><br\ ?/?>)
      | </(?:a|b|i|u|s|p|em)> | <(?:b|i|u|p)> | <a\ [a-z]++=[^<>]{{1,500}}+>
      | </?(?:span|div|su[bp]|small|strong|center|font|img|ins|del|mark|h[1-6])\b[^<>]{{0,500}}+>
      | (?P<entity>{ENTITY})
      | (?P<deletion>~~(?=\S)[^~]{{1,500}}+~~)
      | (?<!\s)[*_]++ | [*_]++(?=\S) | (?<=\s)\#++\s*+$
      | (?P<bar>\|)""",
    re.VERBOSE,
)


def runs(lines: Iterable[str], omissions: Omissions, keep_deleted: bool) -> Iterator[Run]:
    """From the lines with their line ends."""
    reader = _Reader(omissions, keep_deleted)
    offset = 0
    for number, line in enumerate(_without_front_matter(lines), 1):
        yield from reader.line(line.rstrip("\r\n"), offset, number)
        yield Run("\n")
        offset += len(line)


def _without_front_matter(lines: Iterable[str]) -> Iterator[str]:
    """The lines, with spaces for those of a YAML block at the start."""
    may_be_inside = False
    for number, line in enumerate(lines, 1):
        if number == 1:
            may_be_inside = line.strip() == "---"
        elif line.strip() in _FRONT_MATTER_ENDS or (number == 2 and not _FRONT_MATTER_KEY.match(line)):
            line = " " * len(line) if may_be_inside and number > 2 else line
            may_be_inside = False
        yield " " * len(line) if may_be_inside else line


class _Reader:
    def __init__(self, omissions: Omissions, keep_deleted: bool) -> None:
        self._omissions = omissions
        self._keep_deleted = keep_deleted
        #: The marks that opened the block of code that is being passed over.
        self._fence = ""
        self._in_footnote = False
        self._in_comment = False
        self._opens = False

    def line(self, text: str, offset: int, number: int) -> Iterator[Run]:
        if not self._in_comment and self._is_left_out(text):
            return
        marks = _LINE_MARKS.match(text)
        assert marks
        self._opens = self._opens or bool(marks["heading"])
        for run in self._runs(text, 0 if self._in_comment else marks.end()):
            if run.text.isspace():
                yield run
            elif run.text:
                yield run._replace(offset=offset + run.offset, line=number, opens=self._opens)
                self._opens = False
        self._opens = self._opens or bool(marks["heading"])

    def _is_left_out(self, line: str) -> bool:
        fence = _FENCE.match(line)
        if self._fence:
            if fence and fence["fence"] == self._fence:
                self._fence = ""
            return True
        if fence:
            self._fence = fence["fence"]
            self._omissions.add("code")
            return True
        if definition := _DEFINITION.match(line):
            self._in_footnote = bool(definition["footnote"])
            self._omissions.add("notes" if self._in_footnote else UNREMARKED)
            return True
        self._in_footnote = self._in_footnote and not line[:1].strip()
        if len(line) < 1000 and _RULE.fullmatch(line):
            self._opens = True
            return True
        return self._in_footnote

    def _runs(self, line: str, position: int) -> Iterator[Run]:
        """Their offsets are in the line."""
        while True:
            if self._in_comment:
                end = line.find("-->", position)
                if end < 0:
                    return
                position = end + len("-->")
                self._in_comment = False
            mark = _MARK.search(line, position)
            yield Run(line[position : mark.start() if mark else None], position)
            if not mark:
                return
            position = mark.end()
            if mark["entity"]:
                entity = entity_at(mark["entity"], mark.start(), line=0)
                position = mark.start() + (entity.entity_length or len(entity.text))
                yield Run(entity.text, entity.offset, entity_length=entity.entity_length)
            else:
                yield self._meaning(mark)

    def _meaning(self, mark: re.Match[str]) -> Run:
        match mark.lastgroup:
            case "escaped":
                return Run(mark["escaped"], mark.start("escaped"))
            case "line_end":
                return Run("\n" if mark.string[mark.end() : mark.end() + 9].strip() else " ")
            case "bar":
                return Run("\t")
            case "deletion" if self._keep_deleted:
                return Run(mark.group().strip("~"), mark.start() + len("~~"))
            case "deletion":
                self._omissions.add(DELETIONS)
            case "code":
                self._omissions.add("code")
            case "note":
                self._omissions.add("notes")
            case "comment":
                self._in_comment = True
        return Run("")
