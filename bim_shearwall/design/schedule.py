"""The assemblies that a design is proposed from."""

import difflib

from bim_shearwall.errors import InputError
from bim_shearwall.model.project import Assembly, Project
from bim_shearwall.model.wall import Sheathing
from bim_shearwall.standards.sdpws.sheathing import sheathing_of


def _osb(nail: str, edge_spacing_in: int, faces: int = 1) -> Assembly:
    return Assembly.model_validate(
        {
            "panel": "osb",
            "grade": "sheathing",
            "thickness": "15/32 in",
            "nail": nail,
            "edge_spacing": f"{edge_spacing_in} in",
            "faces": faces,
            "species": "DF-L",
        }
    )


OFFICE_SCHEDULE: dict[str, Assembly] = {
    "SW6": _osb("8d", 6),
    "SW4": _osb("8d", 4),
    "SW3": _osb("8d", 3),
    "SW2": _osb("8d", 2),
    "SW4-2": _osb("8d", 4, faces=2),
    "SW3-2": _osb("8d", 3, faces=2),
    "SW2-2": _osb("8d", 2, faces=2),
}


class Schedule:
    """The project's assemblies by name, over the office's."""

    def __init__(self, project: Project) -> None:
        assemblies = OFFICE_SCHEDULE | project.assemblies
        self._by_name = {
            name: sheathing_of(name, assembly, project.code.sdpws) for name, assembly in assemblies.items()
        }
        names = project.design.schedule or OFFICE_SCHEDULE
        self.lightest_first: tuple[Sheathing, ...] = tuple(
            sorted(map(self.named, names), key=lambda s: (s.nominal_wind_plf, s.nominal_seismic_plf))
        )

    def named(self, name: str) -> Sheathing:
        if name in self._by_name:
            return self._by_name[name]
        # Last first, so that the project's own spelling wins over the office's.
        for known in reversed(self._by_name):
            if known.casefold() == name.strip().casefold():
                return self._by_name[known]
        nearest = difflib.get_close_matches(name, self._by_name, n=1)
        hint = f"did you mean {nearest[0]!r}?" if nearest else f"known: {', '.join(self._by_name)}."
        raise InputError(f"there is no assembly {name!r}; {hint} Define it under [assemblies].")
