import io
import sys
from math import atan2, degrees
from zipfile import ZipFile

import numpy as np
import pytest
from bcf.bcfxml import load
from msgspec.structs import replace

from bim_shearwall.errors import InputError
from bim_shearwall.reports.bcf.archive import bcf_archive
from tests.support.results import HOSTILE_NAME, global_id, mixed_results, results_of, wall


@pytest.fixture
def topics(tmp_path):
    def read(results):
        path = tmp_path / "model.bcf"
        path.write_bytes(bcf_archive(results))
        with load(path) as archive:
            return {
                handler.topic.title: (
                    handler.topic,
                    [v.visualization_info for v in handler.viewpoints.values()],
                )
                for handler in archive.topics.values()
            }

    return read


def xyz(point):
    return np.array([point.x, point.y, point.z])


def test_one_topic_for_each_failing_or_unchecked_thing(topics):
    found = topics(mixed_results())
    selected = {
        title: [component.ifc_guid for component in view.components.selection.component]
        for title, (_, (view,)) in found.items()
    }
    assert selected == {
        "Not checked: Wall 1-4-1 (Wall 4)": [global_id(4)],
        f"Fail: Wall 1-5-1 ({HOSTILE_NAME})": [global_id(5)],
        "Fail: Open front (Structure 1, Level 1)": [global_id(1)],
    }
    unread, (view,) = found["Not checked: Wall 1-4-1 (Wall 4)"]
    assert "could not be read" in unread.description
    assert view.perspective_camera is None


@pytest.mark.parametrize("ends", [((0.0, 0.0), (24.0, 18.0)), ((24.0, 18.0), (0.0, 0.0))])
def test_the_camera_sees_the_whole_wall_from_outside(topics, ends):
    failing = wall(0, "fail", start_ft=ends[0], end_ft=ends[1], base_ft=10.0)
    ((_, (view,)),) = topics(results_of(failing, wall(5))).values()
    camera = view.perspective_camera
    eye, ahead = xyz(camera.camera_view_point), xyz(camera.camera_direction)
    assert ahead == pytest.approx([-0.6, 0.8, 0])
    (plane,) = view.clipping_planes.clipping_plane
    assert (eye - xyz(plane.location)) @ xyz(plane.direction) > 0
    for corner in (0.3048 * np.array([x, y, z]) for x, y in ends for z in (10, 18)):
        off_axis = atan2(np.linalg.norm(np.cross(corner - eye, ahead)), (corner - eye) @ ahead)
        assert degrees(off_axis) < camera.field_of_view / 2
        assert (corner - xyz(plane.location)) @ xyz(plane.direction) < 0


def test_a_topic_keeps_its_id_when_marks_forces_and_other_walls_change(topics):
    # Two shear walls in one IFC wall.
    first, second = wall(1, "fail"), wall(2, "fail", global_ids=(global_id(1),))
    before = topics(results_of(first, second))
    changed = replace(second, id="1-B-7", status="not_checked", length_ft=12.0)
    ((after, _),) = topics(results_of(wall(0), replace(first, status="pass"), changed)).values()
    assert len({topic.guid for topic, _ in before.values()}) == 2
    assert after.guid == before["Fail: Wall 1-2-1 (Wall 2)"][0].guid


def test_a_failing_frame_has_a_view(topics):
    frame = replace(mixed_results().frames[0], status="fail")
    _, (view,) = topics(results_of(wall(1), frames=(frame,)))["Fail: Frame 1-F-1 (Garage frame)"]
    assert xyz(view.perspective_camera.camera_direction) == pytest.approx([-1, 0, 0])


def test_a_passing_model_has_no_topics(topics):
    assert topics(results_of(wall(1))) == {}


def test_control_characters_do_not_break_the_file(topics):
    assert list(topics(results_of(wall(1, "fail", names=("a\x00&",))))) == ["Fail: Wall 1-1-1 (a\ufffd&)"]


def test_the_same_results_give_the_same_bytes():
    data = bcf_archive(mixed_results())
    assert data == bcf_archive(mixed_results())
    assert {entry.date_time[0] for entry in ZipFile(io.BytesIO(data)).infolist()} == {1980}


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "bcf.v2", None)
    with pytest.raises(InputError, match="bcf-client"):
        bcf_archive(mixed_results())
