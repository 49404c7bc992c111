"""Tells a client's own server that a job has ended."""

import hashlib
import hmac
import logging
import time
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cached_property

import httpx

from bim_shearwall.errors import InputError
from bim_shearwall_workers.logs import log
from bim_shearwall_workers.store.jobs import JobStore
from bim_shearwall_workers.store.records import Delivery, Job
from bim_shearwall_workers.views import describe

RETRY_AFTER_S = (1, 2, 5, 15, 60, 300, 900, 3600)
_TIMEOUT_S = 10.0


def allowed_url(text: str, hosts: Sequence[str]) -> httpx.URL:
    """Read by the library that will send to it, so that the two cannot disagree about the host."""
    if not hosts:
        raise InputError("this server sends no callbacks: its operator has listed no --callback-host")
    try:
        url = httpx.URL(text)
        host = url.raw_host.decode("ascii")
    except (httpx.InvalidURL, ValueError) as error:
        raise InputError(f"callback_url is not a URL: {error}") from None
    port = url.port if url.port is not None else {"http": 80, "https": 443}.get(url.scheme, 0)
    if url.scheme not in ("http", "https") or url.userinfo or not 0 < port < 65536:
        raise InputError("callback_url must be an http or https URL with no user name or password")
    host = f"[{host}]" if ":" in host else host
    if host not in hosts and f"{host}:{port}" not in hosts:
        raise InputError(f"callbacks may not go to {host}:{port}: it is not listed with --callback-host")
    return url


def signature(secret: str, timestamp: str, body: bytes) -> str:
    return "sha256=" + hmac.new(secret.encode(), f"{timestamp}.".encode() + body, hashlib.sha256).hexdigest()


class Callbacks:
    """Unsent callbacks are in the store, so they outlive a restart. One can arrive twice."""

    def __init__(self, store: JobStore, hosts: Sequence[str], secret: str) -> None:
        self._store = store
        self._hosts = hosts
        self._secret = secret
        self._senders = ThreadPoolExecutor(8, "callback")  # so that a slow receiver holds up no other
        self._tries: dict[str, Future[float]] = {}  # each gives the time of the next

    @cached_property
    def _client(self) -> httpx.Client:
        # No proxy from the environment, though its certificate settings still count.
        return httpx.Client(
            follow_redirects=False, trust_env=False, verify=httpx.create_ssl_context(), timeout=_TIMEOUT_S
        )

    def send_due(self) -> None:
        for job_id, latest in list(self._tries.items()):
            if latest.done() and (latest.exception() or latest.result() <= time.time()):
                self._tries.pop(job_id).result()  # raises what went wrong, for the log
        pending = set(self._store.callback_ids()) - set(self._tries)
        if pending:
            for job_id in sorted(pending - set(self._store.open_ids())):
                self._tries[job_id] = self._senders.submit(self._try, job_id)

    def stop(self) -> None:
        self._senders.shutdown(wait=False, cancel_futures=True)

    def _try(self, job_id: str) -> float:
        job, delivery = self._store.job(job_id), self._store.delivery(job_id)
        if job is None or delivery.next_try > time.time() or self._store.outcome(job_id) is None:
            return delivery.next_try
        if delivery.state == "pending":
            failure, tries = self._post(job), delivery.tries + 1
            if failure is None:
                delivery = Delivery(state="delivered", tries=tries)
            elif tries > len(RETRY_AFTER_S):
                delivery = Delivery(state="failed", tries=tries, message=failure)
            else:
                delivery = Delivery(
                    tries=tries, next_try=time.time() + RETRY_AFTER_S[tries - 1], message=failure
                )
            level = logging.WARNING if failure else logging.INFO
            log(f"callback {delivery.state}", level, job=job_id, tries=tries, reason=failure)
        if self._store.has(job_id):
            self._store.record_delivery(job_id, delivery)
        return delivery.next_try

    def _post(self, job: Job) -> str | None:
        """Why it failed, or None."""
        body = describe(self._store, job).model_dump_json(exclude={"callback"}).encode()
        timestamp = str(int(time.time()))
        headers = {
            "Content-Type": "application/json",
            "X-Shearwall-Timestamp": timestamp,
            "X-Shearwall-Signature": signature(self._secret, timestamp, body),
        }
        try:
            # The list may have changed since the job was accepted.
            url = allowed_url(job.callback_url or "", self._hosts)
            with self._client.stream("POST", url, content=body, headers=headers) as response:
                return None if response.is_success else f"the receiver answered {response.status_code}"
        except (httpx.HTTPError, httpx.InvalidURL, ValueError) as error:
            return str(error) or type(error).__name__
