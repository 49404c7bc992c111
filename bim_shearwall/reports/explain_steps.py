"""Worked equations, as `explain` prints them."""

from collections.abc import Iterable

from bim_shearwall.formula import Step, worked
from bim_shearwall.model.results import Results
from bim_shearwall.reports import display
from bim_shearwall.reports.console_text import Page


def lbf(force: float) -> str:
    return display.quantity(force, "lbf", "us")


def work(page: Page, results: Results, steps: Iterable[Step], depth: int) -> None:
    for step in steps:
        formula = results.formulas[step.formula]
        title = f"{formula.title}, {step.note}" if step.note else formula.title
        page.line(f"{title} [{formula.clause}]" if formula.clause else title, depth, "dim")
        page.line(worked(formula, step), depth + 1)
