"""Web pages, Markdown and the files of word processors."""

import io
import zipfile

import pytest

from lemlat import Document, InputError
from lemlat.text.markup import html
from lemlat.text.office import archive


def latin(document):
    return " ".join(token.word for token in document.tokens() if token.kind == "word")


def sentences(document):
    return [" ".join(token.word for token in sentence if token.is_word) for sentence in document.sentences()]


def page(body, **options):
    return Document.from_text(f"<!DOCTYPE html><html lang=en><head><title>Titulus</title>{body}", **options)


def of_bytes(data, **options):
    return Document(io.BytesIO(data), **options)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("<P CLASS=a>rex<BR>venit<P>lex<LI>grex<TD>nox", "rex venit lex grex nox"),
        ("<b>R</b>o<font size=1>ma</font> im<wbr>mo im&shy;mo", "Roma immo immo"),
        ("c&aelig;lum Troi&aelig po&#235;ta &#x101;ra a&nbsp;b &amp; c", "cælum Troiæ poëta āra a b et c"),
        ("<script>if (a<b) x = '</p>'</script><style>p {}</style><!-- <p>no --> rex", "rex"),
        ("<a title='a > b' href=x>rex</a> <img alt=\"no\"> 1 < 2 lex", "rex lex"),
        ("<nav><ul><li>Home</ul></nav>rex<footer>Contact</footer><div hidden>no</div>", "rex"),
        ("<div>Menu</div><main><p>rex</main><p>Contact", "rex"),
        ('rex<sup class="reference"><a>[1]</a></sup><ol class="references"><li>Note</ol>', "rex"),
        ("<p hidden>no<p>rex <del>non</del></i></div> venit", "rex venit"),
        ("<span lang=EN-US>rex</span>", "rex"),
        ("<p lang=la>rex<p lang=en>a king", "rex"),
        ("impe-<br>\nrator <p>rex <a href='never closed", "imperator rex"),
        ("<font><b><p>rex " * 1500, "rex " * 1500),
    ],
    ids=lambda value: value[:30],
)
def test_what_a_page_shows(body, expected):
    assert latin(page(body)) == expected.strip()


def test_a_page_has_headings_verses_and_references():
    verses = "a<br>\nb\nb<br>c<br>d<br>e&nbsp;&nbsp;<font size=2>5</font><br>f"
    document = page(f"<h1>carmen</h1><p>{verses}")
    assert sentences(document) == ["carmen", "a b b c d e f"]
    assert [token.reference for token in document.tokens()] == ["", "1", "2", "2", "3", "4", "5", "6"]
    assert len({token.printed_line for token in document.tokens()}) == 7
    sections = page('<p>[<a name="1">1</a>] <sup>1</sup>Gallia est. <sup>2</sup>Hi<p>[2] <sup>1</sup>Apud')
    assert [token.reference for token in sections.tokens()] == ["1.1", "1.1", "1.1", "1.2", "2.1"]


@pytest.mark.parametrize(
    ("text", "name", "layout"),
    [
        ("<!-- saved -->\n<HTML><BODY>rex", None, "html"),
        (
            '<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"><body>rex</body></html>',
            None,
            "html",
        ),
        ("<p>rex</p>", None, "html"),
        ("rex<br>", "a.htm", "html"),
        ("<p>ater venit", None, "text"),
        ("# rex", "a.md", "markdown"),
    ],
)
def test_a_page_is_known(text, name, layout):
    assert Document.from_text(text, name=name).layout == layout


def test_a_page_names_its_encoding():
    document = of_bytes('<html><meta charset="iso-8859-4"><p>rēx'.encode("iso8859-4"))
    assert (latin(document), document.encoding.guessed) == ("rēx", False)


def test_the_limits_of_a_page(monkeypatch):
    with pytest.raises(InputError, match="nested over 1000 deep"):
        latin(page("<div>" * 1001))
    assert latin(page("<div>" * 1000 + "rex")) == "rex"
    monkeypatch.setattr(html, "LARGEST_PAGE_MB", 1)
    with pytest.raises(InputError, match="over 1 MB"):
        latin(page(" " * 2**20))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("---\ntitle: Aeneis\n---\n# Liber #\n\n> *Arma* **vir**umque __cano__", "Liber Arma virumque cano"),
        ('[rex](http://example.org/a_(b) "King") ![a king](k.png) [lex][law]\n\n[law]: law.html', "rex lex"),
        ("rex[^1] `code` lex^[a note]\n\n[^1]: A king.\n    More.\n\n```\ncode\n```\nnox", "rex lex nox"),
        (
            "ae\\[te\\]rna ae<te>rna c&aelig;lum <span lang=la>rex</span><br>lex",
            "aeterna aeterna cælum rex lex",
        ),
        (
            "rex <!-- a\nb --> ~~non~~ lex\n\n    nox\n\n---\n- grex\n\n| a | b |\n|---|---|",
            "rex lex nox grex a b",
        ),
    ],
)
def test_markdown(text, expected):
    assert latin(Document.from_text(text, layout="markdown")) == expected


def test_the_marks_of_markdown_are_no_punctuation():
    document = Document.from_text("## liber\nrex **venit**.\n\n[2] *Abiit* * * *", layout="markdown")
    assert [[token.text for token in sentence] for sentence in document.sentences()][:2] == [
        ["liber"],
        ["rex", "venit", "."],
    ]


def test_a_word_file(office, remarks_on):
    body = (
        '<w:p><w:pPr><w:pStyle w:val="Heading1"/><w:tabs><w:tab/></w:tabs></w:pPr>'
        "<w:r><w:t>Liber</w:t></w:r></w:p>"
        "<w:p><w:r><w:t>Ar</w:t></w:r>\n<w:ins><w:r><w:t>ma </w:t></w:r></w:ins>"
        "<w:del><w:r><w:delText>non </w:delText></w:r></w:del><w:r><w:instrText>PAGE</w:instrText></w:r>"
        '<w:r><w:t>cano</w:t><w:footnoteReference w:id="2"/><w:br/>'
        "<w:t>Troiae</w:t><w:tab/><w:t>qui</w:t></w:r></w:p>"
    ) + office.paragraph("Italiam")
    document = of_bytes(office.docx(body))
    assert document.read() == "Liber\n\nArma cano\nTroiae\tqui\nItaliam\n"
    assert sentences(document) == ["Liber", "Arma cano Troiae qui Italiam"]
    assert remarks_on(of_bytes(office.docx(body))) == [
        "the text: left out deletions (1), notes (1); --keep-deleted reads the deletions"
    ]
    assert "Arma non cano" in of_bytes(office.docx(body), keep_deleted=True).read()


def test_an_open_document_file(office):
    body = (
        "<text:h>Liber</text:h>\n<text:p>Ar<text:span>ma</text:span><text:s/>cano<text:note><text:note-citation>1"
        "</text:note-citation><text:p>A note</text:p></text:note><text:line-break/>Troiae</text:p>"
    )
    assert sentences(of_bytes(office.odt(body))) == ["Liber", "Arma cano Troiae"]


def test_the_limits_of_an_archive(office, monkeypatch):
    monkeypatch.setattr(archive, "LARGEST_UNPACKED_MB", 1)
    monkeypatch.setattr(archive, "LARGEST_FILE_MB", 2)
    monkeypatch.setattr(archive, "MOST_PARTS", 10)
    refused = {
        "unpacks to over 1 MB": office.docx(" " * 2**20),
        "has over 2 MB": office.zipped({"word/media/a.png": bytes(2**21)}, zipfile.ZIP_STORED),
        "has over 10 parts": office.zipped({str(number): "" for number in range(11)}),
        "nested over 1000 deep": office.docx("<w:r>" * 1000),
        "packed as no office program": office.zipped({"word/document.xml": "<a/>"}, zipfile.ZIP_BZIP2),
        "damaged, incomplete": office.docx("rex")[:-30],
        "not well-formed": office.docx("<w:p>"),
        "a ZIP archive.*unpack it": office.zipped({"a.txt": "rex"}),
    }
    for message, data in refused.items():
        with pytest.raises(InputError, match=message):
            of_bytes(data).read()


def test_no_other_file_is_opened(office, tmp_path):
    other = tmp_path / "other.txt"
    other.write_text("arcanum")
    body = f'<!DOCTYPE a [<!ENTITY e SYSTEM "{other.as_uri()}">]><a>{office.paragraph("rex @")}</a>'
    with pytest.raises(InputError, match="&e; is not a standard character entity"):
        of_bytes(office.zipped({"word/document.xml": body.replace("@", "&e;")})).read()
    assert (
        latin(page(f'<iframe src="{other.as_uri()}"></iframe><object data="{other}"></object>rex')) == "rex"
    )
