"""Jobs put straight into a store."""

import io

from bim_shearwall_workers.store.records import Job, Options, new_job_id


def add_job(store, **fields):
    defaults = {
        "id": new_job_id(),
        "name": "house.ifc",
        "model": "model.ifc",
        "callback_url": None,
        "key": None,
    }
    job = Job(
        **defaults | fields,
        has_project=False,
        options=Options(),
        max_seconds=60.0,
        max_tries=3,
        batch_walls=10,
    )
    store.add(job, io.BytesIO(b"model"), None)
    return job
