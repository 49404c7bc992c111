"""The queue on Celery and Redis."""

import json
import logging
import re
from collections.abc import Callable, Sequence
from typing import Any
from urllib.parse import urlsplit

from celery import Celery, signals
from celery.worker.consumer import Consumer
from celery.worker.state import maybe_shutdown

from bim_shearwall._version import __version__
from bim_shearwall.errors import InputError
from bim_shearwall_workers.logs import log
from bim_shearwall_workers.store.records import Step

_TASK = "bim_shearwall.step"
_TASK_ID = re.compile(r"([0-9a-f]{32})/(prepare|finish|walls-\d+)/(\d+)")


class _PromptConsumer(Consumer):  # type: ignore[misc]
    def ensure_connected(self, conn: Any) -> Any:
        # Celery's own pause between tries grows to 30 s.
        conn.ensure_connection(_warn_unreachable, interval_start=1, interval_max=2, callback=maybe_shutdown)
        return super().ensure_connected(conn)


def _warn_unreachable(error: Exception, interval: float) -> None:
    log("broker unreachable", logging.WARNING, reason=str(error))


def _check_url(broker: str) -> None:
    try:
        url = urlsplit(broker)
        if (
            url.scheme in ("redis", "rediss")
            and url.hostname
            and url.port != 0
            and re.fullmatch(r"/?\d*", url.path)
        ):
            return
    except ValueError:
        pass
    raise InputError("--broker must look like redis://HOST:6379/0, or rediss://... for TLS")


class CeleryQueue:
    def __init__(self, broker: str, store_id: str) -> None:
        _check_url(broker)
        # A worker with another store or version never sees these messages. Names sort by priority.
        prefix = f"bim-shearwall.{__version__}.{store_id}"
        self._started, self._new = f"{prefix}.1-started", f"{prefix}.2-new"
        self._app = Celery("bim_shearwall", set_as_current=False)
        self._app.conf.update(
            broker_url=broker,
            task_serializer="json",
            accept_content=["json"],
            task_ignore_result=True,
            task_publish_retry=False,
            # Recovery does not rest on acknowledgements: the supervisor resends from the store, which also
            # covers a Redis that lost its data. A worker takes a message when it has a free thread. With a
            # prefetch count in place of that rule, one acknowledgement lost in an outage stalls it for good.
            task_acks_late=True,
            worker_disable_prefetch=True,
            worker_prefetch_multiplier=0,
            worker_enable_prefetch_count_reduction=False,
            worker_enable_remote_control=False,
            worker_cancel_long_running_tasks_on_connection_loss=False,
            worker_consumer=f"{__name__}:_PromptConsumer",
            worker_redirect_stdouts=False,
            broker_connection_retry_on_startup=True,
            broker_connection_max_retries=None,
            broker_transport_options={
                "queue_order_strategy": "sorted",
                "socket_connect_timeout": 2,
                "socket_timeout": 10,
                "health_check_interval": 5,
                "max_retries": 0,
            },
        )
        if broker.startswith("rediss:") and "ssl_cert_reqs" not in broker:
            # Left alone, Celery would accept any certificate.
            self._app.conf.broker_use_ssl = {"ssl_cert_reqs": "required"}

    def send(self, steps: Sequence[Step]) -> None:
        for step in steps:
            try:
                self._app.send_task(
                    _TASK,
                    args=(step.job, step.name, step.attempt),
                    task_id=f"{step.label}/{step.attempt}",
                    queue=self._new if step.starts_job else self._started,
                    ignore_result=True,
                )
            except Exception as error:  # kombu and redis share no base class
                log("not queued yet", logging.WARNING, job=step.job, step=step.name, reason=str(error))
                return

    def waiting(self) -> list[Step] | None:
        try:
            with self._app.pool.acquire(block=True) as connection:
                client = connection.default_channel.client
                messages = [*client.lrange(self._started, 0, -1), *client.lrange(self._new, 0, -1)]
        except Exception:
            return None
        matches = (_TASK_ID.fullmatch(json.loads(message)["headers"]["id"]) for message in messages)
        return [Step(match[1], match[2], int(match[3])) for match in matches if match]

    def work(self, run: Callable[[Step], None], concurrency: int, on_stop: Callable[[], None]) -> None:
        """Be a Celery worker until a signal says to stop."""

        def run_step(job: str, name: str, attempt: int) -> None:
            # These become paths in the store.
            if _TASK_ID.fullmatch(f"{job}/{name}/{attempt}"):
                run(Step(job, name, int(attempt)))

        self._app.task(name=_TASK)(run_step)
        signals.setup_logging.connect(lambda **_: None, weak=False)  # keep our own format
        signals.worker_shutting_down.connect(lambda **_: on_stop(), weak=False)
        # Threads are enough, on any system: the work itself is done in engine processes.
        self._app.Worker(
            pool="threads",
            concurrency=concurrency,
            queues=[self._started, self._new],
            without_gossip=True,
            without_mingle=True,
            without_heartbeat=True,
            quiet=True,
        ).start()
