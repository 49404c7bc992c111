"""Picks the methods and the one assembly of a line in a storey."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence

from bim_shearwall.design.options import Option, Rating
from bim_shearwall.design.wall_design import MemberDesign, WallDesign
from bim_shearwall.load_path.members import LoadedLine
from bim_shearwall.model.common import Case, holds
from bim_shearwall.model.wall import Sheathing

Demands = Mapping[Case, Sequence[float]]
"""The largest shear on each wing of each loaded line of the structure."""


class LineDesign:
    """One line of one storey, which may run under more than one diaphragm."""

    def __init__(
        self, lines: list[LoadedLine], designs: Sequence[MemberDesign], schedule: Sequence[Sheathing]
    ) -> None:
        members = sorted({m for line in lines for m in line.members})
        walls = [m for m in members if isinstance(designs[m], WallDesign)]
        fixed = [m for m in members if not isinstance(designs[m], WallDesign)]
        slot = {m: place for place, m in enumerate(walls + fixed)}
        self.walls = [design for m in walls if isinstance(design := designs[m], WallDesign)]
        self._fixed = [designs[m].ratings for m in fixed]
        self._wings = [(wing.row, [slot[m] for m in wing.members]) for line in lines for wing in line.wings]
        self._schedule = schedule
        self._proposes = any(wall.candidate.named is None for wall in self.walls)
        self.above: LineDesign | None = None
        self.assembly = 0  # its place in the schedule
        self.least_assembly = 0
        self.is_strong_enough = True

    def resize(self, demands: Demands, only_up: bool) -> bool:
        """Least hardware first, then the lightest sheathing. True if anything changed."""
        rungs = [wall.rung if only_up else 0 for wall in self.walls]
        top = len(self._schedule) - 1
        least = max(self._floor(), self.assembly if only_up else 0) if self._proposes else top
        found = self._lightest(rungs, least, demands)
        if found is None:
            rungs = self._more_hardware(rungs, demands)
            found = self._lightest(rungs, least, demands)
        self.is_strong_enough = found is not None
        self.assembly = top if found is None else found
        changed = False
        for wall, rung, option in zip(self.walls, rungs, self._options(rungs, self.assembly), strict=True):
            assert option is not None  # the ladder was made from the strongest assembly
            changed = changed or option is not wall.option
            wall.rung, wall.option = rung, option
        return changed

    @property
    def can_stiffen(self) -> bool:
        return self._proposes and self.assembly < len(self._schedule) - 1

    def stiffen(self) -> bool:
        """Take the next assembly, if there is one to take."""
        if not self.can_stiffen:
            return False
        self.least_assembly = self.assembly + 1
        return True

    def _floor(self) -> int:
        """Never weaker below than above."""
        if self.above is None or not self.above.walls:
            return self.least_assembly
        plf = max(wall.option.spec.sheathing.nominal_wind_plf for wall in self.above.walls)
        match = bisect_left(self._schedule, plf, key=lambda sheathing: sheathing.nominal_wind_plf)
        return max(self.least_assembly, min(match, len(self._schedule) - 1))

    def _options(self, rungs: list[int], assembly: int) -> list[Option | None]:
        options: list[Option | None] = []
        for wall, rung in zip(self.walls, rungs, strict=True):
            strongest, option = wall.ladder[rung], wall.option
            sheathing = wall.candidate.named or self._schedule[assembly]
            if sheathing.nominal_wind_plf > strongest.spec.sheathing.nominal_wind_plf:
                sheathing = strongest.spec.sheathing
            if option.spec.sheathing is not sheathing or option.layout.method != strongest.layout.method:
                answer = wall.candidate.option(strongest.layout.method, sheathing)
                options.append(answer if isinstance(answer, Option) else None)
            else:
                options.append(option)
        return options

    def _lightest(self, rungs: list[int], least: int, demands: Demands) -> int | None:
        return next((a for a in range(least, len(self._schedule)) if self._holds(rungs, a, demands)), None)

    def _holds(self, rungs: list[int], assembly: int, demands: Demands) -> bool:
        ratings: list[dict[Case, Rating]] = []
        for wall, option in zip(self.walls, self._options(rungs, assembly), strict=True):
            if option is None:
                return False
            ratings.append(option.ratings(wall.chords))
        ratings += self._fixed
        for case, wing_shears in demands.items():
            rated = [by_case[case] for by_case in ratings]
            shears = [0.0] * len(rated)
            for wing, slots in self._wings:
                per_weight = wing_shears[wing] / (sum(rated[slot].weight for slot in slots) or 1.0)
                for slot in slots:
                    shears[slot] += per_weight * rated[slot].weight
            if not all(
                holds(shear, rating.buildable_lbf) for shear, rating in zip(shears, rated, strict=True)
            ):
                return False
        return True

    def _more_hardware(self, rungs: list[int], demands: Demands) -> list[int]:
        """Move walls to stronger methods, best gain for each added device first, until the line holds."""
        moves = sorted(
            ((wall.ladder[r].hardware - wall.ladder[r - 1].hardware) / _gain(wall, r), slot, r)
            for slot, wall in enumerate(self.walls)
            for r in range(rungs[slot] + 1, len(wall.ladder))
        )

        def after(count: int) -> list[int]:
            moved = list(rungs)
            for _, slot, rung in moves[:count]:
                moved[slot] = max(moved[slot], rung)
            return moved

        top = len(self._schedule) - 1
        return after(bisect_left(range(len(moves)), True, key=lambda n: self._holds(after(n), top, demands)))


def _gain(wall: WallDesign, rung: int) -> float:
    return max(wall.strength(wall.ladder[rung]) - wall.strength(wall.ladder[rung - 1]), 1e-3)


def line_designs(
    lines: Sequence[LoadedLine], designs: Sequence[MemberDesign], schedule: Sequence[Sheathing]
) -> dict[tuple[int, str], LineDesign]:
    """By storey and line name, from the top down."""
    grouped: dict[tuple[int, str], list[LoadedLine]] = {}
    for line in sorted(lines, key=lambda line: -line.deck.storey):
        grouped.setdefault((line.deck.storey, line.line.name), []).append(line)
    found = {key: LineDesign(group, designs, schedule) for key, group in grouped.items()}
    for (storey, name), line_design in found.items():
        line_design.above = found.get((storey + 1, name))
    return found
