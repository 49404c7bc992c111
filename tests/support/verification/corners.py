"""The NAHB Research Center's walls with corners in place of hold-downs, and panel rotation."""

from functools import cache

from bim_shearwall.methods.deflection import part_stiffness
from bim_shearwall.standards.panel_rotation import pattern_sum, regular_pattern
from tests.support.verification.cases import Case, Group, Measurement
from tests.support.walls import CHORDS, checked, figures, lay_out, nominal, shape, sheathing

NAHB = "NAHB Research Center, Wood Shear Walls with Corners"
WINDOW = (4, 2, 4)
SOLID = shape(20)
THREE_WINDOWS = shape(2, WINDOW, 2, WINDOW, 2, WINDOW, 2)
TWO_WINDOWS = shape(4, WINDOW, 4, WINDOW, 4)

# Wall: shape, corner return in ft, measured strength in lbf, and Table 13's prediction.
WALLS = {
    2: (SOLID, 2, 8359, 8043),
    3: (SOLID, 4, 9226, 8952),
    4: (THREE_WINDOWS, 2, 7197, 5050),
    5: (THREE_WINDOWS, 4, 6849, 5327),
    6: (TWO_WINDOWS, 4, 7902, 6517),
    7: (SOLID, 2, 8393, 8043),
    8: (SOLID, 4, 9791, 8952),
    9: (THREE_WINDOWS, 2, 6593, 5050),
    10: (THREE_WINDOWS, 4, 7273, 5327),
    11: (TWO_WINDOWS, 4, 7798, 6517),
}
SUGIYAMA = ("sugiyama", "sugiyama_nahb")
# Wall: the solid wall's measured value, and the prediction by each of SUGIYAMA.
TABLE_11 = {
    4: (8359, 2562, 3332),
    5: (9226, 2827, 3678),
    6: (9226, 4613, 5536),
    9: (8393, 2572, 3345),
    10: (9791, 3000, 3903),
    11: (9791, 4895, 5874),
}
TABLE_12 = {
    4: (22_545, 6909, 8986),
    5: (20_667, 6333, 8238),
    6: (20_667, 10_334, 12_400),
    9: (28_370, 8694, 11_308),
    10: (29_913, 9167, 11_923),
    11: (29_913, 14_956, 17_948),
}


def groups():
    return [
        _table_1(),
        _table_9(),
        _sugiyama("Strength", 11, "lbf", TABLE_11, _strength),
        _sugiyama("Stiffness", 12, "lbf/in", TABLE_12, _stiffness),
        _table_13(),
        _sill(),
        _panel_rotation(),
    ]


@cache
def _record(wall, corner_ft=0, plf=470):
    return checked(
        wall, "ni_openings", 1000, {"unit_capacity": f"{plf} plf"}, corner_return=f"{corner_ft} ft"
    )


def _table_1():
    printed = {4: (0.24, 0.24), 8: (0.41, 0.45), 12: (0.54, 0.60), 16: (0.62, 0.71)}
    cases = [
        Case(
            f"h/b {8 / length:.2g}, `{method}`",
            alpha,
            nominal(_record(shape(length)), method) / 470 / length,
            0.00501,
        )
        for length, pair in printed.items()
        for method, alpha in zip(("ni_karacabeyli", "salenikovich"), pair, strict=True)
    ]
    return Group(
        "Walls with no restraint", f"{NAHB}, Table 1", "The fraction of a restrained wall's strength.", cases
    )


def _table_9():
    printed = {2: (0.766, 0.856), 4: (0.849, 0.952)}
    cases = [
        Case(
            f"{corner} ft return, `{method}`", alpha, nominal(_record(SOLID, corner), method) / 9400, 0.00051
        )
        for corner, pair in printed.items()
        for method, alpha in zip(("ni_karacabeyli", "ni_karacabeyli_empirical"), pair, strict=True)
    ]
    return Group(
        "Walls held by a corner", f"{NAHB}, Table 9", "The same fraction, for a wall 20 by 8 ft.", cases
    )


def _strength(wall, method, solid_lbf):
    return nominal(_record(wall, 0, solid_lbf / 20), method)


def _stiffness(wall, method, solid_lbf_per_in):
    parts = (lay_out(method, wall).parts[0], lay_out("segmented", SOLID).parts[0])
    with_openings, solid = (part_stiffness(part, sheathing(), CHORDS, "wind") for part in parts)
    return solid_lbf_per_in * with_openings / solid


def _sugiyama(what, table, unit, rows, predict):
    cases = []
    for number, (solid, *printed) in rows.items():
        wall = WALLS[number][0]
        for method, published in zip(SUGIYAMA, printed, strict=True):
            allowed = (
                (0.005 * published, "It takes r = 0.57 for 4/7.") if wall is THREE_WINDOWS else (0.6, "")
            )
            cases.append(
                Case(f"Wall {number}, `{method}`, {unit}", published, predict(wall, method, solid), *allowed)
            )
    inputs = "20 by 8 ft, with 4 by 4 ft windows; scaled from the solid wall tested with the same corners."
    return Group(
        f"{what} by Sugiyama's equation and its alternative", f"{NAHB}, Table {table}", inputs, cases
    )


def _table_13():
    with_devices = checked(SOLID, "ni_openings", 1000, {"unit_capacity": "470 plf"}, hold_down="HDUE5")
    cases = [Case("Wall 1, with hold-downs, lbf", 9400, nominal(with_devices, "ni_openings"), 0.6)]
    cases += [
        Case(f"Wall {number}, lbf", published, nominal(_record(wall, corner), "ni_openings"), 0.6)
        for number, (wall, corner, _, published) in WALLS.items()
    ]
    return Group(
        "Ni's method for walls with openings",
        f"{NAHB}, Table 13",
        "v 470 plf. The table counts only the panel over each window, although the text also allows the one "
        "under it. The program follows the table, which is lower.",
        cases,
    )


def _sill():
    found = figures(_record(SOLID, 2, 2))  # 2 plf with nails at 6 in is 1 lbf a nail
    return Group(
        "Sill bending beside the first bolt",
        f"{NAHB}, Appendix B",
        "Stress in psi for each pound of one nail's capacity.",
        [
            Case(
                "Along the grain", 22.85, found["Sill bending along the grain"], 0.01, "It rounds S to 1.313."
            ),
            Case("Across the grain", 0.78, found["Sill bending across the grain"], 0.005),
        ],
    )


def _panel_rotation():
    return Group(
        "Panel rotation",
        "No answer is published. This one was worked out apart from the program",
        "A 4 by 8 ft panel with 48 edge nails at 6 in. The plastic lower bound is 8.",
        [Case("Sum of K", 9.04, pattern_sum(4, 8, regular_pattern(4, 8, 6)), 0.005)],
    )


def measurements():
    found = []
    for number, (wall, corner, measured, _) in WALLS.items():
        methods = ("ni_openings", "ni_karacabeyli") if wall is SOLID else ("ni_openings",)
        predicted = {method: nominal(_record(wall, corner), method) for method in methods}
        if number in TABLE_11:
            predicted |= {method: _strength(wall, method, TABLE_11[number][0]) for method in SUGIYAMA}
        found += [Measurement(f"NAHB {number}", method, measured, lbf) for method, lbf in predicted.items()]
    return found
