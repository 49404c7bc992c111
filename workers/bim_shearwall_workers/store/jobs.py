"""Where each record and file of a job is kept.

store.json                  the format, and an id that names this store's queues
jobs/ID/job.json            written last: the job is accepted once this exists
jobs/ID/model.ifc, project.toml
jobs/ID/work/VERSION/       claims, receipts and the data between steps; removed at the end
jobs/ID/files/KIND          what can be downloaded
jobs/ID/outcome.json        the first one written stands
open/ID, callbacks/ID       empty markers of unfinished jobs and unsent callbacks
keys/HASH                   idempotency keys
workers/NAME                heartbeats
"""

import re
import secrets
from pathlib import Path
from typing import BinaryIO, TypeVar

import msgspec
from msgspec import Struct

from bim_shearwall._version import __version__
from bim_shearwall.errors import InputError
from bim_shearwall_workers.store.files import Directory, Files
from bim_shearwall_workers.store.records import (
    FINISH,
    FORMAT,
    JOB_ID,
    PREPARE,
    Delivery,
    Heartbeat,
    Job,
    Outcome,
    Receipt,
    Step,
    batch_name,
    new_job_id,
)

T = TypeVar("T")
PROJECT = "project.toml"


class _Header(Struct):
    format: int
    id: str = ""


class _Key(Struct):
    job: str
    request: str


class Work(Struct, frozen=True):
    """How far an unfinished job has got."""

    job: str
    tries: dict[str, int]  # by step
    done: frozenset[str]
    batches: tuple[str, ...]
    walls: int | None  # unknown until the model is read

    def due(self) -> list[Step]:
        """The next try at each step that could run now and has no receipt."""
        names = [PREPARE] if self.walls is None else [b for b in self.batches if b not in self.done]
        return [Step(self.job, name, self.tries.get(name, 0) + 1) for name in names or [FINISH]]


class JobStore:
    def __init__(self, files: Files) -> None:
        self.files = files
        if not files.exists("store.json"):
            self._create("store.json", _Header(FORMAT, secrets.token_hex(6)))
        header = msgspec.json.decode(files.read("store.json"), type=_Header)
        if header.format > FORMAT:
            raise InputError(f"the job store is in format {header.format}; upgrade bim-shearwall to use it")
        self.id = header.id

    def _get(self, key: str, kind: type[T]) -> T | None:
        try:
            return msgspec.json.decode(self.files.read(key), type=kind)
        except FileNotFoundError:
            return None

    def _create(self, key: str, record: Struct) -> bool:
        return self.files.create(key, msgspec.json.encode(record))

    def _ids(self, folder: str) -> list[str]:
        return [name for name in self.files.names(folder) if re.fullmatch(JOB_ID, name)]

    # Jobs

    def input_key(self, job_id: str, name: str) -> str:
        return f"jobs/{job_id}/{name}"

    def output_key(self, job_id: str, kind: str) -> str:
        return f"jobs/{job_id}/files/{kind}"

    def knows_key(self, key: str) -> bool:
        return self.files.exists(f"keys/{key}")

    def id_for_key(self, key: str, request: str) -> str | None:
        """The one job id of an idempotency key; None if the key came with another request before."""
        self._create(f"keys/{key}", _Key(new_job_id(), request))
        first = self._get(f"keys/{key}", _Key)
        return first.job if first and first.request == request else None

    def add(self, job: Job, model: BinaryIO, project: bytes | None) -> bool:
        """False if a repeat of the same request got there first."""
        self.files.write(self.input_key(job.id, job.model), model)
        if project is not None:
            self.files.write(self.input_key(job.id, PROJECT), project)
        self.files.write(f"open/{job.id}", b"")
        if job.callback_url:
            self.files.write(f"callbacks/{job.id}", b"")
        return self._create(f"jobs/{job.id}/job.json", job)

    def job(self, job_id: str) -> Job | None:
        return self._get(f"jobs/{job_id}/job.json", Job)

    def has(self, job_id: str) -> bool:
        return self.files.exists(f"jobs/{job_id}/job.json")

    def ids(self) -> list[str]:
        """Oldest first. It includes jobs that are still being written."""
        return self._ids("jobs")

    def open_ids(self) -> list[str]:
        return self._ids("open")

    def outcome(self, job_id: str) -> Outcome | None:
        return self._get(f"jobs/{job_id}/outcome.json", Outcome)

    def conclude(self, job_id: str, outcome: Outcome) -> bool:
        """False if the job had already ended."""
        first = self._create(f"jobs/{job_id}/outcome.json", outcome)
        self.close(job_id)
        return first

    def close(self, job_id: str) -> None:
        self.files.remove(f"open/{job_id}")
        self.files.remove_folder(f"jobs/{job_id}/work")

    def remove(self, job_id: str) -> None:
        job = self.job(job_id)
        if job and job.key:
            self.files.remove(f"keys/{job.key}")
        for key in (f"jobs/{job_id}/job.json", f"open/{job_id}", f"callbacks/{job_id}"):
            self.files.remove(key)
        self.files.remove_folder(f"jobs/{job_id}")

    # Steps

    def _work_folder(self, job_id: str) -> str:
        # After an upgrade an unfinished job starts again, so no result mixes two versions.
        return f"jobs/{job_id}/work/{__version__}"

    def work_key(self, job_id: str, name: str) -> str:
        return f"{self._work_folder(job_id)}/{name}"

    def _claim_key(self, step: Step) -> str:
        return self.work_key(step.job, f"{step.name}.try{step.attempt}")

    def claim(self, step: Step, worker: str) -> bool:
        """Each try goes to one worker, however many copies of its message there are."""
        return self.files.create(self._claim_key(step), worker.encode())

    def release(self, step: Step) -> None:
        """Give a try back, so that it does not count."""
        self.files.remove(self._claim_key(step))

    def claimant(self, step: Step) -> str | None:
        try:
            return self.files.read(self._claim_key(step)).decode()
        except FileNotFoundError:
            return None

    def receipt(self, job_id: str, name: str) -> Receipt | None:
        return self._get(self.work_key(job_id, f"{name}.done"), Receipt)

    def add_receipt(self, step: Step, receipt: Receipt) -> None:
        self._create(self.work_key(step.job, f"{step.name}.done"), receipt)

    def work(self, job: Job) -> Work:
        tries: dict[str, int] = {}
        done = set()
        for file in self.files.names(self._work_folder(job.id)):
            name, _, suffix = file.partition(".")
            if suffix == "done":
                done.add(name)
            elif suffix.startswith("try"):
                tries[name] = max(tries.get(name, 0), int(suffix[3:]))
        prepared = self.receipt(job.id, PREPARE) if PREPARE in done else None
        if prepared is None:
            return Work(job.id, tries, frozenset(), (), None)
        count = -(-prepared.walls // job.batch_walls)
        return Work(job.id, tries, frozenset(done), tuple(map(batch_name, range(count))), prepared.walls)

    # Callbacks

    def callback_ids(self) -> list[str]:
        return self._ids("callbacks")

    def delivery(self, job_id: str) -> Delivery:
        return self._get(f"jobs/{job_id}/callback.json", Delivery) or Delivery()

    def record_delivery(self, job_id: str, delivery: Delivery) -> None:
        self.files.write(f"jobs/{job_id}/callback.json", msgspec.json.encode(delivery))
        if delivery.state != "pending":
            self.files.remove(f"callbacks/{job_id}")

    # Workers

    def beat(self, heartbeat: Heartbeat) -> None:
        self.files.write(f"workers/{heartbeat.worker}", msgspec.json.encode(heartbeat), durable=False)

    def heartbeat(self, worker: str) -> Heartbeat | None:
        try:
            return self._get(f"workers/{worker}", Heartbeat)
        except msgspec.DecodeError:  # cut short by a power failure
            return None

    def heartbeats(self) -> list[Heartbeat]:
        return [beat for worker in self.files.names("workers") if (beat := self.heartbeat(worker))]

    def forget_worker(self, worker: str) -> None:
        self.files.remove(f"workers/{worker}")


def open_store(location: str) -> JobStore:
    """A directory, or s3://BUCKET/PREFIX."""
    try:
        if location.startswith("s3://"):
            from bim_shearwall_workers.store.s3 import Bucket

            return JobStore(Bucket(location))
        if "://" in location:
            raise InputError(f"the store must be a directory or s3://BUCKET/PREFIX, not {location}")
        return JobStore(Directory(Path(location)))
    except ImportError:
        raise InputError("an S3 store needs the extra `s3`: install bim-shearwall with [s3]") from None
    except (OSError, msgspec.DecodeError) as error:
        raise InputError(f"cannot use {location} as the job store: {error}") from None
