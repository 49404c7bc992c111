"""The page's main job, in Chromium against a real server."""

import json
import subprocess
import tomllib
import zipfile

import ifcopenshell
import ifcopenshell.util.element
import pytest

from examples.build_corridor import PROJECT, build_corridor
from examples.ifc_builder import door
from tests.support.boxes import box
from tests.support.service import HOUSE, HOUSE_PROJECT, PROGRAM

expect = pytest.importorskip("playwright.sync_api").expect


def result_on(path, name):
    model = ifcopenshell.open(str(path))
    (wall,) = (wall for wall in model.by_type("IfcWall") if wall.Name == name)
    return ifcopenshell.util.element.get_pset(wall, "ShearWall_Result")


def uploads(tab):
    return sum(method == "POST" and url.endswith("/v1/jobs") for method, url in tab.requests)


def command_line_results(model, project, folder):
    command = [*PROGRAM, "check", model, "-p", project, "-o", folder / "checked", "--outputs", "json"]
    subprocess.run(command, capture_output=True)
    return (folder / "checked" / f"{model.stem}.results.json").read_bytes()


def test_drop_a_model_enter_loads_change_a_wall_and_download_the_changed_ifc(tab, tmp_path):
    page = tab.page
    tab.open(HOUSE)
    expect(page.locator("#verdict")).to_contain_text("Not checked")
    expect(page.locator("#plan").get_by_role("button", name="West 1")).to_be_attached()
    expect(page.locator("#storeys button")).to_have_count(2)

    tab.enter_site()
    tab.run()
    expect(page.locator("#verdict-word")).to_contain_text("Proposed")
    before = result_on(tab.download("Annotated IFC", tmp_path), "West 1")
    assert before["Method"] != "segmented" and before["Assembly"] != "SW2-2"

    tab.click_wall("West 1")
    expect(page.locator("#calculation figure svg").first).to_be_visible()
    expect(page.locator("#calculation")).to_contain_text("SDPWS 2021")
    tab.field("method").select_option("segmented")
    tab.field("assembly").select_option("SW2-2")
    expect(page.locator("#stale")).to_be_visible()
    expect(page.locator("#download-list button").first).to_be_disabled()

    tab.run("Run again")
    expect(page.locator("#stale")).to_be_hidden()
    expect(page.locator("#calculation")).to_contain_text("SW2-2")
    changed = tab.download("Annotated IFC", tmp_path)
    after = result_on(changed, "West 1")
    assert (changed.name, after["Method"], after["Assembly"]) == ("house.checked.ifc", "segmented", "SW2-2")
    assert uploads(tab) == 1


def test_the_project_file_keeps_what_was_uploaded_and_gives_the_same_result_on_the_command_line(
    tab, tmp_path
):
    own = tmp_path / "own.toml"
    rule = '[[walls]]\nselect = \'IfcWall, Name="North 2"\'\nassembly = "OURS"  # the client asked\n'
    assembly = (
        '[assemblies.OURS]\npanel = "plywood"\nthickness = "15/32 in"\nnail = "10d"\nedge_spacing = "3 in"\n'
    )
    own.write_text(HOUSE_PROJECT.read_text(encoding="utf-8") + rule + assembly, encoding="utf-8")
    tab.open(HOUSE, own)
    expect(tab.field("wind.speed")).to_have_value("110")

    tab.field("wind.speed").fill("55 m/s")
    tab.field("code.basis").select_option("lrfd")
    tab.click_wall("Living room")
    expect(tab.page.locator("#detail")).to_contain_text("interior wall")
    tab.field("shear_wall").check()
    tab.field("assembly").select_option("OURS")
    tab.run("Run again")
    expect(tab.page.locator("#calculation")).to_contain_text("OURS")  # it stays selected, now as a shear wall

    project = tab.download("Project file", tmp_path)
    text = project.read_text(encoding="utf-8")
    assert rule + assembly in text and "# The site values are illustrative" in text
    assert tomllib.loads(text)["wind"]["speed"] == "55 m/s"
    results = tab.download("Results as JSON", tmp_path).read_bytes()
    assert command_line_results(HOUSE, project, tmp_path) == results
    ours = {wall["names"][0] for wall in json.loads(results)["shear_walls"] if wall["assembly"] == "OURS"}
    assert ours == {"North 2", "Living room"}

    locked = tab.download("Locked design", tmp_path)
    assert json.loads(command_line_results(HOUSE, locked, tmp_path))["status"] == "pass"


def test_a_wall_is_switched_off_and_the_choice_undone(tab, tmp_path):
    tab.open(HOUSE, HOUSE_PROJECT)
    tab.click_wall("Garage back")
    tab.field("shear_wall").uncheck()
    tab.run("Run again")
    expect(tab.page.locator("#detail-status")).to_contain_text("Not a shear wall")
    assert result_on(tab.download("Annotated IFC", tmp_path), "Garage back")["Status"] == "NOT_SHEAR_WALL"

    tab.page.get_by_role("button", name="Undo Garage back").click()
    expect(tab.field("shear_wall")).to_be_checked()
    tab.run()
    expect(tab.page.locator("#detail-status")).to_contain_text("Proposed")
    assert tab.download("Project file", tmp_path).read_bytes() == HOUSE_PROJECT.read_bytes()


def test_a_frame_mends_a_garage_front(tab, tmp_path):
    page = tab.page
    model = box(tmp_path / "garage.ifc", [{"South": [door(1, 18, 7)]}])
    tab.open(model)
    tab.enter_site()
    tab.run()
    expect(page.locator("#verdict-word")).to_contain_text("Fail")

    page.locator("#fixes").get_by_role("button", name="Add a frame").first.click()
    for name, value in {"start": "1", "end": "19", "capacity": "6 psf", "stiffness": "20000"}.items():
        tab.field(f"frame.{name}").fill(value)
    tab.press("Add the frame and run")
    expect(page.locator("#field-error")).to_contain_text("Capacity")
    tab.field("frame.capacity").fill("6 kip")
    tab.run("Add the frame and run")
    expect(page.locator("#verdict-word")).to_contain_text("Proposed")

    results = tab.download("Results as JSON", tmp_path).read_bytes()
    (frame,) = json.loads(results)["frames"]
    assert [*frame["start_ft"], *frame["end_ft"]] == pytest.approx([1, 0.25, 19, 0.25], abs=1e-3)
    assert command_line_results(model, tab.download("Project file", tmp_path), tmp_path) == results
    tab.click_wall("Frame")
    expect(page.locator("#calculation")).to_contain_text("6,000")


def test_reports_and_schedules_download_in_the_chosen_units(tab, tmp_path):
    tab.open(HOUSE, HOUSE_PROJECT)
    tab.field("units").select_option("si")
    tab.run()
    tab.click_wall("West 1")
    expect(tab.page.locator("#calculation")).to_contain_text("kN")
    assert "kN" in tab.download("HTML report", tmp_path).read_text(encoding="utf-8")
    assert tab.download("PDF report", tmp_path).read_bytes().startswith(b"%PDF")
    for title in ("Schedules for Excel", "Schedules as CSV", "BCF topics"):
        assert zipfile.is_zipfile(tab.download(title, tmp_path))


def test_choices_outlive_a_reload_and_a_revision_but_not_another_building(tab, server, tmp_path):
    page = tab.page
    tab.open(HOUSE)
    tab.enter_site()
    tab.click_wall("West 1")
    tab.field("assembly").select_option("SW2")
    tab.run("Run again")

    with tab.new_results():
        page.reload()
    expect(page.locator("#choice-list")).to_contain_text("SW2")
    expect(page.locator("#stale")).to_be_hidden()

    tab.open(HOUSE)
    expect(page.get_by_role("row", name="West 1")).to_contain_text("SW2")
    server.delete(f"/v1/jobs/{server.get('/v1/jobs').json()['jobs'][0]['id']}")  # as when it expires
    tab.run()
    expect(page.get_by_role("row", name="West 1")).to_contain_text("SW2")

    tab.open(box(tmp_path / "shed.ifc", [{}]))
    assert len(tab.pop_ups) == 1
    expect(page.locator("#choices")).to_be_hidden()
    expect(tab.field("seismic.sds")).to_have_value("")


def test_a_thousand_walls_stay_a_small_page(tab, tmp_path):
    page = tab.page
    project = tmp_path / "flats.toml"
    project.write_text(PROJECT, encoding="utf-8")
    tab.open(build_corridor(tmp_path / "flats.ifc", walls=1000), project)
    expect(page.locator("#wall-rows tr")).to_have_count(25)
    expect(page.locator('#plan [tabindex="0"]')).to_have_count(1)

    page.get_by_label("Find a wall").fill("Level 5")
    page.locator("#wall-rows button").last.click()
    expect(page.locator('#storeys [aria-pressed="true"]')).to_contain_text("Level 5")
    page.locator("#plan").scroll_into_view_if_needed()
    expect(page.locator("#plan .selected")).to_be_in_viewport()
    expect(page.locator("#calculation .equations").first).to_be_attached()


def test_the_plan_zooms_and_a_drag_pans_it_without_selecting(tab):
    page, plan = tab.page, tab.page.locator("#plan")
    tab.open(HOUSE)
    fitted = plan.locator("svg").bounding_box()["width"]
    for _ in range(3):
        tab.press("Zoom in")
    assert plan.locator("svg").bounding_box()["width"] > 2 * fitted

    frame, before = plan.bounding_box(), plan.evaluate("(box) => box.scrollLeft")
    page.mouse.move(frame["x"] + 300, frame["y"] + 200)
    page.mouse.down()
    page.mouse.move(frame["x"] + 200, frame["y"] + 200, steps=4)
    page.mouse.up()
    assert plan.evaluate("(box) => box.scrollLeft") == pytest.approx(before + 100, abs=1)
    expect(page.locator("#detail-title")).to_have_text("No wall selected")
    tab.click_wall("West 1")
    expect(page.locator("#detail-about")).to_contain_text("West 1")
    tab.press("Fit")
    assert plan.locator("svg").bounding_box()["width"] == fitted


def test_the_verdict_leads_to_every_warning(tab, tmp_path):
    tab.open(HOUSE, HOUSE_PROJECT)
    warnings = json.loads(tab.download("Results as JSON", tmp_path).read_bytes())["warnings"]
    tab.page.keyboard.press("Escape")
    tab.page.locator("#verdict").get_by_role("button", name="warning").click()
    assert warnings
    for warning in warnings:
        expect(tab.page.locator("#notes").get_by_text(warning["message"])).to_be_visible()


def test_a_phone_needs_no_sideways_scrolling(open_tab, server):
    tab = open_tab(server, width=360, height=740)
    tab.open(HOUSE, HOUSE_PROJECT)
    tab.click_wall("West 1")
    expect(tab.page.locator("#detail-title")).to_be_in_viewport()
    expect(tab.page.locator("#calculation .calc")).to_be_attached()
    assert tab.page.evaluate("document.documentElement.scrollWidth") == 360
