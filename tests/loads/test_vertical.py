import pytest
import shapely
from msgspec.structs import replace
from pytest import approx

from tests.support.load_shapes import WIND, block, flat, loaded, pitched, storey, structure

PLAN = shapely.box(0, 0, 60, 40)
Q15 = 24.495
GRAVITY = {"snow": "25 psf", "live": "40 psf", "roof_live": "20 psf"}


def test_gravity_goes_to_mid_span():
    loads = loaded(block(), wind=WIND, gravity=GRAVITY).wall_loads
    roof, floor = loads["L2/x0"], loads["L1/y60"]
    assert (roof.dead_plf, roof.live_plf, roof.roof_live_plf, roof.snow_plf) == approx((300, 0, 400, 500))
    assert (floor.dead_plf, floor.live_plf, floor.snow_plf) == approx((450, 1200, 0))
    assert (floor.uplift_x_plf, floor.roof_dead_plf) == (0, 0)


@pytest.mark.parametrize(("enclosure", "internal"), [("enclosed", 0.18), ("partially_enclosed", 0.55)])
def test_uplift_on_a_flat_roof(enclosure, internal):
    load = loaded(block(1), wind={**WIND, "enclosure": enclosure}).wall_loads["L1/x40"]
    assert load.uplift_y_plf == approx(20 * Q15 * (0.85 * 0.9 + internal), rel=1e-3)
    assert load.roof_dead_plf == approx(300)


def test_overhangs_reach_the_walls_with_their_corners():
    load = loaded(block(1, roof=flat("D1", PLAN, 10, eave=2)), wind=WIND).wall_loads["L1/x0"]
    whole = Q15 * (2400 * 0.945 + (64 * 44 - 2400) * 0.85 * 1.7)
    assert (load.uplift_x_plf, load.roof_dead_plf) == approx((whole / 120, 64 * 44 * 15 / 120), rel=1e-3)


def test_an_interior_wall_does_not_relieve_a_clear_span():
    building = structure([storey("L1", 0, 10, [flat("D1", PLAN, 10)], interior=[((0, 10), (12, 10))])])
    loads = loaded(building, wind=WIND).wall_loads
    assert [loads[f"L1/{line}"].dead_plf for line in ("x0", "x10", "x40")] == approx([300, 300, 300])


def test_each_leg_of_an_ell_has_its_own_span():
    ell = shapely.Polygon([(0, 0), (60, 0), (60, 20), (30, 20), (30, 40), (0, 40)])
    loads = loaded(block(1, outline=ell), wind=WIND).wall_loads
    assert [loads[f"L1/{line}"].dead_plf / 15 for line in ("x0", "x20", "x40")] == approx([15, 10, 20])


def test_walls_that_carry_no_shear_still_hold_their_roof_down():
    whole = block(1)
    (level,) = whole.storeys
    south, *rest = sorted(level.shear_walls, key=lambda wall: wall.id)
    short, plain = replace(south, end_ft=(10, 0)), replace(south, start_ft=(10, 0))
    building = replace(whole, storeys=(replace(level, shear_walls=(short, *rest), other_walls=(plain,)),))
    assert loaded(building, wind=WIND).wall_loads["L1/x0"].uplift_y_plf == approx(20 * Q15 * 0.945, rel=1e-3)


def test_each_slope_takes_its_own_suction():
    # At 12:12 the slopes have -0.6 across the ridge, and -0.9 along it. h is 20 ft, and q is 25.97 psf.
    load = loaded(block(1, roof=pitched("D1", (0, 0, 60, 40), 10, 1.0)), wind=WIND).wall_loads["L1/x0"]
    assert (load.uplift_y_plf, load.uplift_x_plf) == approx((20 * 25.97 * 0.69, 20 * 25.97 * 0.945), rel=1e-3)
