"""What clients are told: the bodies of the API's answers and of callbacks."""

from datetime import UTC, datetime
from typing import Literal

from pydantic import BaseModel, Field

from bim_shearwall.model.common import Status
from bim_shearwall_workers.kinds import available_kinds
from bim_shearwall_workers.store.jobs import JobStore, Work
from bim_shearwall_workers.store.records import PREPARE, Activity, Job, Outcome, Step, time_of

State = Literal["queued", "running", "done", "refused", "error"]


class Progress(BaseModel):
    stage: str = Field(description="In plain words, for display. The wording can change.")
    done: int = Field(0, description="How much of this stage is done: walls, when reading or checking.")
    total: int = Field(0, description="How much there is; 0 when not known.")


class Callback(BaseModel):
    state: Literal["pending", "delivered", "failed"]
    tries: int
    message: str | None = Field(description="Why the last try failed.")


class JobView(BaseModel):
    id: str
    state: State = Field(description="`done` says that the check ran, not that the building passed.")
    status: Status | None = Field(None, description="The verdict, once done.")
    message: str | None = Field(None, description="Why the job was refused, or ended in error.")
    name: str = Field(description="The model's file name, as the client gave it.")
    created: datetime
    finished: datetime | None = None
    progress: Progress
    files: dict[str, str] = Field({}, description="The path of each kind of file, once done.")
    seconds: dict[str, float] = Field({}, description="Working time by stage, once done.")
    walls_by_worker: dict[str, int] = Field({}, description="Who checked the walls, once done.")
    callback: Callback | None = None


class JobPage(BaseModel):
    jobs: list[JobView] = Field(description="Newest first.")
    next: str | None = Field(description="Give this as `before` for the next page; null on the last.")


class Health(BaseModel):
    status: Literal["ok", "degraded"] = Field(description="`degraded`: jobs are accepted, but will wait.")
    version: str
    worker_alive: bool
    workers: int
    broker: Literal["none", "ok", "unreachable"]
    unfinished_jobs: int


class Problem(BaseModel):
    detail: str


def describe(store: JobStore, job: Job) -> JobView:
    view = JobView(
        id=job.id,
        state="queued",
        name=job.name,
        created=datetime.fromtimestamp(time_of(job.id), UTC),
        progress=Progress(stage="Waiting for a worker"),
    )
    if job.callback_url:
        delivery = store.delivery(job.id)
        view.callback = Callback(state=delivery.state, tries=delivery.tries, message=delivery.message)
    work = store.work(job)  # before the outcome, since ending a job clears its work
    if outcome := store.outcome(job.id):
        _show_outcome(view, outcome)
    elif work.tries:
        view.state, view.progress = "running", _progress(store, job, work)
    return view


def _show_outcome(view: JobView, outcome: Outcome) -> None:
    view.state, view.status, view.message = outcome.state, outcome.status, outcome.message
    view.finished = datetime.fromtimestamp(outcome.finished, UTC)
    view.progress = Progress(stage="Finished", done=outcome.walls, total=outcome.walls)
    view.seconds, view.walls_by_worker = outcome.seconds, outcome.walls_by_worker
    if outcome.state == "done":
        view.files = {kind: f"/v1/jobs/{view.id}/files/{kind}" for kind in available_kinds()}


def _progress(store: JobStore, job: Job, work: Work) -> Progress:
    if work.walls is None:
        step = Step(job.id, PREPARE, work.tries.get(PREPARE, 1))
        worker = store.claimant(step)
        beat = store.heartbeat(worker) if worker else None
        activity = beat.steps.get(step.label, Activity()) if beat else Activity()
        return Progress(stage=activity.stage or "Reading the model", done=activity.done, total=activity.total)
    done = sum(
        min(job.batch_walls, work.walls - index * job.batch_walls)
        for index, batch in enumerate(work.batches)
        if batch in work.done
    )
    return Progress(
        stage="Checking walls" if done < work.walls else "Writing results", done=done, total=work.walls
    )
