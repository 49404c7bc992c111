from pathlib import Path

from bim_shearwall import pipeline
from bim_shearwall.model.project_file import load_project, parse_project
from examples import build_corridor, build_house


def test_the_example_house_can_be_built_as_proposed():
    house = Path(build_house.__file__).with_name("house.ifc")
    results, _ = pipeline.run(house, load_project(house.with_suffix(".toml")))
    assert results.status == "proposed"
    assert [storey.name for storey in results.storeys] == ["Level 1", "Level 2"]
    assert "Garage front" in {name for wall in results.shear_walls for name in wall.names}


def test_the_corridor_building_can_be_designed(tmp_path):
    model = build_corridor.build_corridor(tmp_path / "corridor.ifc", 100)
    results, _ = pipeline.run(model, parse_project(build_corridor.PROJECT.encode()))
    assert (results.status, len(results.storeys), len(results.shear_walls)) == ("proposed", 5, 100)
