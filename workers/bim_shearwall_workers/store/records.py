"""What the store holds about a job. Each record is written once, so no two writers need a lock."""

import secrets
import time
from typing import Literal

from msgspec import Struct

from bim_shearwall.model.common import Status

FORMAT = 1
JOB_ID = "^[0-9a-f]{32}$"

PREPARE = "prepare"
FINISH = "finish"


def new_job_id() -> str:
    """Ids sort by age: the time in microseconds, then 72 random bits."""
    return f"{time.time_ns() // 1000:014x}{secrets.token_hex(9)}"


def time_of(job_id: str) -> float:
    return int(job_id[:14], 16) / 1e6


def batch_name(index: int) -> str:
    return f"walls-{index}"


class Options(Struct, frozen=True, kw_only=True):
    """The flags of `check`."""

    compare: bool = False
    units: Literal["us", "si"] = "us"
    sds: float | None = None
    sd1: float | None = None
    wind_speed: float | None = None
    exposure: str | None = None


class Job(Struct, frozen=True, kw_only=True):
    """What was asked. It carries the server's limits, so a worker needs none of its own."""

    format: int = FORMAT
    id: str
    name: str  # the client's file name: only ever shown
    model: str  # our own name for that file
    has_project: bool
    options: Options
    callback_url: str | None
    key: str | None  # the hash of the idempotency key
    max_seconds: float
    max_tries: int
    batch_walls: int


class Step(Struct, frozen=True):
    """One try at one part of a job: all that a queue message holds."""

    job: str
    name: str  # PREPARE, a batch's name, or FINISH
    attempt: int = 1

    @property
    def label(self) -> str:
        return f"{self.job}/{self.name}"

    @property
    def starts_job(self) -> bool:
        return self.name == PREPARE and self.attempt == 1


class Receipt(Struct, frozen=True, kw_only=True):
    """Written after a step's files, to say that they are all there."""

    worker: str
    seconds: float
    walls: int = 0  # that it found, or that it checked


class Outcome(Struct, frozen=True, kw_only=True):
    state: Literal["done", "refused", "error"]
    finished: float
    status: Status | None = None
    message: str | None = None
    walls: int = 0
    seconds: dict[str, float] = {}  # of work, by stage
    walls_by_worker: dict[str, int] = {}


class Delivery(Struct, frozen=True, kw_only=True):
    """How a callback stands. The server rewrites it after each try."""

    state: Literal["pending", "delivered", "failed"] = "pending"
    tries: int = 0
    next_try: float = 0.0
    message: str | None = None


class Activity(Struct, frozen=True):
    """How far a running step has got, in the engine's words."""

    stage: str = ""
    done: int = 0
    total: int = 0


class Heartbeat(Struct, frozen=True, kw_only=True):
    """Each worker rewrites its own, every second."""

    worker: str
    version: str
    time: float
    steps: dict[str, Activity]  # by label
