"""The `lemlat` program: finds the command, runs it, and turns whatever goes wrong into one line."""

import io
import os
import re
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

import typer

from lemlat.errors import LemlatError

#: Each command's module and function (or Typer group) in this package, and its line in `lemlat --help`.
#: Only the module of the command that runs is imported.
COMMANDS = {
    "lookup": ("lookup:lookup", "Show the readings of words."),
    "analyse": ("analyse:analyse", "Give every reading of every word of texts. Also spelled analyze."),
    "coverage": ("coverage:coverage", "Show the share of words known, and the commonest unknown ones."),
    "tag": ("tag:tag", "Choose one reading for each word, in context."),
    "train": ("tag:train", "Train a tagger on CoNLL-U files."),
    "evaluate": ("tag:evaluate", "Score a tagger against CoNLL-U files."),
    "inflect": ("inflect:inflect", "Show a lemma's paradigm."),
    "define": ("define:define", "Show a word's dictionary entry."),
    "macronize": ("macronize:macronize", "Mark the long vowels of a text."),
    "accent": ("macronize:accent", "Mark the stressed syllables of a text."),
    "scan": ("scan:scan", "Scan verse."),
    "family": ("family:family", "Show the words that a lemma comes from and gives rise to."),
    "corpus": ("corpus:app", "Keep tagged texts in the database and search them."),
    "lexicon": ("lexicon:app", "Add, import, export and remove your own entries."),
    "sql": ("sql:sql", "Run an SQL query on the database."),
    "db": ("db:app", "Make, upgrade, fill or describe a database."),
    "serve": ("serve:serve", "Start the web reader and the JSON API."),
}
_ALIASES = {"analyze": "analyse", "macronise": "macronize"}
_WITHOUT_COMMAND = "lemlat3:lemlat"
_BAD_USAGE, _INTERRUPTED, _CLOSED_PIPE, _TERMINATED = 2, 130, 141, 143


def run(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run a command line and exit."""
    _use_utf8()
    # Unwinding removes a half-written output.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(_TERMINATED))
    program, home, rest = _route(list(sys.argv[1:] if arguments is None else arguments))
    try:
        status = _invoke(program, home, rest)
        sys.stdout.flush()
    except typer.Exit as stop:
        status = stop.exit_code
    except (KeyboardInterrupt, typer.Abort):
        status = _INTERRUPTED
    except BrokenPipeError:
        status = _CLOSED_PIPE
    except typer.TyperException as error:
        status = _fail(f"{error.format_message().rstrip('.')} (see `{program} --help`)", _BAD_USAGE)
    except LemlatError as error:
        status = _fail(str(error))
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        status = _fail(f"{where}{error.strerror or error}")
    _leave(status)


def _route(arguments: list[str]) -> tuple[str, str, list[str]]:
    """The name under which the command shows itself, where it lives, and its own arguments."""
    arguments = _without_db(arguments)
    name = _ALIASES.get(arguments[0], arguments[0]) if arguments else ""
    if name in COMMANDS:
        return f"lemlat {name}", COMMANDS[name][0], _without_db(arguments[1:])
    return "lemlat", _WITHOUT_COMMAND, arguments


def _without_db(arguments: list[str]) -> list[str]:
    """Before the name of a command or subcommand, --db stands for LEMLAT_DB."""
    if arguments[:1] == ["--db"] and len(arguments) > 1:
        os.environ["LEMLAT_DB"] = arguments[1]
        return arguments[2:]
    if arguments and arguments[0].startswith("--db="):
        os.environ["LEMLAT_DB"] = arguments[0].removeprefix("--db=")
        return arguments[1:]
    return arguments


def _invoke(program: str, home: str, arguments: list[str]) -> int:
    if home == _WITHOUT_COMMAND and arguments and not arguments[0].startswith("-"):
        raise typer.TyperException(_no_such_command(arguments[0]))
    module, _, name = home.partition(":")
    app = getattr(import_module(f".{module}", __package__), name)
    if isinstance(app, typer.Typer):
        arguments = arguments or ["--help"]
    else:
        function, app = app, typer.Typer()
        app.command(epilog=_command_list() if home == _WITHOUT_COMMAND else None)(function)
    app.rich_markup_mode = None
    app._add_completion = False
    command = typer.main.get_command(app)
    with command.make_context(program, arguments, help_option_names=["-h", "--help"]) as context:
        command.invoke(context)
    return 0


def _no_such_command(name: str) -> str:
    from difflib import get_close_matches

    if close := get_close_matches(name, COMMANDS, 1, 0.7):
        return f"there is no command {name!r}: did you mean `lemlat {close[0]}`?"
    return f"there is no command {name!r}: use `lemlat lookup WORD` or `lemlat analyse FILE`"


def _command_list() -> str:
    # The backspace keeps the help formatter from rewrapping the lines.
    return "\b\nCommands:\n" + "\n".join(f"  {name:10} {summary}" for name, (_, summary) in COMMANDS.items())


def _use_utf8() -> None:
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, open(os.devnull, mode))  # noqa: PTH123, SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")


def _fail(message: str, status: int = 1) -> int:
    # A database's URL that was put in the wrong place is quoted back as a command, an argument or a file.
    message = re.sub(r"(:/+[^:/@\s]*:)\S*(?=@)|(password=)[^&\s]+", r"\1\2***", message)
    with suppress(OSError):
        print("lemlat:", " ".join(message.splitlines()), file=sys.stderr)
    return status


def _leave(status: int) -> NoReturn:
    try:
        sys.stdout.flush()
    except OSError:
        # Python would flush again on its way out, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)
