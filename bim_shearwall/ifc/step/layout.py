"""Finds a file's sections, and refuses one whose entities cannot be told apart.

ifcopenshell opens such a file with entities missing, and may say nothing.
"""

import re
from typing import NamedTuple

from bim_shearwall.errors import InputError
from bim_shearwall.ifc.step.tokens import SPACE, line_at, masked, skeleton

MAX_NESTING = 32
MAX_ID = 2_000_000_000  # many readers keep an id in 32 bits, and ours go above the model's

_TOO_DEEP = b"(" * (MAX_NESTING + 1)
_TRAILER = b"END-ISO-10303-21"
_DATA = re.compile(rb"'[^']*'|(ENDSEC\s*;\s*DATA\s*(?:\([^;]{0,999}\)\s*)?;)", re.IGNORECASE)
_SCHEMA = re.compile(rb"'[^']*'|FILE_SCHEMA\s*\(\s*(?:\(\s*)?'([^']*)'", re.IGNORECASE)
_ENTITY = re.compile(rb"#\d+=!?\w*\([ -<>-~]*\)")
# What the outline of a file keeps: its punctuation, and any byte that belongs only in a string.
_NOT_OUTLINE = bytes(range(0x20, 0x7F)).translate(None, b"()=;")
_ID = re.compile(rb"#0*(\d{1,10})")


class Layout(NamedTuple):
    schema_label: str
    start: int  # of the entities
    end: int  # where the ENDSEC after them begins
    entity_count: int
    highest_id: int  # of all that are mentioned, defined or not


def lay_out(code: bytes) -> Layout:
    """`code` has had its comments blanked."""
    end = _end_of_entities(code)
    start = next((found.end() for found in _DATA.finditer(code, 0, end) if found[1]), None)
    if start is None:
        raise InputError("the file is damaged: no DATA section follows its header. Export it again")
    label = next((found[1] for found in _SCHEMA.finditer(code, 0, start) if found[1]), None)
    if label is None:
        raise InputError("the file's header names no schema (FILE_SCHEMA). Export it again")
    entities = code[start:end]
    bare = skeleton(entities)
    outline = _collapsed(bare.translate(None, _NOT_OUTLINE))
    count = outline.count(b"=;")
    whole = bare.startswith(b"#") and bare.endswith(b");") and bare.count(b");#") == count - 1
    if not whole or len(outline) != 2 * count or entities.count(b"'") % 2:
        _refuse_first_fault(code, start, end)
    return Layout(label.translate(None, SPACE).decode("latin-1"), start, end, count, highest_id(bare))


def _end_of_entities(code: bytes) -> int:
    trailer = code.rfind(_TRAILER)
    # More entities after it: it stood in a string, or a second file was joined on and cut short.
    if trailer < 0 or b"#" in code[trailer:] or b"'" in code[trailer:]:
        raise InputError(
            "the file is truncated: it does not end with END-ISO-10303-21, so walls or openings may be "
            "missing. Export or copy it again"
        )
    end = code.rfind(b"ENDSEC", 0, trailer)
    if end < 0 or code[end:trailer].translate(None, SPACE) != b"ENDSEC;":
        raise InputError("the file is truncated or damaged: no ENDSEC closes its entities. Export it again")
    return end


def _collapsed(outline: bytes) -> bytes:
    """Each round takes out the innermost brackets."""
    if _TOO_DEEP in outline:
        return outline
    for _ in range(MAX_NESTING):
        if b"()" not in outline:
            break
        outline = outline.replace(b"()", b"")
    return outline


def _refuse_first_fault(code: bytes, start: int, end: int) -> None:
    """Returns when nothing is wrong but a doubled semicolon, or there are no entities."""
    for statement in re.finditer(rb"[^; \t\r\n][^;]*;?", masked(code[start:end])):
        bare = statement[0].translate(None, SPACE)
        if bare.endswith(b";"):
            bare = bare[:-1]
            left = _collapsed(bare.translate(None, _NOT_OUTLINE))
            if left == b"=" and _ENTITY.fullmatch(bare):
                continue
        else:
            left = b""
        line = line_at(code, start + statement.start())
        if bare == b"ENDSEC":
            raise InputError(
                f"the file holds a second model or DATA section after line {line:,}. Give one model"
            )
        if b"()" in left or _TOO_DEEP in left:
            raise InputError(f"the entity on line {line:,} has nesting over the limit of {MAX_NESTING} lists")
        raise InputError(
            f"the file is damaged at line {line:,}: an entity has a stray character, or an apostrophe, "
            "bracket or semicolon too few or too many. Export it again"
        )


def highest_id(bare: bytes) -> int:
    """Ids mostly rise through a file, so only those that beat its last few are converted."""
    guess = max(map(int, _ID.findall(bare[-4096:])), default=0)
    digits = str(guess)
    higher = [rf"\d{{{len(digits) + 1},11}}"] + [
        rf"{digits[:place]}[{int(digit) + 1}-9]\d{{{len(digits) - place - 1}}}"
        for place, digit in enumerate(digits)
        if digit != "9"
    ]
    highest = max(map(int, re.findall(rf"#0*+({'|'.join(higher)})".encode(), bare)), default=guess)
    if highest > MAX_ID:
        raise InputError(f"the file has an entity number over the limit of {MAX_ID:,}. Export it again")
    return highest
