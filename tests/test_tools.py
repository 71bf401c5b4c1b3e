"""The scripts in tools/ reach into lemlat's modules, and must follow when those change."""

import runpy
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

TOOLS = Path(__file__).parent.parent / "tools"
SCRIPTS = [path for path in sorted(TOOLS.glob("*.py")) if "__main__" in path.read_text(encoding="utf-8")]
#: The modules that a script needs, and that not every installation has.
NEEDS = {"bench.py": "psutil", "benchmark_import.py": "resource"}


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.name)
def test_a_script_loads_and_gives_its_help(script, monkeypatch, capsys):
    needed = NEEDS.get(script.name)
    if needed and not find_spec(needed):
        pytest.skip(f"needs {needed}")
    monkeypatch.syspath_prepend(TOOLS)
    monkeypatch.setattr(sys, "argv", [script.name, "--help"])
    with pytest.raises(SystemExit) as stop:
        runpy.run_path(str(script), run_name="__main__")
    assert stop.value.code == 0
    assert capsys.readouterr().out.startswith(f"usage: {script.name}")
