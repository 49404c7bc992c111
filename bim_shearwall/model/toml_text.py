"""TOML as editors and word processors save it."""

import codecs
import re
import tomllib
from typing import Any

from bim_shearwall.errors import InputError

MAX_BYTES = 20_000_000
_LONGEST_REPAIRED_LINE = 2000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DOUBLE, _SINGLE = '"“”„‟″', "'‘’‚‛′"
_AFTER_STRING = r"(?=\s*(?:[,\]}#=]|\.\s*[\w\"'“‘]+\s*[\]=.]|$))"
_TOKEN = re.compile(
    rf"""(?P<sound>\#.* | "(?:[^"\\]|\\.)*"{_AFTER_STRING} | '[^']*'{_AFTER_STRING})
    | [{_DOUBLE}](?P<double>.*?)[{_DOUBLE}]{_AFTER_STRING}
    | [{_SINGLE}](?P<single>.*?)[{_SINGLE}]{_AFTER_STRING}
    | (?P<switch>\b(?i:true|false)\b)(?=\s*(?:[,\]}}\#]|$))
    | (?P<space>[^\S\t ]|[\u200b\ufeff])""",
    re.VERBOSE,
)


def read_toml(data: bytes) -> dict[str, Any]:
    """The tables of a file. Sound TOML is never altered; other text is first repaired where that is safe."""
    text = decoded(data)
    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            return tomllib.loads("\n".join(map(_repaired, text.split("\n"))))
    except RecursionError:
        raise InputError("its lists or tables are nested too deeply") from None
    except ValueError as error:
        raise InputError(_explained(str(error), text)) from None


def decoded(data: bytes) -> str:
    if len(data) > MAX_BYTES:
        raise InputError(f"it is larger than the limit of {MAX_BYTES // 1_000_000} MB")
    marked = [encoding for mark, encoding in _MARKS if data.startswith(mark)]
    if not marked and data[:2].count(0) == 1:
        marked = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    for encoding in marked[:1] or ["utf-8", "cp1252"]:
        try:
            text = data.removeprefix(codecs.BOM_UTF8).decode(encoding)
            break
        except UnicodeError:
            continue
    else:
        raise InputError("its text encoding is not known; save it as UTF-8")
    if text.lstrip().startswith("ISO-10303"):
        raise InputError("this is an IFC model, where a TOML file is expected")
    text = text.rstrip("\x1a\0")
    if "\0" in text or text.startswith(("{\\rtf", "PK\x03")):
        raise InputError("it is not plain text; save it as a text file in UTF-8")
    return re.sub(r"\r+\n?", lambda ends: "\n" if ends[0].endswith("\n") else "\n" * len(ends[0]), text)


def _repaired(line: str) -> str:
    """With straight string delimiters, an inch mark escaped, `True` in lower case and plain spaces."""
    return _TOKEN.sub(_plain, line) if len(line) <= _LONGEST_REPAIRED_LINE else line


def _plain(token: re.Match[str]) -> str:
    if token["double"] is not None:
        inside = re.sub(r"\\(?=[“”″])", "", token["double"])
        return '"' + re.sub(r'\\.|"', lambda sign: '\\"' if sign[0] == '"' else sign[0], inside) + '"'
    if token["single"] is not None:
        return '"' + token["single"].replace("\\", "\\\\").replace('"', '\\"') + '"'
    return " " if token["space"] else token["sound"] or token["switch"].lower()


def _explained(error: str, text: str) -> str:
    cause = re.sub(r" \(at .*\)$", "", error)
    cause = cause[:1].lower() + cause[1:]
    lines = text.rstrip("\n").split("\n")
    place = re.search(r"\(at line (\d+)", error)
    if not place and not error.endswith("(at end of document)"):
        return f"it is not valid TOML: {cause}"
    number = min(int(place[1]), len(lines)) if place else len(lines)
    line = lines[number - 1].strip()[:100]
    bare = re.fullmatch(r"([\w.-]+)\s*=\s*([^\"'“‘\[{#\s][^#]*?)\s*(?:#.*)?", line)
    if "overwrite" in cause or "twice" in cause:
        cause = "this key or table is given twice"
    elif bare and re.fullmatch(r"\d*,\d+", bare[2]):
        cause = "write a plain number with a point for decimals, and no comma"
    elif bare:
        cause = f'words, and numbers with a unit, go in quotes: {bare[1]} = "{bare[2]}"'
    elif "unescaped" in cause:
        cause = "put text that holds a backslash in single quotes"
    elif "illegal character '\\n'" in cause or "unterminated string" in cause:
        cause = "a closing quote is missing"
    return f"line {number} ({line}) is not valid TOML: {cause}"
