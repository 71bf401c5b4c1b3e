import json
from pathlib import Path

from lemlat import provision
from lemlat.db import state

DUMP = Path(__file__).parents[1] / "dump" / "small_dump.sql"


def test_import_then_info_then_upgrade(lemlat_cli, new_database):
    target = new_database()
    done = lemlat_cli("db", "import", "-", "--db", target, input=DUMP.read_text(encoding="utf-8"))
    assert (done.returncode, done.stdout) == (0, "")
    assert "Note: passed over the view nouns" in done.stderr
    assert done.stderr.endswith("(5 entries)\n")

    again = lemlat_cli("db", "import", DUMP, "--db", target)
    assert again.returncode == 1
    assert len(again.stderr.splitlines()) == 1
    assert "--replace" in again.stderr

    shown = lemlat_cli("db", "info", "--db", target).stdout
    assert f"Revision  {state.head()} (up to date)" in shown
    assert "Lemlat 3 dump: standard input, SHA-256 " in shown
    assert "Upgraded" in lemlat_cli("db", "upgrade", "--force", "--db", target).stderr
    about = json.loads(lemlat_cli("db", "info", "--format", "jsonl", "--db", target).stdout)
    assert (about["origin"], about["entries"]) == ("imported", {"B": 4, "O": 1})


def test_init_leaves_a_filled_database_alone(lemlat_cli, tmp_path, tiny):
    provision.initialise(path := tmp_path / "latin.sqlite", rows=tiny())
    before = path.read_bytes()
    done = lemlat_cli("db", "init", "--db", path)
    assert (done.returncode, done.stderr[:13]) == (0, "Nothing to do")
    assert path.read_bytes() == before
