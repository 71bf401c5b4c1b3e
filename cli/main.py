"""The `lemlat` program: finds the command, runs it, and turns whatever goes wrong into one line."""

import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NamedTuple, NoReturn, TextIO

import typer

from lemlat.errors import LemlatError

from .console import library_warnings, warn


class Command(NamedTuple):
    #: A module of this package. It is imported only if the command runs.
    module: str
    #: The name in that module of a function, or of a Typer group of subcommands.
    attribute: str
    #: Its line in `lemlat --help`.
    summary: str = ""


COMMANDS = {
    "lookup": Command("lookup", "lookup", "Show the readings of words."),
    "analyse": Command(
        "analyse", "analyse", "Give every reading of every word of texts. Also spelled analyze."
    ),
    "coverage": Command(
        "coverage", "coverage", "Show the share of words known, and the commonest unknown ones."
    ),
    "tag": Command("tag", "tag", "Choose one reading for each word, in context."),
    "train": Command("tag", "train", "Train a tagger on CoNLL-U files."),
    "evaluate": Command("tag", "evaluate", "Score a tagger against CoNLL-U files."),
    "inflect": Command("inflect", "inflect", "Show a lemma's paradigm."),
    "define": Command("define", "define", "Show a word's dictionary entry."),
    "macronize": Command("macronize", "macronize", "Mark the long vowels of a text."),
    "accent": Command("macronize", "accent", "Mark the stressed syllables of a text."),
    "scan": Command("scan", "scan", "Scan verse."),
    "family": Command("family", "family", "Show the words that a lemma comes from and gives rise to."),
    "corpus": Command("corpus", "app", "Keep tagged texts in the database and search them."),
    "lexicon": Command("lexicon", "app", "Add, import, export and remove your own entries."),
    "sql": Command("sql", "sql", "Run an SQL query on the database."),
    "db": Command("db", "app", "Make, upgrade, fill or describe a database."),
    "serve": Command("serve", "serve", "Start the web reader and the JSON API."),
}
_ALIASES = {"analyze": "analyse", "macronise": "macronize"}
#: What runs when no command is named: Lemlat 3's batch mode, or its prompt.
_NO_COMMAND = Command("lemlat3", "lemlat")

_FAILED = 1
_BAD_USAGE = 2
#: A shell gives a program that a signal ended this status plus the signal's number.
_SIGNALLED = 128
_INTERRUPTED = 130
_CLOSED_PIPE = 141
#: `kill`, a closed terminal, and Ctrl-Break on Windows. No system has all three.
_ENDING_SIGNALS = ("SIGTERM", "SIGHUP", "SIGBREAK")


def run(arguments: Sequence[str] | None = None) -> NoReturn:
    """Prepare this process's streams and signals, run a command line, and exit."""
    prepare_streams()
    _unwind_on_signals()
    try:
        sys.exit(execute(sys.argv[1:] if arguments is None else arguments))
    finally:
        _flush_or_discard(sys.stdout)
        _flush_or_discard(sys.stderr)
        # Python would search all that is left for cycles, only to free it a moment before it exits.
        gc.freeze()


def execute(arguments: Sequence[str]) -> int:
    """Run a command line, and give its exit status."""
    program, command, rest = _route(list(arguments))
    try:
        with library_warnings():
            _invoke(program, command, rest)
        sys.stdout.flush()
    except typer.Exit as stop:
        return stop.exit_code
    except (KeyboardInterrupt, typer.Abort):
        return _INTERRUPTED
    except BrokenPipeError:
        return _CLOSED_PIPE
    except typer.TyperException as error:
        warn(f"{error.format_message().rstrip('.')} (see `{program} --help`)")
        return _BAD_USAGE
    except LemlatError as error:
        warn(str(error))
        return _FAILED
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        warn(f"{where}{error.strerror or error}")
        return _FAILED
    return 0


def _route(arguments: list[str]) -> tuple[str, Command, list[str]]:
    """The name under which the command shows itself, the command, and its own arguments."""
    arguments = _take_leading_db(arguments)
    if arguments:
        first, *rest = arguments
        name = _ALIASES.get(first, first)
        if name in COMMANDS:
            return f"lemlat {name}", COMMANDS[name], _take_leading_db(rest)
    return "lemlat", _NO_COMMAND, arguments


def _take_leading_db(arguments: list[str]) -> list[str]:
    """Before the name of a command or subcommand, --db stands for LEMLAT_DB. Gives the other arguments."""
    match arguments:
        case ["--db", target, *rest]:
            os.environ["LEMLAT_DB"] = target
            return rest
        case [option, *rest] if option.startswith("--db="):
            os.environ["LEMLAT_DB"] = option.removeprefix("--db=")
            return rest
    return arguments


def _invoke(program: str, command: Command, arguments: list[str]) -> None:
    if command is _NO_COMMAND and arguments and not arguments[0].startswith("-"):
        raise typer.TyperException(_no_such_command(arguments[0]))
    module = import_module(f".{command.module}", __package__)
    definition = getattr(module, command.attribute)
    if isinstance(definition, typer.Typer):
        app = definition
        arguments = arguments or ["--help"]
    else:
        app = typer.Typer()
        epilog = _command_list() if command is _NO_COMMAND else None
        app.command(epilog=epilog)(definition)
    app.rich_markup_mode = None
    app._add_completion = False
    parser = typer.main.get_command(app)
    with parser.make_context(program, arguments, help_option_names=["-h", "--help"]) as context:
        parser.invoke(context)


def _no_such_command(name: str) -> str:
    from difflib import get_close_matches

    similar = get_close_matches(name, COMMANDS, n=1, cutoff=0.7)
    if similar:
        return f"there is no command {name!r}: did you mean `lemlat {similar[0]}`?"
    return f"there is no command {name!r}: use `lemlat lookup WORD` or `lemlat analyse FILE`"


def _command_list() -> str:
    lines = [f"  {name:10} {command.summary}" for name, command in COMMANDS.items()]
    # The backspace keeps the help formatter from rewrapping the lines.
    return "\b\nCommands:\n" + "\n".join(lines)


def prepare_streams() -> None:
    """Make the standard streams UTF-8 in any locale, and replace those that are closed."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, open(os.devnull, mode))  # noqa: PTH123, SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Windows would turn the CR LF of a text that is given back into CR CR LF.
        sys.stdout.reconfigure(newline="")


def _flush_or_discard(stream: TextIO) -> None:
    """If a pipe or a terminal is gone, Python's own flush on its way out would complain and fail."""
    try:
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _unwind_on_signals() -> None:
    """Have a signal that ends the program unwind it first, which removes a half-written output."""
    numbers = [getattr(signal, name) for name in _ENDING_SIGNALS if hasattr(signal, name)]
    # Under nohup, a hang-up must stay ignored.
    handled = [number for number in numbers if signal.getsignal(number) != signal.SIG_IGN]

    def unwind(received: int, _frame: object) -> None:
        if received == getattr(signal, "SIGHUP", None):
            # A terminal that closes sends it twice, and the second must not cut the unwinding short.
            signal.signal(received, signal.SIG_IGN)
        sys.exit(_SIGNALLED + received)

    for number in handled:
        signal.signal(number, unwind)
