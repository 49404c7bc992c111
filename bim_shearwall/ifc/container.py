"""Gets the model's bytes out of whatever they were saved in, or says what the file is instead."""

import codecs
import re
import stat
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from typing import IO

from bim_shearwall.errors import InputError

MAX_FILE_BYTES = 1_000_000_000
MAX_UNZIPPED_BYTES = 1_000_000_000

_HEAD_BYTES = 65_536
_STEP = re.compile(rb"(?:\s|/\*.*?\*/)*+ISO-10303-21\s*;", re.DOTALL)
_EXPORT = "Export the model as IFC (.ifc or .ifczip)"
_IFCXML = (
    "the file is ifcXML, which is not read. Export the model again and choose the file type "
    "IFC (.ifc) or zipped IFC (.ifczip) in place of IFC XML"
)
_OTHER_FORMATS = {
    b"%PDF": "a PDF",
    b"\xd0\xcf\x11\xe0": "a Revit or Office document",
    b"AC10": "a DWG drawing",
    b"\x1f\x8b": "a gzip archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!": "a RAR archive",
    b"PK\x03\x04": "a zip inside a zip",
    b"version https://git-lfs": "a Git LFS pointer",
}
# UTF-32 comes first, because its little-endian mark starts with UTF-16's.
_WIDE_ENCODINGS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    b"I\0S\0": "utf-16-le",
    b"\0I\0S": "utf-16-be",
}


def read_bytes(path: Path) -> bytes:
    """Unzipped, without a byte order mark, and in UTF-8 if it was in UTF-16 or UTF-32."""
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            kind = "a folder" if stat.S_ISDIR(status.st_mode) else "not a regular file"
            raise InputError(f"{path} is {kind}; give an IFC file")
        _hold_to(MAX_FILE_BYTES, status.st_size, "the file's size")
        with path.open("rb") as file:
            zipped = file.read(2) == b"PK"
            file.seek(0)
            return _unzipped(file) if zipped else _model(file, status.st_size)
    except FileNotFoundError:
        raise InputError(f"the model {path} was not found: no such file") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None


def _hold_to(limit: int, size: int, what: str) -> None:
    if size > limit:
        raise InputError(
            f"{what}, {size / 1e6:,.0f} MB, is over the limit of {limit / 1e6:,.0f} MB. "
            "Export only walls, doors, windows, floors and roofs"
        )


def _unzipped(file: IO[bytes]) -> bytes:
    try:
        with zipfile.ZipFile(file) as archive:
            member = _only_model(archive)
            _hold_to(MAX_UNZIPPED_BYTES, member.file_size, "the model's unzipped size")
            if member.flag_bits & 1:
                raise InputError("the zip has a password. Unzip it, and give the .ifc file")
            # Python cannot bound the memory that the other methods take to expand.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError("the zip is not compressed with deflate. Unzip it, and give the .ifc file")
            with archive.open(member) as model:
                return _model(model, member.file_size)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError):
        raise InputError("the zip is truncated or damaged. Export or copy it again") from None


def _only_model(archive: zipfile.ZipFile) -> zipfile.ZipInfo:
    # macOS adds a ._NAME beside each file that it zips.
    members = [m for m in archive.infolist() if not PurePosixPath(m.filename).name.startswith("._")]
    models = [m for m in members if m.filename.lower().endswith((".ifc", ".ifcxml", ".ifczip"))]
    if not models:
        raise InputError(f"the zip holds no .ifc file. {_EXPORT}")
    if len(models) > 1:
        names = ", ".join(repr(m.filename[:80]) for m in models[:3])
        raise InputError(f"the zip holds {len(models)} models ({names}). Give one model at a time")
    return models[0]


def _model(file: IO[bytes], size: int) -> bytes:
    """The start alone decides whether the rest is worth reading."""
    head = file.read(_HEAD_BYTES)
    encoding = next((name for mark, name in _WIDE_ENCODINGS.items() if head.startswith(mark)), None)
    _require_step(_unmarked(head.decode(encoding, "ignore").encode() if encoding else head))
    data = head + file.read(max(size - len(head), 0))
    try:
        return _unmarked(data.decode(encoding).encode() if encoding else data)
    except UnicodeError:
        raise InputError("the file is truncated or damaged: its Unicode is broken. Export it again") from None


def _unmarked(data: bytes) -> bytes:
    return data.removeprefix(codecs.BOM_UTF8)


def _require_step(head: bytes) -> None:
    if _STEP.match(head):
        return
    start = head.lstrip()
    if not start:
        raise InputError(f"the file is empty. {_EXPORT}")
    if start.startswith(b"<") and re.search(rb"(?i)ifcxml|iso_10303_28|<(\w+:)?IfcProject", start):
        raise InputError(_IFCXML)
    for signature, name in _OTHER_FORMATS.items():
        if start.startswith(signature):
            raise InputError(f"not an IFC file: it is {name}. {_EXPORT}")
    raise InputError(f"not an IFC file: it does not start with ISO-10303-21. {_EXPORT}")
