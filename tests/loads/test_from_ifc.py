"""Loads on buildings that are read from IFC files."""

import pytest
from pytest import approx

from bim_shearwall.framing.building import frame_building
from bim_shearwall.ifc.read.model import read_model
from bim_shearwall.ifc.source import read_source
from bim_shearwall.loads.loading import load_structure
from bim_shearwall.model.project import Project
from examples.ifc_builder import Builder, rectangle
from tests.support.load_shapes import WIND, figure, table

PROJECT = Project.model_validate({"wind": WIND, "seismic": {"sds": 1.0, "sd1": 0.6}})


def loadings(path):
    building = frame_building(read_model(read_source(path)), PROJECT)
    return [load_structure(structure, PROJECT, False) for structure in building.structures]


def gable_house(path, **saved):
    """60 by 40 ft outside, with the top of a 5:12 roof at 16 ft over the eave walls."""
    model = Builder(**saved)
    first, second = model.storey("Level 1", 0), model.storey("Level 2", 8)
    model.slab(first, rectangle(0, 0, 60, 40), top=0, thickness=0.5, kind="base")
    model.slab(second, rectangle(0, 0, 60, 40), top=0, thickness=0.5)
    for y in (0.25, 39.75):
        for level in (first, second):
            model.wall(level, (0, y), (60, y), 7.5)
    for x in (0.25, 59.75):
        model.wall(first, (x, 0), (x, 40), 7.5)
        model.wall(second, (x, 0), (x, 40), 15.83, top=[(0, 7.5), (20, 15.83), (40, 7.5)])
    model.gable_roof(second, (0, 0), (60, 40), eave=7.5, pitch=5 / 12, thickness=0.5)
    return model.write(path)


@pytest.mark.parametrize("saved", [{}, {"schema": "IFC2X3", "unit": "mm", "rotate_deg": 27, "mirror": True}])
def test_gable_house_against_a_peer_calculation(tmp_path, saved):
    (loading,) = loadings(gable_house(tmp_path / "house.ifc", **saved))
    assert sum(row[-1] for row in table(loading, "Wind along y").rows if row[1] == "Total") == approx(
        34_305, rel=0.01
    )
    assert sum(row[-1] for row in table(loading, "Minimum").rows if row[0] == "y") == approx(19_360, rel=0.01)
    # Roof 2,600 ft2 and floor 2,400 ft2 at 15 psf; 200 ft of wall 11 ft high and two gables at 12 psf.
    assert figure(loading, "Seismic weight W") == approx(75_000 + 12 * (2200 + 333), rel=0.02)


def test_a_real_garage_against_rough_figures(shared):
    """24 by 28 ft, 8 ft to the eaves and about 13 ft to the ridge, with brick veneer."""
    _, garage = loadings(shared / "ifc" / "real" / "lantern-revit.ifc")
    roof, walls = 26.5 * 31 * 1.08 * 15, (104 * 4 + 24 * 5) * 50
    assert figure(garage, "Seismic weight W") == approx(roof + walls, rel=0.1)
    areas = {row[0]: row[2] + row[3] for row in table(garage, "Minimum").rows if row[1] != "Foundation"}
    assert areas == approx({"x": 28 * 4 + 31 * 5, "y": 24 * 4 + 24 * 5 / 2}, rel=0.1)
