"""An assembly's capacity and stiffness, with its two faces combined."""

from typing import NamedTuple

from msgspec.structs import replace

from bim_shearwall.errors import InputError
from bim_shearwall.formula import Step, Trace, formula, sdpws
from bim_shearwall.model.common import CASES, Case
from bim_shearwall.model.project import Assembly, Face
from bim_shearwall.model.wall import Sheathing
from bim_shearwall.standards.sdpws.faces import SPACING_TOLERANCE, FaceValues
from bim_shearwall.standards.sdpws.gypsum import gypsum_face
from bim_shearwall.standards.sdpws.wood_panels import wood_face

_TWO_FACES = sdpws("4.3.3.3", "4.3.5.4")


@formula("v_n", "plf", _TWO_FACES)
def like_faces(v_1: float, G_a1: float, v_2: float, G_a2: float) -> float:
    """Two faces of the same system."""
    return min(v_1 / G_a1, v_2 / G_a2) * (G_a1 + G_a2)


@formula("v_n", "plf", _TWO_FACES)
def unlike_faces(v_weaker: float, v_stronger: float) -> float:
    """Two faces of different systems."""
    return max(2 * v_weaker, v_stronger)


@formula("v_n", "plf", _TWO_FACES)
def added_faces(v_1: float, v_2: float) -> float:
    """Two identical faces; or, for wind, a wood panel and gypsum wallboard."""
    return v_1 + v_2


class _Combined(NamedTuple):
    nominal_plf: float
    ga_kip_per_in: float  # with the unblocked factor in it
    steps: tuple[Step, ...]


def sheathing_of(name: str, assembly: Assembly, edition: int) -> Sheathing:
    """Raises InputError, naming the assembly, when the tables do not cover it."""
    try:
        faces = [_face(assembly, assembly, edition)]
        if assembly.other_face is not None:
            faces.append(_face(assembly.other_face, assembly, edition))
        elif assembly.faces == 2:
            faces *= 2
    except InputError as error:
        raise InputError(f"assembly {name}: {error}") from None
    faces.sort(key=lambda f: (f.wood, f.max_aspect, f.blocked, f.nominal_plf["wind"]), reverse=True)
    main, other = faces[0], faces[-1]
    alone = _sheathing(name, assembly, [main], {case: _alone(main, case) for case in CASES})
    if len(faces) == 1:
        return alone
    values = {case: _together(main, other, case, assembly, edition) for case in CASES}
    both = _sheathing(name, assembly, faces, values)
    if (other.max_aspect, other.max_height_ft) == (main.max_aspect, main.max_height_ft):
        return both
    if edition == 2021 and main.wood and main.blocked and not other.wood and other.blocked:
        # Table 4.3.3, note 2: for wind, gypsum may be as narrow as the wood panel in front of it.
        alone = _sheathing(
            name, assembly, faces, {"wind": values["wind"], "seismic": _alone(main, "seismic")}
        )
    return replace(
        both,
        one_face=replace(alone, description="", notes=()),
        both_faces_max_aspect=other.max_aspect,
        both_faces_max_height_ft=other.max_height_ft,
    )


def _face(face: Face, assembly: Assembly, edition: int) -> FaceValues:
    if assembly.stud_spacing_in > 24 * SPACING_TOLERANCE:
        raise InputError(
            f"studs at {assembly.stud_spacing_in:g} in are over the 24 in that SDPWS 4.3.7 allows"
        )
    if face.panel == "gypsum":
        return gypsum_face(face, assembly)
    return wood_face(face, assembly, edition)


def _alone(face: FaceValues, case: Case) -> _Combined:
    return _Combined(face.nominal_plf[case], face.ga_kip_per_in * face.unblocked_factor, face.steps[case])


def _together(main: FaceValues, other: FaceValues, case: Case, assembly: Assembly, edition: int) -> _Combined:
    one, two = _alone(main, case), _alone(other, case)
    with_gypsum = main.wood and not other.wood
    if with_gypsum and case == "seismic" and not assembly.gypsum_for_seismic:
        return one
    trace = Trace()
    ga = one.ga_kip_per_in + two.ga_kip_per_in
    if one == two or (with_gypsum and case == "wind"):
        nominal = trace(added_faces, one.nominal_plf, two.nominal_plf)
    elif not with_gypsum and (edition == 2015 or main.blocked == other.blocked):
        nominal = trace(like_faces, one.nominal_plf, one.ga_kip_per_in, two.nominal_plf, two.ga_kip_per_in)
    else:
        weaker, stronger = sorted((one, two), key=lambda face: face.nominal_plf)
        nominal = trace(unlike_faces, weaker.nominal_plf, stronger.nominal_plf)
        ga = 2 * weaker.ga_kip_per_in if nominal > stronger.nominal_plf else stronger.ga_kip_per_in
    return _Combined(nominal, ga, one.steps + (() if one == two else two.steps) + trace.steps)


def _sheathing(
    name: str, assembly: Assembly, faces: list[FaceValues], values: dict[Case, _Combined]
) -> Sheathing:
    main, other = faces[0], faces[-1]
    alike = [face for face in faces if face.wood == main.wood]
    closest = min(alike, key=lambda face: face.edge_spacing_in)
    unblocked = min(face.unblocked_factor for face in faces)
    slip = (
        main.slip if all(face.slip == main.slip and face.blocked == main.blocked for face in alike) else None
    )
    if slip and len(alike) == 2:
        slip = replace(slip, gvtv_lbf_per_in=2 * slip.gvtv_lbf_per_in, nails_per_ft=2 * slip.nails_per_ft)
    notes = list(dict.fromkeys(note for face in faces for note in face.notes))
    if len(alike) < len(faces):
        notes.append(
            "The gypsum is counted for earthquake, so R is that of a wall of other materials."
            if assembly.gypsum_for_seismic
            else "The gypsum is counted for wind only."
        )
    elif len(faces) == 2 and main.wood and closest.edge_spacing_in < 5.9:
        notes.append(
            "Put the two faces' panel joints on different studs, or use 3x framing with staggered nails "
            "(Table 4.3A, note 6)."
        )
    if len(faces) == 1:
        description = f"{main.description}, one face"
    elif main.description == other.description:
        description = f"{main.description}, both faces"
    else:
        description = f"{main.description}; other face {other.description}"
    return Sheathing(
        name=name,
        description=f"{description}; {assembly.species} studs at {assembly.stud_spacing_in:.3g} in",
        nominal_wind_plf=values["wind"].nominal_plf,
        nominal_seismic_plf=values["seismic"].nominal_plf,
        face_nominal_wind_plf=max(face.nominal_plf["wind"] for face in faces),
        face_nominal_seismic_plf=max(face.nominal_plf["seismic"] for face in faces),
        ga_wind_kip_per_in=values["wind"].ga_kip_per_in / unblocked,
        ga_seismic_kip_per_in=values["seismic"].ga_kip_per_in / unblocked,
        max_aspect=main.max_aspect,
        wood_panel=main.wood,
        gypsum_resists_seismic=not main.wood or (not other.wood and assembly.gypsum_for_seismic),
        blocked=main.blocked,
        faces=len(alike),
        nail="10d" if any(f.nail == "10d" and f.edge_spacing_in < 3.1 for f in alike) else closest.nail,
        edge_spacing_in=float(closest.edge_spacing_in),
        stud_spacing_in=float(assembly.stud_spacing_in),
        species=assembly.species,
        notes=tuple(notes),
        estimated=any(face.estimated for face in faces),
        max_height_ft=main.max_height_ft,
        unblocked_factor=unblocked,
        slip=slip,
        face_nail_lbf=main.nail_lbf,
        wind_steps=values["wind"].steps,
        seismic_steps=values["seismic"].steps,
    )
