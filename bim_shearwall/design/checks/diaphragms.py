"""Whether each diaphragm has lines to hand its load to, and can span between them."""

import math
from itertools import pairwise

import numpy as np

from bim_shearwall.design.checks.findings import Findings
from bim_shearwall.design.checks.open_fronts import check_open_fronts, hold_unloaded_fronts
from bim_shearwall.design.checks.remedies import helpful_wall
from bim_shearwall.design.loop import StructureDesign
from bim_shearwall.load_path.members import Deck, LoadedLine, Member
from bim_shearwall.load_path.plan_shape import mean_depths
from bim_shearwall.model.common import AXES, Axis, Status, within
from bim_shearwall.standards.sdpws import diaphragms as limits


def check_diaphragms(design: StructureDesign, findings: Findings) -> None:
    path = design.path
    loaded = [axis for axis in AXES if any(p.direction == axis for p in design.loading.patterns)]
    flexible = "flexible" in path.scenarios.analyses
    for deck in path.decks:
        if (
            not loaded
            or deck.standing
            or any(p.bands.get(deck.diaphragm.id) for p in design.loading.patterns)
        ):
            _check_deck(design, deck, loaded, findings)
            continue
        # Forces given on its lines go round it, so its faults cannot be put in figures.
        trial = Findings(design.structure)
        _check_deck(design, deck, loaded, trial)
        if faults := [check.title for check in trial.checks if check.status != "pass"]:
            message = (
                f"No force is given on diaphragm {deck.diaphragm.id}, and its shape needs checking under "
                f"one: {'; '.join(faults)}. Give [seismic] and [wind], or [[forces]]."
            )
            findings.check("no_load", f"Diaphragm {deck.diaphragm.id}", "not_checked", deck.storey, message)
        for axis in AXES:
            if deck.lines_along(axis):
                hold_unloaded_fronts(design, deck, axis, _idle_under(design, deck), findings)
    for line in path.bare_wings if flexible else ():
        if line.line.direction in loaded:
            _bare_wing(design, line, findings)
    for storey, name in path.unplaced_forces:
        message = f"A force is given on line {name}, which has no usable wall or frame in this storey."
        findings.check("no_shear_wall", f"Force on line {name}", "fail", storey, message)
        _hold_below(design, storey, None, findings)


def _idle_under(design: StructureDesign, deck: Deck) -> list[Member]:
    return [member for member in design.roles.idle if deck.diaphragm.id in member.element.diaphragms]


def _check_deck(design: StructureDesign, deck: Deck, loaded: list[Axis], findings: Findings) -> None:
    path = design.path
    analyses = path.scenarios.analyses
    idle = _idle_under(design, deck)
    lacking = [axis for axis in loaded if not deck.lines_along(axis)]
    if analyses == {"rigid"} and path.stable[deck.index]:
        lacking = []
    for axis in AXES:
        if axis not in loaded:
            if deck.lines_along(axis):
                hold_unloaded_fronts(design, deck, axis, idle, findings)
        elif axis in lacking:
            _no_line(design, deck, axis, idle, findings)
        elif deck.lines_along(axis):
            _spans(design, deck, axis, findings)
            check_open_fronts(design, deck, axis, idle, findings)
    if "rigid" in analyses and not lacking and not path.stable[deck.index]:
        _unstable(deck, findings)


def _unstable(deck: Deck, findings: Findings) -> None:
    status: Status = "fail"
    message = (
        f"The lines under diaphragm {deck.diaphragm.id} cannot stop it from turning or sliding, so "
        "it cannot be analysed as rigid. Add a shear wall or frame on another line."
    )
    if any(1 < len(deck.lines_along(axis)) == len(deck.lines) for axis in AXES):
        status = "not_checked"  # it can slide only across its lines, and no load is given that way
    findings.check("unstable", f"Stability of diaphragm {deck.diaphragm.id}", status, deck.storey, message)


def _bare_wing(design: StructureDesign, line: LoadedLine, findings: Findings) -> None:
    deck, lines = line.deck, line.deck.lines_along("x" if line.line.direction == "x" else "y")
    place = lines.index(line)
    if not 0 < place < len(lines) - 1:
        return  # an outer line: the bare wing is checked as an open front
    message = (
        f"Line {line.line.name} crosses a wing of diaphragm {deck.diaphragm.id} where it has no wall, so "
        "the lines beside it carry more than mid-span gives them. Add a wall there, switch the line's "
        "walls off, or outline each wing under [[diaphragms]]."
    )
    indices = [*lines[place - 1].members, *lines[place + 1].members]
    beside = [design.roles.members[m] for m in indices]
    findings.check(
        "bare_wing", f"Wings along line {line.line.name}", "not_checked", deck.storey, message, members=beside
    )
    for member in beside:
        findings.blame(member, "not_checked", "bare_wing", message)
    message = (
        "A line above crosses a wing where it has no wall, so this wall's shear is too low. Fix it first."
    )
    findings.hold_under(design.path, indices, "unknown_above", message)


def _no_line(design: StructureDesign, deck: Deck, axis: Axis, idle: list[Member], findings: Findings) -> None:
    path = design.path
    total = path.loads[deck.index].resultant
    if design.forces is not None:
        total = design.forces.shears.deck_total[deck.index]
    forces = path.scenarios.largest(total[AXES.index(axis)])
    storey = design.structure.storeys[deck.storey]
    message = (
        f"Diaphragm {deck.diaphragm.id} has no usable shear wall along {axis}, so "
        f"{max(forces.values()):,.0f} lbf has no path to the ground. Add shear walls, or a frame under "
        "[[frames]]." + helpful_wall(storey, deck, axis, -math.inf, math.inf)
    )
    narrow = [member for member in idle if member.line.direction == axis]
    title = f"Shear walls along {axis} under diaphragm {deck.diaphragm.id}"
    status: Status = "fail" if deck.lines or idle else "not_checked"
    findings.check("no_shear_wall", title, status, deck.storey, message, members=narrow)
    for member in narrow:
        findings.blame(member, "fail", "no_shear_wall", message)
    _hold_below(design, deck.storey, axis, findings)


def _hold_below(design: StructureDesign, storey: int, axis: Axis | None, findings: Findings) -> None:
    """A force that is lost above is missing from the walls below, so none of them may pass."""
    name = design.structure.storeys[storey].name
    message = f"A force in {name} has no path down, so this wall's shear is too low. Fix that storey first."
    for member in design.roles.members:
        if member.storey < storey and (axis is None or member.line.direction in (axis, "skew")):
            findings.blame(member, "not_checked", "load_path_broken", message)


def _spans(design: StructureDesign, deck: Deck, axis: Axis, findings: Findings) -> None:
    lines = deck.lines_along(axis)
    if len(lines) < 2:
        return
    positions = np.array([line.line.position_ft for line in lines])
    depths = mean_depths(deck, axis, positions)
    if (plan := design.path.plans[deck.index, axis]).has_wings:
        depths = np.array([plan.narrowest_depth(low, high) for low, high in pairwise(positions.tolist())])
    ratios = np.diff(positions) / depths
    worst = int(ratios.round(9).argmax())
    ratio, limit = float(ratios[worst]), limits.max_span_ratio(deck.diaphragm.blocked)
    between = f"lines {lines[worst].line.name} and {lines[worst + 1].line.name}"
    status: Status = "pass"
    message = ""
    if not within(ratio, limit):
        status = "fail"
        message = (
            f"Between {between} the diaphragm spans {ratio:.2f} times its depth; the limit is {limit:g}. "
        )
        message += "Add a line between them"
        message += (
            "." if deck.diaphragm.blocked or ratio > 4 else ", or declare it blocked under [[diaphragms]]."
        )
        storey = design.structure.storeys[deck.storey]
        message += helpful_wall(storey, deck, axis, positions[worst] + 4, positions[worst + 1] - 4)
    title = f"Span over depth of diaphragm {deck.diaphragm.id}, {between}"
    findings.check("diaphragm_span", title, status, deck.storey, message, demand=ratio, limit=limit)
