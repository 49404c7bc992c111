"""The process that `kernel` starts. It prints a line when ready, then one line of JSON for each item."""

import faulthandler
import json
import sys
from pathlib import Path
from typing import Any, cast

_ORPHAN_SECONDS = 60  # a hang ends by itself if the process that would stop it is gone


def main(path: Path) -> None:
    import ifcopenshell
    import ifcopenshell.geom

    file: Any = ifcopenshell.open(path)
    settings = cast(Any, ifcopenshell.geom.settings)()
    settings.set("convert-back-units", True)
    settings.set("no-normals", True)
    print("\n{}", flush=True)
    for key in path.with_suffix(".ids").read_text(encoding="ascii").split():
        faulthandler.dump_traceback_later(_ORPHAN_SECONDS, exit=True)
        log = cast(Any, ifcopenshell.logger)()
        log.output_format(log.FMT_INMEMORY)
        answer = {}
        try:
            mesh: Any = ifcopenshell.geom.create_shape(settings, file.by_id(int(key)), logger=log)
        except RuntimeError:
            mesh = None
        # A subtraction that fails gives back the solid with no hole, and only the log says so.
        if mesh is not None and not any(entry.severity >= log.LOG_ERROR for entry in log.log_messages()):
            answer = {"corners": _threes(mesh.verts), "triangles": _threes(mesh.faces)}
        try:
            print("\n" + json.dumps(answer, allow_nan=False), flush=True)
        except ValueError:
            print("\n{}", flush=True)


def _threes(values: tuple[float, ...]) -> list[tuple[float, ...]]:
    return [values[i : i + 3] for i in range(0, len(values), 3)]


if __name__ == "__main__":
    main(Path(sys.argv[1]))
