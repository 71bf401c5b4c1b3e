"""The tags with which Tesserae starts each line."""

import re

from lemlat.text.references.lines import Change, CitedLine, blanked

#: <verg. aen. 1.1>: the work, and then the passage.
TAG = re.compile(r"[ \t\ufeff]*<(?P<work>[^<>\r\n]{0,100}?)(?P<passage>[^<>\s]{1,40})[ ]?>")
_SHORT_TITLE = re.compile(r"(?:[^\W\d]+\.)+(?=[0-9])")


def tagged_line(line: str) -> CitedLine:
    tag = TAG.match(line)
    # An editor's supplement may start a line too, but it has no number.
    if not tag or not (tag["work"].endswith(". ") or any(map(str.isdecimal, tag["passage"]))):
        return CitedLine(line, [])
    passage = tag["passage"]
    if not tag["work"] and (title := _SHORT_TITLE.match(passage)):
        passage = passage[title.end() :]
    return blanked(line, [Change(0, passage.strip("."), tag.group())])
