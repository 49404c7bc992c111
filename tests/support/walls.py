"""Short ways to describe one wall."""

from bim_shearwall.design.single_wall import check_single_wall
from bim_shearwall.methods.registry import method_named
from bim_shearwall.model.common import Opening
from bim_shearwall.model.project import Assembly
from bim_shearwall.model.wall import Basis, Chords, Restraint, WallShape, WallSpec
from bim_shearwall.standards.sdpws.sheathing import sheathing_of

CHORDS = Chords(e_psi=1.6e6, area_in2=10.5, anchor_lbf_per_in=30_000.0)


def shape(*pieces, height=8.0, top=()):
    """A number is a full-height length; (width, sill, height) is an opening."""
    openings, at = [], 0.0
    for piece in pieces:
        if isinstance(piece, tuple):
            openings.append(Opening(at, *map(float, piece)))
        at += piece[0] if isinstance(piece, tuple) else piece
    return WallShape(at, float(height), tuple(openings), top)


def sheathing(edition=2021, **keys):
    """Without keys, 15/32 in OSB with 8d at 6 in: 730 plf."""
    return sheathing_of("SW", Assembly.model_validate(keys), edition)


def spec(wall, assembly=None, restraint=None, **basis):
    """As in the papers, the lever arm is the whole length unless `basis` says otherwise."""
    basis = Basis(**{"arm_reduction_ft": 0.0} | basis)
    return WallSpec(wall, sheathing(basis.sdpws, **assembly or {}), basis, restraint or Restraint())


def lay_out(method, wall, assembly=None, restraint=None, **basis):
    return method_named(method).lay_out(spec(wall, assembly, restraint, **basis))


def wall_file(wall, method="auto", shear=1000, assembly=None, tables=None, **keys):
    """The tables of a wall file under wind at ASD, with no dead load and no arm reduction."""
    sizes = ("offset", "width", "sill", "height")
    openings = [{size: f"{getattr(o, f'{size}_ft')!r} ft" for size in sizes} for o in wall.openings]
    given = {
        "length": f"{wall.length_ft!r} ft",
        "height": f"{wall.height_ft!r} ft",
        "openings": openings,
        "method": method,
        "case": "wind",
        "shear": f"{shear!r} lbf",
        "level": "asd",
    }
    file = {"overturning": {"dead_load": "none", "arm_reduction": "0 in"}, "wall": given | keys}
    if assembly is not None:
        file["assemblies"], file["wall"]["assembly"] = {"SW": assembly}, "SW"
    return file | (tables or {})


def checked(*args, **keys):
    """The record that `wall --json` prints."""
    return check_single_wall(wall_file(*args, **keys)).wall


def figures(record):
    (result,) = record.cases.values()
    return {figure.label: figure.value for figure in result.figures}


def nominal(record, method):
    return next(row.nominal_lbf for row in record.comparison if row.method == method)
