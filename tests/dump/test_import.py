import bz2
import gzip
import io
import lzma
import re
import tarfile
import threading
from contextlib import closing
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

from lemlat import Analyser, provision
from lemlat.db import state
from lemlat.db.database import Database
from lemlat.errors import DatabaseError, InputError
from lemlat.sources.dump.reader import Dump

SMALL = Path(__file__).with_name("small_dump.sql")
TEXT = SMALL.read_text(encoding="utf-8")
BYTES = TEXT.encode()


def query(target, *statements):
    with closing(Database(target).connect()) as connection:
        for statement in statements:
            cursor = connection.execute(statement)
        return cursor.fetchall()


def read(place):
    """A dump's rows by table, less their time stamps."""
    tables = {}
    with closing(Dump(str(place), lambda *_: None)) as dump:
        for name, rows in dump.tables(lambda *_: None):
            tables.setdefault(name, []).extend(row | {"ts": None} for row in rows)
    return tables


def tar(**files):
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w:gz") as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(name.replace("_", "."))
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()


def line_of(text):
    return TEXT[: TEXT.index(text)].count("\n") + 1


@pytest.fixture
def saved(tmp_path):
    def save(data):
        (path := tmp_path / "dump").write_bytes(data.encode() if isinstance(data, str) else data)
        return path

    return save


def test_rows_are_normalised_and_analysed(new_database):
    provision.import_dump(SMALL, target := new_database())
    assert query(target, "SELECT les, codles, gen, clem, notes, module FROM lessario WHERE pr_key = 11") == [
        ("stell", "n1", "f", "v", 'it\'s; (a), "note" -- è', "base")
    ]
    assert query(target, "SELECT codles, codlem FROM eagles ORDER BY rank") == [
        ("n2", "Two"),
        ("n1", "One"),
        ("fe", "*"),
        ("n99", None),
    ]
    assert query(target, "SELECT n_id, head_id FROM lessario WHERE head_id IS NOT NULL") == [
        ("X0001", "x0001")
    ]
    assert query(target, "SELECT segment FROM tabsi") == [("",)]
    analyser = Analyser(target)
    for word, lemma in {"stellamque": "stella", "stellan": "stella", "caper": "caper"}.items():
        assert {reading.lemma for reading in analyser.analyse(word)} == {lemma}


def test_odd_rows_and_unknown_objects_are_reported(tmp_path):
    outcome = provision.import_dump(SMALL, tmp_path / "db")
    assert [re.sub(r" ?\(pr_key \d+, line \d+\)", "", note) for note in outcome.notes] == [
        "passed over the column lessario.editor",
        "passed over the table scratchPad",
        "passed over the procedure tidy",
        "passed over the view nouns",
        f"passed over the statement DELETE on line {line_of('DELETE FROM `')}",
        "tabsf, 1 row: segment is missing (left out):",
        "lessario, 1 row: codles is not in eagles (class added, with no lemma class): 'n99'",
        "lessario, 1 row: les is missing (left out):",
        "forme_ecc, 1 row: add_lem is not in lessario (link dropped): 404",
        "forme_ecc, 1 row: c06 is not in cod_morf (kept): 'z'",
        "forme_ecc, 1 row: repeats an earlier row (left out): 13",
        "forme_ecc, 1 row: les_id is not in lessario (left out): 405",
        "tab_le, 1 row: les_id is not in lessario (left out): 407",
        "lemmas_wfr, 1 row: i_id_lemma is not in lemmario (left out): 406",
    ]
    assert (
        f"tab_le: les_id is not in lessario (left out): 407 (pr_key 2, line {line_of('407')})"
        in outcome.findings
    )


@pytest.mark.parametrize(
    "old, new",
    [
        ("`n_id` char(5),", "`n_id` char(5) COLLATE latin1_bin,"),
        ("=latin1", "=latin1 COLLATE=latin1_bin"),
    ],
)
def test_ids_differ_by_case_where_the_dump_says_so(saved, old, new):
    assert old in TEXT
    assert {row["head_id"] for row in read(saved(TEXT.replace(old, new)))["lessario"]} == {None}


PACKINGS = {
    "gzip": gzip.compress(BYTES),
    "bzip2": bz2.compress(BYTES),
    "xz": lzma.compress(BYTES),
    "tar.gz": tar(README=b"Read me", a_sql=BYTES),
    "tar.gz compressed again": gzip.compress(tar(a_sql=BYTES)),
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "UTF-16": TEXT.encode("utf-16"),
    "latin1": TEXT.encode("cp1252"),
    "Windows line ends": BYTES.replace(b"\n", b"\r\n"),
    "a row a statement": BYTES.replace(b"),\n('aff'", b");\ninsert ignore db.tabsai values (_latin1'aff'"),
    "named columns": BYTES.replace(b"`tabsi` VALUES", b"`tabsi` (comp_cod, `Segment`) VALUES"),
}


@pytest.mark.parametrize("packing", PACKINGS)
def test_every_packing_gives_the_same_rows(saved, packing):
    assert PACKINGS[packing] != BYTES
    assert read(saved(PACKINGS[packing])) == read(SMALL)


BROKEN = {
    "cut in a row": (
        TEXT[: TEXT.index("stellul','n1")],
        f"table lessario, line {line_of('(12,')}: the dump is cut",
    ),
    "cut after a table": (TEXT[: TEXT.index("DELIMITER")], r"table tabspf, line \d+: the dump is cut short"),
    "cut archive": (gzip.compress(BYTES)[:-300], r"table \w+, line \d+: the dump is cut short or damaged"),
    "bad checksum": (tar(a_sql=BYTES)[:-8] + bytes(8), "cut short or damaged"),
    "too few values": (
        TEXT.replace("'caper','k',", "'caper',"),
        r"table tab_le, line \d+: a row has 2 values for 3",
    ),
    "not a number": (
        TEXT.replace("(14,", "('xiv',"),
        f"table lessario, line {line_of('(14,')}: pr_key 'xiv' is not",
    ),
    "huge key": (TEXT.replace("(14,", "(99999999999,"), "pr_key '99999999999' is not below"),
    "key twice": (TEXT.replace("(14,", "(12,"), f"line {line_of('(14,')}: two rows have the pr_key 12"),
    "NUL": (TEXT.replace("'capr'", r"'ca\0pr'"), "holds a NUL"),
    "expression": (TEXT.replace("'capr'", "load_file('x')"), "table lessario, .* found 'load_file'"),
    "no column": (TEXT.replace("`les` char", "`stem` char"), "table lessario, .* no column les"),
    "no table": (TEXT.replace("`tabsm`", "`other`"), "has no table tabsm"),
    "no rows": (re.sub(r"INSERT INTO `tabsf`[^;]*;", "", TEXT), "no rows in table tabsf"),
    "two databases": (TEXT + TEXT, "table cod_le, .* a second time"),
    "another program's": (
        "CREATE TABLE posts (id int); INSERT INTO posts VALUES (1);",
        "none of Lemlat's tables",
    ),
    "empty": ("", "none of Lemlat's tables"),
    "a web page": ("<!DOCTYPE html>\n<p>", "line 1: this is not a MySQL or MariaDB dump"),
    "binary": (bytes(range(256)), "not a MySQL or MariaDB dump"),
    "zip": (b"PK\3\4", "unpack it"),
}


@pytest.mark.parametrize("flaw", BROKEN)
def test_a_broken_dump_gets_one_line_and_makes_nothing(saved, tmp_path, flaw):
    data, message = BROKEN[flaw]
    with pytest.raises(InputError, match=message) as caught:
        provision.import_dump(saved(data), tmp_path / "db")
    assert "\n" not in str(caught.value)
    assert [path.name for path in tmp_path.iterdir()] == ["dump"]


def test_no_beginning_of_a_dump_passes_for_the_whole(saved):
    for end in range(0, len(BYTES) - 2, 37):
        with pytest.raises(InputError):
            read(saved(BYTES[:end]))


def test_replacing_keeps_own_rows_and_is_all_or_nothing(new_database, saved):
    provision.import_dump(SMALL, target := new_database())
    stems = "SELECT les, lemma FROM lessario l JOIN tab_le t ON les_id = l.pr_key ORDER BY 1"
    before = query(
        target,
        "INSERT INTO lessario (n_id, gen, les, codles) VALUES ('u1', 'f', 'pizz', 'n1')",
        "INSERT INTO tab_le (lemma, les_id) SELECT les || 'e', pr_key FROM lessario WHERE gen = 'f'",
        stems,
    )
    other = saved(TEXT.replace("(11,", "(21,").replace("'cinn'", "'sull'"))
    with pytest.raises(DatabaseError, match="--replace"):
        provision.import_dump(other, target)

    def interrupt(label, done):
        if done > 0.8:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        provision.import_dump(other, target, interrupt, replace=True)
    assert query(target, "SELECT les FROM lessario WHERE src = 'O'") == [("cinn",)]

    provision.import_dump(other, target, replace=True)
    assert query(target, "SELECT les FROM lessario WHERE src = 'O'") == [("sull",)]
    assert query(target, stems) == before
    provision.upgrade(target, force=True)
    assert query(target, stems) == before
    assert state.inspect(Database(target)).info["origin"] == "imported"


@pytest.fixture
def server(monkeypatch):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            body = BYTES if self.path == "/short" else tar(a_sql=BYTES)
            self.send_response({"/missing": 404, "/moved": 302}.get(self.path, 200))
            self.send_header("Location", "/dump")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body[:3000] if self.path == "/short" else body)

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield f"127.0.0.1:{server.server_port}"
        server.shutdown()


def test_a_url(server, tmp_path):
    assert read(f"http://{server}/moved") == read(SMALL)
    provision.import_dump(f"http://{server}/dump?token=s3cret", tmp_path / "db")
    assert (
        provision.describe(tmp_path / "db").sources["Lemlat 3 dump"].startswith(f"http://{server}/dump, SHA")
    )


@pytest.mark.parametrize(
    "url, message",
    [
        ("http://{}/missing", "HTTP 404"),
        ("http://{}/short", r"table \w+, line \d+: .*3000 of \d+ bytes"),
        ("http://me:s3cret@{}/dump", "without a password"),
        ("ftp://{}/dump", "http"),
    ],
)
def test_a_bad_url(server, url, message):
    with pytest.raises(InputError, match=message) as caught:
        read(url.format(server))
    assert "s3cret" not in str(caught.value)


def test_the_2016_dump(imported_on_each):
    about = provision.describe(imported_on_each)
    assert (about.rows["lessario"], about.rows["tab_le"], about.rows["forme_ecc"]) == (65217, 13403, 7252)
    entries = "SELECT count(DISTINCT coalesce(head_id, n_id)) FROM lessario"
    assert query(imported_on_each, entries) == [(40322,)]


def test_the_later_layout(shared, new_database):
    outcome = provision.import_dump(shared / "lemlat3/later-layout/dump.sql.gz", target := new_database())
    assert [note.split()[3] for note in outcome.notes] == ["tables", "views"]
    assert set(provision.describe(target).entries) == {"B", "O", "D"}
    assert query(target, "SELECT count(head_id) FROM lessario") == [(0,)]
    assert query(target, "SELECT count(*) FROM lemmas_wfr") == [(7,)]
