"""The routes under /v1/jobs."""

import io
import re
from collections.abc import Iterator
from typing import Annotated, Any, BinaryIO, Literal
from urllib.parse import quote

import anyio
from fastapi import (
    APIRouter,
    Depends,
    File,
    Header,
    HTTPException,
    Path,
    Query,
    Request,
    Response,
    UploadFile,
)
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import StreamingResponse
from fastapi.security import HTTPBearer
from pydantic import BaseModel, ConfigDict, Field, field_validator

from bim_shearwall_workers.intake import MAX_PROJECT_BYTES, Upload
from bim_shearwall_workers.kinds import KINDS, Kind
from bim_shearwall_workers.service import Service
from bim_shearwall_workers.store.records import JOB_ID, Job, Options
from bim_shearwall_workers.views import JobPage, JobView, Problem, describe

_PROBLEMS = {
    400: "The body is not valid multipart data",
    401: "The API token is missing or wrong",
    403: "With no API token set: the request came from another site, or by another host name",
    404: "No such job or file",
    409: "The job has no files, or the idempotency key came with another request",
    413: "Over a size limit",
    422: "A field is missing, unknown or not valid",
    429: "The queue is full",
    500: "The file could not be made",
    503: "The job store cannot be read or written",
}
# The report holds text from the model, so it gets no access to this server even if opened from here.
_INERT = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:"


def problems(*statuses: int) -> dict[int | str, dict[str, Any]]:
    return {status: {"model": Problem, "description": _PROBLEMS[status]} for status in statuses}


async def _service(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


TheService = Annotated[Service, Depends(_service)]


def _job(service: TheService, id: Annotated[str, Path(json_schema_extra={"pattern": JOB_ID})]) -> Job:
    return service.job(id)


TheJob = Annotated[Job, Depends(_job)]

# This only describes the token. The guard enforces it, before the body is read.
token_scheme = Depends(HTTPBearer(auto_error=False, description="Needed when the server has a token"))
router = APIRouter(prefix="/v1/jobs", dependencies=[token_scheme], responses=problems(401, 403, 422, 503))


class JobForm(BaseModel):
    # A mistyped site value must not be passed over in silence.
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    model: UploadFile = Field(description="The IFC model, plain or zipped")
    project: UploadFile | None = Field(None, description="The project file")
    callback_url: str | None = Field(None, max_length=2000, description="Is sent the job when it ends")
    compare: bool = Field(False, description="Add the table of every method to each wall")
    units: Literal["us", "si"] = Field("us", description="For display in reports")
    sds: float | None = Field(None, description="In g. Site values override the project file")
    sd1: float | None = Field(None, description="In g")
    wind_speed: float | None = Field(None, description="In mph")
    exposure: Literal["B", "C", "D"] | None = None

    @field_validator("callback_url", "sds", "sd1", "wind_speed", "exposure", mode="before")
    @classmethod
    def _absent_if_blank(cls, value: object) -> object:
        return None if value == "" else value

    @field_validator("exposure", "units", mode="before")
    @classmethod
    def _any_letter_case(cls, value: object) -> object:
        if isinstance(value, str):
            return value.upper() if len(value) == 1 else value.lower()
        return value

    @field_validator("project", mode="before")
    @classmethod
    def _text_as_file(cls, value: object) -> object:
        if isinstance(value, str):
            if re.fullmatch(r"[^=#\n]+\.toml", value, re.IGNORECASE):
                raise ValueError("send the file and not its name, as `curl -F project=@house.toml` does")
            return UploadFile(io.BytesIO(value.encode(errors="replace"))) if value else None
        return value


async def _nothing_passed_over(request: Request) -> None:
    """FastAPI would ignore these, and the job would be checked without part of what was sent."""
    form = await request.form()
    for name in form:
        if len(form.getlist(name)) > 1:
            raise HTTPException(422, f"{name}: it is given more than once, and a job takes one")
    for name in JobForm.model_fields:
        if name in request.query_params:
            raise HTTPException(422, f"{name}: send it in the form, as `curl -F` does, and not in the URL")


@router.post(
    "", status_code=202, dependencies=[Depends(_nothing_passed_over)], responses=problems(400, 409, 413, 429)
)
def create_job(
    service: TheService,
    form: Annotated[JobForm, File()],
    response: Response,
    idempotency_key: Annotated[
        str | None, Header(alias="Idempotency-Key", max_length=255, description="A repeat gets the same job")
    ] = None,
) -> JobView:
    """Check a model. Once this has answered, the job is in the store and will be run."""
    view = service.submit(
        Upload(
            model=form.model.file,
            name=form.model.filename or "",
            project=form.project.file.read(MAX_PROJECT_BYTES + 1) if form.project else None,
            options=Options(**form.model_dump(include=set(Options.__struct_fields__))),
            callback_url=form.callback_url,
            idempotency_key=idempotency_key,
        )
    )
    response.headers["Location"] = f"/v1/jobs/{view.id}"
    return view


@router.get("")
def list_jobs(
    service: TheService,
    limit: Annotated[int, Query(ge=1, le=200)] = 50,
    before: Annotated[str | None, Query(pattern=JOB_ID, description="The `next` of the last page")] = None,
) -> JobPage:
    return service.page(limit, before)


@router.get("/{id}", responses=problems(404))
def get_job(service: TheService, job: TheJob) -> JobView:
    return describe(service.store, job)


@router.delete("/{id}", status_code=204, responses=problems(404))
def delete_job(service: TheService, job: TheJob) -> None:
    """Stop the job if it is running, and remove it with all its files."""
    service.remove(job)


@router.get(
    "/{id}/files/{kind}",
    response_class=StreamingResponse,
    responses={200: {"content": {form.media_type: {} for form in KINDS.values()}}, **problems(404, 409, 500)},
)
async def get_file(service: TheService, job: TheJob, kind: Kind, request: Request) -> StreamingResponse:
    """A finished job's file. `csv` is a zip of the schedules; `project` gives the same results again."""
    key = await run_in_threadpool(service.downloads.ready_key, job, kind)
    if key is None:
        # Slow reports wait among themselves, and leave the shared threads to other requests.
        key = await anyio.to_thread.run_sync(
            service.downloads.make, job, kind, limiter=request.app.state.reports
        )
    file = await run_in_threadpool(service.store.files.open, key)
    size = file.seek(0, io.SEEK_END)
    file.seek(0)
    headers = {
        "Content-Length": str(size),
        "Content-Disposition": _attachment(job.name, KINDS[kind].suffix),
        "Content-Security-Policy": _INERT,
    }
    return StreamingResponse(_chunks(file), headers=headers, media_type=KINDS[kind].media_type)


def _chunks(file: BinaryIO) -> Iterator[bytes]:
    with file:
        while chunk := file.read(1 << 20):
            yield chunk


def _attachment(model_name: str, suffix: str) -> str:
    stem = re.sub(r"[^\w .()-]", "_", model_name.rpartition(".")[0] or model_name).strip(". ") or "model"
    name = f"{stem}.{suffix}"
    plain = name.encode("ascii", "replace").decode().replace("?", "_")
    return f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(name)}"
