import pytest
import shapely
from pytest import approx

from tests.support.load_shapes import (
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

SITE = {"sds": 1.0, "sd1": 0.6, "s1": 0.5}


def weights(loading):
    return {row[0]: row[1] for row in table(loading, "Vertical distribution").rows}


def status(loading, code):
    return next((check.status for check in loading.checks if check.code == code), None)


def enercalc(**site):
    """A printout in a City of Santa Ana permit file: 20.9 kip at 17 ft and 41.4 kip at 8 ft."""
    plan = shapely.box(0, 0, 60, 40)
    house = structure(
        [storey("L1", 0, 8, [flat("D1", plan, 8, "floor")]), storey("L2", 8, 9, [flat("D2", plan, 17)])]
    )
    given = {"L1": {"seismic_weight": "41.4 kip"}, "L2": {"seismic_weight": "20.9 kip"}}
    return loaded(house, code={"asce7": 16}, storeys=given, seismic={"sds": 1.064, **site})


def test_published_base_shear():
    loading = enercalc(rho=1.0, reduce_sds=True)
    bands = pattern(loading, "seismic", "x").bands
    assert figure(loading, "Cs") == approx(0.1538, abs=5e-5)
    assert (force(bands["D2"]), force(bands["D1"])) == approx((4960, 4620), abs=6)
    assert 17 * force(bands["D2"]) + 8 * force(bands["D1"]) == approx(121_300, abs=50)
    assert (loading.seismic.sds_reduced, loading.seismic.vertical_sds) == (True, 1.064)


def test_sds_is_reduced_only_on_request_and_within_its_conditions():
    assert figure(enercalc(rho=1.0), "Cs") == approx(0.1637, abs=5e-5)
    with_rho = enercalc(reduce_sds=True)
    assert figure(with_rho, "Cs") == approx(0.1637, abs=5e-5)
    assert "sds_not_reduced" in codes(with_rho.warnings)


def test_weight_and_forces_by_hand():
    # 2,400 ft2 at 15 psf; 200 ft of wall at 12 psf, 5 ft of it to the roof and 10 ft to the floor.
    loading = loaded(block(), seismic=SITE)
    assert weights(loading) == approx({"L2": 48_000, "L1": 60_000})
    bands = pattern(loading, "seismic", "y").bands
    shear = 108_000 / 6.5
    assert (force(bands["D2"]), force(bands["D1"])) == approx((shear * 960 / 1560, shear * 600 / 1560))
    # Fpx: the roof's 0.213 w is within its limits, and the floor's 0.154 w rises to 0.2 w.
    assert loading.diaphragm_factors == approx({"D2": 1.0, "D1": 12_000 / (shear * 600 / 1560)})


def test_a_roof_takes_its_slope_eaves_and_gables():
    gables = [body((x, 0), (x, 40), 10, 15, top=[(0, 0), (20, 15), (40, 0)]) for x in (0, 60)]
    house = block(1, roof=pitched("D1", (0, 0, 60, 40), 10, 0.75, eave=2), more=gables)
    loading = loaded(house, seismic=SITE)
    assert weights(loading)["L1"] == approx(64 * 44 * 1.25 * 15 + 200 * 5 * 12 + 2 * 300 * 12)
    assert figure(loading, "Structural height hn") == approx(17.5)


def test_bands_centre_on_the_mass():
    veneer = body((0, 40), (60, 40), 0, 10, psf=40)
    bands = pattern(loaded(block(1, more=[veneer]), seismic=SITE), "seismic", "x").bands["D1"]
    assert centroid(bands) == approx((48_000 * 20 + 12_000 * 40) / 60_000)
    assert force(bands, low=20) == approx(36_000 / 6.5)


@pytest.mark.parametrize(("edition", "snow", "psf"), [(16, 30, 0), (16, 40, 8), (22, 45, 0), (22, 60, 9)])
def test_snow(edition, snow, psf):
    loading = loaded(block(), seismic=SITE, code={"asce7": edition}, gravity={"snow": f"{snow} psf"})
    assert weights(loading) == approx({"L2": 48_000 + 2400 * psf, "L1": 60_000})


def test_each_diaphragm_takes_the_walls_that_it_braces():
    house, garage = shapely.box(0, 0, 30, 40), shapely.box(30, 0, 50, 20)
    sides = [((30, 0), (50, 0)), ((50, 0), (50, 20)), ((50, 20), (30, 20))]
    building = structure(
        [
            storey("L1", 0, 10, [flat("floor", house, 10, "floor"), flat("garage", garage, 10)]),
            storey("L2", 10, 10, [flat("roof", house, 20)]),
        ],
        [*walls_round(house, 0, 20), *(body(a, b, 0, 13) for a, b in sides), body((70, 0), (70, 10), 0, 8)],
    )
    assert weights(loaded(building, seismic=SITE)) == approx(
        {
            "L2": 18_000 + 140 * 5 * 12,
            "L1 (floor)": 18_000 + 140 * 10 * 12,
            "L1 (garage)": 6000
            + 60 * 8 * 12
            + 10 * 3 * 12,  # with its parapet, and the wall that stands clear
        }
    )


def test_gypsum_takes_its_own_system():
    loading = loaded(block(), gypsum=True, seismic={**SITE, "r": 6.5})
    assert (loading.seismic.r, loading.seismic.omega0, loading.seismic.cd) == (2, 2.5, 2)
    assert figure(loading, "Base shear V") == approx(54_000)
    assert "r_lowered" in codes(loading.warnings)


@pytest.mark.parametrize(
    ("site", "expected"),
    [
        (SITE, "pass"),
        ({**SITE, "s1": 0.75}, "fail"),
        ({"sds": 1.0, "sd1": 0.6}, "not_checked"),
        ({"sds": 1.0}, "not_checked"),
        ({"sds": 0.5, "sd1": 0.3}, "pass"),
    ],
)
def test_gypsum_is_barred_near_faults(site, expected):
    assert status(loaded(block(), gypsum=True, seismic=site), "gypsum_category") == expected


@pytest.mark.parametrize(
    ("storeys", "gypsum", "site", "expected"),
    [
        (6, False, SITE, "pass"),
        (7, False, SITE, "fail"),
        (4, True, SITE, "fail"),
        (7, False, {"sds": 0.3, "sd1": 0.1}, None),
        (7, False, {"sds": 0.3}, "not_checked"),
    ],
)
def test_height_limit(storeys, gypsum, site, expected):
    assert status(loaded(block(storeys), gypsum=gypsum, seismic=site), "height_limit") == expected


def test_a_missing_sd1_takes_the_safe_side():
    known, unknown = (loaded(block(), seismic=site) for site in ({"sds": 0.3, "sd1": 0.04}, {"sds": 0.3}))
    assert (known.seismic.category, known.seismic.rho) == ("B", 1.0)
    assert (unknown.seismic.category, unknown.seismic.rho) == ("D", 1.3)
    assert figure(known, "Cs") == approx(0.04 / (0.1891 * 6.5), rel=1e-3)
    assert figure(unknown, "Cs") == approx(0.3 / 6.5)


def test_a_given_period_is_capped_and_bends_the_distribution():
    loading = loaded(block(6), seismic={**SITE, "period": 2.0}, building={"risk_category": "IV"})
    period = 1.4 * 0.4312  # Ta = 0.02 × 60^0.75
    assert figure(loading, "Cs") == approx(0.6 * 1.5 / (period * 6.5), rel=1e-3)
    bands = pattern(loading, "seismic", "x").bands
    assert force(bands["D2"]) / force(bands["D1"]) == approx(2**1.0518, rel=1e-3)
    assert loading.seismic.drift_limit == 0.010
