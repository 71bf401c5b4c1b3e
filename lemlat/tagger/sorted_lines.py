"""Sorted lines of text that can be searched by their start, in a fourth of the memory of a list."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate

_LINES_PER_BLOCK = 24


class SortedLines:
    """The lines are one string of bytes, with a newline before and after each.

    An index holds the first line and the offset of each block of lines. A search finds the block in the
    index, and then the line in the block.
    """

    def __init__(self, lines: Sequence[str]) -> None:
        blocks = []
        for start in range(0, len(lines), _LINES_PER_BLOCK):
            block = "\n" + "\n".join(lines[start : start + _LINES_PER_BLOCK])
            blocks.append(block.encode())
        self._first_lines = lines[::_LINES_PER_BLOCK]
        self._block_offsets = list(accumulate(map(len, blocks), initial=0))
        self._data = b"".join(blocks) + b"\n"

    def __iter__(self) -> Iterator[str]:
        _before_first, *lines, _after_last = self._data.decode().split("\n")
        return iter(lines)

    def starting_with(self, prefix: str) -> Iterator[str]:
        data = self._data
        wanted = b"\n" + prefix.encode(errors="replace")
        # The first match is the first line of this block, or else lies in the block before it.
        block = bisect_left(self._first_lines, prefix)
        search_start = self._block_offsets[max(block - 1, 0)]
        search_end = self._block_offsets[block] + len(wanted)
        newline = data.find(wanted, search_start, search_end)
        if newline < 0:
            return
        while data.startswith(wanted, newline):
            line_start = newline + 1
            newline = data.index(b"\n", line_start)
            yield data[line_start:newline].decode()
