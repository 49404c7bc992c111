"""The same files in an S3 bucket, for workers that share no disk."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, cast

import fsspec
from botocore.exceptions import BotoCoreError, ClientError

_PART_BYTES = 8 << 20


@contextmanager
def _as_os_error() -> Iterator[None]:
    try:
        yield
    except (BotoCoreError, ClientError) as error:
        raise OSError(str(error)) from error


class Bucket:
    """Credentials and the endpoint come from the usual AWS_* variables and files."""

    def __init__(self, url: str) -> None:
        # Other machines write here, so no listing may be remembered.
        self._fs, root = fsspec.url_to_fs(url, use_listings_cache=False, default_block_size=_PART_BYTES)
        self._root: str = root.rstrip("/")

    def _path(self, key: str) -> str:
        return f"{self._root}/{key}"

    @_as_os_error()
    def open(self, key: str) -> BinaryIO:
        return cast(BinaryIO, self._fs.open(self._path(key), "rb"))

    @_as_os_error()
    def read(self, key: str) -> bytes:
        return cast(bytes, self._fs.cat_file(self._path(key)))

    @_as_os_error()
    def write(self, key: str, data: bytes | BinaryIO, *, durable: bool = True) -> None:
        if isinstance(data, bytes):
            self._fs.pipe_file(self._path(key), data)
            return
        # Closing would otherwise publish a copy that failed half way.
        upload = self._fs.open(self._path(key), "wb", autocommit=False)
        try:
            with upload:
                shutil.copyfileobj(data, upload, _PART_BYTES)
        except BaseException:
            upload.discard()
            raise
        upload.commit()

    @_as_os_error()
    def create(self, key: str, data: bytes) -> bool:
        try:
            self._fs.pipe_file(self._path(key), data, mode="create")
        except OSError:
            # Servers word a lost race in different ways, and s3fs knows only one of them.
            if self.exists(key):
                return False
            raise
        return True

    @_as_os_error()
    def exists(self, key: str) -> bool:
        bucket, name, _ = self._fs.split_path(self._path(key))
        try:
            self._fs.call_s3("head_object", Bucket=bucket, Key=name)
        except FileNotFoundError:
            return False
        return True

    @_as_os_error()
    def names(self, folder: str) -> list[str]:
        try:
            paths = self._fs.ls(self._path(folder), detail=False)
        except FileNotFoundError:
            return []
        # Some servers list an emptied folder as an entry of its own.
        inside = self._path(folder) + "/"
        return sorted(
            {path.removeprefix(inside).strip("/") for path in paths if path.startswith(inside)} - {""}
        )

    @_as_os_error()
    def local_path(self, key: str, scratch: Path) -> Path:
        path = scratch / key.rpartition("/")[2]
        self._fs.get_file(self._path(key), str(path))
        return path

    @_as_os_error()
    def remove(self, key: str) -> None:
        with suppress(FileNotFoundError):
            self._fs.rm_file(self._path(key))

    @_as_os_error()
    def remove_folder(self, folder: str) -> None:
        with suppress(FileNotFoundError):
            self._fs.rm(self._path(folder), recursive=True)
