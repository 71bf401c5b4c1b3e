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
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from itertools import chain
from pathlib import Path
from statistics import median
from threading import Event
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
COLUMNS = ("job", "s", "MB", "against", "s", "MB", "ratio", "target", "runs")
MOST_FORMS = 30_000
#: Unless --runs is given, a race is run again while that fits in so many seconds, up to so many times.
SECONDS_FOR_A_RACE = 12
MOST_RUNS = 5
#: Memory is read often at first, and then seldom enough not to slow a long job.
FIRST_PAUSE = 0.01
LONGEST_PAUSE = 0.2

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
    runs: int


class Run(NamedTuple):
    seconds: float
    #: Zero unless its memory was watched.
    megabytes: int


class Inputs(NamedTuple):
    """The files that the programs read."""

    text: Path
    text_ten_times: Path
    forms: Path


def peak_megabytes(pid: int, ended: Event) -> int:
    """The most that a process and its workers hold together."""
    peak = 0
    pause = FIRST_PAUSE
    while not ended.wait(pause):
        with suppress(psutil.Error):
            parent = psutil.Process(pid)
            family = [parent, *parent.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))
        pause = min(pause * 1.03, LONGEST_PAUSE)
    return round(peak / 1e6)


def timed(command: Command, *, watch_memory: bool) -> Run:
    quiet = subprocess.DEVNULL
    ended = Event()
    start = time.perf_counter()
    with (
        subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=subprocess.PIPE) as process,
        ThreadPoolExecutor(1) as watcher,
    ):
        peak = watcher.submit(peak_megabytes, process.pid, ended) if watch_memory else None
        try:
            _, messages = process.communicate()
        finally:
            ended.set()
        seconds = time.perf_counter() - start
    if process.returncode:
        sys.exit(f"a command failed: {messages.decode(errors='replace').strip()}")
    return Run(seconds, peak.result() if peak else 0)


def run(race: Race, runs: int | None) -> Result:
    """The first run of each program gives its memory, and shows how many runs there is time for."""
    ours = [timed(race.ours, watch_memory=True)]
    rivals = [timed(race.rival.command, watch_memory=True)]
    if race.rival.slow:
        runs = 1
    elif runs is None:
        runs = min(int(SECONDS_FOR_A_RACE / (ours[0].seconds + rivals[0].seconds)), MOST_RUNS)
    for _ in range(runs - 1):
        ours.append(timed(race.ours, watch_memory=False))
        rivals.append(timed(race.rival.command, watch_memory=False))
    ratios = [our.seconds / rival.seconds for our, rival in zip(ours, rivals, strict=True)]
    result = Result(
        job=race.name,
        seconds=round(median(our.seconds for our in ours), 2),
        megabytes=ours[0].megabytes,
        rival=race.rival.name,
        rival_seconds=round(median(rival.seconds for rival in rivals), 2),
        rival_megabytes=rivals[0].megabytes,
        ratio=round(median(ratios), 2),
        target=race.target,
        runs=len(ours),
    )
    summary = f"{result.job}: {result.seconds} s, {result.ratio} times {result.rival}, {result.megabytes} MB"
    print(summary, file=sys.stderr)
    return result


def write_running_text(folder: Path, target: Path, most_words: int) -> list[str]:
    """Write the first sentences of a folder's texts, one a line, and return their words."""
    found: list[str] = []
    with target.open("w", encoding="utf-8") as out:
        for sentence in chain.from_iterable(document.sentences() for document in documents([folder])):
            line = " ".join(token.text for token in sentence)
            # Some corpora have no punctuation, and the tagger works a sentence at a time.
            out.write(line + (".\n" if sentence[-1].is_word else "\n"))
            found += words(line)
            if len(found) >= most_words:
                break
    return found


def write_inputs(texts: Path, word_list: Path, folder: Path, most_words: int) -> Inputs:
    """Without a word list, the forms are the first distinct words of the texts."""
    inputs = Inputs(folder / "text.txt", folder / "text-ten-times.txt", folder / "forms.txt")
    running_words = write_running_text(texts, inputs.text, most_words)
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
    text, text_ten_times, forms = write_inputs(options.texts, options.forms, folder, options.words)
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
    add("--words", type=int, default=1_000_000, help="how many words of the texts to use")
    add("--runs", type=int, help=f"runs of each program (default: as fit in {SECONDS_FOR_A_RACE} s a job)")
    add("--only", default="", metavar="TEXT", help="run only the jobs that have this in their name")
    options = parser.parse_args()
    if not options.texts.exists():
        parser.error("name a folder of Latin texts: make bench ARGS='--texts FOLDER'")

    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        try:
            results = [
                run(race, options.runs)
                for race in races(options, Path(folder), stack)
                if options.only in race.name
            ]
        except LemlatError as error:
            sys.exit(str(error))
    write_rows(sys.stdout, COLUMNS, results)


if __name__ == "__main__":
    main()
