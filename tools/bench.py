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
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from itertools import chain
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil
from scratch_databases import scratch_database

from lemlat import LemlatError, provision
from lemlat.base.tabular import write_rows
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


class Rival(NamedTuple):
    """What a job of lemlat's is compared with."""

    name: str
    command: Command
    #: Whether it is so slow that it is timed only once.
    slow: bool = False


class Race(NamedTuple):
    name: str
    ours: Command
    rival: Rival
    #: The most that our time should be, as a multiple of the rival's.
    target: float | None = None


class Result(NamedTuple):
    """A row of the table, under COLUMNS."""

    job: str
    seconds: float
    megabytes: int
    rival: str
    rival_seconds: float
    rival_megabytes: int
    ratio: float
    target: float | None


class Inputs(NamedTuple):
    """The files that the programs read."""

    text: Path
    text_ten_times: Path
    forms: Path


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


def run(race: Race, runs: int) -> Result:
    our_peak = peak_megabytes(race.ours)
    rival_peak = peak_megabytes(race.rival.command)
    our_times = []
    rival_times = []
    for _ in range(1 if race.rival.slow else runs):
        our_times.append(seconds(race.ours))
        rival_times.append(seconds(race.rival.command))
    ratios = [ours / rivals for ours, rivals in zip(our_times, rival_times, strict=True)]
    result = Result(
        job=race.name,
        seconds=round(median(our_times), 2),
        megabytes=our_peak,
        rival=race.rival.name,
        rival_seconds=round(median(rival_times), 2),
        rival_megabytes=rival_peak,
        ratio=round(median(ratios), 2),
        target=race.target,
    )
    summary = f"{result.job}: {result.seconds} s, {result.ratio} times {result.rival}, {result.megabytes} MB"
    print(summary, file=sys.stderr)
    return result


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


def write_inputs(texts: Path, word_list: Path, folder: Path) -> Inputs:
    """Without a word list, the forms are the first distinct words of the texts."""
    inputs = Inputs(folder / "text.txt", folder / "text-ten-times.txt", folder / "forms.txt")
    running_words = write_running_text(texts, inputs.text)
    distinct_words = list(dict.fromkeys(running_words))
    inputs.text_ten_times.write_bytes(inputs.text.read_bytes() * 10)
    if word_list.is_file():
        shutil.copyfile(word_list, inputs.forms)
    else:
        inputs.forms.write_text("\n".join(distinct_words[:MOST_FORMS]) + "\n", encoding="utf-8")
    form_count = len(inputs.forms.read_text(encoding="utf-8").split())
    print(f"{form_count:,} forms; {len(running_words):,} running words, {len(distinct_words):,} distinct")
    return inputs


def races(options: argparse.Namespace, folder: Path, stack: ExitStack) -> Iterator[Race]:
    """Each database is made only when its turn comes. `stack` drops the one on PostgreSQL."""
    text, text_ten_times, forms = write_inputs(options.texts, options.forms, folder)
    out = folder / "out"
    built_in = options.db or provision.initialise(folder / "built-in.sqlite").database.target
    program = shutil.which("lemlat", path=Path(sys.executable).parent) or "lemlat"

    def lemlat(*arguments: str | Path, db: str = built_in) -> Command:
        return [program, "--db", db, *arguments]

    def batch(source: Path, *arguments: str, db: str = built_in) -> Command:
        return lemlat("-i", source, "-c", out, *arguments, db=db)

    def simplemma(source: Path) -> Rival:
        return Rival("simplemma", [sys.executable, "-c", SIMPLEMMA_FILE, source, out])

    simplemma_word = Rival("simplemma", [sys.executable, "-c", SIMPLEMMA_WORD, "amat"])
    yield Race("lookup amat", lemlat("lookup", "amat"), simplemma_word, target=0.5)
    yield Race("forms, -i -c", batch(forms), simplemma(forms), target=1.5)
    if options.dump.is_file():
        imported = provision.import_dump(options.dump, folder / "imported.sqlite").database.target
        yield Race("forms, -i -c, imported", batch(forms, db=imported), simplemma(forms), target=1.5)
    yield Race("forms, -i -c --jobs 1", batch(forms, "--jobs", "1"), simplemma(forms))
    yield Race("text, -i -c", batch(text), simplemma(text), target=1.5)
    yield Race("text, -i -c --jobs 1", batch(text, "--jobs", "1"), simplemma(text))
    yield Race("text, analyse", lemlat("analyse", text, "-o", out), simplemma(text))
    yield Race("text, tag", lemlat("tag", text, "-o", out), simplemma(text), target=10)
    yield Race("text ten times, -i -c", batch(text_ten_times), Rival("text once", batch(text)), target=10)
    try:
        url = stack.enter_context(scratch_database(options.postgresql))
        provision.initialise(url)
    except LemlatError as error:
        print(f"PostgreSQL is left out: {error}", file=sys.stderr)
    else:
        yield Race("forms, -i -c, PostgreSQL", batch(forms, db=url), Rival("SQLite", batch(forms)), target=2)
        yield Race("text, -i -c, PostgreSQL", batch(text, db=url), Rival("SQLite", batch(text)), target=2)
    if whitaker := shutil.which("whitakers-words"):
        # It does under a thousand forms a second.
        whitakers_words = Rival("Words", [whitaker, forms, folder / "words.out"], slow=True)
        yield Race("forms, -i -o", lemlat("-i", forms, "-o", out), whitakers_words)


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
            results = [
                run(race, max(1, options.runs))
                for race in races(options, Path(folder), stack)
                if options.only in race.name
            ]
        except LemlatError as error:
            sys.exit(str(error))
    write_rows(sys.stdout, COLUMNS, results)


if __name__ == "__main__":
    main()
