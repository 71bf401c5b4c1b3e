"""What every request passes before it reaches a page: its Host, its Origin and its size."""

import re
from collections.abc import Callable, Collection
from ipaddress import ip_address
from typing import NamedTuple

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

#: About fifteen books of Livy.
MAX_BYTES = 2_000_000
TOO_LARGE = f"the request is over {MAX_BYTES // 10**6} MB: send the text in parts, or use the command line"

#: Python refuses to make a number of very many digits.
_MOST_DIGITS_IN_LENGTH = 20
_HOST = re.compile(r"(?:\[(?P<ipv6>[0-9a-f:.]+)\]|(?P<name>[a-z0-9._-]+))(?::\d{1,5})?")
_ORIGIN = re.compile(r"https?://(?P<host>[^/]+)(?:/.*)?", re.DOTALL)
_SECURITY_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    # With no-referrer, browsers would send our own forms with the Origin null.
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


class _Fault(NamedTuple):
    status: int
    message: str


class Guard:
    """Refuses what is not meant for this site, before its body is read, and adds the security headers.

    The site answers to localhost and `names`, and with `any_address` to every IP address.
    `refusal` makes the answer for a status and a message.
    """

    def __init__(
        self,
        app: ASGIApp,
        names: Collection[str],
        any_address: bool,
        refusal: Callable[[Request, int, str], Response],
    ) -> None:
        self._app = app
        self._any_address = any_address
        self._refusal = refusal
        self._names = {"localhost", *(name.lower() for name in names)}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        size = 0

        async def receive_within_limit() -> Message:
            nonlocal size
            message = await receive()
            size += len(message.get("body", b""))
            if size > MAX_BYTES:
                raise HTTPException(413, TOO_LARGE)
            return message

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_SECURITY_HEADERS)
            await send(message)

        fault = self._fault(scope["method"], Headers(scope=scope))
        answer = self._refusal(Request(scope), fault.status, fault.message) if fault else self._app
        await answer(scope, receive_within_limit, send_with_headers)

    def _fault(self, method: str, headers: Headers) -> _Fault | None:
        host = headers.get("host", "").lower()
        if not self._is_ours(host):
            return _Fault(
                400, "this is not a name of the site: use its address, or start it with --allow-host"
            )
        if method not in ("GET", "HEAD") and _is_from_elsewhere(headers, host):
            return _Fault(403, "the request comes from another site: send it from lemlat's own pages")
        length = headers.get("content-length", "")
        if length.isdecimal() and (len(length) > _MOST_DIGITS_IN_LENGTH or int(length) > MAX_BYTES):
            return _Fault(413, TOO_LARGE)
        return None

    def _is_ours(self, host: str) -> bool:
        """Another site can point a name of its own at this machine, but it cannot pose as an address."""
        match = _HOST.fullmatch(host)
        name = (match["ipv6"] or match["name"]) if match else ""
        try:
            return ip_address(name).is_loopback or self._any_address
        except ValueError:
            return name in self._names


def _is_from_elsewhere(headers: Headers, host: str) -> bool:
    """Browsers say where a request comes from. A program such as curl says nothing, and is let in."""
    if headers.get("sec-fetch-site", "none") not in ("same-origin", "none"):
        return True
    source = headers.get("origin", headers.get("referer"))
    if source is None:
        return False
    match = _ORIGIN.fullmatch(source.lower())
    return not match or match["host"] != host
