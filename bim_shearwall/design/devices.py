"""The hardware tables, with the project's own devices laid over them."""

from collections.abc import Sequence
from difflib import get_close_matches
from fractions import Fraction
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from bim_shearwall.errors import InputError
from bim_shearwall.model.project import Device
from bim_shearwall.standards.tables import rows

Kind = Literal["hold_down", "rod", "floor_strap", "coil", "flat"]
"""A coil strap is cut to length, so it can cross a floor. A flat one needs every nail in wood."""

ANCHOR_KINDS: tuple[Kind, ...] = ("hold_down", "rod", "floor_strap")
STRAP_KINDS: tuple[Kind, ...] = ("coil", "flat")

# More than any tabulated device moves at its allowable load.
ASSUMED_DEFLECTION_IN = 0.2
_ASD_OVER_STRENGTH = 0.7


class Listing(Struct, frozen=True, kw_only=True):
    """One row of a maker's table. Pairs are for DF-L or SP framing, then for SPF or HF."""

    model: str
    kind: Kind
    allowable_lbf: tuple[float, float]
    descriptions: tuple[str, str]
    strength_lbf: float | None = None
    deflection_in: float | None = None  # at the allowable load
    post_thickness_in: float = 3.0
    post_depth_in: float = 3.5
    clear_span_in: float | None = None  # the widest floor gap; None for any


def inches(size_in: float) -> str:
    """`5/8`, `2 1/2`; a decimal where it is no sixteenth."""
    size = Fraction(size_in)
    if size.denominator > 16:
        return f"{size_in:.4g}"
    whole, part = divmod(size, 1)
    return " ".join(str(term) for term in (whole, part) if term) or "0"


class Listings:
    """Every device that can be named."""

    def __init__(self, devices: Sequence[Device]) -> None:
        self._all = tabulated = [*_hold_down_table(), *_strap_table()]
        given = [_given(device, self._matching(device.model)) for device in devices]
        replaced = {(_key(row.model), row.kind in STRAP_KINDS) for row in given}
        known = {row.model for row in tabulated}
        self._all = [r for r in tabulated if (_key(r.model), r.kind in STRAP_KINDS) not in replaced] + given
        self.added = [row for row in given if row.model not in known]

    def named(self, model: str) -> list[Listing]:
        """The rows of a model, in any letter case, with or without its screw suffix."""
        if found := self._matching(model):
            return found
        models = {_key(row.model.partition("-SDS")[0]): row.model for row in reversed(self._all)}
        near = get_close_matches(_key(model), models, n=1)
        hint = f"did you mean {models[near[0]]!r}? Otherwise" if near else "to use it,"
        raise InputError(f"{model!r} is not in the hardware catalogue; {hint} add it under [[hardware]]")

    def _matching(self, model: str) -> list[Listing]:
        key = _key(model)
        exact = [row for row in self._all if _key(row.model) == key]
        return exact or [row for row in self._all if _key(row.model).partition("-sds")[0] == key]


def _key(model: str) -> str:
    return "".join(model.split()).casefold()


def _given(device: Device, tabulated: list[Listing]) -> Listing:
    """What the device leaves out comes from the tabulated row nearest in load, if there is one."""
    loads = (device.allowable_lbf, device.allowable_lbf)
    kinds: tuple[Kind, ...] = STRAP_KINDS if device.kind == "strap" else (device.kind,)
    similar = [r for r in tabulated if r.kind in kinds or "kind" not in device.model_fields_set]
    if similar:
        base = min(similar, key=lambda row: abs(row.allowable_lbf[0] - device.allowable_lbf))
    else:
        base = Listing(
            model=tabulated[0].model if tabulated else device.model.strip(),
            # Nothing says that a new opening strap may cross a floor.
            kind=kinds[-1],
            allowable_lbf=loads,
            descriptions=("as its maker specifies",) * 2,
        )
    first, second = (
        f"{device.description or text}; load from the project file" for text in base.descriptions
    )
    stated = {
        name: value
        for name in ("strength_lbf", "deflection_in", "post_thickness_in", "post_depth_in", "clear_span_in")
        if (value := getattr(device, name)) is not None
    }
    return replace(base, allowable_lbf=loads, descriptions=(first, second), **stated)


def _hold_down_table() -> list[Listing]:
    listings = []
    for row in rows("hold_downs"):
        span = float(row["clear_span_in"]) if row["clear_span_in"] else None
        rod = row["rod_in"] and f"{inches(float(row['rod_in']))} in rod"
        text = ", ".join(filter(None, (row["fasteners"], rod, row["condition"])))
        to_allowable = _ASD_OVER_STRENGTH if row["deflection_at"] == "strength" else 1.0
        listings.append(
            Listing(
                model=row["model"],
                kind="floor_strap" if row["kind"] == "floor_strap" else "hold_down",
                allowable_lbf=(float(row["df_sp_lbf"]), float(row["spf_hf_lbf"])),
                descriptions=(text, text),
                deflection_in=float(row["deflection_in"]) * to_allowable,
                post_thickness_in=float(row["post_thickness_in"]),
                post_depth_in=float(row["post_depth_in"]),
                clear_span_in=span,
            )
        )
    return listings


def _strap_table() -> list[Listing]:
    listings = []
    for row in rows("straps"):
        first, second = (
            f"{row[f'{group}_nails']} nails {row['nail_in']} in, "
            + (f"half in each {end} in end length" if (end := row[f"{group}_end_in"]) else "all in wood")
            for group in ("df_sp", "spf_hf")
        )
        listings.append(
            Listing(
                model=row["model"],
                kind="coil" if row["kind"] == "coil" else "flat",
                allowable_lbf=(float(row["df_sp_lbf"]), float(row["spf_hf_lbf"])),
                descriptions=(first, second),
            )
        )
    return listings
