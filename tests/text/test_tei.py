import pytest

from lemlat import InputError
from lemlat.text import Document
from lemlat.text.omissions import Omissions
from lemlat.text.tei import reader


def source(body, prolog=""):
    return (
        f'<?xml version="1.0"?>{prolog}<TEI xmlns="http://www.tei-c.org/ns/1.0">'
        f"<teiHeader><title>Títle</title></teiHeader><text><front>Preface</front><body>{body}</body></text></TEI>"
    )


def tokens(body, prolog=""):
    return list(Document.from_text(source(body, prolog), name="a.xml").tokens())


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("<p>arma<note>a <hi>note</hi></note> cano</p><p>Troiae</p>", "arma cano Troiae"),
        ("<l>primus</l><l>ab <app><lem>oris</lem> <rdg>horis</rdg></app></l>", "primus ab oris"),
        ("<p><choice><sic>uirom</sic><corr>virum</corr></choice>que <sic>kano</sic></p>", "virumque kano"),
        ("<p>ae<supplied>te</supplied>rna <hi>R</hi>oma</p>", "aeterna Roma"),
        ('<p>impe-\n <lb break="no"/>\n rator et<lb/>rex impe-\n<lb/>rat</p>', "imperator et rex imperat"),
        ("<p>c&aelig;lum po&#235;ta&nbsp;&lt;e&gt;t <![CDATA[rex]]><!-- no --></p>", "cælum poëta et rex"),
        ('<div type="edition">rex</div><div type="apparatus">codd.</div>', "rex"),
    ],
)
def test_only_the_authors_words_are_read(body, expected):
    assert [token.word for token in tokens(body) if token.is_word] == expected.split()


def test_references():
    body = (
        '<div type="edition" n="urn:cts:x"><div n="1"><head>a</head><l>b</l><l n="5">c</l><l>d</l></div>'
        '<div n="2"><p><milestone unit="chapter" n="3"/>e <milestone unit="section" n="2"/>f<pb n="9"/>'
        '<milestone unit="chapter" n="4"/>g</p></div></div>'
    )
    assert [token.reference for token in tokens(body)] == ["1", "1.1", "1.5", "1.6", "2.3", "2.3.2", "2.4"]


def test_a_heading_is_a_sentence_but_a_section_need_not_be():
    body = "<head>Liber</head><div><p>Veni,</p></div><div><p>vidi.</p></div><l>Vici</l><l>Gallos</l>"
    found = [[token.text for token in s] for s in Document.from_text(source(body)).sentences()]
    assert found == [["Liber"], ["Veni", ",", "vidi", "."], ["Vici", "Gallos"]]


def test_marks_can_be_put_back_by_offsets():
    text = source("<p>λόγος\r\nRo<hi>ma</hi> po&#235;ta rosa</p>")
    marked = text
    for token in reversed(list(Document.from_text(text).tokens())[1:]):
        for at in (token.offset_after(len(token.text) - 1), token.offset_after(2)):
            marked = marked[:at] + "^" + marked[at:]
    assert marked == source("<p>λόγος\r\nRo<hi>m^a^</hi> po&#235;^ta^ ros^a^</p>")


@pytest.mark.parametrize("size", [1, 3, 7, 50])
def test_tokens_do_not_depend_on_where_the_input_is_cut(size):
    body = (
        '<head>Liber I</head>\r\n<l>c&aelig;lum ἦν, ae<hi>te</hi>rna im-\n<lb break="no"/>mo po&#235;ta</l>'
        * 3
    )
    text = source(body)
    pieces = [text[at : at + size] for at in range(0, len(text), size)]
    assert list(reader.tokens(lambda: pieces, "", Omissions())) == tokens(body)


@pytest.mark.parametrize(
    ("prolog", "body", "message"),
    [
        (
            '<!DOCTYPE TEI [<!ENTITY a "rex"><!ENTITY b "&a;&a;">]>',
            "&b;",
            "&b; is not a standard character entity",
        ),
        ('<!DOCTYPE TEI [<!ENTITY a SYSTEM "other.txt">]>', "&a;", "&a; is not a standard character entity"),
        ("", "&mine;", "not a standard character entity"),
        ("", "\n<p>rex", r"a\.xml, line 2: the XML is not well-formed"),
        ("", "<p>" * 2000, "nested"),
    ],
    ids=["internal", "external", "undeclared", "broken", "deep"],
)
def test_refusals(prolog, body, message):
    with pytest.raises(InputError, match=message):
        tokens(body, prolog)


def test_elements_may_be_nested_a_thousand_deep():
    def nested(depth):
        return Document.from_text(f"<?xml version='1.0'?>{'<a>' * depth}rex{'</a>' * depth}")

    assert [token.word for token in nested(1000).tokens()] == ["rex"]
    with pytest.raises(InputError, match="nested over 1000 deep"):
        list(nested(1001).tokens())


def test_a_dtd_is_never_opened(tmp_path):
    dtd = tmp_path / "a.dtd"
    dtd.write_text('<!ENTITY aelig "opened">')
    prolog = f'<!DOCTYPE TEI SYSTEM "{dtd.as_uri()}" [<!ENTITY % p SYSTEM "{dtd.as_uri()}"> %p;]>'
    assert [token.word for token in tokens("c&aelig;lum", prolog)] == ["cælum"]


def test_whole_works(shared):
    document = Document(shared / "texts/tei/claudian-de-raptu.xml")
    text, found = document.read(), list(document.tokens())
    assert all(text[token.start : token.end] == token.text for token in found)
    assert next(token.reference for token in found if token.word == "Inferni") == "1.1.1"
