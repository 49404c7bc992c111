"""Times a queue of jobs with one worker and with two, and prints each stage's time.

    python benchmarks/workers.py [--jobs 24] [--walls 300] [--rounds 3]

It needs redis-server and two idle cores. The queue is filled while no worker has it, so uploads are not
timed; each worker has already checked a model, so start-up is not either.
"""

import argparse
import os
import signal
import statistics
import sys
import tempfile
import time
from datetime import datetime
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from examples.build_corridor import PROJECT, build_corridor
from tests.support.service import Server, Site, wait_for

TARGET = 1.6
STAGES = ("prepare", "walls", "finish")


def cpu_seconds(pid: int) -> float:
    """Of one process without its children. Linux only."""
    fields = Path(f"/proc/{pid}/stat").read_text(encoding="ascii").rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def wait_until_idle(server: Server) -> None:
    while server.health()["unfinished_jobs"]:
        time.sleep(0.5)


def measure(workers: int, model: Path, jobs: int) -> dict[str, float]:
    """Seconds a job."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, Site(Path(folder)) as site:
        site.start_redis()
        pool = [site.worker() for _ in range(workers)]
        server = site.serve()
        wait_for(lambda: server.health()["workers"] == workers, "the workers")
        for _ in range(2 * workers):
            server.submit(model, PROJECT.encode())
        wait_until_idle(server)

        for worker in pool:
            worker.send_signal(signal.SIGSTOP)
        shared = {"server CPU": server.process.pid, "Redis CPU": site.redis.pid}
        before = {name: cpu_seconds(pid) for name, pid in shared.items()}
        ids = [server.submit(model, PROJECT.encode()) for _ in range(jobs)]
        started = time.time()
        for worker in pool:
            worker.send_signal(signal.SIGCONT)
        wait_until_idle(server)
        cpu = {name: (cpu_seconds(pid) - before[name]) / jobs for name, pid in shared.items()}
        done = [server.job(job_id) for job_id in ids]

    if failed := [job["message"] for job in done if job["state"] != "done"]:
        sys.exit(f"a job did not finish: {failed[0]}")
    elapsed = (max(datetime.fromisoformat(job["finished"]).timestamp() for job in done) - started) / jobs
    stages = {stage: statistics.mean(job["seconds"][stage] for job in done) for stage in STAGES}
    return {"elapsed": elapsed, **stages, "between steps": workers * elapsed - sum(stages.values()), **cpu}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--jobs", type=int, default=24)
    parser.add_argument("--walls", type=int, default=300)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()

    runs: dict[int, list[dict[str, float]]] = {1: [], 2: []}
    with tempfile.TemporaryDirectory() as folder:
        model = build_corridor(Path(folder, "corridor.ifc"), walls=options.walls)
        for _ in range(options.rounds):
            for workers, rounds in runs.items():
                rounds.append(measure(workers, model, options.jobs))
    one, two = ({name: statistics.median(run[name] for run in runs[n]) for name in runs[n][0]} for n in runs)

    print(f"{options.jobs} jobs of about {options.walls} walls; median of {options.rounds}")
    print(f"{'ms a job':<16}{'1 worker':>10}{'2 workers':>11}")
    for name in one:
        print(f"{name:<16}{1000 * one[name]:>10.1f}{1000 * two[name]:>11.1f}")
    print(f"Two workers are {one['elapsed'] / two['elapsed']:.2f} times as fast as one (target {TARGET}).")
    for name in ("server CPU", "Redis CPU"):
        if two[name]:
            print(f"One core of {name} would keep about {one['elapsed'] / two[name]:,.0f} workers busy.")


if __name__ == "__main__":
    main()
