"""What TEI and EpiDoc editions mean by their markup."""

import re
from collections import defaultdict
from itertools import groupby

import pytest
from lxml import etree

from lemlat import Document

BODY = "/tei:TEI/tei:text/tei:body"


def edition(body, header="", **options):
    return Document.from_text(
        f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>{header}</teiHeader>'
        f"<text><body>{body}</body></text></TEI>",
        **options,
    )


def latin(document):
    return " ".join(token.word for token in document.tokens() if token.kind == "word")


def patterns(*paths):
    declared = "".join(f'<cRefPattern replacementPattern="#xpath({BODY}{path})"/>' for path in paths)
    return f'<refsDecl n="CTS">{declared}</refsDecl>'


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("<expan><abbr>Imp<am>p</am></abbr><ex>eratores</ex></expan>", "Imperatores"),
        ("<expan><abbr>co</abbr><ex>n</ex><abbr>s</abbr><ex>ul</ex></expan>", "consul"),
        ("<expan>\n <abbr>vix</abbr>\n <ex>it</ex>\n</expan>", "vixit"),
        (
            "<expan><abbr>L.</abbr><ex>ucius</ex></expan> <expan><abbr>C.</abbr><ex>Gaius</ex></expan>",
            "Lucius Gaius",
        ),
        (
            "<expan><abbr>cos.</abbr><ex>consul</ex></expan> <expan><abbr>Ti</abbr><ex>ti</ex></expan>",
            "consul Titi",
        ),
        ("<abbr>p.<expan>populi</expan></abbr> <abbr>Cn.</abbr>", "populi Cn."),
        ("<choice> <abbr>M.</abbr> <expan>M<ex>arco</ex></expan> </choice>", "Marco"),
        ("bon<choice><am>~</am><ex>um</ex></choice>", "bonum"),
        ("<choice><reg>vixit</reg><orig>bixit</orig></choice>", "vixit"),
        ("<choice><seg>rex</seg><seg>lex</seg></choice>", "rex"),
        (
            "<choice><sic>a</sic><corr><choice><abbr>b</abbr><expan>rex</expan></choice></corr></choice>",
            "rex",
        ),
        ("<app><rdg>lex</rdg><lem>rex</lem><note>sic</note></app>", "rex"),
        ("<app><rdgGrp><rdg>rex</rdg><rdg>lex</rdg></rdgGrp><rdg>grex</rdg></app>", "rex"),
        ("<app><rdg>lex</rdg><rdgGrp><rdg>grex</rdg><lem>rex</lem></rdgGrp></app>", "rex"),
        ("rex <app><lem/><rdg>et</rdg></app> venit", "rex venit"),
        ("am<subst><del>e</del><add>a</add></subst>t <del>non</del> <surplus>et et</surplus>", "amat"),
        ("<restore><del>rex</del></restore>", "rex"),
        ('hic<g ref="#hedera"/>situs<g type="interpunct">·</g>est', "hic situs est"),
        ('<w>fe<g ref="#interpunct">·</g>cit</w>', "fecit"),
        ('rex<note n="1">id est</note>venit, ven<pb n="2" break="no"/>it', "rex venit venit"),
        (
            'ven<lb break="no"/><note>a</note>it <supplied reason="lost">r</supplied><unclear>e</unclear>x',
            "venit rex",
        ),
        ("<sp><l>iam-</l></sp><sp><l>tace</l></sp> <l>ulti-</l><l>mos</l>", "iam tace ultimos"),
        ('ve<gap reason="lost"/>it', "ve it"),
        (
            'rex <foreign xml:lang="fr">le roi</foreign> <q xml:lang="en">a <hi xml:lang="la">lex</hi></q>',
            "rex lex",
        ),
    ],
)
def test_the_text_that_the_editor_prints(markup, expected):
    assert latin(edition(f"<ab>{markup}</ab>")) == expected


def test_deletions_can_be_kept():
    body = "<ab>servos <del>tres</del><add>duos</add> fe<surplus>e</surplus>cit</ab>"
    assert latin(edition(body, keep_deleted=True)) == "servos tres duos feecit"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('<div type="edition" subtype="diplomatic">REX</div><div type="edition">rex</div>', "rex"),
        ('<div type="edition" subtype="diplomatic">REX</div>', "REX"),
        ('<div type="edition">rex</div><div type="edition">lex</div>', "rex"),
        ('<div type="edition" xml:lang="grc">ὁ</div><div type="edition" xml:lang="la">rex</div>', "rex"),
        ('<div type="edition">rex</div><div type="commentary">A king</div>', "rex"),
        ('<div type="edition">rex</div><div type="commentary" xml:lang="la">id est</div>', "rex id est"),
        ('<div type="translation" xml:lang="lat">rex</div>', "rex"),
    ],
)
def test_editions_and_commentaries(body, expected):
    assert latin(edition(body)) == expected


def test_beta_code_is_greek():
    document = edition('<p>ait <foreign xml:lang="greek">*)axilleu/s, lo/gos</foreign></p>')
    source = document.read()
    found = [(token.word, token.kind, source[token.start : token.end]) for token in document.tokens()]
    assert found[1] == ("Ἀχιλλεύς", "foreign", "*)axilleu/s")
    assert found[3] == ("λόγος", "foreign", "lo/gos")


def test_speakers_are_kept_on_the_token_and_share_a_verse(remarks_on):
    document = edition(
        '<sp><speaker>Davus:</speaker><l n="7" part="I">Quid <stage>intrat</stage> ais?</l></sp>'
        '<sp who="#Simo"><l part="F">Nihil.</l><l>Abi.</l></sp>'
    )
    found = [(t.word, t.speaker, t.reference, t.printed_line) for t in document.tokens() if t.is_word]
    assert found == [
        ("Quid", "Davus", "7", 1),
        ("ais", "Davus", "7", 1),
        ("Nihil", "Simo", "7", 1),
        ("Abi", "Simo", "8", 2),
    ]
    assert remarks_on(document) == ["the text: left out stage directions (1)"]


def test_an_entity_of_the_files_own():
    prolog = '<!DOCTYPE TEI.2 [<!ENTITY resp "<name>an editor</name>"><!ENTITY que "que">]>'
    source = "<TEI.2><teiHeader>&resp;&other;</teiHeader><text><body><p>virum&que;</p></body></text></TEI.2>"
    assert latin(Document.from_text(prolog + source)) == "virumque"


@pytest.mark.parametrize(
    ("header", "body", "expected"),
    [
        (
            patterns("//tei:l[@n='$1']"),
            '<div n="2" subtype="act"><div n="1"><lb n="25" ed="x"/>'
            '<l n="77">a</l><l n="77b">b</l></div></div>',
            "77 77b",
        ),
        (
            patterns("/tei:div/tei:div/tei:div[@n='$1']//tei:l[@n='$2']"),
            '<div type="edition"><div n="lyrics"><div n="5"><lg n="1"><l n="1">a</l></lg></div></div></div>',
            "5.1",
        ),
        (
            patterns("/tei:div[@n='$1']/tei:div[@n='$2']", "/tei:div[@n='$1']"),
            '<div n="1"><head>a</head><div n="4" subtype="section">'
            '<milestone unit="chapter" n="2"/>b</div></div>',
            "1 1.4",
        ),
        (
            patterns("/tei:div[@n='$1']"),
            '<div n="1" subtype="book"><p><milestone unit="chapter" n="2"/><milestone unit="section" n="1"/>a'
            '<pb n="9"/><milestone unit="page" n="9"/> b <quote><l n="40">c</l></quote></p></div>',
            "1.2.1",
        ),
        (
            patterns("/tei:div[@n='$1']/tei:p/tei:seg[@n='$2']"),
            '<div n="3"><p n="9"><seg n="1">a</seg> <seg n="2">b</seg></p></div>',
            "3.1 3.2",
        ),
        # Paths that fit the text only in part, or not at all.
        (
            patterns("/tei:div[@n='$1']/tei:ab[@n='$2']", "/tei:div[@n='$1']"),
            '<div n="1"><div n="2">a</div></div>',
            "1.2",
        ),
        (patterns("/tei:div1[@n='$1']"), '<div n="1"><l n="2">a</l></div>', "1.2"),
        (
            '<refsDecl><citeStructure match="//body/div" use="@n">'
            '<citeStructure match="p" use="position()" delim=":"/></citeStructure></refsDecl>',
            '<div n="3"><p>a</p><p>b</p></div><div n="4"><p>c</p></div>',
            "3:1 3:2 4:1",
        ),
        (
            '<refsDecl><refState unit="line"/></refsDecl>',
            '<div1 type="act" n="1"><div2 type="scene" n="2"><l n="80">a</l></div2><div2 type="scene" n="3">'
            "<l>b</l></div2></div1>",
            "80 81",
        ),
        (
            "",
            '<div n="1"><milestone unit="tale" n="Daphne."/><div subtype="card" n="452">'
            '<l n="452">a</l></div>'
            '<div n="De Phoebo et Daphne"><l>b</l></div></div>',
            "1.452 1.453",
        ),
        (
            "",
            '<div type="edition"><div type="textpart" n="a"><ab><lb n="1"/>a<lb n="2"/>b</ab></div></div>',
            "a.1 a.2",
        ),
        ("", '<div n="1"><pb n="7"/><p><lb n="5"/>a <lb n="10"/>b</p></div>', "1"),
    ],
)
def test_references(header, body, expected):
    references = (token.reference for token in edition(body, header).tokens())
    assert [reference for reference, _ in groupby(references)] == expected.split()


TEI = {"tei": "http://www.tei-c.org/ns/1.0"}
NOT_THE_TEXT = "//tei:note|//tei:speaker|//tei:stage|//tei:del|//tei:rdg|//tei:choice/tei:abbr|//comment()"


def passages_by_lxml(path):
    """The letters of each passage of the finest cRefPattern, found by running its XPath."""
    tree = etree.parse(path)
    for element in tree.xpath(NOT_THE_TEXT, namespaces=TEI):
        element.tail, tail = None, element.tail
        element.getparent().replace(element, stub := etree.Element("stub"))
        stub.tail = tail
    pointers = tree.xpath("//tei:cRefPattern/@replacementPattern", namespaces=TEI)
    finest = max(pointers, key=lambda pointer: pointer.count("$")).removeprefix("#xpath(").removesuffix(")")
    found = [((), tree)]
    for step in re.split(r"\[@n='\$\d'\]", finest)[:-1]:
        found = [
            ((*levels, element.get("n")), element)
            for levels, outer in found
            for element in outer.xpath(f"{'.' if levels else ''}{step}[@n]", namespaces=TEI)
        ]
    passages = defaultdict(str)
    divided = None
    for levels, element in found:
        text = "".join(element.itertext()).strip()
        if divided and text[:1].islower():
            # A word that is divided between two verses belongs to the first.
            rest, _, text = text.partition(" ")
            passages[divided] += "".join(filter(str.isalpha, rest))
        passages[".".join(levels)] += "".join(filter(str.isalpha, text))
        divided = ".".join(levels) if re.search(r"\w-$", text) else None
    return passages


@pytest.mark.parametrize(
    "work",
    [
        "caesar-gallic-war",
        "catullus",
        "cicero-catilinarians",
        "claudian-de-raptu",
        "ovid-ars",
        "terence-heauton",
    ],
)
def test_each_passage_of_a_real_edition_has_its_words(shared, work):
    path = shared / "texts" / "tei" / f"{work}.xml"
    expected = passages_by_lxml(path)
    found = defaultdict(str)
    for token in Document(path).tokens():
        found[token.reference] += "".join(filter(str.isalpha, token.text))
    assert len(expected) > 100
    assert {reference: found[reference] for reference in expected} == expected
