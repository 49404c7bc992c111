"""What the loads have to say, gathered as they are worked out."""

from dataclasses import dataclass, field

from bim_shearwall.model.common import Notice
from bim_shearwall.model.results import Check, LoadReport


@dataclass
class Findings:
    reports: list[LoadReport] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    assumptions: list[Notice] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)

    def assume(self, code: str, message: str) -> None:
        self.assumptions.append(Notice(code, message))

    def warn(self, code: str, message: str) -> None:
        self.warnings.append(Notice(code, message))
