"""The exports of the example house, with sheathing too light for its earthquake."""

import io
from pathlib import Path
from xml.etree.ElementTree import fromstring

import openpyxl
import pytest
from bcf.bcfxml import load

from bim_shearwall.reports.bcf.archive import bcf_archive
from bim_shearwall.reports.junit import junit_xml
from bim_shearwall.reports.schedules.spreadsheets import schedules_xlsx
from tests.support.reports import run

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


@pytest.fixture(scope="module")
def results():
    return run(EXAMPLES / "house.ifc", {"seismic": {"sds": 3.0}, "walls": [{"assembly": "SW6"}]})


@pytest.fixture(scope="module")
def failing(results):
    walls = [wall for wall in results.shear_walls if wall.status == "fail"]
    assert walls
    return walls


def test_the_hold_down_schedule_has_every_end_and_post(results):
    sheet = openpyxl.load_workbook(io.BytesIO(schedules_xlsx(results, "us")))["Hold-downs"]
    ends = [end for wall in results.shear_walls for end in wall.hold_downs] + list(results.posts)
    assert sorted(cell.value for cell in sheet["A"][1:]) == sorted(end.id for end in ends)


def test_each_failing_wall_has_a_topic_that_selects_it(results, failing, tmp_path):
    path = tmp_path / "house.bcf"
    path.write_bytes(bcf_archive(results))
    with load(path) as archive:
        for wall in failing:
            (topic,) = (
                t for t in archive.topics.values() if t.topic.title.startswith(f"Fail: Wall {wall.id} ")
            )
            selection = topic.viewpoints["viewpoint.bcfv"].visualization_info.components.selection
            assert tuple(component.ifc_guid for component in selection.component) == wall.global_ids


def test_each_failing_wall_is_a_failure_with_a_reason(results, failing):
    cases = fromstring(junit_xml(results)).findall(".//testcase[failure]")
    messages = [case[0].get("message") for case in cases if case.get("name").startswith("Wall ")]
    assert len(messages) == len(failing)
    assert all(message.startswith("Fail: ") for message in messages)
