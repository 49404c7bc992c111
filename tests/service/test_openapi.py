import json
import sys

import pytest

from bim_shearwall_workers.api.app import openapi_json
from tests.support.service import ROOT

SPEC = ROOT / "schemas" / "openapi.json"


@pytest.fixture(scope="module")
def server(module_site):
    # With no callback hosts listed, no generated URL is ever contacted.
    return module_site.serve(token="sesame")


def test_the_spec_in_schemas_is_current(server):
    advice = "run: python -m bim_shearwall_workers.api > schemas/openapi.json"
    assert SPEC.read_text(encoding="utf-8") == openapi_json(), advice
    assert server.get("/openapi.json").json() == json.loads(openapi_json())


def test_schemathesis_finds_no_server_error_and_nothing_undocumented(module_site, server):
    done = server.ended(server.submit())["id"]
    # Read from the working folder. Random ids would never reach a file.
    (module_site.folder / "schemathesis.toml").write_text(
        f'[[operations]]\ninclude-operation-id = "get_file"\nparameters = {{ "path.id" = "{done}" }}\n',
        encoding="utf-8",
    )
    checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
    run = module_site.start(
        [
            *(sys.executable, "-c", "from schemathesis.cli import schemathesis; schemathesis()"),
            *("run", SPEC, "--url", server.url, "--header", "Authorization: Bearer sesame"),
            *("--seed", 1, "--max-examples", 20, "--generation-database", "none", "--checks", checks),
            *("--phases", "coverage,fuzzing", "--suppress-health-check", "all", "--request-timeout", 120),
        ],
        NO_PROXY="127.0.0.1",
    )
    assert run.wait(600) == 0, run.output()
    assert "Traceback" not in server.process.output()
    assert len(server.process.events("job accepted")) > 5
