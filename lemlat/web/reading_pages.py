"""The pages for texts: the shelf, the reader with its desk, and the concordance."""

from itertools import islice
from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import JSONResponse, RedirectResponse, StreamingResponse

from lemlat.corpus import ConflictError, StoredToken
from lemlat.corpus.model import UPOS
from lemlat.errors import DatabaseError, InputError
from lemlat.web import quantities, readings, setting
from lemlat.web.rendering import link, page
from lemlat.web.site import Opened, Readable, Site, Writable
from lemlat.web.uploads import FormText

router = APIRouter()

_HITS_A_PAGE = 100
_MOST_PAGES = 200
_NOTES = {
    "unchanged": "A text with these words was here already. To store another layout of it, remove this one.",
    "replaced": "This has taken the place of a text with the same words, which had no corrections.",
    "guessed": "The file's encoding had to be guessed. If letters look wrong, save it again as UTF-8.",
}


@router.get("/texts")
def shelf(request: Request, site: Readable) -> Response:
    return page(request, "shelf", texts=site.corpus.texts())


@router.post("/texts")
def add(request: Request, site: Readable, upload: FormText) -> Response:
    """On a read-only site the text is a draft, which the database never sees."""
    opened, outcome = site.add(*upload)
    note = "guessed" if outcome == "added" and upload.document.encoding.guessed else outcome
    note = note if note in _NOTES else ""
    address = link("texts", opened.key, note=note)
    if request.headers.get("accept") == "application/json":
        return JSONResponse({"address": address})
    return RedirectResponse(address, 303)


@router.get("/texts/{key}")
def reader(
    request: Request,
    site: Readable,
    key: str,
    number: Annotated[int, Query(alias="page")] = 1,
    at: int = 0,
    macrons: bool = False,
    scansion: bool = False,
    note: str = "",
) -> Response:
    opened = site.open(key)
    corpus, text = opened.corpus, opened.text
    leaf = setting.leaf_at(corpus, text, at) if at > 0 else setting.leaf(corpus, text, number)
    note = _NOTES.get(note, "")
    analyser = site.tools().analyser
    try:
        marks = quantities.marks(analyser, leaf.tokens, macrons, scansion)
    except DatabaseError:
        marks = quantities.marks(analyser, leaf.tokens, False, False)
        note = "This database has no vowel quantities: macrons and scansion need the built-in one."
    selected = next((one for one in leaf.tokens if one.position == at and one.kind != "punctuation"), None)
    return page(
        request,
        "reader",
        leaf=leaf,
        blocks=list(setting.blocks(leaf.tokens, text.layout, scansion)),
        marks=marks,
        switches={"macrons": macrons, "scansion": scansion},
        note=note,
        **_panel(site, opened, selected),
    )


@router.get("/texts/{key}/words/{position}")
def panel(request: Request, site: Readable, key: str, position: int) -> Response:
    opened = site.open(key)
    return page(request, "panel", **_panel(site, opened, opened.corpus.token(opened.text, position)))


def _panel(site: Site, opened: Opened, token: StoredToken | None) -> dict[str, Any]:
    values = {"opened": opened, "token": token, "parts_of_speech": UPOS, "segments": readings.segments}
    if token:
        options = readings.options(site.tools().analyser, token)
        return values | {"options": options, "enclitic": readings.possible_enclitic(token)}
    return values


@router.get("/texts/{key}/next")
def next_to_check(site: Readable, key: str, after: int = 0, backwards: bool = False) -> int | None:
    """The position of the next doubtful or unknown word. After the last comes the first."""
    opened = site.open(key)
    find, start = opened.corpus.next_to_check, opened.text.tokens + 1 if backwards else 0
    return find(opened.text, after, backwards=backwards) or find(opened.text, start, backwards=backwards)


@router.get("/texts/{key}/export.conllu")
def export(site: Readable, key: str) -> Response:
    opened = site.open(key)
    name = link(f"{opened.text.name.replace('/', '-')}.conllu")[1:]
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{name}"}
    sentences = opened.corpus.export(opened.text)
    chunks = iter(lambda: "".join(islice(sentences, 500)), "")
    return StreamingResponse(chunks, media_type="text/x-conllu", headers=headers)


@router.get("/texts/{key}/remove")
def ask_to_remove(request: Request, site: Writable, key: str) -> Response:
    return page(request, "remove", opened=site.open(key))


@router.post("/texts/{key}/remove")
def remove(site: Writable, key: str, corrected: int) -> Response:
    text = site.open(key).text
    if text.corrected != corrected:
        raise ConflictError("more words were corrected while you were deciding: look at the text again first")
    site.corpus.remove(text)
    return RedirectResponse("/texts", 303)


@router.get("/search")
def search(
    request: Request,
    site: Readable,
    q: str = "",
    text: int = 0,
    all_readings: bool = False,
    number: Annotated[int, Query(alias="page", ge=1, le=_MOST_PAGES)] = 1,
) -> Response:
    start, hits, error = (number - 1) * _HITS_A_PAGE, [], ""
    if q.strip():
        try:
            within, limit = [text] if text else [], start + _HITS_A_PAGE + 1
            hits = list(site.corpus.search(q, all_readings=all_readings, texts=within, limit=limit))[start:]
        except InputError as problem:
            error = str(problem)
    return page(
        request,
        "search",
        status=400 if error else 200,
        query={"q": q.strip(), "text": text, "all_readings": all_readings},
        texts={one.name: one for one in site.corpus.texts()},
        hits=hits[:_HITS_A_PAGE],
        start=start,
        number=number,
        more=len(hits) > _HITS_A_PAGE,
        turnable=number < _MOST_PAGES,
        error=error,
    )
