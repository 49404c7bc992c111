"""The parts of a running server, put together."""

import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from fastapi import HTTPException

from bim_shearwall._version import __version__
from bim_shearwall_workers.callbacks import Callbacks
from bim_shearwall_workers.downloads import Downloads
from bim_shearwall_workers.intake import Intake, Upload
from bim_shearwall_workers.logs import log
from bim_shearwall_workers.metrics import Metrics
from bim_shearwall_workers.repeater import Repeater
from bim_shearwall_workers.settings import Settings
from bim_shearwall_workers.store.jobs import open_store
from bim_shearwall_workers.store.records import JOB_ID, PREPARE, Job, Step
from bim_shearwall_workers.views import Health, JobPage, JobView, describe
from bim_shearwall_workers.work.queues import LocalQueue, Queue
from bim_shearwall_workers.work.runner import Runner
from bim_shearwall_workers.work.supervisor import SWEEP_S, Supervisor

_CALLBACKS_EVERY_S = 0.5


class Service:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.store = open_store(settings.store)
        self._queue: Queue
        if settings.broker:
            from bim_shearwall_workers.work.celery_queue import CeleryQueue

            self._queue = CeleryQueue(settings.broker, self.store.id)
        else:
            self._queue = LocalQueue()
        self._supervisor = supervisor = Supervisor(self.store, self._queue)
        self.intake = Intake(self.store, settings)
        self.downloads = Downloads(self.store, settings.concurrency)
        self.metrics = Metrics(self.store, supervisor.live_workers, lambda: supervisor.broker_reachable)

    @contextmanager
    def running(self) -> Iterator[None]:
        settings = self.settings
        secret = settings.callback_secret.get_secret_value() if settings.callback_secret else ""
        callbacks = Callbacks(self.store, settings.callback_hosts, secret)
        expire_every_s = min(600.0, max(1.0, settings.keep_days * 8640)) if settings.keep_days else 600.0
        with ExitStack() as stack:
            stack.callback(self.downloads.stop)
            stack.callback(callbacks.stop)
            if isinstance(self._queue, LocalQueue):
                runner = Runner(self.store, self._queue, settings.concurrency)
                runner.start()
                stack.callback(runner.stop)
                self._queue.consume(runner.run, settings.concurrency)
            self._supervisor.sweep()  # so that the first answer about health is true
            for repeater in (
                Repeater("supervisor", SWEEP_S, self._supervisor.sweep),
                Repeater("callbacks", _CALLBACKS_EVERY_S, callbacks.send_due),
                Repeater("metrics", SWEEP_S, self.metrics.count_ended),
                Repeater("expiry", expire_every_s, lambda: self._supervisor.expire(settings.keep_days)),
            ):
                repeater.start()
                stack.callback(repeater.stop)
            yield

    def submit(self, upload: Upload) -> JobView:
        job, new = self.intake.accept(upload)
        view = describe(self.store, job)
        if new:
            log("job accepted", job=job.id, name=job.name)
            self.metrics.accepted(job.id)
            self._queue.send([Step(job.id, PREPARE)])
        return view

    def job(self, job_id: str) -> Job:
        job = self.store.job(job_id) if re.fullmatch(JOB_ID, job_id) else None
        if job is None:
            raise HTTPException(404, "there is no such job; it may have been removed or have expired")
        return job

    def page(self, limit: int, before: str | None) -> JobPage:
        ids = [job_id for job_id in reversed(self.store.ids()) if before is None or job_id < before]
        views: list[JobView] = []
        for job in filter(None, map(self.store.job, ids)):
            if len(views) == limit:
                return JobPage(jobs=views, next=views[-1].id)
            views.append(describe(self.store, job))
        return JobPage(jobs=views, next=None)

    def remove(self, job: Job) -> None:
        self.store.remove(job.id)
        log("job removed", job=job.id)

    def health(self) -> Health:
        workers, reachable = self._supervisor.live_workers(), self._supervisor.broker_reachable
        return Health(
            status="ok" if workers and reachable else "degraded",
            version=__version__,
            worker_alive=workers > 0,
            workers=workers,
            broker="none" if not self.settings.broker else "ok" if reachable else "unreachable",
            unfinished_jobs=len(self.store.open_ids()),
        )
