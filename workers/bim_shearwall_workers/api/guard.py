"""What is decided about a request before any of its body is read."""

import hmac
import re

from fastapi import HTTPException
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import JSONResponse
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from bim_shearwall_workers.intake import MAX_PROJECT_BYTES, too_large
from bim_shearwall_workers.service import Service
from bim_shearwall_workers.settings import MB, is_loopback

# These hold no job's data. Every other path needs the token, when there is one.
_PUBLIC = re.compile(r"/|/healthz|/openapi\.json|/favicon\.ico|/static/.*")
_HOST = re.compile(r"(?:\[([0-9a-fA-F:.]+)\]|([^:\[\]]+))(?::\d+)?")
_FORM_BYTES = 64_000
# A route that sets one of these keeps its own.
_SAFE_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' data: blob:; style-src 'self' 'unsafe-inline'; "
        "base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guard:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        service: Service = scope["app"].state.service
        max_bytes = service.settings.max_upload_mb * MB + MAX_PROJECT_BYTES + _FORM_BYTES
        received = 0

        async def receive_within_limit() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > max_bytes:
                raise too_large(service.settings)
            return message

        async def send_safely(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _SAFE_HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        try:
            await _admit(scope, service, max_bytes)
        except HTTPException as refusal:
            response = JSONResponse({"detail": refusal.detail}, refusal.status_code, refusal.headers)
            await response(scope, receive, send_safely)
        else:
            await self._app(scope, receive_within_limit, send_safely)


async def _admit(scope: Scope, service: Service, max_bytes: float) -> None:
    headers = Headers(scope=scope)
    public = scope["method"] in ("GET", "HEAD") and _PUBLIC.fullmatch(scope["path"]) is not None
    token = service.settings.token
    if token is None:
        _refuse_other_sites(headers, public)
    elif not public:
        _require_token(headers, token.get_secret_value())
    length = headers.get("content-length", "")
    if length.isdecimal() and int(length) > max_bytes:
        raise too_large(service.settings)
    if (scope["method"], scope["path"]) == ("POST", "/v1/jobs"):
        try:
            await run_in_threadpool(service.intake.check_room, headers.get("idempotency-key"))
        except OSError:
            raise HTTPException(503, "the job store cannot be read; try again later") from None


def _require_token(headers: Headers, token: str) -> None:
    scheme, _, given = headers.get("authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not hmac.compare_digest(given.strip().encode(), token.encode()):
        message = "this server needs its API token, as the header `Authorization: Bearer TOKEN`"
        raise HTTPException(401, message, {"WWW-Authenticate": "Bearer"})


def _refuse_other_sites(headers: Headers, public: bool) -> None:
    """With no token, any page open in the user's browser could otherwise reach a loopback server."""
    host = headers.get("host", "")
    match = _HOST.fullmatch(host)
    # A site can point its own name at 127.0.0.1, but the browser still sends that name.
    if match is None or not is_loopback(match[1] or match[2]):
        raise HTTPException(403, "without an API token, this server answers only to localhost or 127.0.0.1")
    own_origin = headers.get("origin", f"http://{host}").lower() == f"http://{host}".lower()
    own_site = headers.get("sec-fetch-site", "none") in ("none", "same-origin")
    if not (public or (own_origin and own_site)):
        raise HTTPException(403, "without an API token, this server takes no requests from other web pages")
