"""Turns an upload into a job, or refuses it."""

import hashlib
import io
import re
import threading
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import BinaryIO

import msgspec
from fastapi import HTTPException

from bim_shearwall.errors import InputError
from bim_shearwall_workers.callbacks import allowed_url
from bim_shearwall_workers.settings import MB, Settings
from bim_shearwall_workers.store.jobs import JobStore
from bim_shearwall_workers.store.records import Job, Options, new_job_id

MAX_PROJECT_BYTES = 10 * MB
_MAX_ZIP_INDEX_BYTES = MB


@dataclass(frozen=True, kw_only=True)
class Upload:
    model: BinaryIO  # seekable
    name: str
    project: bytes | None = None
    options: Options = field(default_factory=Options)
    callback_url: str | None = None
    idempotency_key: str | None = None


def too_large(settings: Settings) -> HTTPException:
    return HTTPException(
        413, f"the model is over this server's limit of {settings.max_upload_mb:g} MB (--max-upload-mb)"
    )


def check_project_size(project: bytes) -> None:
    if len(project) > MAX_PROJECT_BYTES:
        raise HTTPException(413, f"the project file is over the limit of {MAX_PROJECT_BYTES // MB} MB")


class Intake:
    def __init__(self, store: JobStore, settings: Settings) -> None:
        self._store = store
        self._settings = settings
        self._arriving: list[str] = []
        self._lock = threading.Lock()

    def check_room(self, idempotency_key: str | None) -> None:
        """Asked before the body is read. A repeated request needs no room."""
        if not (idempotency_key and self._store.knows_key(_hashed(idempotency_key))):
            with self._lock:
                self._refuse_if_full()

    def _refuse_if_full(self, job_id: str = "") -> None:
        limit = self._settings.max_queue
        if len({*self._store.open_ids(), *self._arriving} - {job_id}) >= limit:
            message = f"the queue is at this server's limit of {limit} jobs (--max-queue); try again later"
            raise HTTPException(429, message, {"Retry-After": "10"})

    @contextmanager
    def _place_in_queue(self, job_id: str) -> Iterator[None]:
        with self._lock:
            self._refuse_if_full(job_id)
            self._arriving.append(job_id)
        try:
            yield
        finally:
            with self._lock:
                self._arriving.remove(job_id)

    def accept(self, upload: Upload) -> tuple[Job, bool]:
        """The job, safely in the store, and whether it is new."""
        settings = self._settings
        zipped = self._check(upload)
        key = _hashed(upload.idempotency_key) if upload.idempotency_key else None
        job_id = self._store.id_for_key(key, _fingerprint(upload)) if key else new_job_id()
        if job_id is None:
            raise HTTPException(409, "this Idempotency-Key was already used for a different request")
        if key and (earlier := self._store.job(job_id)):
            return earlier, False
        job = Job(
            id=job_id,
            name=_shown_name(upload.name),
            model="model.ifczip" if zipped else "model.ifc",
            has_project=upload.project is not None,
            options=upload.options,
            callback_url=upload.callback_url,
            key=key,
            max_seconds=float(settings.max_job_seconds),
            max_tries=settings.max_tries,
            batch_walls=settings.batch_walls,
        )
        with self._place_in_queue(job_id):
            upload.model.seek(0)
            return job, self._store.add(job, upload.model, upload.project)

    def _check(self, upload: Upload) -> bool:
        """Apply the limits, and say whether the model is zipped."""
        settings = self._settings
        if upload.callback_url:
            try:
                allowed_url(upload.callback_url, settings.callback_hosts)
            except InputError as error:
                raise HTTPException(422, str(error)) from None
        check_project_size(upload.project or b"")
        if upload.model.seek(0, io.SEEK_END) > settings.max_upload_mb * MB:
            raise too_large(settings)
        if _unzipped_bytes(upload.model) > settings.max_unzipped_mb * MB:
            limit = f"{settings.max_unzipped_mb:g} MB (--max-unzipped-mb)"
            raise HTTPException(413, f"the model unzips to more than this server's limit of {limit}")
        upload.model.seek(0)
        return upload.model.read(2) == b"PK"


class _ShortReads:
    """zipfile reads an archive's index in one go, however long it is."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self.seek, self.tell = file.seek, file.tell

    def read(self, size: int = -1) -> bytes:
        if size > _MAX_ZIP_INDEX_BYTES:
            raise HTTPException(413, "the zip archive holds too many files: it should hold one IFC model")
        return self._file.read(size)


def _unzipped_bytes(model: BinaryIO) -> int:
    """As declared, which is all that zipfile will ever inflate. Damage is left for the check to name."""
    try:
        with zipfile.ZipFile(_ShortReads(model)) as archive:
            return sum(entry.file_size for entry in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, OSError, OverflowError, ValueError):
        return 0


def _hashed(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()


def _fingerprint(upload: Upload) -> str:
    digest = hashlib.sha256(msgspec.json.encode((upload.project, upload.options, upload.callback_url)))
    upload.model.seek(0)
    while chunk := upload.model.read(1 << 20):
        digest.update(chunk)
    return digest.hexdigest()


def _shown_name(name: str) -> str:
    last = re.split(r"[/\\]", name)[-1]
    return "".join(filter(str.isprintable, last)).strip()[-120:] or "model.ifc"
