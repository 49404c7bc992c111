import hashlib
import hmac
import json
import threading
import time
from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from bim_shearwall.errors import InputError
from bim_shearwall_workers import callbacks
from bim_shearwall_workers.store.jobs import open_store
from bim_shearwall_workers.store.records import Outcome
from tests.support.jobs import add_job
from tests.support.service import wait_for


class Receiver(ThreadingHTTPServer):
    """Answers with `answers` in turn, and then with the last one."""

    def __init__(self, answers, location):
        super().__init__(("127.0.0.1", 0), Handler)
        self.answers, self.location, self.calls = list(answers), location, []
        self.host = f"127.0.0.1:{self.server_port}"
        self.url = f"http://{self.host}/hook"


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        receiver = self.server
        receiver.calls.append((self.headers, self.rfile.read(int(self.headers.get("Content-Length", 0)))))
        self.send_response(receiver.answers.pop(0) if len(receiver.answers) > 1 else receiver.answers[0])
        self.send_header("Location", receiver.location)
        self.end_headers()

    do_GET = do_POST

    def log_message(self, *_):
        pass


@pytest.fixture
def receiver():
    with ExitStack() as stack:

        def start(*answers, location="/"):
            server = stack.enter_context(Receiver(answers, location))
            threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
            stack.callback(server.shutdown)
            return server

        yield start


def test_a_callback_is_signed_and_retried_across_a_restart_and_goes_only_where_listed(site, receiver):
    listed, unlisted = receiver(503), receiver(200)

    def serve():
        return site.serve("--callback-host", listed.host, BIM_SHEARWALL_CALLBACK_SECRET="whisper")

    server = serve()
    refused = server.upload(callback_url=unlisted.url)
    assert (refused.status_code, "not listed" in refused.json()["detail"]) == (422, True)
    job_id = server.submit(callback_url=listed.url)
    wait_for(lambda: server.job(job_id)["callback"]["message"] == "the receiver answered 503", "a failed try")

    server.process.kill_now()
    listed.answers = [204]
    server = serve()
    wait_for(lambda: server.job(job_id)["callback"]["state"] == "delivered", "the callback")
    headers, body = listed.calls[-1]
    signed = hmac.new(b"whisper", headers["X-Shearwall-Timestamp"].encode() + b"." + body, hashlib.sha256)
    assert headers["X-Shearwall-Signature"] == f"sha256={signed.hexdigest()}"
    assert abs(int(headers["X-Shearwall-Timestamp"]) - time.time()) < 300
    assert json.loads(body) | {"callback": None} == server.job(job_id) | {"callback": None}
    assert json.loads(body)["state"] == "done"
    assert unlisted.calls == []


def deliver(folder, url, hosts, monkeypatch):
    monkeypatch.setattr(callbacks, "RETRY_AFTER_S", (0, 0))
    store = open_store(str(folder))
    job = add_job(store, callback_url=url)
    store.conclude(job.id, Outcome(state="refused", finished=time.time(), message="empty"))
    sender = callbacks.Callbacks(store, hosts, "whisper")
    wait_for(lambda: sender.send_due() or not store.callback_ids(), "the last try")
    sender.stop()
    return store.delivery(job.id)


@pytest.mark.parametrize("redirect", [302, 307])
def test_a_redirect_is_not_followed_and_tries_are_bounded(tmp_path, receiver, monkeypatch, redirect):
    target = receiver(200)
    first = receiver(redirect, location=target.url)
    delivery = deliver(tmp_path, first.url, [first.host, target.host], monkeypatch)
    assert (delivery.state, delivery.tries, len(first.calls), target.calls) == ("failed", 3, 3, [])


def test_a_host_taken_off_the_list_gets_no_callback(tmp_path, receiver, monkeypatch):
    dropped = receiver(200)
    assert deliver(tmp_path, dropped.url, [], monkeypatch).state == "failed"
    assert dropped.calls == []


HOSTS = ["ci.invalid", "hooks.invalid:8443", "[::1]"]


@pytest.mark.parametrize(
    "url",
    ["https://CI.invalid/a?b=c", "http://ci.invalid:81", "https://hooks.invalid:8443/", "http://[::1]:9/"],
)
def test_listed_urls(url):
    assert callbacks.allowed_url(url, HOSTS) == callbacks.httpx.URL(url)


@pytest.mark.parametrize(
    "url",
    [
        "https://other.invalid/",
        "https://ci.invalid.other.invalid/",
        "https://sub.ci.invalid/",
        "https://ci.invalid@other.invalid/",
        "https://other.invalid\\@ci.invalid/",
        "https://other.invalid#ci.invalid",
        "https://hooks.invalid/",
        "https://ci.invalid:99999/",
        "ftp://ci.invalid:21/",
        "ci.invalid",
        "http://[",
    ],
)
def test_other_urls_are_refused(url):
    with pytest.raises(InputError):
        callbacks.allowed_url(url, HOSTS)
