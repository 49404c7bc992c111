"""The wall methods by name: ours, and those that other packages register."""

from difflib import get_close_matches

from bim_shearwall.errors import InputError
from bim_shearwall.methods.base import WallMethod
from bim_shearwall.methods.force_transfer import DIEKMANN
from bim_shearwall.methods.force_transfer_others import CANTILEVER, DRAG_STRUT, THOMPSON
from bim_shearwall.methods.partial_restraint import (
    NI_KARACABEYLI,
    NI_KARACABEYLI_EMPIRICAL,
    NI_OPENINGS,
    SALENIKOVICH,
)
from bim_shearwall.methods.perforated import PERFORATED
from bim_shearwall.methods.plugins import plugin_method, plugin_names
from bim_shearwall.methods.segmented import SEGMENTED
from bim_shearwall.methods.sugiyama import SUGIYAMA, SUGIYAMA_NAHB

STANDARD_METHODS = ("segmented", "perforated", "ftao")

BUILT_IN = {
    method.name: method
    for method in (
        *(SEGMENTED, PERFORATED, DIEKMANN),
        *(DRAG_STRUT, CANTILEVER, THOMPSON, SUGIYAMA, SUGIYAMA_NAHB),
        *(NI_KARACABEYLI, NI_KARACABEYLI_EMPIRICAL, NI_OPENINGS, SALENIKOVICH),
    )
}
_TAKEN = frozenset({*BUILT_IN, "auto"})


def method_names() -> tuple[str, ...]:
    """Ours first. No plug-in is imported."""
    return (*BUILT_IN, *(name for name in plugin_names() if name not in _TAKEN))


def method_named(name: str) -> WallMethod:
    if name in BUILT_IN:
        return BUILT_IN[name]
    names = method_names()
    if name in names:
        return plugin_method(name, _TAKEN)
    nearest = get_close_matches(name, names, n=1)
    hint = f'Did you mean "{nearest[0]}"? ' if nearest else ""
    raise InputError(f'there is no method "{name}". {hint}The methods are auto, {", ".join(names)}')


def all_methods() -> list[WallMethod]:
    """For a comparison. A plug-in that is broken declines every wall, with the reason."""
    return [*BUILT_IN.values(), *(plugin_method(name, _TAKEN, or_decline=True) for name in plugin_names())]
