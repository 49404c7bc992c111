"""Floors, roofs, storeys and grids."""

import pytest
from shapely import Polygon

from examples.ifc_builder import Builder
from tests.support.drafting import Draft, codes, corners, read_bytes, slab_faces

# A gable roof 20 ft wide and 30 ft long, 6 in deep, with its eaves at 8 ft and its ridge at 13 ft.
ROOF = [(0, 7.5), (10, 12.5), (20, 7.5), (20, 8), (10, 13), (0, 8)]


@pytest.fixture
def d():
    draft = Draft()
    draft.plain_wall()
    return draft


def facets(slab):
    """Each facet's area in plan, lowest point and highest point."""
    assert all(Polygon(ring).exterior.is_ccw for ring in slab.facets)
    return sorted(
        (round(Polygon(ring).area), round(min(p[2] for p in ring), 2), round(max(p[2] for p in ring), 2))
        for ring in slab.facets
    )


def test_a_floor_has_its_holes_filled(d):
    d.element("IFCSLAB", d.upright(corners(0, 20, 0, 30), corners(2, 6, 2, 12), base=-1, height=1))
    (slab,) = d.read().slabs
    assert (slab.kind, facets(slab)) == ("floor", [(600, 0, 0)])
    assert (slab.bottom_ft, slab.top_ft, slab.thickness_ft) == pytest.approx((-1, 0, 1))


@pytest.mark.parametrize("turn", ["out", "in", "both ways"])
def test_a_roof_is_its_upper_faces_whichever_way_they_turn(d, turn):
    faces = slab_faces(ROOF, y1=30)
    flipped = [
        [face[0][::-1]] if turn == "in" or (turn != "out" and i == 6) else face
        for i, face in enumerate(faces)
    ]
    d.element("IFCROOF", d.brep(flipped))
    (roof,) = d.read().slabs
    assert (roof.kind, facets(roof)) == ("roof", [(300, 8, 13)] * 2)
    assert turn == "both ways" or roof.thickness_ft == pytest.approx(0.5)


def test_slabs_in_a_roof_are_roof_whatever_their_label(d):
    halves = ([ROOF[i] for i in order] for order in ((0, 1, 4, 5), (1, 2, 3, 4)))
    d.gather(
        d.element("IFCROOF"), [d.element("IFCSLAB", d.face(half, y1=30), rest=",.FLOOR.") for half in halves]
    )
    model = d.read()
    assert ([(s.kind, facets(s)) for s in model.slabs], model.warnings) == (
        [("roof", [(300, 8, 13)])] * 2,
        (),
    )


def test_a_roof_of_bare_rafters_is_the_surface_that_they_carry(d):
    rafters = [d.element("IFCMEMBER", d.face(ROOF, y0=y, y1=y + 0.125)) for y in (*range(0, 30, 2), 29.875)]
    d.gather(d.element("IFCROOF"), rafters)
    assert facets(d.read().slabs[0]) == [(300, 8, 13)] * 2


def test_a_floor_in_layers_is_one_floor(d):
    parts = [
        d.element("IFCBUILDINGELEMENTPART", d.block(0, 20, 0, 30, a, b)) for a, b in ((-1, -0.1), (-0.1, 0))
    ]
    d.gather(d.element("IFCSLAB"), parts)
    (slab,) = d.read().slabs
    assert (facets(slab), slab.thickness_ft) == ([(600, 0, 0)], pytest.approx(1))


def test_kinds_follow_the_labels_and_finishes_are_left_out(d):
    labels = [
        ("IFCSLAB", "BASESLAB"),
        ("IFCSLAB", "LANDING"),
        ("IFCSLAB", "ROOF"),
        ("IFCFOOTING", "STRIP_FOOTING"),
    ]
    for kind, label in [*labels, ("IFCCOVERING", "CEILING"), ("IFCCOVERING", "FLOORING")]:
        d.element(kind, d.block(0, 9, 0, 9, 0, 1), rest=f",.{label}.")
    assert [slab.kind for slab in d.read().slabs] == ["base", "landing", "roof", "footing", "ceiling"]


def test_a_roof_with_no_shape_is_pointed_out(d):
    d.element("IFCROOF")
    assert codes(d.read().warnings) == ["slab_not_read"]


@pytest.mark.parametrize(
    ("placed", "stated"), [((0, 9), (100, 109)), ((0, 0), (0, 9)), ((None, None), (0, 9))]
)
def test_a_storey_is_at_its_placement_unless_only_its_elevation_tells(d, placed, stated):
    for name, z, elevation in zip("AB", placed, stated, strict=True):
        place = "$" if z is None else d.at(z=z)
        d.rooted("IFCBUILDINGSTOREY", name, f"$,{place},$,$,.ELEMENT.,{d.length(elevation)}")
    assert [(level.name, round(level.elevation_ft, 6)) for level in d.read().levels] == [("A", 0), ("B", 9)]


def test_a_grid_repeated_on_each_storey_is_read_once():
    builder = Builder("IFC2X3", "m")
    for name, elevation in (("Level 1", 0), ("Level 2", 9)):
        storey = builder.storey(name, elevation)
        builder.wall(storey, (0, 0), (16, 0))
        builder.grid(storey, x={"1": 0, "2": 16}, y={"A": 0, "B": 20})
    model = read_bytes(builder.to_bytes())
    axes = {axis.tag: axis for axis in model.grid}
    assert (len(model.grid), [wall.container for wall in model.walls]) == (4, ["Level 1", "Level 2"])
    assert (axes["2"].start_ft[0], axes["2"].end_ft[0], axes["B"].end_ft[1]) == pytest.approx((16, 16, 20))
    assert model.targets.owner_history is not None
