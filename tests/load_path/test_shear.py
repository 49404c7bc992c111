"""Shear through flexible diaphragms, by hand."""

import re

from pytest import approx

from bim_shearwall import check
from bim_shearwall.load_path.collectors import collector_diagram
from tests.support.boxes import HAND, box, codes, failures, forces, wall

ALL = HAND | {"building": {"candidates": "all"}}


def partition(storey, y):
    def add(model, levels):
        model.wall(levels[storey], (0.5, y), (19.5, y), 8, name="Middle", external=False)

    return add


def shear(results, name):
    return wall(results, name).cases["wind"].shear_lbf


def test_each_line_takes_the_load_out_to_mid_span(tmp_path):
    results = check(
        box(tmp_path / "m.ifc", [{}], width=40, more=partition(0, 10.25)), ALL | {"forces": forces(4000)}
    )
    # 100 plf, cut at 5.25 and 25 ft.
    assert [shear(results, name) for name in ("South 1", "Middle", "North 1")] == approx([525, 1975, 1500])
    assert results.storeys[0].shears[0].strength_lbf == approx(4000 / 0.6)


def test_a_line_with_none_under_it_loads_its_neighbours_by_the_lever_rule(tmp_path):
    model = box(tmp_path / "m.ifc", [{}, {}], width=40, more=partition(1, 10.25))
    results = check(model, ALL | {"forces": forces(0, 4000)})
    assert shear(results, "South 1") == approx(525 + 1975 * 29.5 / 39.5)
    assert shear(results, "North 1") == approx(1500 + 1975 * 10 / 39.5)
    assert "offset_irregularity" in codes(results.warnings)


def test_a_force_on_a_line_goes_to_that_line_alone_and_on_down(tmp_path):
    model = box(tmp_path / "m.ifc", [{}, {}])
    line = wall(check(model), "South 2").line
    given = {"case": "wind", "storey": "Level 2", "line": line, "force": "500 lbf", "level": "asd"}
    results = check(model, HAND | {"forces": forces(0, 2000), "line_forces": [given]})
    assert [shear(results, name) for name in ("South 2", "South 1", "North 1")] == approx([1500, 1500, 1000])


def test_an_open_front_is_not_checked_when_forces_are_given_on_lines_alone(tmp_path):
    model = box(tmp_path / "m.ifc", [{"South": [(1, 18, 0, 7)]}])
    same = {"case": "wind", "storey": "Level 1", "force": "500 lbf", "level": "asd"}
    results = check(model, {"line_forces": [same | {"line": line} for line in ("B", "1", "2")]})
    assert [results.status, *(wall(results, name).status for name in ("South 1", "North 1"))] == [
        "not_checked",
        "not_checked",
        "proposed",
    ]


def test_diaphragm_shear_and_chord_force_of_a_simple_span(tmp_path):
    results = check(box(tmp_path / "m.ifc", [{}], width=40), HAND | {"forces": forces(4000)})
    along_x = next(found for found in results.diaphragms[0].forces if found.direction == "x")
    assert along_x.unit_shear_plf == approx(100 * 39.5 / 2 / 20)
    assert along_x.chord_lbf == approx(100 * 39.5**2 / 8 / 20)


def test_collector_force_between_two_segments(tmp_path):
    results = check(
        box(tmp_path / "m.ifc", [{"South": [(4, 12, 0, 7)]}]),
        HAND | {"forces": forces(4000), "walls": [{"method": "segmented"}]},
    )
    line = next(line for line in results.lines if line.name == wall(results, "South 1").line)
    # 100 plf comes in; each 4 ft segment takes 250 plf.
    assert line.collectors[0].force_lbf == approx((250 - 100) * 4)


def test_a_collector_carries_a_wall_above_to_a_wall_elsewhere_in_its_line():
    diagram = collector_diagram(0, 20, [(0, 4, 800), (16, 20, -800)])
    assert dict(diagram) == approx({0: 0, 4: 800, 16: 800, 20: 0})


def test_a_diaphragm_over_three_times_its_depth_fails_unless_blocked(tmp_path):
    model = box(tmp_path / "m.ifc", [{}], length=10, width=36)
    project = HAND | {"forces": forces(1000)}
    assert failures(check(model, project)) == {"diaphragm_span"}
    assert check(model, project | {"diaphragms": [{"blocked": True}]}).status == "proposed"


def test_a_direction_with_no_load_is_not_checked(tmp_path):
    results = check(box(tmp_path / "m.ifc", [{}]), {"forces": forces(2000, direction="x")})
    assert (wall(results, "South 1").status, wall(results, "West 1").status) == ("proposed", "not_checked")
    assert results.status == "not_checked"


def test_with_no_loads_each_wall_still_has_its_geometry_and_methods(tmp_path):
    results = check(box(tmp_path / "m.ifc", [{"South": [(4, 12, 0, 7)], "North": [(4, 4, 3, 4)]}]))
    assert {each.status for each in results.shear_walls} == {results.status} == {"not_checked"}
    assert wall(results, "South 1").allowed_methods == ("segmented", "perforated")
    assert wall(results, "North 1").allowed_methods == ("segmented", "perforated", "ftao")


def test_with_no_loads_a_garage_front_is_not_checked_and_not_left_out(tmp_path):
    results = check(box(tmp_path / "m.ifc", [{"South": [(1, 18, 0, 7)]}]))
    assert (results.status, wall(results, "South 1").status) == ("not_checked", "not_checked")


def test_walls_under_a_storey_that_loses_its_load_never_pass(tmp_path):
    glazed = [(0.5, 19, 2, 5)]
    results = check(
        box(tmp_path / "m.ifc", [{}, {"South": glazed, "North": glazed}]), {"forces": forces(1000, 1000)}
    )
    assert "no_shear_wall" in failures(results)
    assert wall(results, "South 2").status == "fail"
    assert wall(results, "South 1").status == "not_checked"


def test_the_wall_under_a_line_that_cannot_be_read_is_not_checked(tmp_path):
    def halves(model, levels):
        model.wall(levels[1], (0, 0.25), (9, 0.25), 8, name="Sound")
        model.wall(levels[1], (11, 0.25), (20, 0.25), 8, name="Broken", openings=[(3, 3, 3, 3)])

    model = box(tmp_path / "m.ifc", [{}, {"South": None}], more=halves)
    text = re.sub(r"(IFCOPENINGELEMENT\(.*,#\d+),#\d+,", r"\1,$,", model.read_text(encoding="utf-8"))
    model.write_text(text, encoding="utf-8")
    results = check(model, HAND | {"forces": forces(2000, 2000)})
    statuses = [wall(results, name).status for name in ("Broken", "Sound", "South 1", "North 1")]
    assert statuses == ["not_checked", "not_checked", "not_checked", "proposed"]
