import pytest

from tests.support.service import HOUSE, Site


@pytest.fixture
def site(tmp_path):
    with Site(tmp_path) as site:
        yield site


@pytest.fixture(scope="module")
def module_site(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("site")) as site:
        yield site


@pytest.fixture(scope="session")
def house_by_command(tmp_path_factory):
    """The results and the annotated IFC that `check` writes for the example."""
    with Site(tmp_path_factory.mktemp("check")) as site:
        run = site.run("check", HOUSE, "-o", site.folder, "--outputs", "ifc,json")
        assert run.returncode in (0, 1, 3), run.output()
        return tuple(
            (site.folder / f"house.{suffix}").read_bytes() for suffix in ("results.json", "checked.ifc")
        )
