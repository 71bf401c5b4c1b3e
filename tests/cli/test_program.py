"""What holds for every command: finding it, errors, encodings, pipes and signals."""

import io
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from lemlat import __version__
from lemlat.cli import main
from lemlat.cli.main import COMMANDS

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


def test_help_lists_every_command(run_lemlat):
    status, out, _ = run_lemlat("--help")
    assert status == 0
    assert set(COMMANDS) <= {line.split()[0] for line in out.splitlines() if line.strip()}
    assert run_lemlat("--version") == (0, f"lemlat {__version__}\n", "")


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_has_help(run_lemlat, name):
    status, out, _ = run_lemlat(name, "-h")
    assert status == 0
    assert out.startswith(f"Usage: lemlat {name} ")


def test_db_goes_before_or_after_the_command(run_lemlat, tiny):
    for arguments in (["--db", tiny, "lookup"], [f"--db={tiny}", "lookup"], ["lookup", "--db", tiny]):
        assert "stella  noun" in run_lemlat(*arguments, "stellam", db="nowhere.sqlite")[1]
    assert str(tiny) in run_lemlat("db", "--db", tiny, "info", db="nowhere.sqlite")[1]


@pytest.mark.parametrize("before", ["", "analyse", "-i", "db info"])
def test_a_misplaced_url_keeps_its_password(run_lemlat, before):
    status, _, error = run_lemlat(*before.split(), "postgresql://me:s3cret@127.0.0.1/latin?password=s3cret")
    assert status
    assert "me:***@" in error
    assert "s3cret" not in error


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("lokup amat", "did you mean `lemlat lookup`"),
        ("amat", "use `lemlat lookup WORD`"),
        ("lookup", "Missing argument"),
        ("lookup --format pdf amat", "jsonl"),
        ("lookup amat --db nowhere.sqlite", "lemlat db init"),
        ("lookup amat --db in.txt", "not a lemlat database"),
        ("analyse missing.txt", "missing.txt: no such file"),
        ("analyse in.txt in.pdf", "PDF"),
        ("analyse in.txt --encoding klingon", "unknown encoding"),
        ("analyse in.txt -o nowhere/out.txt", "folder does not exist"),
        ("analyse in.txt -o .", "cannot write"),
        ("analyse in.txt -o in.txt", "is also an input"),
        ("analyse in.txt --unk in.txt", "is also an input"),
        ("analyse in.txt -o out --unk out", "two outputs"),
        ("analyse in.txt --jobs 0", "--jobs"),
        ("analyse in.txt --jobs 61", "60"),
        ("tag in.txt --best 1001", "1000"),
        ("corpus search amo --context 201", "200"),
        ("analyse *.xml", "*.xml: no such file"),
        ("-i missing.txt", "missing.txt: no such file"),
        ("-i in.txt -s 4", "-s"),
        ("-i in.txt -c in.txt", "is also an input"),
        ("-i in.txt -c out -x out", "two outputs"),
        ("-i in.txt -c in.txt.unk", "two outputs"),
        ("-i in.txt -c out -x nowhere/out", "folder does not exist"),
        ("-i in.txt -c out --db nowhere.sqlite", "lemlat db init"),
        ("-c out", "add -i FILE"),
    ],
)
def test_an_error_is_one_line_and_changes_nothing(run_lemlat, tmp_path, arguments, cause):
    files = {"in.txt": b"stellam\n" * 20, "in.pdf": b"%PDF-1.7", "out": b"earlier", "in.txt.unk": b"earlier"}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    status, out, error = run_lemlat(*arguments.split())
    assert status in (1, 2)
    assert out == ""
    assert error.startswith("lemlat: ")
    assert error.count("\n") == 1
    assert cause in error
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == files


def test_a_look_up_imports_only_what_it_needs_and_is_utf8_in_any_locale(tiny):
    code = "import atexit, sys; atexit.register(lambda: print(*sys.modules))\n"
    code += "from lemlat.cli.main import run; run()"
    legacy = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": "ascii"}
    command = [sys.executable, "-c", code, "--db", tiny, "lookup", "stēllam"]
    out = subprocess.run(command, env=os.environ | legacy, capture_output=True).stdout.decode()
    assert out.startswith("stēllam\n  stella")
    loaded = set(out.split())
    assert "lemlat.analysis.analyser" in loaded
    assert not loaded & {"sqlalchemy", "alembic", "rich", "numpy", "psycopg", "multiprocessing"}
    assert not loaded & {"lemlat.tagger", "lemlat.web"}


def test_standard_output_keeps_line_ends_on_windows(monkeypatch, builtin, tmp_path):
    source = tmp_path / "in.txt"
    source.write_bytes(b"et\r\nsed\n")
    # Windows opens standard output so.
    windows = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", newline="\r\n")
    monkeypatch.setattr(sys, "stdout", windows)
    monkeypatch.setattr(sys, "stdin", io.StringIO())
    main.prepare_streams()
    assert main.execute(["macronize", str(source), "--db", str(builtin)]) == 0
    assert windows.buffer.getvalue() == b"et\r\nsed\n"


def test_wildcards_that_the_shell_left_are_expanded(run_lemlat, tmp_path):
    (tmp_path / "[old]").mkdir()
    for name in ("b.txt", "a.txt", "c.lat", "[old]/d.txt"):
        (tmp_path / name).write_text("stellam")
    _, out, _ = run_lemlat("coverage", "*.txt", "?.lat", "[old]/*", "-f", "jsonl")
    assert [Path(name).name for name in json.loads(out)["files"]] == ["a.txt", "b.txt", "c.lat", "d.txt"]


@posix
def test_a_file_that_is_named_like_a_pattern_is_only_that_file(run_lemlat, tmp_path):
    for name in ("quid?", "quids"):
        (tmp_path / name).write_text("stellam")
    assert json.loads(run_lemlat("coverage", "quid?", "-f", "jsonl")[1])["files"] == ["quid?"]


def test_a_closed_pipe_ends_quietly(start_lemlat, tiny, tmp_path):
    (tmp_path / "long.txt").write_text("stellam " * 50_000)
    process = start_lemlat(tiny, "analyse", "long.txt")
    assert process.stdout.readline().strip() == b"stellam"
    process.stdout.close()
    assert process.stderr.read() == b""
    assert process.wait() == 141


def start_writing(start_lemlat, tiny, folder, number, disposition):
    """A process that has written a first word to its draft of `out`, and waits for more."""
    process = start_lemlat(
        tiny, "lookup", "-", "-o", "out", preexec_fn=lambda: signal.signal(number, disposition)
    )
    process.stdin.write(b"stellam\n")
    process.stdin.flush()
    while process.poll() is None and not any(path.stat().st_size for path in folder.glob(".*")):
        time.sleep(0.01)
    return process


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_stopped_run_leaves_the_earlier_output_and_no_draft(start_lemlat, tiny, tmp_path, name):
    number = getattr(signal, name)
    (tmp_path / "out").write_text("earlier")
    process = start_writing(start_lemlat, tiny, tmp_path, number, signal.SIG_DFL)
    process.send_signal(number)
    assert process.wait() == 128 + number
    assert process.stderr.read() == b""
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out", "earlier")]


@posix
def test_under_nohup_a_hang_up_does_not_stop_the_run(start_lemlat, tiny, tmp_path):
    process = start_writing(start_lemlat, tiny, tmp_path, signal.SIGHUP, signal.SIG_IGN)
    process.send_signal(signal.SIGHUP)
    process.communicate(b"Romam\n")
    assert process.returncode == 0
    assert "roma  noun" in (tmp_path / "out").read_text()
