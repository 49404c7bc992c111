"""The web page in real Chromium, driven as a user drives it."""

import base64
import shutil
from contextlib import contextmanager

import pytest

from tests.support.service import PATIENCE_S

_DROP = """async (files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, data] of files) {
    dataTransfer.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
  }
  for (const type of ["dragover", "drop"]) {
    document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
  }
}"""


@contextmanager
def chromium():
    playwright = pytest.importorskip("playwright.sync_api")
    path = shutil.which("chromium") or shutil.which("chromium-browser") or pytest.skip("no Chromium on PATH")
    playwright.expect.set_options(timeout=PATIENCE_S * 250)
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=path)
        yield browser
        browser.close()


class Tab:
    """Records each request, script error and pop-up, for the tests to judge."""

    def __init__(self, browser, url, width=1440, height=900):
        self.page = page = browser.new_context(viewport={"width": width, "height": height}).new_page()
        self.requests, self.faults, self.pop_ups = [], [], []
        page.set_default_timeout(PATIENCE_S * 500)
        page.context.on("request", lambda request: self.requests.append((request.method, request.url)))
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("console", self._console)
        page.on("dialog", lambda dialog: (self.pop_ups.append(dialog.message), dialog.accept()))
        page.goto(url)

    def _console(self, message):
        # A refusal is logged too, and is no fault of the page. A breach of its security policy is.
        if message.type == "error" and not message.text.startswith("Failed to load resource"):
            self.faults.append(message.text)

    def drop(self, *paths):
        self.page.evaluate(
            _DROP, [[path.name, base64.b64encode(path.read_bytes()).decode()] for path in paths]
        )

    @contextmanager
    def new_results(self):
        """Waits for the run that the block starts, until its plan is drawn."""
        with self.page.expect_response(lambda response: response.url.endswith("/overview")):
            yield
        self.page.locator("#progress").wait_for(state="hidden")
        self.page.locator("#plan:not([aria-busy]) svg").wait_for()

    def open(self, *paths):
        with self.new_results():
            self.drop(*paths)

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def run(self, button="Run the check"):
        with self.new_results():
            self.press(button)

    def field(self, name):
        return self.page.locator(f'[name="{name}"]')

    def enter_site(self, sds="1.0", sd1="0.6", speed="110", exposure="B"):
        for name, value in (("seismic.sds", sds), ("seismic.sd1", sd1), ("wind.speed", speed)):
            self.field(name).fill(value)
        self.field("wind.exposure").select_option(exposure)

    def click_wall(self, label):
        """With the mouse, on the plan, a third of the way along the wall."""
        reach = self.page.locator("#plan").get_by_role("button", name=label).first.locator(".reach").first
        reach.evaluate("(line) => line.scrollIntoView({ block: 'center', inline: 'center' })")
        x, y = reach.evaluate(
            """(line) => {
              const point = line.getPointAtLength(line.getTotalLength() / 3);
              const { x, y } = point.matrixTransform(line.getScreenCTM());
              return [x, y];
            }"""
        )
        self.page.mouse.click(x, y)

    def download(self, title, folder):
        menu = self.page.locator("#downloads")
        if menu.get_attribute("open") is None:
            menu.locator("summary").click()
        with self.page.expect_download() as download:
            menu.get_by_role("button").filter(has=self.page.get_by_text(title, exact=True)).click()
        path = folder / download.value.suggested_filename
        download.value.save_as(path)
        return path

    def focused(self):
        return self.page.evaluate(
            "() => ((e) => e.id || e.name || e.ariaLabel || e.textContent)(document.activeElement)"
        )
