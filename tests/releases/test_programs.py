"""A program written against a release keeps working: what each offered is still there."""

import json
import re
import runpy
from pathlib import Path

import pytest

HERE = Path(__file__).parent


@pytest.fixture(params=sorted(HERE.glob("*/surface.json")), ids=lambda file: file.parent.name)
def released(request):
    return json.loads(request.param.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def recorder():
    return runpy.run_path(str(HERE.parents[1] / "tools" / "record_release.py"))


def accepts(now, then):
    """Whether every call that fitted the parameters `then` fits those of `now`."""

    def names(parameters):
        return parameters.replace("?", "").replace("*", "").split()

    def required(parameters):
        return {name for name in parameters.split() if name[-1] not in "?*"}

    by_place = names(then.partition("*")[0])
    return (
        names(now.partition("*")[0])[: len(by_place)] == by_place
        and set(names(then)) <= set(names(now))
        and required(now) <= required(then)
    )


@pytest.mark.parametrize("now", ["b a? * c?", "a * b? c?", "a b? * d?", "a b * c?", "a b? * c? d"])
def test_a_break_would_be_seen(now):
    assert accepts("a? b? c? * d?", "a b? * c?")
    assert not accepts(now, "a b? * c?")


def test_functions_classes_and_arguments(released, recorder):
    now = recorder["python_names"]()
    broken = [
        name for name, then in released["python"].items() if name not in now or not accepts(now[name], then)
    ]
    assert broken == []


def test_commands_and_flags(released, lemlat_cli):
    for command, flags in released["commands"].items():
        shown = lemlat_cli(*command.split(), "--help")
        assert set(flags.split()) <= set(re.findall(r"--?[a-z][\w-]*", shown.stdout)), command


def test_routes(released, recorder, builtin):
    now = dict(recorder["routes"](builtin))
    for route, parameters in released["routes"].items():
        assert set(parameters.split()) <= set(now[route].split()), route
