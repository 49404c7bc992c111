"""The ways to fasten a wall's base, each list from the lightest to the strongest."""

from collections.abc import Iterable

from bim_shearwall.design.devices import inches
from bim_shearwall.design.end_posts import post_of, wood_of
from bim_shearwall.errors import InputError
from bim_shearwall.formula import Trace
from bim_shearwall.model.common import Species
from bim_shearwall.model.hardware import Connection, Strap
from bim_shearwall.model.project import Lumber
from bim_shearwall.standards.nds import connections as nds
from bim_shearwall.standards.nds.factors import ASD, Factors
from bim_shearwall.standards.nds.lumber import DRESSED_IN
from bim_shearwall.standards.sdpws.detailing import PLATE_WASHER_IN

# The sill's nominal thickness, and the spacing.
_BOLTS = ((2, 48.0), (2, 32.0), (2, 24.0), (2, 16.0), (2, 12.0), (3, 12.0), (3, 8.0), (3, 6.0))
# Rows, and the spacing in each.
_NAILS = (
    (1, 16.0),
    (1, 12.0),
    (1, 8.0),
    (1, 6.0),
    (1, 4.0),
    (2, 6.0),
    (2, 4.0),
    (3, 4.0),
    (3, 3.0),
    (3, 2.5),
)

# Uplift bends the plate between its fasteners, so they stay close.
UPLIFT_SPACING_IN = 16.0
_WASHER_HOLE_OVERSIZE_IN = 3 / 16
# Allowable load. Stronger straps are 3 in wide, and need two studs to nail to.
_SINGLE_STUD_STRAP_LBF = 2500.0


def anchor_bolts(species: Species, lumber: Lumber, factors: Factors) -> tuple[Connection, ...]:
    diameter = inches(lumber.anchor_bolt_in)
    options = []
    for sill, spacing in _BOLTS:
        given = lumber.bolt_shear_2x_lbf if sill == 2 else lumber.bolt_shear_3x_lbf
        z = given or nds.lateral_value("bolt", lumber.anchor_bolt_in, species, DRESSED_IN[sill])
        if z is None:
            raise InputError(
                f"the fastener table has 1/2 and 5/8 in anchor bolts, not {diameter} in; "
                "give bolt_shear_2x and bolt_shear_3x under [lumber]"
            )
        calc = Trace()
        calc(nds.bolt_line_capacity, z, factors.connection, spacing)
        options.append(_connection(f"{diameter} in bolts at {spacing:g} in, {sill}x sill", spacing, calc))
    return tuple(options)


def sole_nailing(species: Species, lumber: Lumber, factors: Factors) -> tuple[Connection, ...]:
    """Empty where a nail cannot reach far enough through the subfloor."""
    plate_in, diameter_in = DRESSED_IN[2], nds.NAIL_16D_DIAMETER_IN
    if lumber.sole_fastener and lumber.nail_shear_lbf is None:
        raise InputError("[lumber] sole_fastener needs nail_shear, the reference value of one as installed")
    penetration_in = nds.NAIL_16D_LENGTH_IN - plate_in - lumber.subfloor_in
    if not lumber.sole_fastener and penetration_in < nds.MIN_PENETRATION_DIAMETERS * diameter_in:
        return ()
    z = lumber.nail_shear_lbf or nds.lateral_value("nail", diameter_in, species, plate_in) or 0.0
    options = []
    for rows, spacing in _NAILS:
        calc, reduction = Trace(), 1.0
        if not lumber.sole_fastener:
            reduction = calc(
                nds.nail_penetration_factor, nds.NAIL_16D_LENGTH_IN, plate_in, lumber.subfloor_in, diameter_in
            )
        calc(nds.nail_line_capacity, z, reduction, factors.connection, rows, spacing)
        text = f"{lumber.sole_fastener or '16d common nails'} at {inches(spacing)} in"
        if rows > 1:
            text = f"{rows} staggered rows of {text}, into a {rows + 1}x rim or blocking"
        options.append(_connection(text, spacing, calc))
    return tuple(options)


def washer_bearing(spacing_in: float, species: Species, lumber: Lumber, factors: Factors) -> Connection:
    """What the anchor bolts' plate washers can hold down."""
    calc = Trace()
    hole_in = lumber.anchor_bolt_in + _WASHER_HOLE_OVERSIZE_IN
    fc_perp_psi = wood_of(lumber, species).fc_perp_psi
    calc(nds.washer_line_capacity, fc_perp_psi, factors.bearing, PLATE_WASHER_IN, hole_in, spacing_in)
    return _connection("plate washers", spacing_in, calc)


def uplift_straps(
    straps: Iterable[Strap], species: Species, lumber: Lumber, factors: Factors
) -> tuple[Connection, ...]:
    """Straps on the studs, for the uplift t. The lightest may skip every other stud."""
    options: list[Connection] = []
    for strap in straps:
        narrow = strap.capacity_lbf * ASD.connection / factors.connection <= _SINGLE_STUD_STRAP_LBF
        # Only its tension is used, which does not depend on the height; a 2x4 is the least stud.
        stud = post_of((1 if narrow else 2, 2, 4), species, DRESSED_IN[4], 8.0, lumber, factors)
        for spacing in (UPLIFT_SPACING_IN,) if options else (2 * UPLIFT_SPACING_IN, UPLIFT_SPACING_IN):
            calc = Trace()
            capacity_plf = calc(nds.strap_line_capacity, strap.capacity_lbf, stud.tension_lbf, spacing)
            studs = "studs" if narrow else "doubled studs"
            text = f"{strap.model} straps ({strap.description}) on {studs} at {spacing:g} in or less"
            options.append(
                Connection(
                    description=text,
                    spacing_in=spacing,
                    capacity_plf=capacity_plf,
                    steps=strap.steps + stud.tension_steps + calc.steps,
                )
            )
    return tuple(options)


def _connection(description: str, spacing_in: float, calc: Trace) -> Connection:
    steps = calc.steps
    return Connection(
        description=description, spacing_in=spacing_in, capacity_plf=steps[-1].result, steps=steps
    )
