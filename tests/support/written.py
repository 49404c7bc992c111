"""Annotates a model with results made by hand, to test the writer apart from the engine."""

from collections import Counter

import ifcopenshell
import ifcopenshell.validate
from ifcopenshell.util.element import get_psets

from bim_shearwall.ifc.source import parse_source
from bim_shearwall.ifc.write.annotate import annotate
from bim_shearwall.model import results as r
from bim_shearwall.model.elements import IfcTargets
from examples.ifc_builder import Builder, rectangle, window


def box(schema="IFC4", unit="ft"):
    model = Builder(schema, unit)
    level = model.storey("Level 1", 0)
    model.storey("Roof", 9)
    corners = rectangle(0, 0, 16, 20)
    for place, name in enumerate(("South", "East", "North", "West")):
        model.wall(level, corners[place], corners[(place + 1) % 4], name=name, openings=[window(4, 8)])
    return model.to_bytes()


def opened(data):
    return ifcopenshell.file.from_string(data.decode("latin-1"))


def sets_of(model, name):
    """The property sets of the element of that name."""
    [element] = [element for element in model.by_type("IfcProduct") if element.Name == name]
    return {key: {k: v for k, v in values.items() if k != "id"} for key, values in get_psets(element).items()}


def schema_errors(model, rules=False):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, log, express_rules=rules)
    return Counter((entry.get("attribute"), entry["message"][:60]) for entry in log.statements)


def shear_wall(*global_ids, **changes):
    wind = r.CaseResult(
        shear_lbf=3500.0,
        capacity_lbf=4100.0,
        unit_shear_plf=546.875,
        co=0.8,
        uplift_plf=546.875,
        stacked_uplift_plf=859.375,
        deflection_in=0.4,
    )
    ends = [
        r.HoldDown(at_ft=(0.0, 0.0), storey_tension_lbf=0.0, tension_lbf=t, compression_lbf=t, device=d, id=d)
        for t, d in ((2000.0, "HDU2"), (6875.0, "HDU8"))
    ]
    fields = {
        "id": "1-A-1",
        "structure": "1",
        "storey": "Level 1",
        "line": "A",
        "direction": "x",
        "global_ids": global_ids,
        "names": (),
        "start_ft": (0.0, 0.0),
        "end_ft": (16.0, 0.0),
        "length_ft": 16.0,
        "height_ft": 8.0,
        "openings": (),
        "method": "perforated",
        "assembly": "SW4",
        "status": "proposed",
        "utilization": 0.85,
        "governing_case": "wind",
        "cases": {"wind": wind, "seismic": r.CaseResult(shear_lbf=900.0, stacked_uplift_plf=200.0)},
        "hold_downs": tuple(ends),
    }
    return r.ShearWallResult(**fields | changes)


def annotated(data, fill=None):
    """`fill` is given GlobalIds by name, and returns fields of the results. Without it, walls are alike."""
    source = parse_source(data)
    model = ifcopenshell.file.from_string(source.text)
    walls, storeys, buildings = (
        {element.GlobalId: element.id() for element in model.by_type(kind)}
        for kind in ("IfcWall", "IfcBuildingStorey", "IfcBuilding")
    )
    owner = next((history.id() for history in model.by_type("IfcOwnerHistory")), None)
    fields = {
        "status": "proposed",
        "storeys": (),
        "shear_walls": tuple(map(shear_wall, walls)),
        "other_walls": (),
        "assumptions": (),
        "warnings": (),
        "source": r.Source(version="1.0.0", model_sha256=source.sha256, schema=source.schema),
    }
    if fill:
        fields |= fill({element.Name: element.GlobalId for element in model.by_type("IfcProduct")})
    targets = IfcTargets(walls=walls, storeys=storeys, buildings=buildings, owner_history=owner)
    return annotate(source, targets, r.Results(**fields))
