"""Published segmented walls and lines."""

from msgspec.structs import replace

from bim_shearwall.methods.deflection import part_deflection, part_stiffness
from bim_shearwall.methods.registry import method_named
from tests.support.verification.cases import Case, Group
from tests.support.walls import CHORDS, checked, shape, spec

DOOR = (3, 0, 6.67)
COMMENTARY = "SDPWS 2021 Commentary, as quoted in the tests of the StruKit calculator"


def groups():
    return [_by_length(), _by_deflection(), _by_capacity()]


def _by_length():
    wall = shape(3.5, DOOR, 4, DOOR, 4, DOOR, 3.5)
    record = checked(wall, "segmented", 3750, {"unit_capacity": "760 plf"}, {"code": {"in_line": "length"}})
    wind = record.cases["wind"]
    return Group(
        "Segmented wall",
        "APA, Advancements in Force Transfer Around Openings for Wood Framed Shear Walls",
        "V 3,750 lbf; h 8 ft; segments of 3.5, 4, 4 and 3.5 ft, sharing by length; 380 plf allowable.",
        [
            Case("Unit shear, plf", 250, wind.unit_shear_plf, 0.5),
            Case("Hold-downs", 8, len(record.hold_downs), 0),
            Case(
                "Largest hold-down force, lbf", 2000, max(end.tension_lbf for end in record.hold_downs), 0.5
            ),
            Case("Least hold-down force, lbf", 2000, min(end.tension_lbf for end in record.hold_downs), 0.5),
            Case("Capacity with 2b/h, plf", 332, wind.capacity_lbf / 15, 0.51),
        ],
    )


def _by_deflection():
    wall = spec(shape(8, DOOR, 2.3), in_line="deflection", arm_reduction_ft=0.5)
    long, short = method_named("segmented").lay_out(wall).parts
    capacity = long.nominal_seismic_lbf / 2.8
    deflections, stiffnesses = [], []
    for part, shear, movement in ((long, capacity, 0.079), (short, 110.6 * 2.3, 0.048)):
        chords = replace(CHORDS, anchor_lbf_per_in=shear * 8 / part.arm_ft / movement)
        deflections.append(part_deflection(part, wall, chords, "seismic", shear, 0.0))
        stiffnesses.append(part_stiffness(part, wall.sheathing, chords, "seismic"))
    return Group(
        "A line by equal deflection",
        f"{COMMENTARY}: Example C4.3.5.5.1-1",
        "h 8 ft; segments of 8 and 2.3 ft; 15/32 in OSB, 8d at 6 in; earthquake, ASD; EA 16,800,000 lbf. "
        "The anchor movements of 0.079 and 0.048 in are inputs, since the anchor's stiffness was not seen.",
        [
            Case("Long segment's capacity, lbf", 2085.6, capacity, 0.2, "It rounds v to 260.7."),
            Case("Its end tension, lbf", 2224.8, capacity * 8 / long.arm_ft, 0.1),
            Case("Its deflection, in", 0.248, deflections[0], 0.001, "The movement is given to 0.001 in."),
            Case("Short segment's deflection, in", 0.247, deflections[1], 0.0005),
            Case(
                "Short segment's unit shear, plf",
                110.6,
                capacity * stiffnesses[1] / stiffnesses[0] / 2.3,
                0.4,
                "Its two deflections differ by 0.001 in.",
            ),
        ],
    )


def _by_capacity():
    capacity = (
        checked(shape(8, DOOR, 2.3), "segmented", 1000, {}, case="seismic").cases["seismic"].capacity_lbf
    )
    return Group(
        "The same line by the 2b/h exception",
        f"{COMMENTARY}: Example C4.3.5.5.1-2",
        "As above, sharing by capacity.",
        [Case("Capacity, lbf", 2427, capacity, 0.1, "It rounds 2b/h = 0.575 to 0.57.", by_hand=2430.5)],
    )
