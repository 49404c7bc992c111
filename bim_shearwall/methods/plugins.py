"""Methods from other packages. Their answers are checked, since a wall's verdict rests on them."""

import re
from collections.abc import Callable
from functools import cache
from math import isfinite
from typing import TYPE_CHECKING

import msgspec

from bim_shearwall.errors import InputError
from bim_shearwall.methods.base import WallMethod
from bim_shearwall.model.common import Notice, within
from bim_shearwall.model.wall import Layout, WallSpec

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

GROUP = "bim_shearwall.methods"


@cache
def _entries() -> dict[str, list["EntryPoint"]]:
    from importlib.metadata import entry_points  # slow, and most runs name no plug-in

    found: dict[str, list[EntryPoint]] = {}
    for entry in sorted(entry_points(group=GROUP), key=lambda entry: (entry.name, entry.value)):
        found.setdefault(re.sub(r"[ -]+", "_", entry.name.lower()), []).append(entry)
    return found


def plugin_names() -> list[str]:
    return sorted(_entries())


@cache
def plugin_method(name: str, taken: frozenset[str], *, or_decline: bool = False) -> WallMethod:
    """Never `in_standard`. A fault raises InputError or, with `or_decline`, is the reason for declining."""
    entries = _entries()[name]
    source = f'the plug-in method "{name}" ({" and ".join(entry.value for entry in entries)})'
    theirs: Callable[[WallSpec], object] | None = None
    fault = ""
    if name in taken:
        fault = "has the name of a built-in method, so it is not used"
    elif len(entries) > 1:
        fault = "is registered twice: uninstall one"
    else:
        try:
            theirs = entries[0].load()
        except Exception as error:
            fault = f"could not be loaded: {type(error).__name__}: {error}"
        if not fault and not callable(theirs):
            fault = "is not a function of a WallSpec"
    if fault and not or_decline:
        raise InputError(f"{source} {fault}")

    def lay_out(spec: WallSpec) -> Layout | Notice:
        problem = fault
        if theirs and not fault:
            try:
                return _checked(name, theirs(spec), spec)
            except Exception as error:
                problem = f"failed on a wall: {type(error).__name__}: {error}"
        if or_decline:
            return Notice("plugin_broken", f"T{source[1:]} {problem}")
        raise InputError(f"{source} {problem}")

    return WallMethod(f"{name} (plug-in)" if name in taken else name, lay_out)


def _checked(name: str, answer: object, spec: WallSpec) -> Layout | Notice:
    if isinstance(answer, Notice):
        return msgspec.convert(msgspec.to_builtins(answer), Notice)
    if not isinstance(answer, Layout):
        raise TypeError(f"it must return a Layout or a Notice, not {type(answer).__name__}")
    # The round trip checks each field's type, and turns ints and numpy's scalars into floats.
    layout = msgspec.convert(msgspec.to_builtins(answer, enc_hook=float), Layout)
    if not layout.parts:
        raise ValueError("a Layout needs a part; to decline, return a Notice")
    reached = 0.0
    for part in layout.parts:
        if not (within(reached, part.start_ft) and part.start_ft < part.end_ft):
            raise ValueError("its parts must be in order, each with a length, and must not overlap")
        if not within(part.end_ft, spec.shape.length_ft):
            raise ValueError("a part runs past the end of the wall")
        reached = part.end_ft
        positive = [part.height_ft, part.arm_ft, part.full_height_ft, part.unit_shear_plf, len(part.strips)]
        positive += [part.nominal_wind_lbf, part.nominal_seismic_lbf]
        positive += [x for s in part.strips for x in (s.width_ft, s.height_ft, s.unit_shear_plf)]
        others = [*part.resisting_ft, part.uplift_plf, part.strap_lbf, *(s.tension_lbf for s in part.strips)]
        if not all(isfinite(x) and x > 0 for x in positive) or not all(
            isfinite(x) and x >= 0 for x in others
        ):
            raise ValueError(
                "a part needs a strip, finite sizes and capacities above zero, and no negative force"
            )
    return Layout(name, layout.parts, layout.warnings)
