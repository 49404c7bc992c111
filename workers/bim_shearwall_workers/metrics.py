"""Prometheus metrics. The server learns of each job's end from the store, so workers open no port."""

import threading
from collections.abc import Callable
from typing import Any

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, generate_latest

from bim_shearwall_workers.store.jobs import JobStore
from bim_shearwall_workers.store.records import time_of

_SECONDS = (0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 120, 300, 900)


class Metrics:
    """Counts are of the jobs that this server accepted, so several servers' counts add up."""

    def __init__(
        self, store: JobStore, live_workers: Callable[[], int], broker_up: Callable[[], bool]
    ) -> None:
        self._store = store
        self._unfinished: set[str] = set()
        self._lock = threading.Lock()
        self._registry = CollectorRegistry()
        own: dict[str, Any] = {"namespace": "bim_shearwall", "registry": self._registry}
        self._accepted = Counter("jobs_accepted", "Jobs accepted", **own)
        self._ended = Counter("jobs_ended", "Jobs that ended", ["state"], **own)
        self._verdicts = Counter("verdicts", "Jobs done, by verdict", ["status"], **own)
        self._walls = Counter("walls_checked", "Shear walls checked", **own)
        self._job_seconds = Histogram("job_seconds", "From acceptance to the end", buckets=_SECONDS, **own)
        self._stage_seconds = Histogram("stage_seconds", "Working time", ["stage"], buckets=_SECONDS, **own)
        Gauge("jobs_unfinished", "Jobs queued or running", **own).set_function(lambda: len(store.open_ids()))
        Gauge("workers_alive", "Workers heard from lately", **own).set_function(live_workers)
        Gauge("broker_up", "Whether the queue can be reached", **own).set_function(broker_up)
        for state in ("done", "refused", "error", "removed"):
            self._ended.labels(state)

    def accepted(self, job_id: str) -> None:
        self._accepted.inc()
        with self._lock:
            self._unfinished.add(job_id)

    def count_ended(self) -> None:
        with self._lock:
            watched = set(self._unfinished)
        if not watched:
            return
        ended = watched - set(self._store.open_ids())
        with self._lock:
            ended &= self._unfinished
            self._unfinished -= ended
        for job_id in ended:
            outcome = self._store.outcome(job_id)
            self._ended.labels(outcome.state if outcome else "removed").inc()
            if outcome and outcome.status:
                self._verdicts.labels(outcome.status).inc()
                self._walls.inc(outcome.walls)
                self._job_seconds.observe(max(0.0, outcome.finished - time_of(job_id)))
                for stage, seconds in outcome.seconds.items():
                    self._stage_seconds.labels(stage).observe(seconds)

    def exposition(self) -> bytes:
        self.count_ended()
        return generate_latest(self._registry)
