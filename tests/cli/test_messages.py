"""What goes to standard error: the library's warnings, the progress bar, and names that hold escapes."""

import io
import logging
import re
import sys

import pytest

from lemlat.cli import console

ESCAPE = "\x1b]0;title\x07"


class Screen(io.StringIO):
    def isatty(self):
        return True


def test_a_warning_of_the_library_is_one_line(run_lemlat, monkeypatch):
    def titles():
        logging.getLogger("lemlat").warning("waiting for %s", "two\nlines")
        return {}

    monkeypatch.setattr("lemlat.pipelines.sql_examples.titles", titles)
    for _ in range(2):
        assert run_lemlat("sql", "--example", "list")[2] == "lemlat: waiting for two lines\n"


def test_a_warning_takes_the_line_of_the_bar_which_is_drawn_again_below(monkeypatch):
    screen = Screen()
    warning = "waiting for [b]another[/b] program " + "very " * 30 + "long"
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(console, "_SECONDS_BETWEEN_FRAMES", -1)
    with console.library_warnings(), console.progress() as report:
        report(f"Reading {ESCAPE}", 0.5)
        logging.getLogger("lemlat").warning(warning)
    erase_line = "\r\x1b[2K"
    before, after = screen.getvalue().split(f"{erase_line}lemlat: {warning}\n")
    assert "Reading" in before
    assert "Reading" in after
    assert ESCAPE not in screen.getvalue()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no such names")
@pytest.mark.parametrize(
    "command",
    [
        "analyse {missing}",
        "analyse {text} {text}",
        "analyse {text} -f csv",
        "analyse {text} -o {text}",
        "analyse {text} -o {missing}/out",
        "analyse {text} --db {missing}",
        "analyse {text} --{missing}",
        "coverage {text}",
        "tag {text} {text} -f csv",
        "tag {text} --model {text}",
        "scan {text} {text}",
        "lexicon import {text} --dry-run",
        "db import {text} --db new.sqlite",
        "sql --file {text}",
        "-i {text}",
    ],
)
def test_an_escape_in_a_name_is_shown_but_not_obeyed(lemlat_cli, tmp_path, command):
    text = f"{ESCAPE}.txt"
    (tmp_path / text).write_bytes("poëta cæsar\n".encode("cp1252"))
    done = lemlat_cli(*(word.format(text=text, missing=ESCAPE) for word in command.split()))
    shown = done.stdout + done.stderr
    assert "]0;title" in shown
    assert not re.search("[\x1b\x07]", shown)
