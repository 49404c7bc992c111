"""No image is built here. The Compose file is validated, and its commands are run as plain processes."""

import json
import shutil
import subprocess

import pytest
import yaml

from tests.support.service import PROGRAM, ROOT, free_ports

COMPOSE = ROOT / "docker" / "compose.yaml"


def compose_command():
    for command in (["docker-compose"], ["docker", "compose"]):
        if (
            shutil.which(command[0])
            and subprocess.run([*command, "version"], capture_output=True).returncode == 0
        ):
            return command
    return pytest.skip("Docker Compose is not installed")


def test_compose_accepts_the_file_only_with_a_token(site):
    command = [*compose_command(), "-f", COMPOSE, "config", "--format", "json"]
    assert subprocess.run(command, env=site.environment, capture_output=True).returncode != 0
    environment = site.environment | {"BIM_SHEARWALL_TOKEN": "sesame"}
    services = json.loads(subprocess.check_output(command, env=environment))["services"]
    published = [(name, port["host_ip"]) for name, each in services.items() for port in each.get("ports", ())]
    assert published == [("api", "127.0.0.1")]
    assert (ROOT / services["worker"]["build"]["dockerfile"]).is_file()


def test_the_image_runs_as_a_plain_user_and_copies_what_exists():
    lines = [
        line.split() for line in (ROOT / "docker" / "Dockerfile").read_text("utf-8").splitlines() if line
    ]
    assert [line[1] for line in lines if line[0] == "USER"] == ["10001"]
    copied = [name for line in lines if line[0] == "COPY" and "--from" not in line[1] for name in line[1:-1]]
    assert copied
    assert all((ROOT / name).exists() for name in copied)


def test_the_commands_in_the_compose_file_check_a_house(site, house_by_command):
    services = yaml.safe_load(COMPOSE.read_text("utf-8"))["services"]
    (port,) = free_ports(1)
    on_this_machine = {
        "redis://redis:6379/0": f"redis://127.0.0.1:{port}/0",
        "6379": port,
        "8000": 0,
        "/store": site.store,
    }

    def arguments(service, program):
        first, *rest = services[service]["command"]
        assert first == program
        return [on_this_machine.get(word, word) for word in rest]

    site.start_redis(port, arguments("redis", "redis-server"))
    site.start([*PROGRAM, *arguments("worker", "bim-shearwall")])
    environment = dict.fromkeys(services["api"]["environment"], "")
    environment |= {"BIM_SHEARWALL_HOST": "127.0.0.1", "BIM_SHEARWALL_TOKEN": "sesame"}
    server = site.connect(site.start([*PROGRAM, *arguments("api", "bim-shearwall")], **environment), "sesame")
    assert server.results_and_ifc(server.submit()) == house_by_command
    probe = services["api"]["healthcheck"]["test"][-1].replace("http://127.0.0.1:8000", server.url)
    assert site.start([PROGRAM[0], "-c", probe], NO_PROXY="127.0.0.1").wait(120) == 0
