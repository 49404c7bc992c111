import socket
import subprocess
import sys

import pytest

from tests.support.service import HOUSE, HOUSE_PROJECT, PATIENCE_S, PROGRAM, wait_for


@pytest.fixture(scope="module")
def server(module_site):
    return module_site.serve("--max-tries", 1, token="sesame")


@pytest.fixture
def submit(module_site, server, tmp_path):
    def run(model, *flags, token="sesame"):
        flags = ("--server", server.url, "-o", tmp_path / "out", *flags)
        return module_site.run("submit", model, *flags, BIM_SHEARWALL_TOKEN=token)

    return run


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_it_writes_every_file_as_check_does_and_exits_the_same(module_site, submit, tmp_path):
    flags = ["--outputs", "ifc,json,html,pdf,xlsx,csv,bcf,junit", "--compare", "--units", "si"]
    flags += ["--sds", "0.9", "--wind-speed", "51 m/s", "--exposure", "c"]
    checked = module_site.run("check", HOUSE, "-o", tmp_path / "local", *flags)
    submitted = submit(HOUSE, *flags)
    assert submitted.returncode == checked.returncode in (0, 1, 3), submitted.output()
    theirs, ours = contents(tmp_path / "out"), contents(tmp_path / "local")
    assert sorted(theirs) == sorted(ours)
    assert [name for name in ours if theirs[name] != ours[name]] == []


@pytest.mark.parametrize(
    ("name", "flags", "code", "said"),
    [
        ("no-loads.ifc", [], 3, "results.json"),
        (
            "overloaded.ifc",
            ["--sds", "2", "--sd1", "1", "--wind-speed", "250", "--exposure", "D"],
            1,
            "results.json",
        ),
        ("house.ifc", ["--wind-speed", "115"], 2, "without an exposure"),
        ("raise-in-finish.ifc", [], 4, "ZeroDivisionError"),
    ],
)
def test_exit_codes(submit, tmp_path, name, flags, code, said):
    (tmp_path / name).write_bytes(HOUSE.read_bytes())
    run = submit(tmp_path / name, "--outputs", "json", *flags)
    assert (run.returncode, said in run.output().replace("\n", "")) == (code, True), run.output()
    assert (tmp_path / "out").exists() == (code in (1, 3))


def test_a_failed_report_still_leaves_the_results_and_the_ifc(submit, tmp_path, house_by_command):
    (tmp_path / "raise-in-render.ifc").write_bytes(HOUSE.read_bytes())
    assert submit(tmp_path / "raise-in-render.ifc", "-p", HOUSE_PROJECT).returncode == 4
    assert set(contents(tmp_path / "out").values()) == set(house_by_command)


def test_a_wrong_token_or_a_missing_model_is_refused(submit, tmp_path):
    for run, cause in [
        (submit(HOUSE, token="wrong"), "token"),
        (submit(tmp_path / "absent.ifc"), "absent.ifc"),
    ]:
        assert (run.returncode, cause in run.output()) == (2, True), run.output()


def test_a_server_that_is_not_there_is_an_error(site):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{not_listening.getsockname()[1]}"
        run = site.run("submit", HOUSE, "--server", url, "--timeout", 1, "-o", site.folder)
    assert (run.returncode, "cannot reach" in run.output()) == (4, True), run.output()


def test_it_waits_out_a_restart_of_the_server(site, house_by_command):
    server = site.serve()
    model = site.folder / "hold-in-prepare.ifc"
    model.write_bytes(HOUSE.read_bytes())
    run = site.start(
        [*PROGRAM, "submit", model, "-p", HOUSE_PROJECT, "--server", server.url, "--outputs", "json"]
    )
    job_id = wait_for(lambda: run.output().split(), "the upload")[1]
    site.wait_for_arrivals(job_id)
    server.process.terminate()
    server.process.wait(PATIENCE_S)
    site.release(job_id)
    site.serve(port=server.base_url.port)
    assert run.wait(PATIENCE_S) in (0, 1, 3), run.output()
    assert model.with_suffix(".results.json").read_bytes() == house_by_command[0]


def test_the_commands_import_nothing_heavy_until_they_run():
    script = "import sys, bim_shearwall_workers.commands; print(*sys.modules)"
    imported = set(subprocess.check_output([sys.executable, "-c", script], text=True).split())
    assert imported.isdisjoint({"celery", "fastapi", "httpx", "ifcopenshell", "pydantic", "uvicorn"})


def test_a_route_given_as_the_server_is_named(module_site, server):
    run = module_site.run("submit", HOUSE, "--server", f"{server.url}/v1/jobs", "--token", "sesame")
    assert run.returncode == 2
    assert "give --server the address that `serve` prints" in run.output()
