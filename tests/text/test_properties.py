"""What holds of the tokens of plain text holds in every format."""

import io
import re
from xml.sax.saxutils import escape, quoteattr

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lemlat import Document, tokenise
from lemlat.text import files

PARTS = [*"aeimnstuMC.,;'’[]<>()&- \u0304\u0303æλό²", "Cn.", "q;", "st", "ibu"]
LINES = st.lists(st.sampled_from(PARTS), max_size=20).map("".join)
TEXTS = st.lists(LINES, min_size=1, max_size=3)
NOISE = [
    *"ae1 \n\r\t<>&;/[]()*_~`#|\\-.:\"'=",
    *["<p>", "</p>", "<br>", "<b>", "<!--", "-->", "&amp;", "&aelig", "&#257;", "<pre>", "<td>", "<script>"],
    *["[1]", "[2]", "  5\n", "10\n", "I.", "II.", "3:16", "<a. b. 1.2>", "-\n", "```\n", "](x)", "CAPUT I\n"],
]
seeded = settings(derandomize=True, max_examples=60, deadline=None, database=None)


def in_markdown(line):
    return "".join("\\" + character if character in "[]<>&-" else character for character in line)


def sources(lines, office):
    """The lines in each format that has running text, with the format's extension."""
    escaped = [escape(line) for line in lines]
    yield "xml", f"<TEI><text><body><ab>{'<lb/>'.join(escaped)}</ab></body></text></TEI>".encode()
    yield "html", f"<p>{'<br>'.join(escaped)}".encode()
    yield "md", "\n".join(map(in_markdown, lines)).encode()
    yield "tess", "".join(f"<a. b. {number}> {line}\n" for number, line in enumerate(lines)).encode()
    yield "docx", office.docx("".join(map(office.paragraph, lines)))
    yield "odt", office.odt("".join(f"<text:p>{line}</text:p>" for line in escaped))


def checked_tokens(document):
    """Its tokens, which are in order and in their places, and whose words the fast path finds too."""
    source = document.read()
    tokens = list(document.tokens())
    position = 0
    for token in tokens:
        assert token.text and position <= token.start < token.end <= len(source)
        if token.ends:
            assert len(token.ends) == len(token.text)
            assert list(token.ends) == sorted(token.ends) and token.ends[-1] == token.end
        elif source[token.start] != "&":
            assert source[token.start : token.end] == token.text
        position = token.end
    assert [word for block in document.word_blocks() for word in block] == [
        t.word for t in tokens if t.is_word
    ]
    return tokens


@seeded
@given(lines=TEXTS)
def test_every_format_gives_the_tokens_of_the_plain_text(lines, office):
    # No word may go on in the next line, which an empty line or a tag would decide in its own way.
    lines = [f"a {line} ," for line in lines]
    expected = [token.word for token in tokenise("\n".join(lines))]
    for suffix, data in sources(lines, office):
        document = Document(io.BytesIO(data), name=f"a.{suffix}")
        assert [token.word for token in checked_tokens(document)] == expected, suffix


@seeded
@given(st.lists(LINES.map(str.strip).filter(bool), min_size=1, max_size=5))
def test_annotated_formats_keep_their_forms(forms):
    words = "".join(f"<word form={quoteattr(form)}/>" for form in forms)
    lines = "".join(f"x\t{form}\tx\n" for form in forms)
    treebank = f"<treebank><sentence>{words}</sentence></treebank>"
    for text in (treebank, f"lemma\tform\tPOS\n{lines}", f"# global.columns = LEMMA FORM X:Y\n{lines}"):
        assert [token.text for token in checked_tokens(Document.from_text(text))] == forms


@pytest.mark.parametrize("layout", ["text", "tess", "html", "markdown"])
@settings(seeded, max_examples=150)
@given(st.lists(st.sampled_from(NOISE), max_size=30).map("".join))
def test_any_input_gives_tokens_in_their_places(layout, text):
    tokens = checked_tokens(Document.from_text(text, layout=layout))
    if layout == "text":
        # Only labels are lost, and the small letter of one follows its number.
        kept = "".join(token.text for token in tokens)
        assert len(re.findall("[a-z]", kept)) >= len(re.findall("(?<![0-9])[a-z]", text))


@pytest.mark.parametrize("size", [7, 64])
def test_tokens_do_not_depend_on_where_the_input_is_cut(size, office, monkeypatch):
    lines = [
        f"cælum & ae<te>rna atq; impe-{' ' * 3}{number if number % 5 == 0 else ''}" for number in range(1, 12)
    ]
    for suffix, data in [*sources(lines, office), ("txt", "\r\n".join(lines).encode())]:
        whole = Document(io.BytesIO(data), name=f"a.{suffix}")
        expected = list(whole.tokens())
        with monkeypatch.context() as patch:
            patch.setattr(files, "CHUNK_SIZE", size)
            assert list(Document(io.BytesIO(data), layout=whole.layout).tokens()) == expected, suffix
