"""Methods from other packages, installed for real and run through the command line."""

import json
import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

EXAMPLE = Path(__file__).parents[2] / "examples" / "method_plugin"

WALL = """
[wall]
length = "18 ft"
height = "8 ft"
openings = [{{ offset = "10 ft", width = "4 ft", sill = "3 ft", height = "4 ft" }}]
method = "{method}"
assembly = "SW6"
hold_down = "HDUE5"
case = "wind"
shear = "2000 lbf"
level = "asd"
"""

FAULTY = """
from msgspec.structs import replace
from longest_segment import lay_out

def raises(spec):
    return 1 / 0

def wrong_type(spec):
    return 5000

def not_a_number(spec):
    layout = lay_out(spec)
    return replace(layout, parts=(replace(layout.parts[0], nominal_wind_lbf=float("nan")),))

def claims_the_standard(spec):
    return replace(lay_out(spec), method="segmented")

claims_the_standard.in_standard = True
"""

ENTRY_POINTS = """
[bim_shearwall.methods]
raises = faulty:raises
wrong_type = faulty:wrong_type
not_a_number = faulty:not_a_number
claims = faulty:claims_the_standard
missing = no_such_module:lay_out
segmented = faulty:raises
"""


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    target = tmp_path_factory.mktemp("site")
    if find_spec("pip"):
        install = [sys.executable, "-m", "pip", "install"]
    elif uv := shutil.which("uv"):
        install = [uv, "pip", "install", "--no-cache", "--python", sys.executable]
    else:
        pytest.skip("neither pip nor uv is installed")
    options = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index", "--target", target]
    subprocess.run([*install, *options, EXAMPLE], check=True)
    return target


@pytest.fixture(scope="module")
def faulty(tmp_path_factory):
    site = tmp_path_factory.mktemp("faulty")
    (site / "faulty.py").write_text(FAULTY, encoding="utf-8")
    record = site / "faulty-1.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: faulty\nVersion: 1\n", encoding="utf-8")
    (record / "entry_points.txt").write_text(ENTRY_POINTS, encoding="utf-8")
    return site


def run(folder, method, *sites):
    path = folder / "wall.toml"
    path.write_text(WALL.format(method=method), encoding="utf-8")
    return subprocess.run(
        [sys.executable, "-m", "bim_shearwall", "wall", path, "--json"],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sites))},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )


def test_the_installed_example_checks_a_wall_and_joins_the_comparison(tmp_path, installed):
    done = run(tmp_path, "longest_segment", installed)
    assert done.returncode == 3, done.stderr
    record = json.loads(done.stdout)
    assert (record["status"], record["cases"]["wind"]["capacity_lbf"]) == ("estimated", pytest.approx(3650))
    row = record["comparison"][-1]
    assert (row["method"], row["nominal_lbf"], row["in_standard"]) == ("longest_segment", 7300, False)


def test_a_plugin_cannot_claim_the_standard(tmp_path, installed, faulty):
    record = json.loads(run(tmp_path, "claims", installed, faulty).stdout)
    assert (record["status"], record["method"]) == ("estimated", "claims")


def test_broken_plugins_neither_replace_nor_stop_a_built_in_method(tmp_path, installed, faulty):
    record = json.loads(run(tmp_path, "segmented", installed, faulty).stdout)
    assert record["status"] == "pass"
    reasons = {row["method"]: row["reason"] for row in record["comparison"]}
    assert reasons["segmented"] is None
    assert "name of a built-in method" in reasons["segmented (plug-in)"]
    assert "Layout or a Notice" in reasons["wrong_type"]
    assert "finite" in reasons["not_a_number"]


@pytest.mark.parametrize(
    ("method", "cause"), [("missing", "could not be loaded"), ("raises", "ZeroDivisionError")]
)
def test_naming_a_broken_plugin_is_refused(tmp_path, installed, faulty, method, cause):
    done = run(tmp_path, method, installed, faulty)
    assert (done.returncode, done.stdout) == (2, "")
    assert f'plug-in method "{method}"' in done.stderr and cause in done.stderr
