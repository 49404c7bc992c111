"""Installs the project into .venv, then checks the example house or runs the tests.

python quickstart.py example
python quickstart.py test [pytest's arguments]
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
PYTHON = ROOT / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TASKS = {
    "example": ("all", ["bim_shearwall", "check", "examples/house.ifc", "-o", "out"]),
    "test": ("test", ["pytest", "-n", "2", "--dist", "loadfile"]),
}


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("bim-shearwall needs Python 3.11 or later.")
    if not arguments or arguments[0] not in TASKS:
        sys.exit(__doc__)
    extra, command = TASKS[arguments[0]]
    if not PYTHON.exists():
        venv.create(ROOT / ".venv", with_pip=True, symlinks=os.name != "nt")
    print("Installing into .venv; the first time takes a few minutes.", file=sys.stderr)
    install = ["pip", "install", "--quiet", "--editable", f".[{extra}]"]
    for step in (install, command + arguments[1:]):
        if code := subprocess.call([PYTHON, "-m", *step], cwd=ROOT):
            return code
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
