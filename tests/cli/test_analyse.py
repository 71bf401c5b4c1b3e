import json
import time
from importlib.resources import files

import pytest
from lxml import etree

TEI = """<?xml version="1.0"?><TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>
<div type="textpart" subtype="book" n="2"><l n="7">stellam</l><l n="8">Romam</l></div></body></text></TEI>"""


def objects(text):
    return [json.loads(line) for line in text.splitlines()]


def test_lookup_gives_a_line_a_word(run_lemlat, builtin):
    words = ["acrimoniaeque", "o'; DROP TABLE lessario; --", "ae<te>r[na]", "acrimoniaeque"]
    status, out, error = run_lemlat("lookup", "--db", builtin, "--format", "jsonl", *words)
    assert (status, error) == (0, "")
    found = objects(out)
    assert [word["form"] for word in found] == words
    first = found[0]["readings"][0]
    assert (first["lemma"], first["enclitic"], first["via"]) == ("acrimonia", "que", "lexicon")
    assert first["segments"] == {"les": "acrimoni", "sf": "ae"}
    assert found[1]["readings"] == []
    assert found[2]["readings"][0]["lemma"] == "aeternus"


def test_lookup_splits_a_quoted_phrase(run_lemlat):
    found = objects(run_lemlat("lookup", "-f", "jsonl", "stellam, Romam.")[1])
    assert [word["form"] for word in found] == ["stellam", "Romam"]


def test_text_and_xml_show_derivations(run_lemlat):
    assert "stellula  noun  from stella + -ul\n" in run_lemlat("lookup", "stellulam")[1]
    root = etree.fromstring(run_lemlat("lookup", "-f", "xml", "stellulam")[1].encode())
    etree.DTD(files("lemlat.schema") / "lemlat.dtd").assertValid(root)
    assert root.xpath("//derivation[@affix='ul']/base/@lemma") == ["stella"]


def test_strict_keeps_to_the_tables(run_lemlat, builtin):
    for options, ways in ([], ["variant"]), (["--strict"], []):
        [found] = objects(
            run_lemlat("lookup", "--db", builtin, "-f", "jsonl", "preteriuissemus", *options)[1]
        )
        assert [reading["via"] for reading in found["readings"][:1]] == ways


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_lookup_reads_a_word_a_line(run_lemlat, encoding):
    typed = " stëllam\r\n\r\nRomam\r\n".encode(encoding)
    _, out, _ = run_lemlat("lookup", "guerram", "-", "-f", "jsonl", stdin=typed)
    found = [(word["form"], word["readings"][0]["lemma"]) for word in objects(out)]
    assert found == [("guerram", "guerra"), ("stëllam", "stella"), ("Romam", "roma")]


def test_lookup_answers_a_line_before_the_next_comes(start_lemlat, tiny):
    process = start_lemlat(tiny, "lookup", "-", "-f", "jsonl")
    # The second word comes in two parts, as from a program that does not buffer its output.
    for sent, word in ((b"stellam\n", "stellam"), (b"Rom|am\n", "Romam"), (b"st\xebllam\n", "stëllam")):
        for part in sent.split(b"|"):
            process.stdin.write(part)
            process.stdin.flush()
            time.sleep(0.05)
        assert json.loads(process.stdout.readline())["form"] == word
    # UTF-16 is read to its end.
    out, _ = process.communicate("guerram\r\n".encode("utf-16"))
    assert json.loads(out)["form"] == "guerram"


def test_analyse_lists_guessed_and_unknown_words_once(run_lemlat, builtin, tmp_path):
    (tmp_path / "in.txt").write_text("Rosae 12 blorbibus, λόγος; rosae blorbibus.", encoding="utf-8")
    status, out, error = run_lemlat("analyse", "in.txt", "--db", builtin)
    assert status == 0
    assert [line for line in out.splitlines() if line[0] != " "] == [
        "Rosae",
        "blorbibus",
        "λόγος",
        "rosae",
        "blorbibus",
    ]
    assert (tmp_path / "in.txt.unk").read_text(encoding="utf-8") == "blorbibus\nλόγος\n"
    assert error == "5 words: 2 known (40.00%), 2 guessed, 1 unknown\n"


def test_each_file_of_a_folder_has_its_unk_file(run_lemlat, tmp_path):
    (tmp_path / "texts").mkdir()
    for name, text in {"a.txt": "stellam xx", "b.txt": "", "c.txt": "xx yy"}.items():
        (tmp_path / "texts" / name).write_text(text)
    for _ in range(2):
        assert run_lemlat("analyze", "texts", "--strict", "-o", "out.jsonl")[0] == 0
        found = objects((tmp_path / "out.jsonl").read_text())
        assert [(word["file"][-5], word["form"]) for word in found] == list(
            zip("aacc", ["stellam", "xx", "xx", "yy"], strict=True)
        )
        assert [path.read_text() for path in sorted(tmp_path.glob("texts/*.unk"))] == ["xx\n", "", "xx\nyy\n"]
    run_lemlat("analyse", "texts", "--strict", "--unk", "all.unk")
    assert (tmp_path / "all.unk").read_text() == "xx\nyy\n"


def test_standard_input_has_an_unk_file_only_beside_an_output(run_lemlat, tmp_path):
    assert run_lemlat("analyse", "-", "--strict", stdin=b"xx")[1] == "xx\n  (unknown)\n"
    run_lemlat("analyse", "-", "--strict", "-o", "first", "--no-unk", stdin=b"xx")
    run_lemlat("analyse", "-", "--strict", "-o", "second", stdin=b"xx")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["first", "second", "second.unk"]


@pytest.mark.parametrize("command", ["analyse", "-i"])
def test_an_unwritable_unk_file_does_not_stop_the_analysis(run_lemlat, tmp_path, command):
    (tmp_path / "in.txt").write_text("stellam")
    (tmp_path / "in.txt.unk").mkdir()
    status, out, error = run_lemlat(command, "in.txt")
    assert status == 0
    assert "stella " in out
    assert "cannot write in.txt.unk" in error


def test_an_unk_file_does_not_replace_an_input(run_lemlat, tmp_path):
    (tmp_path / "in.txt").write_text("xx")
    (tmp_path / "in.txt.unk").write_text("stellam")
    assert "in.txt.unk is in use" in run_lemlat("analyse", "in.txt", "in.txt.unk")[2]
    assert (tmp_path / "in.txt.unk").read_text() == "stellam"


def test_an_unk_file_does_not_replace_standard_input(run_lemlat, tmp_path):
    source = tmp_path / "out.unk"
    source.write_text("stellam xx")
    assert "is also an input" in run_lemlat("analyse", "-", "-o", "out", stdin=source)[2]
    assert source.read_text() == "stellam xx"


def test_a_broken_input_leaves_the_earlier_output(run_lemlat, tmp_path):
    (tmp_path / "good.txt").write_text("stellam " * 100_000)
    (tmp_path / "broken.xml").write_text(TEI[:-20])
    (tmp_path / "out").write_text("earlier")
    status, _, error = run_lemlat("analyse", "good.txt", "broken.xml", "-o", "out")
    assert status == 1
    assert "broken.xml" in error
    assert (tmp_path / "out").read_text() == "earlier"


def test_words_keep_their_place(run_lemlat, tmp_path):
    (tmp_path / "in.xml").write_text(TEI)
    found = objects(run_lemlat("analyse", "in.xml", "-f", "jsonl")[1])
    assert [(word["reference"], TEI[word["start"] : word["end"]]) for word in found] == [
        ("2.7", "stellam"),
        ("2.8", "Romam"),
    ]
    assert "[2.8]\nRomam\n" in run_lemlat("analyse", "in.xml")[1]


def test_each_text_gets_its_own_spelling(run_lemlat, builtin, tmp_path):
    (tmp_path / "classical.txt").write_text("vite rosae puellae")
    (tmp_path / "medieval.txt").write_text("vite ecclesie gratie")

    def may_be_vitae(*options):
        found = objects(run_lemlat("analyse", ".", "--db", builtin, "-f", "jsonl", *options)[1])
        return [
            any(r["classical"] == "vitae" for r in word["readings"])
            for word in found
            if word["form"] == "vite"
        ]

    assert may_be_vitae() == [False, True]
    assert may_be_vitae("--spelling", "medieval") == [True, True]
    assert may_be_vitae("--spelling", "classical") == [False, False]
