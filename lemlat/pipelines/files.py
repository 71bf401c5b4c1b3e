"""The files of a run besides its output: its inputs, and the lists of unknown words beside them."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from io import BufferedReader, BytesIO
from logging import getLogger
from pathlib import Path
from typing import Any, TextIO, TypeAlias, cast

from lemlat.base.escaping import one_line
from lemlat.base.output import STANDARD, PathLike, is_stream, refuse_twice, writing
from lemlat.errors import OutputError
from lemlat.text import Document

#: Called with a label and the fraction done.
Progress: TypeAlias = Callable[[str, float], None]

#: A list has each word once. Past this many, earlier ones are forgotten and may come again.
_REMEMBERED_WORDS = 300_000
_LONGEST_REMEMBERED = 99


def input_paths(documents: Iterable[Document]) -> list[PathLike]:
    """What `writing` must not replace: each document's file, or the one behind standard input."""
    return [document.path or STANDARD for document in documents]


def standard_input_parts(encoding: str | None) -> Iterator[Document]:
    """Standard input in whole lines as they arrive, so that a program can send a line and await the answer.

    A redirected file comes whole. So do UTF-16 and gzip, known by their zero bytes, which cannot be cut so.
    """
    stream = cast(BufferedReader, sys.stdin.buffer)
    while arrived := stream.peek():
        if stream.seekable() or b"\0" in arrived:
            yield Document(STANDARD, encoding=encoding)
            return
        part = stream.read(len(arrived))
        if not part.endswith(b"\n"):
            part += stream.readline()
        yield Document(BytesIO(part), encoding=encoding, name="standard input")


def unk_path(*candidates: PathLike | None) -> Path | None:
    """FILE.unk for the first of these that is a file. A pipe or a device has no place beside it."""
    for path in candidates:
        if path is not None and not is_stream(path):
            return Path(f"{os.fspath(path)}.unk")
    return None


@contextmanager
def writing_unk(path: PathLike | None, inputs: Iterable[PathLike]) -> Iterator[TextIO | None]:
    """`writing` for an .unk file that nobody asked for: if it cannot be opened, warn and give None."""
    with ExitStack() as stack:
        stream = None
        if path is not None:
            try:
                stream = stack.enter_context(writing(path, inputs))
            except OutputError as error:
                cause, _, _ = str(error).partition("; ")
                _warn_of_no_list(cause)
        yield stream


class WordList:
    """Writes words to a stream, each once, in order of appearance."""

    def __init__(self, out: TextIO) -> None:
        self._out = out
        self._listed: set[str] = set()

    def add(self, words: Iterable[str]) -> None:
        if len(self._listed) > _REMEMBERED_WORDS:
            self._listed.clear()
        new = [word for word in dict.fromkeys(words) if word not in self._listed]
        self._listed.update(word for word in new if len(word) <= _LONGEST_REMEMBERED)
        self._out.writelines(one_line(word) + "\n" for word in new)


class UnknownLists:
    """Where the unknown words of each document go: by default, to FILE.unk beside it.

    Those of standard input go beside the `output`. `single` names one list for all the documents instead,
    and `wanted=False` asks for no other. Use it as a context manager.
    """

    def __init__(
        self,
        documents: Sequence[Document],
        output: PathLike | None,
        *,
        single: PathLike | None = None,
        wanted: bool = True,
    ) -> None:
        refuse_twice([output or STANDARD, single])
        self._output = output
        self._single_path = single
        self._single_list: WordList | None = None
        self._one_for_each = wanted and single is None
        self._inputs = input_paths(documents)
        self._in_use = {os.path.realpath(path) for path in [*self._inputs, output or STANDARD]}
        # Standard input has no name to compare, so `writing` must check the file behind it.
        self._unnamed_inputs = [path for path in self._inputs if path == STANDARD]
        self._stack = ExitStack()

    def __enter__(self) -> "UnknownLists":
        if self._single_path is not None:
            stream = self._stack.enter_context(writing(self._single_path, self._inputs))
            self._single_list = WordList(stream)
        return self

    def __exit__(self, *failure: Any) -> None:
        self._stack.__exit__(*failure)

    @contextmanager
    def of(self, document: Document) -> Iterator[WordList | None]:
        """A document's list, if it has one."""
        path = unk_path(document.path, self._output)
        if not self._one_for_each or path is None:
            yield self._single_list
        elif os.path.realpath(path) in self._in_use:
            _warn_of_no_list(f"{path} is in use as an input or output")
            yield None
        else:
            with writing_unk(path, self._unnamed_inputs) as stream:
                yield None if stream is None else WordList(stream)


def _warn_of_no_list(cause: str) -> None:
    getLogger("lemlat").warning("the unknown words are not listed: %s; name another file with --unk", cause)
