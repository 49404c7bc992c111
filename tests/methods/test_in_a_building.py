"""Each method as a wall's chosen one, from an IFC model."""

import pytest

import bim_shearwall
from bim_shearwall.methods.registry import BUILT_IN, STANDARD_METHODS
from examples.ifc_builder import Builder, rectangle, window

PROJECT = """
[code]
diaphragm = "flexible"

[overturning]
dead_load = "none"

[assemblies.NAHB]
unit_capacity = "470 plf"

[[forces]]
case = "wind"
storey = "Level 1"
direction = "both"
force = "1200 lbf"
level = "asd"

[[walls]]
select = "IfcWall, Name={wall}"
method = "{method}"
assembly = "NAHB"
"""


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    """The south wall is NAHB's wall 6, and the north has one window. The others are solid."""
    built = Builder()
    storey = built.storey("Level 1", 0)
    built.wall(storey, (0, 0), (20, 0), 8, name="South", openings=[window(4, 4, 2), window(12, 4, 2)])
    built.wall(storey, (0, 16), (20, 16), 8, name="North", openings=[window(8, 4, 2)])
    built.wall(storey, (0, 0), (0, 16), 8, name="West")
    built.wall(storey, (20, 0), (20, 16), 8, name="East")
    built.slab(storey, rectangle(0, 0, 20, 16), top=8.5, thickness=0.5, kind="roof")
    return built.write(tmp_path_factory.mktemp("box") / "box.ifc")


def check(model, wall, method, **options):
    project = model.with_name(f"{method}.toml")
    project.write_text(PROJECT.format(wall=wall, method=method), encoding="utf-8")
    results = bim_shearwall.check(model, project, **options)
    return next(found for found in results.shear_walls if found.names == (wall,))


@pytest.mark.parametrize("method", BUILT_IN)
def test_only_the_standard_methods_escape_estimated(model, method):
    wall = check(model, "West" if method == "salenikovich" else "North", method)
    assert (wall.method, wall.status) == (method, "proposed" if method in STANDARD_METHODS else "estimated")


def test_corner_returns_come_from_the_model(model):
    wall = check(model, "South", "ni_openings")
    assert wall.cases["wind"].capacity_lbf == pytest.approx(6517 / 2, abs=0.5)  # NAHB's Table 13
    assert not any(end.device for end in wall.hold_downs)


def test_the_comparison_has_the_corners_whatever_the_chosen_method(model):
    wall = check(model, "South", "segmented", compare=True)
    nominal = {row.method: row.nominal_lbf for row in wall.comparison}
    assert (nominal["segmented"], nominal["ni_openings"]) == pytest.approx((5640, 6517), abs=0.5)


def test_a_method_that_declines_is_not_swapped(model):
    wall = check(model, "South", "ftao_thompson")
    assert wall.status == "not_checked"
    assert "thompson_not_symmetric" in [reason.code for reason in wall.reasons]
