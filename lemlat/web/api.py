"""The JSON API for words and for texts that are not stored. It answers in the command line's JSON."""

import json
from collections.abc import Callable, Iterator
from io import StringIO
from tempfile import TemporaryFile
from typing import Annotated, Any, Literal, TextIO

from fastapi import APIRouter, Depends, HTTPException, Query, Response
from fastapi.responses import JSONResponse, StreamingResponse

from lemlat.analysis.analyser import Analyser, Spelling
from lemlat.analysis.headwords import headwords
from lemlat.base.tabular import json_line
from lemlat.errors import InputError
from lemlat.formats import tagged
from lemlat.morphology.features import parse_features
from lemlat.paradigms.paradigm import paradigms
from lemlat.pipelines import analyse as report
from lemlat.prosody.reader import Prosody
from lemlat.web import schemas
from lemlat.web.site import Readable, Site
from lemlat.web.uploads import BODY, BodyText

router = APIRouter(tags=["analysis"])

Format = Annotated[Literal["json", "jsonl"], Query(description="json is an array of the lines of jsonl.")]

_TYPES = {"json": "application/json", "jsonl": "application/jsonl", "conllu": "text/plain"}
_CHUNK = 1 << 18


def _analyser(
    site: Readable,
    strict: Annotated[bool, Query(description="No variant spellings, numerals or guesses.")] = False,
    spelling: Annotated[Spelling, Query(description="medieval offers variants of known words too.")] = "auto",
) -> Analyser:
    return site.tools().variant(strict, spelling)


Chosen = Annotated[Analyser, Depends(_analyser)]


@router.get("/lookup/{word:path}", response_model=schemas.Word)
def lookup(word: str, analyser: Chosen) -> Response:
    """The readings of a word, likeliest first."""
    if not word.strip():
        raise InputError("the word is empty: put a Latin word after /api/lookup/")
    out = StringIO()
    report.write_words(analyser, [[word.strip()]], out, "jsonl")
    return JSONResponse(json.loads(out.getvalue()))


@router.post("/analyse", response_model=list[schemas.Word], openapi_extra=BODY)
def analyse(site: Readable, analyser: Chosen, document: BodyText, format: Format = "json") -> Response:
    """Every reading of every word of a text."""
    return _answer(
        site, format, lambda out: report.write_documents(analyser, [document], out, "jsonl", jobs=1)
    )


@router.post("/tag", response_model=list[schemas.TaggedToken], openapi_extra=BODY)
def tag(site: Readable, document: BodyText, format: Literal["json", "jsonl", "conllu"] = "json") -> Response:
    """One reading for each token of a text, chosen in context."""

    def write(out: TextIO) -> None:
        layout, setting = "conllu" if format == "conllu" else "jsonl", tagged.Setting(document.name)
        for sentence in tagged.written(site.tools().tagger.tag(document), layout, setting):
            out.write(sentence)

    return _answer(site, format, write)


@router.get("/inflect/{lemma}", response_model=list[schemas.Form])
def inflect(
    site: Readable,
    lemma: str,
    features: Annotated[str, Query(max_length=200, description="As genitive plural, or Case=Gen.")] = "",
    rare: Annotated[bool, Query(description="Add rare and archaic forms.")] = False,
) -> Response:
    """The forms of a lemma, in a grammar's order."""
    analyser, wanted = site.tools().analyser, parse_features(features)
    if not headwords(analyser, lemma):
        raise HTTPException(404, f"{lemma[:60]!r} is not in the lexicon: check the spelling")
    found = paradigms(analyser, lemma, rare=rare)
    return JSONResponse([form.as_dict() for one in found for form in one.having(wanted)])


@router.post("/scan", response_model=list[schemas.Verse], openapi_extra=BODY)
def scan(site: Readable, document: BodyText, format: Format = "json") -> Response:
    """The scansion of each line of a text."""

    def write(out: TextIO) -> None:
        tools = site.tools()
        for verse in Prosody(tools.analyser, tagger=tools.tagger).scan(document):
            out.write(json_line(verse.as_dict() | {"file": document.name}))

    return _answer(site, format, write)


def _answer(site: Site, format: str, write: Callable[[TextIO], Any]) -> Response:
    """What `write` writes. It is finished before it is sent, so that a failure can have its status."""
    spool = TemporaryFile("w+", encoding="utf-8", errors="replace", newline="\n")  # noqa: SIM115
    try:
        with site.long_job:
            write(spool)
    except BaseException:
        spool.close()
        raise
    return StreamingResponse(_sent(spool, format == "json"), media_type=_TYPES[format])


def _sent(spool: TextIO, as_array: bool) -> Iterator[str]:
    with spool:
        spool.seek(0)
        before = "["
        while lines := spool.readlines(_CHUNK):
            yield before + ",".join(lines) if as_array else "".join(lines)
            before = ","
        if as_array:
            yield "[]\n" if before == "[" else "]\n"
