"""Greek that is typed in Latin letters and signs: lo/gos for λόγος."""

import re
from collections.abc import Iterator

from lemlat.text.markup.xml_events import Text

_WORD = re.compile(r"(?:\*[()/\\=|+]{0,4})?[A-Za-z](?:[A-Za-z*()/\\=|+]|(?<=[Ss])[123]){0,63}")
_SIGNS = re.compile(r"[*()/\\=|+]")


def in_greek_letters(text: Text) -> Iterator[Text]:
    """Some text that is marked as Greek, in pieces. Each word of Beta Code stands for its source."""
    if text.entity_length or not text.text.isascii() or not _SIGNS.search(text.text):
        yield text
        return
    from betacode.conv import beta_to_uni

    position = 0
    for word in _WORD.finditer(text.text):
        yield Text(text.text[position : word.start()], text.offset + position, text.line)
        greek = _SIGNS.sub("", beta_to_uni(word.group()))
        yield Text(greek, text.offset + word.start(), text.line, entity_length=len(word.group()))
        position = word.end()
    yield Text(text.text[position:], text.offset + position, text.line)
