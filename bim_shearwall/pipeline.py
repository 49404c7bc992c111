"""The only place that knows the order of the work.

`prepare` reads, loads and sizes the building and gives one task a shear wall. `check_wall` makes
that wall's final, traced check. `finish` gathers the results. A queue can run the three apart.
"""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from msgspec import Struct

from bim_shearwall.design.loop import design_structure
from bim_shearwall.design.office import Office
from bim_shearwall.design.records.draft import draft_results
from bim_shearwall.design.records.structure import Records, record_structure
from bim_shearwall.design.records.verdict import final_results
from bim_shearwall.design.roles import counts_gypsum
from bim_shearwall.framing.building import frame_building
from bim_shearwall.ifc.read.model import read_model
from bim_shearwall.ifc.source import read_source
from bim_shearwall.loads.loading import load_structure
from bim_shearwall.methods.check import check_wall
from bim_shearwall.model.common import Progress, no_progress
from bim_shearwall.model.elements import IfcTargets, Model
from bim_shearwall.model.input_file import validated
from bim_shearwall.model.project import Project
from bim_shearwall.model.project_file import load_project
from bim_shearwall.model.results import Results, WallCheck
from bim_shearwall.model.wall import WallTask

__all__ = ["Prepared", "check", "check_wall", "finish", "prepare", "run", "survey"]


class Prepared(Struct, frozen=True):
    """Survives a trip through JSON."""

    draft: Results
    tasks: tuple[WallTask, ...]
    targets: IfcTargets
    editions: tuple[int, int]


def check(
    model: str | PathLike[str],
    project: str | PathLike[str] | Mapping[str, Any] | None = None,
    *,
    compare: bool = False,
) -> Results:
    """Check an IFC model. `project` is a project file, or its tables. Writes nothing; raises InputError."""
    if project is None or isinstance(project, Mapping):
        settings = validated(Project, project or {})
    else:
        settings = load_project(Path(project))
    return run(Path(model), settings, compare=compare)[0]


def prepare(
    model: Path, project: Project, *, compare: bool = False, progress: Progress = no_progress
) -> Prepared:
    office = Office(project)  # first, so that a wrong assembly or device is refused before a long read
    return _design(_read(model, project, progress), office, compare, progress)


def finish(prepared: Prepared, checks: Sequence[WallCheck]) -> Results:
    by_id = {checked.id: checked for checked in checks}
    if missing := [task.id for task in prepared.tasks if task.id not in by_id]:
        raise RuntimeError(f"wall {missing[0]} has not been checked")
    return final_results(prepared.draft, by_id, prepared.editions)


def run(
    model: Path, project: Project, *, compare: bool = False, progress: Progress = no_progress
) -> tuple[Results, IfcTargets]:
    prepared = prepare(model, project, compare=compare, progress=progress)
    return _check_walls(prepared, progress), prepared.targets


def survey(model: Path, project: Project, *, progress: Progress = no_progress) -> tuple[Model, Results]:
    """As `run`, but with the elements as they were read."""
    office = Office(project)
    elements = _read(model, project, progress)
    return elements, _check_walls(_design(elements, office, False, progress), progress)


def _read(model: Path, project: Project, progress: Progress) -> Model:
    selectors = list(dict.fromkeys(rule.select for rule in project.walls if rule.select is not None))
    return read_model(read_source(model), selectors, progress)


def _design(model: Model, office: Office, compare: bool, progress: Progress) -> Prepared:
    project, records = office.project, Records()
    progress("Finding walls and lines", 0, 1)
    building = frame_building(model, project)
    for done, structure in enumerate(building.structures):
        progress("Carrying the loads down", done, len(building.structures))
        loading = load_structure(structure, project, counts_gypsum(structure, office))
        record_structure(design_structure(structure, loading, office), office, compare, records)
    draft = draft_results(model, building, records, office)
    return Prepared(draft, tuple(records.tasks), model.targets, (project.code.sdpws, project.code.asce7))


def _check_walls(prepared: Prepared, progress: Progress) -> Results:
    checks = []
    for done, task in enumerate(prepared.tasks):
        if done % 100 == 0:
            progress("Checking walls", done, len(prepared.tasks))
        checks.append(check_wall(task))
    return finish(prepared, checks)
