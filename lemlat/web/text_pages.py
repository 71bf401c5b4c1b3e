"""The pages for texts: their list, the reader with its panel for one word, and the concordance."""

from collections.abc import Iterator
from itertools import islice
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import JSONResponse, StreamingResponse

from lemlat.corpus import StoredToken
from lemlat.errors import DatabaseError, InputError
from lemlat.text import Document
from lemlat.text.omissions import LEFT_OUT
from lemlat.text.remarks import NOT_LATIN
from lemlat.web.access import Readable, Writable
from lemlat.web.rendering import link, redirect, render, wants_json
from lemlat.web.uploads import FormText
from lemlat.workspace import concordance, pages, readings
from lemlat.workspace.quantities import Quantities, quantities_of
from lemlat.workspace.workspace import OpenText, Workspace

router = APIRouter()

_SENTENCES_A_CHUNK = 500
#: What the reader may say above a text, by the `note` in its address.
_NOTES = {
    "unchanged": "A text with these words was here already. To store another layout of it, remove this one.",
    "replaced": "This has taken the place of a text with the same words, which had no corrections.",
    "foreign": "This text is mostly not Latin, so most of its readings will be wrong.",
    "partial": "Only the text itself is shown. The file's notes, deletions and the like were left out.",
    "guessed": "The file's encoding had to be guessed. If letters look wrong, save it again as UTF-8.",
}
_NO_QUANTITIES = "This database has no vowel quantities: macrons and scansion need the built-in one."


@router.get("/texts")
def list_texts(request: Request, workspace: Readable) -> Response:
    return render(request, "texts", texts=workspace.texts())


@router.post("/texts")
def add(request: Request, workspace: Readable, upload: FormText) -> Response:
    """On a read-only site the text is a draft, which the database never sees."""
    remarks: list[str] = []
    upload.document.report_to(remarks.append)
    opened, outcome = workspace.add(upload.document, upload.title, upload.author)
    note = _note_on_new_text(upload.document, "".join(remarks)) if outcome == "added" else outcome
    address = link("texts", opened.key, note=note)
    return JSONResponse({"address": address}) if wants_json(request) else redirect(address)


def _note_on_new_text(document: Document, remark: str) -> str:
    if NOT_LATIN in remark:
        return "foreign"
    if document.encoding.guessed:
        return "guessed"
    return "partial" if LEFT_OUT in remark else ""


@router.get("/texts/{key}")
def reader(
    request: Request,
    workspace: Readable,
    key: str,
    number: Annotated[int, Query(alias="page")] = 1,
    position: Annotated[int, Query(alias="at")] = 0,
    macrons: bool = False,
    scansion: bool = False,
    note: str = "",
) -> Response:
    opened = workspace.open(key)
    if position > 0:
        page = pages.page_holding(opened.corpus, opened.text, position)
    else:
        page = pages.page_numbered(opened.corpus, opened.text, number)
    analyser = workspace.tools().analyser
    message = _NOTES.get(note, "")
    try:
        quantities = quantities_of(analyser, page.tokens, macrons=macrons, scansion=scansion)
    except DatabaseError:
        quantities = Quantities()
        message = _NO_QUANTITIES
    return render(
        request,
        "reader",
        page=page,
        blocks=list(pages.blocks(page.tokens, opened.text.layout, by_line=scansion)),
        quantities=quantities,
        switches={"macrons": macrons, "scansion": scansion},
        note=message,
        **_panel_values(workspace, opened, page.word_at(position)),
    )


@router.get("/texts/{key}/words/{position}")
def panel(request: Request, workspace: Readable, key: str, position: int) -> Response:
    opened = workspace.open(key)
    token = opened.corpus.token(opened.text, position)
    return render(request, "panel", **_panel_values(workspace, opened, token))


def _panel_values(workspace: Workspace, opened: OpenText, token: StoredToken | None) -> dict[str, Any]:
    values: dict[str, Any] = {"opened": opened, "token": token}
    if token:
        values["options"] = readings.options(workspace.tools().analyser, token)
        values["enclitic"] = readings.possible_enclitic(token)
    return values


@router.get("/texts/{key}/next")
def next_to_check(workspace: Readable, key: str, after: int = 0, backwards: bool = False) -> int | None:
    return workspace.open(key).next_to_check(after, backwards)


@router.get("/texts/{key}/export.conllu")
def export(workspace: Readable, key: str) -> Response:
    opened = workspace.open(key)
    file_name = quote(opened.text.name.replace("/", "-"), errors="replace") + ".conllu"
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{file_name}"}
    chunks = _in_chunks(opened.corpus.export(opened.text))
    return StreamingResponse(chunks, media_type="text/x-conllu", headers=headers)


def _in_chunks(sentences: Iterator[str]) -> Iterator[str]:
    while chunk := "".join(islice(sentences, _SENTENCES_A_CHUNK)):
        yield chunk


@router.get("/texts/{key}/remove")
def ask_to_remove(request: Request, workspace: Writable, key: str) -> Response:
    return render(request, "remove", opened=workspace.open(key))


@router.post("/texts/{key}/remove")
def remove(workspace: Writable, key: str, corrected: int) -> Response:
    workspace.remove(key, corrections_seen=corrected)
    return redirect("/texts")


@router.get("/search")
def search(
    request: Request,
    workspace: Readable,
    q: str = "",
    text: int = 0,
    all_readings: bool = False,
    number: Annotated[int, Query(alias="page", ge=1, le=concordance.MOST_PAGES)] = 1,
) -> Response:
    error = ""
    try:
        page = concordance.search(workspace.corpus, q, number, text, all_readings)
    except InputError as problem:
        page = concordance.ConcordancePage(number)
        error = str(problem)
    return render(
        request,
        "search",
        status=400 if error else 200,
        query={"q": q.strip(), "text": text, "all_readings": all_readings},
        texts={stored.name: stored for stored in workspace.texts()},
        page=page,
        error=error,
    )
