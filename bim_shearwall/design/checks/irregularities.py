"""Reports torsional, weak-storey and offset irregularities, and fails those that are not permitted."""

from collections import defaultdict
from functools import partial

from bim_shearwall.design.checks.findings import Findings
from bim_shearwall.design.forces import Forces
from bim_shearwall.design.loop import StructureDesign
from bim_shearwall.design.storey_strength import bar_on, member_strength, weak_storeys
from bim_shearwall.load_path.members import Member
from bim_shearwall.model.common import AXES
from bim_shearwall.model.loading import SeismicSystem
from bim_shearwall.standards.asce7 import irregularities as rules


def check_irregularities(design: StructureDesign, forces: Forces, edition: int, findings: Findings) -> None:
    _offsets(design, forces, findings)
    if (seismic := design.loading.seismic) is not None and seismic.category != "A":
        _torsion(design, forces, seismic, edition, findings)
        _weak_storeys(design, edition, findings)
        if edition == 22:
            _one_sided(design, findings)
        if seismic.sds_reduced and any(
            n.code.endswith(("irregularity", "weak_storey")) for n in findings.warnings
        ):
            message = "SDS may be reduced only for a regular structure. Remove reduce_sds from [seismic]."
            _forces_too_low(design, "sds_reduced", "Reduced SDS", message, findings)


def _forces_too_low(design: StructureDesign, code: str, title: str, message: str, findings: Findings) -> None:
    findings.check(code, title, "fail", None, message, case="seismic")
    for member in design.roles.members:
        findings.blame(member, "not_checked", code, message)


def _offsets(design: StructureDesign, forces: Forces, findings: Findings) -> None:
    members = design.roles.members
    offset: dict[tuple[int, str], list[Member]] = defaultdict(list)
    for m in design.path.offsets:
        offset[members[m].storey, members[m].line.name].append(members[m])
    for (storey, name), walls in offset.items():
        message = (
            f"{findings.place(storey)}: line {name} has no line under it (an out-of-plane offset). The "
            "floor must carry its shear to the lines beside it; design that transfer with overstrength for "
            "earthquake."
        )
        findings.warn("offset_irregularity", message, walls)
    landings = forces.vertical.landings
    ends = landings.ends[: landings.first_post]
    shifted = sorted({end.owner for end in ends if end.lands_on in ("wall", "opening", "nothing")})
    if shifted:
        message = (
            f"Structure {design.structure.id}: not every wall's ends stack on an "
            "end below (an in-plane offset). See the posts and the reactions on transfer members."
        )
        findings.warn("in_plane_irregularity", message, (members[m] for m in shifted))
    if skew := [member for member in members if member.line.direction == "skew"]:
        message = (
            f"Structure {design.structure.id} has walls that are not parallel to its axes. They count in "
            "the rigid analysis only, where each earthquake force acts with 30% of the one across it."
        )
        findings.warn("nonparallel_irregularity", message, skew)
    findings.irregular |= bool(offset or shifted)


def _torsion(
    design: StructureDesign, forces: Forces, seismic: SeismicSystem, edition: int, findings: Findings
) -> None:
    category, ratios = seismic.safe_category, forces.shears.torsion_ratios
    generated = any(p.case == "seismic" and p.name != "given" for p in design.loading.patterns)
    for deck in design.path.decks:
        name = deck.diaphragm.id
        found = {
            axis: ratio for axis in AXES if (ratio := ratios.get((deck.index, axis), 1.0)) > rules.TORSIONAL
        }
        for axis, ratio in found.items():
            findings.irregular = True
            text = (
                f"under earthquake along {axis}, an edge of diaphragm {name} drifts {ratio:.2f} times the "
                "mean"
            )
            if barred := bar_on(seismic, partial(rules.torsion_barred, ratio, edition)):
                status, message = barred[0], f"{barred[1]}: {text}. Stiffen that edge."
                title, limit = f"Extreme torsional irregularity of diaphragm {name}", rules.EXTREME_TORSIONAL
                findings.check(
                    "torsional_irregularity", title, status, deck.storey, message, demand=ratio, limit=limit
                )
            amplified = forces.shears.amplification[deck.index, axis]
            message = (
                f"{findings.place(deck.storey)} is torsionally irregular: {text}. Ax = {amplified:.2f} is "
                "applied."
            )
            findings.warn("torsional_irregularity", message)
        extreme = sum(ratio > rules.EXTREME_TORSIONAL for ratio in found.values())
        if generated and category in "DEF" and seismic.rho < 1.3 and extreme >= (2 if edition == 22 else 1):
            message = (
                f"Diaphragm {name} is extremely irregular in torsion, so rho must be 1.3. Remove rho from "
                "[seismic]."
            )
            _forces_too_low(design, "redundancy", "Redundancy factor", message, findings)


def _weak_storeys(design: StructureDesign, edition: int, findings: Findings) -> None:
    for storey, axis, ratio, bar in weak_storeys(design.structure, design.loading, design.roles, edition):
        text = f"along {axis} it has {ratio:.0%} of the strength of the storey above"
        if bar:
            message = (
                f"{bar[1]}: {text}. Name stronger assemblies or add walls here, or use fewer of the walls "
                "above."
            )
            findings.check(
                "weak_storey", f"Weak storey along {axis}", bar[0], storey, message, case="seismic"
            )
        findings.warn("weak_storey", f"{findings.place(storey)} is a weak storey: {text}.")


def _one_sided(design: StructureDesign, findings: Findings) -> None:
    for deck, load in zip(design.path.decks, design.path.loads, strict=True):
        for axis, centre_ft in load.centre_ft.items():
            sides = [0.0, 0.0]
            for line in deck.lines_along(axis):
                strength = sum(member_strength(design.roles, m, axis) for m in line.members)
                sides[line.line.position_ft > centre_ft] += strength
            if 0 < sum(sides) < float("inf") and max(sides) / sum(sides) > rules.ONE_SIDED_STRENGTH:
                findings.irregular = True
                message = (
                    f"{findings.place(deck.storey)} is torsionally irregular: {max(sides) / sum(sides):.0%} "
                    f"of the strength along {axis} under diaphragm {deck.diaphragm.id} is on one side of "
                    "its centre of mass."
                )
                findings.warn("torsional_irregularity", message)
