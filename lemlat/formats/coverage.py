"""The coverage of some texts, as a report for people or as an object of JSON."""

from collections.abc import Iterator, Mapping, Sequence

from lemlat.base.escaping import one_line
from lemlat.coverage import FOREIGN, KNOWN, UNKNOWN, Coverage, share

_LABEL_WIDTH = 15
_COUNT_WIDTH = 11
_SHARE_WIDTH = 9


def as_dict(names: Sequence[str], coverage: Coverage, top: int) -> dict[str, object]:
    """The coverage of the files with these names, with the `top` commonest unknown words."""
    return {
        "files": list(names),
        "token_share": coverage.token_share,
        "type_share": coverage.type_share,
        "tokens": coverage.tokens,
        "types": coverage.types,
        "unknown": [{"form": word, "count": count} for word, count in coverage.unknown[:top]],
    }


def report_lines(names: Sequence[str], coverage: Coverage, top: int) -> Iterator[str]:
    """The same as `as_dict`, for people. All reports have the same columns, so they can be compared."""
    yield one_line(names[0]) if len(names) == 1 else f"{len(names)} files"
    yield "tokens".rjust(_LABEL_WIDTH + _COUNT_WIDTH) + "types".rjust(_SHARE_WIDTH + _COUNT_WIDTH)
    yield _row("known", coverage, KNOWN)
    for way in KNOWN:
        yield _row(f"  {way}", coverage, [way])
    for way in UNKNOWN:
        yield _row(way, coverage, [way])
    yield _row("all", coverage, [*KNOWN, *UNKNOWN])
    if coverage.tokens[FOREIGN]:
        yield _row(FOREIGN, coverage, [FOREIGN])
    commonest = coverage.unknown[:top]
    if commonest:
        yield ""
        yield "Commonest words that are unknown or only guessed:"
        yield from (f"{count:>7,}  {one_line(word)}" for word, count in commonest)


def _row(label: str, coverage: Coverage, ways: Sequence[str]) -> str:
    row = label.ljust(_LABEL_WIDTH) + _figures(coverage.tokens, ways) + _figures(coverage.types, ways)
    return row.rstrip()


def _figures(counts: Mapping[str, int], ways: Sequence[str]) -> str:
    count = f"{sum(counts[way] for way in ways):,}"
    percentage = "" if FOREIGN in ways else f"{share(counts, ways):.2%}"
    return count.rjust(_COUNT_WIDTH) + percentage.rjust(_SHARE_WIDTH)
