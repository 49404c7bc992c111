"""Times a whole check against opening and writing the model, and against a plain script. For Linux.

python -m benchmarks.whole_building [--walls 100 1000 10000] [--windows 200 2000] [--real MODEL.ifc ...]
"""

import argparse
import compileall
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from examples.build_corridor import PROJECT, build_corridor
from examples.ifc_builder import Builder, rectangle, window

HERE = Path(__file__).resolve().parent
SITE = ("--sds", "1.0", "--sd1", "0.6", "--wind-speed", "115", "--exposure", "C")


class Run(NamedTuple):
    seconds: float
    megabytes: float


def run(*arguments: str | Path) -> Run:
    started = time.perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in ((0, 1, 3) if "check" in arguments else (0,)):
        sys.exit(f"{arguments} exited with {process.returncode}")
    return Run(time.perf_counter() - started, usage.ru_maxrss / 1024)


def compare(label: str, model: Path, flags: tuple[str, ...], folder: Path, repeats: int) -> None:
    """One row. The three take turns, so that a busy spell does not fall on one of them."""
    commands = (
        (HERE / "yardsticks.py", "floor", model, folder / "floor.ifc"),
        (HERE / "yardsticks.py", "plain", model, folder / "plain.ifc"),
        ("-m", "bim_shearwall", "check", model, "-o", folder, *flags),
    )
    rounds = [[run(*command) for command in commands] for _ in range(repeats)]
    floor, plain, ours = map(min, zip(*rounds, strict=True))
    print(
        f"| {label} | {floor.seconds:.2f} | {plain.seconds:.2f} | {ours.seconds:.2f} | "
        f"{ours.seconds / plain.seconds:.2f} | {ours.seconds / floor.seconds:.1f} | {ours.megabytes:.0f} |",
        flush=True,
    )


def stages(model: Path, folder: Path) -> dict[str, str]:
    command = [sys.executable, HERE / "stages.py", "check", model, "-o", folder, "--outputs", "ifc,json"]
    marks = json.loads(subprocess.run(command, capture_output=True, check=True).stderr)
    found, before = {}, 0.0
    for stage, (seconds, megabytes) in marks.items():
        found[stage], before = f"{seconds - before:.2f} s, {megabytes:.0f} MB", seconds
    return found


def long_wall(path: Path, windows: int) -> Path:
    """One storey whose two long walls each have that many windows."""
    model, length = Builder(), 10 * windows + 6
    level = model.storey("Level 1", 0)
    holes = [window(6 + 10 * n, 3 + n % 7 / 7) for n in range(windows)]
    for y in (0.25, 29.75):
        model.wall(level, (0, y), (length, y), 9, openings=holes)
    for x in (0.25, length - 0.25):
        model.wall(level, (x, 0.5), (x, 29.5), 9)
    model.slab(level, rectangle(0, 0, length, 30), top=10, kind="roof")
    return model.write(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--walls", type=int, nargs="*", default=[100, 1000, 10000])
    parser.add_argument("--windows", type=int, nargs="*", default=[200, 2000], help="on one long wall")
    parser.add_argument("--real", type=Path, nargs="*", default=[], help="checked with the default outputs")
    parser.add_argument("--repeats", type=int, default=3, help="the best is kept")
    options = parser.parse_args()
    compileall.compile_dir(HERE.parent / "bim_shearwall", quiet=1)
    quick = ("--outputs", "ifc,json")
    with tempfile.TemporaryDirectory() as name:
        folder, by_stage = Path(name), {}
        print("| Model | Floor, s | Plain, s | Check, s | Check / plain | Check / floor | Peak, MB |")
        print("|---" * 7 + "|")
        for walls in options.walls:
            model = build_corridor(folder / f"corridor{walls}.ifc", walls)
            model.with_suffix(".toml").write_text(PROJECT, encoding="utf-8")
            compare(f"{walls:,} walls", model, quick, folder, options.repeats)
            by_stage[f"{walls:,} walls"] = stages(model, folder)
        for model in options.real:
            compare(model.name, model, SITE, folder, options.repeats)
        for windows in options.windows:  # meshing such a wall takes too long to be a yardstick
            check = ("-m", "bim_shearwall", "check", long_wall(folder / "long.ifc", windows), *SITE, *quick)
            best = min(run(*check) for _ in range(options.repeats))
            print(
                f"| {windows:,} windows a wall | | | {best.seconds:.2f} | | | {best.megabytes:.0f} |",
                flush=True,
            )
    if by_stage:
        print(f"\n| Stage | {' | '.join(by_stage)} |\n{'|---' * (len(by_stage) + 1)}|")
        for stage in next(iter(by_stage.values())):
            print(f"| {stage} | {' | '.join(found[stage] for found in by_stage.values())} |")


if __name__ == "__main__":
    main()
