"""Real servers, workers and Redis as processes on loopback. A Site ends every process that it starts."""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import httpx
import psutil
import pytest

ROOT = Path(__file__).resolve().parents[2]
HOUSE = ROOT / "examples" / "house.ifc"
HOUSE_PROJECT = HOUSE.with_suffix(".toml")
PROGRAM = [sys.executable, "-m", "bim_shearwall"]
PATIENCE_S = 120  # only a failing test waits this long


def wait_for(condition, what, seconds=PATIENCE_S):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return result


def free_ports(count):
    with ExitStack() as stack:
        listeners = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [listener.getsockname()[1] for listener in listeners]


def installed(program):
    return shutil.which(program) or pytest.skip(f"{program} is not installed")


def is_running(pid):
    try:
        return psutil.Process(int(pid)).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


class Process(subprocess.Popen):
    def __init__(self, command, log, **options):
        self.log = log
        with log.open("wb") as file:
            super().__init__(
                list(map(str, command)), stdin=subprocess.DEVNULL, stdout=file, stderr=file, **options
            )

    def output(self):
        return self.log.read_text(encoding="utf-8", errors="replace")

    def events(self, name):
        lines = [line for line in self.output().splitlines(keepends=True) if line.endswith("}\n")]
        return [event for event in map(json.loads, lines) if event["event"] == name]

    def wait_until(self, condition, what):
        def alive_and_ready():
            assert self.poll() is None, self.output()
            return condition()

        return wait_for(alive_and_ready, what)

    def kill_now(self):
        self.kill()
        self.wait()


class Server(httpx.Client):
    def __init__(self, process, token=None):
        self.process = process
        self.url = process.wait_until(lambda: process.events("listening"), "the server")[0]["url"]
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        super().__init__(base_url=self.url, headers=headers, timeout=PATIENCE_S, trust_env=False)
        self.get("/healthz").raise_for_status()

    def upload(self, model=HOUSE, project=HOUSE_PROJECT, name="house.ifc", headers=None, **fields):
        files = {"model": (name, model if isinstance(model, bytes) else model.read_bytes())}
        if project is not None:
            files["project"] = (
                "project.toml",
                project if isinstance(project, bytes) else project.read_bytes(),
            )
        return self.post("/v1/jobs", files=files, data=fields, headers=headers)

    def submit(self, *arguments, **options):
        response = self.upload(*arguments, **options)
        assert response.status_code == 202, response.text
        return response.json()["id"]

    def job(self, job_id):
        return self.get(f"/v1/jobs/{job_id}").raise_for_status().json()

    def ended(self, job_id):
        return wait_for(lambda: (job := self.job(job_id))["finished"] and job, f"job {job_id} to end")

    def file(self, job_id, kind):
        response = self.get(f"/v1/jobs/{job_id}/files/{kind}")
        assert response.status_code == 200, response.text
        return response.content

    def results_and_ifc(self, job_id):
        job = self.ended(job_id)
        assert job["state"] == "done", job
        return self.file(job_id, "json"), self.file(job_id, "ifc")

    def health(self):
        return self.get("/healthz").json()


class Site:
    """One store, and the processes around it."""

    def __init__(self, folder):
        self.folder = folder
        self.store = folder / "store"
        self.broker = None
        self.processes = []
        self._faults = folder / "faults"
        self._faults.mkdir(parents=True)
        self._servers = []
        # Without cached bytecode, each of the many processes would compile every library again.
        own = ("BIM_SHEARWALL_", "AWS_", "FSSPEC_", "PYTHONDONTWRITEBYTECODE")
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith(own)}
        search_path = [str(Path(__file__).parent / "engine_faults"), os.environ.get("PYTHONPATH")]
        self.environment |= {
            "PYTHONPATH": os.pathsep.join(filter(None, search_path)),
            "ENGINE_FAULTS": str(self._faults),
            "TMPDIR": str(folder),
        }

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for server in self._servers:
            server.close()
        # An engine ends by itself when its parent does.
        for process in reversed(self.processes):
            process.kill_now()

    def start(self, command, **environment):
        log = self.folder / f"process-{len(self.processes)}.log"
        self.processes.append(Process(command, log, env=self.environment | environment, cwd=self.folder))
        return self.processes[-1]

    def run(self, *arguments, **environment):
        """Run bim-shearwall to its end."""
        process = self.start([*PROGRAM, *arguments], **environment)
        process.wait(PATIENCE_S)
        return process

    def start_redis(self, port=None, command=None):
        self.redis_port = port or free_ports(1)[0]
        self.broker = f"redis://127.0.0.1:{self.redis_port}/0"
        command = command or ["--port", self.redis_port, "--save", "", "--appendonly", "no"]
        self.redis = self.start([installed("redis-server"), *command, "--bind", "127.0.0.1"])
        self.redis.wait_until(lambda: "Ready to accept" in self.redis.output(), "Redis")

    def connect(self, process, token=None):
        self._servers.append(Server(process, token))
        return self._servers[-1]

    def serve(self, *flags, port=0, token=None, **environment):
        command = [*PROGRAM, "serve", "--port", port, "--store", self.store, "--concurrency", 2, *flags]
        command += ["--broker", self.broker] if self.broker else []
        return self.connect(self.start(command, BIM_SHEARWALL_TOKEN=token or "", **environment), token)

    def worker(self):
        return self.start(
            [*PROGRAM, "worker", "--broker", self.broker, "--store", self.store, "--concurrency", 1]
        )

    def events(self, name, job_id):
        return [
            event for process in self.processes for event in process.events(name) if event["job"] == job_id
        ]

    def arrivals(self, job_id):
        """The process id of each engine that has come to this job's fault."""
        return [int(path.name.split(".")[1]) for path in self._faults.glob(f"{job_id}.*")]

    def wait_for_arrivals(self, job_id, count=1, seconds=PATIENCE_S):
        wait_for(lambda: len(self.arrivals(job_id)) >= count, f"{count} engines to reach the job", seconds)

    def release(self, job_id):
        (self._faults / f"{job_id}-released").touch()
