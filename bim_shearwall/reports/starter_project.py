"""The commented project file that `init` writes for a model. It is valid as written, and changes nothing."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from bim_shearwall.model.elements import Model
from bim_shearwall.model.project_file import toml_value
from bim_shearwall.model.results import Results
from bim_shearwall.reports.console_text import plain
from bim_shearwall.reports.display import count

_MOST_TYPES = 40

_SETTINGS = """\
format = 1

# The site. There are no defaults: enter this site's own values, or give [[forces]] below.
# [seismic]
# sds = 1.0
# sd1 = 0.6

# [wind]
# speed = "115 mph"
# exposure = "C"              # "B", "D"

[code]
# sdpws = 2021                # 2015
# asce7 = 22                  # 16
# basis = "asd"               # "lrfd"
# diaphragm = "envelope"      # "flexible", "rigid"
# in_line = "capacity"        # "deflection", "length"

[building]
# candidates = "exterior"     # "all", "none": which walls are shear walls before the rules below
# risk_category = "II"

[dead]
# roof = "15 psf"
# floor = "15 psf"
# exterior_wall = "12 psf"
# interior_wall = "8 psf"

[gravity]
# snow = "0 psf"

[overturning]
# dead_load = "self_weight"   # "none"
# arm_reduction = "6 in"      # the lever arm is the length less this
# floor = "blocking"          # the uplift t adds down the storeys; with "rim_joist" it does not

# An assembly of your own, for rules to name. A wall with no assembly gets the lightest that works.
# [assemblies.A1]
# panel = "osb"               # "plywood", "gypsum"
# grade = "sheathing"         # "structural_i"
# thickness = "15/32 in"
# nail = "8d"
# edge_spacing = "4 in"
# faces = 1
# species = "DF-L"            # "SP", "HF", "SPF"
"""


def starter_project(model: Model, results: Results) -> str:
    head = (
        "# Project file for bim-shearwall. Remove the # in front of a setting to use it.\n"
        '# Quantities go in quotes with a unit: "8 ft 6 in", "2440 mm", "4 kips".\n'
    )
    # Every line of these is a comment, which a control character in a name would end or spoil.
    own = (plain(line) for part in (_storeys(results), _rules(model, results)) for line in part)
    return head + _SETTINGS + "".join(f"# {line}\n" if line else "\n" for line in own)


def _storeys(results: Results) -> Iterator[str]:
    lines: dict[tuple[str, str], dict[str, dict[str, None]]] = defaultdict(lambda: defaultdict(dict))
    for wall in results.shear_walls:
        lines[wall.structure, wall.storey][wall.direction][wall.line] = None
    several = len({storey.structure for storey in results.storeys}) > 1
    yield ""
    yield (
        "This model's storeys and lines:"
        if results.storeys
        else "No storey of wood walls was found in this model."
    )
    for storey in results.storeys:
        structure = f"structure {storey.structure}, " if several else ""
        yield f"  {structure}{toml_value(storey.name)}, at {storey.elevation_ft:z.2f} ft"
        for direction, names in sorted(lines[storey.structure, storey.name].items()):
            yield f"    {'skew' if direction == 'skew' else f'along {direction}'}: {', '.join(names)}"
    if results.storeys:
        yield ""
        yield "Your own forces, in place of generated ones. Each enters at the top of its storey's walls."
    for storey in results.storeys:
        yield "[[forces]]"
        yield 'case = "wind"               # "seismic"'
        if several:
            yield f"structure = {toml_value(storey.structure)}"
        yield f"storey = {toml_value(storey.name)}"
        yield 'direction = "both"          # "x", "y"'
        yield 'force = "4000 lbf"'
        yield 'level = "asd"               # "strength"'
        yield ""


def _rules(model: Model, results: Results) -> Iterator[str]:
    in_use = {name for wall in results.shear_walls for name in wall.global_ids}
    types = Counter(wall.type_name for wall in model.walls if wall.type_name)
    used = Counter(wall.type_name for wall in model.walls if wall.global_id in in_use)
    yield "Rules for walls apply in order, and a later one wins."
    for wall in [wall for wall in results.shear_walls if wall.allowed_methods][:1]:
        yield "[[walls]]"
        yield f"storey = {toml_value(wall.storey)}"
        yield f"line = {toml_value(wall.line)}"
        yield 'method = "auto"             # "segmented", "perforated", "ftao"'
        yield 'assembly = "SW4"            # one of your own, or of the built-in schedule'
    for name, number in types.most_common(_MOST_TYPES):
        yield ""
        yield f"Wall type {toml_value(name)}: {count(number, 'wall')}, {used[name]} of them in shear walls."
        quoted = name.replace('"', '\\"')
        # Some exporters write no type objects, and put the type's name in ObjectType.
        selector = f'IfcWall, type="{quoted}" + IfcWall, ObjectType="{quoted}"'
        yield "[[walls]]"
        yield f"select = {toml_value(selector)}"
        yield f"shear_wall = {toml_value(used[name] > 0)}"
