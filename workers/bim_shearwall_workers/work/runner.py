"""Runs one step of a job and sends the next. No step waits for another, and each is safe to repeat."""

import logging
import re
import secrets
import socket
import threading
import time
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from bim_shearwall._version import __version__
from bim_shearwall_workers.logs import log
from bim_shearwall_workers.repeater import Repeater
from bim_shearwall_workers.store.jobs import PROJECT, JobStore
from bim_shearwall_workers.store.records import (
    FINISH,
    PREPARE,
    Activity,
    Heartbeat,
    Job,
    Outcome,
    Receipt,
    Step,
)
from bim_shearwall_workers.work.orders import (
    PREPARED,
    Answer,
    Broke,
    Done,
    Order,
    Refused,
    TimedOut,
    checks_file,
    tasks_file,
)
from bim_shearwall_workers.work.queues import Queue
from bim_shearwall_workers.work.sandbox import Sandbox, Sandboxes

_BEAT_S = 1.0


@dataclass(eq=False)
class _Running:
    step: Step
    started: float = field(default_factory=time.monotonic)
    activity: Activity = field(default_factory=Activity)
    sandbox: Sandbox | None = None

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started


def end_job(store: JobStore, job_id: str, **fields: Any) -> None:
    outcome = Outcome(finished=time.time(), **fields)
    if store.conclude(job_id, outcome):
        level = logging.ERROR if outcome.state == "error" else logging.INFO
        log(
            "job ended",
            level,
            job=job_id,
            state=outcome.state,
            status=outcome.status,
            message=outcome.message,
        )


class Runner:
    def __init__(self, store: JobStore, queue: Queue, concurrency: int) -> None:
        host = re.sub(r"[^\w-]", "_", socket.gethostname(), flags=re.ASCII)[:40]
        self.name = f"{host}-{secrets.token_hex(4)}"
        self._store = store
        self._queue = queue
        self._sandboxes = Sandboxes(concurrency)
        self._heart = Repeater("heartbeat", _BEAT_S, self._beat)
        self._running: set[_Running] = set()
        self._changed = threading.Condition()
        self._stopping = False

    def start(self) -> None:
        self._sandboxes.warm_up()
        self._beat()
        self._heart.start()
        log("worker started", worker=self.name)

    def interrupt(self) -> None:
        """Drop the steps in hand, which then go back on the queue without using up a try."""
        self._stopping = True
        self._sandboxes.close()

    def stop(self) -> None:
        self.interrupt()
        with self._changed:
            self._changed.wait_for(lambda: not self._running, timeout=5)
        self._heart.stop()
        self._store.forget_worker(self.name)

    def _beat(self) -> None:
        with self._changed:
            running = list(self._running)
        steps = {each.step.label: each.activity for each in running}
        self._store.beat(Heartbeat(worker=self.name, version=__version__, time=time.time(), steps=steps))
        for each in running:
            if not self._wanted(each.step.job):
                with self._changed:
                    if each.sandbox:
                        each.sandbox.kill()

    def _wanted(self, job_id: str) -> bool:
        return self._store.has(job_id) and self._store.outcome(job_id) is None

    def run(self, step: Step) -> None:
        job = self._store.job(step.job)
        if job is None or self._stopping or self._store.outcome(job.id):
            return
        running = _Running(step)
        with self._changed:
            self._running.add(running)
        try:
            if self._store.receipt(job.id, step.name) is None and self._store.claim(step, self.name):
                self._attempt(job, running)
        finally:
            with self._changed:
                self._running.remove(running)
                self._changed.notify_all()
            # Our writes may have come after a cancellation, or after another worker ended the job.
            if not self._store.has(job.id):
                self._store.remove(job.id)
            elif self._store.outcome(job.id):
                self._store.close(job.id)

    def _attempt(self, job: Job, running: _Running) -> None:
        step = running.step
        about: dict[str, Any] = {"job": job.id, "step": step.name, "try": step.attempt, "worker": self.name}
        log("step started", **about)
        receipts: dict[str, Receipt] = {}
        try:
            receipts = self._earlier_receipts(job, step)
            answer = self._carry_out(job, running, receipts)
        except OSError as error:
            about["cause"] = str(error)
            answer = Broke(f"a file could not be read or written ({error.strerror or type(error).__name__})")
        if not self._wanted(job.id):
            log("step dropped", **about)
            return
        match answer:
            case Done():
                log("step done", **about, walls=answer.walls, seconds=round(running.seconds, 3))
                self._go_on(job, running, answer, receipts)
            case Refused():
                end_job(self._store, job.id, state="refused", message=answer.message)
            case TimedOut():
                message = f"the check took longer than the limit of {job.max_seconds:g} s (--max-job-seconds)"
                end_job(self._store, job.id, state="error", message=message)
            case Broke() if self._stopping:
                self._store.release(step)
                self._queue.send([step])
            case Broke():
                log("step failed", logging.ERROR, **about, reason=answer.message, traceback=answer.traceback)
                if step.attempt < job.max_tries:
                    self._queue.send([Step(job.id, step.name, step.attempt + 1)])
                else:
                    message = f"gave up on {step.name} after {step.attempt} tries: {answer.message}"
                    end_job(self._store, job.id, state="error", message=message)

    def _earlier_receipts(self, job: Job, step: Step) -> dict[str, Receipt]:
        if step.name == PREPARE:
            return {}
        names = [PREPARE, *(self._store.work(job).batches if step.name == FINISH else ())]
        return {name: receipt for name in names if (receipt := self._store.receipt(job.id, name))}

    def _input_keys(self, job: Job, step: Step, receipts: dict[str, Receipt]) -> list[str]:
        store = self._store
        model = store.input_key(job.id, job.model)
        if step.name == PREPARE:
            return [model, store.input_key(job.id, PROJECT)] if job.has_project else [model]
        if step.name == FINISH:
            names = [PREPARED, *(checks_file(batch) for batch in receipts if batch != PREPARE)]
            return [model, *(store.work_key(job.id, name) for name in names)]
        return [store.work_key(job.id, tasks_file(step.name))]

    def _carry_out(self, job: Job, running: _Running, receipts: dict[str, Receipt]) -> Answer:
        step, files = running.step, self._store.files
        with self._sandboxes.borrow() as sandbox, sandbox.folders() as (inputs, outputs):
            paths = [files.local_path(key, inputs) for key in self._input_keys(job, step, receipts)]
            order = Order(
                action=step.name if step.name in (PREPARE, FINISH) else "check",
                job=job,
                subject=step.name,
                inputs={path.name: str(path) for path in paths},
                output_folder=str(outputs),
                seconds=max(0.0, job.max_seconds - sum(receipt.seconds for receipt in receipts.values())),
            )
            running.sandbox = sandbox
            try:
                answer = sandbox.run(order, lambda activity: setattr(running, "activity", activity))
            finally:
                with self._changed:
                    running.sandbox = None
            if isinstance(answer, Done) and self._wanted(job.id):
                self._keep(step, outputs)
        return answer

    def _keep(self, step: Step, outputs: Path) -> None:
        key = self._store.output_key if step.name == FINISH else self._store.work_key
        for path in outputs.iterdir():
            with path.open("rb") as file:
                self._store.files.write(key(step.job, path.name), file)

    def _go_on(self, job: Job, running: _Running, answer: Done, receipts: dict[str, Receipt]) -> None:
        step = running.step
        if step.name == FINISH:
            batches = [receipt for name, receipt in receipts.items() if name != PREPARE]
            by_worker: Counter[str] = Counter()
            for receipt in batches:
                by_worker[receipt.worker] += receipt.walls
            seconds = {
                PREPARE: receipts[PREPARE].seconds,
                "walls": float(sum(receipt.seconds for receipt in batches)),
                FINISH: running.seconds,
            }
            end_job(
                self._store,
                job.id,
                state="done",
                status=answer.status,
                walls=answer.walls,
                seconds=seconds,
                walls_by_worker=dict(by_worker),
            )
            return
        self._store.add_receipt(step, Receipt(worker=self.name, seconds=running.seconds, walls=answer.walls))
        # Whoever writes the last receipt sees them all, and sends the finish.
        due = [each for each in self._store.work(job).due() if each.attempt == 1]
        self._queue.send([each for each in due if step.name == PREPARE or each.name == FINISH])
