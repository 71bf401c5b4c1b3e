"""Nothing is passed over in silence."""

import io

import pytest

from lemlat import Document, InputError
from lemlat.text import documents

ENGLISH = "The war began in the spring, and it was over by the end of that year."
ITALIAN = (
    "Nel mezzo del cammin di nostra vita mi ritrovai per una selva oscura che la diritta via era smarrita"
)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Gallia est omnis divisa in partes tres.", None),
        ("rosa\namo\nbonus\n" * 200, None),
        ("Arma virumque cano.\n" * 20 + "The Latin Library\nThe Classics Page", None),
        ("", "the text has no words"),
        ("1, 2, 3", "the text has no words"),
        (ENGLISH, "the text is mostly not Latin"),
        (ITALIAN, "the text is mostly not Latin"),
        ("ἐν ἀρχῇ ἦν ὁ λόγος, id est verbum", "the text is mostly not Latin"),
        ("rex\0 venit\0\0", "the text has stray NUL bytes, which were read as spaces"),
        (
            '<TEI><body><div type="translation" xml:lang="en">A king</div></body></TEI>',
            "the text has no words; left out translation (1)",
        ),
        ('<TEI><body><p xml:lang="fr">Roi sans terre</p></body></TEI>', "the text is mostly not Latin"),
        ("<TEI><body>rex<note>a</note><note>b</note><note/></body></TEI>", "the text: left out notes (2)"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_one_line_says_what_is_amiss(text, expected, remarks_on):
    assert remarks_on(Document.from_text(text)) == ([expected] if expected else [])


def test_a_few_nuls_do_not_make_a_file_binary():
    text = "Sisenna\0 Statilio consulibus mota Orientis regna.\n" * 50 + "\0" * 300 + "Finis"
    assert Document(io.BytesIO(text.encode())).read() == text
    with pytest.raises(InputError, match="binary"):
        Document(io.BytesIO(b"a\0\0\0b\0\0c\0" * 50)).read()


def test_a_folder_says_which_files_are_skipped(tmp_path, caplog):
    names = ["a.html", "b.md", "c.docx", "README.md", "d.pdf", "e.jpg", "f.tsv", "a.html.unk", "~$c.docx"]
    for name in names:
        (tmp_path / name).touch()
    (tmp_path / "g.tsv").write_text("form\tlemma\tPOS\tmorph\n")
    assert [document.path.name for document in documents([tmp_path])] == ["a.html", "b.md", "c.docx", "g.tsv"]
    assert caplog.messages == [
        f"{tmp_path}: skipped README.md, d.pdf, e.jpg and 1 more; name a file to read it"
    ]


@pytest.mark.parametrize("text", ["Arma virumque cano.", "amo", "Gallia est omnis divisa, " * 50])
def test_a_text_in_place_of_a_file_gets_a_hint(text):
    with pytest.raises(
        InputError, match="no such file; if that is the text itself, give it on standard input"
    ):
        documents([text])


def test_a_missing_file_gets_none():
    with pytest.raises(InputError, match="no such file; check the path"):
        documents(["bellum gallicum.txt"])
