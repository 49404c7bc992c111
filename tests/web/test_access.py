"""The keyboard, the token, bad input, and text from a model."""

import re
import tomllib

import pytest

from examples.ifc_builder import door
from tests.support.boxes import box
from tests.support.service import HOUSE, HOUSE_PROJECT, Site, wait_for

expect = pytest.importorskip("playwright.sync_api").expect


def tab_to(tab, start, key="Tab"):
    for _ in range(80):
        tab.page.keyboard.press(key)
        if tab.focused().startswith(start):
            return
    pytest.fail(f"{key} never reaches {start}")


def test_the_whole_job_by_keyboard(tab, tmp_path):
    page, keys = tab.page, tab.page.keyboard
    with page.expect_file_chooser() as chooser:
        tab_to(tab, "Choose a model")
        keys.press("Enter")
    with tab.new_results():
        chooser.value.set_files(HOUSE)

    tab_to(tab, "seismic.sds", "Shift+Tab")
    keys.type("1.0")
    assert page.evaluate("getComputedStyle(document.activeElement).outlineStyle") == "solid"
    with tab.new_results():
        keys.press("Enter")
    expect(page.locator("#announcer")).to_contain_text("Proposed")

    tab_to(tab, "Wall 1-")
    for _ in range(4):
        keys.press("ArrowLeft")
    assert "West 1" in tab.focused()
    assert (
        float(page.locator("#plan :focus .reach").evaluate("(e) => getComputedStyle(e).strokeOpacity")) > 0.5
    )
    keys.press("Enter")
    assert tab.focused() == "detail-title"
    tab_to(tab, "assembly")
    keys.type("SW2-2")
    tab_to(tab, "Run again")
    with tab.new_results():
        keys.press("Enter")
    expect(page.locator("#calculation")).to_contain_text("SW2-2")
    assert tab.focused() == "Run again"
    keys.press("Escape")
    assert "West 1" in tab.focused()

    tab_to(tab, "Download", "Shift+Tab")
    keys.press("Enter")
    tab_to(tab, "Project file")
    with page.expect_download() as download:
        keys.press("Enter")
    assert tomllib.loads(download.value.path().read_text(encoding="utf-8"))["walls"][0]["assembly"] == "SW2-2"


def test_bad_files_are_refused_in_plain_words_and_nothing_is_lost(tab, tmp_path):
    page, alert = tab.page, tab.page.locator("[role=alert] #error")
    notes, cut, project = tmp_path / "notes.ifc", tmp_path / "cut.ifc", tmp_path / "typo.toml"
    notes.write_text("Dear architect", encoding="utf-8")
    cut.write_bytes(HOUSE.read_bytes()[:9000])
    project.write_text("[seismic]\nsdss = 1.0\n", encoding="utf-8")

    tab.drop(notes)
    expect(alert).to_contain_text(re.compile(r"notes\.ifc was not checked\. Not an IFC"))
    tab.open(HOUSE, HOUSE_PROJECT)
    expect(alert).to_be_hidden()
    tab.drop(project)
    expect(alert).to_contain_text(re.compile(r'typo\.toml was not read\. .*"sdss".*"sds"'))
    tab.drop(cut)
    expect(alert).to_contain_text("cut.ifc was not checked.")
    expect(alert).not_to_contain_text("Traceback")

    expect(page.locator("#model-name")).to_have_text("house.ifc")
    expect(tab.field("wind.speed")).to_have_value("110")
    assert tab.download("Project file", tmp_path).read_bytes() == HOUSE_PROJECT.read_bytes()


def test_a_bad_value_is_pointed_out_at_its_field(tab):
    tab.open(HOUSE)
    tab.field("wind.speed").fill("115")
    tab.press("Run the check")
    expect(tab.page.locator("#field-error")).to_contain_text("Exposure: choose B, C or D")
    expect(tab.field("wind.exposure")).to_be_focused()

    tab.enter_site(sds="high")
    tab.press("Run the check")
    expect(tab.field("seismic.sds")).to_have_attribute("aria-invalid", "true")
    expect(tab.page.locator("[aria-invalid]")).to_have_count(1)


def test_names_from_a_model_stay_text(tab, tmp_path):
    page = tab.page
    name, storey = "=1+1<script>alert(1)</script>", '<img src=x onerror=alert(2)> "A" & #1/?'
    model = box(tmp_path / "plain.ifc", [{"South": [door(1, 18, 7)]}])
    text = model.read_text(encoding="utf-8").replace("South 1", name).replace("Level 1", storey)
    model = tmp_path / "=1+1 & more.ifc"
    model.write_text(text, encoding="utf-8")
    tab.open(model)
    tab.enter_site()
    tab.run()
    expect(page.locator("#fixes")).to_contain_text(name)
    tab.click_wall(name)
    tab.field("assembly").select_option("SW2")
    tab.run("Run again")

    for part in ("#detail-about", "#wall-rows", "#choice-list"):
        expect(page.locator(part)).to_contain_text(name)
    for part in ("#storeys", "#calculation", "#fixes"):
        expect(page.locator(part)).to_contain_text(storey)
    expect(page.locator("#plan .selected title")).to_contain_text(name)
    expect(page.locator("main script, main img")).to_have_count(0)
    assert tab.pop_ups == []
    project = tab.download("Project file", tmp_path)
    assert project.name == "=1+1 & more.toml"
    assert tomllib.loads(project.read_text(encoding="utf-8"))["walls"][0]["storey"] == storey


def test_no_request_leaves_the_server(tab, server, tmp_path):
    tab.open(HOUSE, HOUSE_PROJECT)
    tab.click_wall("West 1")
    expect(tab.page.locator("#calculation .calc")).to_be_attached()
    tab.download("HTML report", tmp_path)
    origins = {re.match(r"(?:blob:)?(\w+://[^/]+)", url)[1] for _, url in tab.requests}
    assert origins == {server.url.rstrip("/")}
    assert "default-src 'self'" in server.get("/").headers["content-security-policy"]


def test_it_asks_for_the_token_and_says_when_the_server_is_gone(open_tab, tmp_path):
    token = "a-token-made-for-this-test"
    with Site(tmp_path / "site") as site:
        server = site.serve(token=token)
        tab = open_tab(server)
        page = tab.page
        page.get_by_label("API token", exact=True).fill("not-that-one")
        tab.press("Continue")
        expect(page.locator("#token-error")).to_contain_text("did not accept")
        page.keyboard.press("Escape")
        expect(page.locator("#error")).to_contain_text("needs its API token")

        with tab.new_results():
            tab.drop(HOUSE)
            page.get_by_label("API token", exact=True).fill(token)
            tab.press("Continue")
        expect(tab.field("building.risk_category")).to_have_value("II")
        tab.run()
        assert tab.download("Annotated IFC", tmp_path).read_bytes().startswith(b"ISO-10303-21")
        assert not any(token in url for _, url in tab.requests)
        wait_for(lambda: len(server.get("/v1/jobs").json()["jobs"]) == 1, "the earlier job to be removed")

    tab.press("Run the check")
    expect(page.locator("#error")).to_contain_text("The server did not answer")


def test_a_run_that_waits_for_a_worker_says_so_and_can_be_cancelled(open_tab, tmp_path):
    with Site(tmp_path) as site:
        site.start_redis()
        server = site.serve()
        tab = open_tab(server)
        tab.drop(HOUSE)
        expect(tab.page.locator("#progress")).to_contain_text("Waiting for a worker")
        expect(tab.page.locator("#announcer")).to_have_text("Waiting for a worker")
        tab.press("Cancel")
        expect(tab.page.locator("#progress")).to_be_hidden()
        wait_for(lambda: tab.focused() and not server.get("/v1/jobs").json()["jobs"], "the job to be removed")
