"""The sheathing tables and their adjustments, against figures worked by hand."""

from fractions import Fraction

import pytest

from bim_shearwall.errors import InputError
from bim_shearwall.model.wall import Basis
from bim_shearwall.standards.sdpws.capacity import design_capacity
from bim_shearwall.standards.tables import rows
from tests.support.walls import lay_out, shape, sheathing

GYPSUM = {"panel": "gypsum", "edge_spacing": "7 in"}  # 1/2 in, nailed, unblocked: 200 plf, Ga 5.5
BLOCKED_GYPSUM = GYPSUM | {"blocked": True}  # 250 plf, Ga 6.5


@pytest.mark.parametrize(
    ("edition", "lrfd", "wind", "seismic"),
    [(2015, False, 365, 260), (2015, True, 584, 416), (2021, False, 365, 730 / 2.8), (2021, True, 584, 365)],
)
def test_design_capacity(edition, lrfd, wind, seismic):
    basis, panel = Basis(sdpws=edition, lrfd=lrfd), sheathing(edition)
    found = [design_capacity(panel.nominal_plf(case), case, basis) for case in ("wind", "seismic")]
    assert found == pytest.approx([wind, seismic])


@pytest.mark.parametrize("panel", ["osb", "plywood"])
def test_each_wood_row_is_reached_and_agrees_with_the_slip_and_rigidity_tables(panel):
    assert len(rows("sheathing_wood")) == 48
    for row in rows("sheathing_wood"):
        sizes = {"thickness": f"{row['thickness']} in", "edge_spacing": f"{row['edge_in']} in"}
        found = sheathing(2015, panel=panel, grade=row["grade"], nail=row["nail"], **sizes)
        assert found.nominal_wind_plf == float(row["wind_plf"])
        assert found.nominal_wind_plf == pytest.approx(1.4 * found.nominal_seismic_plf, abs=2.5)
        # Ga is the secant stiffness of the four-term equation at 1.4 times the allowable shear.
        v, slip = 0.7 * found.nominal_seismic_plf, found.slip
        e_n = slip.grade_factor * (v / slip.nails_per_ft / slip.load_lbf) ** slip.exponent
        secant = v / (v / slip.gvtv_lbf_per_in + 0.75 * e_n) / 1000
        assert found.ga_wind_kip_per_in == pytest.approx(secant, abs=0.55), row


def test_each_gypsum_row_is_reached():
    assert len(rows("sheathing_gypsum")) == 17
    for row in rows("sheathing_gypsum"):
        found = sheathing(
            panel="gypsum",
            thickness=f"{float(Fraction(row['thickness']))} in",
            nail=row["fastener"],
            edge_spacing=f"{row['edge_in']} in",
            field_spacing=f"{row['field_in']} in",
            stud_spacing=f"{row['studs_in']} in",
            blocked=row["blocked"] == "yes",
        )
        assert (found.nominal_wind_plf, found.ga_wind_kip_per_in) == (
            float(row["nominal_plf"]),
            float(row["ga"]),
        )
        assert found.gypsum_resists_seismic and not found.wood_panel


@pytest.mark.parametrize(
    ("edition", "keys", "wind", "seismic", "ga"),
    [
        (2021, {"species": "HF"}, 730 * 0.93, 730 * 0.93, 13),
        (2015, {"species": "SPF"}, 730 * 0.92, 520 * 0.92, 13),
        (2021, {"species": "SP"}, 730, 730, 13),
        (2021, GYPSUM | {"species": "SPF"}, 200, 200, 5.5),
        (2021, {"nail": "10d"}, 870 * 0.92, 870 * 0.92, 22),
        (2021, {"nail": "10d", "hold_down_inside": False}, 870, 870, 22),
        (2015, {"nail": "10d"}, 870, 620, 22),
        (2021, {"thickness": "7/16 in"}, 670, 670, 15),
        (2021, {"thickness": "7/16 in", "shear_as_15_32": True}, 730, 730, 15),
        (2021, {"panel": "plywood", "plies": 4}, 730, 730, 12),
        (2021, {"wet_framing": True}, 730, 730, 6.5),
        # Sizes between rows take the weaker row; metric sizes take the row that they stand for.
        (2021, {"thickness": "3/4 in", "edge_spacing": "5 in"}, 730, 730, 13),
        (2021, {"thickness": "11 mm", "edge_spacing": "102 mm"}, 980, 980, 22),
        # Unblocked: Cub times the value at 6 in, however close the nails.
        (2021, {"blocked": False, "edge_spacing": "3 in"}, 438, 438, 13),
        (2021, {"blocked": False, "field_spacing": "6 in", "stud_spacing": "19.2 in"}, 438, 438, 13),
        (2015, {"blocked": False, "stud_spacing": "24 in"}, 292, 208, 13),
        (2021, {"unit_capacity": "470 plf", "ga": "9000 lbf/in"}, 470, 470, 9),
        (2015, {"unit_capacity": "700 plf"}, 700, 500, 13),
        (2015, {"unit_capacity": "700 plf", "seismic_unit_capacity": "600 plf"}, 700, 600, 13),
        (2021, {"nail": "staple", "unit_capacity": "400 plf", "ga": "8000 lbf/in"}, 400, 400, 8),
        (2021, {"faces": 2}, 1460, 1460, 26),
        # min(730 / 13, 1,065 / 19) × 32
        (2021, {"other_face": {"edge_spacing": "4 in"}}, 1065 / 19 * 32, 1065 / 19 * 32, 32),
        (2021, {"other_face": {"blocked": False}}, 876, 876, 26),
    ],
)
def test_adjustments(edition, keys, wind, seismic, ga):
    found = sheathing(edition, **keys)
    values = (found.nominal_wind_plf, found.nominal_seismic_plf, found.ga_wind_kip_per_in)
    assert values == pytest.approx((wind, seismic, ga))
    assert (found.wind_steps[-1].result, found.seismic_steps[-1].result) == pytest.approx((wind, seismic))


@pytest.mark.parametrize("keys", [{"other_face": GYPSUM}, GYPSUM | {"other_face": {}}])
def test_gypsum_behind_a_panel_adds_for_wind_only(keys):
    found = sheathing(**keys)
    assert (found.nominal_wind_plf, found.nominal_seismic_plf) == (930, 730)
    assert found.wood_panel and not found.gypsum_resists_seismic


def test_gypsum_counted_for_earthquake_is_twice_the_weaker_or_the_stronger():
    keys = {"other_face": BLOCKED_GYPSUM, "gypsum_for_seismic": True}
    assert sheathing(**keys).nominal_seismic_plf == 730
    weak = sheathing(**keys, blocked=False)  # the panel has 438
    assert (weak.nominal_seismic_plf, weak.gypsum_resists_seismic) == (500, True)


@pytest.mark.parametrize(
    ("edition", "gypsum", "width", "plf"),
    [
        (2015, BLOCKED_GYPSUM, 4, 980),
        (2015, BLOCKED_GYPSUM, 3, 730 * 0.75),
        (2021, BLOCKED_GYPSUM, 3, 980 * 0.75),
        (2021, GYPSUM, 6, 930),
        (2021, GYPSUM, 5, 730),
    ],
)
def test_gypsum_stops_counting_on_a_segment_too_narrow_for_it(edition, gypsum, width, plf):
    (part,) = lay_out("segmented", shape(width), {"other_face": gypsum}, sdpws=edition).parts
    assert part.nominal_wind_lbf == pytest.approx(plf * width)


def test_panel_rotation():
    found = sheathing(nail_capacity="300 lbf", species="SPF")
    assert found.nominal_wind_plf == pytest.approx(300 * 9.04 / 4, rel=1e-3)
    assert found.estimated and found.max_aspect == 2
    assert sheathing(nail_capacity="300 lbf", field_spacing="12 in").nominal_wind_plf > found.nominal_wind_plf
    # A nail at each corner of a square: K = sin 45° × 0.5 for each.
    corners = [[f"{x} ft", f"{y} ft"] for x in (0, 4) for y in (0, 4)]
    square = sheathing(nail_capacity="300 lbf", panel_height="4 ft", nail_positions=corners)
    assert square.nominal_wind_plf == pytest.approx(300 * 2**0.5 / 4)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"edge_spacing": "8 in"}, "2 to 6 in"),
        ({"edge_spacing": "1.5 in"}, "2 to 6 in"),
        ({"nail": "16d"}, "no nail"),
        ({"nail": "10d", "thickness": "7/16 in"}, "15/32 in or more"),
        ({"nail": "6d", "thickness": "1 in"}, "into the framing"),
        ({"stud_spacing": "32 in"}, "24 in"),
        ({"field_spacing": "16 in"}, "12 in at most"),
        ({"thickness": "3/8 in", "stud_spacing": "24 in", "field_spacing": "12 in"}, "6 in at most"),
        ({"thickness": "7/16 in", "stud_spacing": "24 in", "shear_as_15_32": True}, "note 2"),
        (GYPSUM | {"edge_spacing": "12 in"}, "Table 4.3C"),
        (GYPSUM | {"thickness": "3/8 in"}, "Table 4.3C"),
        ({"nail_capacity": "300 lbf", "panel_width": "3 ft"}, "2:1"),
        ({"nail_capacity": "300 lbf", "nail_positions": [["5 ft", "0 ft"]] * 4}, "on the 4 by 8 ft panel"),
    ],
)
def test_an_assembly_outside_the_tables_is_refused(keys, cause):
    with pytest.raises(InputError, match=f"^assembly SW: .*{cause}"):
        sheathing(**keys)
