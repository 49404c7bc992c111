"""The page's files, and the private routes that it calls beside those of /v1/jobs."""

import threading
from collections.abc import Awaitable, Callable
from functools import lru_cache
from pathlib import Path
from typing import Annotated

import msgspec
from fastapi import APIRouter, Depends, HTTPException, Request, Response, UploadFile
from fastapi.responses import JSONResponse
from fastapi.routing import APIRoute
from pydantic import BaseModel

from bim_shearwall.errors import InputError
from bim_shearwall.model.project import Project
from bim_shearwall.model.project_file import parse_project
from bim_shearwall.model.results import Results
from bim_shearwall.model.toml_text import decoded
from bim_shearwall.reports.display import Units, members
from bim_shearwall.reports.html import fragment_css, plan_legend, plan_svg, wall_html
from bim_shearwall.reports.locked_project import added_to, locked_project, locked_toml
from bim_shearwall_workers.api.jobs import TheJob, TheService
from bim_shearwall_workers.intake import MAX_PROJECT_BYTES, Upload, check_project_size
from bim_shearwall_workers.service import Service
from bim_shearwall_workers.store.jobs import PROJECT
from bim_shearwall_workers.store.records import Options
from bim_shearwall_workers.views import JobView
from bim_shearwall_workers.web.choices import Choices, FieldError, form_values
from bim_shearwall_workers.web.overview import overview
from bim_shearwall_workers.web.project_text import with_choices

# Stated here because Windows' own list often calls JavaScript plain text, which a browser will not run.
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_FILES = {
    path.name: path for path in Path(__file__).with_name("static").iterdir() if path.suffix in _MEDIA_TYPES
}


class _RefusingRoute(APIRoute):
    """Answers bad input with its message, and with the field that it came from."""

    def get_route_handler(self) -> Callable[[Request], Awaitable[Response]]:  # type: ignore[override]
        handler = super().get_route_handler()

        async def handle(request: Request) -> Response:
            try:
                return await handler(request)
            except InputError as error:
                field = error.field if isinstance(error, FieldError) else None
                return JSONResponse({"detail": str(error), "field": field}, 422)

        return handle


router = APIRouter(include_in_schema=False, route_class=_RefusingRoute)


@router.get("/")
def page() -> Response:
    return static("index.html")


@router.get("/static/drawings.css")
def drawing_styles() -> Response:
    return Response(fragment_css(), media_type="text/css")


@router.get("/static/{name}")
def static(name: str) -> Response:
    if name not in _FILES:
        raise HTTPException(404, "there is no such file")
    return Response(_FILES[name].read_bytes(), media_type=_MEDIA_TYPES[_FILES[name].suffix])


class ProjectFile(BaseModel):
    text: str
    settings: dict[str, str]


@router.get("/page/project")
def blank_project() -> ProjectFile:
    return ProjectFile(text="", settings=form_values(Project()))


@router.post("/page/project")
def read_project(project: UploadFile) -> ProjectFile:
    data = project.file.read(MAX_PROJECT_BYTES + 1)
    check_project_size(data)
    settings = form_values(parse_project(data))
    return ProjectFile(text=decoded(data), settings=settings)


class Edit(BaseModel):
    text: str
    choices: Choices


@router.post("/page/project/edit")
def edit_project(edit: Edit) -> dict[str, str]:
    return {"text": with_choices(edit.text, edit.choices)}


class Rerun(BaseModel):
    project: str
    units: Units


@router.post("/page/jobs/{id}/again", status_code=202)
def run_again(service: TheService, job: TheJob, rerun: Rerun) -> JobView:
    """A new job on the model that this one holds."""
    store = service.store
    with store.files.open(store.input_key(job.id, job.model)) as model:
        options = Options(units=rerun.units)
        return service.submit(
            Upload(model=model, name=job.name, project=rerun.project.encode(), options=options)
        )


_reading = threading.Lock()


# A large building's results take a second to parse, and each click on a wall needs them.
@lru_cache(maxsize=3)
def _parsed(service: Service, key: str) -> Results:
    return Results.from_json(service.store.files.read(key))


def _results(service: TheService, job: TheJob) -> Results:
    key = service.downloads.ready_key(job, "json")
    if key is None:
        raise HTTPException(404, "the job has been removed")
    with _reading:
        return _parsed(service, key)


TheResults = Annotated[Results, Depends(_results)]


@router.get("/page/jobs/{id}/overview")
def get_overview(job: TheJob, results: TheResults) -> Response:
    return Response(msgspec.json.encode(overview(results, job.options.units)), media_type="application/json")


@router.get("/page/jobs/{id}/plan")
def get_plan(job: TheJob, results: TheResults, structure: str, storey: str) -> dict[str, str]:
    if not any((each.structure, each.name) == (structure, storey) for each in results.storeys):
        raise HTTPException(404, "these results have no such storey")
    return {
        "svg": plan_svg(results, structure, storey, units=job.options.units, focusable=True),
        "legend": plan_legend(),
    }


@router.get("/page/jobs/{id}/wall")
def get_wall(job: TheJob, results: TheResults, wall: str) -> dict[str, str]:
    if not any(member.id == wall for member in members(results)):
        raise HTTPException(404, "these results have no such wall")
    return {"html": wall_html(results, wall, job.options.units)}


@router.get("/page/jobs/{id}/locked")
def get_locked_project(service: TheService, job: TheJob, results: TheResults) -> Response:
    """The project file with a rule that names the design of each wall that holds."""
    own = service.store.files.read(service.store.input_key(job.id, PROJECT)) if job.has_project else b""
    text = added_to(own, locked_project(results)) or locked_toml(results)
    return Response(text, media_type="application/toml")
