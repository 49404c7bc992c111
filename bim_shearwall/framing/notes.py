"""What framing assumed, noticed and could not account for."""

from collections.abc import Iterable

from bim_shearwall.model.common import Notice


class Notices:
    """Notices in the order first met. The same message about several elements is one notice."""

    def __init__(self) -> None:
        self._ids: dict[tuple[str, str], dict[str, None]] = {}

    def add(self, code: str, message: str, global_ids: Iterable[str] = ()) -> None:
        self._ids.setdefault((code, message), {}).update(dict.fromkeys(global_ids))

    def all(self) -> tuple[Notice, ...]:
        return tuple(Notice(code, message, tuple(sorted(ids))) for (code, message), ids in self._ids.items())


class Notes:
    def __init__(self) -> None:
        self.assumptions = Notices()
        self.warnings = Notices()
        self.doubts = Notices()
