"""Checks each model that is dropped in a folder.

The folder is polled: shared drives send no change events, and a file has to be watched going quiet anyway.
"""

import hashlib
import json
import re
import stat
import subprocess
import sys
import time
import zipfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from bim_shearwall import outputs
from bim_shearwall._version import __version__
from bim_shearwall.cli import terminal
from bim_shearwall.errors import InputError
from bim_shearwall_workers.kinds import KINDS

STATE_FILE = ".bim-shearwall-watch.json"
UNFINISHED_S = 30.0  # a file with no proper end that stays unchanged this long is damaged, not in transit
RETRY_S = 60.0
_POLL_S = 0.5
_VERDICTS = (0, 1, 3)
_OWN_OUTPUT = re.compile(r"\.checked\b", re.IGNORECASE)  # also "house.checked (1).ifc", from a sync tool
_ERROR = "error.txt"
_SCHEDULES = ("shear_walls", "assemblies", "hold_downs", "reactions")

Check = Callable[[Path], tuple[int, str]]
"""Checks a model and writes its outputs; gives the exit code and the errors."""


def by_command(arguments: Sequence[str], max_seconds: float) -> Check:
    """Each model gets a process of its own, so that one which crashes or hangs stops no other."""

    def check(model: Path) -> tuple[int, str]:
        command = [sys.executable, "-P", "-X", "utf8", "-m", "bim_shearwall", *arguments, "--", str(model)]
        try:
            run = subprocess.run(
                command, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, timeout=max_seconds
            )
        except subprocess.TimeoutExpired:
            return 4, f"error: the check took longer than {max_seconds:g} s (--max-job-seconds)"
        errors = run.stderr.decode(errors="replace").strip()
        return run.returncode, errors or f"error: the check stopped with exit code {run.returncode}"

    return check


@dataclass
class _Seen:
    signature: str
    since: float
    retry_at: float = 0.0
    faults: int = 0


class DropFolder:
    def __init__(
        self,
        folder: Path,
        directory: Path,
        check: Check,
        *,
        kinds: Sequence[str],
        settle_s: float,
        options: Sequence[str] = (),
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        if not folder.is_dir():
            raise InputError(f"there is no folder {folder} to watch")
        outputs.require_folder(directory)
        self._folder, self._directory = folder, directory
        self._check = check
        # Only what this run would overwrite: house.bcf may otherwise be the architect's own.
        self._suffixes = [_ERROR, *(KINDS[kind].suffix for kind in kinds if kind != "csv")]
        self._suffixes += [f"{name}.csv" for name in _SCHEDULES if "csv" in kinds]
        self._settle_s = settle_s
        self._options = [__version__, *options]
        self._clock = clock
        self._seen: dict[str, _Seen] = {}
        self._checked: dict[str, str] = {}  # signatures by stem, kept so that a restart repeats nothing
        with suppress(OSError, ValueError, KeyError, TypeError):
            state = json.loads((directory / STATE_FILE).read_bytes())
            self._checked = dict(state["checked"]) if state["format"] == 1 else {}

    def run(self) -> None:
        terminal.complain(f"Watching {self._folder}. Press Ctrl+C to stop.")
        trouble = ""
        while True:
            try:
                self.scan()
                trouble = ""
            except (OSError, InputError) as error:  # a shared drive can come back
                if str(error) != trouble:
                    terminal.complain(f"error: {error}")
                trouble = str(error)
            time.sleep(_POLL_S)

    def scan(self) -> None:
        models = self._models()
        self._seen = {stem: seen for stem, seen in self._seen.items() if stem in models}
        self._checked = {stem: signature for stem, signature in self._checked.items() if stem in models}
        for stem, model in models.items():
            signature, now = self._signature(model), self._clock()
            seen = self._seen.get(stem)
            if seen is None or seen.signature != signature:
                seen = self._seen[stem] = _Seen(signature, now)
            quiet_s = now - seen.since
            if self._checked.get(stem) == signature or quiet_s < self._settle_s or now < seen.retry_at:
                continue
            if _is_whole(model) or quiet_s >= UNFINISHED_S:
                self._check_once(model, seen)

    def _models(self) -> dict[str, Path]:
        """By stem. Of house.ifc and house.ifczip, whose outputs have the same names, the newer one."""
        found = []
        for path in self._folder.iterdir():
            is_model = path.suffix.lower() in (".ifc", ".ifczip", ".ifcxml")
            if is_model and not path.name.startswith((".", "~")) and not _OWN_OUTPUT.search(path.name):
                with suppress(OSError):
                    if stat.S_ISREG((status := path.stat()).st_mode):
                        found.append((status.st_mtime_ns, path))
        return {path.stem: path for _, path in sorted(found)}

    def _signature(self, model: Path) -> str:
        facts: list[object] = [self._options, model.name]
        for path in (model, model.with_suffix(".toml")):
            with suppress(OSError):
                status = path.stat()
                facts.append((status.st_size, status.st_mtime_ns, status.st_ctime_ns))
        return hashlib.sha256(json.dumps(facts).encode()).hexdigest()

    def _check_once(self, model: Path, seen: _Seen) -> None:
        terminal.complain(f"Checking {model.name}")
        seen.retry_at = self._clock() + RETRY_S
        # An earlier revision's pass must never stand beside this one.
        self._clear(model.stem)
        code, errors = self._check(model)
        if code not in _VERDICTS:
            for line in errors.splitlines():
                terminal.complain(f"{model.name}: {line}")
            text = f"{model.name} was not checked in full.\n{errors}\n"
            outputs.write_files({_ERROR: text.encode(errors="replace")}, self._directory, model.stem)
            # A locked file, or a server that is down, may be well in a minute.
            seen.faults += 1
            if seen.faults < 3:
                return
        self._checked[model.stem] = seen.signature
        state = json.dumps({"format": 1, "checked": self._checked}).encode()
        outputs.write_atomically({self._directory / STATE_FILE: state})

    def _clear(self, stem: str) -> None:
        for suffix in self._suffixes:
            with suppress(OSError):
                (self._directory / f"{stem}.{suffix}").unlink()


def _is_whole(model: Path) -> bool:
    """Whether the file can be opened, and ends as a model or a zip archive does."""
    try:
        with model.open("rb") as file:
            if file.read(2) == b"PK":
                return zipfile.is_zipfile(file)
            file.seek(max(0, file.seek(0, 2) - 4096))
            return b"END-ISO-10303-21" in file.read().replace(b"\0", b"")
    except OSError:
        return False
