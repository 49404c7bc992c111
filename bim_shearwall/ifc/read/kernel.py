"""Meshes items with OpenCascade in another process, so that a crash or a hang loses only one item."""

import queue
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO

import msgspec

from bim_shearwall.ifc.read.faults import Entity, Unreadable
from bim_shearwall.ifc.read.parse import Parsed
from bim_shearwall.model.elements import Point3

START_SECONDS = 120.0
ITEM_SECONDS = 30.0
MAX_RESTARTS = 10
# -P keeps this folder off the module path, where `selectors.py` and the like would hide Python's own.
COMMAND = [sys.executable, "-P", str(Path(__file__).with_name("kernel_process.py"))]


class Mesh(msgspec.Struct, frozen=True):
    """In file units, and in the item's own coordinates."""

    corners: list[Point3] = []
    triangles: list[tuple[int, int, int]] = []


def mesh_items(parsed: Parsed, items: Sequence[Entity]) -> dict[int, Mesh | Unreadable]:
    by_id = {item.id(): item for item in items}
    meshes: dict[int, Mesh | Unreadable] = {}

    def lose(key: int, what: str) -> None:
        meshes[key] = Unreadable("geometry_failed", f"the geometry engine {what} {by_id[key].is_a()} #{key}")

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, "items.ifc")
        path.write_text(_extract(parsed, list(by_id.values())), encoding="utf-8")
        for _ in range(MAX_RESTARTS + 1):
            waiting = [key for key in by_id if key not in meshes]
            if not waiting:
                break
            for key, answer in _run(path, waiting):
                if isinstance(answer, str):
                    lose(key, answer)
                else:
                    meshes[key] = answer
    for key in by_id.keys() - meshes.keys():
        lose(key, "failed too often to reach")
    return meshes


def _extract(parsed: Parsed, items: list[Entity]) -> str:
    """A file of only these items and the units. It opens quickly, and has no project library to
    upset the engine's units."""
    lines = {}
    for root in (parsed.project, *items):
        for entity in parsed.file.traverse(root):
            if entity.id():
                lines[entity.id()] = entity.to_string(True)
    return (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
        f"FILE_SCHEMA(('{parsed.file.schema_identifier}'));\nENDSEC;\nDATA;\n"
        + "".join(f"{line};\n" for line in lines.values())
        + "ENDSEC;\nEND-ISO-10303-21;\n"
    )


def _run(path: Path, keys: list[int]) -> Iterator[tuple[int, Mesh | str]]:
    """Each item's mesh or what went wrong, up to and including the first that stops the engine."""
    path.with_suffix(".ids").write_text(" ".join(map(str, keys)), encoding="ascii")
    answers: queue.Queue[bytes | None] = queue.Queue()
    quiet = subprocess.DEVNULL
    with subprocess.Popen([*COMMAND, str(path)], stdin=quiet, stdout=subprocess.PIPE, stderr=quiet) as engine:
        listener = threading.Thread(target=_listen, args=(engine.stdout, answers), daemon=True)
        listener.start()
        key = keys[0]
        try:
            if answers.get(timeout=START_SECONDS) is None:
                yield from ((key, "could not be started for") for key in keys)
                return
            for key in keys:
                if (answer := answers.get(timeout=ITEM_SECONDS)) is None:
                    yield key, "crashed on"
                    return
                mesh = msgspec.json.decode(answer, type=Mesh)
                yield key, mesh if mesh.triangles else "could not build"
        except queue.Empty:
            yield key, "did not finish"
        finally:
            engine.kill()
            listener.join()


def _listen(output: IO[bytes], answers: queue.Queue[bytes | None]) -> None:
    for line in output:
        if line.startswith(b"{") and line.endswith(b"\n"):  # the engine prints messages of its own
            answers.put(line)
    answers.put(None)
