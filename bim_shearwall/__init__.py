"""Checks the light-frame wood shear walls of an IFC model.

Only the names here are public. They load on first use, so that `--help` stays quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from bim_shearwall._version import __version__
from bim_shearwall.errors import InputError

if TYPE_CHECKING:
    from bim_shearwall.design.single_wall import check_single_wall
    from bim_shearwall.model.common import Notice
    from bim_shearwall.model.results import Results
    from bim_shearwall.model.wall import Layout, Part, Strip, WallSpec
    from bim_shearwall.pipeline import check

__all__ = [
    "InputError",
    "Layout",
    "Notice",
    "Part",
    "Results",
    "Strip",
    "WallSpec",
    "__version__",
    "check",
    "check_single_wall",
]

_HOMES = {
    "check": "pipeline",
    "check_single_wall": "design.single_wall",
    "Results": "model.results",
    "Notice": "model.common",
    **dict.fromkeys(("Layout", "Part", "Strip", "WallSpec"), "model.wall"),
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
