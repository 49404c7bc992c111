"""A directory and a real S3 server keep the same promises."""

import io
import json
import os
from concurrent.futures import ThreadPoolExecutor

import fsspec
import pytest

from bim_shearwall.errors import InputError
from bim_shearwall_workers.store.files import Directory
from bim_shearwall_workers.store.jobs import open_store
from bim_shearwall_workers.store.s3 import Bucket
from tests.support.service import free_ports, installed, wait_for


@pytest.fixture(scope="module")
def s3(module_site):
    """The environment that reaches a seaweedfs server, which has the bucket `jobs`."""
    folder = module_site.folder
    parts = [f"{part}.port{kind}" for part in ("s3", "master", "volume", "filer") for kind in ("", ".grpc")]
    ports = dict(zip(parts, free_ports(len(parts)), strict=True))
    identity = {
        "name": "test",
        "credentials": [{"accessKey": "test", "secretKey": "test"}],
        "actions": ["Admin"],
    }
    (folder / "s3.json").write_text(json.dumps({"identities": [identity]}), encoding="utf-8")
    weed = module_site.start(
        [
            installed("weed"),
            "server",
            "-ip=127.0.0.1",
            "-ip.bind=127.0.0.1",
            "-master.telemetry=false",
            "-master.volumeSizeLimitMB=64",
            "-volume.max=20",
            "-volume.minFreeSpace=0",
            "-dir=.",
            "-filer.localSocket=filer.sock",
            "-s3",
            "-s3.localSocket=s3.sock",
            "-s3.config=s3.json",
            "-s3.port.iceberg=0",
            *(f"-{part}={port}" for part, port in ports.items()),
        ]
    )
    environment = {
        "AWS_ENDPOINT_URL": f"http://127.0.0.1:{ports['s3.port']}",
        "AWS_ACCESS_KEY_ID": "test",
        "AWS_SECRET_ACCESS_KEY": "test",
        "AWS_DEFAULT_REGION": "us-east-1",
        "AWS_EC2_METADATA_DISABLED": "true",
        "AWS_CONFIG_FILE": os.devnull,
        "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
        "NO_PROXY": "127.0.0.1",
        "no_proxy": "127.0.0.1",
    }
    weed.wait_until(lambda: "Start Seaweed S3 API Server" in weed.output(), "seaweedfs")
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith(("AWS_", "FSSPEC_"))]:
            patch.delenv(name)
        for name, value in environment.items():
            patch.setenv(name, value)
        fsspec.filesystem("s3").mkdir("jobs")
        yield environment


@pytest.fixture(params=["directory", "s3"])
def files(request, tmp_path):
    if request.param == "directory":
        return Directory(tmp_path)
    request.getfixturevalue("s3")
    return Bucket(f"s3://jobs/{tmp_path.name}")


def test_files_are_written_listed_and_removed(files, tmp_path):
    large = os.urandom(9 << 20)  # more than one part of an upload
    files.write("a/b/large", io.BytesIO(large))
    files.write("a/empty", io.BytesIO())
    files.write("a/small", b"old")
    files.write("a/small", b"new")
    assert files.names("a") == ["b", "empty", "small"]
    assert (files.read("a/small"), files.read("a/empty")) == (b"new", b"")
    assert files.local_path("a/b/large", tmp_path).read_bytes() == large
    files.remove("a/small")
    files.remove("a/small")
    assert (files.exists("a/small"), files.exists("a/empty")) == (False, True)
    with pytest.raises(FileNotFoundError):
        files.read("a/small")
    files.remove_folder("a")
    files.remove_folder("a")
    assert not files.exists("a/b/large")
    assert files.names("absent") == []


def test_of_racing_writers_exactly_one_creates_a_file(files):
    with ThreadPoolExecutor(8) as pool:
        created = list(pool.map(lambda n: files.create("claim", bytes([n])), range(8)))
    assert created.count(True) == 1
    assert files.read("claim") == bytes([created.index(True)])


def test_a_write_that_fails_half_way_changes_nothing(files):
    class FailsLate(io.BytesIO):
        def read(self, size=-1):
            if data := super().read(size):
                return data
            raise OSError("the disk is full")

    files.write("a/file", b"whole")
    with pytest.raises(OSError, match="disk is full"):
        files.write("a/file", FailsLate(b"half"))
    assert (files.names("a"), files.read("a/file")) == (["file"], b"whole")


def test_a_store_in_a_later_format_is_refused(tmp_path):
    (tmp_path / "store.json").write_text('{"format": 2}', encoding="utf-8")
    with pytest.raises(InputError, match="upgrade"):
        open_store(str(tmp_path))


def test_workers_that_share_only_a_bucket(site, s3, house_by_command):
    site.environment |= s3
    site.store = "s3://jobs/service"
    site.start_redis()
    site.worker()
    site.worker()
    server = site.serve("--batch-walls", 5)
    key = {"Idempotency-Key": "once"}
    job_id = server.submit(name="hold-in-check.ifc", headers=key)
    site.wait_for_arrivals(job_id, 2)
    site.release(job_id)
    assert server.results_and_ifc(job_id) == house_by_command
    assert len(server.job(job_id)["walls_by_worker"]) == 2
    assert server.submit(name="hold-in-check.ifc", headers=key) == job_id
    assert server.file(job_id, "junit").startswith(b"<?xml")
    assert [job["id"] for job in server.get("/v1/jobs").json()["jobs"]] == [job_id]
    assert server.delete(f"/v1/jobs/{job_id}").status_code == 204
    wait_for(lambda: not fsspec.filesystem("s3").find("jobs/service/jobs"), "the job's files to go")
