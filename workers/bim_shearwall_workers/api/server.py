"""Listens, and runs the application until it is stopped."""

import socket
import sys

import uvicorn

from bim_shearwall.errors import InputError
from bim_shearwall_workers.api.app import create_app
from bim_shearwall_workers.logs import log, log_as_json
from bim_shearwall_workers.service import Service
from bim_shearwall_workers.settings import Settings


def run_server(settings: Settings) -> None:
    settings.check_safe_to_serve()
    with _listen(settings.host, settings.port) as listener:
        app = create_app(Service(settings))
        host = f"[{settings.host}]" if ":" in settings.host else settings.host
        url = f"http://{host}:{listener.getsockname()[1]}"
        log_as_json()
        if sys.stderr.isatty():
            print(f"Open {url} in a browser. Press Ctrl+C to stop.", file=sys.stderr)
        log("listening", url=url, store=settings.store, keep_days=settings.keep_days)
        config = uvicorn.Config(
            app, log_config=None, access_log=False, ws="none", timeout_graceful_shutdown=5
        )
        uvicorn.Server(config).run([listener])


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family, backlog=512)
    except (OSError, UnicodeError) as error:
        raise InputError(
            f"cannot listen on {host} port {port}; try another --port or --host ({error})"
        ) from None
    # Connections inherit this. Without it each small answer waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
