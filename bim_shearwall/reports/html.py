"""The calculation package as one HTML file that needs no network and runs no script, and pieces of it."""

from functools import cache

from jinja2 import Environment, FunctionLoader, StrictUndefined

from bim_shearwall.model.results import Results
from bim_shearwall.reports.calculations import plans, walls
from bim_shearwall.reports.calculations.blocks import Section
from bim_shearwall.reports.calculations.index import Index
from bim_shearwall.reports.calculations.package import calculation_package
from bim_shearwall.reports.calculations.typeset import anchor
from bim_shearwall.reports.display import STATUS_SIGNS, STATUS_WORDS, Units, member_title, printable
from bim_shearwall.reports.drawings.plan import draw_plan, extent, plan_legend
from bim_shearwall.reports.templates import template_text

__all__ = ["fragment_css", "plan_legend", "plan_svg", "report_html", "wall_html"]


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FunctionLoader(template_text),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(signs=STATUS_SIGNS, words=STATUS_WORDS)
    return environment


def report_html(results: Results, units: Units = "us") -> bytes:
    page = _environment().get_template("report.html.j2")
    css = template_text("page.css") + fragment_css()
    return printable(page.render(package=calculation_package(results, units), css=css)).encode()


def plan_svg(
    results: Results, structure: str, storey: str, *, units: Units = "us", focusable: bool = False
) -> str:
    """A storey's plan on one sheet. Walls carry `data-global-ids`, and shear walls `data-wall-id` too."""
    index = Index(results, units)
    floors = {floor.storey.name: floor for floor in plans.floors(index, structure)}
    floor, window = floors[storey], extent(list(floors.values()))
    return printable(draw_plan(floor, window, plans.device_tags(index), units, focusable=focusable))


def wall_html(results: Results, wall_id: str, units: Units = "us") -> str:
    """One wall's or frame's section, complete in itself."""
    index = Index(results, units, standalone=True)
    member = index.members[wall_id]
    blocks = walls.member_blocks(index, member, {})
    section = Section(anchor("wall", wall_id), member_title(member), blocks, member.status)
    return printable(_environment().get_template("wall.html.j2").render(wall=section))


def fragment_css() -> str:
    """What the plans and wall sections need. It touches nothing outside `.calc` and `svg.bsw`."""
    return template_text("blocks.css") + template_text("drawings.css")
