"""The process that reads models. It sees local files only, and may crash or hang without harm."""

import faulthandler
import gc
import os
import queue
import shutil
import signal
import sys
import threading
import time
import traceback
from pathlib import Path
from typing import BinaryIO

import msgspec

from bim_shearwall.errors import InputError
from bim_shearwall_workers.store.records import Activity
from bim_shearwall_workers.work.orders import Answer, Broke, Order, Refused, Working

_PROGRESS_EVERY_S = 0.2
_GRACE_S = 5.0


class _Replies:
    def __init__(self, pipe: BinaryIO) -> None:
        self._pipe = pipe
        self._stage = ""
        self._told_at = 0.0

    def send(self, reply: Answer | Working) -> None:
        self._pipe.write(msgspec.json.encode(reply) + b"\n")
        self._pipe.flush()

    def progress(self, stage: str, done: int, total: int) -> None:
        now = time.monotonic()
        if stage != self._stage or now - self._told_at > _PROGRESS_EVERY_S:
            self._stage, self._told_at = stage, now
            self.send(Working(Activity(stage, done, total)))


def _private_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Move the pipes off stdin and stdout, where a library's printing would garble them."""
    orders, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return orders, replies


def _listen(pipe: BinaryIO, orders: queue.SimpleQueue[bytes], scratch: str) -> None:
    for line in pipe:
        orders.put(line)
    # The pipe closes when the worker dies, however it dies.
    shutil.rmtree(scratch, ignore_errors=True)
    if sys.platform != "win32" and os.getpgrp() == os.getpid():
        os.killpg(os.getpid(), signal.SIGKILL)
    os._exit(0)


def _printable(text: str) -> str:
    return text.encode(errors="replace").decode()


def _without_paths(message: str, order: Order) -> str:
    """A client knows its own file's name, and has no use for the server's folders."""
    for path in order.inputs.values():
        message = message.replace(path, Path(path).name)
    return _printable(message.replace(order.job.model, order.job.name))


def main() -> None:
    order_pipe, reply_pipe = _private_pipes()
    orders: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(order_pipe, orders, sys.argv[1]), daemon=True).start()
    replies = _Replies(reply_pipe)
    gc.set_threshold(200_000)  # a large model makes millions of records, and few cycles

    # Imported before the first order, so that no job waits for it.
    from bim_shearwall_workers.work import actions

    while True:
        order = msgspec.json.decode(orders.get(), type=Order)
        # This timer needs no interpreter lock, so it also ends a hang in C++ once the worker is dead.
        faulthandler.dump_traceback_later(order.seconds + _GRACE_S, exit=True)
        answer: Answer
        try:
            answer = actions.carry_out(order, replies.progress)
        except InputError as error:
            answer = Refused(_without_paths(str(error), order))
        except Exception as error:
            message = _without_paths(f"{type(error).__name__}: {error}", order)
            answer = Broke(message, _printable(traceback.format_exc()))
        faulthandler.cancel_dump_traceback_later()
        replies.send(answer)


if __name__ == "__main__":
    main()
