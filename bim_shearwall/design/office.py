"""What the engineer's office works with: its settings, schedule and catalogue."""

from bim_shearwall.design.catalogue import Catalogue
from bim_shearwall.design.options import Options
from bim_shearwall.design.schedule import Schedule
from bim_shearwall.model.project import Project
from bim_shearwall.model.wall import Basis


class Office:
    def __init__(self, project: Project) -> None:
        self.project = project
        self.schedule = Schedule(project)
        self.catalogue = Catalogue(project)
        self.options = Options()
        self.basis = Basis(
            sdpws=project.code.sdpws,
            lrfd=project.code.basis == "lrfd",
            in_line=project.code.in_line,
            arm_reduction_ft=project.overturning.arm_reduction_ft,
            co_from_table=project.code.co == "table",
            four_term=project.deflection.equation == "four_term",
        )
