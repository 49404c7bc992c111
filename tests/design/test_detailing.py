"""Expected values are worked by hand in the comments."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace
from pytest import approx

from bim_shearwall.design.catalogue import Catalogue
from bim_shearwall.design.detailing import DetailDemand, detail_wall
from bim_shearwall.design.thick_posts import Arms, PartForces
from bim_shearwall.errors import InputError
from bim_shearwall.formula import describe, worked
from bim_shearwall.model.project import Project
from bim_shearwall.model.wall import Basis, Sheathing

STOCK = Catalogue(Project())
SW6 = Sheathing(
    name="SW6",
    description="15/32 in OSB, 8d at 6 in",
    nominal_wind_plf=730.0,
    nominal_seismic_plf=730.0,
    face_nominal_wind_plf=730.0,
    face_nominal_seismic_plf=730.0,
    ga_wind_kip_per_in=13.0,
    ga_seismic_kip_per_in=13.0,
    max_aspect=3.5,
    wood_panel=True,
    gypsum_resists_seismic=False,
    blocked=True,
    faces=1,
    nail="8d",
    edge_spacing_in=6.0,
    stud_spacing_in=16.0,
    species="DF-L",
)


def catalogue(**project):
    return Catalogue(Project.model_validate(project))


def post(name, height_ft=8.0):
    return STOCK.posts("DF-L", 3.5, height_ft, name)[0]


def detail(stock=STOCK, **changes):
    demand = DetailDemand(
        sheathing=SW6,
        basis=Basis(),
        seismic_category="D",
        on_foundation=True,
        stud_depth_in=3.5,
        base_shear_plf=300.0,
        uplift_plf=0.0,
        strap_lbf=0.0,
        strap=None,
        tension_lbf=2400.0,
        compression_lbf=3000.0,
        anchor=stock.anchors("DF-L", None, "HDUE3")[0],
        post=stock.posts("DF-L", 3.5, 8.0, "2-2x4")[0],
        arms=Arms([], 0.5),
        segmented=True,
        max_aspect=1.0,
        dead_load_credited=True,
    )
    detailing, checks = detail_wall(replace(demand, **changes), stock)
    return detailing, {check.code: check for check in checks}


def failures(**changes):
    return {code: check.message for code, check in detail(**changes)[1].items() if check.status != "pass"}


def test_an_ordinary_wall():
    detailing, checks = detail()
    assert detailing.hold_down == "HDUE3-SDS3"
    assert detailing.hold_down_fastening == "7 SDS screws 1/4 x 3 in, 5/8 in rod"
    assert detailing.anchor_bolts == "5/8 in bolts at 48 in, 2x sill"
    assert (detailing.sole_nailing, detailing.uplift_anchorage, detailing.framing_3x) == (None, None, False)
    assert {code: (c.status, c.demand, round(c.limit, -1)) for code, c in checks.items()} == {
        "hold_down": ("pass", 2400, 3790),
        "post_tension": ("pass", 2400, 12420),
        "post_buckling": ("pass", 3000, 6840),
        "plate_bearing": ("pass", 3000, 6560),
        "anchor_bolts": ("pass", 300, 370),  # 930 x 1.6 / 4 ft
    }


@pytest.mark.parametrize("basis", ["asd", "lrfd"])
@pytest.mark.parametrize("on_foundation", [True, False])
def test_each_checks_steps_end_at_its_limit(basis, on_foundation):
    stock = catalogue(code={"basis": basis})
    strap = stock.straps("DF-L", None)[0]
    _, checks = detail(stock, on_foundation=on_foundation, uplift_plf=500.0, strap_lbf=900.0, strap=strap)
    for check in checks.values():
        if basis == "lrfd" or check.code not in ("hold_down", "strap"):
            last = check.steps[-1]
            assert last.result == check.limit
            assert worked(describe(last.formula, (2021,)), last).endswith(check.unit)


def test_no_tension_needs_no_hold_down():
    detailing, checks = detail(tension_lbf=0.0, anchor=None)
    assert detailing.hold_down is None
    assert list(checks) == ["post_buckling", "plate_bearing", "anchor_bolts"]


def test_beyond_the_catalogue_fails_with_the_force_for_a_rod():
    failed = failures(tension_lbf=21075.0, anchor=None, post=post("6-2x4"), strap_lbf=9500.0)
    assert list(failed) == ["hold_down", "strap"]
    assert "21,075 lbf" in failed["hold_down"] and "rod system" in failed["hold_down"]


def test_each_part_can_fail_alone():
    assert list(failures(tension_lbf=3791.0)) == ["hold_down"]
    assert list(failures(compression_lbf=6600.0)) == ["plate_bearing"]
    assert list(failures(compression_lbf=5000.0, post=post("2-2x4", 10.0))) == ["post_buckling"]
    assert list(failures(strap_lbf=1706.0, strap=STOCK.straps("DF-L", "CS16")[0])) == ["strap"]
    assert "deeper studs" in failures(post=post("2-2x4", 16.0))["post_buckling"]


def test_a_hold_down_fails_on_a_post_smaller_than_its_listing():
    assert "5 1/2 in along the wall" in failures(anchor=STOCK.anchors("DF-L", None, "HDUE13")[0])["hold_down"]


@pytest.mark.parametrize(
    ("shear_plf", "text", "limit_plf"),
    [
        (373.0, "5/8 in bolts at 32 in, 2x sill", 558),
        (1400.0, "5/8 in bolts at 12 in, 2x sill", 1488),
        (2435.0, "5/8 in bolts at 8 in, 3x sill", 2832),  # 1,180 x 1.6 x 12 / 8
    ],
)
def test_anchor_bolts(shear_plf, text, limit_plf):
    detailing, checks = detail(base_shear_plf=shear_plf)
    assert (detailing.anchor_bolts, checks["anchor_bolts"].limit) == (text, approx(limit_plf))


@pytest.mark.parametrize(
    ("shear_plf", "text", "limit_plf"),
    [
        # One nail: 141 x 1.25 / 1.62 x 1.6 = 174.07.
        (300.0, "16d common nails at 6 in", 348.1),
        (1000.0, "2 staggered rows of 16d common nails at 4 in, into a 3x rim or blocking", 1044.4),
        (2435.0, "3 staggered rows of 16d common nails at 2 1/2 in, into a 4x rim or blocking", 2506.7),
    ],
)
def test_sole_nailing(shear_plf, text, limit_plf):
    detailing, checks = detail(on_foundation=False, base_shear_plf=shear_plf)
    assert (detailing.sole_nailing, checks["sole_nailing"].limit) == (text, approx(limit_plf, abs=0.1))
    assert (detailing.anchor_bolts, detailing.plate_washers) == (None, None)


def test_lrfd_bolts():
    _, checks = detail(catalogue(code={"basis": "lrfd"}))
    assert checks["anchor_bolts"].limit == approx(501.7, abs=0.1)  # 930 x 3.32 x 0.65 / 4


def test_a_thick_subfloor_needs_a_longer_fastener():
    thick = {"subfloor": "1.125 in"}  # 0.875 in of penetration, under 6 x 0.162
    assert "6 diameters" in failures(stock=catalogue(lumber=thick), on_foundation=False)["sole_nailing"]
    screws = catalogue(lumber=thick | {"sole_fastener": "6 in screws", "nail_shear": "250 lbf"})
    detailing, checks = detail(screws, on_foundation=False)
    assert (detailing.sole_nailing, checks["sole_nailing"].limit) == ("6 in screws at 16 in", approx(300))


def test_a_bolt_outside_the_table_needs_its_values():
    with pytest.raises(InputError, match="bolt_shear_2x"):
        detail(catalogue(lumber={"anchor_bolt": "0.75 in"}))
    given = {"anchor_bolt": "0.75 in", "bolt_shear_2x": "1200 lbf", "bolt_shear_3x": "1500 lbf"}
    assert detail(catalogue(lumber=given))[1]["anchor_bolts"].limit == approx(480)


def test_uplift_on_a_foundation_closes_up_the_bolts():
    detailing, checks = detail(uplift_plf=859.0)
    assert detailing.anchor_bolts == "5/8 in bolts at 16 in, 2x sill"
    assert detailing.uplift_anchorage.startswith("CS16 straps")
    assert "1,145 lbf of tension on each anchor bolt" in detailing.uplift_anchorage
    assert checks["uplift_anchorage"].limit == approx(1278.75)  # 1,705 x 12 / 16
    assert checks["uplift_washers"].limit == approx(3975.7, abs=0.1)  # 625 x (9 - 0.5185) x 12 / 16


def test_a_strap_is_no_stronger_than_its_studs():
    # Two SPF Stud 2x4: 350 x 1.1 x 1.6 x 9 = 5,544 lbf, at 16 in.
    assert catalogue(lumber={"grade": "Stud"}).max_uplift_plf("SPF", False) == approx(4158)


@given(st.sampled_from(["DF-L", "SP", "HF", "SPF"]), st.booleans(), st.floats(0.01, 1), st.floats(0, 1))
def test_the_stated_limits_are_what_can_be_detailed(species, on_foundation, shear_share, uplift_share):
    wall = {"sheathing": replace(SW6, species=species), "on_foundation": on_foundation}
    shear, uplift = (
        STOCK.max_base_shear_plf(species, on_foundation),
        STOCK.max_uplift_plf(species, on_foundation),
    )
    assert not failures(**wall, base_shear_plf=shear * shear_share, uplift_plf=uplift * uplift_share)
    assert not failures(**wall, base_shear_plf=shear, uplift_plf=uplift)
    assert failures(**wall, base_shear_plf=shear * 1.001)
    assert failures(**wall, uplift_plf=uplift * 1.001)


@pytest.mark.parametrize(
    ("changes", "edition", "category", "expected"),
    [
        ({"edge_spacing_in": 2.0}, 2021, "B", True),
        ({"edge_spacing_in": 3.0, "nail": "10d"}, 2021, "B", True),
        ({"edge_spacing_in": 3.0}, 2021, "B", False),
        ({"face_nominal_seismic_plf": 980.0}, 2021, "D", False),
        ({"face_nominal_seismic_plf": 1065.0}, 2021, "D", True),
        ({"face_nominal_seismic_plf": 1065.0}, 2021, "C", False),
        ({"face_nominal_seismic_plf": 760.0}, 2015, "E", True),
        ({"nominal_seismic_plf": 1460.0, "faces": 2}, 2021, "D", False),
    ],
)
def test_3x_framing(changes, edition, category, expected):
    sheathing = replace(SW6, **changes)
    detailing, _ = detail(sheathing=sheathing, basis=Basis(sdpws=edition), seismic_category=category)
    assert detailing.framing_3x is expected


def test_framing_notes():
    strong = replace(SW6, face_nominal_seismic_plf=1065.0, edge_spacing_in=4.0, faces=2)
    unknown, joints = detail(sheathing=strong, seismic_category=None)[0].notes
    assert "not known" in unknown and "different studs" in joints


def test_cut_washers_suffice_only_when_every_condition_holds():
    assert detail(dead_load_credited=False)[0].plate_washers is None
    assert "within 1/2 in of the sheathed edge" in detail()[0].plate_washers
    for broken in (
        {"uplift_plf": 1.0},
        {"max_aspect": 2.1},
        {"segmented": False},
        {"sheathing": replace(SW6, nominal_wind_plf=1400.0)},
        {"sheathing": replace(SW6, nominal_seismic_plf=1000.0), "basis": Basis(sdpws=2015)},
    ):
        assert detail(dead_load_credited=False, **broken)[0].plate_washers


def test_a_thick_post_on_a_narrow_wall_asks_for_a_shorter_arm():
    # 3,700 lbf on a 3 by 8 ft wall: T = 3,700 x 96 / 30 = 11,840 lbf, under the 11,900 listed.
    # A 4x6 lying flat loses 2.75 + 5.5 + 1.5 = 9.75 in, and then T = 3,700 x 96 / 26.25 = 13,531 lbf.
    ends = {"anchor": STOCK.anchors("DF-L", None, "HDUE13")[0], "post": post("4x6"), "tension_lbf": 11840.0}

    def advice(arm_in, reduction_in=6.0):
        arms = Arms([PartForces(arm_in / 12, 11840.0, 3000.0)], reduction_in / 12)
        return [note for note in detail(**ends, arms=arms)[0].notes if "arm_reduction" in note]

    (note,) = advice(30)
    assert 'arm_reduction = "9.75 in"' in note
    assert not advice(26.25, reduction_in=9.75)
    # On 80 ft of wall the arm is 0.4% shorter, and the hold-down has 0.5% to spare.
    assert not advice(954)
    held = detail(**ends, arms=Arms([PartForces(2.5, 11840.0, 3000.0)], 0.5))[1]["shorter_arm"]
    assert (held.status, held.demand, held.limit) == ("not_checked", approx(13531, abs=1), 11900)


def test_a_thick_post_raises_its_own_compression():
    # Six plies on the plate hold 625 x 9 x 3.5 = 19,688 lbf. They lose 9 in of a 4 ft wall, not 6:
    # 18,500 x 42 / 39 = 19,923 lbf.
    six = STOCK.posts("DF-L", 3.5, 4.0, "6-2x4")[0]
    held = Arms([PartForces(3.5, 0.0, 18500.0)], 0.5).overload(None, six)
    assert (held.demand, held.limit) == (approx(19923, abs=1), approx(19688, abs=1))
    assert Arms([PartForces(3.5, 0.0, 18000.0)], 0.5).suit(None, six)


def test_posts_that_fill_a_wall_leave_it_no_arm():
    held = Arms([PartForces(2.0, 0.0, 100.0)], 0.5).overload(None, post("20-2x4"))
    assert (held.status, held.demand) == ("not_checked", None)
