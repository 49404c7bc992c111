"""Worked equations, as `explain` prints them."""

from collections.abc import Iterable, Mapping

from bim_shearwall.formula import Formula, Step, worked
from bim_shearwall.model.results import Scenario
from bim_shearwall.reports import display
from bim_shearwall.reports.console_text import Page


def lbf(force: float) -> str:
    return display.quantity(force, "lbf", "us")


def acting(scenario: Scenario) -> str:
    return f"{scenario.name}, with {scenario.analysis} diaphragms"


def work(page: Page, formulas: Mapping[str, Formula], steps: Iterable[Step], depth: int) -> None:
    """Each step stands under its formula's title and clause, which steps in a row share."""
    last = None
    for step in steps:
        formula = formulas[step.formula]
        if step.formula != last:
            last = step.formula
            page.line(f"{formula.title} [{formula.clause}]", depth, "dim")
        page.line(worked(formula, step) + (f"  ({step.note})" if step.note else ""), depth + 1)
