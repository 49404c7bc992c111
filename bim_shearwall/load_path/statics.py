"""The equations of overturning. Each works on one number or on arrays of them."""

from typing import Any

from bim_shearwall.formula import formula, sdpws

Value = Any  # a float, or an array with a row for each end

_CHORDS = sdpws("4.3.6.1.2")
_STACKING = sdpws("4.3.6.4.4")


@formula("M", "lbf·ft", _CHORDS)
def overturning_moment(V: Value, h: Value, V_above: Value, d_floor: Value) -> Value:
    """Overturning moment of one storey; shear from above also acts over the floor's depth."""
    return V * h + V_above * d_floor


@formula("w", "plf", "statics")
def resisting_line_load(q_wall: Value, h_net: Value, w_given: Value) -> Value:
    """Dead load that resists: the wall's weight, less its openings, and what a rule gives."""
    return q_wall * h_net + w_given


@formula("M_R", "lbf·ft", sdpws("4.3.6.4.2"))
def resisting_moment(w: Value, b: Value) -> Value:
    """Resisting moment of the dead load."""
    return w * b**2 / 2


@formula("U", "lbf", "statics")
def roof_uplift_at_end(w_net: Value, b_roof: Value) -> Value:
    """Net roof uplift on the length of wall that this end holds."""
    return w_net * b_roof


@formula("T_storey", "lbf", _CHORDS)
def storey_end_tension(M: Value, f_D: Value, M_R: Value, arm: Value, U: Value) -> Value:
    """Tension from this storey alone."""
    return (M - f_D * M_R) / arm + U


@formula("T", "lbf", _STACKING)
def stacked_end_tension(T_storey: Value, T_above: Value) -> Value:
    """Stacked tension, by adding the end forces."""
    return T_storey + T_above


@formula("T", "lbf", _STACKING)
def cumulative_end_tension(sum_M: Value, f_D: Value, sum_M_R: Value, arm: Value, T_other: Value) -> Value:
    """Stacked tension, from the cumulative moment over this storey's arm, with what else lands here."""
    return (sum_M - f_D * sum_M_R) / arm + T_other


@formula("D", "lbf", "statics")
def post_dead_load(sum_w: Value, b_post: Value) -> Value:
    """Dead load on the post: the line loads of the stack, over the length that it carries."""
    return sum_w * b_post


@formula("V_rim", "lbf", "statics")
def rim_joist_shear(t: float, b: float) -> float:
    """Shear in a rim joist that holds down the longest segment."""
    return t * b


@formula("M_rim", "lbf·ft", "statics")
def rim_joist_moment(t: float, b: float) -> float:
    """Moment in that joist, taken about the segment's compression end."""
    return t * b**2 / 2
