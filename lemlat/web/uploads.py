"""The text that a request carries, as a Document."""

from io import BytesIO
from pathlib import PureWindowsPath
from typing import Annotated, Literal, NamedTuple

from fastapi import Depends, HTTPException, Query, Request
from pydantic import BaseModel
from starlette.datastructures import UploadFile

from lemlat.errors import InputError
from lemlat.text import Document
from lemlat.text.office.archive import Archive
from lemlat.web.guards import MAX_BYTES, TOO_LARGE

Layout = Literal["auto", "text", "words", "tokens", "conllu", "tei", "html", "markdown", "tess"]
LONGEST_FIELD = 200
_MOST_FIELDS = 10
#: A word processor wraps a text in several times its size of markup.
_MOST_BYTES_OF_XML = 5 * MAX_BYTES


class TextBody(BaseModel):
    text: str


#: For a route's `openapi_extra`, since the body has two shapes.
TEXT_BODY = {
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


def _within_limit(document: Document) -> Document:
    """The document, unless it is packed and unpacks to more than a request may hold."""
    if document.is_archive and Archive(document.chunks(), document.name).xml_size > _MOST_BYTES_OF_XML:
        raise HTTPException(413, TOO_LARGE)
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
    content_type, *_ = request.headers.get("content-type", "").lower().split(";")
    content_type = content_type.strip()
    if content_type == "multipart/form-data":
        return (await _from_form(request, layout, encoding)).document
    body = await request.body()
    # curl -d calls anything a form.
    is_called_form = content_type.endswith("urlencoded")
    if content_type == "application/json" or (is_called_form and body.lstrip().startswith(b'{"')):
        return Document.from_text(TextBody.model_validate_json(body).text, layout=layout)
    if is_called_form and body.startswith(b"text="):
        return (await _from_form(request, layout, encoding)).document
    return Document(BytesIO(body), layout=layout, encoding=encoding)


async def _from_form(request: Request, layout: Layout = "auto", encoding: str | None = None) -> Upload:
    async with request.form(max_files=1, max_fields=_MOST_FIELDS, max_part_size=MAX_BYTES) as form:
        fields = {name: value for name, value in form.items() if isinstance(value, str)}
        files = (value for value in form.values() if isinstance(value, UploadFile) and value.filename)
        file = next(files, None)
        text = fields.get("text", "")
        if file and text.strip():
            raise InputError("there is both a pasted text and a file: give one of the two")
        if file:
            # Some browsers send the whole path. That of Windows is parted at either kind of slash.
            name = PureWindowsPath(file.filename or "").name[:LONGEST_FIELD]
            encoding = fields.get("encoding") or encoding
            document = Document(BytesIO(await file.read()), layout=layout, encoding=encoding, name=name)
        else:
            document = Document.from_text(text.replace("\r\n", "\n"), layout=layout)
    title = fields.get("title", "").strip()[:LONGEST_FIELD]
    author = fields.get("author", "").strip()[:LONGEST_FIELD]
    return Upload(document, title, author)


# These two run in a worker thread, where unpacking holds up no other request.


def _checked_body(document: Annotated[Document, Depends(_from_body)]) -> Document:
    return _within_limit(document)


def _checked_form(upload: Annotated[Upload, Depends(_from_form)]) -> Upload:
    return upload._replace(document=_within_limit(upload.document))


BodyText = Annotated[Document, Depends(_checked_body)]
FormText = Annotated[Upload, Depends(_checked_form)]
