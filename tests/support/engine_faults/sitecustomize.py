"""Makes the engine process misbehave for a model named FAULT-in-ACTION, such as crash-in-check.ifc.

Python imports this at start-up when its folder is on PYTHONPATH. Each arrival is noted as a file
JOB.PID.RANDOM in the folder ENGINE_FAULTS. `hold` waits there for a file JOB-released.
"""

import os
import secrets
import signal
import sys
import time
from pathlib import Path

if "bim_shearwall_workers.work.engine" in sys.orig_argv:
    from bim_shearwall_workers.work import actions

    carry_out = actions.carry_out
    folder = Path(os.environ["ENGINE_FAULTS"])

    def with_faults(order, progress):
        fault, _, action = Path(order.job.name).stem.partition("-in-")
        if action == order.action:
            (folder / f"{order.job.id}.{os.getpid()}.{secrets.token_hex(4)}").touch()
            if fault == "crash":
                os.kill(os.getpid(), signal.SIGKILL)
            if fault == "raise":
                raise ZeroDivisionError("as the test asked")
            progress("Reading walls", 3, 7)
            while not (folder / f"{order.job.id}-released").exists():
                time.sleep(0.05)
        return carry_out(order, progress)

    actions.carry_out = with_faults
