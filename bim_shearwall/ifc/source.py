"""The user's file: as bytes to add results to, and as text that ifcopenshell reads rightly."""

import hashlib
import re
from dataclasses import dataclass, field
from pathlib import Path

from bim_shearwall.errors import InputError
from bim_shearwall.ifc.container import read_bytes
from bim_shearwall.ifc.step.layout import Layout, lay_out
from bim_shearwall.ifc.step.text import with_strings_respelt
from bim_shearwall.ifc.step.tokens import without_comments
from bim_shearwall.ifc.write.earlier import without_earlier_results
from bim_shearwall.model.common import Notice

# A label, the schema that reads it, and whether the two differ in more than name.
_SCHEMAS = (
    (r"IFC2X3([_-].*|FINAL|TC1)?", "IFC2X3", False),
    (r"IFC2X2?([_-].*)?", "IFC2X3", True),
    (r"IFC4([_-]?(ADD|TC|FINAL).*)?", "IFC4", False),
    (r"IFC(4X[012]|2X4|4)([_-].*|RC\d)?", "IFC4", True),
    (r"IFC4X3([_-]?(ADD|TC|FINAL).*)?", "IFC4X3", False),
    (r"IFC4X3([_-].*|RC\d)", "IFC4X3", True),
)
_HEADER = (
    "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
    "FILE_SCHEMA(('{}'));\nENDSEC;\nDATA;"
)


@dataclass(frozen=True)
class Source:
    data: bytes = field(repr=False)  # unzipped, with no byte order mark and none of our own entities
    schema: str  # IFC2X3, IFC4 or IFC4X3
    sha256: str  # of `data`
    warnings: tuple[Notice, ...]
    layout: Layout

    @property
    def text(self) -> str:
        """The same entities in ASCII, under a plain header. It is made afresh each time, to save memory."""
        entities = without_comments(self.data)[self.layout.start : self.layout.end]
        entities = with_strings_respelt(entities)
        header = _HEADER.format("IFC4X3_ADD2" if self.schema == "IFC4X3" else self.schema)
        return "".join((header, entities.decode("ascii"), "ENDSEC;\nEND-ISO-10303-21;\n"))


def read_source(path: Path) -> Source:
    return parse_source(read_bytes(Path(path)))


def parse_source(data: bytes) -> Source:
    code = without_comments(data)
    layout = lay_out(code)
    schema, warnings = _schema_for(layout.schema_label)
    original = without_earlier_results(data, code, layout)
    if original is not data:
        layout = lay_out(without_comments(original))
    return Source(original, schema, hashlib.sha256(original).hexdigest(), warnings, layout)


def _schema_for(label: str) -> tuple[str, tuple[Notice, ...]]:
    for pattern, schema, differs in _SCHEMAS:
        if re.fullmatch(pattern, label, re.IGNORECASE):
            message = f"The file's schema is {label[:40]}. It was read as {schema}, the nearest one."
            return schema, (Notice("schema_substituted", message),) if differs else ()
    problem = "cannot read this version of IFC" if label.upper().startswith("IFC") else "not an IFC file"
    raise InputError(f"{problem}: its schema is {label[:40]!r}. Export the model as IFC2X3, IFC4 or IFC4X3")
