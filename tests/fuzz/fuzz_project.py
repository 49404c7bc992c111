"""Fuzzes quantities and project files. Needs atheris.

python tests/fuzz/fuzz_project.py -max_total_time=120 -timeout=2 -max_len=300
"""

import math
import sys
from contextlib import suppress

import atheris

with atheris.instrument_imports(include=["bim_shearwall", "tomllib"]):
    from bim_shearwall.errors import InputError
    from bim_shearwall.model.project_file import parse_project, project_toml
    from bim_shearwall.units import format_quantity, parse_quantity

UNITS = ("ft", "in", "lbf", "plf", "psf", "psi", "mph", "lbf/in")
# Random bytes seldom get past a regular expression, so half the inputs are spelt from these.
QUANTITY_WORDS = [
    *"0123456789 ,./-+'\"e_#½’”²",
    *UNITS,
    "000",
    "mm",
    "m",
    "kN",
    "N",
    "kPa",
    "s",
    " per ",
    "sq",
]
FILE_WORDS = [
    *"\n\n\n[]{},.\"'“”‘’\\#12",
    *(f"{header}\n" for header in ("[code]", "[[walls]]", "[seismic]", "[assemblies.A]", "[[diaphragms]]")),
    *(f"{key} = " for key in ("format", "sds", "sdpws", "height", "select", "was_at", "faces", "outline")),
    *(" = ", "True", "nan", "other_face", "structure", "storeys", "walls", '"8 ft"', "8'-1", "1979-05-27"),
]


def spelt(data, words):
    return "".join(words[byte % len(words)] for byte in data)


def quantity(text, unit):
    with suppress(InputError):
        value = parse_quantity(text, unit)
        assert math.isfinite(value)
        try:
            assert parse_quantity(format_quantity(value, unit), unit) == value
        except InputError as error:
            raise AssertionError(error) from None


def project(data):
    try:
        read = parse_project(data)
    except InputError:
        return
    assert parse_project(project_toml(read.to_data()).encode()) == read


def one_input(data):
    if not data:
        return
    mode, rest = data[0], data[1:]
    if mode % 4 == 0:
        quantity(rest.decode(errors="replace"), UNITS[mode // 4 % len(UNITS)])
    elif mode % 4 == 1:
        quantity(spelt(rest, QUANTITY_WORDS), UNITS[mode // 4 % len(UNITS)])
    else:
        project(rest if mode % 4 == 2 else spelt(rest, FILE_WORDS).encode())


if __name__ == "__main__":
    atheris.Setup(sys.argv, one_input)
    atheris.Fuzz()
