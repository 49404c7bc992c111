"""The files that a check can write. Each writer is imported only when its output is asked for."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from bim_shearwall.errors import InputError
from bim_shearwall.model.common import Status
from bim_shearwall.model.elements import IfcTargets
from bim_shearwall.model.results import Results
from bim_shearwall.reports.display import Units

KINDS = ("ifc", "json", "html", "pdf", "xlsx", "csv", "bcf", "junit")
DEFAULT_KINDS = ("ifc", "json", "html")

_OPTIONAL_MODULES = {"pdf": "typst", "bcf": "bcf"}  # by kind, which is also the name of the extra
_EXIT_CODES: dict[Status, int] = {"pass": 0, "proposed": 0, "fail": 1, "estimated": 3, "not_checked": 3}


def exit_code(status: Status) -> int:
    return _EXIT_CODES[status]


def is_installed(kind: str) -> bool:
    return kind not in _OPTIONAL_MODULES or find_spec(_OPTIONAL_MODULES[kind]) is not None


def named_kinds(lists: Iterable[str] | None) -> tuple[str, ...]:
    """The kinds in lists such as "ifc,json", once each. With no list, the default ones."""
    if lists is None:
        return DEFAULT_KINDS
    kinds = tuple(dict.fromkeys(" ".join(lists).lower().replace(",", " ").split()))
    for kind in kinds:
        if kind not in KINDS:
            raise InputError(f'"{kind}" is not an output; choose from {", ".join(KINDS)}')
    return kinds


def checked_kinds(lists: Iterable[str] | None) -> tuple[str, ...]:
    """As `named_kinds`, and refuses one that this installation cannot write."""
    kinds = named_kinds(lists)
    for kind in kinds:
        if not is_installed(kind):
            raise InputError(
                f"the {kind} output is not installed; install the extra bim-shearwall[{kind}] or [all]"
            )
    return kinds


def render(
    kinds: Iterable[str], results: Results, targets: IfcTargets, model: Path, *, units: Units = "us"
) -> dict[str, bytes]:
    """Each file's content, by what follows "STEM." in its name."""
    files: dict[str, bytes] = {}
    for kind in checked_kinds(kinds):
        files |= (
            {"checked.ifc": _annotated(results, targets, model)}
            if kind == "ifc"
            else _report(kind, results, units)
        )
    return files


def _annotated(results: Results, targets: IfcTargets, model: Path) -> bytes:
    from bim_shearwall.ifc.source import read_source
    from bim_shearwall.ifc.write.annotate import annotate

    return annotate(read_source(model), targets, results)


def _report(kind: str, results: Results, units: Units) -> dict[str, bytes]:
    match kind:
        case "html":
            from bim_shearwall.reports.html import report_html

            return {"report.html": report_html(results, units)}
        case "pdf":
            from bim_shearwall.reports.pdf import report_pdf

            return {"report.pdf": report_pdf(results, units)}
        case "xlsx":
            from bim_shearwall.reports.schedules.spreadsheets import schedules_xlsx

            return {"schedules.xlsx": schedules_xlsx(results, units)}
        case "csv":
            from bim_shearwall.reports.schedules.spreadsheets import schedules_csv

            return {f"{name}.csv": content for name, content in schedules_csv(results, units).items()}
        case "bcf":
            from bim_shearwall.reports.bcf.archive import bcf_archive

            return {"bcf": bcf_archive(results)}
        case "junit":
            from bim_shearwall.reports.junit import junit_xml

            return {"junit.xml": junit_xml(results)}
    return {"results.json": results.to_json()}


def require_folder(directory: Path) -> None:
    """Refuse, before any work is done, a folder that could not be made."""
    nearest = next((path for path in (directory, *directory.parents) if path.exists()), directory)
    if nearest.is_file():
        raise InputError(f"cannot write to the folder {directory}: {nearest} is a file")


def write_files(
    files: Mapping[str, bytes], directory: Path, stem: str, *, inputs: Iterable[Path] = ()
) -> list[Path]:
    """Write STEM.SUFFIX for each file, and return the paths."""
    by_path = {directory / f"{stem}.{suffix}": content for suffix, content in files.items()}
    write_atomically(by_path, inputs=inputs)
    return list(by_path)


def write_atomically(files: Mapping[Path, bytes], *, inputs: Iterable[Path] = ()) -> None:
    """All are written under temporary names before any is renamed, so a full disk changes nothing."""
    inputs = [given for given in inputs if given.exists()]
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            if path.is_dir():
                raise InputError(f"cannot write {path}: a folder has that name")
            if path.exists() and any(map(path.samefile, inputs)):
                raise InputError(
                    f"cannot write {path}: it is one of the inputs; choose another place with -o"
                )
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path] = path.with_name(f".{os.urandom(8).hex()}.tmp")
            with drafts[path].open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        hint = "; close it if another program has it open" if isinstance(error, PermissionError) else ""
        raise InputError(f"cannot write {path}: {error.strerror}{hint}") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
