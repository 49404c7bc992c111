"""What a worker and its engine process say to each other, one JSON line at a time."""

from msgspec import Struct

from bim_shearwall_workers.store.records import Activity, Job

PREPARED = "prepared.json"
TARGETS = "targets"


def tasks_file(batch: str) -> str:
    return f"{batch}.tasks.json"


def checks_file(batch: str) -> str:
    return f"{batch}.checks.json"


class Order(Struct, frozen=True, kw_only=True):
    action: str  # "prepare", "check", "finish" or "render"
    job: Job
    inputs: dict[str, str]  # paths, by name
    output_folder: str
    seconds: float
    subject: str = ""  # the batch to check, or the kind of file to render


class Working(Struct, frozen=True, tag=True):
    activity: Activity


class Done(Struct, frozen=True, tag=True):
    walls: int = 0
    status: str | None = None


class Refused(Struct, frozen=True, tag=True):
    message: str


class Broke(Struct, frozen=True, tag=True):
    message: str
    traceback: str = ""


class TimedOut(Struct, frozen=True, tag=True):
    pass


Answer = Done | Refused | Broke | TimedOut
