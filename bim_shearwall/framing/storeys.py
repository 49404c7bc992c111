"""A structure's storeys as the engine takes them: ids, lines, and what each wall stands on."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate

import shapely

from bim_shearwall.framing.blocks import Block
from bim_shearwall.framing.corners import corner_returns
from bim_shearwall.framing.decks import Deck
from bim_shearwall.framing.foundation import founded, modelled_foundation, with_assumed
from bim_shearwall.framing.frames import FrameRun
from bim_shearwall.framing.levels import SAME_LEVEL_FT, STOREY_FT
from bim_shearwall.framing.lines import SPREAD_FT, across, carries_shear, mean_position
from bim_shearwall.framing.materials import FRAMED
from bim_shearwall.framing.notes import Notes
from bim_shearwall.framing.plan import NEAR_FT, Axes, strips, tidy, union
from bim_shearwall.framing.rules import Settings
from bim_shearwall.framing.runs import Run
from bim_shearwall.framing.walls import note_materials, self_weight_psf, stud_depth_in, wall_fields
from bim_shearwall.model.building import Area, Diaphragm, Line, PlacedFrame, ShearWall, Storey, Wall
from bim_shearwall.model.common import within
from bim_shearwall.model.project import Project

_WING = 0.1501  # of the length of a storey's walls

Member = Run | FrameRun


@dataclass(slots=True)
class StoreyParts:
    index: int  # among the site's floors
    id: str
    shear_walls: list[Run] = field(default_factory=list)
    others: list[Run] = field(default_factory=list)
    frames: list[FrameRun] = field(default_factory=list)
    diaphragms: dict[Deck, Diaphragm] = field(default_factory=dict)
    elevation: float = 0.0

    def members(self) -> list[Member]:
        return [*self.shear_walls, *self.frames]


def storeys_of(
    block: Block,
    storeys: Sequence[StoreyParts],
    hosts: dict[Deck, Deck],
    settings: dict[Run, Settings],
    axes: Axes,
    project: Project,
    notes: Notes,
) -> tuple[Storey, ...]:
    for storey in storeys:
        storey.elevation = _elevation(block, storey, storey is storeys[0])
    found = []
    ground = modelled_foundation(block, storeys[0].index, True, axes)
    for number, storey in enumerate(storeys):
        floor = block.shell.floors[storey.index]
        foundation = modelled_foundation(block, storey.index, False, axes) if number else ground
        bases = _bases(storey, storeys[:number], hosts, foundation, notes)
        grounded = [member for member, deck in bases.items() if deck is None]
        if number and grounded:
            tall = [m for m in grounded if isinstance(m, Run) and m.base < storey.elevation - STOREY_FT]
            under = [ground.intersection(union(strips(tall, NEAR_FT, NEAR_FT)))] if tall else []
            foundation = union([foundation, *under])
            notes.assumptions.add(
                "upper_wall_on_foundation",
                "These walls of an upper storey stand on the ground, or on concrete or masonry designed by "
                "others. Their shear and overturning stop there.",
                (piece.element.id for m in grounded if isinstance(m, Run) for piece in m.slices),
            )
        outlines = {} if number else {deck: d.outline for deck, d in storey.diaphragms.items()}
        foundation = with_assumed(foundation, grounded, outlines, notes)
        upper = storeys[number + 1] if number + 1 < len(storeys) else None
        top = upper.elevation if upper else max(d.elevation_ft for d in storey.diaphragms.values())
        lines = _lines(storey, floor.name, notes)
        builder = _Members(storey, bases, upper is None, {line.name: i for i, line in enumerate(lines)})
        found.append(
            Storey(
                name=floor.name,
                names=floor.names,
                global_ids=tuple(level.global_id for level in floor.levels),
                elevation_ft=storey.elevation,
                height_ft=tidy(top - storey.elevation),
                diaphragms=tuple(storey.diaphragms.values()),
                lines=lines,
                shear_walls=builder.shear_walls(settings, project, notes),
                frames=builder.frames(),
                other_walls=tuple(Wall(**wall_fields(run)) for run in storey.others if _holds_a_post(run)),
                foundation=foundation,
            )
        )
    return tuple(found)


def _elevation(block: Block, storey: StoreyParts, lowest: bool) -> float:
    elevation = block.shell.floors[storey.index].elevation
    if lowest and (runs := storey.shear_walls or storey.others):
        # A wing that starts lower, as a garage may, has more wall for the wind to load.
        ordered = sorted(runs, key=lambda run: run.base)
        lengths = list(accumulate(run.shape.length_ft for run in ordered))
        base = ordered[bisect_left(lengths, _WING * lengths[-1])].base
        return base if base < elevation - SAME_LEVEL_FT else elevation
    return elevation


def _holds_a_post(run: Run) -> bool:
    return all(p.element.build.kind in FRAMED and p.element.source.fault is None for p in run.slices)


def _bases(
    storey: StoreyParts, lower: Sequence[StoreyParts], hosts: dict[Deck, Deck], foundation: Area, notes: Notes
) -> dict[Member, Deck | None]:
    """The diaphragm that each member hands its shear to; None for the foundation."""
    members = storey.members()
    if not lower:
        return dict.fromkeys(members)
    below = {deck: diaphragm for parts in lower for deck, diaphragm in parts.diaphragms.items()}
    likes = {member: member if isinstance(member, Run) else member.like for member in members}
    floors: dict[Member, Deck] = {}
    for member, like in likes.items():
        for piece in like.slices if like else ():
            if piece.under and hosts.get(piece.under) in below:
                floors.setdefault(member, hosts[piece.under])
    # A wing beside the lowest storey, with no floor under its own walls, is on higher ground.
    floored = {member.over[0] for member in floors if len(member.over) == 1}
    uphill = set(storey.diaphragms) - floored if len(lower) == 1 and floored else set()
    found: dict[Member, Deck | None] = {}
    for member, points in zip(members, founded(members, foundation), strict=True):
        like, under = likes[member], floors.get(member)
        base, pieces = (like.base, like.slices) if like else (storey.elevation, [])
        grounded = base < lower[0].elevation + STOREY_FT - NEAR_FT or uphill.issuperset(member.over)
        if points == 3 or (under is None and grounded):
            found[member] = None
        elif under is not None:
            found[member] = under
        else:
            line = shapely.LineString([member.start, member.end])
            gaps = {deck: deck.plan.distance(line) for deck in below}
            found[member] = nearest = min(
                below,
                key=lambda d: (gaps[d] > 2 * NEAR_FT, round(gaps[d] + abs(below[d].elevation_ft - base), 3)),
            )
            if gaps[nearest] > 2 * NEAR_FT:
                notes.doubts.add(
                    "nothing_under_wall",
                    "These walls stand on no floor and no foundation. Their shear is handed to the nearest "
                    "diaphragm below. Model what they stand on, or outline it under [[diaphragms]].",
                    (piece.element.id for piece in pieces),
                )
    return found


def _lines(storey: StoreyParts, name: str, notes: Notes) -> tuple[Line, ...]:
    members: dict[str, list[Member]] = {}
    for member in storey.members():
        members.setdefault(member.line, []).append(member)
    lines = []
    for line, own in members.items():
        direction = own[0].direction
        walls = [member for member in own if isinstance(member, Run)]
        frames = [across(member, direction) for member in own if isinstance(member, FrameRun)]
        usable = [run for run in walls if carries_shear(run)]
        position = (
            mean_position(usable or walls, direction) if usable or not frames else sum(frames) / len(frames)
        )
        lines.append(
            Line(name=line, direction=direction, position_ft=0.0 if direction == "skew" else tidy(position))
        )
        positions = [across(member, direction) for member in own]
        if not within(spread := max(positions) - min(positions), SPREAD_FT):
            notes.warnings.add(
                "wide_line",
                f'As the project names it, line {line} of storey "{name}" is {spread:.1f} ft wide. Walls '
                f"more than {SPREAD_FT:g} ft apart are usually separate lines.",
                (piece.element.id for run in walls for piece in run.slices),
            )
    return tuple(
        sorted(
            lines, key=lambda x: (("x", "y", "skew").index(x.direction), x.position_ft, len(x.name), x.name)
        )
    )


class _Members:
    """Makes one storey's shear walls and frames."""

    def __init__(
        self, storey: StoreyParts, bases: dict[Member, Deck | None], top: bool, lines: dict[str, int]
    ) -> None:
        self._storey, self._bases, self._lines = storey, bases, lines
        self._floors = {
            deck: diaphragm.elevation_ft
            for deck, diaphragm in storey.diaphragms.items()
            if not top and any(surface.kind == "floor" for surface in diaphragm.surfaces)
        }

    def _order(self, member: Member) -> tuple[int, float, float]:
        x, y = (round(value, 3) for value in member.start)
        return (
            (self._lines[member.line], y, x) if member.direction == "y" else (self._lines[member.line], x, y)
        )

    def _floor_depth(self, member: Member, top: float) -> float:
        floors = [self._floors[deck] for deck in member.over if deck in self._floors]
        if floors and isinstance(member, Run) and member.slices[0].ceiling is not None:
            floors = [member.slices[0].ceiling.high]
        return tidy(max(max(floors, default=top) - top, 0.0))

    def _stands_on(self, member: Member) -> str | None:
        deck = self._bases[member]
        return deck.id if deck else None

    def shear_walls(
        self, settings: dict[Run, Settings], project: Project, notes: Notes
    ) -> tuple[ShearWall, ...]:
        runs = sorted(self._storey.shear_walls, key=self._order)
        sheathed = [run for run in runs if _holds_a_post(run)]
        sheathed += [run for run in self._storey.others if run.exterior and _holds_a_post(run)]
        returns = dict(zip(sheathed, corner_returns(sheathed), strict=True))
        places: Counter[str] = Counter()
        found = []
        for run in runs:
            places[run.line] += 1
            note_materials(run, notes)
            given = settings[run]
            corner = given.choices.corner_return_ft
            found.append(
                ShearWall(
                    **wall_fields(run),
                    id=f"{self._storey.id}-{run.line}-{places[run.line]}",
                    line=run.line,
                    diaphragms=tuple([deck.id for deck in run.over]),
                    stands_on=self._stands_on(run),
                    floor_depth_ft=self._floor_depth(run, run.base + run.shape.height_ft),
                    self_weight_psf=self_weight_psf(run, given, project.dead),
                    stud_depth_in=stud_depth_in(run, notes),
                    corner_returns_ft=returns.get(run, (0.0, 0.0)) if corner is None else (corner, corner),
                    faults=tuple([e.source.fault for e in run.elements() if e.source.fault]),
                    choices=given.choices,
                )
            )
        return tuple(found)

    def frames(self) -> tuple[PlacedFrame, ...]:
        places: Counter[str] = Counter()
        found = []
        for frame in sorted(self._storey.frames, key=self._order):
            places[frame.line] += 1
            base = frame.like.base if frame.like else self._storey.elevation
            top = self._storey.diaphragms[frame.over[0]].elevation_ft
            if frame.like:
                top = min(top, base + frame.like.shape.height_ft)
            found.append(
                PlacedFrame(
                    id=f"{self._storey.id}-{frame.line}-F{places[frame.line]}",
                    line=frame.line,
                    direction=frame.direction,
                    start_ft=frame.start,
                    end_ft=frame.end,
                    height_ft=tidy(top - base),
                    floor_depth_ft=self._floor_depth(frame, top),
                    diaphragms=tuple(deck.id for deck in frame.over),
                    stands_on=self._stands_on(frame),
                    given=frame.given,
                )
            )
        return tuple(found)
