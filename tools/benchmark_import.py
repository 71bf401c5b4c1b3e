"""Times `lemlat db import` on a Lemlat dump, and on one with ten times its lexicon.

    python tools/benchmark_import.py DUMP [POSTGRESQL_URL]

On PostgreSQL it creates and drops databases of its own on that URL's server.
"""

import resource
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from lemlat.db.database import Database
from lemlat.sources.dump.input import DumpInput
from lemlat.sources.dump.parser import Definition, InsertedRow, Parser
from lemlat.sources.dump.tables import TABLES

LEXICON = ("lessario", "forme_ecc", "tab_le", "lemmario", "lemmas_wfr")
KEYS = ("pr_key", "les_id", "add_lem", "id_lemma", "o_id_lemma", "i_id_lemma")
WORDS = ("n_id", "les", "lemma")
KEYS_IN_A_COPY = 10_000_000


def literal(column: str, value: str | None, copy: int) -> str:
    if value is None:
        return "NULL"
    if column in KEYS:
        return str(int(value) + copy * KEYS_IN_A_COPY)
    if column in WORDS and copy:
        value += "abcdefghil"[copy]
    return "'" + value.replace("\\", "\\\\").replace("'", "\\'") + "'"


def write_tenfold(dump: str, path: Path) -> None:
    with path.open("w", encoding="utf-8") as out:
        for name, chunks in DumpInput(dump, lambda done: None).files():
            end, table = "", ""
            for item in Parser(name, chunks, TABLES):
                if isinstance(item, Definition):
                    columns = ", ".join(f"`{column}` text" for column in item.columns)
                    out.write(f"{end}CREATE TABLE `{item.table}` ({columns})")
                    end = ";\n"
                elif isinstance(item, InsertedRow):
                    out.write("," if item.table == table else f"{end}INSERT INTO `{item.table}` VALUES ")
                    table, cells = item.table, list(zip(item.columns, item.values, strict=True))
                    copies = range(10 if table in LEXICON else 1)
                    out.write(",".join(f"({','.join(literal(*cell, n) for cell in cells)})" for n in copies))
            out.write(end)


@contextmanager
def new_database(server: str | None, folder: Path) -> Iterator[str]:
    name = f"lemlat_benchmark_{uuid.uuid4().hex}"
    if not server:
        yield str(folder / name)
        return
    with closing(Database(server).connect()) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(server)._replace(path=name).geturl()
        finally:
            connection.execute(f"DROP DATABASE {name}")


def main(dump: str, server: str | None = None) -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_tenfold(dump, tenfold := Path(folder, "tenfold.sql"))
        for label, source in (("as it is", dump), ("tenfold", str(tenfold))):
            with new_database(server, Path(folder)) as target:
                command = [
                    str(Path(sys.executable).with_name("lemlat")),
                    "db",
                    "import",
                    source,
                    "--db",
                    target,
                ]
                before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
                subprocess.run(command, check=True, capture_output=True)
                seconds, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
            processor = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
            memory = after.ru_maxrss // 1024
            print(f"{label}: {seconds:.1f} s ({processor:.1f} s of lemlat's CPU time), {memory} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])
