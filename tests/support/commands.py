"""Runs the command line in this process, on a small two-storey box."""

import io
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

from bim_shearwall.cli.main import main
from examples.ifc_builder import Builder, rectangle

# 4,000 lbf at the roof and 3,000 at the floor, so each of two equal lines takes 2,000 and then 3,500.
FORCES = """\
[code]
diaphragm = "flexible"

[overturning]
dead_load = "none"
arm_reduction = "0 in"

[[forces]]
case = "wind"
storey = "Level 2"
direction = "both"
force = "4000 lbf"
level = "asd"

[[forces]]
case = "wind"
storey = "Level 1"
direction = "both"
force = "3000 lbf"
level = "asd"
"""


class Outcome(NamedTuple):
    code: int
    out: str
    err: str


def run(*arguments):
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True) for _ in range(2))
    with redirect_stdout(out), redirect_stderr(err):
        try:
            main([str(argument) for argument in arguments])
        except SystemExit as stop:
            code = stop.code
    return Outcome(code, *(stream.buffer.getvalue().decode().replace("\r\n", "\n") for stream in (out, err)))


def box(path, south_openings=(), south_name="South", type_name="Exterior", backwards=False, **options):
    """24 ft by 16 ft with 8 ft storeys. The openings and the name are those of the lower south wall."""
    model = Builder(**options)
    corners = [(0, 0), (24, 0), (24, 16), (0, 16)]
    for number in (1, 2):
        storey = model.storey(f"Level {number}", 8 * (number - 1))
        for side, start, end in zip(
            ("South", "East", "North", "West"), corners, corners[1:] + corners, strict=False
        ):
            special = (number, side) == (1, "South")
            openings = list(south_openings) if special else []
            if backwards:
                start, end = end, start
                openings = [(24 - offset - width, width, *rest) for offset, width, *rest in openings]
            name = south_name if special else f"{side} {number}"
            model.wall(storey, start, end, 8, name=name, openings=openings, type_name=type_name)
    model.slab(storey, rectangle(0, 0, 24, 16), top=8.5, thickness=0.5, kind="roof")
    return model.write(path)


def checked(path, project=FORCES, **options):
    """The results file of a box."""
    model = box(path, **options)
    model.with_suffix(".toml").write_text(project, encoding="utf-8")
    outcome = run("check", model, "--outputs", "json")
    assert outcome.code in (0, 1, 3), outcome.err
    return model.with_suffix(".results.json")
