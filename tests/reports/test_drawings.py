"""The drawings' geometry, and their labels as a real browser sets them."""

import re
import shutil
from xml.etree.ElementTree import fromstring

import pytest
from playwright.sync_api import sync_playwright

from bim_shearwall.reports.drawings.canvas import Canvas
from bim_shearwall.reports.drawings.geometry import clip_line, clip_ring, corners
from bim_shearwall.reports.html import plan_svg, report_html, wall_html
from examples.ifc_builder import window
from tests.support import boxes
from tests.support.reports import SITE, Page, run, varied

FAULTS = """() => {
  const faults = [];
  for (const svg of document.querySelectorAll("svg")) {
    const sheet = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text")].map(t => [t.textContent, t.getBoundingClientRect()]);
    labels.forEach(([text, a], i) => {
      const beyond = [sheet.left - a.left, a.right - sheet.right, sheet.top - a.top, a.bottom - sheet.bottom];
      if (Math.max(...beyond) > 1)
        faults.push(`${text} is off the sheet`);
      for (const [other, b] of labels.slice(0, i))
        if (a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom)
          faults.push(`${text} covers ${other}`);
    });
  }
  for (const box of document.querySelectorAll(".scroll, .equations td"))
    if (box.scrollWidth > box.clientWidth + 1) faults.push(`too wide: ${box.textContent.slice(0, 60)}`);
  return faults;
}"""


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return varied(tmp_path_factory.mktemp("drawings") / "varied.ifc")


@pytest.fixture(scope="module")
def long_building(tmp_path_factory):
    windows = [window(4 + 7 * n, 3) for n in range(42)]
    path = tmp_path_factory.mktemp("drawings") / "long.ifc"
    return run(boxes.box(path, [{"South": windows, "North": windows}], length=300), SITE)


@pytest.fixture(scope="module")
def tab():
    if not (chromium := shutil.which("chromium")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium).new_page()


def test_a_label_takes_the_first_clear_place_or_is_left_off():
    canvas = Canvas(100, 40, "")
    assert canvas.label("", ["first"], [(50, 10)])
    assert canvas.label("", ["second"], [(55, 12), (1, 30), (50, 30)])
    assert not canvas.label("", ["third"], [(50, 10), (50, 30)])
    assert [(text.text, text.get("x")) for text in fromstring(canvas.svg())] == [
        ("first", "50.0"),
        ("second", "50.0"),
    ]


def test_shapes_are_cut_at_the_sheets_edge():
    assert clip_line((-5, 0), (15, 10), (0, 0, 10, 10)) == ((0, 2.5), (10, 7.5))
    assert clip_line((-5, 11), (15, 11), (0, 0, 10, 10)) is None
    assert set(clip_ring(corners(5, 5, 15, 15), (0, 0, 10, 10))) == set(corners(5, 5, 10, 10))


def test_a_plan_is_turned_to_the_structures_axes(results):
    (south,) = (g for g in fromstring(plan_svg(results, "1", "Level 1")) if g.get("data-wall-id") == "1-A-1")
    (run_of_wall,) = (path for path in south if path.get("class") == "run")
    x0, y0, x1, y1 = map(float, run_of_wall.get("d").removeprefix("M").split())
    assert y0 == y1
    assert x1 - x0 > 400


def test_a_mark_gives_the_status_without_colour(results):
    plan = Page(plan_svg(results, "1", "Level 1"))
    assert all(mark in plan.text for mark in ("✗ 1-3-1", "◇ 1-A-1", "✓ 1-A-F1"))


def test_an_elevation_has_the_strap_forces(results):
    wall = boxes.wall(results, "South 1")
    html = wall_html(results, wall.id)
    labels = {
        element.text for element in fromstring(html[html.index("<svg") : html.index("</svg>") + 6]).iter()
    }
    straps = [f.value for f in wall.cases[wall.governing_case].figures if "strap" in f.label]
    assert len(straps) == 6
    assert {f"{force:,.0f}" for force in straps} <= labels


def test_a_mark_hides_no_opening_in_a_lines_elevation(results):
    (svg,) = re.findall(r'<svg[^>]*"Elevation of line A".*?</svg>', report_html(results).decode())
    shapes = list(fromstring(svg).iter())
    tags = [shape for shape in shapes if shape.get("class") == "tag"]
    holes = " ".join(shape.get("d") for shape in shapes if shape.get("class") == "hole")
    heights = [float(y) for y in re.findall(r"[\d.]+", holes)[1::2]]
    assert len(tags) == 3
    assert heights
    for tag in tags:
        top = float(tag.get("y"))
        assert not any(top <= y <= top + float(tag.get("height")) for y in heights)


def test_a_long_building_is_split_into_sheets(long_building):
    text = Page(report_html(long_building)).text
    assert "Sheet 3 of 3: x from" in text
    elevation = Page(wall_html(long_building, "1-A-1"))
    assert "Sheet 5 of 5" in elevation.text


@pytest.mark.parametrize(("name", "units"), [("results", "us"), ("results", "si"), ("long_building", "us")])
def test_no_label_covers_another_and_no_table_is_clipped(tab, name, units, request):
    tab.set_content(report_html(request.getfixturevalue(name), units).decode())
    assert tab.evaluate(FAULTS) == []


@pytest.mark.parametrize("name", ["kegonsa", "lantern-revit"])
def test_nor_in_a_real_house(tab, shared, name):
    tab.set_content(report_html(run(shared / "ifc" / "real" / f"{name}.ifc", SITE)).decode())
    assert tab.evaluate(FAULTS) == []
