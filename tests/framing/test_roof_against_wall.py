import pytest
from shapely import Polygon

from bim_shearwall import check
from examples.ifc_builder import Builder
from tests.support.boxes import box


@pytest.mark.parametrize("degrees", [0, 17, 37, 171, 290])
def test_a_tall_garage_roof_that_ends_on_an_upper_wall_stays_over_its_own_storey(tmp_path, degrees):
    def garage(model, levels):
        for start, end in (((0, 0), (0, -18)), ((0, -18), (24, -18)), ((24, -18), (24, 0))):
            model.wall(levels[0], start, end, 10.5)
        model.gable_roof(levels[0], (0, -18), (24, 0.25), eave=10.5, ridge="y")

    model = box(
        tmp_path / "m.ifc", [{}, {}], length=24, floor=1, more=garage, model=Builder(rotate_deg=degrees)
    )
    (upper,) = (diaphragm for diaphragm in check(model).diaphragms if diaphragm.storey == "Level 2")
    assert Polygon(upper.outlines_ft[0]).area == pytest.approx(24 * 20, rel=0.01)
