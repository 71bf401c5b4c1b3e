import json
import subprocess
from importlib.resources import files

import pytest
from lxml import etree

TEI = """<?xml version="1.0"?><TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>
<div type="textpart" subtype="book" n="2"><l n="7">stellam</l><l n="8">Romam</l></div></body></text></TEI>"""


def objects(text):
    return [json.loads(line) for line in text.splitlines()]


def test_lookup_gives_a_line_a_word(in_process, builtin):
    words = ["acrimoniaeque", "o'; DROP TABLE lessario; --", "ae<te>r[na]", "acrimoniaeque"]
    status, out, error = in_process("lookup", "--db", builtin, "--format", "jsonl", *words)
    assert (status, error) == (0, "")
    found = objects(out)
    assert [one["form"] for one in found] == words
    first = found[0]["readings"][0]
    assert (first["lemma"], first["enclitic"], first["via"]) == ("acrimonia", "que", "lexicon")
    assert first["segments"] == {"les": "acrimoni", "sf": "ae"}
    assert found[1]["readings"] == []
    assert found[2]["readings"][0]["lemma"] == "aeternus"


def test_lookup_splits_a_quoted_phrase(in_process):
    found = objects(in_process("lookup", "-f", "jsonl", "stellam, Romam.")[1])
    assert [one["form"] for one in found] == ["stellam", "Romam"]


def test_text_and_xml_show_derivations(in_process):
    assert "stellula  noun  from stella + -ul\n" in in_process("lookup", "stellulam")[1]
    root = etree.fromstring(in_process("lookup", "-f", "xml", "stellulam")[1].encode())
    etree.DTD(files("lemlat.schema") / "lemlat.dtd").assertValid(root)
    assert root.xpath("//derivation[@affix='ul']/base/@lemma") == ["stella"]


def test_strict_keeps_to_the_tables(in_process, builtin):
    for options, ways in ([], ["variant"]), (["--strict"], []):
        [found] = objects(
            in_process("lookup", "--db", builtin, "-f", "jsonl", "preteriuissemus", *options)[1]
        )
        assert [reading["via"] for reading in found["readings"][:1]] == ways


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_lookup_reads_a_word_a_line(lemlat_cli, start_lemlat, tiny, encoding):
    process = start_lemlat(tiny, "lookup", "guerram", "-", "-f", "jsonl")
    out, _ = process.communicate(" stëllam\r\n\r\nRomam\r\n".encode(encoding))
    found = [(one["form"], one["readings"][0]["lemma"]) for one in objects(out.decode())]
    assert found == [("guerram", "guerra"), ("stëllam", "stella"), ("Romam", "roma")]


def test_lookup_answers_a_line_before_the_next_comes(start_lemlat, tiny):
    process = start_lemlat(tiny, "lookup", "-", "-f", "jsonl")
    for word in ("stellam", "Romam"):
        process.stdin.write(f"{word}\n".encode())
        process.stdin.flush()
        assert json.loads(process.stdout.readline())["form"] == word


def test_analyse_lists_guessed_and_unknown_words_once(in_process, builtin, tmp_path):
    (tmp_path / "in.txt").write_text("Rosae 12 blorbibus, λόγος; rosae blorbibus.", encoding="utf-8")
    status, out, error = in_process("analyse", "in.txt", "--db", builtin)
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


def test_each_file_of_a_folder_has_its_unk_file(in_process, tmp_path):
    (tmp_path / "texts").mkdir()
    for name, text in {"a.txt": "stellam xx", "b.txt": "", "c.txt": "xx yy"}.items():
        (tmp_path / "texts" / name).write_text(text)
    for _ in range(2):
        assert in_process("analyze", "texts", "--strict", "-o", "out.jsonl")[0] == 0
        found = objects((tmp_path / "out.jsonl").read_text())
        assert [(one["file"][-5], one["form"]) for one in found] == list(
            zip("aacc", ["stellam", "xx", "xx", "yy"], strict=True)
        )
        assert [path.read_text() for path in sorted(tmp_path.glob("texts/*.unk"))] == ["xx\n", "", "xx\nyy\n"]
    in_process("analyse", "texts", "--strict", "--unk", "all.unk")
    assert (tmp_path / "all.unk").read_text() == "xx\nyy\n"


def test_standard_input_has_an_unk_file_only_beside_an_output(in_process, tmp_path):
    assert in_process("analyse", "-", "--strict", stdin=b"xx")[1] == "xx\n  (unknown)\n"
    in_process("analyse", "-", "--strict", "-o", "first", "--no-unk", stdin=b"xx")
    in_process("analyse", "-", "--strict", "-o", "second", stdin=b"xx")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["first", "second", "second.unk"]


@pytest.mark.parametrize("command", ["analyse", "-i"])
def test_an_unwritable_unk_file_does_not_stop_the_analysis(in_process, tmp_path, command):
    (tmp_path / "in.txt").write_text("stellam")
    (tmp_path / "in.txt.unk").mkdir()
    status, out, error = in_process(command, "in.txt")
    assert status == 0
    assert "stella " in out
    assert "cannot write in.txt.unk" in error


def test_an_unk_file_does_not_replace_an_input(in_process, tmp_path):
    (tmp_path / "in.txt").write_text("xx")
    (tmp_path / "in.txt.unk").write_text("stellam")
    assert "in.txt.unk is in use" in in_process("analyse", "in.txt", "in.txt.unk")[2]
    assert (tmp_path / "in.txt.unk").read_text() == "stellam"


def test_output_is_not_appended_to_the_input(start_lemlat, tiny, tmp_path):
    (tmp_path / "in.txt").write_text("stellam")
    with (tmp_path / "in.txt").open("ab") as out:
        process = start_lemlat(tiny, "analyse", "in.txt", stdin=subprocess.DEVNULL, stdout=out)
        assert b"is also an input" in process.communicate()[1]
    assert (tmp_path / "in.txt").read_text() == "stellam"


def test_a_broken_input_leaves_the_earlier_output(in_process, tmp_path):
    (tmp_path / "good.txt").write_text("stellam " * 100_000)
    (tmp_path / "broken.xml").write_text(TEI[:-20])
    (tmp_path / "out").write_text("earlier")
    status, _, error = in_process("analyse", "good.txt", "broken.xml", "-o", "out")
    assert status == 1
    assert "broken.xml" in error
    assert (tmp_path / "out").read_text() == "earlier"


def test_words_keep_their_place(in_process, tmp_path):
    (tmp_path / "in.xml").write_text(TEI)
    found = objects(in_process("analyse", "in.xml", "-f", "jsonl")[1])
    assert [(one["reference"], TEI[one["start"] : one["end"]]) for one in found] == [
        ("2.7", "stellam"),
        ("2.8", "Romam"),
    ]
    assert "[2.8]\nRomam\n" in in_process("analyse", "in.xml")[1]


def test_each_text_gets_its_own_spelling(in_process, builtin, tmp_path):
    (tmp_path / "classical.txt").write_text("vite rosae puellae")
    (tmp_path / "medieval.txt").write_text("vite ecclesie gratie")

    def may_be_vitae(*options):
        found = objects(in_process("analyse", ".", "--db", builtin, "-f", "jsonl", *options)[1])
        return [
            any(r["classical"] == "vitae" for r in one["readings"]) for one in found if one["form"] == "vite"
        ]

    assert may_be_vitae() == [False, True]
    assert may_be_vitae("--spelling", "medieval") == [True, True]
    assert may_be_vitae("--spelling", "classical") == [False, False]
