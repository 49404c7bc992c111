"""A face of gypsum wallboard: SDPWS Table 4.3C."""

from bim_shearwall.errors import InputError
from bim_shearwall.model.project import Assembly, Face
from bim_shearwall.standards.sdpws.faces import (
    OWN_VALUES,
    SPACING_TOLERANCE,
    FaceValues,
    adjusted,
    inch_size,
    row_note,
    thickness_row,
)
from bim_shearwall.standards.tables import rows


def gypsum_face(face: Face, assembly: Assembly) -> FaceValues:
    # The defaults of a face are a wood panel's. Gypsum that says nothing is taken as it is usually hung.
    given = face.model_fields_set
    thickness_in = face.thickness_in if "thickness_in" in given else 0.5
    blocked = face.blocked and "blocked" in given
    if face.nail_capacity_lbf is not None:
        raise InputError("panel rotation (nail_capacity) is for wood panels")
    thickness = thickness_row(rows("sheathing_gypsum"), thickness_in)
    found = [r for r in rows("sheathing_gypsum") if r["thickness"] == thickness]
    fastener = found[0]["fastener"] if found else "5d"
    if "nail" in given:
        fastener = "screw" if "screw" in face.nail else face.nail.split(" ")[0]
    row = max(
        (
            r
            for r in found
            if r["fastener"] == fastener
            and (blocked or r["blocked"] == "no")
            and face.edge_spacing_in <= float(r["edge_in"]) * SPACING_TOLERANCE
            and (face.field_spacing_in or 0.0) <= float(r["field_in"]) * SPACING_TOLERANCE
            and assembly.stud_spacing_in <= float(r["studs_in"]) * SPACING_TOLERANCE
        ),
        key=lambda r: float(r["nominal_plf"]),
        default=None,
    )
    if row is None and (face.unit_capacity_plf is None or face.ga_lbf_per_in is None):
        raise InputError(
            f"Table 4.3C has no row for {inch_size(thickness_in)} in gypsum with {fastener} at "
            f"{face.edge_spacing_in:g} in on studs at {assembly.stud_spacing_in:g} in. It has 1/2 in with "
            'nail = "5d" and 5/8 in with "6d", at up to 7 in, and "screw" at up to 8 in: '
            f"change it, {OWN_VALUES}"
        )
    row = row or {}
    wind = face.unit_capacity_plf or float(row["nominal_plf"])
    notes = [
        f"Nominal capacity of {wind:g} plf given in the project file, in place of the table's."
        if face.unit_capacity_plf
        else row_note("4.3C", row, f"gypsum, {fastener}")
    ]
    nominal, steps = adjusted(wind, face.seismic_unit_capacity_plf or wind, (1.0, 1.0, 1.0))
    fixing = "No. 6 × 1-1/4 in screws" if fastener == "screw" else f"{fastener} cooler nails"
    field_in = face.field_spacing_in or float(row.get("field_in", face.edge_spacing_in))
    return FaceValues(
        description=(
            f"{inch_size(thickness_in)} in gypsum wallboard, {fixing} at {inch_size(face.edge_spacing_in)} "
            f"in edges and {inch_size(field_in)} in field, {'blocked' if blocked else 'unblocked'}"
        ),
        wood=False,
        blocked=blocked,
        nail=fastener,
        nominal_plf=nominal,
        ga_kip_per_in=face.ga_lbf_per_in / 1000 if face.ga_lbf_per_in else float(row["ga"]),
        max_aspect=2.0 if blocked else 1.5,
        notes=tuple(notes),
        steps=steps,
        edge_spacing_in=face.edge_spacing_in,
    )
