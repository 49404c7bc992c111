"""Adds the results to the user's own bytes, so that every entity of theirs stays as it was."""

from bim_shearwall.errors import InputError
from bim_shearwall.ifc.source import Source
from bim_shearwall.ifc.write.entities import NewEntities
from bim_shearwall.ifc.write.global_ids import GlobalIds
from bim_shearwall.ifc.write.values import attachments
from bim_shearwall.model.elements import IfcTargets
from bim_shearwall.model.results import Results


def annotate(source: Source, targets: IfcTargets, results: Results) -> bytes:
    # In any other file, the targets' ids could belong to other walls.
    if results.source.model_sha256 != source.sha256:
        raise InputError("the model changed while it was being checked. Run the check again")
    data, end = source.data, source.layout.end
    new = NewEntities(source.schema, source.layout.highest_id, targets.owner_history, GlobalIds(data))
    for attachment in attachments(targets, results):
        new.attach(attachment)
    # Each entity is followed by one line end, which a later run takes out with it.
    line_end = "\r\n" if data.endswith(b"\r\n", 0, end) else "\r" if data.endswith(b"\r", 0, end) else "\n"
    added = line_end.join([*new.lines, ""]).encode("ascii")
    return b"".join((memoryview(data)[:end], added, data[end:]))
