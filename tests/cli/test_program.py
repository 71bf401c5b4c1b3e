"""What holds for every command: finding it, errors, encodings, pipes and signals."""

import signal
import subprocess
import sys
import time

import pytest

from lemlat import __version__
from lemlat.cli.main import COMMANDS

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


def test_help_lists_every_command(in_process):
    status, out, _ = in_process("--help")
    assert status == 0
    assert set(COMMANDS) <= {line.split()[0] for line in out.splitlines() if line.strip()}
    assert in_process("--version") == (0, f"lemlat {__version__}\n", "")


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_has_help(in_process, name):
    status, out, _ = in_process(name, "-h")
    assert status == 0
    assert out.startswith(f"Usage: lemlat {name} ")


def test_db_goes_before_or_after_the_command(in_process, monkeypatch, tiny):
    for arguments in (["--db", tiny, "lookup"], [f"--db={tiny}", "lookup"], ["lookup", "--db", tiny]):
        monkeypatch.setenv("LEMLAT_DB", "nowhere.sqlite")
        assert "stella  noun" in in_process(*arguments, "stellam")[1]
    monkeypatch.setenv("LEMLAT_DB", "nowhere.sqlite")
    assert str(tiny) in in_process("db", "--db", tiny, "info")[1]


@pytest.mark.parametrize("before", ["", "analyse", "-i", "db info"])
def test_a_misplaced_url_keeps_its_password(in_process, before):
    status, _, error = in_process(*before.split(), "postgresql://me:s3cret@127.0.0.1/latin?password=s3cret")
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
def test_an_error_is_one_line_and_changes_nothing(in_process, tmp_path, arguments, cause):
    files = {"in.txt": b"stellam\n" * 20, "in.pdf": b"%PDF-1.7", "out": b"earlier", "in.txt.unk": b"earlier"}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    status, out, error = in_process(*arguments.split())
    assert status in (1, 2)
    assert out == ""
    assert error.startswith("lemlat: ")
    assert error.count("\n") == 1
    assert cause in error
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == files


def test_a_look_up_imports_only_what_it_needs(tiny):
    code = "import atexit, sys; atexit.register(lambda: print(*sys.modules))\n"
    code += "from lemlat.cli.main import run; run()"
    done = subprocess.run(
        [sys.executable, "-c", code, "--db", tiny, "lookup", "stellam"], capture_output=True
    )
    loaded = set(done.stdout.decode().split())
    assert "lemlat.analysis.analyser" in loaded
    heavy = {
        "sqlalchemy",
        "alembic",
        "rich",
        "numpy",
        "psycopg",
        "multiprocessing",
        "lemlat.tagger",
        "lemlat.web",
    }
    assert not loaded & heavy


def test_output_is_utf8_in_any_locale(start_lemlat, tiny):
    legacy = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": "ascii"}
    assert (
        start_lemlat(tiny, "lookup", "stēllam", env=legacy)
        .communicate()[0]
        .startswith("stēllam\n  stella".encode())
    )


def test_a_closed_pipe_ends_quietly(start_lemlat, tiny, tmp_path):
    (tmp_path / "long.txt").write_text("stellam " * 50_000)
    process = start_lemlat(tiny, "analyse", "long.txt")
    assert process.stdout.readline().strip() == b"stellam"
    process.stdout.close()
    assert process.stderr.read() == b""
    assert process.wait() == 141


@posix
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_stopped_run_leaves_the_earlier_output(start_lemlat, tiny, tmp_path, stop):
    (tmp_path / "out").write_text("earlier")
    process = start_lemlat(
        tiny, "lookup", "-", "-o", "out", preexec_fn=lambda: signal.signal(stop, signal.SIG_DFL)
    )
    process.stdin.write(b"stellam\n")
    process.stdin.flush()
    while process.poll() is None and not any(path.stat().st_size for path in tmp_path.glob(".*")):
        time.sleep(0.01)
    process.send_signal(stop)
    assert process.wait() == 128 + stop
    assert process.stderr.read() == b""
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out", "earlier")]
