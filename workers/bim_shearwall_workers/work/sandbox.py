"""A worker's hold on one engine process."""

import os
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

import msgspec

from bim_shearwall_workers.store.records import Activity
from bim_shearwall_workers.work.orders import Answer, Broke, Done, Order, Refused, TimedOut, Working

# Starting Python and the geometry engine takes longer than checking a house, so a process is used
# again. It is replaced after any fault, and now and then to give memory back.
_MOST_ORDERS = 500
_LONG_ORDER_S = 10.0
_SECRETS = ("BIM_SHEARWALL_TOKEN", "BIM_SHEARWALL_CALLBACK_SECRET", "BIM_SHEARWALL_BROKER", "AWS_")

_decode_reply = msgspec.json.Decoder(Answer | Working).decode


class Sandbox:
    def __init__(self) -> None:
        self._scratch = tempfile.mkdtemp(prefix="bim-shearwall-")
        self._orders = 0
        self._spent = False
        self._replies: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        # One job keeps one core busy; more threads would only fight the other jobs.
        environment = {"OPENBLAS_NUM_THREADS": "1"} | {
            name: value for name, value in os.environ.items() if not name.upper().startswith(_SECRETS)
        }
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "bim_shearwall_workers.work.engine", self._scratch],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
            # Ctrl+C is for the worker, which then stops its engines in good order.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        threading.Thread(target=self._listen, args=(self._process.stdout,), daemon=True).start()

    def _listen(self, pipe: IO[bytes]) -> None:
        with pipe:
            for line in pipe:
                if line.endswith(b"\n"):
                    self._replies.put(line)
        self._replies.put(b"")

    @property
    def usable(self) -> bool:
        return not self._spent and self._orders < _MOST_ORDERS and self._process.poll() is None

    @contextmanager
    def folders(self) -> Iterator[tuple[Path, Path]]:
        """Empty folders for one order's inputs and outputs."""
        Path(self._scratch).mkdir(mode=0o700, exist_ok=True)  # the system may have cleaned it away
        with tempfile.TemporaryDirectory(dir=self._scratch, ignore_cleanup_errors=True) as root:
            inputs, outputs = Path(root, "in"), Path(root, "out")
            inputs.mkdir()
            outputs.mkdir()
            yield inputs, outputs

    def run(self, order: Order, on_activity: Callable[[Activity], None] = lambda _: None) -> Answer:
        started = time.monotonic()
        self._orders += 1
        assert self._process.stdin is not None
        with suppress(OSError):  # a dead engine is reported below
            self._process.stdin.write(msgspec.json.encode(order) + b"\n")
            self._process.stdin.flush()
        answer = self._await(started + order.seconds, on_activity)
        if not isinstance(answer, Done | Refused) or time.monotonic() - started > _LONG_ORDER_S:
            self.kill()
        return answer

    def _await(self, deadline: float, on_activity: Callable[[Activity], None]) -> Answer:
        while (left := deadline - time.monotonic()) > 0:
            try:
                line = self._replies.get(timeout=left)
            except queue.Empty:
                break
            if not line:
                return Broke(f"the process that checks models stopped with exit code {self._process.wait()}")
            reply = _decode_reply(line)
            if not isinstance(reply, Working):
                return reply  # type: ignore[no-any-return]
            on_activity(reply.activity)
        return TimedOut()

    def kill(self) -> None:
        """Safe from any thread. A `run` in progress answers Broke."""
        self._spent = True
        if self._process.returncode is None:
            with suppress(OSError):
                if sys.platform == "win32":
                    self._process.kill()
                else:
                    os.killpg(self._process.pid, signal.SIGKILL)

    def close(self) -> None:
        self.kill()
        self._process.wait()
        assert self._process.stdin is not None
        with suppress(OSError):
            self._process.stdin.close()
        shutil.rmtree(self._scratch, ignore_errors=True)


class Sandboxes:
    """Lends out at most `size` engines at a time."""

    def __init__(self, size: int) -> None:
        self._turns = threading.Semaphore(size)
        self._lock = threading.Lock()
        self._idle: list[Sandbox] = []
        self._lent: set[Sandbox] = set()
        self._closed = False

    def warm_up(self) -> None:
        with self.borrow():
            pass

    @contextmanager
    def borrow(self) -> Iterator[Sandbox]:
        with self._turns:
            sandbox = self._take()
            try:
                yield sandbox
            finally:
                with self._lock:
                    self._lent.remove(sandbox)
                    if sandbox.usable:
                        self._idle.append(sandbox)
                    else:
                        sandbox.close()

    def _take(self) -> Sandbox:
        with self._lock:
            if self._closed:
                raise InterruptedError("the service is stopping")
            while self._idle and not self._idle[-1].usable:
                self._idle.pop().close()
            sandbox = self._idle.pop() if self._idle else Sandbox()
            self._lent.add(sandbox)
            return sandbox

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for sandbox in self._lent:
                sandbox.kill()
            while self._idle:
                self._idle.pop().close()
