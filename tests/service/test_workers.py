"""A server, Redis and two workers."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
import redis

from bim_shearwall import pipeline
from bim_shearwall.methods.registry import STANDARD_METHODS, method_names
from bim_shearwall.model.project_file import parse_project, project_toml
from examples.ifc_builder import Builder, rectangle
from tests.support.boxes import box, forces, wall
from tests.support.service import wait_for


@pytest.fixture(scope="module")
def server(module_site):
    module_site.start_redis()
    module_site.worker()
    module_site.worker()
    server = module_site.serve("--batch-walls", 3)
    wait_for(lambda: server.health()["workers"] == 2, "both workers")
    return server


def test_two_workers_share_the_walls_and_give_the_bytes_of_the_command_line(
    module_site, server, house_by_command
):
    job_id = server.submit(name="hold-in-check.ifc")
    module_site.wait_for_arrivals(job_id, 2)
    walls = len(json.loads(house_by_command[0])["shear_walls"])
    running = server.job(job_id)
    assert (running["state"], running["status"]) == ("running", None)
    assert running["progress"] == {"stage": "Checking walls", "done": 0, "total": walls}

    with redis.Redis.from_url(module_site.broker) as broker:
        (queue,) = broker.keys("bim-shearwall.*")
        message = json.loads(broker.lindex(queue, 0))
    assert message["content-type"] == "application/json"
    assert len(message["body"]) < 300

    module_site.release(job_id)
    assert server.results_and_ifc(job_id) == house_by_command
    by_worker = server.job(job_id)["walls_by_worker"]
    assert len(by_worker) == 2
    assert sum(by_worker.values()) == walls


@pytest.mark.parametrize("name", ["crash-in-prepare.ifc", "raise-in-finish.ifc"])
def test_a_step_that_always_fails_ends_as_error_and_the_queue_goes_on(
    module_site, server, house_by_command, name
):
    doomed, sound = server.submit(name=name), server.submit()
    job = server.ended(doomed)
    assert (job["state"], job["status"], job["files"]) == ("error", None, {})
    assert "after 3 tries" in job["message"]
    assert len(module_site.arrivals(doomed)) == 3
    assert server.results_and_ifc(sound) == house_by_command


def test_workers_check_by_every_method_and_give_the_same_comparison(server, tmp_path):
    model = box(tmp_path / "m.ifc", [{"South": [(8, 4, 3, 4)]}], length=20, width=16)
    for method in method_names():
        side = "West" if method == "salenikovich" else "South"  # it takes no openings
        project = project_toml(
            {"forces": forces(2000), "walls": [{"select": f'Name="{side} 1"', "method": method}]}
        )
        served, _ = server.results_and_ifc(
            server.submit(model.read_bytes(), project.encode(), compare="true")
        )
        expected, _ = pipeline.run(model, parse_project(project.encode()), compare=True)
        assert served == expected.to_json()
        assert wall(expected, f"{side} 1").status == (
            "proposed" if method in STANDARD_METHODS else "estimated"
        )


def _shed(length_ft):
    model = Builder(seed=length_ft)
    storey = model.storey("Level 1", 0)
    corners = list(rectangle(0, 0, length_ft, 16))
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        model.wall(storey, start, end, 8, external=True)
    model.slab(storey, corners, top=9, kind="roof")
    return model.to_bytes()


def test_fifty_jobs_sent_at_once_all_finish_and_none_is_mixed_up(module_site, server, tmp_path):
    inputs = [(_shed(20 + n), f"[seismic]\nsds = {0.5 + n / 100}\nsd1 = 0.3\n".encode()) for n in range(50)]
    with ThreadPoolExecutor(50) as pool:
        ids = list(pool.map(lambda each: server.submit(*each), inputs))
    assert len(set(ids)) == 50
    for job_id, (model, project) in zip(ids, inputs, strict=True):
        (tmp_path / "shed.ifc").write_bytes(model)
        expected, _ = pipeline.run(tmp_path / "shed.ifc", parse_project(project))
        results, ifc = server.results_and_ifc(job_id)
        assert results == expected.to_json()
        assert expected.source.model_sha256.encode() in ifc
        assert len(expected.shear_walls) == 4
    assert server.health()["unfinished_jobs"] == 0
