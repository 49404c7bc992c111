"""How force transfer divides a wall: stretches of piers and windows, between the doors."""

from typing import NamedTuple

from bim_shearwall.methods.base import (
    LEAST_ARM_FT,
    NEEDS_WOOD_PANELS,
    NO_END_SEGMENT,
    NO_LEVER_ARM,
    SLOPED_TOP,
    Span,
    is_door,
)
from bim_shearwall.model.common import Notice, within
from bim_shearwall.model.wall import WallSpec

LEAST_PIER_FT = 2.0
_LEAST_PANEL_FT = 0.5  # over an opening: under this there is room for the plates but for no panel
_MULLION_FT = 0.5  # windows closer than this are one opening


class Window(NamedTuple):
    number: int  # among the wall's openings, from 1
    start_ft: float
    end_ft: float
    sill_ft: float
    head_ft: float


class Panel(NamedTuple):
    """A stretch with a pier at each end. Every window takes the highest head and the lowest sill."""

    start_ft: float
    end_ft: float
    height_ft: float
    windows: list[Window]
    piers_ft: list[float]
    above_ft: float
    clear_ft: float
    below_ft: float

    @property
    def length_ft(self) -> float:
        return self.end_ft - self.start_ft


def divide(spec: WallSpec) -> list[Panel | Span] | Notice:
    """The wall's stretches in order: a Panel where there are windows, else the plain span."""
    shape = spec.shape
    if shape.top:
        return SLOPED_TOP
    if not spec.sheathing.wood_panel:
        return NEEDS_WOOD_PANELS
    if not spec.sheathing.blocked:
        return Notice("needs_blocking", "Force transfer needs blocked panel edges.")
    stretches: list[Panel | Span] = []
    start, windows, any_window = 0.0, list[Window](), False
    for number, opening in enumerate((*shape.openings, None), 1):
        if opening and not is_door(opening) and within(_LEAST_PANEL_FT, shape.height_ft - opening.head_ft):
            _add(windows, Window(number, opening.offset_ft, opening.end_ft, opening.sill_ft, opening.head_ft))
            any_window = True
            continue
        found = _stretch(spec, start, opening.offset_ft if opening else shape.length_ft, windows)
        if isinstance(found, Notice):
            return found
        stretches.append(found)
        start, windows = opening.end_ft if opening else 0.0, []
    if shape.openings and not any(isinstance(stretch, Panel) for stretch in stretches):
        return _NO_END_PIER if any_window else _ONLY_DOORS
    return stretches


_NO_END_PIER = Notice(
    NO_END_SEGMENT.code,
    "Force transfer needs a pier on each side of a window that is at least 2 ft wide and within the aspect "
    "ratio limit.",
)
_ONLY_DOORS = Notice(
    "no_panel_around_opening",
    "Force transfer needs sheathing above and below an opening, so it cannot cross a door, and this wall has "
    "no window.",
)


def _add(windows: list[Window], new: Window) -> None:
    if windows and not within(_MULLION_FT, new.start_ft - windows[-1].end_ft):
        last = windows.pop()
        new = last._replace(
            end_ft=new.end_ft, sill_ft=min(last.sill_ft, new.sill_ft), head_ft=max(last.head_ft, new.head_ft)
        )
    windows.append(new)


def _stretch(spec: WallSpec, start: float, end: float, windows: list[Window]) -> Panel | Span | Notice:
    height, limit = spec.shape.height_ft, spec.sheathing.max_aspect

    def qualifies(width_ft: float, window: Window) -> bool:
        return within(LEAST_PIER_FT, width_ft) and within(window.head_ft - window.sill_ft, limit * width_ft)

    first, last = 0, len(windows)
    while first < last and not qualifies(windows[first].start_ft - start, windows[first]):
        start = windows[first].end_ft
        first += 1
    while first < last and not qualifies(end - windows[last - 1].end_ft, windows[last - 1]):
        last -= 1
        end = windows[last].start_ft
    windows = windows[first:last]
    if not windows:
        return start, end
    edges = [start, *(x for window in windows for x in (window.start_ft, window.end_ft)), end]
    piers = [right - left for left, right in zip(edges[::2], edges[1::2], strict=True)]
    sill, head = min(w.sill_ft for w in windows), max(w.head_ft for w in windows)
    narrowest = min(piers)
    if not within(LEAST_PIER_FT, narrowest):
        return Notice(
            "pier_too_narrow",
            f"Force transfer needs every pier at least 2 ft wide, and one is {narrowest:.2f} ft.",
        )
    aspect = max((head - sill) / narrowest, height / (end - start))
    if not within(aspect, limit):
        return Notice(
            "pier_too_slender",
            f"Force transfer needs the wall and each pier within {limit:g}:1, and one is at {aspect:.2f}:1.",
        )
    if end - start - spec.basis.arm_reduction_ft < LEAST_ARM_FT:
        return NO_LEVER_ARM
    return Panel(start, end, height, windows, piers, height - head, head - sill, sill)
