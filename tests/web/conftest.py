import pytest

from tests.support.browser import Tab, chromium
from tests.support.service import Site


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("web")) as site:
        yield site.serve()


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def open_tab(browser):
    """Whatever a test does, the page must raise no error and ask nothing of another host."""
    tabs = []

    def open_tab(server, **size):
        tabs.append((Tab(browser, server.url, **size), server.url.rstrip("/") + "/"))
        return tabs[-1][0]

    yield open_tab
    for tab, origin in tabs:
        tab.page.context.close()
        assert tab.faults == []
        assert [url for _, url in tab.requests if not url.removeprefix("blob:").startswith(origin)] == []


@pytest.fixture
def tab(open_tab, server):
    return open_tab(server)
