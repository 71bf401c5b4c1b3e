"""The manual's examples run and show what they say, and its links lead somewhere.

In a console block each `$ lemlat ...` line is run, and the lines under it must appear in its output, in
order; `...` stands for anything. Python blocks are executed and pycon blocks are doctests. Each page has
a folder of its own, with the files of docs/examples and a copy of the built-in database.
"""

import doctest
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest

from lemlat.cli.main import COMMANDS, execute

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(console|python|pycon)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def text_of(page):
    return page.read_text(encoding="utf-8")


def run_process(command, **options):
    done = subprocess.run(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", **options
    )
    return done.returncode, done.stdout


def run_lemlat(arguments, typed=""):
    """The status, and all that a terminal would show, of a command line that runs in this process."""
    screen = io.StringIO()
    stdin = io.TextIOWrapper(io.BufferedReader(io.BytesIO(typed.encode())))
    with (
        mock.patch.dict(os.environ),
        mock.patch.multiple(sys, stdin=stdin, stdout=screen, stderr=screen),
        mock.patch("gc.set_threshold"),
        mock.patch("sys.setswitchinterval"),
    ):
        return execute(arguments), screen.getvalue()


def run_command(command):
    """Only a command that needs a shell gets a process."""
    unquoted = re.sub(r"""'[^']*'|"[^"$`]*\"""", "", command)
    signs = re.findall(r"[|<>&;$*?`#]", unquoted)
    match shlex.split(command):
        case ["lemlat", *arguments] if not signs:
            return run_lemlat(arguments)
        case ["echo", text, "|", "lemlat", *arguments] if signs == ["|"]:
            return run_lemlat(arguments, text + "\n")
    return run_process(command, shell=True)


def check_python(block):
    """A script that starts processes must be a program of its own."""
    if "__main__" in block:
        Path("example.py").write_text(block, encoding="utf-8")
        status, output = run_process([sys.executable, "example.py"])
        assert status == 0, output
    else:
        exec(block, {})


def check_console(block):
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, shown = example.replace("\\\n", "").partition("\n")
        status, output = run_command(command)
        assert status == 0 or shown.startswith("lemlat: "), f"{command}\n{output}"
        rest = " ".join(output.split())
        for line in shown.splitlines():
            for piece in filter(None, (" ".join(piece.split()) for piece in line.split("..."))):
                assert piece in rest, f"`{command}` does not show {piece!r}:\n{output}"
                rest = rest.partition(piece)[2]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(text_of(page))], ids=lambda p: p.name
)
def test_examples(page, builtin, tmp_path, monkeypatch):
    folder = shutil.copytree(ROOT / "docs" / "examples", tmp_path / "work")
    monkeypatch.chdir(folder)
    monkeypatch.setenv("LEMLAT_DB", str(shutil.copyfile(builtin, tmp_path / "lemlat.sqlite")))
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    names = {}
    for kind, block in BLOCK.findall(text_of(page)):
        if kind == "console":
            check_console(block)
        elif kind == "python":
            check_python(block)
        else:
            test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
            assert not runner.run(test, clear_globs=False).failed
            names = test.globs


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", text_of(page))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in text_of(PAGES[0])] == []


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_is_in_the_manual(command):
    assert any(f"lemlat {command}" in text_of(page) for page in PAGES[1:])
