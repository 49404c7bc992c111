"""What a queue must do, and the one that needs nothing else running."""

import itertools
import logging
import queue
import threading
from collections.abc import Callable, Sequence
from typing import Protocol

from bim_shearwall_workers.logs import log
from bim_shearwall_workers.store.records import Step


class Queue(Protocol):
    """It may lose or repeat a message. Steps of started jobs go ahead of new jobs."""

    def send(self, steps: Sequence[Step]) -> None:
        """Never raises: what could not be sent is sent later by the supervisor."""

    def waiting(self) -> list[Step] | None:
        """What no worker has taken yet; None if the broker cannot be reached."""


class LocalQueue:
    def __init__(self) -> None:
        self._steps: queue.PriorityQueue[tuple[bool, int, Step]] = queue.PriorityQueue()
        self._order = itertools.count()

    def send(self, steps: Sequence[Step]) -> None:
        for step in steps:
            self._steps.put((step.starts_job, next(self._order), step))

    def waiting(self) -> list[Step]:
        with self._steps.mutex:
            return [step for _, _, step in self._steps.queue]

    def consume(self, run: Callable[[Step], None], concurrency: int) -> None:
        for _ in range(concurrency):
            threading.Thread(target=self._loop, args=(run,), name="steps", daemon=True).start()

    def _loop(self, run: Callable[[Step], None]) -> None:
        while True:
            _, _, step = self._steps.get()
            try:
                run(step)
            except Exception:
                log("step failed", logging.ERROR, exc_info=True, job=step.job, step=step.name)
