"""What must hold of any bytes. The seeded tests and the fuzzer both check it."""

import re

from bim_shearwall.errors import InputError
from bim_shearwall.ifc.source import parse_source
from bim_shearwall.ifc.step.tokens import skeleton
from bim_shearwall.ifc.write.annotate import annotate
from bim_shearwall.model.elements import IfcTargets
from bim_shearwall.model.results import Results, Source

HEAD = b"ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;"
TAIL = b"ENDSEC;END-ISO-10303-21;"


def is_refused_or_survives_a_second_run(data):
    """Returns whether it was accepted."""
    try:
        source = parse_source(data)
    except InputError:
        return False
    text = source.text
    assert text.isascii()
    mentioned = re.findall(rb"#0*(\d{1,11})", skeleton(text.encode()))
    assert source.layout.highest_id == max(map(int, mentioned), default=0)
    assert parse_source(text.encode()).text == text
    results = Results(
        status="not_checked",
        storeys=(),
        shear_walls=(),
        other_walls=(),
        assumptions=(),
        warnings=(),
        source=Source(version="1", model_sha256=source.sha256, schema=source.schema),
    )
    targets = IfcTargets(walls={"a": 0}, storeys={"b": 0}, buildings={"c": 0}, owner_history=None)
    assert parse_source(annotate(source, targets, results)) == source
    return True
