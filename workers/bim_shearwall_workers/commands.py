"""The service's commands. `--help` imports this module, so each imports what it needs when it runs."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from bim_shearwall.cli.arguments import (
    CompareOption,
    DisplayUnits,
    ExposureOption,
    KindsOption,
    ModelArgument,
    OutputOption,
    ProjectOption,
    Sd1Option,
    SdsOption,
    UnitsOption,
    WindSpeedOption,
    mph,
    project_beside,
)
from bim_shearwall.errors import InputError

_Store = Annotated[
    str | None,
    typer.Option(
        metavar="DIR_OR_URL", help="A folder, or s3://BUCKET/PREFIX. Default: a folder in your profile."
    ),
]
_Broker = Annotated[str | None, typer.Option(metavar="URL", help="Redis, as redis://HOST:6379/0.")]
_Concurrency = Annotated[
    int | None, typer.Option(metavar="N", help="Models worked on at once. Default: the cores, up to 4.")
]
_MaxJobSeconds = Annotated[
    float | None, typer.Option(metavar="S", help="Working time for a job. Default: 900.")
]


def serve(
    host: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Default: 127.0.0.1. Any but loopback needs a token."),
    ] = None,
    port: Annotated[int | None, typer.Option(metavar="N", help="Default: 8000.")] = None,
    store: _Store = None,
    broker: _Broker = None,
    concurrency: _Concurrency = None,
    token: Annotated[
        str | None, typer.Option(metavar="TEXT", help="The API token. Better kept in BIM_SHEARWALL_TOKEN.")
    ] = None,
    callback_hosts: Annotated[
        list[str] | None,
        typer.Option(
            "--callback-host", metavar="HOST[:PORT]", help="Callbacks may go here. Can be repeated."
        ),
    ] = None,
    max_upload_mb: Annotated[float | None, typer.Option(metavar="MB", help="Default: 500.")] = None,
    max_unzipped_mb: Annotated[float | None, typer.Option(metavar="MB", help="Default: 1000.")] = None,
    max_queue: Annotated[
        int | None, typer.Option(metavar="N", help="Unfinished jobs. Default: 1000.")
    ] = None,
    max_job_seconds: _MaxJobSeconds = None,
    max_tries: Annotated[
        int | None, typer.Option(metavar="N", help="Of a step that crashes. Default: 3.")
    ] = None,
    batch_walls: Annotated[
        int | None, typer.Option(metavar="N", help="Walls in one task. Default: 150.")
    ] = None,
    keep_days: Annotated[
        float | None,
        typer.Option(metavar="DAYS", help="Finished jobs expire after this; 0 never. Default: 30."),
    ] = None,
) -> None:
    """Run the web page and the HTTP API.

    With no broker it needs nothing else running. Each option is also read from the environment, as in
    BIM_SHEARWALL_STORE.
    """
    flags = dict(locals())
    from bim_shearwall_workers.api.server import run_server
    from bim_shearwall_workers.settings import Settings

    run_server(Settings.from_flags(**flags))


def worker(broker: _Broker = None, store: _Store = None, concurrency: _Concurrency = None) -> None:
    """Run a Celery worker for `serve --broker`. Give it the same broker and store."""
    from bim_shearwall_workers.logs import log_as_json
    from bim_shearwall_workers.settings import Settings
    from bim_shearwall_workers.store.jobs import open_store
    from bim_shearwall_workers.work.celery_queue import CeleryQueue
    from bim_shearwall_workers.work.runner import Runner

    settings = Settings.from_flags(broker=broker, store=store, concurrency=concurrency)
    if settings.broker is None:
        raise InputError("a worker needs --broker redis://HOST:6379/0; `serve` alone needs no worker")
    jobs = open_store(settings.store)
    queue = CeleryQueue(settings.broker, jobs.id)
    log_as_json()
    runner = Runner(jobs, queue, settings.concurrency)
    runner.start()
    try:
        queue.work(runner.run, settings.concurrency, on_stop=runner.interrupt)
    finally:
        runner.stop()


def watch(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The drop folder.")],
    directory: OutputOption = None,
    kinds: KindsOption = None,
    compare: CompareOption = False,
    units: UnitsOption = DisplayUnits.us,
    server: Annotated[
        str | None, typer.Option(metavar="URL", help="Check on this server, not on this machine.")
    ] = None,
    settle: Annotated[
        float, typer.Option(metavar="S", min=0, help="How long a file must be unchanged before it is read.")
    ] = 2.0,
    max_job_seconds: _MaxJobSeconds = None,
) -> None:
    """Check each model dropped in a folder, and again when it or its STEM.toml changes."""
    from bim_shearwall import outputs
    from bim_shearwall_workers.drop_folder import DropFolder, by_command
    from bim_shearwall_workers.settings import Settings

    max_seconds = Settings.from_flags(max_job_seconds=max_job_seconds).max_job_seconds
    wanted = outputs.named_kinds(kinds) if server else outputs.checked_kinds(kinds)
    directory = directory or folder
    arguments = ["submit", f"--server={server}"] if server else ["check"]
    arguments += [
        f"--output={directory.resolve()}",
        f"--outputs={','.join(wanted)}",
        f"--units={units.value}",
    ]
    arguments += ["--compare"] if compare else []
    check = by_command(arguments, max_seconds)
    DropFolder(folder, directory, check, kinds=wanted, settle_s=settle, options=arguments).run()


def submit(
    model: ModelArgument,
    server: Annotated[
        str, typer.Option(metavar="URL", envvar="BIM_SHEARWALL_SERVER", help="Where `serve` runs.")
    ],
    project_file: ProjectOption = None,
    directory: OutputOption = None,
    kinds: KindsOption = None,
    sds: SdsOption = None,
    sd1: Sd1Option = None,
    wind_speed: WindSpeedOption = None,
    exposure: ExposureOption = None,
    compare: CompareOption = False,
    units: UnitsOption = DisplayUnits.us,
    token: Annotated[
        str | None, typer.Option(metavar="TEXT", envvar="BIM_SHEARWALL_TOKEN", help="The server's API token.")
    ] = None,
    callback_url: Annotated[
        str | None, typer.Option(metavar="URL", help="Is told when the job ends.")
    ] = None,
    idempotency_key: Annotated[
        str | None, typer.Option(metavar="TEXT", help="A second run with this key gets the first one's job.")
    ] = None,
    timeout: Annotated[
        float, typer.Option(metavar="S", min=0, max=604_800, help="How long to wait in all.")
    ] = 3600,
) -> None:
    """Check a model on a server. It writes the same files as `check`, and exits with the same codes."""
    from bim_shearwall.outputs import named_kinds
    from bim_shearwall_workers.client import Client
    from bim_shearwall_workers.submission import check_on_server

    fields = {"sds": sds, "sd1": sd1, "wind_speed": mph(wind_speed), "exposure": exposure}
    with closing(Client(server, token, timeout)) as client:
        code = check_on_server(
            client,
            model,
            project_file or project_beside(model),
            {**fields, "compare": compare, "callback_url": callback_url},
            kinds=named_kinds(kinds),  # whether each is installed is the server's business
            directory=directory or model.parent,
            units=units.value,
            key=idempotency_key,
        )
    raise typer.Exit(code)
