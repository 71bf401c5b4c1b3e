"""What holds for every command that has -o: the choice of a format, and the safety of its inputs."""

import csv
import json
from pathlib import Path

import pytest

CONLLU = Path(__file__).parents[2] / "docs" / "examples" / "tiny.conllu"
TEXT = "Puella rosam amat.\n"
#: A command line for each command that chooses among formats.
CHOOSING = [
    "lookup rosa",
    "analyse in.txt",
    "analyse in.txt -f vocab",
    "coverage in.txt",
    "tag in.txt",
    "evaluate in.conllu",
    "inflect rosa",
    "define rosa",
    "scan in.txt",
    "family rosa",
    "family --rules",
    "corpus list",
    "corpus export",
    "corpus search rosa",
    "corpus freq",
    "lexicon export",
    "lexicon export mine",
    "sql --tables",
]


@pytest.fixture(autouse=True)
def _inputs(tmp_path):
    (tmp_path / "in.txt").write_text(TEXT)
    (tmp_path / "in.conllu").write_bytes(CONLLU.read_bytes())


@pytest.mark.parametrize(
    "command",
    [
        *(f"{name} -" for name in ("lookup", "analyse", "coverage", "tag", "train", "evaluate", "scan")),
        *("macronize -", "accent -", "sql -", "sql --file -", "-i -", "train in.conllu --secondary -"),
    ],
)
def test_the_file_behind_standard_input_is_not_replaced(lemlat_cli, tmp_path, command):
    source = tmp_path / "in.txt"
    done = lemlat_cli(*command.split(), "-o", "in.txt", input=source)
    assert done.returncode == 1
    assert done.stderr == "lemlat: in.txt is also an input: write the result to another file\n"
    assert source.read_text() == TEXT


@pytest.mark.parametrize(
    ("command", "column"),
    [
        ("lookup rosa", "lemma"),
        ("analyse in.txt", "lemma"),
        ("analyse in.txt -f vocab", "part of speech"),
        ("tag in.txt", "confidence"),
        ("inflect rosa", "macronized"),
        ("family rosa", "affix"),
        ("sql --example list", "finds"),
    ],
)
def test_a_name_in_csv_gives_csv(lemlat_cli, tmp_path, command, column):
    assert lemlat_cli(*command.split(), "-o", "out.CSV").returncode == 0
    with (tmp_path / "out.CSV").open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    assert column in header
    assert {len(row) for row in rows} == {len(header)}


@pytest.mark.parametrize("command", ["corpus list", "corpus search rosa", "corpus freq"])
def test_an_empty_list_in_csv_is_its_header(run_lemlat, tmp_path, command):
    assert run_lemlat(*command.split(), "-o", "out.csv")[0] == 0
    [header] = csv.reader((tmp_path / "out.csv").read_text().splitlines())
    assert len(header) >= 3


@pytest.mark.parametrize(
    ("command", "key"),
    [
        ("analyse in.txt -f vocab", "meaning"),
        ("coverage in.txt", "token_share"),
        ("evaluate in.conllu", "confusions"),
        ("define rosa", "articles"),
        ("scan in.txt", "metre"),
        ("family rosa", "children"),
        ("sql --tables", "columns"),
    ],
)
def test_a_name_in_jsonl_gives_json_lines(lemlat_cli, tmp_path, command, key):
    assert lemlat_cli(*command.split(), "-o", "out.jsonl").returncode == 0
    lines = (tmp_path / "out.jsonl").read_text(encoding="utf-8").splitlines()
    assert {key in json.loads(line) for line in lines} == {True}


@pytest.mark.parametrize("command", [*CHOOSING, "macronize in.txt", "accent in.txt"])
def test_the_name_of_a_format_that_is_not_written_is_refused(run_lemlat, tmp_path, command):
    status, _, error = run_lemlat(*command.split(), "-o", "out.xlsx")
    assert status == 1
    assert error.startswith("lemlat: cannot write out.xlsx: this command writes no .xlsx files; end the name")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.conllu", "in.txt"]


def test_the_refusal_names_the_commands_own_formats(run_lemlat):
    assert run_lemlat("tag", "in.txt", "-o", "out.xml")[2].endswith(" in .conllu, .jsonl or .csv\n")
    assert run_lemlat("scan", "in.txt", "-o", "out.csv")[2].endswith(" in .txt or .jsonl\n")


@pytest.mark.parametrize("name", ["out", "out.txt", "out.tagged", "out.tsv"])
def test_any_other_name_gives_the_default(lemlat_cli, tmp_path, name):
    assert lemlat_cli("tag", "in.txt", "-o", name).returncode == 0
    assert (tmp_path / name).read_text().startswith("# sent_id = 1\n")


def test_the_option_overrules_the_name(run_lemlat, tmp_path):
    assert run_lemlat("sql", "SELECT 1 AS a, 2 AS b", "-f", "csv", "-o", "out.xls")[0] == 0
    assert (tmp_path / "out.xls").read_text() == "a,b\n1,2\n"
