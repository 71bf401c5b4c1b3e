from itertools import groupby

import pytest

from lemlat import Document, InputError
from lemlat.migrations.versions import r0007_references
from lemlat.text.references.keys import sort_key

NAMES = ["unus", "duo", "tres", "quattuor", "quinque", "sex", "septem", "octo", "novem", "decem", "undecim"]


def cited(text, **options):
    """Each reference with its first token."""
    document = Document.from_text(text, **options)
    tokens = list(document.tokens())
    assert all(text[token.start : token.end] == token.text for token in tokens)
    assert tokens[-1].line == len(text[: tokens[-1].start + 1].splitlines())
    assert [word for block in document.word_blocks() for word in block] == [
        t.word for t in tokens if t.is_word
    ]
    return " ".join(
        f"{reference}={next(run).word}" for reference, run in groupby(tokens, lambda t: t.reference)
    )


def poem(count, numbered="{verse}     {number}", first=1, between="\n", every=5):
    verses = [f"{name} canit," for name in NAMES[:count]]
    return between.join(
        numbered.format(verse=verse, number=number) if number % every == 0 else verse
        for number, verse in enumerate(verses, first)
    )


def counted(count, first=1, level=""):
    return " ".join(f"{level}{number}={name}" for number, name in enumerate(NAMES[:count], first))


@pytest.mark.parametrize("count", [6, 11])
@pytest.mark.parametrize("between", ["\n", "\r\n", "\r", "\n\n"])
@pytest.mark.parametrize(
    "numbered",
    [
        "{verse}     {number}",
        "{verse} {number}",
        "{verse}\t{number} ",
        "{verse}\xa0\xa0\xa0{number}",
        "{verse} [{number}]",
        "{verse}  ({number})",
        "{number}  {verse}",
        "{number}{verse}",
        "[{number}] {verse}",
    ],
)
def test_verses_are_counted_between_the_numbers_in_the_margin(numbered, between, count):
    text = f"Carmen de numeris{between * 2}{poem(count, numbered, between=between)}"
    assert cited(text) == f"=Carmen {counted(count)}"
    assert all(token.kind != "number" for token in Document.from_text(text).tokens())


@pytest.mark.parametrize("every", [1, 3, 10])
def test_numbers_may_come_at_any_interval(every):
    assert cited(poem(11, every=every)) == counted(11)


def test_an_excerpt_is_counted_back_to_its_title_and_on_to_what_follows():
    text = f"Ex libro quarto\n\n{poem(8, first=297)}\n\n\n\nBibliotheca\nIndex"
    assert cited(text) == f"=Ex {counted(8, 297)} =Bibliotheca"


def test_stanzas_do_not_interrupt_the_count():
    assert cited(poem(11).replace("quattuor canit,\n", "quattuor canit,\n\n")) == counted(11)


@pytest.mark.parametrize("heading", ["{}. ad amicum", "CARMEN {}", "{}", "[{}]"])
def test_poems_are_told_apart_by_the_numbers_of_their_headings(heading):
    lengths = {"I": 6, "II": 2, "III": 7, "IV": 5}
    text = "\n\n".join(f"{heading.format(number)}\n\n{poem(length)}" for number, length in lengths.items())
    verses = [pair for pair in cited(text).split() if "." in pair.partition("=")[0]]
    assert verses == " ".join(counted(n, level=f"{i}.") for i, n in enumerate(lengths.values(), 1)).split()


def test_speakers_may_share_a_verse():
    text = (
        poem(11)
        .replace("septem canit,", "septem\ncanit,")
        .replace("quinque canit,     5", "quinque     5\ncanit,")
    )
    assert cited(text) == counted(11)


def test_a_word_goes_on_past_a_number_in_the_margin():
    text = poem(6).replace("canit,     5\nsex", "impe-     5\nrator sex")
    assert "imperator" in [token.word for token in Document.from_text(text).tokens()]
    assert cited(text) == counted(6)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[12] Gallia est. [13] Hi omnes.", "12=Gallia 13=Hi"),
        ("[12] Gallia est.", "12=Gallia"),
        ("Titulus\n\n[ 1 ] Gallia est.\n\n[2a] Hi. [2b] Horum", "=Titulus 1=Gallia 2a=Hi 2b=Horum"),
        ("Gallia est. [2] Hi omnes. [3] Horum", "=Gallia 2=Hi 3=Horum"),
        ("§ 4 Gallia est. §5 Hi omnes.", "4=Gallia 5=Hi"),
        ("(1) Gallia est. (2) Hi omnes.", "1=Gallia 2=Hi"),
        ("1. Gallia est.\n2. Hi omnes\n300 milia\n3. Horum", "1=Gallia 2=Hi 3=Horum"),
        ("3:16 Sic enim\ndilexit\n3:17 non enim 3:18 qui\n4:1 ut", "3:16=Sic 3:17=non 3:18=qui 4:1=ut"),
        ("Gn 1:1 In principio\nGn 1:2 terra", "Gn 1:1=In Gn 1:2=terra"),
        ("1.1 Gallia est.\n[1.2] Hi omnes.\n2.1 Apud", "1.1=Gallia 1.2=Hi 2.1=Apud"),
        ("[1] 1 Gallia est. 2 Hi.\n[2] 1 Apud eos. 2 Id", "1.1=Gallia 1.2=Hi 2.1=Apud 2.2=Id"),
        ("I. 1. Gallia. 2. Hi.\nII.1. Apud. 2. Id", "1.1=Gallia 1.2=Hi 2.1=Apud 2.2=Id"),
        ("CAPUT I\n1 In\n2 Terra\nCAPUT II\n1 Igitur", "1=CAPUT 1.1=In 1.2=Terra 2=CAPUT 2.1=Igitur"),
        # Sections that run on through the chapters need no chapter.
        ("[I] [1] Quo. [2] Tu.\n[II] [3] An. [4] Vos", "1=Quo 2=Tu 3=An 4=Vos"),
        ("XVI. Gallia.\nXVII. Apud.\nL. Cotta.\nXXI. Hi", "16=Gallia 17=Apud 21=Hi"),
        ("[I] Gallia est.\n[II] Apud eos.", "1=Gallia 2=Apud"),
        ("[1] Venit anno [1215] et [2] abiit (Ioh. 3:16).", "1=Venit 2=abiit"),
    ],
)
def test_the_labels_of_sections(text, expected):
    assert cited(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Venit anno 1215\net abiit anno 1220\ncum 300 militibus.",
        "L. Catilina venit.\nC. Caesar abiit.\nM. Tullius dixit.\nD. Brutus tacuit.",
        "Scriptum est (Ioh. 3:16) et alibi (Ioh. 3:17).",
        "Gallia[1] est omnis[2] divisa.",
        "Dominus 1 deus, vox 2 passim, in ipso 3 omnia.\n1 Id est\n2 Noster\n3 Ita",
        "Dominus [1] deus, vox [2] passim.",
        "[XII] milia passuum abest.",
        "Vixit annos 35",
        "Tria sunt:\n1. fides\n2. spes\n3. caritas\n" + "Multa de his dicta sunt.\n" * 400,
        "<et> venit\n<ut> vidit\n",
    ],
)
def test_other_numbers_are_no_references(text):
    tokens = list(Document.from_text(text).tokens())
    assert {token.reference for token in tokens} == {""}
    assert "".join(token.text for token in tokens) == "".join(text.split())


def test_the_tags_of_tesserae():
    text = "<verg. aen. 1.1>\tArma virumque\n\n<verg. aen. 1.2> Italiam\n<et> fato\n<sen. contr. 1.pr.3> Iube"
    assert cited(text, name="a.tess") == "1.1=Arma 1.2=Italiam 1.pr.3=Iube"
    assert cited(text.partition("\n<et>")[0]) == "1.1=Arma 1.2=Italiam"


def test_references_hold_far_beyond_the_start_that_is_surveyed():
    text = "".join(f"[{number}] {'Gallia est omnis divisa. ' * 9}\n" for number in range(1, 900))
    assert cited(text) == " ".join(f"{number}=Gallia" for number in range(1, 900))


def test_references_sort_as_numbers():
    ordered = [
        "1",
        "1.praef.2",
        "1.2",
        "1.2a",
        "1.2b",
        "1.9",
        "1.10",
        "1.10.1",
        "2:1",
        "IV.1",
        "IX",
        "10",
        "100.1",
    ]
    assert sorted(set(ordered), key=sort_key) == ordered
    assert [r0007_references.sort_key(reference) for reference in ordered] == list(map(sort_key, ordered))


TAGGED = "".join(
    f"<auct. op. {reference}> {name}\n"
    for reference, name in zip(
        ["1.pr.1", "1.1", "1.2", "1.9", "1.11", "1.10", "1.12", "2.1", "2.1a", "2.2", "10.1"],
        NAMES,
        strict=True,
    )
)


@pytest.mark.parametrize(
    ("first", "last", "expected"),
    [
        ("1.2", "1.9", "tres quattuor"),
        ("1.9", "1.10", "quattuor quinque sex"),
        ("2", "2", "octo novem decem"),
        ("II", "2:1", "octo novem"),
        ("2.2", "", "decem undecim"),
        ("", "1.1", "unus duo"),
        ("1.pr", "1.pr", "unus"),
        ("1.3", "1.9", "quattuor"),
        ("1.12", "1.999", "septem"),
    ],
)
def test_a_passage(first, last, expected):
    document = Document.from_text(TAGGED, passage=(first, last))
    assert [token.word for token in document.tokens()] == expected.split()
    assert list(document.word_blocks()) == [expected.split()]


def test_the_user_is_told_of_a_reference_that_the_text_lacks(remarks_on):
    document = Document.from_text(TAGGED, passage=("1.9", "1.999"))
    assert remarks_on(document) == ["the text has no 1.999, so the passage is 1.9-1.12"]


@pytest.mark.parametrize("passage", [("11", ""), ("2", "1"), ("3", "4"), ("liber", "")])
def test_a_passage_that_is_not_there(passage):
    with pytest.raises(InputError, match=r"has no passage .*: its references run from 1\.pr\.1 to 10\.1"):
        list(Document.from_text(TAGGED, passage=passage).tokens())


def test_a_text_with_no_references_is_picked_by_its_lines():
    assert [t.word for t in Document.from_text("\n".join(NAMES), passage=("9", "10")).tokens()] == NAMES[8:10]


@pytest.mark.parametrize(("ends", "expected"), [("stop", [6, 3]), ("colon", [2, 2, 2, 3]), ("line", [3, 6])])
def test_where_sentences_end(ends, expected):
    document = Document.from_text("Veni; vidi\n: vici. Abi tu!", sentence_ends=ends)
    assert [len(sentence) for sentence in document.sentences()] == expected


def test_real_texts(shared):
    def references(name):
        return [key for key, _ in groupby(t.reference for t in Document(shared / "texts" / name).tokens())]

    assert references("later/ein.txt") == ["", *map(str, range(1, 34))]
    assert references("later/magnacarta.txt") == ["", *map(str, range(1, 64))]
    assert references("later/newton.scholium.txt") == [""]
    assert {reference.split(".")[0] for reference in references("later/egeria1.txt")[1:]} == set(
        map(str, range(1, 24))
    )
    assert len(references("persius.tess")) == 650
