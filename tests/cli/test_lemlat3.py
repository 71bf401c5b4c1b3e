"""Lemlat 3's batch mode and prompt, on a lexicon of our own."""

import os
import re
import sys

import pytest
from lxml import etree

BLOCK = """\
Input    wordform : Stellulamque
Analysed wordform : stellulamque

============================ANALYSIS   ==================================
enclitica : que
-------------------------------------------------------------------------

SEGMENTATION:\tstellul -am

---------------------morphological feats   -----------------------------
--af---

Case:\tAccusative
Gender:\tFeminine
\t============================LEMMA =================================
\tstellula                      N1   x2    f
\t-----------------------morphological feats-------------------------
\tNcA

\tPoS:\tNoun
\tType:\tCommon
\t:\t
\t-----------------------derivational info---------------------------
\tIS DERIVED: YES
\t-----------------------rule id: 7---------------------------------
\tLexical Basis:
\t\tstella                        N1   x1    f NcA
\tDerivational Type: Derivation_Suffix
\tDerivational Category: N-To-N
\tAffix: ul
"""


def test_text_goes_to_standard_output(run_lemlat, tmp_path):
    (tmp_path / "in.txt").write_text("xx Stellulamque xx\n")
    status, out, error = run_lemlat("-i", "in.txt")
    assert (status, out) == (0, BLOCK + "\nNo Wordforms: \t3\nNo Unknown: \t2\nNo Analysed: \t1\n")
    assert re.findall(r"\d+", error) == ["3", "2", "1"]
    assert (tmp_path / "in.txt.unk").read_text() == f"{'xx':31}\n" * 2


def test_xml_has_derivations_and_is_true_to_its_encoding(run_lemlat, tmp_path):
    (tmp_path / "in.txt").write_text("stēllam Romam", encoding="utf-8")
    assert re.findall(r"\d+", run_lemlat("-i", "in.txt", "-x", "out.xml")[1]) == [
        "2",
        "0",
        "2",
        "2",
        "0",
        "2",
    ]
    root = etree.parse(tmp_path / "out.xml")
    assert root.xpath("//input_worform/text()") == ["stēllam", "Romam"]
    assert root.xpath("//Lemmas/Lemma/@is_derived") == ["true", "UNDEFINED"]
    assert root.xpath("//Rule[@id='8' and not(@affix)]/Lemma[@type='fictional']/@lemma") == ["stera"]


def test_an_empty_input_gives_empty_files(run_lemlat, tmp_path):
    (tmp_path / "in.txt").touch()
    assert run_lemlat("-i", "in.txt", "-x", "out.xml", "-c", "out.csv")[0] == 0
    assert len(etree.parse(tmp_path / "out.xml").getroot()) == 0
    assert (tmp_path / "out.csv").read_text() == (tmp_path / "in.txt.unk").read_text() == ""


@pytest.mark.parametrize(("source", "ids"), [(0, ["x1"]), (1, ["x3"]), (2, ["x4"]), (3, ["x1", "x3", "x4"])])
def test_sources(run_lemlat, source, ids):
    out = run_lemlat("-i", "-", "-s", source, "-c", "-", stdin=b"stellam Romam guerram")[1]
    assert [line.split(",")[4] for line in out.splitlines()] == ids


def test_the_original_faults_of_reading_are_not_reproduced(run_lemlat):
    line = "stellam " * 40 + "[stëllam]—stel<l>am, 'Romam'."
    out = run_lemlat("-i", "-", "-c", "-", stdin=line.encode())[1].splitlines()
    assert len(out) == 43
    assert out[-3:] == [
        "stëllam,stellam,stella,N1,x1,f,NcA",
        "stellam,stellam,stella,N1,x1,f,NcA",
        "Romam,romam,roma,N1,x3,f,NcA",
    ]


def test_a_batch_closes_with_the_counts_in_words_and_then_in_lemlats_lines(run_lemlat, tmp_path):
    (tmp_path / "in.txt").write_text("stellam xx Romam")
    assert run_lemlat("-i", "in.txt", "-c", "out.csv")[1].splitlines() == [
        "Number of word forms: 3",
        "Number of forms unknown to the program: 1",
        "Number of forms analysed: 2",
        "",
        "No Wordforms: \t3",
        "No Unknown: \t1",
        "No Analysed: \t2",
    ]


def test_xml_on_standard_output_is_not_followed_by_counts(run_lemlat):
    _, out, error = run_lemlat("-i", "-", "-x", "-", stdin=b"stellam")
    assert out.endswith("</LEMLAT>\n")
    assert "Number of word forms: 1" in error


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("stel-\nlam", ["stel", "lam"]),
        ("stel-\r\n  lam", ["stel", "lam"]),
        ("res-publica", ["res", "publica"]),
        ("verum'st egon’", ["verum", "st", "egon"]),
        ("Imp(erator) co(n)s(ul)", ["Imp", "erator", "co", "n", "s", "ul"]),
        ("(12) - '", []),
    ],
)
def test_words_are_cut_as_lemlat_cuts_them(run_lemlat, tmp_path, text, words):
    (tmp_path / "in.txt").write_bytes(text.encode())
    assert run_lemlat("-i", "in.txt", "-c", "out.csv")[0] == 0
    assert (tmp_path / "in.txt.unk").read_text().split() == words


def test_the_prompt_cuts_so_only_in_lemlats_layout(run_lemlat):
    _, out, _ = run_lemlat(stdin=b"stel(lam)\n\\l\nstel(lam)\n")
    assert "stella  noun" in out
    assert "stel: unknown word form\nlam: unknown word form\n" in out


@pytest.mark.parametrize("command", ["end", "\\q", "\\quit", "\\q now"])
def test_the_prompt_quits(run_lemlat, command):
    assert run_lemlat(stdin=f"{command}\nstellam\n".encode()) == (0, "A>", "")


def test_there_are_no_fallbacks(run_lemlat, builtin):
    assert (
        run_lemlat("--db", builtin, "-i", "-", "-c", "-", stdin=b"preteriuissemus blorbibus MDCXIV")[1] == ""
    )


def test_the_prompt_chooses_sources(run_lemlat):
    status, out, error = run_lemlat(stdin=b"\\O\nRomam stellam\n\\x\n\\h\n\\A\n\nstellam\n\\q\nguerram\n")
    assert status == 0
    assert re.findall("[ABOD]>", out) == ["A>", *["O>"] * 4, *["A>"] * 3]
    assert re.findall(r"(?m)^  (\w+)  noun|unknown", out) == ["roma", "", "stella"]
    assert "\\q  quit" in out
    assert "no command \\x" in error


@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-8-sig", "\n"), ("utf-16", "\r\n"), ("cp1252", "\r")]
)
def test_the_prompt_reads_a_file_as_other_commands_do(run_lemlat, encoding, line_end):
    _, out, _ = run_lemlat(stdin=line_end.join(["\\B", "stëllam", "end"]).encode(encoding))
    assert out.startswith("A>B>stëllam\n  stella  noun")


def test_the_prompt_adds_to_lemresult(run_lemlat, tmp_path):
    (tmp_path / "lemresult").write_text("earlier\n")
    out = run_lemlat("-s", "0", stdin=b"\\l\n\\a\nStellulamque\n\\d\nRomam\n")[1]
    assert (tmp_path / "lemresult").read_text() == "earlier\n" + BLOCK
    assert out == "B>B>B>B>B>Romam: unknown word form\nB>\n"


@pytest.mark.skipif(sys.platform != "linux", reason="needs a pseudo-terminal and GNU readline")
def test_the_prompt_recalls_an_earlier_run(start_lemlat, tiny, tmp_path):
    def converse(keys):
        ours, theirs = os.openpty()
        env = {"TERM": "vt100", "XDG_STATE_HOME": str(tmp_path / "state")}
        process = start_lemlat(tiny, env=env, stdin=theirs, stdout=theirs)
        os.close(theirs)
        shown = b""
        for line in (keys, b"\\q\r"):
            start = len(shown)
            while not shown[start:].endswith(b"A>"):
                shown += os.read(ours, 1)
            os.write(ours, line)
        assert process.wait() == 0
        os.close(ours)
        return shown

    pytest.importorskip("readline")
    assert b"stella  noun" in converse(b"tellam\x01s\r")
    assert b"stella  noun" in converse(b"\x1b[A\x1b[A\r")
