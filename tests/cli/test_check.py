import errno
import json
import os
import subprocess
import sys

import pytest

from bim_shearwall import outputs, pipeline
from bim_shearwall._version import __version__
from bim_shearwall.errors import InputError
from tests.support.commands import FORCES, box, run

COMMAND = [sys.executable, "-m", "bim_shearwall"]
QUICK = ("--outputs", "ifc,json")


@pytest.fixture
def model(tmp_path):
    (tmp_path / "box.toml").write_text(FORCES)
    return box(tmp_path / "box.ifc")


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def test_the_default_outputs_go_beside_an_unchanged_model(model):
    before = model.read_bytes()
    code, out, err = run("check", model)
    assert (code, err) == (0, "")
    assert names(model.parent) == [
        "box.checked.ifc",
        "box.ifc",
        "box.report.html",
        "box.results.json",
        "box.toml",
    ]
    assert model.read_bytes() == before
    assert out.startswith("PROPOSED")
    assert "3,500" in out
    assert "second-hand" in out
    assert "engineer of record" in out


def test_every_kind_of_output(model, tmp_path):
    assert run("check", model, "-o", tmp_path / "a" / "b", "--outputs", "PDF, xlsx,csv,bcf,junit").code == 0
    written = names(tmp_path / "a" / "b")
    assert {"box.report.pdf", "box.schedules.xlsx", "box.shear_walls.csv", "box.bcf", "box.junit.xml"} <= {
        *written
    }


def test_outputs_add_up_when_the_option_is_repeated(model, tmp_path):
    assert run("check", model, "-o", tmp_path / "a", "--outputs", "json", "--outputs", "ifc junit").code == 0
    assert names(tmp_path / "a") == ["box.checked.ifc", "box.junit.xml", "box.results.json"]


def test_site_values_need_no_file_and_override_one(model):
    model.with_suffix(".toml").write_text("[seismic]\nsds = 0.2\nrho = 1.3")
    site = ("--sds", 1, "--sd1", 0.6, "--wind-speed", "44.704 m/s", "--exposure", "c")
    assert run("check", model, *QUICK, *site, "--compare").code == 0
    results = json.loads(model.with_suffix(".results.json").read_bytes())
    assert results["project"] == {
        "seismic": {"sds": 1.0, "sd1": 0.6, "rho": 1.3},
        "wind": {"speed": "100 mph", "exposure": "C"},
    }
    assert all(wall["comparison"] for wall in results["shear_walls"])


def test_si_display(model):
    assert "15.57" in run("check", model, *QUICK, "--units", "SI").out  # 3,500 lbf in kN


def test_failures_come_first_with_a_remedy(model):
    model.with_suffix(".toml").write_text(FORCES.replace("3000 lbf", "90 kip"))
    code, out, _ = run("check", model, *QUICK)
    remedies = [
        line["remedy"] for line in json.loads(model.with_suffix(".results.json").read_bytes())["lines"]
    ]
    assert code == 1
    assert out.startswith("FAIL")
    assert out.index(next(filter(None, remedies))) < out.index("Shear walls")


def test_without_loads_it_shows_geometry_and_exits_3(model):
    model.with_suffix(".toml").unlink()
    code, out, _ = run("check", model, *QUICK)
    assert code == 3
    assert "Methods allowed" in out
    assert "--sds" in out


@pytest.mark.parametrize(
    ("file", "content", "options", "cause"),
    [
        ("box.ifc", b"", (), "empty"),
        ("box.ifc", b"a shopping list", (), "not an IFC"),
        ("box.toml", b"[code]\nbases = 'asd'", (), '"basis"'),
        ("box.toml", b"[[walls]]\nselect = 'IfcWall, Name=Absent'", (), "no wall"),
        ("box.toml", b"", ("-p", "absent.toml"), "does not exist"),
        ("box.toml", b"", ("-p", "x" * 300), "project file xxx"),
        ("box.toml", b"", ("-o", "x" * 300), "xxx"),
        ("box.toml", b"", ("--outputs", "docx"), "not an output"),
        ("box.toml", b"", ("--wind-speed", "115"), "--exposure"),
        ("box.toml", b"", ("--wind-speed", "fast", "--exposure", "C"), "--wind-speed"),
    ],
)
def test_refused_input_is_one_message_and_writes_nothing(model, file, content, options, cause):
    model.with_name(file).write_bytes(content)
    code, out, err = run("check", model, "-o", model.parent / "out", *options)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert names(model.parent) == ["box.ifc", "box.toml"]


@pytest.mark.parametrize("arguments", [(), ("check",), ("chek", "a.ifc"), ("check", "a.ifc", "--sds", "x")])
def test_usage_errors(arguments):
    code, _, err = run(*arguments)
    assert code == 2
    assert "Usage:" in err


def test_a_missing_extra_is_refused_before_the_model_is_opened(monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    code, _, err = run("check", "absent.ifc", "--outputs", "pdf")
    assert code == 2
    assert "bim-shearwall[pdf]" in err
    assert not outputs.is_installed("pdf")


@pytest.mark.parametrize("fault", [ZeroDivisionError, EOFError])
def test_an_internal_error_exits_4_without_a_traceback(model, monkeypatch, fault):
    def broken(*arguments, **options):
        raise fault("surprise")

    monkeypatch.setattr(pipeline, "run", broken)
    code, _, err = run("check", model)
    assert code == 4
    assert "surprise" in err
    assert "Traceback" not in err


def test_checking_an_annotated_model_leaves_it_alone(model):
    run("check", model, *QUICK)
    annotated = model.with_suffix(".checked.ifc")
    before = annotated.stat().st_mtime_ns
    assert run("check", annotated, *QUICK).code == 0  # not 3: it found box.toml
    assert annotated.stat().st_mtime_ns == before
    assert annotated.with_suffix(".checked.ifc").read_bytes() == annotated.read_bytes()


def test_an_output_never_replaces_an_input(model):
    project = model.with_suffix(".toml").rename(model.with_suffix(".results.json"))
    code, _, err = run("check", model, "-p", project, *QUICK)
    assert (code, project.read_text()) == (2, FORCES)
    assert "one of the inputs" in err
    assert names(model.parent) == ["box.ifc", "box.results.json"]


def test_a_full_disk_leaves_earlier_outputs_as_they_were(tmp_path, monkeypatch):
    outputs.write_files({"a": b"old", "b": b"old"}, tmp_path, "box")
    calls = []

    def fills_up(descriptor):
        calls.append(descriptor)
        if len(calls) == 2:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fills_up)
    with pytest.raises(InputError, match=r"box\.b: No space"):
        outputs.write_files({"a": b"new", "b": b"new"}, tmp_path, "box")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old", b"old"]


def test_names_stay_text_on_a_windows_console(tmp_path):
    model = box(tmp_path / "box.ifc", south_name="[red]Süd[/b] :smile: 壁\x1b[2J")
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([*COMMAND, "inspect", model], capture_output=True, env=environment)
    assert done.returncode == 0, done.stderr
    assert "[red]Süd[/b] :smile: ??[2J" in done.stdout.decode("cp1252")


def test_a_closed_pipe_keeps_the_exit_code(model):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, "check", model, *QUICK], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")


def imported(*arguments):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], *arguments], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout, {
        line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()
    }


def test_help_lists_every_command_and_imports_nothing_heavy():
    out, modules = imported("--help")
    commands = [line.split()[0] for line in out.partition("Commands:\n")[2].splitlines()]
    assert {*commands} >= {
        "check",
        "inspect",
        "init",
        "wall",
        "explain",
        "diff",
        "serve",
        "worker",
        "watch",
        "submit",
    }
    assert "typer" in modules
    assert not modules & {"ifcopenshell", "celery", "fastapi", "numpy", "pydantic"}


def test_check_imports_only_the_writers_that_it_uses(model):
    _, modules = imported("check", model, *QUICK)
    assert "ifcopenshell" in modules
    assert not modules & {"bim_shearwall_workers", "celery", "jinja2", "typst", "xlsxwriter", "bcf"}


def test_version():
    assert run("--version") == (0, f"bim-shearwall {__version__}\n", "")
