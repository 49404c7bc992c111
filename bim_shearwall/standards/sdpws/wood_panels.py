"""A face of wood structural panels: SDPWS Table 4.3A and its footnotes."""

from bim_shearwall.errors import InputError
from bim_shearwall.formula import Step, Trace
from bim_shearwall.model.common import within
from bim_shearwall.model.project import Assembly, Face
from bim_shearwall.model.wall import NailSlip
from bim_shearwall.standards import panel_rotation
from bim_shearwall.standards.sdpws.faces import (
    OWN_VALUES,
    SPACING_TOLERANCE,
    THICKNESS_TOLERANCE_IN,
    FaceValues,
    Row,
    adjusted,
    inch_size,
    next_spacing,
    row_note,
    thickness_row,
)
from bim_shearwall.standards.tables import rows

_SPECIFIC_GRAVITY = {"DF-L": 0.5, "SP": 0.55, "HF": 0.43, "SPF": 0.42}
_NAIL_LENGTH_IN = {"6d": 2.0, "8d": 2.5, "10d": 3.0}
_UNBLOCKED = {
    6: {12: 1.0, 16: 0.8, 20: 0.6, 24: 0.5},
    12: {12: 0.8, 16: 0.6, 20: 0.5, 24: 0.4},
}  # field, studs
_WIND_OVER_SEISMIC = 1.4


def wood_face(face: Face, assembly: Assembly, edition: int) -> FaceValues:
    notes: list[str] = []
    field_in = _field_spacing_in(face, assembly)
    edge_in = face.edge_spacing_in if face.blocked else max(face.edge_spacing_in, 6.0)
    own_capacity = face.unit_capacity_plf is not None or face.nail_capacity_lbf is not None
    try:
        row: Row | None = _wood_row(face, face.thickness_in, edge_in)
    except InputError:
        if not own_capacity or face.ga_lbf_per_in is None:
            raise
        row = None

    species = inside = 1.0
    source: tuple[Step, ...] = ()
    if face.nail_capacity_lbf is not None:
        trace = Trace()
        wind = _from_nails(face, face.nail_capacity_lbf, assembly, trace)
        source = trace.steps
        notes.append("Capacity from the nail pattern by panel rotation, which is outside the standard.")
    else:
        species = min(1.0, 1 - (0.5 - _SPECIFIC_GRAVITY[assembly.species]))
        inside = 0.92 if edition == 2021 and face.nail == "10d" and assembly.hold_down_inside else 1.0
        wind = face.unit_capacity_plf or 0.0
    seismic = wind / _WIND_OVER_SEISMIC if edition == 2015 else wind
    if row and not own_capacity:
        shear_row = _shear_row(face, assembly, row, notes)
        wind = float(shear_row["wind_plf"])
        seismic = float(shear_row["seismic_2015_plf"]) if edition == 2015 else wind
        notes.insert(0, row_note("4.3A", shear_row, f"{row['grade'].replace('_i', ' I')}, {row['nail']}"))
    elif face.unit_capacity_plf is not None:
        notes.append(f"Nominal capacity of {wind:g} plf given in the project file, in place of the table's.")
    if face.seismic_unit_capacity_plf is not None:
        seismic = face.seismic_unit_capacity_plf
        notes.append(f"Nominal capacity for earthquake of {seismic:g} plf given in the project file.")
    elif own_capacity and edition == 2015:
        notes.append("That is the wind value. Earthquake takes it over 1.4, as in the 2015 table.")
    if species < 1:
        notes.append(f"{assembly.species} framing: × {species:.2f} (Table 4.3A, note 3).")
    if inside < 1:
        notes.append("10d nails with the hold-down on the post's inside face: × 0.92 (Table 4.3A, note 10).")
    unblocked = 1.0
    if not face.blocked:
        by_studs = _UNBLOCKED[next_spacing(field_in, _UNBLOCKED) or 12]
        unblocked = by_studs[next_spacing(assembly.stud_spacing_in, by_studs) or 24]
        clause = "4.3.3.2" if edition == 2015 else "4.3.5.3"
        notes.append(f"Unblocked: × {unblocked:g} on the value for edge nails at 6 in ({clause}).")

    nominal, steps = adjusted(wind, seismic, (species, inside, unblocked), source)
    panel = ("Structural I " if face.grade == "structural_i" else "") + (
        "OSB" if face.panel == "osb" else f"{face.plies}-ply plywood"
    )
    estimated = face.nail_capacity_lbf is not None
    return FaceValues(
        description=(
            f"{inch_size(face.thickness_in)} in {panel}, {face.nail} at {inch_size(face.edge_spacing_in)} in "
            f"edges and {inch_size(field_in)} in field, {'blocked' if face.blocked else 'unblocked'}"
        ),
        wood=True,
        blocked=face.blocked,
        nail=face.nail,
        nominal_plf=nominal,
        ga_kip_per_in=_wood_ga(face, assembly, row, notes),
        max_aspect=3.5 if face.blocked and not estimated else 2.0,
        notes=tuple(notes),
        steps=steps,
        edge_spacing_in=face.edge_spacing_in,
        max_height_ft=None if face.blocked else 16.0,
        unblocked_factor=unblocked,
        slip=_slip(face, assembly, edge_in),
        nail_lbf=face.nail_capacity_lbf or nominal["wind"] / unblocked * edge_in / 12,
        estimated=estimated,
    )


def _field_spacing_in(face: Face, assembly: Assembly) -> float:
    thin = face.thickness_in < 7 / 16 - THICKNESS_TOLERANCE_IN
    most = 6.0 if thin and assembly.stud_spacing_in > 24 / SPACING_TOLERANCE else 12.0
    if face.field_spacing_in is not None and face.field_spacing_in > most * SPACING_TOLERANCE:
        raise InputError(
            f"field nails on this panel and stud spacing are at {most:g} in at most (SDPWS 4.3.7.1)"
        )
    return face.field_spacing_in or most


def _wood_row(face: Face, thickness_in: float, edge_in: float) -> Row:
    """Thicknesses are minimums and spacings maximums, so a size between two rows takes the weaker."""
    if face.nail not in _NAIL_LENGTH_IN:
        raise InputError(f'Table 4.3A has no nail "{face.nail}": use 6d, 8d or 10d (common), {OWN_VALUES}')
    found = [r for r in rows("sheathing_wood") if r["grade"] == face.grade and r["nail"] == face.nail]
    thickness = thickness_row(found, thickness_in)
    if thickness is None:
        raise InputError(
            f"Table 4.3A has {face.nail} nails only in panels of {found[0]['thickness']} in or more: "
            f"change the panel or the nail, {OWN_VALUES}"
        )
    if face.thickness_in > _NAIL_LENGTH_IN[face.nail] - float(found[0]["penetration_in"]) + 1e-9:
        raise InputError(
            f"a {face.nail} nail through a {inch_size(face.thickness_in)} in panel does not go the "
            f"{found[0]['penetration_in']} in into the framing that Table 4.3A needs"
        )
    spacing = next_spacing(edge_in, (2, 3, 4, 6))
    if spacing is None or edge_in < 1.9:
        raise InputError(
            f"Table 4.3A has edge nails at 2 to 6 in, not {edge_in:g} in: change it, {OWN_VALUES}"
        )
    return next(r for r in found if r["thickness"] == thickness and int(r["edge_in"]) == spacing)


def _shear_row(face: Face, assembly: Assembly, row: Row, notes: list[str]) -> Row:
    if not face.shear_as_15_32:
        return row
    close_studs = assembly.stud_spacing_in <= 16 * SPACING_TOLERANCE
    if face.nail != "8d" or not (close_studs or face.across_studs):
        raise InputError(
            "shear_as_15_32 (Table 4.3A, note 2) needs 8d nails, and either studs at 16 in or closer or "
            "across_studs = true"
        )
    if row["thickness"] != "15/32":
        notes.append(f"A {row['thickness']} in panel takes the 15/32 in shear value (Table 4.3A, note 2).")
    return _wood_row(face, 15 / 32, float(row["edge_in"]))


def _wood_ga(face: Face, assembly: Assembly, row: Row | None, notes: list[str]) -> float:
    if face.ga_lbf_per_in is not None or row is None:
        ga = (face.ga_lbf_per_in or 0.0) / 1000
        notes.append(f"Ga of {ga:g} kip/in given in the project file, in place of the table's.")
    else:
        ga = float(row[f"ga_{face.panel}"])
        if face.panel == "plywood" and face.plies > 3:
            ga *= 1.2
            notes.append("Plywood of four or more plies: Ga × 1.2 (Table 4.3A).")
    if assembly.wet_framing:
        ga *= 0.5
        notes.append("Framing wetter than 19% when built: Ga × 0.5 (Table 4.3A).")
    return ga


def _from_nails(face: Face, nail_lbf: float, assembly: Assembly, trace: Trace) -> float:
    width, height = face.panel_width_ft, face.panel_height_ft
    if face.unit_capacity_plf is not None:
        raise InputError("give unit_capacity or nail_capacity, not both")
    if not face.blocked:
        raise InputError(
            "panel rotation (nail_capacity) needs every panel edge nailed: the wall must be blocked"
        )
    if not within(height, panel_rotation.MAX_ASPECT * width):
        raise InputError(
            f"panel rotation is not for a panel over 2:1, and this is {width:g} by {height:g} ft"
        )
    if face.edge_spacing_in < 1 or (face.field_spacing_in or 1) < 1 or max(width, height) > 50:
        raise InputError("panel rotation takes nails at least 1 in apart, on a panel of at most 50 ft")
    nails = face.nail_positions_ft or panel_rotation.regular_pattern(
        width, height, face.edge_spacing_in, face.field_spacing_in, max(assembly.stud_spacing_in, 1.0)
    )
    if not all(x >= 0 and y >= 0 and within(x, width) and within(y, height) for x, y in nails):
        raise InputError(f"nail_positions must lie on the {width:g} by {height:g} ft panel, from its corner")
    total = panel_rotation.pattern_sum(width, height, nails)
    if total <= 0:
        raise InputError("nail_positions has no nail away from the panel's centre")
    return trace(panel_rotation.panel_rotation_shear, nail_lbf, total, width, note=f"{len(nails)} nails")


def _slip(face: Face, assembly: Assembly, edge_in: float) -> NailSlip | None:
    own = (face.gvtv_lbf_per_in, face.slip_load_lbf, face.slip_exponent)
    if face.ga_lbf_per_in is not None and not any(own):
        return None  # the stiffness that the user gave holds in either equation
    framing = "green" if assembly.wet_framing else "dry"
    curve = next((r for r in rows("nail_slip") if (r["nail"], r["framing"]) == (face.nail, framing)), None)
    panel = "osb" if face.panel == "osb" else f"plywood_{min(max(face.plies, 3), 5)}ply"
    panels = [r for r in rows("panel_rigidity") if (r["grade"], r["panel"]) == (face.grade, panel)]
    thickness = thickness_row(panels, face.thickness_in) or panels[0]["thickness"]  # 5/16 in is rated as 3/8
    rigidity = next(r for r in panels if r["thickness"] == thickness)
    load = face.slip_load_lbf or (curve and float(curve["load_lbf"]))
    exponent = face.slip_exponent or (curve and float(curve["exponent"]))
    if not load or not exponent:
        return None
    return NailSlip(
        gvtv_lbf_per_in=face.gvtv_lbf_per_in or float(rigidity["gvtv_lbf_per_in"]),
        nails_per_ft=12 / edge_in,
        load_lbf=load,
        exponent=exponent,
        grade_factor=float(curve["other_grade_factor"]) if curve and face.grade != "structural_i" else 1.0,
    )
