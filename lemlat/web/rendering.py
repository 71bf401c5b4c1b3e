"""Templates, which escape every value, and the helpers that they call."""

from typing import Any
from urllib.parse import quote, urlencode

from fastapi import Request
from fastapi.responses import HTMLResponse, RedirectResponse
from jinja2 import Environment, PackageLoader, StrictUndefined

from lemlat import __version__
from lemlat.corpus.model import UPOS
from lemlat.formats import for_people
from lemlat.morphology.headings import split_citation
from lemlat.morphology.spelling import macrons_only
from lemlat.web.access import workspace_of
from lemlat.web.guards import MAX_BYTES
from lemlat.workspace.entries import cell_has_form
from lemlat.workspace.readings import divisions, segments


def link(*parts: object, **query: object) -> str:
    """An address on this site. A parameter that is empty or false is left out."""
    path = "/" + "/".join(quote(str(part), safe="", errors="replace") for part in parts)
    given = {name: 1 if value is True else value for name, value in query.items() if value}
    return f"{path}?{urlencode(given, errors='replace')}" if given else path


def _sentence(message: str) -> str:
    """A message with a full stop and, unless it starts with a file's name, a capital."""
    first_word, space, rest = message.partition(" ")
    if first_word.isalpha():
        first_word = first_word[0].upper() + first_word[1:]
    stop = "" if message.endswith((".", "?")) else "."
    return first_word + space + rest + stop


def _counted(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


_environment = Environment(
    loader=PackageLoader("lemlat.web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_environment.globals |= {
    "cell_has_form": cell_has_form,
    "divisions": divisions,
    "link": link,
    "max_bytes": MAX_BYTES,
    "parts_of_speech": UPOS,
    "segments": segments,
    "version": __version__,
}
_environment.filters |= {
    "chain": for_people.chain,
    "citation": for_people.citation,
    "counted": _counted,
    "macrons": macrons_only,
    "part_of_speech": for_people.part_of_speech,
    "short_gloss": for_people.short_gloss,
    "sentence": _sentence,
    "split_citation": split_citation,
    "unlikely_count": for_people.unlikely_count,
    "upos_in_words": for_people.upos_in_words,
}


def render(request: Request, template: str, *, status: int = 200, **values: Any) -> HTMLResponse:
    read_only = workspace_of(request).read_only
    html = _environment.get_template(f"{template}.html").render(read_only=read_only, **values)
    return HTMLResponse(html.encode(errors="replace"), status)


def redirect(address: str) -> RedirectResponse:
    """Has the browser get another page, whatever the method of this request."""
    return RedirectResponse(address, 303)


def wants_json(request: Request) -> bool:
    """Whether one of the site's scripts is asking, and not the browser itself."""
    return request.headers.get("accept") == "application/json"
