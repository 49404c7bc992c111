"""The names that a project uses, matched in any letter case."""

from collections.abc import Iterable
from functools import lru_cache

from bim_shearwall.errors import InputError
from bim_shearwall.model.input_file import nearest

_LISTED = 20


@lru_cache(maxsize=4096)
def folded(name: str) -> str:
    return " ".join(name.split()).casefold()


def known_name(name: str, known: Iterable[str], problem: str) -> str:
    """The model's spelling of a name. `problem` is the start of the message that refuses it."""
    names = list(dict.fromkeys(known))
    if name in names:
        return name
    for candidate in names:
        if folded(candidate) == folded(name):
            return candidate
    close = nearest(name, names)
    hint = f' Did you mean "{close}"?' if close else ""
    listed = ", ".join(f'"{x}"' for x in names[:_LISTED]) + (" and more" if len(names) > _LISTED else "")
    raise InputError(f'{problem} "{name}".{hint} It has {listed or "none"}.')
