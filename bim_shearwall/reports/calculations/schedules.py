"""The schedules, with the columns that fit a page. The spreadsheets have them all."""

from collections import defaultdict
from collections.abc import Sequence

from msgspec.structs import replace

from bim_shearwall.model.results import Table
from bim_shearwall.reports.calculations.blocks import Badge, Block, Paragraph, Section, present
from bim_shearwall.reports.calculations.index import Index, key
from bim_shearwall.reports.calculations.typeset import Value, anchor, grid, table_grid
from bim_shearwall.reports.display import STATUS_WORDS
from bim_shearwall.reports.schedules.tables import (
    assembly_schedule,
    hold_down_schedule,
    reaction_schedule,
    shear_wall_schedule,
)

_BADGES = {word: Badge(status) for status, word in STATUS_WORDS.items()}
_WALLS = ("Mark", "Status", "Model names", "Length", "Height", "Method", "Assembly", "Shear", "Utilization")
_HARDWARE = ("Mark", "Hold-down", "End post", "Opening strap", "Base connection", "Uplift t", "3x framing")
_HOLD_DOWNS = (
    "Mark",
    "Wall status",
    "X",
    "Y",
    "Device",
    "Post",
    "Case",
    "Tension",
    "Capacity",
    "Compression",
)
_REACTIONS = ("From", "On", "X", "Y", "Case", "Tension", "Compression", "Shear", "Uplift t", "Overstrength")


def schedules(index: Index) -> tuple[Block, ...]:
    results = index.results
    walls = shear_wall_schedule(results)
    assemblies = table_grid(assembly_schedule(results), index.units)
    ends = hold_down_schedule(results)
    return present(
        Section("assemblies", "Assemblies", present(replace(assemblies, title=""))),
        Section(
            "wall-schedule", "Shear walls", _by_storey(index, "walls", walls, _WALLS, noted=index.loaded)
        ),
        Section(
            "hardware-schedule",
            "Hardware for each wall",
            _by_storey(index, "hardware", walls, _HARDWARE, noted=False) if index.loaded else (),
        ),
        Section("hold-down-schedule", "Hold-downs", _by_storey(index, "ends", ends, _HOLD_DOWNS)),
    )


def reactions(index: Index) -> tuple[Block, ...]:
    return _by_storey(index, "reactions", reaction_schedule(index.results), _REACTIONS)


def _by_storey(
    index: Index, name: str, table: Table, labels: Sequence[str], *, noted: bool = True
) -> tuple[Block, ...]:
    picked = [table.columns.index(label) for label in labels]
    columns = [(table.columns[i], table.units[i]) for i in picked]
    forces = {i for i in picked if table.units[i] in ("lbf", "plf")}  # a dash reads better than a zero
    structure, storey_name = table.columns.index("Structure"), table.columns.index("Storey")
    found = defaultdict(list)
    for row in table.rows:
        cells: list[Value] = [
            None if row[i] == "" or (i in forces and not row[i]) else row[i] for i in picked
        ]
        cells[0] = index.link(str(cells[0]))
        if labels[1] in ("Status", "Wall status"):
            cells[1] = _BADGES[str(cells[1])]
        found[row[structure], row[storey_name]].append(cells)
    blocks: list[Block] = []
    for storey in index.results.storeys:
        title, rows = index.storey_title(storey), found[key(storey)]
        if index.abridged:
            listed = present(grid("", columns, rows, index.units))
            blocks.append(Section(anchor(name, *key(storey)), title, listed, folded=True))
        else:
            blocks.append(grid(title, columns, rows, index.units))
    tables = present(*blocks)
    return (Paragraph(table.note, small=True), *tables) if tables and noted else tables


def other_walls(index: Index) -> tuple[Block, ...]:
    """Every wall of the model is accounted for."""
    found: dict[str, list[list[Value]]] = defaultdict(list)
    for wall in index.results.other_walls:
        found[wall.message or wall.reason].append([wall.name or None, wall.global_id])
    tables = [grid(why, ["Name", "GlobalId"], rows, index.units) for why, rows in found.items()]
    text = "These walls of the model are not shear walls, for the reason over each list."
    return (Paragraph(text), *tables) if tables else ()
