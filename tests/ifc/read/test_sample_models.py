"""Public models, and one building saved in many ways."""

import functools
import json
import math

import ifcopenshell
import ifcopenshell.geom
import pytest

from bim_shearwall.errors import InputError
from bim_shearwall.ifc.read import kernel
from bim_shearwall.ifc.read.bodies import Bodies
from bim_shearwall.ifc.read.faults import Unreadable
from bim_shearwall.ifc.read.model import read_model
from bim_shearwall.ifc.read.parse import open_file, with_units
from bim_shearwall.ifc.read.plan import box_round
from bim_shearwall.ifc.read.shape import shape_of
from bim_shearwall.ifc.read.solids import Shell
from bim_shearwall.ifc.source import read_source
from tests.support.drafting import holes, size

REAL = [
    "creative",
    "fzk-haus",
    "homemaker171",
    "kegonsa",
    "lantern-freecad",
    "lantern-revit",
    "office-a",
    "openhouse",
    "pcert-4x3",
    "renga",
    "samplehouse",
    "schependomlaan",
    "simple-ifc",
    "tall",
]

# The second opinion was measured from meshes with the openings taken out. It has no hole in these.
HOLES_THAT_MESHES_MISS = {
    "2W$PImpvb9OhvqxRUvFTEx": "a window stands in it, but its opening belongs to the wall round the corner",
    "0ikb9KYwTApf7Am_xqJAr0": "the same, one storey up",
    "2W$PImpvb9OhvqxRUvFTnE": "the same, at the bay's other end",
    "0ikb9KYwTApf7Am_xqJAr7": "the same, one storey up",
    "0tED2GeYz9XwxeQcd9Fn49": "a window stands in it, and its opening lies against the wall's face",
    "19arA5gn17b8SQaKVdvfz3": "a 200 by 250 mm pocket at one end",
    "1l4OJxa6HEzfGDywLDzjC4": "the same pocket",
    "3DGQEI9Mn2nPDr4X9RyE6B": "the same pocket",
    "1E_W7CZ8bFguuJuOlGiSq9": "the same pocket",
}


@functools.cache
def read(path):
    return read_model(read_source(path))


def agrees(wall, other):
    length = math.dist(wall.start_ft, wall.end_ft)
    start, end, found = wall.start_ft, wall.end_ft, holes(wall, 4)
    if math.dist(start, other["start_ft"]) > math.dist(end, other["start_ft"]):
        start, end, found = end, start, [(length - x - width, width, *rest) for x, width, *rest in found]
    errors = [
        math.dist(start, other["start_ft"]),
        math.dist(end, other["end_ft"]),
        length - other["length_ft"],
    ]
    errors += [getattr(wall, key) - other[key] for key in ("height_ft", "thickness_ft", "base_ft")]
    if "openings" in other:
        if len(found) != len(other["openings"]):
            return False
        for opening in other["openings"]:
            errors.append(
                min(max(abs(a - b) for a, b in zip(hole, opening.values(), strict=True)) for hole in found)
            )
    return wall.fault is None and max(map(abs, errors)) <= 0.1


def test_real_walls_agree_with_a_second_opinion(shared):
    compared, differing = 0, set()
    for name in REAL:
        walls = {wall.global_id: wall for wall in read(shared / f"ifc/real/{name}.ifc").walls}
        others = json.loads((shared / f"ifc/real/{name}.walls.json").read_text(encoding="utf-8"))
        compared += len(others)
        differing |= {global_id for global_id, other in others.items() if not agrees(walls[global_id], other)}
    assert differing == set(HOLES_THAT_MESHES_MISS)
    assert len(differing) <= 0.01 * compared


@pytest.mark.parametrize("name", REAL)
def test_a_real_model_reads_with_nothing_in_doubt(shared, name):
    path = shared / f"ifc/real/{name}.ifc"
    model = read(path)
    faults = [wall.fault.code for wall in model.walls if wall.fault]
    assert len(model.walls) == len(ifcopenshell.open(path).by_type("IfcWall"))
    assert (faults, model.doubts) == (["geometry_failed"] if name == "homemaker171" else [], ())


@pytest.mark.parametrize(
    ("name", "global_id"),
    [
        ("lantern-revit", "2fruvuNqH11xAIi1FNqqYe"),
        ("schependomlaan", "0UEcPQQZf2ruz21iN4LQvo"),
        ("lantern-freecad", "0Queii7qOHv8hp093rt3ko"),
    ],
)
def test_holes_that_no_opening_declares_are_found(shared, name, global_id):
    path = shared / f"ifc/real/{name}.ifc"
    wall = next(wall for wall in read(path).walls if wall.global_id == global_id)
    file = ifcopenshell.open(path)
    assert len(wall.openings) > len(file.by_guid(global_id).HasOpenings)


@pytest.mark.parametrize("name", REAL)
def test_the_direct_reader_agrees_with_opencascade(shared, name, monkeypatch):
    not_direct = Unreadable("not_direct", "")
    monkeypatch.setattr(kernel, "mesh_items", lambda _, items: {item.id(): not_direct for item in items})
    parsed = with_units(open_file(read_source(shared / f"ifc/real/{name}.ifc").text)[0])
    settings = ifcopenshell.geom.settings()
    for setting in ("use-world-coords", "disable-opening-subtractions", "convert-back-units"):
        settings.set(setting, True)
    bodies = Bodies(parsed)
    elements = [*parsed.file.by_type("IfcWall"), *parsed.file.by_type("IfcOpeningElement")]
    bodies.load(elements)
    compared = 0
    for element in elements:
        try:
            direct = bodies.of(element)
            mesh = ifcopenshell.geom.create_shape(settings, element).geometry
        except (Unreadable, RuntimeError):
            assert element.is_a("IfcOpeningElement") or name == "homemaker171"
            continue
        flat, corners = [value * parsed.feet for value in mesh.verts], mesh.faces
        points = [tuple(flat[i : i + 3]) for i in range(0, len(flat), 3)]
        meshed = [Shell([[[points[j] for j in corners[i : i + 3]]] for i in range(0, len(corners), 3)])]
        x_axis = bodies.placements.of(element)[0]
        ours, theirs = (figures(solids, x_axis, element.is_a("IfcWall")) for solids in (direct, meshed))
        assert ours == pytest.approx(theirs, abs=0.01), element.GlobalId
        compared += element.is_a("IfcWall")
    assert compared > 0


def figures(solids, x_axis, is_wall):
    points = [point for solid in solids for point in solid.points()]
    found = [bound(values) for values in zip(*points, strict=True) for bound in (min, max)]
    if is_wall:
        shape = shape_of(solids, box_round(points, x_axis), [])
        found += [shape.box.length, shape.box.thickness, *(x for point in shape.top for x in point)]
        found += [x for hole in holes(shape, 3) for x in hole]
    return found


def test_one_building_saved_in_24_ways_reads_the_same(shared):
    paths = sorted((shared / "ifc/awkward").glob("*.ifc"))
    assert len(paths) == 24
    for path in paths:
        model = read(path)
        ground = model.levels[0].elevation_ft
        assert [round(level.elevation_ft - ground, 3) for level in model.levels] == [0, 8, 16], path.name
        assert [round(slab.top_ft - ground, 3) for slab in model.slabs] == [0, 8, 16], path.name
        assert ([wall.fault for wall in model.walls if wall.fault], model.doubts) == ([], ()), path.name
        # Walls may come in pieces, or start under the floor: what is above ground is the same.
        area = sum(size(w)[0] * (w.base_ft + w.height_ft - max(w.base_ft, ground)) for w in model.walls)
        windows = sorted(
            (round(w.base_ft + sill - ground, 2), width, height)
            for w in model.walls
            for _, width, sill, height in holes(w)
        )
        assert area == pytest.approx(2 * (16 + 19) * 16), path.name
        assert windows == [(3, 8, 4)] * 2 + [(11, 8, 4)] * 2, path.name


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("cyclic-placement", "placement is cyclic"),
        ("empty", "empty"),
        ("misspelt-unit", "units are damaged.*MILI"),
        ("no-walls", "no walls"),
        ("not-ifc", "not an IFC file"),
        ("truncated", "truncated"),
    ],
)
def test_a_broken_file_is_refused_with_its_cause(shared, name, cause):
    with pytest.raises(InputError, match=cause):
        read(shared / f"ifc/broken/{name}.ifc")


def test_a_lost_opening_leaves_its_wall_in_place_and_unchecked(shared):
    (wall,) = [wall for wall in read(shared / "ifc/broken/lost-opening.ifc").walls if wall.fault]
    assert (wall.name, size(wall)) == ("South 1", (16, 8, 0.5))
    assert "an opening of it is lost" in wall.fault.message
