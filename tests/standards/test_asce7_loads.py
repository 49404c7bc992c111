import pytest
from pytest import approx

from bim_shearwall.standards.asce7 import seismic, wind


@pytest.mark.parametrize(
    ("sds", "sd1", "s1", "risk", "category"),
    [
        (0.16, 0.06, 0.04, "IV", "A"),
        (0.167, 0.06, 0.04, "II", "B"),
        (0.167, 0.06, 0.04, "IV", "C"),
        (0.2, 0.133, 0.1, "III", "C"),
        (0.33, 0.1, 0.1, "IV", "D"),
        (0.3, 0.2, 0.1, "I", "D"),
        (0.5, 0.1, 0.74, "II", "D"),
        (1.5, 0.9, 0.75, "II", "E"),
        (1.5, 0.9, 0.75, "IV", "F"),
    ],
)
def test_design_category(sds, sd1, s1, risk, category):
    assert seismic.design_category(sds, sd1, s1, risk) == category


@pytest.mark.parametrize(
    ("changed", "cs"),
    [
        ({}, 1 / 6.5),
        ({"period_s": 1.0}, 0.6 / 6.5),
        ({"period_s": 1.0, "sd1": None}, 1 / 6.5),
        ({"period_s": 1.5, "tl_s": 1.2}, 0.6 * 1.2 / (2.25 * 6.5)),
        ({"period_s": 3.0}, 0.044),
        ({"period_s": 3.0, "s1": 0.6}, 0.3 / 6.5),
        ({"sds": 0.05}, 0.01),
        ({"ie": 1.5}, 1.5 / 6.5),
    ],
)
def test_every_bound_on_cs(changed, cs):
    site = {"sds": 1.0, "sd1": 0.6, "s1": 0.5, "period_s": 0.2, "tl_s": None, "r": 6.5, "ie": 1.0}
    assert seismic.response_coefficient(**site | changed) == approx(cs)


def test_small_seismic_tables():
    assert [seismic.distribution_exponent(t) for t in (0.2, 1.5, 3)] == [1, 1.5, 2]
    assert [seismic.reduced_sds(sds) for sds in (0.8, 1.2, 2.0)] == approx([0.8, 1.0, 1.4])
    assert [seismic.period_cap_coefficient(sd1) for sd1 in (0.05, 0.2, 0.6)] == [1.7, 1.5, 1.4]
    assert [seismic.drift_limit("II", n, finishes) for n, finishes in ((4, True), (5, True), (2, False))] == [
        0.025,
        0.020,
        0.020,
    ]
    assert seismic.diaphragm_design_force(500, 1000, 100, 1.0, 1.0) == approx(40)


@pytest.mark.parametrize(("height", "psf"), [(14, 24.43), (15.13, 24.47)])
def test_published_velocity_pressures(height, psf):
    """From two permit calculations to ASCE 7-10, which 7-16 matches when Ke is 1."""
    assert wind.WindSite(16, 115, "C").pressure_psf(height) == approx(psf, abs=0.005)


@pytest.mark.parametrize(
    ("edition", "exposure", "height", "kz"),
    [(22, "C", 15, 0.85), (22, "C", 20, 0.90), (22, "B", 30, 0.69), (16, "B", 30, 0.70), (16, "D", 15, 1.03)],
)
def test_tabulated_kz(edition, exposure, height, kz):
    assert wind.WindSite(edition, 115, exposure).kz(height) == approx(kz, abs=0.006)


def test_pressure_coefficients():
    assert [wind.leeward_wall_cp(ratio) for ratio in (0.5, 1.5, 3, 9)] == approx([-0.5, -0.4, -0.25, -0.2])
    assert wind.windward_roof_cp(22.5, 0.5) == approx((-0.35, 0.1))
    assert wind.windward_roof_cp(20, 0.75) == approx((-0.55, -0.09))
    assert wind.windward_roof_cp(17.5, 0.375) == approx(
        (-0.475, 0.05)
    )  # a suction does not dilute a pressure
    assert wind.windward_roof_cp(70, 1.0) == approx((0, 0.7))
    assert wind.leeward_roof_cp(12.5, 0.25) == approx(-0.4)
    assert [wind.flat_roof_cp(distance, 0.5) for distance in (0.2, 1.5, 3)] == [-0.9, -0.5, -0.3]
    assert wind.flat_roof_cp(0, 0.75) == approx(-1.1)
