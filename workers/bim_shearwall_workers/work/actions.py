"""The pipeline's steps, from files to files. Only the engine process imports this."""

import io
import zipfile
from pathlib import Path

import msgspec

from bim_shearwall import outputs, pipeline
from bim_shearwall.model.common import Progress
from bim_shearwall.model.elements import IfcTargets
from bim_shearwall.model.project_file import parse_project, project_toml, with_site
from bim_shearwall.model.results import Results, WallCheck
from bim_shearwall.model.wall import WallTask
from bim_shearwall_workers.kinds import KINDS
from bim_shearwall_workers.store.jobs import PROJECT
from bim_shearwall_workers.store.records import batch_name
from bim_shearwall_workers.work.orders import PREPARED, TARGETS, Done, Order, checks_file, tasks_file


def carry_out(order: Order, progress: Progress) -> Done:
    if order.action == "prepare":
        return _prepare(order, progress)
    return {"check": _check, "finish": _finish, "render": _render}[order.action](order)


def _read(order: Order, name: str) -> bytes:
    return Path(order.inputs[name]).read_bytes()


def _write(order: Order, name: str, data: bytes) -> None:
    Path(order.output_folder, name).write_bytes(data)


def _model(order: Order) -> Path:
    return Path(order.inputs[order.job.model])


def _prepare(order: Order, progress: Progress) -> Done:
    job, options = order.job, order.job.options
    project = with_site(
        parse_project(_read(order, PROJECT) if job.has_project else b""),
        sds=options.sds,
        sd1=options.sd1,
        wind_speed_mph=options.wind_speed,
        exposure=options.exposure,
    )
    prepared = pipeline.prepare(_model(order), project, compare=options.compare, progress=progress)
    _write(order, PREPARED, msgspec.json.encode(prepared))
    for index, start in enumerate(range(0, len(prepared.tasks), job.batch_walls)):
        batch = prepared.tasks[start : start + job.batch_walls]
        _write(order, tasks_file(batch_name(index)), msgspec.json.encode(batch))
    return Done(walls=len(prepared.tasks))


def _check(order: Order) -> Done:
    tasks = msgspec.json.decode(_read(order, tasks_file(order.subject)), type=list[WallTask])
    _write(order, checks_file(order.subject), msgspec.json.encode([pipeline.check_wall(t) for t in tasks]))
    return Done(walls=len(tasks))


def _finish(order: Order) -> Done:
    prepared = msgspec.json.decode(_read(order, PREPARED), type=pipeline.Prepared)
    checks: list[WallCheck] = []
    for index, _ in enumerate(range(0, len(prepared.tasks), order.job.batch_walls)):
        checks += msgspec.json.decode(_read(order, checks_file(batch_name(index))), type=list[WallCheck])
    results = pipeline.finish(prepared, checks)
    # Reports wait until they are asked for, so one that cannot be made costs the job nothing.
    for kind in ("json", "ifc"):
        _write(order, kind, _file(order, kind, results, prepared.targets))
    _write(order, TARGETS, msgspec.json.encode(prepared.targets))
    return Done(walls=len(checks), status=results.status)


def _render(order: Order) -> Done:
    results = Results.from_json(_read(order, "json"))
    targets = msgspec.json.decode(_read(order, TARGETS), type=IfcTargets)
    _write(order, order.subject, _file(order, order.subject, results, targets))
    return Done()


def _file(order: Order, kind: str, results: Results, targets: IfcTargets) -> bytes:
    if kind == "project":
        return _project_file(order, results)
    files = outputs.render([kind], results, targets, _model(order), units=order.job.options.units)
    return _zipped(files) if kind == "csv" else files[KINDS[kind].suffix]


def _project_file(order: Order, results: Results) -> bytes:
    """A file that gives these results again: the user's own, unless site values were laid over it."""
    options = order.job.options
    site = (options.sds, options.sd1, options.wind_speed, options.exposure)
    if order.job.has_project and all(value is None for value in site):
        return _read(order, PROJECT)
    return project_toml(results.project).encode()


def _zipped(files: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)  # undated
    return buffer.getvalue()
