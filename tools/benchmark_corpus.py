"""Fills a database with texts from two processes at once, then times searches beside a look-up.

python tools/benchmark_corpus.py PATH_OR_URL FILE_OR_FOLDER...

The database must exist (`lemlat db init`). With no files, only the searches are timed.
"""

import argparse
import subprocess
import sys
import time
from collections.abc import Sequence
from typing import NamedTuple

from lemlat.corpus import Corpus
from lemlat.sql import query
from lemlat.text import documents

LEMLAT = [sys.executable, "-c", "from lemlat.cli.main import run; run()"]
RUNS = 5
COMMANDS = (
    ("lookup", "gladius"),
    ("corpus", "search", "gladius"),
    ("corpus", "search", "bellum"),
    ("corpus", "search", "sum", "--limit", "100"),
    ("corpus", "search", "form=gladio"),
    ("corpus", "search", "gladius", "--all-readings"),
    ("corpus", "search", "senatus populus Romanus"),
    ("corpus", "search", "Case=Loc"),
    ("corpus", "freq", "--limit", "10"),
)


class Timing(NamedTuple):
    seconds: float
    lines_printed: int


def fill(db: str, paths: Sequence[str]) -> None:
    files = [document.name for document in documents(paths)]
    start = time.perf_counter()
    every_other_file = (files[0::2], files[1::2])
    writers = [
        subprocess.Popen([*LEMLAT, "corpus", "add", "--db", db, *half], stderr=subprocess.DEVNULL)
        for half in every_other_file
    ]
    statuses = [writer.wait() for writer in writers]
    print(f"Two writers, {len(files)} files: {time.perf_counter() - start:.0f} s, exit statuses {statuses}")


def time_commands(db: str) -> None:
    texts = Corpus(db).texts()
    [(stored,)] = query("SELECT count(*) FROM corpus_words WHERE kind <> 'punctuation'", db).rows
    print(f"{len(texts)} texts of {sum(text.words for text in texts):,} words; {stored:,} words are stored")
    # In rounds, so that a busy spell of the machine slows all commands alike.
    timings: dict[Sequence[str], list[Timing]] = {command: [] for command in COMMANDS}
    for _ in range(RUNS):
        for command, runs in timings.items():
            runs.append(timed(command, db))
    for command, runs in timings.items():
        fastest = min(runs)
        print(f"{fastest.seconds:6.2f} s {fastest.lines_printed:7,} lines  {' '.join(command)}")


def timed(command: Sequence[str], db: str) -> Timing:
    start = time.perf_counter()
    done = subprocess.run([*LEMLAT, *command, "--db", db, "-f", "jsonl"], capture_output=True, check=True)
    return Timing(time.perf_counter() - start, len(done.stdout.splitlines()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("db")
    parser.add_argument("files", nargs="*")
    options = parser.parse_args()
    if options.files:
        fill(options.db, options.files)
    time_commands(options.db)


if __name__ == "__main__":
    main()
