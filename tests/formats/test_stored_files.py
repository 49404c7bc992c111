"""Files that each released format stored, in a folder named for its version. Never regenerate them."""

import json
import shutil
from pathlib import Path

import pytest
from pytest import approx

from bim_shearwall import Results, check, check_single_wall
from bim_shearwall.reports.html import report_html
from tests.support.service import Site

VERSIONS = sorted(path for path in Path(__file__).parent.iterdir() if path.name.isdigit())

pytestmark = pytest.mark.parametrize("folder", VERSIONS, ids=lambda path: path.name)


def holds_all(stored, reread):
    """Whether everything stored is still there; later releases may add fields."""
    if isinstance(stored, dict):
        return all(key in reread and holds_all(value, reread[key]) for key, value in stored.items())
    if isinstance(stored, list):
        return len(stored) == len(reread) and all(map(holds_all, stored, reread))
    return stored == reread


def test_results_open_whole(folder):
    stored = (folder / "results.json").read_bytes()
    results = Results.from_json(stored)
    assert holds_all(json.loads(stored), json.loads(results.to_json()))
    assert b"South 1" in report_html(results, "us")


def test_an_annotated_model_and_its_locked_project_are_checked_again(folder):
    stored = Results.from_json((folder / "results.json").read_bytes())
    again = check(folder / "annotated.ifc", folder / "project.toml")
    assert again.source.model_sha256 == stored.source.model_sha256
    assert again.status == "pass"
    assert [wall.cases["wind"].shear_lbf for wall in again.shear_walls] == approx([2000] * 4)


def test_a_wall_file_opens(folder):
    assert check_single_wall(folder / "wall.toml").wall.cases["wind"].strap_lbf == approx(865, abs=0.5)


def test_a_job_store_serves_its_jobs(folder, tmp_path):
    with Site(tmp_path) as site:
        shutil.copytree(folder / "store", site.store)
        server = site.serve("--keep-days", 0)
        (job_id,) = (path.name for path in (folder / "store/jobs").iterdir())
        assert (server.job(job_id)["state"], server.job(job_id)["status"]) == ("done", "pass")
        assert server.file(job_id, "json") == (folder / "results.json").read_bytes()
        assert b"South 1" in server.file(job_id, "html")
