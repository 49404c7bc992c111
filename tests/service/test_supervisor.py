"""The rules for sending again, giving up and expiring, on a clock that the test turns."""

import time

import pytest

from bim_shearwall._version import __version__
from bim_shearwall_workers.store.jobs import open_store
from bim_shearwall_workers.store.records import Activity, Heartbeat, Outcome, Receipt, Step
from bim_shearwall_workers.work.queues import LocalQueue
from bim_shearwall_workers.work.supervisor import Supervisor
from tests.support.jobs import add_job

DAY_S = 86_400


class Bench:
    def __init__(self, folder):
        self.now = 0.0
        self.store = open_store(str(folder))
        self.queue = LocalQueue()
        self.supervisor = Supervisor(self.store, self.queue, clock=lambda: self.now)

    def let_pass(self, seconds, in_hand=None):
        for _ in range(seconds):
            if in_hand:
                # This worker's clock is decades slow.
                steps = {in_hand.label: Activity()}
                self.store.beat(Heartbeat(worker="w", version=__version__, time=self.now, steps=steps))
            self.supervisor.sweep()
            self.now += 1


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


def test_a_lost_message_is_sent_once_however_long_it_then_waits(bench):
    job = add_job(bench.store)
    bench.let_pass(100)
    assert bench.queue.waiting() == [Step(job.id, "prepare")]


def test_only_the_missing_batches_are_sent(bench):
    job = add_job(bench.store)
    bench.store.add_receipt(Step(job.id, "prepare"), Receipt(worker="w", seconds=1.0, walls=25))
    bench.store.add_receipt(Step(job.id, "walls-1"), Receipt(worker="w", seconds=1.0, walls=10))
    bench.let_pass(100)
    assert set(bench.queue.waiting()) == {Step(job.id, "walls-0"), Step(job.id, "walls-2")}


def test_a_long_step_is_left_alone_until_its_worker_falls_silent(bench):
    step = Step(add_job(bench.store).id, "prepare")
    assert bench.store.claim(step, "w")
    assert not bench.store.claim(step, "another")
    bench.let_pass(100, in_hand=step)
    assert (bench.queue.waiting(), bench.supervisor.live_workers()) == ([], 1)
    bench.let_pass(12)
    assert (bench.queue.waiting(), bench.supervisor.live_workers()) == ([Step(step.job, "prepare", 2)], 0)


def test_a_job_that_kills_every_worker_ends_as_error(bench):
    job = add_job(bench.store)
    for attempt in (1, 2, 3):
        bench.store.claim(Step(job.id, "prepare", attempt), "w")
    bench.let_pass(12)
    assert (bench.store.outcome(job.id).state, bench.queue.waiting(), bench.store.open_ids()) == (
        "error",
        [],
        [],
    )


def test_a_damaged_record_holds_up_no_other_job(bench):
    damaged, sound = add_job(bench.store), add_job(bench.store)
    bench.store.files.write(bench.store.work_key(damaged.id, "prepare.done"), b"")
    bench.let_pass(5)
    assert bench.store.outcome(damaged.id).state == "error"
    assert bench.queue.waiting() == [Step(sound.id, "prepare")]


def test_the_first_outcome_stands(bench):
    job = add_job(bench.store)
    assert bench.store.conclude(job.id, Outcome(state="done", status="fail", finished=1.0))
    assert not bench.store.conclude(job.id, Outcome(state="error", finished=2.0))
    assert bench.store.outcome(job.id).status == "fail"


def test_only_jobs_that_ended_long_ago_expire(bench):
    def job(number, ended_days_ago):
        job_id = add_job(bench.store, id=f"{int((time.time() - 9 * DAY_S) * 1e6):014x}{number:018x}").id
        if ended_days_ago is not None:
            bench.store.conclude(job_id, Outcome(state="done", finished=time.time() - ended_days_ago * DAY_S))
        return job_id

    old, recent, unfinished, cut_short = job(1, 8), job(2, 6), job(3, None), job(4, None)
    bench.store.files.remove(f"jobs/{cut_short}/job.json")
    bench.supervisor.expire(0)
    assert bench.store.ids() == [old, recent, unfinished]
    bench.supervisor.expire(7)
    assert (bench.store.ids(), bench.store.open_ids()) == ([recent, unfinished], [unfinished])
