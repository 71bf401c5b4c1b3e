"""lemlat coverage"""

from collections.abc import Iterator
from typing import Annotated, Literal

import typer

from lemlat.analysis.analyser import Analyser
from lemlat.base.escaping import one_line
from lemlat.base.output import writing
from lemlat.base.tabular import json_line
from lemlat.coverage import FOREIGN, KNOWN, UNKNOWN, Coverage, share
from lemlat.coverage import coverage as measure
from lemlat.text import Document, documents

from .common import Db, Encoding, Files, Layout, Output, Spelling, Strict, database, note_encoding, progress


def coverage(
    files: Files,
    top: Annotated[
        int, typer.Option("--top", "-n", min=0, metavar="N", help="How many unknown words to list.")
    ] = 20,
    each: Annotated[bool, typer.Option("--each", help="Report on each file, not on all together.")] = False,
    format: Annotated[Literal["text", "jsonl"], typer.Option("--format", "-f", help="The layout.")] = "text",
    output: Output = None,
    strict: Strict = False,
    spelling: Spelling = "auto",
    encoding: Encoding = None,
    layout: Layout = "auto",
    db: Db = None,
) -> None:
    """Show the share of a text's words that are known, and the commonest unknown ones."""
    texts = documents(files, encoding=encoding, layout=layout)
    for text in texts:
        note_encoding(text)
    groups = [[text] for text in texts] if each else [texts]
    analyser = Analyser(database(db).target, strict=strict, spelling=spelling)
    with analyser, writing(output, inputs=[text.path for text in texts if text.path]) as out:
        with progress() as report:

            def reported(group: list[Document]) -> Iterator[Document]:
                for text in group:
                    report("Reading", texts.index(text) / len(texts))
                    yield text

            results = [measure(analyser, reported(group)) for group in groups]
        for group, result in zip(groups, results, strict=True):
            if format == "jsonl":
                out.write(json_line(_as_dict(group, result, top)))
            else:
                title = group[0].name if len(group) == 1 else f"{len(group)} files"
                out.write("\n" * (group is not groups[0]) + "\n".join(_lines(title, result, top)) + "\n")


def _as_dict(group: list[Document], result: Coverage, top: int) -> dict[str, object]:
    return {
        "files": [text.name for text in group],
        "token_share": result.token_share,
        "type_share": result.type_share,
        "tokens": result.tokens,
        "types": result.types,
        "unknown": [{"form": word, "count": count} for word, count in result.unknown[:top]],
    }


def _lines(title: str, result: Coverage, top: int) -> Iterator[str]:
    def row(label: str, ways: tuple[str, ...]) -> str:
        cells = (
            f"{sum(counts[way] for way in ways):>11,}"
            + (" " * 9 if FOREIGN in ways else f"{share(counts, ways):>9.2%}")
            for counts in (result.tokens, result.types)
        )
        return f"{label:<15}{''.join(cells)}".rstrip()

    yield one_line(title)
    yield f"{'':<15}{'tokens':>11}{'':>9}{'types':>11}"
    yield row("known", KNOWN)
    yield from (row(f"  {way}", (way,)) for way in KNOWN)
    yield from (row(way, (way,)) for way in UNKNOWN)
    yield row("all", (*KNOWN, *UNKNOWN))
    if result.tokens[FOREIGN]:
        yield row(FOREIGN, (FOREIGN,))
    if top and result.unknown:
        yield ""
        yield "Commonest words that are unknown or only guessed:"
        yield from (f"{count:>7,}  {one_line(word)}" for word, count in result.unknown[:top])
