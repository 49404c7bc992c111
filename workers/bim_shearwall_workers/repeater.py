"""A chore that runs in the background until it is stopped."""

import logging
import threading
from collections.abc import Callable

from bim_shearwall_workers.logs import log


class Repeater:
    """A failure is logged and the chore runs again: the store or the broker may be back by then."""

    def __init__(self, name: str, seconds: float, chore: Callable[[], None]) -> None:
        self._seconds = seconds
        self._chore = chore
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name=name, daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        if self._thread.is_alive():
            self._thread.join(timeout=5)

    def _run(self) -> None:
        failing = False
        while not self._stopping.is_set():
            try:
                self._chore()
                failing = False
            except Exception:
                if not failing:
                    log(f"{self._thread.name} failed", logging.ERROR, exc_info=True)
                failing = True
            self._stopping.wait(self._seconds)
