import json
import os
import zipfile

import pytest

from bim_shearwall_workers.drop_folder import RETRY_S, UNFINISHED_S, DropFolder, by_command
from tests.support.service import HOUSE, HOUSE_PROJECT, PROGRAM

WHOLE = b"ISO-10303-21;\nEND-ISO-10303-21;\n"


class Bench:
    """A drop folder on a clock that the test turns. It notes what would be checked."""

    def __init__(self, folder):
        self.folder, self.now, self.answer = folder, 0.0, (0, "")
        self.restart()

    def restart(self, *options):
        self.watcher = DropFolder(
            self.folder,
            self.folder,
            self.check,
            kinds=["json"],
            settle_s=2,
            options=options,
            clock=lambda: self.now,
        )

    def check(self, model):
        self.checked.append(model.name)
        return self.answer

    def let_pass(self, seconds):
        self.checked = []
        for _ in range(int(seconds)):
            self.watcher.scan()
            self.now += 1
        return self.checked


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


def test_a_file_is_checked_once_and_only_when_fully_written(bench):
    model = bench.folder / "House.IFC"
    model.write_bytes(WHOLE[:20])
    assert bench.let_pass(10) == []
    model.write_bytes(WHOLE)
    assert bench.let_pass(2) == []
    assert bench.let_pass(100) == ["House.IFC"]


def test_a_zip_is_checked_when_it_is_whole(bench):
    model = bench.folder / "house.ifczip"
    with zipfile.ZipFile(model, "w") as archive:
        archive.writestr("house.ifc", WHOLE)
        archive.fp.flush()
        assert bench.let_pass(10) == []
    assert bench.let_pass(10) == ["house.ifczip"]


def test_a_file_that_never_ends_is_checked_at_last_so_that_the_user_learns_why(bench):
    (bench.folder / "cut.ifc").write_bytes(WHOLE[:20])
    assert bench.let_pass(UNFINISHED_S + 2) == ["cut.ifc"]


def test_it_is_checked_again_when_it_or_its_project_file_changes(bench):
    model, project = bench.folder / "house.ifc", bench.folder / "house.toml"
    for change in (
        lambda: model.write_bytes(WHOLE),
        lambda: project.write_bytes(b""),
        lambda: project.write_bytes(b"[code]"),
        project.unlink,
        lambda: os.utime(model, (1, 1)),  # an older revision put back
    ):
        change()
        assert bench.let_pass(10) == ["house.ifc"]


def test_a_restart_repeats_nothing_unless_the_options_differ(bench):
    (bench.folder / "house.ifc").write_bytes(WHOLE)
    assert bench.let_pass(10) == ["house.ifc"]
    bench.restart()
    assert bench.let_pass(10) == []
    bench.restart("--compare")
    assert bench.let_pass(10) == ["house.ifc"]


def test_its_own_outputs_and_temporary_files_are_never_input(bench):
    for name in ("a.checked.ifc", "a.CHECKED.IFC", "a.checked (1).ifc", ".a.ifc", "~$a.ifc", "a.ifc.part"):
        (bench.folder / name).write_bytes(WHOLE)
    (bench.folder / "folder.ifc").mkdir()
    assert bench.let_pass(100) == []


def test_an_old_verdict_never_stands_beside_a_model_that_was_not_checked(bench):
    for name in ("house.ifc", "house.results.json", "house.bcf"):
        (bench.folder / name).write_bytes(WHOLE)
    bench.answer = (2, "error: the cause")
    assert bench.let_pass(5 * RETRY_S) == ["house.ifc"] * 3
    assert {path.name for path in bench.folder.glob("house.*")} == {
        "house.ifc",
        "house.bcf",
        "house.error.txt",
    }
    assert "the cause" in (bench.folder / "house.error.txt").read_text(encoding="utf-8")


def test_a_check_that_takes_too_long_is_stopped(tmp_path):
    code, errors = by_command(["check", f"--output={tmp_path}"], max_seconds=0.01)(HOUSE)
    assert (code, "longer than" in errors) == (4, True)


def test_the_command_checks_what_is_dropped(site, house_by_command):
    drop = site.folder / "drop"
    drop.mkdir()
    (drop / "-bad.ifc").write_bytes(b"END-ISO-10303-21;")
    watch = site.start([*PROGRAM, "watch", drop, "--settle", 0.2, "--outputs", "ifc,json"])

    def checked():
        state = drop / ".bim-shearwall-watch.json"
        return state.exists() and json.loads(state.read_bytes())["checked"].get("house")

    watch.wait_until((drop / "-bad.error.txt").exists, "the refusal")
    assert "not an IFC file" in (drop / "-bad.error.txt").read_text(encoding="utf-8")
    (drop / "house.toml").write_bytes(HOUSE_PROJECT.read_bytes())
    (drop / "house.ifc").write_bytes(HOUSE.read_bytes())
    first = watch.wait_until(checked, "the first check")
    assert (
        (drop / "house.results.json").read_bytes(),
        (drop / "house.checked.ifc").read_bytes(),
    ) == house_by_command

    (drop / "house.toml").unlink()
    watch.wait_until(lambda: checked() != first, "the second check")
    assert json.loads((drop / "house.results.json").read_bytes())["status"] == "not_checked"
    assert "Checking house.checked.ifc" not in watch.output()
