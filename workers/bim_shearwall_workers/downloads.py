"""A finished job's files. Workers make the IFC and the results; the rest are made on first request."""

import logging
import threading
from weakref import WeakValueDictionary

from fastapi import HTTPException

from bim_shearwall_workers.kinds import available_kinds
from bim_shearwall_workers.logs import log
from bim_shearwall_workers.store.jobs import PROJECT, JobStore
from bim_shearwall_workers.store.records import Job
from bim_shearwall_workers.work.orders import TARGETS, Answer, Broke, Done, Order, TimedOut
from bim_shearwall_workers.work.sandbox import Sandboxes


class Downloads:
    def __init__(self, store: JobStore, concurrency: int) -> None:
        self._store = store
        self._sandboxes = Sandboxes(concurrency)
        self._lock = threading.Lock()
        self._making: WeakValueDictionary[str, threading.Semaphore] = WeakValueDictionary()

    def stop(self) -> None:
        self._sandboxes.close()

    def ready_key(self, job: Job, kind: str) -> str | None:
        """The file's key in the store, or None if it has yet to be made."""
        outcome = self._store.outcome(job.id)
        if outcome is None:
            raise HTTPException(409, "the job has not finished; wait until its state is done")
        if outcome.state != "done":
            raise HTTPException(409, f"the job ended as {outcome.state} and has no files: {outcome.message}")
        key = self._store.output_key(job.id, kind)
        return key if self._store.files.exists(key) else None

    def make(self, job: Job, kind: str) -> str:
        if kind not in available_kinds():
            raise HTTPException(
                404, f"this server cannot make {kind} files: install it with the extra `{kind}`"
            )
        key = self._store.output_key(job.id, kind)
        with self._lock:
            turn = self._making.setdefault(key, threading.Semaphore())
        with turn:
            answer = Done() if self._store.files.exists(key) else self._render(job, kind, key)
        if not self._store.has(job.id):
            self._store.remove(job.id)
            raise HTTPException(404, "the job has been removed")
        if isinstance(answer, Done):
            return key
        reason = (
            f"it took longer than {job.max_seconds:g} s" if isinstance(answer, TimedOut) else answer.message
        )
        trace = answer.traceback if isinstance(answer, Broke) else None
        log("file not made", logging.ERROR, job=job.id, kind=kind, reason=reason, traceback=trace)
        raise HTTPException(
            500, f"the {kind} file could not be made: {reason}. The job's other files are unharmed"
        )

    def _render(self, job: Job, kind: str, key: str) -> Answer:
        store = self._store
        keys = [store.output_key(job.id, "json"), store.output_key(job.id, TARGETS)]
        if job.has_project:
            keys.append(store.input_key(job.id, PROJECT))
        with self._sandboxes.borrow() as sandbox, sandbox.folders() as (inputs, outputs):
            # No report reads the model, so it is not fetched.
            paths = [inputs / job.model, *(store.files.local_path(each, inputs) for each in keys)]
            order = Order(
                action="render",
                job=job,
                subject=kind,
                inputs={path.name: str(path) for path in paths},
                output_folder=str(outputs),
                seconds=job.max_seconds,
            )
            answer = sandbox.run(order)
            if isinstance(answer, Done):
                with (outputs / kind).open("rb") as file:
                    store.files.write(key, file)
        return answer
