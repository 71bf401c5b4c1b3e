"""The tokens of a file that has a word a line, or that is tokenised already."""

import re
from collections.abc import Iterable, Iterator

from lemlat.text.tokens import Token, given_token, tokenise_blocks


def tokens_of_word_list(lines: Iterable[str]) -> Iterator[Token]:
    """Each line is tokenised alone, and is a sentence."""
    offset = 0
    for number, line in enumerate(lines, 1):
        yield from tokenise_blocks([line], offset, number)
        offset += len(line)


def given_tokens(lines: Iterable[str], head: str) -> Iterator[Token]:
    """Each line is a sentence, except with one token a line, where blank lines part the sentences."""
    one_a_line = all(len(line.split()) < 2 for line in head.splitlines())
    offset = 0
    opens_sentence = True
    for number, line in enumerate(lines, 1):
        for match in re.finditer(r"\S+", line):
            token = given_token(match.group(), offset + match.start(), number)
            yield token._replace(opens=True) if opens_sentence else token
            opens_sentence = False
        if not one_a_line or line.isspace():
            opens_sentence = True
        offset += len(line)
