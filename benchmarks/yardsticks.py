"""What a check is timed against. Run as `python yardsticks.py floor|plain MODEL OUTPUT`."""

import sys

import ifcopenshell


def mesh_and_annotate(model: ifcopenshell.file) -> None:
    """The plain script: every wall meshed and given one set of 18 properties, with no engineering."""
    import ifcopenshell.api.pset
    import ifcopenshell.geom

    settings = ifcopenshell.geom.settings()
    for number, wall in enumerate(model.by_type("IfcWall")):
        if wall.Representation:
            ifcopenshell.geom.create_shape(settings, wall)
        properties = {f"Text{i}": f"{number}-{i}" for i in range(8)}
        properties |= {f"Number{i}": number + i / 10 for i in range(10)}
        added = ifcopenshell.api.pset.add_pset(model, product=wall, name="Results")
        ifcopenshell.api.pset.edit_pset(model, pset=added, properties=properties)


if __name__ == "__main__":
    which, source, target = sys.argv[1:]
    opened = ifcopenshell.open(source)
    if which == "plain":
        mesh_and_annotate(opened)
    opened.write(target)
