"""115 mph in exposure C under ASCE 7-22, where q with Kd is 28.778 Kz psf."""

import pytest
import shapely
from msgspec.structs import replace
from pytest import approx

from bim_shearwall.model.building import Surface
from tests.support.load_shapes import (
    WIND,
    block,
    body,
    centroid,
    codes,
    figure,
    flat,
    force,
    loaded,
    pattern,
    pitched,
    storey,
    structure,
    table,
    walls_round,
)

BOX = (0, 0, 60, 40)
Q15 = 28.778 * 0.8512
QG = Q15 * 0.85


def on(building, direction, name="pressure", sense=1):
    bands = pattern(loaded(building, wind=WIND), "wind", direction, name, sense).bands
    return {key: force(own) for key, own in bands.items()}


def projection(building, direction):
    """Wall and roof area, with the foundation's share."""
    rows = [row for row in table(loaded(building, wind=WIND), "Minimum").rows if row[0] == direction]
    return sum(row[2] for row in rows), sum(row[3] for row in rows)


def test_gable_house_against_a_peer_calculation():
    """Its Kz are tabulated in steps and its h is rounded to 20 ft, hence the tolerance."""
    house = block(2, 8, roof=pitched("D2", BOX, 16, 5 / 12))
    rows = table(loaded(house, wind=WIND), "Wind along y").rows

    def total(surface):
        return sum(row[-1] for row in rows if row[1].endswith(surface))

    assert (total("Windward wall"), total("Leeward wall")) == approx((15_980, 10_567), rel=0.005)
    assert total("roof") == approx(7758, rel=0.005)
    assert total("Total") == approx(34_305, rel=0.005)
    assert on(house, "y", "minimum") == approx(
        {"D2": 240 * 16 + 500 * 8, "D1": 480 * 16}
    )  # and 3,840: 19,360
    assert sum(on(house, "y").values()) == approx(34_305 - 4 * 60 * (0.8 * QG + 10_567 / 960), rel=0.005)


def test_flat_box():
    assert on(block(1), "y") == approx({"D1": 60 * 5 * QG * 1.3}, rel=1e-3)
    assert on(block(1), "x") == approx({"D1": 40 * 5 * QG * 1.2}, rel=1e-3)  # L/B = 1.5


def test_editions_and_factors():
    def shear(edition=22, **site):
        loading = loaded(block(1), wind={**WIND, **site}, code={"asce7": edition})
        return force(pattern(loading, "wind", "y", "pressure").bands["D1"])

    assert shear(16) == approx(300 * 24.43 * 0.85 * 1.3, rel=1e-3)
    assert shear(kzt=1.2, ground_elevation="5000 ft") / shear() == approx(1.2 * 0.8344, rel=1e-3)


def test_patterns():
    loading = loaded(block(), wind=WIND)
    flags = [(p.sense, p.name, p.wind_cases, p.roof_uplift) for p in loading.patterns if p.direction == "x"]
    assert flags == [
        (s, n, n == "pressure", n == "pressure") for s in (1, -1) for n in ("pressure", "minimum")
    ]


def test_gables_are_wall_and_hips_are_roof():
    assert projection(block(1, roof=pitched("D1", BOX, 10, 0.5)), "x") == approx((400 + 200, 0))
    hipped = block(1, roof=pitched("D1", BOX, 10, 0.5, hip=True))
    assert projection(hipped, "x") == approx((400, 200))
    assert projection(hipped, "y") == approx((600, 400))


def test_modelled_gables_are_not_counted_again():
    gables = [body((x, 0), (x, 40), 10, 10, top=[(0, 0), (20, 10), (40, 0)]) for x in (0, 60)]
    roof = pitched("D1", BOX, 10, 0.5)
    assert on(block(1, roof=roof, more=gables), "x") == approx(on(block(1, roof=roof), "x"))


def test_eaves_shelter_nothing_and_rakes_add():
    assert projection(block(1, roof=pitched("D1", BOX, 10, 0.5, eave=2)), "y") == approx(
        (600, 600 + 2 * 2 * 11)
    )


def test_a_skew_roof_projects_its_true_outline():
    diamond = shapely.Polygon([(0, 20), (20, 0), (40, 20), (20, 40)])
    surfaces = tuple(
        Surface("roof", shapely.Polygon([(20, 20), (20 + 20 * i, 20), (20, 20 + 20 * j)]), plane)
        for i in (-1, 1)
        for j in (-1, 1)
        for plane in [(-i / 2, -j / 2, 20 + 10 * i + 10 * j)]
    )
    pyramid = block(1, outline=diamond, roof=replace(flat("D1", diamond, 10), surfaces=surfaces))
    assert projection(pyramid, "x") == approx((400, 200))


def test_a_shed_roof_never_lessens_the_shear():
    plan = shapely.box(*BOX)
    shed = block(1, roof=replace(flat("D1", plan, 10), surfaces=(Surface("roof", plan, (0.0, 0.1, 10.0)),)))
    # Up the slope: suction on the roof is left out. Down it: -0.9 to h, -0.5 to 2h, then -0.3.
    assert on(shed, "y")["D1"] == approx(60 * QG * (5 * 0.8 + 9 * 0.5), rel=1e-3)
    assert on(shed, "y", sense=-1)["D1"] >= 60 * QG * (9 * 0.8 + 5 * 0.5 + 0.9 + 0.5 + 2 * 0.3) * 0.999
    assert on(shed, "y", sense=-1)["D1"] <= 60 * QG * (9 * 0.8 + 5 * 0.5 + 4 * 0.9)


def test_parapets():
    building = block(1, more=walls_round(shapely.box(*BOX), 10, 3))
    assert on(building, "y")["D1"] == approx(60 * (5 * QG * 1.3 + 3 * Q15 * 2.5), rel=1e-3)
    assert on(building, "y", "minimum")["D1"] == approx(60 * 8 * 16)


def test_a_wing_wall_adds_its_own_area():
    assert projection(block(1, more=[body((60, 0), (70, 0), 0, 10)]), "y") == approx((700, 0))


def test_missing_walls_lose_no_wind():
    assert on(block(walls=False), "y") == approx(on(block(), "y"))


def test_a_missing_roof_is_taken_from_the_gables_or_said_to_be_flat():
    unmodelled = replace(flat("D1", shapely.box(*BOX), 10), global_ids=())
    gables = [body((x, 0), (x, 40), 0, 20, top=[(0, 10), (20, 20), (40, 10)]) for x in (0, 60)]
    implied = block(1, roof=unmodelled, more=gables)
    for axis in "xy":
        assert on(implied, axis) == approx(on(block(1, roof=pitched("D1", BOX, 10, 0.5)), axis))
    assert "roof_implied" in codes(loaded(implied, wind=WIND).warnings)
    assert "roof_assumed_flat" in codes(loaded(block(1, roof=unmodelled), wind=WIND).warnings)


def house_and_garage():
    house = shapely.box(0, 0, 30, 40)
    first = storey(
        "L1", 0, 10, [flat("floor", house, 10, "floor"), pitched("garage", (30, 0, 50, 20), 10, 0.5)]
    )
    return structure([first, storey("L2", 10, 10, [flat("roof", house, 20)])], walls_round(house, 0, 20))


def test_a_garage_against_the_house_is_counted_once():
    building = house_and_garage()
    assert projection(building, "x") == approx((800, 0))
    assert projection(building, "y") == approx((600 + 200, 100))
    # Along x the garage has one face: 20 × 5 ft of wall and a 50 ft2 gable, with half of the 16 psf.
    assert on(building, "x", "minimum") == approx({"roof": 3200, "garage": 1200, "floor": 6400 - 1200})
    assert on(building, "x", sense=-1)["garage"] == approx(150 * 0.8 * QG, rel=1e-3)


def test_a_setback_loads_each_storey_by_its_own_width():
    low, high = shapely.box(*BOX), shapely.box(0, 0, 20, 40)
    stepped = structure(
        [storey("L1", 0, 10, [flat("D1", low, 10)]), storey("L2", 10, 10, [flat("D2", high, 20)])]
    )
    bands = pattern(loaded(stepped, wind=WIND), "wind", "y", "minimum").bands
    assert (force(bands["D2"]), force(bands["D1"]), centroid(bands["D1"])) == approx((1600, 6400, 25))


def test_two_towers_do_not_shelter_each_other():
    towers = [flat("A", shapely.box(0, 0, 20, 40), 20), flat("B", shapely.box(40, 0, 60, 40), 20)]
    building = structure(
        [storey("L1", 0, 10, [flat("D1", shapely.box(*BOX), 10)]), storey("L2", 10, 10, towers)]
    )
    assert on(building, "x", "minimum") == approx({"A": 3200, "B": 3200, "D1": 9600})


@pytest.mark.parametrize(("pitch", "height"), [(0.15, 10), (0.5, 15)])
def test_mean_roof_height(pitch, height):
    loading = loaded(block(1, roof=pitched("D1", BOX, 10, pitch)), wind=WIND)
    assert figure(loading, "Mean roof height h") == approx(height)


def test_a_jutting_storey_sends_nothing_straight_to_the_ground():
    low, high = shapely.box(*BOX), shapely.box(0, 0, 60, 44)
    jutting = structure(
        [storey("L1", 0, 8, [flat("D1", low, 8, "floor")]), storey("L2", 8, 12, [flat("D2", high, 20)])]
    )
    assert sum(on(jutting, "y", "minimum").values()) == approx(60 * 16 * 16)


def test_gables_over_a_modelled_slab_imply_a_roof_only_as_a_pair():
    gables = [body((x, 0), (x, 40), 10, 10, top=[(0, 0), (20, 10), (40, 0)]) for x in (0, 60)]
    assert projection(block(1, more=gables), "y") == approx((600, 600))
    assert projection(block(1, more=gables[:1]), "y") == approx((600, 0))


def test_round_off_between_a_roof_and_its_outline_catches_no_wind():
    """A turned model leaves a hair of outline beside a low roof; it must not rise to the diaphragm."""
    low = Surface("roof", shapely.box(0, 1e-5, 60, 40), (0.0, 0.0, 9.0))
    roof = replace(flat("D1", shapely.box(*BOX), 10.0), surfaces=(low,))
    assert projection(block(1, roof=roof, walls=False), "y") == approx((60 * 9, 0))
