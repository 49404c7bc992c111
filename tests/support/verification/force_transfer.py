"""Published walls with force transfer around openings, and APA's measured strap forces."""

from functools import cache

from bim_shearwall.methods.deflection import part_deflection
from bim_shearwall.methods.registry import method_named
from bim_shearwall.model.wall import Chords
from tests.support.verification.cases import Case, Group, Measurement
from tests.support.walls import checked, figures, shape, spec

APA = "APA, Advancements in Force Transfer Around Openings for Wood Framed Shear Walls"

ONE_OPENING = shape(2.3, (4, 2, 4), 4)
TWO_OPENINGS = shape(4, (6, 4, 32 / 12), 4, (2, 4, 32 / 12), 3.5)
TALL = shape(2, (4, 3, 5), 4.5, (6, 3, 5), 3.5, height=10)

# Pier, opening width and opening height, in feet. There are 14 in above the opening.
TESTED_SIZES = {"4": (2.25, 7.5, 3), "5": (2.25, 7.5, 5), "8": (4, 4, 3), "9": (4, 4, 5)}
COLUMNS = (
    *(("ftao_drag_strut", "top"), ("ftao_drag_strut", "bottom")),
    *(("ftao_cantilever", "top"), ("ftao_cantilever", "bottom")),
    ("ftao", "larger"),
    *(("ftao_thompson", "top"), ("ftao_thompson", "bottom")),
)
# Measured at the top and the bottom in lbf; then predicted over measured, in per cent, by COLUMNS.
TESTED = {
    "4a": (687, 1485, (178, 82, 652, 183, 132, 406, 115)),
    "4b": (560, 1477, (219, 83, 800, 184, 133, 499, 115)),
    "4c": (668, 1316, (183, 93, 670, 207, 149, 418, 129)),
    "4d": (1006, 1665, (122, 73, 445, 164, 118, 278, 102)),
    "5b": (1883, 1809, (65, 68, 327, 256, 173, 204, 160)),
    "5c": (1611, 1744, (76, 70, 382, 265, 187, 238, 166)),
    "5d": (1633, 2307, (75, 53, 377, 201, 141, 235, 125)),
    "8a": (985, 1347, (118, 86, 808, 359, 138, 269, 120)),
    "8b": (1493, 1079, (78, 108, 533, 449, 124, 177, 150)),
    "9a": (1675, 1653, (69, 70, 475, 383, 185, 217, 166)),
    "9b": (1671, 1594, (69, 73, 476, 397, 185, 218, 172)),
}
# Wall 9 as a cantilever: 3,480 × (14 + 30) / 14 at the top, and 3,480 × (22 + 30) / 22 at the bottom.
WALL_9_CANTILEVER = {"top": 10_937, "bottom": 8225}


def groups():
    return [
        _diekmann("One opening", APA, ONE_OPENING, 2000, 1553, 388, (567, 986), (317, 317), (71, 71)),
        _other_methods(),
        _diekmann(
            *("Two openings", f"{APA}, after Technical Note T555", TWO_OPENINGS, 3750),
            *(1538, 288, (865, 865, 308, 269), (337, 388, 244), (120, 95, 167)),
        ),
        _deflection(),
        _diekmann(
            "Two openings in a 10 ft wall",
            "IIBEC Interface, October 2018, as quoted in the tests of the StruKit calculator",
            *(TALL, 4000, 2000, 400, (492, 1108, 1350, 1050), (323, 473, 350), (77, -73, 50)),
        ),
        _tested(),
    ]


def _diekmann(title, source, wall, shear, vertical, above, straps, piers, corners):
    record = checked(wall, "ftao", shear, {})
    found, steps = figures(record), record.cases["wind"].steps
    count = len(wall.openings)
    corner_names = [f"Opening {n} strap {side}" for n in range(1, count + 1) for side in ("left", "right")]
    pier_names = [
        *(f"Pier left of opening {n}" for n in range(1, count + 1)),
        f"Pier right of opening {count}",
    ]
    cases = [
        Case("Hold-down force H, lbf", vertical, record.hold_downs[0].tension_lbf, 0.6),
        Case("Above and below the openings, plf", above, found["Opening 1 above and below"], 0.6),
        *(Case(f"{name}, lbf", f, found[name], 0.6) for name, f in zip(corner_names, straps, strict=True)),
        *(Case(f"{name}, plf", v, found[name], 0.6) for name, v in zip(pier_names, piers, strict=True)),
        *(
            Case(f"{name}, corner zones, plf", v, found[f"{name}, corner zones"], 0.6)
            for name, v in zip(pier_names, corners, strict=True)
        ),
    ]
    sums = [step.result for step in steps if step.formula == "vertical_line_sum"]
    panels = found["Opening 1 above and below"] * (wall.height_ft - wall.openings[0].height_ft)
    lines = [sums[0], *(sums[i + side] - panels for i in range(count) for side in (0, 1)), sums[-1]]
    for number, total in enumerate(lines, 1):
        at_end = number in (1, len(lines))
        cases.append(
            Case(f"Sum on vertical line {number}, lbf", vertical * at_end, total, 0.6 if at_end else 1e-6)
        )
    widths = ", ".join(f"{end - start:.3g}" for start, end in wall.segments())
    holes = " and ".join(f"{o.width_ft:.3g} by {o.height_ft:.3g}" for o in wall.openings)
    inputs = f"V {shear:,} lbf; h {wall.height_ft:g} ft; piers of {widths} ft; openings of {holes} ft."
    return Group(f"Diekmann's method: {title.lower()}", source, inputs, cases)


def _other_methods():
    drag, beam = (figures(checked(ONE_OPENING, m, 2000, {})) for m in ("ftao_drag_strut", "ftao_cantilever"))
    return Group(
        "Drag strut and cantilever beam: one opening",
        APA,
        "The same wall.",
        [
            Case("Drag strut, left, lbf", 284, drag["Opening 1 strap left"], 0.6),
            Case("Drag strut, right, lbf", 493, drag["Opening 1 strap right"], 0.6),
            Case("Cantilever, left, lbf", 1460, beam["Opening 1 strap left"], 0.6),
            Case("Cantilever, right, lbf", 2540, beam["Opening 1 strap right"], 0.6),
        ],
    )


def _deflection():
    chords = Chords(e_psi=1.6e6, area_in2=16.5, anchor_lbf_per_in=2145 / 0.128)

    def deflections(assembly, **basis):
        wall, found = spec(TWO_OPENINGS, assembly, **basis), []

        def keep(function, *values, note=""):
            if function.__name__.endswith("deflection"):
                found.append(function(*values))
            return function(*values)

        (part,) = method_named("ftao").lay_out(wall).parts
        part_deflection(part, wall, chords, "seismic", 3750 / 0.7, 0.0, keep)
        return found

    *piers, mean = deflections({"ga": "22000 lbf/in"})
    structural = {"grade": "structural_i", "thickness": "7/16 in", "edge_spacing": "4 in"}
    printed = (0.653, 0.205, 0.236, 0.236, 0.160, 0.522)
    return Group(
        "Deflection of the wall with two openings",
        f"{APA}, after Technical Note T555",
        "V / 0.7; E 1,600,000 psi; A 16.5 in²; Ga 22; 0.128 in of anchor movement at 2,145 lbf. The "
        "four-term inputs are inferred: Gv tv 83,500, and 8d nails at 4 in in Structural I.",
        [
            *(
                Case(f"Pier {i // 2 + 1}, {('left', 'right')[i % 2]}, in", published, ours, 0.00051)
                for i, (published, ours) in enumerate(zip(printed, piers, strict=True))
            ),
            Case("Three terms, in", 0.335, mean, 0.00051),
            Case(
                "Four terms, in",
                0.316,
                deflections(structural, four_term=True)[-1],
                0.001,
                "Inferred inputs.",
            ),
            Case(
                "Three terms with Ga 19 (APA's calculator), in",
                0.352,
                deflections({"edge_spacing": "4 in"})[-1],
                0.00051,
            ),
        ],
    )


@cache
def strap_lbf(wall, method, level):
    pier, width, height = TESTED_SIZES[wall]
    sizes = shape(pier, (width, 8 - height - 14 / 12, height), pier)
    found = figures(checked(sizes, method, 870 * 2 * pier, {}))
    return found.get("Opening 1 strap left") or found[f"Opening 1 strap {level} left"]


def _tested_straps():
    for name, (top, bottom, percents) in TESTED.items():
        measured = {"top": top, "bottom": bottom, "larger": max(top, bottom)}
        for (method, level), percent in zip(COLUMNS, percents, strict=True):
            yield name, method, level, percent, measured[level], strap_lbf(name[0], method, level)


def _tested():
    cases = []
    for name, method, level, percent, measured, ours in _tested_straps():
        case = Case(f"Wall {name}, `{method}`, {level}", percent, 100 * ours / measured, 1.5)
        if name[0] == "9" and method == "ftao_cantilever":
            gap = "Not reproduced. The slide's top force is the one for wall 8, whose opening is lower."
            case = case._replace(gap=gap, by_hand=100 * WALL_9_CANTILEVER[level] / measured)
        cases.append(case)
    return Group(
        "Strap forces in APA's tested walls",
        f"{APA}: Measured vs Predicted Strap Forces",
        "Predicted over measured, in per cent. L 12 ft; h 8 ft; V = 870 plf on the piers. The slides omit "
        "the sizes, so they are inferred, and 1.5 points are allowed: 14 in above the opening; walls 4 and "
        "5 have piers of 2.25 ft, walls 8 and 9 of 4 ft; "
        "openings are 3 ft high in 4 and 8, and 5 ft in 5 and 9.",
        cases,
    )


def measurements():
    return [
        Measurement(f"APA {name}, {level}", method, measured, ours)
        for name, method, level, _, measured, ours in _tested_straps()
    ]
