"""What a calculation package is made of. Every string is plain text, but a drawing's SVG."""

from msgspec import Struct

from bim_shearwall.model.common import Status

Runs = tuple[str, ...]
"""Text and subscripts in turn: ("v", "max", " = V")."""


class _Tagged(Struct, frozen=True, tag=str.lower, tag_field="kind"):
    @property
    def kind(self) -> str:
        return str(self.__struct_config__.tag)


class Link(_Tagged, frozen=True):
    text: str
    target: str  # a section's id


class Badge(_Tagged, frozen=True):
    status: Status


Cell = str | Link | Badge


class Verdict(_Tagged, frozen=True):
    status: Status
    text: str


class Paragraph(_Tagged, frozen=True):
    text: str
    small: bool = False


class Bullets(_Tagged, frozen=True):
    title: str
    entries: tuple[str, ...]
    numbered: bool = False


class Facts(_Tagged, frozen=True):
    """Labelled values, each perhaps with its clause."""

    title: str
    rows: tuple[tuple[str, str, str], ...]
    columns: int = 2


class Grid(_Tagged, frozen=True):
    title: str
    columns: tuple[str, ...]
    numeric: tuple[bool, ...]
    rows: tuple[tuple[Cell, ...], ...]
    totals: tuple[tuple[Cell, ...], ...] = ()
    note: str = ""


class Equation(Struct, frozen=True):
    title: str
    clause: str
    symbolic: Runs
    substituted: str  # empty where it would only repeat the result
    result: str


class Equations(_Tagged, frozen=True):
    title: str
    rows: tuple[Equation, ...]
    note: str = ""


class Drawing(_Tagged, frozen=True):
    svg: str
    caption: str = ""


class Section(_Tagged, frozen=True):
    id: str
    title: str
    blocks: "tuple[Block, ...]"
    status: Status | None = None
    folded: bool = False  # on a screen, until it is opened
    new_page: bool = False


Block = Verdict | Paragraph | Bullets | Facts | Grid | Equations | Drawing | Section


class Package(Struct, frozen=True):
    title: str
    subtitle: str
    status: Status
    stamp: str  # the program's version and the start of the model's hash, for every page
    record: Facts
    notices: tuple[str, ...]
    chapters: tuple[Section, ...]


def present(*blocks: Block | None) -> tuple[Block, ...]:
    """Without those that would print a heading over nothing."""
    return tuple(block for block in blocks if block is not None and not _empty(block))


def _empty(block: Block) -> bool:
    match block:
        case Section():
            return not block.blocks
        case Bullets():
            return not block.entries
        case Facts() | Grid() | Equations():
            return not block.rows
        case Paragraph():
            return not block.text
    return False
