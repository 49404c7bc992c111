"""What `submit` does: `check`, on a server."""

import secrets
from collections.abc import Mapping, Sequence
from pathlib import Path

from bim_shearwall import outputs
from bim_shearwall.cli import terminal
from bim_shearwall.cli.main import INTERNAL_ERROR, REFUSED
from bim_shearwall.errors import InputError
from bim_shearwall.model.results import Results
from bim_shearwall.reports.console import summary
from bim_shearwall.reports.display import Units
from bim_shearwall_workers.client import Client, ServerError


def check_on_server(
    client: Client,
    model: Path,
    project: Path | None,
    fields: Mapping[str, object],
    *,
    kinds: Sequence[str],
    directory: Path,
    units: Units,
    key: str | None,
) -> int:
    """Returns the exit code."""
    outputs.require_folder(directory)
    try:
        with terminal.progress_bar() as progress:
            job_id = client.send(model, project, {**fields, "units": units}, key or secrets.token_hex(16))
            terminal.complain(f"job {job_id}")
            job = client.wait(
                job_id, progress, lambda: terminal.complain("no worker is taking jobs; still waiting")
            )
        if job["state"] != "done":
            terminal.complain(f"error: {job['message']}")
            return REFUSED if job["state"] == "refused" else INTERNAL_ERROR
        results_file = client.fetch(job_id, "json")
    except ServerError as error:
        terminal.complain(f"error: {error}")
        return INTERNAL_ERROR

    results = Results.from_json(*results_file.values())
    code = outputs.exit_code(results.status)
    files: dict[str, bytes] = {}
    for kind in kinds:
        try:
            files |= results_file if kind == "json" else client.fetch(job_id, kind)
        except (InputError, ServerError) as error:
            terminal.complain(f"error: {error}")
            code = REFUSED if isinstance(error, InputError) else INTERNAL_ERROR
    inputs = [model, project] if project else [model]
    written = outputs.write_files(files, directory, model.stem, inputs=inputs)
    terminal.show(summary(results, units, read=inputs, written=written))
    return code
