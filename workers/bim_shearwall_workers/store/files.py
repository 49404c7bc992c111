"""Named files that appear whole or not at all, in a directory."""

import errno
import os
import secrets
import shutil
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, Protocol, TypeVar

T = TypeVar("T")


class Files(Protocol):
    """Keys have forward slashes. Every failure is an OSError; an absent file is FileNotFoundError."""

    def open(self, key: str) -> BinaryIO: ...

    def read(self, key: str) -> bytes: ...

    def write(self, key: str, data: bytes | BinaryIO, *, durable: bool = True) -> None: ...

    def create(self, key: str, data: bytes) -> bool:
        """Write only if absent. Of several racing writers, exactly one is told True."""

    def exists(self, key: str) -> bool: ...

    def names(self, folder: str) -> list[str]:
        """What is directly in a folder, sorted."""

    def local_path(self, key: str, scratch: Path) -> Path:
        """A path to read the file at, copying it into `scratch` if it is remote."""

    def remove(self, key: str) -> None: ...

    def remove_folder(self, folder: str) -> None: ...


class Directory:
    def __init__(self, root: Path) -> None:
        self._root = root.expanduser().resolve()
        # Models are private. To share a store between accounts, make its folder first.
        self._root.mkdir(mode=0o700, parents=True, exist_ok=True)

    def open(self, key: str) -> BinaryIO:
        return _patiently(lambda: (self._root / key).open("rb"))

    def read(self, key: str) -> bytes:
        with self.open(key) as file:
            return file.read()

    def write(self, key: str, data: bytes | BinaryIO, *, durable: bool = True) -> None:
        path = self._root / key
        draft = _draft(path, data, durable)
        try:
            _patiently(lambda: draft.replace(path))
        finally:
            draft.unlink(missing_ok=True)

    def create(self, key: str, data: bytes) -> bool:
        path = self._root / key
        draft = _draft(path, data, durable=True)
        try:
            _move_if_absent(draft, path)
        except FileExistsError:
            return False
        finally:
            draft.unlink(missing_ok=True)
        return True

    def exists(self, key: str) -> bool:
        return (self._root / key).exists()

    def names(self, folder: str) -> list[str]:
        try:
            return sorted(path.name for path in (self._root / folder).iterdir() if path.name[0] != ".")
        except FileNotFoundError:
            return []

    def local_path(self, key: str, scratch: Path) -> Path:
        return (self._root / key).resolve(strict=True)

    def remove(self, key: str) -> None:
        _patiently(lambda: (self._root / key).unlink(missing_ok=True))

    def remove_folder(self, folder: str) -> None:
        # What a worker still has open goes when that worker sees that the job is gone.
        shutil.rmtree(self._root / folder, ignore_errors=True)


def _draft(path: Path, data: bytes | BinaryIO, durable: bool) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{secrets.token_hex(8)}")
    try:
        with draft.open("wb") as file:
            if isinstance(data, bytes):
                file.write(data)
            else:
                shutil.copyfileobj(data, file, 1 << 20)
            if durable:
                file.flush()
                os.fsync(file.fileno())
    except BaseException:
        draft.unlink(missing_ok=True)
        raise
    return draft


def _move_if_absent(draft: Path, path: Path) -> None:
    if os.name == "nt":
        draft.rename(path)  # never replaces there
        return
    try:
        os.link(draft, path)
    except OSError as error:
        if error.errno not in (errno.EPERM, errno.ENOTSUP):
            raise
        # With no hard links two racers can both win, which only repeats a step.
        if path.exists():
            raise FileExistsError(path) from None
        draft.replace(path)


def _patiently(action: Callable[[], T]) -> T:
    """Windows refuses a file for the moment that another process is reading or replacing it."""
    for _ in range(20 if os.name == "nt" else 0):
        with suppress(PermissionError):
            return action()
        time.sleep(0.05)
    return action()
