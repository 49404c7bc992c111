"""How each method lays a wall out, and where it declines."""

import pytest

from bim_shearwall.errors import InputError
from bim_shearwall.methods.registry import method_named
from bim_shearwall.model.wall import Restraint
from tests.support.walls import lay_out, shape

WINDOW, DOOR = (4, 3, 4), (3, 0, 6.67)
GYPSUM = {"panel": "gypsum", "edge_spacing": "7 in"}
UNBLOCKED = {"blocked": False}
GABLE = ((0.0, 8.0), (6.0, 11.0), (12.0, 8.0))
RESEARCH = ("sugiyama", "sugiyama_nahb", "ni_karacabeyli", "ni_karacabeyli_empirical", "ni_openings")


def spans(layout):
    return [(part.start_ft, part.end_ft) for part in layout.parts]


def codes(layout):
    return {warning.code for warning in layout.warnings}


@pytest.mark.parametrize(
    ("method", "wall", "assembly", "code"),
    [
        ("segmented", shape(2.27), {}, "no_usable_segment"),
        ("segmented", shape(3.9), UNBLOCKED, "no_usable_segment"),
        ("segmented", shape(5.2), GYPSUM, "no_usable_segment"),
        ("segmented", shape(3.9), GYPSUM | {"blocked": True}, "no_usable_segment"),
        ("segmented", shape(20, height=17), UNBLOCKED, "unblocked_too_tall"),
        ("perforated", shape(12, WINDOW, 12, height=21), {}, "perforated_too_tall"),
        ("perforated", shape(2, WINDOW, 8), {}, "no_end_segment"),
        ("perforated", shape(8, DOOR), {}, "no_end_segment"),
        ("perforated", shape(8, WINDOW, 8), GYPSUM, "needs_wood_panels"),
        *(
            (method, shape(4, WINDOW, 4, height=11, top=GABLE), {}, "sloped_top")
            for method in ("perforated", "ftao", "sugiyama", "ni_openings")
        ),
        ("ftao", shape(1.9, WINDOW, 8), {}, "no_end_segment"),
        ("ftao", shape(4, WINDOW, 1.5, WINDOW, 4), {}, "pier_too_narrow"),
        ("ftao", shape(4, (4, 1, 8), 2, (4, 1, 8), 4, height=10), {}, "pier_too_slender"),
        ("ftao", shape(4, DOOR, 4), {}, "no_panel_around_opening"),
        ("ftao", shape(4, (4, 3, 5), 4), {}, "no_panel_around_opening"),
        ("ftao", shape(6, WINDOW, 6), UNBLOCKED, "needs_blocking"),
        ("ftao", shape(6, WINDOW, 6), GYPSUM, "needs_wood_panels"),
        ("ftao_drag_strut", shape(12), {}, "no_opening"),
        ("ftao_thompson", shape(3, WINDOW, 4), {}, "thompson_not_symmetric"),
        ("ftao_thompson", shape(4, WINDOW, 4, WINDOW, 4), {}, "thompson_not_symmetric"),
        ("sugiyama", shape(4, WINDOW, 4), {"edge_spacing": "3 in"}, "beyond_validated_capacity"),
        ("salenikovich", shape(4, WINDOW, 4), {}, "has_openings"),
        ("salenikovich", shape(17), {}, "too_many_panels"),
        *((method, shape(12), GYPSUM, "needs_wood_panels") for method in (*RESEARCH, "salenikovich")),
        *((method, shape(1.9), {}, "no_usable_segment") for method in RESEARCH),
    ],
)
def test_declines(method, wall, assembly, code):
    assert lay_out(method, wall, assembly).code == code


def test_a_pier_drawn_at_the_limit_in_whole_millimetres_counts():
    assert spans(lay_out("segmented", shape(697 / 304.8, height=2440 / 304.8)))


@pytest.mark.parametrize(
    ("in_line", "factor"), [("capacity", 0.75), ("length", 0.75), ("deflection", 11 / 12)]
)
def test_the_narrow_segment_factor_follows_the_sharing_rule(in_line, factor):
    narrow, square = lay_out("segmented", shape(3, DOOR, 2, DOOR, 4), in_line=in_line).parts
    assert (narrow.nominal_wind_lbf, square.nominal_wind_lbf) == pytest.approx((730 * 3 * factor, 730 * 4))


def test_under_a_gable_each_segment_takes_its_mean_height():
    left, right = lay_out("segmented", shape(4, WINDOW, 4, height=11, top=GABLE)).parts
    assert (left.height_ft, right.height_ft) == pytest.approx((9, 9))
    assert left.nominal_wind_lbf == pytest.approx(730 * 4 * 8 / 9)


@pytest.mark.parametrize("edition", [2015, 2021])
def test_perforated_with_a_narrow_segment_a_sliver_and_a_low_opening(edition):
    layout = lay_out(
        "perforated", shape(1, DOOR, 3, (2, 5, 1), 1, DOOR, 5), sdpws=edition, arm_reduction_ft=0.5
    )
    (part,) = layout.parts
    co = 14 * 8 / (3 * (2 * 8 / 3 + 3 * 6.67) + 8 * 9)
    counted = 3 * 0.75 + 5
    assert spans(layout) == [(4, 18)] and "wall_trimmed" in codes(layout)
    assert (part.co, part.arm_ft) == pytest.approx((co, co * counted - 0.5))
    assert part.nominal_wind_lbf == pytest.approx(730 * co * counted)
    assert part.resisting_ft == (3, 5) and part.uplift_spans == ((4, 7), (13, 18))


def test_perforated_with_no_opening():
    (part,) = lay_out("perforated", shape(10)).parts
    assert (part.co, part.nominal_wind_lbf) == (1, 7300)


@pytest.mark.parametrize(("edition", "seismic"), [(2015, 1740), (2021, 2435)])
def test_perforated_capacity_is_capped(edition, seismic):
    (part,) = lay_out("perforated", shape(10), {"edge_spacing": "2 in", "faces": 2}, sdpws=edition).parts
    assert (part.nominal_wind_lbf, part.nominal_seismic_lbf) == (24_350, seismic * 10)


def test_the_tabulated_co_takes_every_opening_as_tall_as_the_tallest():
    wall = shape(4, WINDOW, 4, (4, 0, 8), 4)
    assert lay_out("perforated", wall).parts[0].co == pytest.approx(160 / (3 * 48 + 96))
    assert lay_out("perforated", wall, co_from_table=True).parts[0].co == pytest.approx(1 / (0.6 + 3 * 0.4))


def test_force_transfer_splits_at_a_door_and_trims_a_narrow_end():
    layout = lay_out("ftao", shape(1, WINDOW, 3, WINDOW, 3, DOOR, 5))
    assert spans(layout) == [(5, 15), (18, 23)]
    assert [part.strap_count for part in layout.parts] == [2, 0]
    assert "wall_trimmed" in codes(layout)


def test_force_transfer_takes_the_highest_head_and_the_lowest_sill():
    unlike = lay_out("ftao", shape(4, (4, 2, 3), 4, (3, 4, 3), 4))
    assert unlike == lay_out("ftao", shape(4, (4, 2, 5), 4, (3, 2, 5), 4))


def test_windows_on_a_mullion_are_one_opening():
    mulled = lay_out("ftao", shape(4, (3, 3, 4), 0.25, (3, 3, 4), 4))
    assert mulled == lay_out("ftao", shape(4, (6.25, 3, 4), 4))


def test_a_slender_pier_takes_2b_over_its_clear_height():
    # The piers carry V / 4 at a factor of 0.8; the panels carry V × 8 / 10 / 3, which is less.
    (part,) = lay_out("ftao", shape(2, (6, 2, 5), 2)).parts
    assert part.nominal_wind_lbf == pytest.approx(730 * 0.8 * 4)
    assert part.unit_shear_plf == pytest.approx(0.8 / 3)


def test_a_negative_corner_zone_can_govern():
    # Piers V / 4; panels V / 5; straps 1.6 V; corner zones V / 4 - 0.8 V.
    (part,) = lay_out("ftao", shape(2, (16, 1, 6), 2)).parts
    assert part.unit_shear_plf == pytest.approx(0.55)


def test_a_drag_strut_past_several_openings_takes_the_running_force():
    # L 24, piers 12. At the far side of the second opening: 4 / 12 - 16 / 24.
    (part,) = lay_out("ftao_drag_strut", shape(2, (6, 3, 3), 2, (6, 3, 3), 8)).parts
    assert part.strap_lbf == pytest.approx(1 / 3)


def test_warnings():
    tested = shape(4, (4, 3, 3), 4)
    assert codes(lay_out("ftao_drag_strut", tested)) == {"drag_strut_unsafe"}
    assert codes(lay_out("ftao_thompson", tested)) == codes(lay_out("sugiyama", tested)) == set()
    for method in ("ftao_cantilever", *RESEARCH):
        assert "outside_tested_sizes" in codes(lay_out(method, shape(6, WINDOW, 6, height=10)))
    assert "narrow_segments_counted" in codes(lay_out("sugiyama", shape(3, (6, 3, 4), 3)))
    assert {"no_hold_downs", "doors_not_tested"} <= codes(lay_out("ni_openings", shape(4, DOOR, 4)))


def effective_ft(method, wall, case="wind", **restraint):
    layout = lay_out(method, wall, restraint=Restraint(**restraint))
    return sum(part.nominal_lbf(case) for part in layout.parts) / 730


@pytest.mark.parametrize("returns", [(4.0, 0.0), (0.0, 4.0), (1.9, 1.9)])
def test_the_worse_sense_has_no_corner(returns):
    assert effective_ft("ni_karacabeyli_empirical", shape(8), corner_returns_ft=returns) == pytest.approx(4)


def test_a_corner_holds_only_the_segment_that_reaches_it():
    returns = {"corner_returns_ft": (12.0, 12.0)}
    found = effective_ft("ni_karacabeyli_empirical", shape(8, WINDOW, 8), **returns)
    assert found == pytest.approx(8 / 1.125 + 4)
    assert effective_ft("ni_karacabeyli_empirical", shape(DOOR, 8, DOOR), **returns) == pytest.approx(4)


def test_beside_a_door_nothing_holds_a_segment_down():
    found = effective_ft("ni_openings", shape(8, (4, 0, 6), 8), hold_down_lbf=5000.0)
    assert found == pytest.approx(8 + 4 + 4 / 3)


def test_dead_load_restrains_and_roof_uplift_uses_it_up():
    held = {"dead_load_plf": 730 / 0.6}  # 2,920 lbf on the end stud, so phi = 0.5
    method = "ni_karacabeyli_empirical"
    assert effective_ft(method, shape(8), **held) == pytest.approx(8 / 1.125)
    assert effective_ft(method, shape(8), **held, net_uplift_plf=2000.0) == pytest.approx(4)
    assert effective_ft(method, shape(8), "seismic", **held, net_uplift_plf=2000.0) == pytest.approx(
        8 / 1.125
    )


def test_parts_are_anchored_only_with_a_named_hold_down():
    assert not lay_out("ni_karacabeyli", shape(8)).parts[0].anchored
    (part,) = lay_out("ni_karacabeyli", shape(8), restraint=Restraint(hold_down_lbf=2920.0)).parts
    assert part.anchored and part.nominal_wind_lbf == pytest.approx(730 * 8)


def test_an_unknown_method_suggests_the_nearest():
    with pytest.raises(InputError, match='Did you mean "perforated"'):
        method_named("perforate")
