"""Races whole lemlat processes against simplemma's, and prints median times, ratios and peak memory.

The programs run in turn, so that a machine's changing load falls on both. Data that is not given is looked
for in the folder that LEMLAT_SHARED names. See docs/speed.md.
"""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import chain
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil

from lemlat import LemlatError, provision
from lemlat.base.tabular import write_rows
from lemlat.db.database import Database
from lemlat.text import documents, words

SIMPLEMMA_WORD = "import simplemma, sys; print(simplemma.lemmatize(sys.argv[1], lang='la'))"
SIMPLEMMA_FILE = """
import simplemma, sys
with open(sys.argv[1], encoding="utf-8") as text, open(sys.argv[2], "w", encoding="utf-8") as out:
    for line in text:
        for word in simplemma.simple_tokenizer(line):
            out.write(f"{word},{simplemma.lemmatize(word, lang='la')}\\n")
"""
COLUMNS = ("job", "s", "MB", "against", "s", "MB", "ratio", "target")
MOST_FORMS = 30_000

Command = Sequence[str | Path]


class Race(NamedTuple):
    name: str
    ours: Command
    peer_name: str
    peer: Command
    target: float | None = None


def seconds(command: Command) -> float:
    start = time.perf_counter()
    done = subprocess.run(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    )
    if done.returncode:
        sys.exit(f"a command failed: {done.stderr.decode(errors='replace').strip()}")
    return time.perf_counter() - start


def peak_megabytes(command: Command) -> int:
    """The most that a process and its workers hold together. This run is not timed, and warms the caches."""
    quiet = subprocess.DEVNULL
    peak = 0
    with subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                family = [parent, *parent.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.01)
    return round(peak / 1e6)


def run(race: Race, runs: int) -> tuple[object, ...]:
    our_peak, peer_peak = peak_megabytes(race.ours), peak_megabytes(race.peer)
    times = [(seconds(race.ours), seconds(race.peer)) for _ in range(runs)]
    ours, peer = (round(median(column), 2) for column in zip(*times, strict=True))
    ratio = round(median(one / other for one, other in times), 2)
    print(f"{race.name}: {ours} s, {ratio} times {race.peer_name}, {our_peak} MB", file=sys.stderr)
    return race.name, ours, our_peak, race.peer_name, peer, peer_peak, ratio, race.target


def write_running_text(folder: Path, target: Path) -> list[str]:
    """Write the sentences of a folder's texts, one a line, and return their words."""
    found: list[str] = []
    with target.open("w", encoding="utf-8") as out:
        for sentence in chain.from_iterable(document.sentences() for document in documents([folder])):
            line = " ".join(token.text for token in sentence)
            # Some corpora have no punctuation, and the tagger works a sentence at a time.
            out.write(line + (".\n" if sentence[-1].is_word else "\n"))
            found += words(line)
    return found


@contextmanager
def postgresql_database(server: str) -> Iterator[str]:
    """The URL of a built-in database that lasts for the block."""
    name = f"lemlat_bench_{uuid.uuid4().hex}"
    address, mark, query = server.partition("?")
    url = f"{address.rpartition('/')[0]}/{name}{mark}{query}"
    with closing(Database(server).connect()) as connection:
        try:
            provision.initialise(url)
            yield url
        finally:
            connection.execute(f"DROP DATABASE IF EXISTS {name} WITH (FORCE)")


def races(options: argparse.Namespace, folder: Path, stack: ExitStack) -> Iterator[Race]:
    text, forms, longer, out = (folder / name for name in ("text.txt", "forms.txt", "longer.txt", "out"))
    running = write_running_text(options.texts, text)
    if options.forms.is_file():
        shutil.copyfile(options.forms, forms)
    else:
        forms.write_text("\n".join(list(dict.fromkeys(running))[:MOST_FORMS]) + "\n", encoding="utf-8")
    longer.write_bytes(text.read_bytes() * 10)
    count = len(forms.read_text(encoding="utf-8").split())
    print(f"{count:,} forms; {len(running):,} running words, {len(set(running)):,} distinct")
    del running

    built_in = options.db or provision.initialise(folder / "built-in.sqlite").database.target
    program = shutil.which("lemlat", path=Path(sys.executable).parent) or "lemlat"

    def lemlat(*arguments: str | Path, db: str = built_in) -> Command:
        return [program, "--db", db, *arguments]

    def batch(source: Path, *arguments: str, db: str = built_in) -> Command:
        return lemlat("-i", source, "-c", out, *arguments, db=db)

    def simplemma(source: Path) -> tuple[str, Command]:
        return "simplemma", [sys.executable, "-c", SIMPLEMMA_FILE, source, out]

    yield Race(
        "lookup amat",
        lemlat("lookup", "amat"),
        "simplemma",
        [sys.executable, "-c", SIMPLEMMA_WORD, "amat"],
        0.5,
    )
    yield Race("forms, -i -c", batch(forms), *simplemma(forms), 1.5)
    if options.dump.is_file():
        imported = provision.import_dump(options.dump, folder / "imported.sqlite").database.target
        yield Race("forms, -i -c, imported", batch(forms, db=imported), *simplemma(forms), 1.5)
    yield Race("forms, -i -c --jobs 1", batch(forms, "--jobs", "1"), *simplemma(forms))
    yield Race("text, -i -c", batch(text), *simplemma(text), 1.5)
    yield Race("text, -i -c --jobs 1", batch(text, "--jobs", "1"), *simplemma(text))
    yield Race("text, analyse", lemlat("analyse", text, "-o", out), *simplemma(text))
    yield Race("text, tag", lemlat("tag", text, "-o", out), *simplemma(text), 10)
    yield Race("text ten times, -i -c", batch(longer), "text once", batch(text), 10)
    try:
        url = stack.enter_context(postgresql_database(options.postgresql))
    except LemlatError as error:
        print(f"PostgreSQL is left out: {error}", file=sys.stderr)
    else:
        yield Race("forms, -i -c, PostgreSQL", batch(forms, db=url), "SQLite", batch(forms), 2)
        yield Race("text, -i -c, PostgreSQL", batch(text, db=url), "SQLite", batch(text), 2)
    if whitaker := shutil.which("whitakers-words"):
        yield Race(
            "forms, -i -o", lemlat("-i", forms, "-o", out), "Words", [whitaker, forms, folder / "words.out"]
        )


def main() -> None:
    shared = Path(os.environ.get("LEMLAT_SHARED") or Path(__file__).resolve().parents[2] / "shared")
    server = os.environ.get("LEMLAT_TEST_POSTGRESQL", "postgresql://127.0.0.1:5432/postgres")
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--texts", type=Path, default=shared / "corpora/train", help="a folder of plain text, TEI or CoNLL-U")
    add("--forms", type=Path, default=shared / "lemlat3/reference/forms.txt", help="a word list")
    add("--dump", type=Path, default=shared / "lemlat3/lemlat_db_092016.sql.tar.gz", help="a Lemlat 3 dump")
    add("--db", help="a built-in database that is ready, to save making one")
    add("--postgresql", default=server, metavar="URL", help="a server on which to make a scratch database")
    add("--runs", type=int, default=5, help="timed runs of each program")
    add("--only", default="", metavar="TEXT", help="run only the jobs that have this in their name")
    options = parser.parse_args()
    if not options.texts.exists():
        parser.error("name a folder of Latin texts: make bench ARGS='--texts FOLDER'")

    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        try:
            # Whitaker's Words does under a thousand forms a second, so it runs only once.
            rows = [
                run(race, 1 if race.peer_name == "Words" else max(1, options.runs))
                for race in races(options, Path(folder), stack)
                if options.only in race.name
            ]
        except LemlatError as error:
            sys.exit(str(error))
    write_rows(sys.stdout, COLUMNS, rows)


if __name__ == "__main__":
    main()
