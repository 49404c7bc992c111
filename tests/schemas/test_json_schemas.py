import json
import re
import tomllib

import pytest
from jsonschema import Draft202012Validator

from bim_shearwall.model.project_file import parse_project
from schemas.json_schemas import ROOT, generated
from tests.support.commands import run

HOUSE = ROOT / "examples" / "house.ifc"
WALL = """
[wall]
length = "19.5 ft"
height = "8 ft"
openings = [{ offset = "4 ft", width = "6 ft", sill = "4 ft", height = "32 in" }]
case = "wind"
shear = "3750 lbf"
level = "asd"
"""


def validator(name):
    schema = json.loads((ROOT / "schemas" / f"{name}.schema.json").read_bytes())
    Draft202012Validator.check_schema(schema)
    return Draft202012Validator(schema)


def test_the_files_are_current():
    for path, text in generated().items():
        assert (ROOT / path).read_text(encoding="utf-8") == text, "run python -m schemas.json_schemas"


def test_real_outputs_are_valid(tmp_path):
    run("check", HOUSE, "-o", tmp_path, "--outputs", "json", "--compare")
    results = tmp_path / "house.results.json"
    validator("results").validate(json.loads(results.read_bytes()))
    validator("project").validate(tomllib.loads(run("init", "--from", results, "-o", "-").out))
    validator("inspection").validate(json.loads(run("inspect", HOUSE, "--json").out))


def test_a_wall_file_and_its_record_are_valid(tmp_path):
    validator("wall").validate(tomllib.loads(WALL))
    (tmp_path / "wall.toml").write_text(WALL)
    record = Draft202012Validator(validator("results").schema | {"$ref": "#/$defs/ShearWallResult"})
    record.validate(json.loads(run("wall", tmp_path / "wall.toml", "--json").out))


@pytest.mark.parametrize(
    "project", [{"dead": {"roof": 15}}, {"code": {"bases": "asd"}}, {"seismic": {"sds": 0}}]
)
def test_the_project_schema_refuses_what_the_program_does(project):
    assert not validator("project").is_valid(project)


def test_the_manuals_example_is_a_valid_project():
    manual = (ROOT / "docs" / "project-file.md").read_text(encoding="utf-8")
    example = re.search(r"```toml\n(.*?)```", manual, re.DOTALL)[1]
    validator("project").validate(tomllib.loads(example))
    assert parse_project(example.encode()).walls
