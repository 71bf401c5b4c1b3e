"""The text that a request carries, as a Document."""

from io import BytesIO
from pathlib import PureWindowsPath
from typing import Annotated, Literal, NamedTuple

from fastapi import Depends, HTTPException, Query, Request
from pydantic import BaseModel
from starlette.datastructures import UploadFile

from lemlat.errors import InputError
from lemlat.text import Document
from lemlat.web.guards import MAX_BYTES, TOO_LARGE
from lemlat.web.site import PASTED

Layout = Literal["auto", "text", "words", "tokens", "conllu", "tei"]
_LONGEST_FIELD = 200


class TextBody(BaseModel):
    text: str


#: For a route's `openapi_extra`, since the body has two shapes.
BODY = {
    "requestBody": {
        "required": True,
        "description": f"A file's bytes, or JSON. At most {MAX_BYTES:,} bytes.",
        "content": {
            "application/json": {"schema": TextBody.model_json_schema()},
            "text/plain": {"schema": {"type": "string"}},
        },
    }
}


class Upload(NamedTuple):
    document: Document
    title: str = ""
    author: str = ""


def bounded(document: Document) -> Document:
    """The document, unless it is a gzip file that unpacks to more than a request may hold."""
    size = 0
    for piece in document.pieces():
        size += len(piece)
        if size > MAX_BYTES:
            raise HTTPException(413, TOO_LARGE)
    return document


async def _from_body(
    request: Request,
    layout: Annotated[Layout, Query(description="The input's kind.")] = "auto",
    encoding: Annotated[str | None, Query(description="A file's encoding. Default: detected.")] = None,
) -> Document:
    kind = request.headers.get("content-type", "").partition(";")[0].strip().lower()
    if kind == "multipart/form-data":
        return (await _from_form(request, layout, encoding)).document
    body = await request.body()
    # curl -d calls anything a form.
    if kind == "application/json" or (kind.endswith("urlencoded") and body.lstrip().startswith(b'{"')):
        return Document.from_text(TextBody.model_validate_json(body).text, layout=layout, name=PASTED)
    if kind.endswith("urlencoded") and body.startswith(b"text="):
        return (await _from_form(request, layout, encoding)).document
    return Document(BytesIO(body), layout=layout, encoding=encoding, name=PASTED)


async def _from_form(request: Request, layout: Layout = "auto", encoding: str | None = None) -> Upload:
    async with request.form(max_files=1, max_fields=10, max_part_size=MAX_BYTES) as form:
        fields = {name: value for name, value in form.items() if isinstance(value, str)}
        file = next((one for one in form.values() if isinstance(one, UploadFile) and one.filename), None)
        text = fields.get("text", "")
        if file and text.strip():
            raise InputError("there is both a pasted text and a file: give one of the two")
        if file:
            name = PureWindowsPath(file.filename or "").name[:_LONGEST_FIELD]
            encoding = fields.get("encoding") or encoding
            document = Document(BytesIO(await file.read()), layout=layout, encoding=encoding, name=name)
        else:
            document = Document.from_text(text.replace("\r\n", "\n"), layout=layout, name=PASTED)
    return Upload(document, *(fields.get(name, "").strip()[:_LONGEST_FIELD] for name in ("title", "author")))


# These two run in a worker thread, where unpacking holds up no other request.


def _checked_body(document: Annotated[Document, Depends(_from_body)]) -> Document:
    return bounded(document)


def _checked_form(upload: Annotated[Upload, Depends(_from_form)]) -> Upload:
    return upload._replace(document=bounded(upload.document))


BodyText = Annotated[Document, Depends(_checked_body)]
FormText = Annotated[Upload, Depends(_checked_form)]
