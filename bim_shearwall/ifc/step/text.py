"""Text in a STEP string, which may hold only printable ASCII."""

import codecs
import re

_UNPRINTABLE = re.compile(r"[^ -~]+")
_PLANES = re.compile(r"([\x00-\uffff]+)|([^\x00-\uffff]+)")
_NO_LETTER = re.compile(r"[\0\ud800-\udfff]")
_NOT_PLAIN = re.compile(rb"[^ -\[\]-~]")
_ESCAPE = re.compile(
    r"\\\\"
    r"|\\X\\(?P<latin>[0-9A-Fa-f]{2})"
    r"|\\X2\\(?P<utf16>(?:[0-9A-Fa-f]{4})*+)\\X0\\"
    r"|\\X4\\(?P<utf32>(?:[0-9A-Fa-f]{8})*+)\\X0\\"
    r"|\\S\\(?P<shifted>\x7f\x7f?|[ -~])"
    r"|\\P(?P<page>[A-I])\\"
)
# Latin-1, with the quotes and dashes that Windows keeps among its control codes.
_WINDOWS = "".join(bytes([code]).decode("cp1252", "ignore") or chr(code) for code in range(256))


def quoted(text: str) -> str:
    """A string literal that reads back as `text`."""
    return "'" + _spelt(text) + "'"


def with_strings_respelt(code: bytes) -> bytes:
    """Spells every string as the format asks. `code` starts outside a string, and has no comments.

    ifcopenshell drops raw letters from a name, and stops reading the file at a lone backslash.
    """
    parts = code.split(b"'")
    strings = parts[1::2]
    respelt = {raw: _spelt(_meant(raw)).encode("ascii") for raw in filter(_NOT_PLAIN.search, set(strings))}
    if not respelt:
        return code
    parts[1::2] = map(respelt.get, strings, strings)
    return b"'".join(parts)


def _meant(raw: bytes) -> str:
    """One file can hold both UTF-8 and Latin-1. A backslash that starts no escape stands for itself."""
    # A line end is no part of a string, and can fall inside a letter.
    raw = raw.translate(None, b"\r\n")
    try:
        text = raw.decode("utf-8")
    except UnicodeDecodeError:
        text = codecs.charmap_decode(raw, "strict", _WINDOWS)[0]
    page = "iso8859-1"

    def letters(escape: re.Match[str]) -> str:
        nonlocal page
        value = escape[escape.lastgroup or 0]
        match escape.lastgroup:
            case "latin":
                return chr(int(value, 16))
            case "utf16":
                return bytes.fromhex(value).decode("utf-16-be", "replace")
            case "utf32":
                return bytes.fromhex(value).decode("utf-32-be", "replace")
            case "shifted":
                return bytes([0x80 + ord(value[0].replace("\x7f", "'"))]).decode(page, "replace")
            case "page":
                page = f"iso8859-{'ABCDEFGHI'.index(value) + 1}"
                return ""
        return "\\"

    return _ESCAPE.sub(letters, text)


def _spelt(text: str) -> str:
    return _UNPRINTABLE.sub(_escaped, text.replace("\\", "\\\\").replace("'", "''"))


def _escaped(run: re.Match[str]) -> str:
    return "".join(
        f"\\X2\\{basic.encode('utf-16-be').hex().upper()}\\X0\\"
        if basic
        else f"\\X4\\{beyond.encode('utf-32-be').hex().upper()}\\X0\\"
        for basic, beyond in _PLANES.findall(_NO_LETTER.sub("\ufffd", run[0]))
    )
