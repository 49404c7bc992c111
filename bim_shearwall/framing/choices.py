"""The rules, applied to the walls of one structure."""

from collections.abc import Sequence

from bim_shearwall.errors import InputError
from bim_shearwall.framing.blocks import Block
from bim_shearwall.framing.candidates import BY_CHOICE, is_eligible, not_chosen, unfit
from bim_shearwall.framing.line_names import rename_lines
from bim_shearwall.framing.notes import Notes
from bim_shearwall.framing.rules import MARKED, Rules, Settings, joint_marks
from bim_shearwall.framing.runs import Run
from bim_shearwall.framing.shapes import part_of
from bim_shearwall.model.common import within
from bim_shearwall.model.project import Project

_SHORTEST_FT = 0.1


def pick_candidates(block: Block, project: Project, rules: Rules) -> None:
    """Decide for each slice, before any are joined, so that a rule can take one piece of a run."""
    for piece in block.slices:
        wall, place = piece.element, block.shell.place(block.id, piece.storey)
        said, piece.ruled = rules.verdict([wall.source, *(layer.source for layer in wall.layers)], place)
        piece.wanted = said
        if piece.storey < block.first:
            heavy = wall.build.kind if wall.build.heavy_psf and wall.build.kind != "wood" else None
            piece.left_out = heavy if heavy in BY_CHOICE else "foundation"
            rules.used.update(rules.picking([wall.id], place))
            continue
        reason = not_chosen(wall.build.kind, piece.exterior, project.building.candidates, said, piece.ruled)
        if block.all_masonry and said is None:
            reason = reason or "masonry_storey"
        piece.left_out = unfit(wall, said) or reason


def apply_rules(block: Block, runs: Sequence[Run], rules: Rules, notes: Notes) -> dict[Run, Settings]:
    """What the rules say of each run, now that lines have names."""
    places = [block.shell.place(block.id, storey) for storey in range(len(block.shell.floors))]
    renaming: dict[Run, list[int]] = {}

    def picking(run: Run) -> list[int]:
        return rules.picking((e.id for e in run.elements()), places[run.storey], run.line)

    def given_name(run: Run) -> str | None:
        renaming[run] = [index for index in picking(run) if rules.all[index].line_name]
        return rules.all[renaming[run][-1]].line_name if renaming[run] else None

    if rules.rename:
        rename_lines([run for run in runs if is_eligible(run)], given_name)
    settings = {}
    for run in runs:
        indices = sorted({*picking(run), *renaming[run]}) if renaming.get(run) else picking(run)
        rules.used.update(indices)
        if rules.decide:
            _decide_by_line(run, indices, rules)
        sources = [e.source for e in run.elements()]
        settings[run] = rules.settings(joint_marks(sources), indices)
        if len(run.slices) > 1 and run.left_out is None:
            own = (rules.picking([p.element.id], places[run.storey], run.line) for p in run.slices)
            each = {rules.settings(p.element.source.marked, i) for p, i in zip(run.slices, own, strict=True)}
            if len(each) > 1:
                notes.warnings.add(
                    "pieces_differ",
                    "These IFC walls are pieces of one shear wall, but are given different choices. The last "
                    "rule for any piece applies to all of it.",
                    (wall.global_id for wall in sources),
                )
    return settings


def _decide_by_line(run: Run, indices: Sequence[int], rules: Rules) -> None:
    last = next((index for index in reversed(indices) if rules.all[index].shear_wall is not None), None)
    if last is None or rules.all[last].line is None or not is_eligible(run):
        return
    if last > max(MARKED if piece.ruled is None else piece.ruled for piece in run.slices):
        run.left_out = None if rules.all[last].shear_wall else "by_rule"
        for piece in run.slices:
            piece.left_out, piece.ruled, piece.wanted = run.left_out, last, run.left_out is None


def use_part(run: Run, settings: Settings) -> list[Run]:
    """Cut a shear wall to the length and height that rules give, and return what is left at its ends."""
    if (settings.from_ft, settings.to_ft, settings.height_ft) == (None, None, None):
        return []
    length = run.shape.length_ft
    start, end = settings.from_ft or 0.0, length if settings.to_ft is None else settings.to_ft
    if not within(end, length + _SHORTEST_FT) or min(end, length) - start < _SHORTEST_FT:
        wall = run.slices[0].element.source
        raise InputError(
            f'a rule uses wall "{wall.name}" ({wall.global_id}) from {start:.2f} ft to {end:.2f} ft, '
            f"but it is {length:.2f} ft long"
        )
    end = min(end, length)

    def part(a: float, b: float, reason: str | None) -> Run:
        shape = part_of(run.shape, a, b, settings.height_ft)
        return Run(
            run.slices,
            run.point_at(a),
            run.point_at(b),
            run.thickness,
            run.base,
            shape,
            shape,
            run.over,
            reason,
        )

    rest = [part(a, b, "by_rule") for a, b in ((0.0, start), (end, length)) if b - a >= _SHORTEST_FT]
    used = part(start, end, None)
    run.start, run.end, run.shape = used.start, used.end, used.shape
    return rest
