"""Every method on the same wall."""

from bim_shearwall.methods.registry import all_methods
from bim_shearwall.methods.sharing import part_shares
from bim_shearwall.model.common import Notice
from bim_shearwall.model.results import Comparison
from bim_shearwall.model.wall import Chords, WallSpec


def compare_methods(spec: WallSpec, chords: Chords, shear_lbf: float | None) -> tuple[Comparison, ...]:
    """Nominal capacities on the wind basis, and strap forces under `shear_lbf`."""
    rows = []
    for method in all_methods():
        layout = method.lay_out(spec)
        in_standard = method.in_standard and not spec.sheathing.estimated
        if isinstance(layout, Notice):
            rows.append(
                Comparison(method=method.name, applies=False, reason=layout.message, in_standard=in_standard)
            )
            continue
        shared = list(zip(layout.parts, part_shares(layout, spec, chords, "wind"), strict=True))
        strap = max(part.strap_lbf * share for part, share in shared)
        rows.append(
            Comparison(
                method=method.name,
                applies=True,
                nominal_lbf=min(part.nominal_wind_lbf / share for part, share in shared),
                strap_lbf=strap * shear_lbf if strap and shear_lbf is not None else None,
                in_standard=in_standard,
                warnings=tuple(warning.message for warning in layout.warnings),
            )
        )
    return tuple(rows)
