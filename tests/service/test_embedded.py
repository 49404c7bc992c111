"""A server with no broker."""

import io
import json
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
from prometheus_client.parser import text_string_to_metric_families

from bim_shearwall import outputs
from bim_shearwall_workers.kinds import KINDS
from tests.support.service import HOUSE, HOUSE_PROJECT, is_running, wait_for


@pytest.fixture(scope="module")
def server(module_site):
    return module_site.serve()


def test_it_gives_the_bytes_of_the_command_line(module_site, server, house_by_command):
    response = server.upload()
    job_id = response.json()["id"]
    assert (response.status_code, response.json()["state"]) == (202, "queued")
    assert response.headers["location"] == f"/v1/jobs/{job_id}"
    assert server.results_and_ifc(job_id) == house_by_command
    assert server.job(job_id)["status"] == json.loads(house_by_command[0])["status"]
    assert server.file(job_id, "project") == HOUSE_PROJECT.read_bytes()
    assert [event["step"] for event in module_site.events("step done", job_id)] == [
        "prepare",
        "walls-0",
        "finish",
    ]
    assert server.health() | {"version": ""} == {
        "status": "ok",
        "version": "",
        "worker_alive": True,
        "workers": 1,
        "broker": "none",
        "unfinished_jobs": 0,
    }


def test_a_zipped_model(server, house_by_command):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as zipped:
        zipped.write(HOUSE, "house.ifc")
    assert server.results_and_ifc(server.submit(archive.getvalue(), name="house.ifczip")) == house_by_command


def test_the_project_file_holds_the_site_values(server):
    first = server.submit(project=None, sds="0.8", sd1="0.4", wind_speed="120", exposure="c")
    results, _ = server.results_and_ifc(first)
    assert json.loads(results)["project"]["seismic"] == {"sds": 0.8, "sd1": 0.4}
    assert server.results_and_ifc(server.submit(project=server.file(first, "project")))[0] == results


def test_a_model_with_no_loads_is_done_but_not_checked(server):
    job = server.ended(server.submit(project=None, sds="", exposure=""))
    assert (job["state"], job["status"]) == ("done", "not_checked")


@pytest.mark.parametrize(
    ("upload", "cause"),
    [
        ({"model": b""}, "empty"),
        ({"model": b"%PDF-1.7"}, "not an IFC file"),
        ({"model": HOUSE.read_bytes()[:5000]}, "truncated"),
        ({"project": b"[seismc]\nsds = 1"}, "seismic"),
        ({"project": None, "wind_speed": "115"}, "exposure"),
    ],
)
def test_bad_input_is_refused_with_its_cause(module_site, server, upload, cause):
    job = server.ended(server.submit(**upload))
    assert (job["state"], job["status"]) == ("refused", None)
    assert cause in job["message"]
    assert str(module_site.folder) not in job["message"]
    assert server.get(f"/v1/jobs/{job['id']}/files/ifc").status_code == 409


def test_every_kind_of_output_is_offered():
    assert set(KINDS) == {*outputs.KINDS, "project"}


def test_a_report_that_cannot_be_made_loses_nothing_else(server, house_by_command):
    job_id = server.submit(name="crash-in-render.ifc")
    server.ended(job_id)
    response = server.get(f"/v1/jobs/{job_id}/files/html")
    assert response.status_code == 500
    assert "html file could not be made" in response.json()["detail"]
    assert server.results_and_ifc(job_id) == house_by_command


def test_cancelling_stops_the_engine_and_removes_the_job(module_site, server):
    job_id = server.submit(name="hold-in-prepare.ifc")
    progress = {"stage": "Reading walls", "done": 3, "total": 7}
    wait_for(lambda: server.job(job_id)["progress"] == progress, "the engine's progress")
    assert server.get(f"/v1/jobs/{job_id}/files/json").status_code == 409

    assert server.delete(f"/v1/jobs/{job_id}").status_code == 204
    assert server.get(f"/v1/jobs/{job_id}").status_code == 404
    assert server.delete(f"/v1/jobs/{job_id}").status_code == 404
    wait_for(lambda: module_site.events("step dropped", job_id), "the step to be dropped")
    assert not is_running(module_site.arrivals(job_id)[0])
    wait_for(lambda: not list(module_site.store.rglob(job_id)), "its files to go")


def test_an_idempotency_key_gives_one_job_however_often_it_is_sent(server):
    key = {"Idempotency-Key": "../pipeline run 12"}
    with ThreadPoolExecutor(8) as pool:
        (job_id,) = set(pool.map(lambda _: server.submit(headers=key), range(8)))
    assert server.ended(job_id)["state"] == "done"
    assert server.upload(headers=key).json()["state"] == "done"
    assert server.upload(headers=key, sds="0.5").status_code == 409
    assert server.upload(b"another model", headers=key).status_code == 409
    server.delete(f"/v1/jobs/{job_id}")
    assert server.submit(b"another model", headers=key) != job_id


def test_the_list_is_paged_newest_first(server):
    newest_first = [server.submit(b"") for _ in range(5)][::-1]
    listed, query = [], {"limit": 2}
    while True:
        page = server.get("/v1/jobs", params=query).json()
        assert 0 < len(page["jobs"]) <= 2
        listed += [job["id"] for job in page["jobs"]]
        if page["next"] is None:
            break
        query["before"] = page["next"]
    assert listed[:5] == newest_first
    assert listed == [job["id"] for job in server.get("/v1/jobs").json()["jobs"]]


@pytest.mark.parametrize(
    ("name", "shown", "saved_as"),
    [
        ("../../escaped.ifc", "escaped.ifc", "escaped.results.json"),
        ("..\\..\\escaped.ifc", "escaped.ifc", "escaped.results.json"),
        ("Häus; <b>.ifc", "Häus; <b>.ifc", "H_us_ _b_.results.json"),
    ],
)
def test_a_file_name_is_only_ever_text(module_site, server, name, shown, saved_as):
    job = server.ended(server.submit(name=name))
    assert (job["state"], job["name"]) == ("done", shown)
    assert f'filename="{saved_as}"' in server.get(job["files"]["json"]).headers["content-disposition"]
    assert {path.name for path in module_site.folder.rglob("*.ifc")} == {"model.ifc"}


def test_metrics_count_jobs_walls_and_stages(server):
    def samples():
        families = text_string_to_metric_families(server.get("/metrics").text)
        return {
            (each.name, *each.labels.values()): each.value for family in families for each in family.samples
        }

    wait_for(lambda: server.health()["unfinished_jobs"] == 0, "earlier jobs")
    before = samples()
    job = server.ended(server.submit())
    wait_for(lambda: server.health()["unfinished_jobs"] == 0, "the job to close")
    rise = {name: value - before.get(name, 0) for name, value in samples().items()}
    assert rise["bim_shearwall_jobs_accepted_total",] == 1
    assert rise["bim_shearwall_jobs_ended_total", "done"] == 1
    assert rise["bim_shearwall_walls_checked_total",] == job["progress"]["total"] > 0
    assert rise["bim_shearwall_stage_seconds_sum", "prepare"] == pytest.approx(job["seconds"]["prepare"])
    assert before["bim_shearwall_workers_alive",] == 1
