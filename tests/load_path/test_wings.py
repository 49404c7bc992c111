"""A U-shaped plan: nothing carries load across its courtyard."""

from itertools import repeat

from pytest import approx

from bim_shearwall import check
from examples.ifc_builder import Builder, door, rectangle
from tests.support.boxes import HAND, codes, failures, forces, u_plan, wall

LOADED = HAND | {"forces": forces(5000)}


def test_a_garage_door_at_the_end_of_one_wing_is_an_open_front(tmp_path):
    results = check(u_plan(tmp_path / "m.ifc", east_end=[door(1, 18, 7)]), LOADED)
    (front,) = (found for found in results.checks if found.code == "open_front")
    assert (front.status, front.demand) == ("fail", approx(30, abs=0.6))
    assert (wall(results, "East end").status, wall(results, "West end").status) == ("fail", "proposed")


def test_each_wing_keeps_its_own_share_of_a_line(tmp_path):
    project = HAND | {"forces": forces(5000) + forces(4800, case="seismic")}
    results = check(u_plan(tmp_path / "m.ifc", east_end=[door(4, 15, 7)]), project)
    assert results.status == "proposed"
    # One has 4 ft of wall and the other 20. Earthquake: the outer 15 by 20 ft of 2,400 square feet each.
    # Wind: the outer 15 ft of a 50 ft width, of which the windward wing takes 80%.
    for name in ("East end", "West end"):
        cases = wall(results, name).cases
        assert (cases["seismic"].shear_lbf, cases["wind"].shear_lbf) == approx((600, 1200), rel=0.03)
        assert cases["wind"].feeds[0].share == approx(0.8)


def test_the_leeward_wing_is_held_down_for_its_own_share_of_the_wind(tmp_path):
    results = check(u_plan(tmp_path / "m.ifc"), LOADED)
    # The line takes 1,500 lbf: 80% on a wing when it is windward, and half, by width, when it is leeward.
    for name in ("East end", "West end"):
        tensions = sorted(end.tension_lbf for end in wall(results, name).hold_downs)
        assert tensions == approx([750 * 8 / 20, 1200 * 8 / 20], rel=0.03)


def test_a_wings_span_is_measured_against_its_own_depth(tmp_path):
    results = check(u_plan(tmp_path / "m.ifc", wing=12, reach=60), LOADED)
    assert failures(results) == {"diaphragm_span"}
    assert max(found.demand for found in results.checks if found.code == "diaphragm_span") == approx(
        5, abs=0.3
    )


def test_a_wall_in_one_wing_does_not_relieve_the_other(tmp_path):
    def partition(model, level):
        model.wall(level, (0.25, 35), (19.75, 35), 8, name="Bedroom", external=False)

    results = check(u_plan(tmp_path / "m.ifc", more=partition), LOADED | {"building": {"candidates": "all"}})
    assert (results.status, "bare_wing" in codes(wall(results, "East end").reasons)) == ("not_checked", True)


def ring(model, level, corners, names):
    for name, start, end in zip(names, corners, [*corners[1:], corners[0]], strict=False):
        model.wall(level, start, end, 8, name=name)


def test_a_storey_on_one_wing_loads_that_wing_alone(tmp_path):
    def upper(model, _):
        level, corners = model.storey("Level 2", 9), rectangle(40, 20, 60, 50)
        model.slab(level, corners)
        ring(model, level, corners, repeat("Upper"))
        model.slab(level, corners, top=9, kind="roof")

    model = u_plan(tmp_path / "m.ifc", more=upper)
    results = check(model, HAND | {"forces": forces(4800, 6000, case="seismic")})
    # Each wing has 600 lbf from its own level. The east one also has half of the 6,000 above.
    west, east = (wall(results, name) for name in ("West end", "East end"))
    shears = [end.cases["seismic"].shear_lbf for end in (west, east)]
    assert shears == approx([600, 3600], rel=0.01)
    assert east.cases["seismic"].feeds[0].share == approx(3600 / 4200, rel=0.01)
    # 3,000 lbf over both storeys, 17 ft, and 600 lbf over 8 ft, on a 20 ft arm.
    assert east.hold_downs[0].tension_lbf == approx((3000 * 17 + 600 * 8) / 20, rel=0.01)


def test_a_wall_between_the_wings_loads_them_alike(tmp_path):
    def upper(model, _):
        level, corners = model.storey("Level 2", 9), rectangle(19.9, 20, 40, 35)
        model.slab(level, corners)
        ring(model, level, corners, repeat("Upper"))
        model.slab(level, corners, top=9, kind="roof")

    project = HAND | {"forces": forces(0, 6000, case="seismic")}
    results = check(u_plan(tmp_path / "m.ifc", more=upper), project)
    # Its north wall brings 3,000 lbf to mid-span, so half goes to the line at the wings' ends.
    shears = [wall(results, name).cases["seismic"].shear_lbf for name in ("West end", "East end")]
    assert shears == approx([750, 750], rel=0.01)


def test_the_heavier_wing_takes_more_of_an_earthquake(tmp_path):
    heavy = {"select": "IfcWall, Name=/East.*/", "weight": "52 psf"}
    project = HAND | {"seismic": {"sds": 1.0}, "walls": [heavy]}
    results = check(u_plan(tmp_path / "m.ifc"), project)
    # The outer 15 ft of a wing: 15 by 20 ft of roof at 15 psf, and 50 ft of wall over its upper 4 ft.
    east, west = (4500 + 200 * psf for psf in (52, 12))
    share = wall(results, "East end").cases["seismic"].feeds[0].share
    assert share == approx(east / (east + west), rel=0.01)


def test_a_stiff_wall_in_one_wing_does_not_hide_the_drift_of_the_other(tmp_path):
    project = HAND | {"seismic": {"sds": 1.3, "sd1": 0.6, "s1": 0.5}}
    model = u_plan(tmp_path / "m.ifc", east_end=[door(2.6, 17.3, 7)])
    results = check(model, project | {"walls": [{"assembly": "SW4-2", "hold_down": "HDU5"}]})
    east = wall(results, "East end")
    (drift,) = (found for found in results.checks if found.code == "drift")
    assert drift.demand == approx(4 * east.cases["seismic"].deflection_in)  # Cd, on a lone pier
    assert (east.status, wall(results, "West end").status) == ("fail", "pass")


def test_walls_under_a_wing_that_lacks_a_wall_are_not_checked(tmp_path):
    model = Builder()
    lower, upper = model.storey("Level 1", 0), model.storey("Level 2", 9)
    ring(model, lower, rectangle(0, 0, 60, 50), "SENW")
    model.slab(upper, rectangle(0, 0, 60, 50))
    corners = [(0, 0), (60, 0), (60, 50), (40, 50), (40, 20), (20, 20), (20, 50), (0, 50)]
    ring(model, upper, corners, repeat("Upper"))
    model.wall(upper, (0.25, 35), (19.75, 35), 8, name="Bedroom", external=False)
    model.slab(upper, corners, top=9, kind="roof")
    project = HAND | {"forces": forces(3000, 3000), "building": {"candidates": "all"}}
    results = check(model.write(tmp_path / "m.ifc"), project)
    assert "unknown_above" in codes(wall(results, "N").reasons)
    assert (wall(results, "N").status, wall(results, "E").status) == ("not_checked", "proposed")
