"""Tells a file's punctuation from the same characters in its strings and comments.

Each step is a pass over the bytes in C: a loop over tokens would take longer than the whole check.
"""

import re

from bim_shearwall.errors import InputError

SPACE = b" \t\r\n"

# \S\' is the section sign, and its apostrophe (doubled by some) does not end the string: it becomes DEL.
# The other escapes are matched only so that their backslashes are not taken for its.
_ESCAPES = re.compile(rb"\\\\|\\X[024]?\\|\\P[A-I]\\|\\S\\(?:''?(?!\s*[,)])|[^'])")


def without_comments(data: bytes) -> bytes:
    """The same offsets, with comments blanked. Every apostrophe left opens or closes a string."""
    if b"\\S\\'" in data:
        data = _ESCAPES.sub(lambda escape: escape[0].replace(b"'", b"\x7f"), data)
    pieces: list[bytes | memoryview] = []
    view = memoryview(data)
    copied = outside = 0  # `outside` is never in a string
    while (start := data.find(b"/*", outside)) >= 0:
        if data.count(b"'", outside, start) % 2:
            outside = data.find(b"'", start) + 1
            if not outside:
                break
            continue
        end = data.find(b"*/", start + 2)
        if end < 0:
            raise InputError(
                f"the file is truncated or damaged: a comment on line {line_at(data, start):,} never ends. "
                "Export or copy it again"
            )
        pieces += view[copied:start], b" " * (end + 2 - start)
        copied = outside = end + 2
    return b"".join([*pieces, view[copied:]]) if pieces else data


def masked(code: bytes) -> bytes:
    """The same offsets, with the inside of each string overwritten."""
    parts = code.split(b"'")
    parts[1::2] = [b"_" * len(string) for string in parts[1::2]]
    return b"'".join(parts)


def skeleton(code: bytes) -> bytes:
    """With each string cut down to one apostrophe, and no white space."""
    return b"'".join(code.split(b"'")[::2]).translate(None, SPACE)


def line_at(data: bytes, offset: int) -> int:
    return 1 + max(data.count(b"\n", 0, offset), data.count(b"\r", 0, offset))
