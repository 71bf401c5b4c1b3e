"""The JSON API for words and for texts that are not stored. It answers in the command line's JSON."""

import json
from collections.abc import Callable, Iterator
from io import StringIO
from tempfile import TemporaryFile
from typing import Annotated, Literal, TextIO

from fastapi import APIRouter, Depends, Query, Response
from fastapi.responses import JSONResponse, StreamingResponse

from lemlat.analysis.analyser import Analyser, Spelling
from lemlat.base.tabular import json_line
from lemlat.errors import InputError
from lemlat.formats import tagged
from lemlat.morphology.features import parse_features
from lemlat.paradigms.paradigm import paradigms
from lemlat.pipelines.analyse import write_documents, write_words
from lemlat.web import schemas
from lemlat.web.access import Readable
from lemlat.web.uploads import TEXT_BODY, BodyText
from lemlat.workspace.entries import require_known
from lemlat.workspace.workspace import Workspace

router = APIRouter(tags=["analysis"])

Format = Annotated[Literal["json", "jsonl"], Query(description="json is an array of the lines of jsonl.")]

_MEDIA_TYPES = {"json": "application/json", "jsonl": "application/jsonl", "conllu": "text/plain"}
_CHUNK_SIZE = 1 << 18


def _analyser(
    workspace: Readable,
    strict: Annotated[bool, Query(description="No variant spellings, numerals or guesses.")] = False,
    spelling: Annotated[Spelling, Query(description="medieval offers variants of known words too.")] = "auto",
) -> Analyser:
    return workspace.tools().analyser_with(strict, spelling)


ChosenAnalyser = Annotated[Analyser, Depends(_analyser)]


@router.get("/lookup/{word:path}", response_model=schemas.Word)
def lookup(word: str, analyser: ChosenAnalyser) -> Response:
    """The readings of a word, likeliest first."""
    if not word.strip():
        raise InputError("the word is empty: put a Latin word after /api/lookup/")
    out = StringIO()
    write_words(analyser, [[word.strip()]], out, "jsonl")
    return JSONResponse(json.loads(out.getvalue()))


@router.post("/analyse", response_model=list[schemas.Word], openapi_extra=TEXT_BODY)
def analyse(
    workspace: Readable, analyser: ChosenAnalyser, document: BodyText, format: Format = "json"
) -> Response:
    """Every reading of every word of a text."""

    def write(out: TextIO) -> None:
        write_documents(analyser, [document], out, "jsonl", jobs=1)

    return _answer(workspace, format, write)


@router.post("/tag", response_model=list[schemas.TaggedToken], openapi_extra=TEXT_BODY)
def tag(
    workspace: Readable,
    document: BodyText,
    format: Literal["json", "jsonl", "conllu"] = "json",
    convention: str = "evalatin",
) -> Response:
    """One reading for each token of a text, chosen in context, in the convention evalatin or ud."""

    def write(out: TextIO) -> None:
        sentences = workspace.tools().tagger_with(convention).tag(document)
        layout = "conllu" if format == "conllu" else "jsonl"
        out.writelines(tagged.written(sentences, layout, tagged.Setting(document.name)))

    return _answer(workspace, format, write)


@router.get("/inflect/{lemma}", response_model=list[schemas.Form])
def inflect(
    workspace: Readable,
    lemma: str,
    features: Annotated[str, Query(max_length=200, description="As genitive plural, or Case=Gen.")] = "",
    rare: Annotated[bool, Query(description="Add rare and archaic forms.")] = False,
) -> Response:
    """The forms of a lemma, in a grammar's order."""
    analyser = workspace.tools().analyser
    wanted = parse_features(features)
    require_known(analyser, lemma)
    forms = (form for paradigm in paradigms(analyser, lemma, rare=rare) for form in paradigm.having(wanted))
    return JSONResponse([form.as_dict() for form in forms])


@router.post("/scan", response_model=list[schemas.Verse], openapi_extra=TEXT_BODY)
def scan(workspace: Readable, document: BodyText, format: Format = "json") -> Response:
    """The scansion of each line of a text."""

    def write(out: TextIO) -> None:
        for verse in workspace.tools().prosody.scan(document):
            out.write(json_line(verse.as_dict() | {"file": document.name}))

    return _answer(workspace, format, write)


def _answer(workspace: Workspace, format: str, write: Callable[[TextIO], None]) -> Response:
    """What `write` writes. It is finished before it is sent, so that a failure can have its status."""
    spool = TemporaryFile("w+", encoding="utf-8", errors="replace", newline="\n")  # noqa: SIM115
    try:
        with workspace.long_job:
            write(spool)
    except BaseException:
        spool.close()
        raise
    spool.seek(0)
    chunks = _as_json_array(spool) if format == "json" else _as_written(spool)
    return StreamingResponse(chunks, media_type=_MEDIA_TYPES[format])


def _as_written(spool: TextIO) -> Iterator[str]:
    with spool:
        while chunk := spool.read(_CHUNK_SIZE):
            yield chunk


def _as_json_array(spool: TextIO) -> Iterator[str]:
    with spool:
        yield "["
        separator = ""
        while lines := spool.readlines(_CHUNK_SIZE):
            yield separator + ",".join(lines)
            separator = ","
        yield "]\n"
