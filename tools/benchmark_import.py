"""Times `lemlat db import` on a Lemlat dump, and on one with ten times its lexicon.

    python tools/benchmark_import.py DUMP [POSTGRESQL_URL]

On PostgreSQL it creates and drops databases of its own on that URL's server.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from scratch_databases import scratch_database

from lemlat.sources.dump.input import DumpInput
from lemlat.sources.dump.parser import Definition, InsertedRow, Parser
from lemlat.sources.dump.tables import TABLES

PROGRAM = Path(sys.executable).with_name("lemlat")
#: The tables whose rows are copied. The others hold the grammar.
LEXICON_TABLES = ("lessario", "forme_ecc", "tab_le", "lemmario", "lemmas_wfr")
#: Each copy has its own range of numbers in these columns.
KEY_COLUMNS = ("pr_key", "les_id", "add_lem", "id_lemma", "o_id_lemma", "i_id_lemma")
KEYS_IN_A_COPY = 10_000_000
#: Each copy but the first adds its own letter to the words in these columns.
WORD_COLUMNS = ("n_id", "les", "lemma")
SUFFIX_OF_COPY = ("", *"bcdefghil")


def sql_literal(column: str, value: str | None, copy: int) -> str:
    if value is None:
        return "NULL"
    if column in KEY_COLUMNS:
        return str(int(value) + copy * KEYS_IN_A_COPY)
    if column in WORD_COLUMNS:
        value += SUFFIX_OF_COPY[copy]
    escaped = value.replace("\\", "\\\\").replace("'", "\\'")
    return f"'{escaped}'"


def sql_values(row: InsertedRow) -> str:
    """The row as an INSERT lists it: ten times over, if it belongs to the lexicon."""
    copies = len(SUFFIX_OF_COPY) if row.table in LEXICON_TABLES else 1
    tuples = []
    for copy in range(copies):
        cells = zip(row.columns, row.values, strict=True)
        literals = ",".join(sql_literal(column, value, copy) for column, value in cells)
        tuples.append(f"({literals})")
    return ",".join(tuples)


def write_tenfold(dump: str, path: Path) -> None:
    with path.open("w", encoding="utf-8") as out:
        for name, chunks in DumpInput(dump, lambda done: None).files():
            # The table of the INSERT that is being written.
            inserting_into = None
            for item in Parser(name, chunks, TABLES):
                if isinstance(item, InsertedRow) and item.table == inserting_into:
                    out.write("," + sql_values(item))
                elif isinstance(item, InsertedRow):
                    if inserting_into:
                        out.write(";\n")
                    out.write(f"INSERT INTO `{item.table}` VALUES {sql_values(item)}")
                    inserting_into = item.table
                elif isinstance(item, Definition):
                    if inserting_into:
                        out.write(";\n")
                    columns = ", ".join(f"`{column}` text" for column in item.columns)
                    out.write(f"CREATE TABLE `{item.table}` ({columns});\n")
                    inserting_into = None
            if inserting_into:
                out.write(";\n")


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def time_import(label: str, dump: str | Path, database: str | Path) -> None:
    cpu_before = children_cpu_seconds()
    start = time.perf_counter()
    subprocess.run([PROGRAM, "db", "import", dump, "--db", database], check=True, capture_output=True)
    seconds = time.perf_counter() - start
    cpu_seconds = children_cpu_seconds() - cpu_before
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
    print(f"{label}: {seconds:.1f} s ({cpu_seconds:.1f} s of lemlat's CPU time), {megabytes} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dump")
    parser.add_argument("server", nargs="?", help="a PostgreSQL URL; without it, SQLite is timed")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        tenfold = Path(folder, "tenfold.sql")
        write_tenfold(options.dump, tenfold)
        for label, dump in (("as it is", options.dump), ("tenfold", tenfold)):
            if options.server:
                with scratch_database(options.server) as url:
                    time_import(label, dump, url)
            else:
                time_import(label, dump, Path(folder, f"{label}.sqlite"))


if __name__ == "__main__":
    main()
