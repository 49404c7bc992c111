"""Each limit, and who is let in."""

import http.client
import io
import shutil
import zipfile

import httpx
import pytest

from bim_shearwall.errors import InputError
from bim_shearwall_workers.settings import MB, Settings
from tests.support.service import is_running, wait_for


@pytest.fixture(scope="module")
def server(module_site):
    return module_site.serve("--max-upload-mb", 2, "--max-unzipped-mb", 5, "--max-queue", 2)


def refusal(response):
    return response.status_code, response.json()["detail"]


def test_a_model_over_the_upload_limit(server):
    status, detail = refusal(server.upload(b"x" * (2 * MB + 1)))
    assert (status, "2 MB" in detail) == (413, True)
    assert server.ended(server.submit(b"x" * (2 * MB)))["state"] == "refused"


@pytest.mark.parametrize(("route", "more"), [("/v1/jobs", {"model": b"x"}), ("/page/project", {})])
def test_a_project_file_over_its_limit(server, route, more):
    status, detail = refusal(server.post(route, files={"project": b"#" * (10 * MB + 1), **more}))
    assert (status, detail) == (413, "the project file is over the limit of 10 MB")


def test_a_huge_upload_is_refused_before_it_is_sent(server):
    connection = http.client.HTTPConnection("127.0.0.1", server.base_url.port, timeout=60)
    connection.request("POST", "/v1/jobs", headers={"Content-Length": str(10**10)})
    assert connection.getresponse().status == 413
    connection.close()


def test_an_upload_of_unstated_length_is_cut_off(server):
    start = b'--b\r\nContent-Disposition: form-data; name="model"; filename="m.ifc"\r\n\r\n'
    endless = iter([start, *[b"x" * MB] * 14])
    response = server.post(
        "/v1/jobs", content=endless, headers={"Content-Type": "multipart/form-data; boundary=b"}
    )
    assert response.status_code == 413


@pytest.mark.parametrize(
    ("members", "cause"),
    [({"house.ifc": b" " * (5 * MB + 1)}, "5 MB"), ({f"{n}": b"" for n in range(21_000)}, "too many files")],
)
def test_a_zip_that_holds_too_much(server, members, cause):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, content in members.items():
            zipped.writestr(name, content)
    status, detail = refusal(server.upload(archive.getvalue()))
    assert (status, cause in detail) == (413, True)


def test_a_full_queue(server):
    key = {"Idempotency-Key": "first"}
    held = [server.submit(name="hold-in-prepare.ifc", headers=headers) for headers in (key, None)]
    response = server.upload()
    assert (response.status_code, response.headers["retry-after"]) == (429, "10")
    assert server.submit(name="hold-in-prepare.ifc", headers=key) == held[0]
    for job_id in held:
        server.delete(f"/v1/jobs/{job_id}")
    assert server.ended(server.submit(b""))["state"] == "refused"


def test_a_store_that_cannot_be_written_accepts_no_job(module_site, server):
    wait_for(lambda: server.health()["unfinished_jobs"] == 0, "earlier jobs")
    keys = module_site.store / "keys"
    shutil.rmtree(keys, ignore_errors=True)
    keys.touch()  # where a folder must go
    status, detail = refusal(server.upload(headers={"Idempotency-Key": "lost"}))
    keys.unlink()
    assert (status, "job store" in detail, server.health()["unfinished_jobs"]) == (503, True, 0)


def test_a_model_that_hangs_fails_its_own_job_and_no_other(site):
    server = site.serve("--max-job-seconds", 12)
    hung = server.submit(name="hold-in-prepare.ifc")
    assert server.ended(server.submit(b""))["state"] == "refused"
    job = server.ended(hung)
    assert (job["state"], "limit of 12 s" in job["message"]) == ("error", True)
    (engine,) = site.arrivals(hung)
    wait_for(lambda: not is_running(engine), "the engine to be ended")


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({"wind-speed": "115"}, "wind_speed"),
        ({"model_url": "house.ifc"}, "unknown field"),
        ({"sds": "nan"}, "sds"),
        ({"units": "furlongs"}, "units"),
    ],
)
def test_a_mistyped_field_is_named(server, fields, named):
    status, detail = refusal(server.upload(**fields))
    assert (status, named in detail) == (422, True)


def test_a_model_is_never_fetched_by_url(server):
    status, detail = refusal(server.post("/v1/jobs", data={"model": f"{server.url}/healthz"}))
    assert (status, "the IFC file itself" in detail) == (422, True)


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "rebound.invalid"},
        {"Host": "localhost.rebound.invalid:8000"},
        {"Origin": "https://page.invalid"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_with_no_token_other_web_pages_are_kept_out(server, headers):
    assert server.upload(headers=headers).status_code == 403
    assert server.get("/v1/jobs", headers=headers).status_code == 403


def test_its_own_page_is_let_in_and_can_be_linked_to(server):
    own = {"Host": "localhost:8000", "Origin": "http://localhost:8000", "Sec-Fetch-Site": "same-origin"}
    assert server.get("/v1/jobs", headers=own).status_code == 200
    page = server.get("/", headers={"Sec-Fetch-Site": "cross-site"})
    assert page.status_code == 200
    assert "frame-ancestors 'none'" in page.headers["content-security-policy"]


def test_a_token_guards_everything_but_the_page_health_and_spec(site):
    server = site.serve(token="sesame")
    job = f"/v1/jobs/{server.submit(b'')}"
    guarded = [("POST", "/v1/jobs"), ("DELETE", job)]
    guarded += [("GET", path) for path in ("/v1/jobs", job, f"{job}/files/ifc", "/metrics")]
    with httpx.Client(base_url=server.url, trust_env=False, timeout=60) as stranger:
        for headers in ({}, {"Authorization": "Bearer sesam"}, {"Authorization": "Bearer é".encode()}):
            assert {stranger.request(*request, headers=headers).status_code for request in guarded} == {401}
        assert {stranger.get(path).status_code for path in ("/", "/healthz", "/openapi.json")} == {200}
    assert server.get(job, headers={"Host": "behind-a-proxy.invalid"}).status_code == 200
    assert "sesame" not in server.process.output()


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "192.0.2.1", "localhost.invalid"])
def test_any_address_but_loopback_needs_a_token(host):
    with pytest.raises(InputError, match="needs an API token"):
        Settings(host=host, token=" ").check_safe_to_serve()
    Settings(host=host, token="sesame").check_safe_to_serve()


def test_the_defaults_are_safe():
    defaults = {name: field.default for name, field in Settings.model_fields.items()}
    assert (defaults["host"], defaults["callback_hosts"], defaults["max_upload_mb"]) == ("127.0.0.1", (), 500)


def test_a_mistake_in_starting_is_named(module_site, server):
    serve = ["serve", "--store", module_site.store]
    for arguments, cause in [
        ([*serve, "--port", server.base_url.port], "cannot listen"),
        ([*serve, "--port", 0, "--max-queue", 0], "--max-queue"),
        ([*serve, "--port", 0, "--callback-host", "localhost"], "CALLBACK_SECRET"),
        (["worker", "--store", module_site.store, "--broker", "localhost"], "redis://"),
    ]:
        run = module_site.run(*arguments)
        assert (run.returncode, cause in run.output()) == (2, True), run.output()


@pytest.mark.parametrize(
    ("query", "more", "cause"),
    [
        ("", [("model", b"x")], "model: it is given more than once"),
        ("", [("project", b"[seismic]\nsds = 2"), ("project", b"")], "project: it is given more than once"),
        ("?sds=2", [], "sds: send it in the form"),
        ("", [("project", (None, "model/house.toml"))], "project: send the file and not its name"),
    ],
)
def test_no_part_of_a_request_is_passed_over(server, query, more, cause):
    status, detail = refusal(server.post(f"/v1/jobs{query}", files=[("model", b"x"), *more]))
    assert status == 422
    assert detail.startswith(cause)


def test_health_answers_a_head_request(server):
    assert server.head("/healthz").status_code == 200
