import os
import stat
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stdout
from pathlib import Path

import pytest

from lemlat import OutputError
from lemlat.base.output import writing
from lemlat.pipelines.files import unk_path

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX files")


@pytest.fixture
def earlier(tmp_path):
    path = tmp_path / "out"
    path.write_text("earlier")
    return path


def test_a_failure_leaves_the_earlier_file_and_nothing_else(earlier):
    with pytest.raises(KeyboardInterrupt), writing(earlier) as out:
        out.write("x" * 200_000)
        raise KeyboardInterrupt
    assert earlier.read_text() == "earlier"
    assert list(earlier.parent.iterdir()) == [earlier]


@posix
def test_a_link_and_the_permissions_stay(earlier):
    earlier.chmod(0o640)
    link = earlier.with_name("link")
    link.symlink_to(earlier)
    with writing(link) as out:
        out.write("poëta\n")
    assert link.is_symlink()
    assert earlier.read_bytes() == "poëta\n".encode()
    assert stat.S_IMODE(earlier.stat().st_mode) == 0o640


@posix
@pytest.mark.parametrize("make", [Path.symlink_to, Path.hardlink_to])
def test_an_input_is_refused_under_another_name(earlier, make):
    make(earlier.with_name("alias"), earlier)
    with pytest.raises(OutputError, match="also an input"), writing(earlier.with_name("alias"), [earlier]):
        pass


def test_standard_output_is_not_appended_to_an_input(earlier):
    with (
        earlier.open("a") as redirected,
        redirect_stdout(redirected),
        pytest.raises(OutputError, match="standard output is also an input"),
        writing(None, [earlier]),
    ):
        pass


def test_a_terminal_gets_no_escapes(capsys, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    with writing(None) as out:
        out.writelines(["a\x1b[2J\tb\r\n", "\x9bc\n"])
    assert capsys.readouterr().out == "a\ufffd[2J\tb\r\n\ufffdc\n"


def test_a_database_is_refused(earlier):
    earlier.write_bytes(b"SQLite format 3\0 and its pages")
    with pytest.raises(OutputError, match="is a database"), writing(earlier):
        pass


@posix
def test_a_named_pipe_is_written_directly(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with ThreadPoolExecutor() as pool:
        received = pool.submit(pipe.read_text)
        with writing(pipe) as out:
            out.write("rosa")
        assert received.result() == "rosa"
    assert pipe.is_fifo()
    assert unk_path(pipe) is unk_path("/dev/stdin") is unk_path("-") is None


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_names_the_output():
    with pytest.raises(OutputError, match="cannot write /dev/full: no space"), writing("/dev/full") as out:
        out.write("rosa")
