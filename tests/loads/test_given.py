import pytest
import shapely
from msgspec.structs import replace
from pytest import approx

from bim_shearwall.errors import InputError
from tests.support.load_shapes import (
    WIND,
    block,
    centroid,
    codes,
    flat,
    force,
    loaded,
    pattern,
    storey,
    structure,
)

ELL = shapely.box(0, 0, 60, 20) | shapely.box(0, 20, 20, 40)


def given(case="wind", storey="L2", direction="x", lbf=4200, level="asd", **more):
    return {
        "case": case,
        "storey": storey,
        "direction": direction,
        "force": f"{lbf} lbf",
        "level": level,
        **more,
    }


def on_line(case="wind", line="x0", lbf=600):
    return {"case": case, "storey": "L1", "line": line, "force": f"{lbf} lbf", "level": "asd"}


@pytest.mark.parametrize(
    ("case", "level", "strength"),
    [
        ("wind", "asd", 7000),
        ("seismic", "asd", 6000),
        ("wind", "strength", 4200),
        ("seismic", "strength", 4200),
    ],
)
def test_forces_come_at_strength_level_in_both_senses(case, level, strength):
    loading = loaded(block(), forces=[given(case, direction="both", level=level)])
    assert [(p.direction, p.sense) for p in loading.patterns] == [("x", 1), ("x", -1), ("y", 1), ("y", -1)]
    for each in loading.patterns:
        assert (force(each.bands["D2"]), each.rho, len(each.bands["D2"])) == (approx(strength), 1, 1)


def test_forces_on_one_storey_add_up():
    loading = loaded(block(), forces=[given(), given(storey=" l2", lbf=500, level="strength")])
    assert force(pattern(loading, "wind", "x").bands["D2"]) == approx(7500)


def test_seismic_goes_by_area_and_wind_by_width():
    loading = loaded(block(outline=ELL), forces=[given("seismic"), given("wind")])
    seismic, wind = (pattern(loading, case, "x").bands["D2"] for case in ("seismic", "wind"))
    assert (force(seismic, high=20), centroid(seismic)) == approx((6000 * 1200 / 1600, 15))
    assert (force(wind, high=20), centroid(wind)) == approx((3500, 20))


def test_a_triangle_keeps_its_centroid():
    loading = loaded(block(outline=shapely.Polygon([(0, 0), (30, 0), (0, 30)])), forces=[given("seismic")])
    bands = pattern(loading, "seismic", "x").bands["D2"]
    assert (force(bands), centroid(bands), force(bands, low=15)) == approx((6000, 10, 1500))


def test_diaphragms_behind_one_another_share_the_width():
    roofs = [flat("house", shapely.box(0, 0, 30, 40), 10), flat("garage", shapely.box(30, 0, 50, 20), 10)]
    loading = loaded(structure([storey("L2", 0, 10, roofs)]), forces=[given(direction="both", lbf=6000)])
    along_x, along_y = (pattern(loading, "wind", axis).bands for axis in "xy")
    assert (force(along_x["house"]), force(along_x["garage"])) == approx((7500, 2500))
    assert (force(along_y["house"]), force(along_y["garage"])) == approx((6000, 4000))


def test_given_forces_replace_only_their_case_and_direction():
    loading = loaded(block(), forces=[given("seismic")], seismic={"sds": 1.0}, wind=WIND)
    assert {(p.case, p.direction, p.name, p.rho) for p in loading.patterns} == {
        ("seismic", "x", "given", 1.0),
        ("seismic", "y", "equivalent lateral force", 1.3),
        *(("wind", axis, name, 1.0) for axis in "xy" for name in ("pressure", "minimum")),
    }
    assert loading.credit_dead_against_wind


def test_line_forces_join_every_pattern_or_make_their_own():
    loading = loaded(
        block(), line_forces=[on_line(), on_line(line="X0"), on_line("seismic", "y60", 700)], wind=WIND
    )
    for each in loading.patterns:
        expected = {("wind", "x"): {(0, "x0"): 2000}, ("seismic", "y"): {(0, "y60"): 1000}}
        assert each.line_forces == approx(expected.get((each.case, each.direction), {}))
    assert [(p.sense, p.bands) for p in loading.patterns if p.case == "seismic"] == [(1, {}), (-1, {})]


def test_given_wind_credits_no_dead_load():
    loading = loaded(block(), forces=[given()])
    assert not loading.credit_dead_against_wind
    assert "roof_uplift_unknown" in codes(loading.assumptions)
    assert loading.seismic is None


def test_given_seismic_without_a_site_takes_the_safe_side():
    loading = loaded(block(), forces=[given("seismic")])
    assert (loading.seismic.sds, loading.seismic.category, loading.seismic.vertical_sds) == (None, "D", 2.0)
    assert "seismic_site_unknown" in codes(loading.assumptions)


def test_what_has_no_load_is_said():
    assert codes(loaded(block(), forces=[given()]).warnings) == {
        "no_load_case",
        "no_load_direction",
        "no_load_storey",
    }
    elsewhere = loaded(block(), forces=[given(structure="2")])
    assert (elsewhere.patterns, codes(elsewhere.warnings)) == ((), {"no_load"})


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"forces": [given(storey="L22")]}, 'no wood storey "L22". Did you mean "L2"'),
        ({"line_forces": [on_line(line="Q")]}, 'has no line "Q"'),
        ({"storeys": {"Roof": {"seismic_weight": "4 kip"}}}, 'no wood storey "Roof"'),
    ],
)
def test_a_name_that_fits_nothing_is_refused(tables, message):
    with pytest.raises(InputError, match=message):
        loaded(block(), **tables)


def test_two_weights_for_one_storey_are_refused():
    (only,) = block(1).storeys
    merged = structure([replace(only, names=("L1", "Garage"))])
    with pytest.raises(InputError, match="already has"):
        loaded(merged, storeys={name: {"seismic_weight": "4 kip"} for name in ("L1", "Garage")})
