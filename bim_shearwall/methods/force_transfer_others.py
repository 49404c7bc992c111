"""The drag strut, cantilever beam and Thompson methods of force transfer.

They give corner forces and pier shears. The mean shear above and below an opening follows from
statics alone, so they share it with Diekmann's method.
"""

from collections.abc import Callable

from bim_shearwall.formula import Calc, formula
from bim_shearwall.methods.base import mean_unit_shear
from bim_shearwall.methods.force_transfer import Forces, ForceTransfer, opening_shear
from bim_shearwall.methods.panels import Panel
from bim_shearwall.model.common import Notice, within

_APA = "APA, Force Transfer Around Openings"


@formula("F", "lbf", f"{_APA}: drag strut analogy")
def drag_strut_force(V: float, sum_b: float, L: float, b: float) -> float:
    """Corner force as a drag strut."""
    return (V / sum_b - V / L) * b


@formula("F", "lbf", "Statics")
def drag_strut_running_force(V: float, sum_b: float, L: float, b_left: float, x: float) -> float:
    """Force in a strut that passes several openings, at x, with b_left of pier behind it."""
    return abs(V / sum_b * b_left - V / L * x)


@formula("F", "lbf", f"{_APA}: cantilever beam analogy")
def cantilever_force(V: float, b: float, sum_b: float, h_panel: float, h_o: float) -> float:
    """Corner force as a cantilever beam."""
    return V * b / sum_b * (h_panel + h_o / 2) / h_panel


@formula("F", "lbf", f"{_APA}: Thompson (equation inferred from its results)")
def thompson_force(V: float, L: float, L_o: float, h_panel: float, h_o: float) -> float:
    """Corner force by Thompson's method."""
    return V / L * (L_o / 2) * (h_panel + h_o / 2) / h_panel


def _shears(panel: Panel, shear_lbf: float, calc: Calc) -> Forces:
    above_and_below = opening_shear(panel, shear_lbf, calc)
    piers = calc(mean_unit_shear, shear_lbf, sum(panel.piers_ft), note="piers")
    return Forces(above_and_below, [piers] * len(panel.piers_ft), [], [])


def _drag_strut(panel: Panel, shear_lbf: float, calc: Calc) -> Forces:
    forces = _shears(panel, shear_lbf, calc)
    common = (shear_lbf, sum(panel.piers_ft), panel.length_ft)
    behind = 0.0
    for i, window in enumerate(panel.windows):
        behind += panel.piers_ft[i]
        pair = []
        for side, pier, at in (("left", i, window.start_ft), ("right", i + 1, window.end_ft)):
            note = f"opening {window.number}, {side}"
            force = calc(drag_strut_force, *common, panel.piers_ft[pier], note=note)
            if len(panel.windows) > 1:
                force = max(
                    force, calc(drag_strut_running_force, *common, behind, at - panel.start_ft, note=note)
                )
            pair.append(force)
        forces.corners_lbf.append((pair[0], pair[1], pair[0], pair[1]))
    return forces


def _cantilever(panel: Panel, shear_lbf: float, calc: Calc) -> Forces:
    forces = _shears(panel, shear_lbf, calc)
    total = sum(panel.piers_ft)
    for i, window in enumerate(panel.windows):
        a, b, c, d = (
            calc(
                cantilever_force,
                *(shear_lbf, panel.piers_ft[pier], total, depth, panel.clear_ft),
                note=f"opening {window.number}, {level} {side}",
            )
            for level, depth in (("top", panel.above_ft), ("bottom", panel.below_ft))
            for side, pier in (("left", i), ("right", i + 1))
        )
        forces.corners_lbf.append((a, b, c, d))
    return forces


def _thompson(panel: Panel, shear_lbf: float, calc: Calc) -> Forces:
    forces = _shears(panel, shear_lbf, calc)
    (window,) = panel.windows
    width = window.end_ft - window.start_ft
    top, bottom = (
        calc(thompson_force, shear_lbf, panel.length_ft, width, depth, panel.clear_ft, note=level)
        for level, depth in (("top", panel.above_ft), ("bottom", panel.below_ft))
    )
    forces.corners_lbf.append((top, top, bottom, bottom))
    return forces


def _needs_a_window(panels: list[Panel]) -> Notice | None:
    return None if panels else Notice("no_opening", "The wall has no opening to transfer force around.")


def _needs_symmetry(panels: list[Panel]) -> Notice | None:
    if all(len(panel.windows) == 1 and within(max(panel.piers_ft), min(panel.piers_ft)) for panel in panels):
        return _needs_a_window(panels)
    return Notice(
        "thompson_not_symmetric", "Thompson's method is known only for one opening between equal piers."
    )


def _as_tested(panel: Panel) -> bool:
    sizes = (
        (panel.height_ft, 8.0, 8.0),
        (panel.length_ft, 12.0, 12.0),
        (panel.clear_ft, 3.0, 5.0),
        *((width, 2.25, 4.0) for width in panel.piers_ft),
    )
    return len(panel.windows) == 1 and all(within(low, x) and within(x, high) for x, low, high in sizes)


def _warns(*always: Notice) -> Callable[[list[Panel]], list[Notice]]:
    untested = Notice(
        "outside_tested_sizes",
        "The walls tested were 12 by 8 ft, with one opening 3 to 5 ft high between piers of 2.25 to 4 ft.",
    )
    return lambda panels: [*always] if all(map(_as_tested, panels)) else [*always, untested]


_UNSAFE = Notice(
    "drag_strut_unsafe",
    "The drag strut method was unsafe in APA's tests: it gave as little as 38% of the measured strap force.",
)

DRAG_STRUT = ForceTransfer("ftao_drag_strut", _drag_strut, _needs_a_window, _warns(_UNSAFE)).method()
CANTILEVER = ForceTransfer("ftao_cantilever", _cantilever, _needs_a_window, _warns()).method()
THOMPSON = ForceTransfer("ftao_thompson", _thompson, _needs_symmetry, _warns()).method()
