"""A U-shaped plan: nothing carries load across its courtyard."""

from pytest import approx

from bim_shearwall import check
from examples.ifc_builder import door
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
