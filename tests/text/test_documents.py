import gzip
import io
import sys

import pytest

from lemlat import InputError
from lemlat.text import Document, conllu, documents

TEXT = "“Cælum,” inquit poëta.\nDóminus aër — œconomia.\n"
WORDS = ["Cælum", "inquit", "poëta", "Dóminus", "aër", "œconomia"]
CONLLU = (
    "# sent_id = s1\n# text = Armaque.\n"
    "1-2\tArmaque\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n"
    "1\tArma\tarma\tNOUN\t_\tCase=Acc|Number=Plur\t0\troot\t_\t_\n"
    "2\tque\tque\tCCONJ\t_\t_\t1\tcc\t_\t_\n"
    "2.1\test\tsum\tAUX\t_\t_\t_\t_\t1:cop\t_\n"
    "3\t.\t.\tPUNCT\t_\t_\t1\tpunct\t_\t_\n\n"
)


def document_of(data, **options):
    return Document(io.BytesIO(data), **options)


def words_of(document):
    return [word for block in document.word_blocks() for word in block]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman"]
)
def test_encodings_are_found_and_give_the_bytes_back(encoding, end):
    text = TEXT.replace("\n", end)
    document = document_of(text.encode(encoding))
    assert document.read() == text
    assert list(document.lines()) == TEXT.splitlines()
    assert document.encoding.bom + text.encode(document.encoding.name) == text.encode(encoding)
    assert document.encoding.guessed == (encoding in ("cp1252", "mac-roman"))


@pytest.mark.parametrize("encoding", ["cp1252", "mac-roman"])
@pytest.mark.parametrize(
    "text", ["poëta", "cælum", "Dóminus", "ait “arma” ille", "quòd verò", "Laocoön", "§ 3"]
)
def test_one_character_tells_the_code_pages_apart(text, encoding):
    assert document_of(text.encode(encoding)).read() == text


def test_the_encoding_can_be_overruled():
    assert document_of("mē".encode("iso8859-4"), encoding="iso8859-4").read() == "mē"
    assert document_of(b"\xef\xbb\xbfme", encoding="utf-8").read() == "me"


def test_a_code_page_is_found_however_late_its_first_letter_comes():
    assert words_of(document_of(b"arma " * 40_000 + b"po\xebta"))[-1] == "poëta"


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (b"%PDF-1.7 text", {}, "PDF.*pdftotext"),
        (b"PK\x03\x04....word/document.xml", {}, "damaged, incomplete.*save it again"),
        (b"{\\rtf1 arma}", {}, "RTF"),
        (b"\x89PNG\r\n", {}, "image.*OCR"),
        (bytes(range(256)), {}, "binary"),
        ("poëta poëta\n".encode() + b"\xff", {}, "line 2: byte 0xFF.*--encoding"),
        (b"po\xebta", {"encoding": "utf-8"}, "line 1: byte 0xEB"),
        (b"arma", {"encoding": "rot13"}, "unknown encoding"),
        (gzip.compress(b"arma" * 99)[:-9], {}, "damaged or incomplete gzip"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_gets_a_cause_and_a_cure(data, options, message):
    with pytest.raises(InputError, match=message):
        document_of(data, **options).read()


def test_gzip_with_several_members():
    assert words_of(document_of(gzip.compress(TEXT.encode() * 5000) + gzip.compress(b"finis"))) == [
        *WORDS * 5000,
        "finis",
    ]


def test_gzip_that_was_packed_again_or_padded():
    assert document_of(gzip.compress(gzip.compress(TEXT.encode()))).read() == TEXT
    assert document_of(gzip.compress(TEXT.encode()) + bytes(512)).read() == TEXT


def test_a_line_that_must_be_held_whole_has_a_limit():
    with pytest.raises(InputError, match="a line of over 16 MB"):
        list(document_of(b"a" * (17 << 20), layout="words").tokens())


def test_an_empty_file_has_nothing():
    document = document_of(b"")
    assert not [*document.lines(), *document.tokens(), *document.sentences(), *document.word_blocks()]


def test_standard_input_can_be_read_twice(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(TEXT.encode("utf-16"))))
    [document] = documents(["-"])
    assert words_of(document) == words_of(document) == WORDS
    assert (document.name, document.path, document.done) == ("standard input", None, 1)


def test_offsets_hold_across_chunks(tmp_path):
    (tmp_path / "a.txt").write_bytes(TEXT.replace("\n", "\r\n").encode() * 3000)
    document = Document(tmp_path / "a.txt")
    source, tokens = document.read(), list(document.tokens())
    assert all(source[token.start : token.end] == token.text for token in tokens)
    assert tokens[-1].line == len(list(document.lines())) == 6000


def test_a_folder_gives_its_texts_in_order(tmp_path):
    for name in ("b.txt", "a/c.XML", "d.conllu.gz", "b.txt.unk", "e.pdf", ".git/config", "a/.f.txt"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert [d.path.name for d in documents([tmp_path])] == ["c.XML", "b.txt", "d.conllu.gz"]


def test_missing_input_is_reported_before_any_is_read(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        documents(["-", tmp_path / "absent.txt"])
    with pytest.raises(InputError, match="holds no"):
        documents([tmp_path])


@pytest.mark.parametrize(
    ("layout", "text", "expected"),
    [
        ("words", "ab-\nire\n", [["ab", "-"], ["ire"]]),
        ("tokens", "arma -que . cano\nCn. venit\n", [["arma", "que", ".", "cano"], ["Cn.", "venit"]]),
        ("tokens", "arma\n.\ncano\n\nveni\n", [["arma", ".", "cano"], ["veni"]]),
        ("auto", CONLLU, [["Arma", "que", "."]]),
        ("auto", CONLLU.replace("\n", "\r"), [["Arma", "que", "."]]),
    ],
)
def test_layouts_give_their_own_sentences(layout, text, expected):
    sentences = list(Document.from_text(text, layout=layout).sentences())
    assert [[token.word for token in sentence] for sentence in sentences] == expected
    assert all(text[t.start : t.end] == t.text for sentence in sentences for t in sentence)


def test_conllu_is_written_as_it_was_read():
    [sentence] = Document.from_text(CONLLU.replace("\n", "\r\n")).conllu()
    assert conllu.write(sentence) == CONLLU
    assert [(t.reference, t.line, t.space_after) for t in sentence.tokens()] == [
        ("s1", 4, False),
        ("s1", 5, False),
        ("s1", 7, True),
    ]
    assert conllu.format_features(conllu.parse_features(sentence.words[0].feats)) == "Case=Acc|Number=Plur"


def test_a_cell_cannot_break_the_line_it_is_written_in():
    written = conllu.write(conllu.Sentence(("# a\nb",), (conllu.Row("1", "x\ty", ""),)))
    assert written == "# a b\n1\tx y" + "\t_" * 8 + "\n\n"


@pytest.mark.parametrize("line", ["1 arma arma", "x" + "\t_" * 9, "1\t" + "\t_" * 8])
def test_a_broken_conllu_line_is_named(line):
    with pytest.raises(InputError, match=r"a\.conllu, line 9: "):
        list(Document.from_text(CONLLU + line, name="a.conllu").conllu())
