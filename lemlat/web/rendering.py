"""Templates, which escape every value, and the helpers that they call."""

from typing import Any
from urllib.parse import quote, urlencode

from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, PackageLoader, StrictUndefined

from lemlat import __version__
from lemlat.formats import for_people
from lemlat.morphology.spelling import macrons_only
from lemlat.web.guards import MAX_BYTES
from lemlat.web.site import site_of


def link(*parts: object, **query: object) -> str:
    """An address on this site. A parameter that is empty or false is left out."""
    path = "/" + "/".join(quote(str(part), safe="", errors="replace") for part in parts)
    given = {name: 1 if value is True else value for name, value in query.items() if value}
    return f"{path}?{urlencode(given, errors='replace')}" if given else path


def _sentence(message: str) -> str:
    """A message with a full stop and, unless it starts with a file's name, a capital."""
    first = message[:1].upper() if message.partition(" ")[0].isalpha() else message[:1]
    return first + message[1:] + "." * (message[-1:] not in ".?")


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


_environment = Environment(
    loader=PackageLoader("lemlat.web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_environment.globals |= {"link": link, "version": __version__, "max_bytes": MAX_BYTES}
_environment.filters |= {
    "counted": _counted,
    "macrons": macrons_only,
    "part_of_speech": for_people.part_of_speech,
    "short_gloss": for_people.short_gloss,
    "sentence": _sentence,
}


def page(request: Request, template: str, *, status: int = 200, **values: Any) -> HTMLResponse:
    html = _environment.get_template(f"{template}.html").render(
        read_only=site_of(request).read_only, **values
    )
    return HTMLResponse(html.encode(errors="replace"), status)
