import json

import pytest

from lemlat import Document
from lemlat.coverage import coverage

TEXT = "Cn. arma, Arma XIV 12 pudiciciam blorgaverunt blorgaverunt λόγος " + "a" * 100


def test_each_word_is_counted_by_the_way_it_was_found(analyser):
    result = coverage(analyser, [Document.from_text(TEXT)])
    once = dict.fromkeys(["variant", "numeral", "abbreviation", "unknown", "foreign"], 1)
    assert result.tokens == once | {"lexicon": 2, "guess": 2}
    assert result.types == once | {"lexicon": 1, "guess": 1}
    assert (result.token_share, result.type_share) == (5 / 8, 4 / 6)
    assert result.unknown == (("blorgaverunt", 2), ("a" * 64 + "…", 1))


def test_an_empty_text(analyser):
    result = coverage(analyser, [Document.from_text("")])
    assert (result.token_share, result.unknown) == (0, ())


def test_the_command(lemlat_cli, tmp_path):
    report = lemlat_cli("coverage", "-", input=TEXT).stdout
    assert "62.50%" in report and "2  blorgaverunt" in report
    (tmp_path / "a.txt").write_text("arma", encoding="utf-16")
    lines = lemlat_cli("coverage", "a.txt", "-", "--each", "--strict", "-f", "jsonl", input="XIV").stdout
    assert [json.loads(line)["token_share"] for line in lines.splitlines()] == [1, 0]


@pytest.mark.parametrize(("name", "message"), [("absent.txt", "no such file"), ("a.pdf", "pdftotext")])
def test_the_command_reports_bad_input_in_one_line(lemlat_cli, tmp_path, name, message):
    (tmp_path / "a.pdf").write_bytes(b"%PDF-1.4")
    result = lemlat_cli("coverage", name)
    assert result.returncode and message in result.stderr and len(result.stderr.splitlines()) == 1
