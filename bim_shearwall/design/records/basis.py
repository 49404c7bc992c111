"""The criteria, the assumptions of the analysis, and what it leaves to others."""

from collections.abc import Iterator

from bim_shearwall.model.common import Notice
from bim_shearwall.model.project import Project
from bim_shearwall.model.results import Figure

_DIAPHRAGM = {
    "flexible": (
        "Diaphragms are flexible: each line takes the load out to mid-span. Confirm that ASCE 7 12.3.1 "
        "allows it."
    ),
    "rigid": "Diaphragms are rigid. Confirm that each deflects no more than twice the storey's mean drift.",
    "envelope": "Each wall and each stack takes the worse of a flexible and a rigid diaphragm.",
}
_IN_LINE = {
    "capacity": "Walls in a line share its shear by capacity, with 2b/h on narrow segments.",
    "deflection": (
        "Walls in a line share its shear by equal deflection, with 1.25 - 0.125 h/b on narrow segments."
    ),
    "length": "Walls in a line share its shear by full-height length, with 2b/h on narrow segments.",
}


def criteria(project: Project) -> Iterator[Figure]:
    code = project.code
    yield Figure("Shear walls", f"SDPWS {code.sdpws}")
    yield Figure("Loads", f"ASCE 7-{code.asce7}")
    yield Figure("Design basis", code.basis.upper())
    yield Figure("Diaphragm", code.diaphragm)
    yield Figure("Sharing in a line", code.in_line)
    yield Figure("Risk category", project.building.risk_category)
    if seismic := project.seismic:
        yield Figure("SDS", seismic.sds, "g")
        if seismic.sd1 is not None:
            yield Figure("SD1", seismic.sd1, "g")
    if wind := project.wind:
        yield Figure("Wind speed", wind.speed_mph, "mph")
        yield Figure("Exposure", wind.exposure)
    if project.forces or project.line_forces:
        yield Figure("Given forces", "as in the project file")


def assumptions(project: Project) -> Iterator[Notice]:
    code, overturning, deflection = project.code, project.overturning, project.deflection
    yield Notice(
        "code_editions",
        f"SDPWS {code.sdpws} and ASCE 7-{code.asce7} apply, on an {code.basis.upper()} basis.",
    )
    yield Notice(
        "tables_second_hand",
        "Sheathing, hardware and lumber values are second-hand: they have not been compared with the printed "
        "standards or catalogues. Compare those that you rely on; the project file can override any of them.",
    )
    yield Notice("diaphragm_model", _DIAPHRAGM[code.diaphragm])
    yield Notice(
        "in_line", f"{_IN_LINE[code.in_line]} A line with a frame or with gypsum walls deflects equally."
    )
    yield Notice(
        "arm_reduction", f"Lever arms are {overturning.arm_reduction_ft * 12:.3g} in less than the length."
    )
    if overturning.dead_load == "self_weight":
        message = (
            "Only a wall's own weight, and a rule's dead_load, resist overturning. End posts carry one "
            "stud bay of the wall's weight and of its floor or roof."
        )
    else:
        message = (
            "The model's dead load neither resists overturning nor loads the end posts; a rule's dead_load "
            "does."
        )
    yield Notice("dead_load", message)
    yield Notice(
        "unmodelled_gravity",
        "Beams, headers and other gravity load that the model does not show add to the compression in end "
        "posts.",
    )
    if overturning.floor == "blocking":
        message = "The uplift t of a perforated wall adds down the storeys."
    else:
        message = (
            "A continuous rim joist carries the uplift t of each perforated wall, so t does not add downward."
        )
    yield Notice("floor_framing", message)
    yield Notice(
        "construction",
        "Sheathing above and below openings is nailed like the rest of the wall. A perforated or force "
        "transfer wall has a level base, and a collector along its whole length.",
    )
    terms = "four" if deflection.equation == "four_term" else "three"
    carried = "is carried up into" if deflection.carry_rotation else "is not carried up into"
    yield Notice(
        "deflection",
        f"Deflection has {terms} terms. Anchors move under the stacked tension, plus "
        f"{deflection.anchor_allowance_in:.3g} in for slack and crushing. Rotation of lower storeys "
        f"{carried} drift. Stiffness for sharing load uses three terms and a linear anchor.",
    )
    if any(rule.supported for rule in project.walls) or any(frame.supported for frame in project.frames):
        yield Notice(
            "supported",
            "A wall marked as supported stands on a beam designed by others. What that beam puts on the "
            "walls below is not included in their end forces.",
        )
    if project.frames:
        yield Notice(
            "frames",
            "Each frame has the capacity and stiffness given for it, at design level, and is taken to have "
            "the same R as the walls. If its R is lower, give r under [seismic].",
        )


NOT_COVERED = (
    Notice(
        "diaphragm_strength",
        "The strength of diaphragms, chords and collectors is not checked. Their forces are given for "
        "others to design.",
    ),
    Notice(
        "transfer_members",
        "Foundations, headers, rim joists, beams under walls and steel frames are designed by others, for "
        "the reactions given.",
    ),
    Notice(
        "gravity_and_face_loads",
        "Gravity design, wind and earthquake on the face of walls, and the ties that bring roof uplift to "
        "the walls are not checked.",
    ),
)
