import os
import subprocess
import sys

import pytest

from lemlat import provision


def _noun(les, n_id, src="B"):
    return {"les": les, "n_id": n_id, "codles": "n1", "gen": "f", "src": src}


def _lemma(number, lemma, n_id, gen="f", src="B"):
    return {"id_lemma": number, "lemma": lemma, "n_id": n_id, "gen": gen, "src": src} | {
        "codlem": "N1",
        "codmorf": "NcA",
    }


@pytest.fixture(scope="session")
def tiny(tmp_path_factory):
    """Four nouns in the accusative: stellula comes from stella, and that from a fictional stera."""
    labels = [
        (1, "N", "PoS", "Noun"),
        (2, "c", "Type", "Common"),
        (6, "a", "Case", "Accusative"),
        (7, "f", "Gender", "Feminine"),
    ]
    link = {"category": "N-To-N", "type": "Derivation_Suffix"}
    rows = {
        "eagles": [{"codles": "n1", "codlem": "N1", "c01": "N", "c02": "c", "c03": "A"}],
        "cod_morf": [
            {"field_pos": place, "value": code, "field_descr": name, "value_descr": label}
            for place, code, name, label in labels
        ],
        "tabsf": [{"segment": "am", "comp_cod": "n1", "c06": "a", "c07": "f"}],
        "tabspf": [{"segment": "que", "comp_cod": "e3"}],
        "lemma_ending": [{"codles": "n1", "in_ending": "", "out_ending": "a"}],
        "lessario": [
            *(_noun("stell", "x1"), _noun("stellul", "x2")),
            *(_noun("rom", "x3", "O"), _noun("guerr", "x4", "D")),
        ],
        "lemmario": [
            _lemma(1, "stella", "x1"),
            _lemma(2, "stellula", "x2"),
            _lemma(3, "stera", "F1", "", "F"),
        ],
        "lemmas_wfr": [
            {"wfr_key": "7", "o_id_lemma": 2, "i_id_lemma": 1, "affix": "ul", **link},
            {"wfr_key": "8", "o_id_lemma": 1, "i_id_lemma": 3, "affix": None, **link},
        ],
    }
    return provision.initialise(
        tmp_path_factory.mktemp("tiny") / "tiny.sqlite", rows=rows.items()
    ).database.path


@pytest.fixture
def start_lemlat(tmp_path):
    """Starts `lemlat ARGS` in `tmp_path` with pipes of bytes, unless other streams are given."""
    started = []

    def start(db, *args, env=None, **streams):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        command = [sys.executable, "-c", "from lemlat.cli.main import run; run()", "--db", db, *args]
        started.append(
            subprocess.Popen(command, cwd=tmp_path, env=os.environ | (env or {}), **pipes | streams)
        )
        return started[-1]

    yield start
    for process in started:
        with process:
            process.kill()


@pytest.fixture
def run_lemlat(lemlat_cli, tiny):
    """`lemlat_cli` on the tiny database. Gives the status, the standard output and the standard error."""

    def run(*arguments, stdin=b"", db=tiny):
        done = lemlat_cli(*arguments, db=db, input=stdin)
        return done.returncode, done.stdout, done.stderr

    return run
