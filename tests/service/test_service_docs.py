"""The examples in docs/service.md work as printed."""

import hmac
import re
import shutil
import time

import yaml

from bim_shearwall_workers.callbacks import signature
from tests.support.service import HOUSE, HOUSE_PROJECT, PATIENCE_S, ROOT, installed

PAGE = (ROOT / "docs" / "service.md").read_text(encoding="utf-8")


def example(language):
    return re.search(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)[1]


def test_the_pipeline_script(site, house_by_command):
    for program in ("curl", "jq"):
        installed(program)
    (script,) = [
        step["run"]
        for step in yaml.safe_load(example("yaml"))["jobs"]["shear-walls"]["steps"]
        if "run" in step
    ]
    (site.folder / "model").mkdir()
    for path in (HOUSE, HOUSE_PROJECT):
        shutil.copy(path, site.folder / "model")
    server = site.serve(token="sesame")
    variables = {"SERVER": server.url, "TOKEN": "sesame", "GITHUB_RUN_ID": "1", "no_proxy": "127.0.0.1"}
    run = site.start([installed("bash"), "-eo", "pipefail", "-c", script], **variables)
    assert run.wait(PATIENCE_S) == 0, run.output()
    assert (site.folder / "house.checked.ifc").read_bytes() == house_by_command[1]


def test_the_signature_check():
    names = {"hmac": hmac, "time": time}
    exec(example("python"), names)
    now = str(int(time.time()))
    headers = {"X-Shearwall-Timestamp": now, "X-Shearwall-Signature": signature("whisper", now, b"{}")}
    assert names["is_genuine"](headers, b"{}", "whisper")
    assert not names["is_genuine"](headers, b"{ }", "whisper")
