"""Expected values are the tables' own, or worked by hand in the comments."""

from itertools import pairwise

import pytest
from pytest import approx

from bim_shearwall.design.catalogue import Catalogue
from bim_shearwall.errors import InputError
from bim_shearwall.model.project import Project
from bim_shearwall.standards.tables import rows

SPECIES = ["DF-L", "SP", "HF", "SPF"]
LRFD = {"basis": "lrfd"}


def catalogue(**project):
    return Catalogue(Project.model_validate(project))


def loads(devices):
    return [(device.model, device.capacity_lbf) for device in devices]


def post(name, height_ft=8.0, species="DF-L", stud_depth_in=3.5, **project):
    (only,) = catalogue(**project).posts(species, stud_depth_in, height_ft, name)
    return only


@pytest.mark.parametrize("species", SPECIES)
@pytest.mark.parametrize("floor_in", [None, 0.0, 12.0, 19.0, 30.0])
@pytest.mark.parametrize("stud_depth_in", [3.5, 5.5])
def test_a_proposed_anchor_is_found_again_by_its_name(species, floor_in, stud_depth_in):
    stock = catalogue()
    ladder = stock.anchors(species, floor_in, None, stud_depth_in)
    assert all(a.capacity_lbf < b.capacity_lbf for a, b in pairwise(ladder))
    for anchor in ladder:
        assert anchor in stock.anchors(species, floor_in, anchor.model, stud_depth_in)
        assert any(p.takes(anchor) for p in stock.posts(species, stud_depth_in, 9.0, None))


def test_a_foundation_takes_hold_downs_only():
    ladder = catalogue().anchors("DF-L", None, None)
    assert {anchor.kind for anchor in ladder} == {"hold_down"}
    assert loads(ladder)[-1] == ("HDUE17-SDS4.5", 16040)
    assert catalogue().anchors("DF-L", None, "MSTC52") == ()


@pytest.mark.parametrize(
    ("floor_in", "expected"), [(11.5, [4610]), (12.0, [4225]), (19.5, [3455]), (20.0, [])]
)
def test_a_floor_strap_spans_the_floor_and_three_plates(floor_in, expected):
    assert [a.capacity_lbf for a in catalogue().anchors("DF-L", floor_in, "MSTC52")] == expected


def test_a_floor_straps_deflection_is_listed_at_strength_level():
    (strap,) = catalogue().anchors("DF-L", 10.0, "MSTC52")
    assert strap.stiffness_lbf_per_in == approx(4610 / 0.7 / 0.118)


def test_a_strap_that_needs_every_nail_in_wood_never_crosses_a_floor():
    assert catalogue().anchors("DF-L", 10.0, "MST37") == ()
    assert loads(catalogue().straps("DF-L", "MST37")) == [("MST37", 5070)]
    overridden = catalogue(hardware=[{"model": "mst37", "allowable": "5000 lbf"}])
    assert overridden.anchors("DF-L", 10.0, "MST37") == ()
    with pytest.raises(InputError, match="MST37"):
        catalogue(design={"hold_downs": ["MST37"]})


def test_a_coil_strap_can_be_named_across_a_floor_and_says_what_it_assumes():
    (strap,) = catalogue().anchors("DF-L", 30.0, "CS16")
    assert (strap.kind, strap.capacity_lbf, strap.stiffness_lbf_per_in) == ("floor_strap", 1705, 1705 / 0.2)
    assert "assumed" in strap.description


def test_a_pair_across_a_floor_is_half_as_stiff():
    (single,), (pair,) = (catalogue().anchors("SPF", floor_in, "HDUE5") for floor_in in (None, 12.0))
    assert single.stiffness_lbf_per_in == approx(4700 / 0.146)
    assert pair.stiffness_lbf_per_in == approx(4700 / 0.292)
    assert pair.capacity_lbf == 4700


def test_a_row_that_needs_a_6x6_is_not_offered_in_a_2x4_wall():
    assert catalogue().anchors("DF-L", None, "HDU14")[-1].capacity_lbf == 14390
    assert catalogue().anchors("DF-L", None, "HDU14", 5.5)[-1].capacity_lbf == 14445


def test_every_model_can_be_named_in_any_case():
    stock = catalogue()
    for row in rows("hold_downs"):
        assert {a.model for a in stock.anchors("HF", 10.0, row["model"].lower())} == {row["model"]}
    for row in rows("straps"):
        assert loads(stock.straps("HF", row["model"].lower())) == [(row["model"], float(row["spf_hf_lbf"]))]


def test_a_wrong_name_is_refused():
    with pytest.raises(InputError, match=r"did you mean 'HDUE7-SDS3'"):
        catalogue().anchors("DF-L", None, "HDEU7")
    with pytest.raises(InputError, match="wall's end"):
        catalogue().straps("DF-L", "HDU2")
    with pytest.raises(InputError, match="not in the hardware catalogue"):
        catalogue(design={"straps": ["rope"]})


def test_lists_replace_the_ladders():
    stock = catalogue(design={"hold_downs": ["hdu5", "HDU2", "MSTC40"], "straps": ["CS18"]})
    assert loads(stock.anchors("DF-L", None, None)) == [("HDU2-SDS2.5", 3075), ("HDU5-SDS2.5", 5645)]
    assert [a.model for a in stock.anchors("DF-L", 12.0, None)] == ["MSTC40", "HDU2-SDS2.5", "HDU5-SDS2.5"]
    assert loads(stock.straps("DF-L", None)) == [("CS18", 1370)]


def test_a_rod_system_joins_the_ladder_and_is_not_a_pair():
    rod = {"model": "Rod 9", "kind": "rod", "allowable": "30000 lbf", "deflection": "0.15 in"}
    top = catalogue(hardware=[rod]).anchors("SPF", 12.0, None)[-1]
    assert (top.model, top.capacity_lbf, top.stiffness_lbf_per_in) == ("Rod 9", 30000, approx(200_000))


def test_an_override_replaces_every_row_and_keeps_the_least_post():
    stock = catalogue(hardware=[{"model": "hdue13", "allowable": "11000 lbf"}])
    (anchor,) = stock.anchors("DF-L", None, "HDUE13-SDS3.5")
    assert (anchor.capacity_lbf, anchor.post_thickness_in) == (11000, 5.5)
    assert anchor in stock.anchors("DF-L", None, None)


def test_lrfd_converts_a_connector_as_its_fasteners():
    # 3,790 x 3.32 x 0.65 / 1.6; the stiffness stays.
    (anchor,) = catalogue(code=LRFD).anchors("DF-L", None, "HDUE3")
    assert anchor.capacity_lbf == approx(5111.8, abs=0.1)
    assert anchor.stiffness_lbf_per_in == approx(3790 / 0.127)
    assert "1.349" in catalogue(code=LRFD).assumptions()[-1].message
    given = [{"model": "X", "allowable": "1000 lbf", "strength": "1400 lbf"}]
    assert loads(catalogue(code=LRFD, hardware=given).anchors("DF-L", None, "x")) == [("X", 1400)]


def test_a_double_2x4_by_asd():
    double = post("2-2x4")
    assert double.tension_lbf == approx(12420)  # 575 x 1.5 x 1.6 x 3 x (3.5 - 0.5)
    assert double.bearing_lbf == approx(6562.5)  # 625 x 10.5, with no 1.6
    # le/d = 91.5 / 3.5; FcE = 697.6; Fc* = 1,350 x 1.15 x 1.6 = 2,484; Cp = 0.2622.
    assert double.buckling_lbf == approx(2484 * 0.2622 * 10.5, rel=1e-3)
    assert double.compression_lbf == double.bearing_lbf


def test_a_double_2x4_by_lrfd():
    double = post("2-2x4", code=LRFD)
    assert double.tension_lbf == approx(16767)  # 575 x 1.5 x 2.16 x 9
    assert double.bearing_lbf == approx(9863.4, abs=0.1)  # 625 x 1.503 x 10.5
    # FcE = 697.6 x 1.496 = 1,043.6; Fc* = 3,353.4; Cp = 0.2879.
    assert double.buckling_lbf == approx(3353.4 * 0.2879 * 10.5, rel=1e-3)


def test_the_bottom_chord_of_the_woodworks_five_storey_example_takes_sixteen_studs():
    # Five-Story Light-Frame Wood Structure Over Podium: 36.15 kip, 10 ft. Its E is that of DF-L No.1.
    no_1 = {"e": "1700000 psi", "emin": "620000 psi", "fc": "1500 psi"}
    posts = catalogue(lumber=no_1).posts("DF-L", 3.5, 10.0, None)
    chosen = next(p for p in posts if p.compression_lbf >= 36150)
    assert (chosen.name, chosen.e_psi) == ("16-2x4", 1.7e6)


def test_southern_pine_is_tabulated_by_width():
    assert post("2-2x6", species="SP", stud_depth_in=5.5).tension_lbf == approx(600 * 1.6 * 3 * 5)
    with pytest.raises(InputError, match=r"no SP No\.2 2x8"):
        post("2-2x8", species="SP")


def test_a_solid_post_turns_to_fit_the_wall():
    flat, upright = post("4x6"), post("6x4", stud_depth_in=5.5)
    assert (flat.name, flat.thickness_in, flat.depth_in) == ("4x6", 5.5, 3.5)
    assert (upright.name, upright.thickness_in, upright.depth_in) == ("4x6", 3.5, 5.5)
    assert post("6x6", stud_depth_in=5.5).tension_lbf == approx(475 * 1.6 * 5.5 * 5)  # a timber's Ft


def test_a_post_over_fifty_to_one_carries_nothing():
    assert post("4-2x4", height_ft=14.9).compression_lbf > 0
    assert post("4-2x4", height_ft=15.1).compression_lbf == 0


@pytest.mark.parametrize("name", ["(2) 2x6", "2-2X6", "(2)2×6", "2 2x6", "(2)-2x6"])
def test_post_spellings(name):
    assert post(name).name == "2-2x6"


@pytest.mark.parametrize("name", ["", "big", "0-2x4", "2x5", "22x4", "2x2"])
def test_a_wrong_post_is_refused(name):
    with pytest.raises(InputError, match="not a post size"):
        post(name)


@pytest.mark.parametrize("species", SPECIES)
@pytest.mark.parametrize("grade", ["No.2", "Stud"])
@pytest.mark.parametrize("stud_depth_in", [2.5, 3.5, 5.5, 7.25])
def test_a_proposed_post_is_found_again_by_its_name(species, grade, stud_depth_in):
    stock = catalogue(lumber={"grade": grade})
    posts = stock.posts(species, stud_depth_in, 9.0, None)
    assert all(a.area_in2 < b.area_in2 for a, b in pairwise(posts))
    assert all(stock.posts(species, stud_depth_in, 9.0, p.name) == (p,) for p in posts)
