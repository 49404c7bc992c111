"""GlobalIds for our entities: the same for the same element on every run."""

import base64
import hashlib
import re

_TO_IFC = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$",
)
# With one start for all of ours, a single search finds those that a file already has.
_START = "2SW"


def encoded(digest: bytes) -> str:
    """The GlobalId of the first 16 bytes."""
    return base64.b64encode(b"\0\0" + digest[:16]).translate(_TO_IFC)[2:].decode("ascii")


class GlobalIds:
    def __init__(self, data: bytes) -> None:
        # A user who renames one of our sets to keep it also keeps its GlobalId.
        self._taken = {
            found.decode("ascii") for found in re.findall(rb"'(%b[\w$]{19})'" % _START.encode(), data)
        }

    def new(self, key: str) -> str:
        digest = key.encode("utf-8", "replace")
        while True:
            digest = hashlib.sha256(digest).digest()
            global_id = _START + encoded(digest)[len(_START) :]
            if global_id not in self._taken:
                self._taken.add(global_id)
                return global_id
