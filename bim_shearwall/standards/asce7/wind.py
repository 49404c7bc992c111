"""ASCE 7 chapters 26 and 27: pressures on the main wind force resisting system, directional procedure.

7-16 puts Kd in the velocity pressure and 7-22 in the design pressure. `WindSite.pressure_psf` has it in
both, so that one equation gives the design pressure.
"""

from math import exp
from typing import NamedTuple

import numpy as np

from bim_shearwall.formula import Calc, asce7, formula, untraced

KD = 0.85  # Table 26.6-1, buildings
GUST = 0.85  # 26.11.1, a rigid building
LOWEST_HEIGHT_FT = 15.0  # Kz is constant below this
INTERNAL_GCPI = {"enclosed": 0.18, "partially_enclosed": 0.55}  # Table 26.13-1
WINDWARD_WALL_CP = 0.8  # also under a windward overhang
WINDWARD_PARAPET_GCPN = 1.5
LEEWARD_PARAPET_GCPN = -1.0
MINIMUM_WALL_PSF = 16.0  # 27.1.5
MINIMUM_ROOF_PSF = 8.0
LOW_SLOPE_DEG = 10.0
LEAST_SUCTION_CP = -0.18

# Table 26.11-1: the factor in Kz, then alpha and zg for each exposure.
_TERRAIN = {
    16: (2.01, {"B": (7.0, 1200.0), "C": (9.5, 900.0), "D": (11.5, 700.0)}),
    22: (2.41, {"B": (7.5, 3280.0), "C": (9.8, 2460.0), "D": (11.5, 1935.0)}),
}

# Figure 27.3-1, wind across the ridge: a row for each h/L, a column for each slope.
_H_OVER_L = (0.25, 0.5, 1.0)
_SLOPES_DEG = (10, 15, 20, 25, 30, 35, 45, 60, 80)
_WINDWARD_LOWER = (
    (-0.7, -0.5, -0.3, -0.2, -0.2, 0.0, 0.0, 0.0, 0.0),
    (-0.9, -0.7, -0.4, -0.3, -0.2, -0.2, 0.0, 0.0, 0.0),
    (-1.3, -1.0, -0.7, -0.5, -0.3, -0.2, 0.0, 0.0, 0.0),
)
_WINDWARD_UPPER = (
    (-0.18, 0.0, 0.2, 0.3, 0.3, 0.4, 0.4, 0.6, 0.8),
    (-0.18, -0.18, 0.0, 0.2, 0.2, 0.3, 0.4, 0.6, 0.8),
    (-0.18, -0.18, -0.18, 0.0, 0.2, 0.2, 0.3, 0.6, 0.8),
)
_LEEWARD = ((-0.3, -0.5, *[-0.6] * 7), (-0.5, -0.5, *[-0.6] * 7), (-0.7, *[-0.6] * 8))


@formula("K_z", "", asce7("Table 26.10-1"))
def exposure_coefficient(c: float, z: float, z_g: float, alpha: float) -> float:
    """Velocity pressure exposure coefficient"""
    return c * (max(z, 15) / z_g) ** (2 / alpha)  # type: ignore[no-any-return]


@formula("K_e", "", asce7("Table 26.9-1"))
def ground_elevation_factor(z_e: float) -> float:
    """Ground elevation factor"""
    return exp(-0.0000362 * z_e)


@formula("q_z", "psf", "ASCE 7-16 Eq. 26.10-1")
def velocity_pressure_16(K_z: float, K_zt: float, K_d: float, K_e: float, V: float) -> float:
    """Velocity pressure"""
    return 0.00256 * K_z * K_zt * K_d * K_e * V**2


@formula("q_z", "psf", "ASCE 7-22 Eq. 26.10-1")
def velocity_pressure_22(K_z: float, K_zt: float, K_e: float, V: float) -> float:
    """Velocity pressure"""
    return 0.00256 * K_z * K_zt * K_e * V**2


@formula("q", "psf", "ASCE 7-22 Eq. 27.3-1")
def directional_pressure(q_z: float, K_d: float) -> float:
    """Velocity pressure with the directionality factor"""
    return q_z * K_d


@formula("p", "psf", asce7("Eq. 27.3-1"))
def external_pressure(q: float, G: float, C_p: float) -> float:
    """External pressure"""
    return q * G * C_p


@formula("p_p", "psf", asce7("27.3.4"))
def parapet_pressure(q_p: float, GC_pn: float) -> float:
    """Net pressure on a parapet"""
    return q_p * GC_pn


@formula("p_up", "psf", asce7("Eq. 27.3-1"))
def roof_uplift_pressure(q_h: float, G: float, C_p: float, GC_pi: float) -> float:
    """Uplift on a roof, with internal pressure"""
    return q_h * (GC_pi - G * C_p)


@formula("p_up", "psf", asce7("27.3.3"))
def overhang_uplift_pressure(q_h: float, G: float, C_p: float, C_p_under: float) -> float:
    """Uplift on an overhang"""
    return q_h * G * (C_p_under - C_p)


class WindSite(NamedTuple):
    edition: int
    speed_mph: float
    exposure: str
    kzt: float = 1.0
    ke: float = 1.0

    def kz(self, height_ft: float, calc: Calc = untraced, note: str = "") -> float:
        factor, exposures = _TERRAIN[self.edition]
        alpha, gradient_ft = exposures[self.exposure]
        return calc(exposure_coefficient, factor, height_ft, gradient_ft, alpha, note=note)

    def pressure_psf(self, height_ft: float, calc: Calc = untraced, note: str = "") -> float:
        """The velocity pressure at a height over the ground, with Kd in it."""
        kz = self.kz(height_ft, calc, note)
        if self.edition == 16:
            return calc(velocity_pressure_16, kz, self.kzt, KD, self.ke, self.speed_mph, note=note)
        q = calc(velocity_pressure_22, kz, self.kzt, self.ke, self.speed_mph, note=note)
        return calc(directional_pressure, q, KD, note=note)


def leeward_wall_cp(l_over_b: float) -> float:
    return float(np.interp(l_over_b, (1, 2, 4), (-0.5, -0.3, -0.2)))


def windward_roof_cp(slope_deg: float, h_over_l: float) -> tuple[float, float]:
    """The lower and the upper value, for a slope of 10 degrees or more.

    The figure interpolates only between like signs, with 0 where a sign has no value. The upper value
    is that pressure where there is one, and else the lesser suction.
    """
    pressure = _look_up(np.maximum(_WINDWARD_UPPER, 0.0).tolist(), slope_deg, h_over_l)
    upper = pressure if pressure > 0 else _look_up(_WINDWARD_UPPER, slope_deg, h_over_l)
    return _look_up(_WINDWARD_LOWER, slope_deg, h_over_l), upper


def leeward_roof_cp(slope_deg: float, h_over_l: float) -> float:
    return _look_up(_LEEWARD, slope_deg, h_over_l)


def flat_roof_cp(distance_over_h: float, h_over_l: float) -> float:
    """Under 10 degrees, or along a ridge, by distance from the windward edge. No reduction for area."""
    low = -0.9 if distance_over_h <= 1 else -0.5 if distance_over_h <= 2 else -0.3
    high = -1.3 if distance_over_h <= 0.5 else -0.7
    return float(np.interp(h_over_l, (0.5, 1.0), (low, high)))


def _look_up(table: tuple[tuple[float, ...], ...], slope_deg: float, h_over_l: float) -> float:
    return float(np.interp(h_over_l, _H_OVER_L, [np.interp(slope_deg, _SLOPES_DEG, row) for row in table]))
