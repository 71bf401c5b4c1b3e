"""HTML as it is found on the web, as tags and text with their places. It need not be well-formed.

The standard library's parser gives no offsets, and takes quadratic time on some broken pages.
"""

import re
from collections.abc import Iterator
from html import unescape
from html.entities import html5

from lemlat.text.markup.xml_events import End, Start, Text
from lemlat.text.tokens import line_ends

#: No tag is recognised inside these.
_RAW_TEXT = ("script", "style", "title", "textarea", "iframe", "noembed", "noframes")
_END_OF_RAW_TEXT = {name: re.compile(rf"</{name}(?=[\s/>])|\Z", re.IGNORECASE) for name in _RAW_TEXT}

ENTITY = r"&(?:\#[0-9]{1,8};?|\#[xX][0-9a-fA-F]{1,8};?|[A-Za-z][A-Za-z0-9]{1,31};?)"
# Whatever starts like markup matches, if need be up to the end of the file, so that nothing is tried twice.
_PART = re.compile(
    rf"""(?P<text>[^<&\r\n]{{1,20000}}|\r\n?|\n)
      | <(?P<slash>/?)(?P<name>[A-Za-z][^\s/>]*+)
        (?P<attributes>(?:[^>=]++|=\s*+(?:"[^"]*+"|'[^']*+')?+)*+)(?:>|\Z)
      | <!--(?:-?>|.*?(?:--!?>|\Z))
      | <[!?/][^>]*+>?
      | (?P<entity>{ENTITY})
      | (?P<sign>[<&])""",
    re.VERBOSE | re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""(?P<key>[^\s/=]++)(?:\s*+=\s*+(?P<value>"[^"]*+"|'[^']*+'|\S*+))?""")
_LONGEST_ATTRIBUTES = 4000
_LONGEST_BARE_ENTITY = len("&middot")


def events(source: str) -> Iterator[Start | End | Text]:
    """Names are in lower case. A Start's `source` is "/" if the tag closes itself."""
    position = 0
    line = 1
    while match := _PART.match(source, position):
        end = match.end()
        if text := match["text"] or match["sign"]:
            yield Text(text, position, line)
        elif match["entity"]:
            entity = entity_at(match["entity"], position, line)
            end = position + (entity.entity_length or len(entity.text))
            yield entity
        elif match["slash"]:
            yield End(match["name"].lower())
        elif match["name"]:
            name = match["name"].lower()
            slash = "/" if match["attributes"].endswith("/") else ""
            yield Start(name, _attributes(match["attributes"]), position, line, slash)
            if name in _RAW_TEXT and not slash and (closing := _END_OF_RAW_TEXT[name].search(source, end)):
                end = closing.start()
        line += line_ends(source[position:end])
        position = end


def entity_at(written: str, offset: int, line: int) -> Text:
    """What a match of ENTITY starts with. Old pages leave out the semicolon, as in Troi&aelig."""
    if written.startswith("&#") or written[1:] in html5:
        return Text(unescape(written) or " ", offset, line, len(written))
    for length in range(_LONGEST_BARE_ENTITY, 2, -1):
        if written[1:length] in html5:
            return Text(html5[written[1:length]], offset, line, length)
    return Text(written, offset, line)


def _attributes(written: str) -> dict[str, str]:
    found = _ATTRIBUTE.findall(written[:_LONGEST_ATTRIBUTES])
    return {key.lower(): value.strip("\"'") for key, value in found}
