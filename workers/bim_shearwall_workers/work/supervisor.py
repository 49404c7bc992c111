"""Compares the store with the queue and the workers, and sends again whatever has been lost.

Silence is timed on this process's own clock, so machines need not agree on the time.
"""

import logging
import time
from collections.abc import Callable

import msgspec

from bim_shearwall._version import __version__
from bim_shearwall_workers.logs import log
from bim_shearwall_workers.store.jobs import JobStore
from bim_shearwall_workers.store.records import PREPARE, Heartbeat, Step, time_of
from bim_shearwall_workers.work.queues import Queue
from bim_shearwall_workers.work.runner import end_job

SWEEP_S = 1.0
SILENT_WORKER_S = 10.0
MISSING_MESSAGE_S = 3.0
_DAY_S = 86_400.0


class Supervisor:
    def __init__(self, store: JobStore, queue: Queue, clock: Callable[[], float] = time.monotonic) -> None:
        self._store = store
        self._queue = queue
        self._clock = clock
        self._heard: dict[str, tuple[Heartbeat, float]] = {}
        self._seen: dict[Step, float] = {}
        self.broker_reachable = True

    def live_workers(self) -> int:
        now = self._clock()
        return sum(
            beat.version == __version__ and now - heard < SILENT_WORKER_S
            for beat, heard in self._heard.values()
        )

    def _listen(self, now: float) -> set[str]:
        """The labels of the steps that workers have spoken of since the last sweep."""
        heard = {}
        in_hand: set[str] = set()
        for beat in self._store.heartbeats():
            before = self._heard.get(beat.worker)
            if before is None:
                heard[beat.worker] = beat, now - min(max(0.0, time.time() - beat.time), SILENT_WORKER_S)
            elif before[0].time != beat.time:
                heard[beat.worker] = beat, now
                in_hand.update(beat.steps)
            elif now - before[1] < 6 * SILENT_WORKER_S:
                heard[beat.worker] = before
            else:
                self._store.forget_worker(beat.worker)
        self._heard = heard
        return in_hand

    def sweep(self) -> None:
        now = self._clock()
        in_hand = self._listen(now)
        waiting = self._queue.waiting()
        self.broker_reachable = waiting is not None
        if waiting is None:
            return
        queued = set(waiting)
        seen = {}
        for job_id in self._store.open_ids():
            if Step(job_id, PREPARE) in queued:
                continue  # most of a long queue, passed over without reading it
            for step, max_tries in self._due(job_id):
                seen[step] = now if step in queued or step.label in in_hand else self._seen.get(step, now)
                if now - seen[step] >= (MISSING_MESSAGE_S if step.attempt == 1 else SILENT_WORKER_S):
                    seen[step] = now
                    self._resend(step, max_tries)
        self._seen = seen

    def _due(self, job_id: str) -> list[tuple[Step, int]]:
        try:
            job = self._store.job(job_id)
            if job is None:
                return []
            # In this order, since ending a job clears its work.
            work, outcome = self._store.work(job), self._store.outcome(job_id)
        except msgspec.DecodeError as error:
            # One damaged record must not hold up the other jobs.
            end_job(
                self._store, job_id, state="error", message=f"its record in the store is damaged: {error}"
            )
            return []
        if outcome:
            self._store.close(job_id)
            return []
        return [(step, job.max_tries) for step in work.due()]

    def _resend(self, step: Step, max_tries: int) -> None:
        if step.attempt > max_tries:
            message = f"gave up on {step.name} after {max_tries} tries: its worker stopped answering"
            end_job(self._store, step.job, state="error", message=message)
        else:
            log("step sent again", logging.WARNING, job=step.job, step=step.name)
            self._queue.send([step])

    def expire(self, keep_days: float) -> None:
        """Remove jobs that ended long enough ago (none, for 0), and uploads that were cut short."""
        now = time.time()
        keep_s = keep_days * _DAY_S if keep_days else float("inf")
        for job_id in self._store.ids():
            age = now - time_of(job_id)
            if age < min(keep_s, _DAY_S):
                break
            if self._store.has(job_id):
                outcome = self._store.outcome(job_id) if age >= keep_s else None
                if outcome and now - outcome.finished >= keep_s:
                    self._store.remove(job_id)
                    log("job expired", job=job_id)
            elif age >= _DAY_S:
                self._store.remove(job_id)
