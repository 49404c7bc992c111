"""Resizes a structure until its forces settle. Sizing changes stiffness, which moves the forces."""

from dataclasses import dataclass, field
from itertools import pairwise

from bim_shearwall.design.anchorage import floor_span_in, size_ends, stiffen_anchor
from bim_shearwall.design.drift import LineDrift, line_drifts
from bim_shearwall.design.forces import Forces, largest, solve_shears
from bim_shearwall.design.line_sizing import line_designs
from bim_shearwall.design.method_changes import MethodChanges, take_stronger_method
from bim_shearwall.design.office import Office
from bim_shearwall.design.roles import Roles, assign_roles
from bim_shearwall.design.storey_strength import weak_storeys
from bim_shearwall.design.wall_design import WallDesign
from bim_shearwall.load_path.overturning import VerticalPath
from bim_shearwall.load_path.scenarios import list_scenarios
from bim_shearwall.load_path.shear import ShearPath, Shears
from bim_shearwall.model.building import Structure
from bim_shearwall.model.common import AXES, Case, holds
from bim_shearwall.model.loading import Loading

FREE_ROUNDS = 4  # after these nothing gets lighter, so the design cannot swing back and forth
MAX_ROUNDS = 100


@dataclass
class StructureDesign:
    structure: Structure
    loading: Loading
    roles: Roles
    path: ShearPath
    forces: Forces | None = None  # None with no load or no wall to carry it
    drifts: dict[Case, list[LineDrift]] = field(default_factory=dict)
    rounds: int = 0
    settled: bool = True


def design_structure(structure: Structure, loading: Loading, office: Office) -> StructureDesign:
    roles = assign_roles(structure, loading, office)
    skew = any(member.line.direction == "skew" for member in roles.members)
    code, storeys = office.project.code, len(structure.storeys)
    path = ShearPath(structure, roles.members, loading, list_scenarios(loading, code, storeys, skew))
    divided = {line.line.direction for line in path.lines if len(line.wings) > 1}
    if winged := [axis for axis in AXES if axis in divided]:  # wings bring scenarios of their own
        path = ShearPath(
            structure, roles.members, loading, list_scenarios(loading, code, storeys, skew, winged)
        )
    design = StructureDesign(structure, loading, roles, path)
    if len(path.scenarios) and roles.members:
        _Loop(design, office).run()
    return design


class _Loop:
    def __init__(self, design: StructureDesign, office: Office) -> None:
        self._design = design
        self._office = office
        self._path = design.path
        self._members = design.roles.designs
        self._walls = [(m, wall) for m, wall in enumerate(self._members) if isinstance(wall, WallDesign)]
        self._lines = line_designs(design.path.lines, self._members, office.schedule.lightest_first)
        self._vertical: VerticalPath | None = None
        self._geometry: list[object] = []
        self._spans: list[float | None] = []

    def run(self) -> None:
        """The last round changes nothing, so the forces are those of the design that is reported."""
        design = self._design
        for design.rounds in range(1, MAX_ROUNDS + 1):
            only_up = design.rounds > FREE_ROUNDS
            shears = solve_shears(self._path, self._members)
            resized = self._resize_lines(shears, only_up)
            if resized and design.rounds < FREE_ROUNDS - 1:
                continue  # hardware sized now would be for forces that are about to move
            design.forces = forces = None  # or two sets of large arrays are held at once
            design.forces = forces = self._forces(None if resized else shears)
            if self._size_hardware(forces, only_up) or resized:
                continue
            if MethodChanges(self._members, forces).for_anchorage(self._office):
                continue
            self._find_drifts(forces)
            if not (
                self._stiffen_for_drift(MethodChanges(self._members, forces))
                or self._strengthen_weak_storeys()
            ):
                return
        design.settled = False
        self._resize_lines(solve_shears(self._path, self._members), only_up=True)
        self._size_hardware(self._forces(), only_up=True)
        design.forces = self._forces()
        self._find_drifts(design.forces)

    def _resize_lines(self, shears: Shears, only_up: bool) -> int:
        demands = {case: largest(shears.wing, c).tolist() for case, c in self._path.scenarios.columns.items()}
        return sum(line.resize(demands, only_up) for line in self._lines.values())

    def _forces(self, shears: Shears | None = None) -> Forces:
        return Forces(shears or solve_shears(self._path, self._members), self._vertical_path(), self._members)

    def _vertical_path(self) -> VerticalPath:
        geometry: list[object] = [wall.option.geometry for _, wall in self._walls]
        if self._vertical is None or geometry != self._geometry:
            design, parts = self._design, [member.parts for member in self._members]
            self._geometry = geometry
            self._vertical = VerticalPath(
                design.structure,
                design.roles.members,
                parts,
                design.loading,
                self._path.scenarios,
                self._office.project,
            )
            ends, first = self._vertical.landings.ends, self._vertical.landings.first_part
            self._spans = [floor_span_in(ends[2 * a : 2 * b]) for a, b in pairwise(first)]
        return self._vertical

    def _size_hardware(self, forces: Forces, only_up: bool) -> bool:
        changed = False
        for m, wall in self._walls:
            changed |= size_ends(wall, self._spans[m], forces.by_member[m], only_up, self._office)
        return changed

    def _find_drifts(self, forces: Forces) -> None:
        design, carry = self._design, self._office.project.deflection.carry_rotation
        design.drifts = {
            case: line_drifts(design.structure, self._path, self._members, forces, case, carry)
            for case in self._path.scenarios.columns
        }

    def _stiffen_for_drift(self, methods: MethodChanges) -> bool:
        """Step up the assembly and hold-downs of each line that drifts too far; then change methods."""
        seismic, changed, stuck = self._design.loading.seismic, False, []
        for line, drift in zip(self._path.lines, self._design.drifts.get("seismic", ()), strict=False):
            sizing = self._lines[line.deck.storey, line.line.name]
            if (
                seismic is None
                or holds(drift.inches(seismic), drift.limit_in(seismic))
                or not sizing.is_strong_enough
            ):
                continue
            stiffened = sizing.stiffen()
            # Rotation that is carried up comes from the anchors below.
            lower = [
                other
                for other in self._path.lines
                if drift.rotation
                and other.line.name == line.line.name
                and other.deck.storey < line.deck.storey
            ]
            for m in (*drift.members, *(m for other in lower for m in other.members)):
                if isinstance(wall := self._members[m], WallDesign):
                    stiffened |= stiffen_anchor(wall, self._spans[m], self._office)
            changed |= stiffened
            stuck += [] if stiffened else drift.members
        return methods.to_relieve(stuck) or changed

    def _strengthen_weak_storeys(self) -> bool:
        """Step up the lightest lines of each storey that is weaker than permitted; then change methods."""
        design, edition, changed = self._design, self._office.project.code.asce7, False
        for weak in weak_storeys(design.structure, design.loading, design.roles, edition):
            lines = [
                line
                for (storey, _), line in self._lines.items()
                if weak.bar
                and storey == weak.storey
                and line.walls
                and line.walls[0].wall.direction == weak.axis
            ]
            lightest = min((line.assembly for line in lines if line.can_stiffen), default=None)
            for line in lines:
                if lightest is None:
                    changed |= sum(map(take_stronger_method, line.walls)) > 0
                elif line.assembly == lightest:
                    changed |= line.stiffen()
        return changed
