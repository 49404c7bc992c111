"""The calculation package as one HTML file that needs no network and runs no script, and pieces of it."""

from functools import cache

from jinja2 import Environment, FunctionLoader, StrictUndefined

from bim_shearwall.model.results import Results
from bim_shearwall.reports.calculations.package import calculation_package
from bim_shearwall.reports.display import STATUS_SIGNS, STATUS_WORDS, Units, printable
from bim_shearwall.reports.templates import template_text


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


def fragment_css() -> str:
    """What the plans and wall sections need. It touches nothing outside `.calc` and `svg.bsw`."""
    return template_text("blocks.css") + template_text("drawings.css")
