"""The API from a pipeline's side: send a job, wait for it, fetch its files."""

import io
import re
import time
import zipfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import httpx

from bim_shearwall.errors import InputError
from bim_shearwall.model.common import Progress
from bim_shearwall_workers.kinds import KINDS

_BUSY = (429, 502, 503, 504)
_OUTAGE_S = 120.0  # long enough for a server to restart
_FIRST_CONTACT_S = 5.0  # a server that has never answered is more likely a wrong address


class ServerError(Exception):
    """The server could not do what was asked, through no fault of the input."""


class Client:
    def __init__(self, server: str, token: str | None, timeout_s: float) -> None:
        try:
            url = httpx.URL(server)
        except httpx.InvalidURL:
            url = httpx.URL()
        if url.scheme not in ("http", "https") or not url.host:
            raise InputError(f"--server must be a URL such as http://127.0.0.1:8000, not {server}")
        if token and not (token.isascii() and token.strip().isprintable()):
            raise InputError("the API token must be one line of ASCII")
        self._shown_url = str(url.copy_with(userinfo=b""))
        self._timeout_s = timeout_s
        self._deadline = time.monotonic() + timeout_s
        self._answered = False
        self._http = httpx.Client(
            base_url=url,
            headers={"Authorization": f"Bearer {token.strip()}"} if token else {},
            # A proxy could not reach this machine's own server.
            trust_env=url.host not in ("localhost", "127.0.0.1", "::1"),
        )

    def close(self) -> None:
        self._http.close()

    def _request(self, method: str, path: str, **arguments: Any) -> httpx.Response:
        """Every request is safe to repeat, so an outage or a full queue is waited out."""
        since, pause = time.monotonic(), 0.25
        while True:
            left = max(1.0, self._deadline - time.monotonic())
            try:
                response = self._http.request(
                    method, path, timeout=httpx.Timeout(left, connect=5), **arguments
                )
            except httpx.TransportError as error:
                trouble = f"cannot reach {self._shown_url}: {str(error) or type(error).__name__}"
            else:
                self._answered = True
                if response.is_success:
                    return response
                trouble = _detail(response)
                if response.status_code == 401:
                    trouble = "the server needs its API token: set BIM_SHEARWALL_TOKEN or give --token"
                elif method == "POST" and response.status_code in (404, 405):
                    trouble = (
                        f"{self._shown_url} takes no jobs; give --server the address that `serve` prints"
                    )
                if response.status_code not in _BUSY:
                    raise InputError(trouble) if response.is_client_error else ServerError(trouble)
                if response.status_code == 429:
                    since = time.monotonic()
            now = time.monotonic()
            if now > min(self._deadline, since + (_OUTAGE_S if self._answered else _FIRST_CONTACT_S)):
                raise ServerError(trouble)
            time.sleep(pause)
            pause = min(2 * pause, 10.0)

    def _job(self, method: str, path: str, **arguments: Any) -> dict[str, Any]:
        try:
            job: dict[str, Any] = self._request(method, path, **arguments).json()
            job["id"], job["state"]
        except InputError:
            raise
        except (ValueError, KeyError, TypeError):
            raise ServerError(f"{self._shown_url} does not answer as a bim-shearwall server does") from None
        return job

    def send(self, model: Path, project: Path | None, fields: Mapping[str, object], key: str) -> str:
        try:
            files: dict[str, Any] = {"project": ("project.toml", project.read_bytes())} if project else {}
            with model.open("rb") as file:
                files["model"] = (model.name.encode(errors="replace").decode(), file)
                data = {name: str(value) for name, value in fields.items() if value is not None}
                job = self._job(
                    "POST", "v1/jobs", files=files, data=data, headers={"Idempotency-Key": key.encode()}
                )
        except OSError as error:
            raise InputError(f"cannot read {error.filename}: {error.strerror}") from None
        return str(job["id"])

    def wait(self, job_id: str, progress: Progress, on_no_worker: Callable[[], None]) -> dict[str, Any]:
        pause, ask_health_at = 0.05, time.monotonic() + 5
        while True:
            try:
                job = self._job("GET", f"v1/jobs/{job_id}")
            except InputError as error:
                raise ServerError(f"job {job_id}: {error}") from None
            if job["state"] not in ("queued", "running"):
                return job
            progress(job["progress"]["stage"], job["progress"]["done"], job["progress"]["total"])
            if time.monotonic() > self._deadline:
                raise ServerError(
                    f"job {job_id} is still {job['state']} after {self._timeout_s:g} s (--timeout)"
                )
            if time.monotonic() > ask_health_at:
                ask_health_at = float("inf")
                if self._request("GET", "healthz").json()["status"] != "ok":
                    on_no_worker()
            time.sleep(pause)
            pause = min(1.3 * pause, 1.0)

    def fetch(self, job_id: str, kind: str) -> dict[str, bytes]:
        """By suffix, as `check` would name them."""
        content = self._request("GET", f"v1/jobs/{job_id}/files/{kind}").content
        if kind != "csv":
            return {KINDS[kind].suffix: content}
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            # The names become paths here, so only plain ones are taken.
            names = [name for name in archive.namelist() if re.fullmatch(r"[\w-]+\.csv", name)]
            return {name: archive.read(name) for name in names}


def _detail(response: httpx.Response) -> str:
    try:
        return str(response.json()["detail"])
    except (ValueError, KeyError, TypeError):
        return f"the server answered {response.status_code} {response.reason_phrase}"
