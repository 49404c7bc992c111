"""Plain rectangular buildings, for checks that can be done by hand."""

from examples.ifc_builder import Builder, rectangle

HAND = {
    "code": {"diaphragm": "flexible"},
    "overturning": {"dead_load": "none", "arm_reduction": "0 in"},
}


def box(path, storeys, *, length=20.0, width=20.0, height=8.0, floor=0.0, more=None, model=None):
    """A box whose walls along x are `length` long, and whose walls along y fit between them.

    Each of `storeys` maps "South", "North", "West" or "East" to that wall's openings, or to None to
    leave it out; "length" overrides the storey's length. `more(model, levels)` adds to the model.
    """
    model = model or Builder()
    levels, pitch = [], height + floor
    for number, sides in enumerate(storeys):
        level = model.storey(f"Level {number + 1}", number * pitch)
        levels.append(level)
        long = sides.get("length", length)
        model.slab(
            level, rectangle(0, 0, long, width), thickness=floor or 0.5, kind="floor" if number else "base"
        )
        walls = {
            "South": ((0, 0.25), (long, 0.25)),
            "North": ((0, width - 0.25), (long, width - 0.25)),
            "West": ((0.25, 0.5), (0.25, width - 0.5)),
            "East": ((long - 0.25, 0.5), (long - 0.25, width - 0.5)),
        }
        for side, (start, end) in walls.items():
            if (openings := sides.get(side, ())) is not None:
                model.wall(level, start, end, height, name=f"{side} {number + 1}", openings=openings)
    roof = model.storey("Roof", len(storeys) * pitch)
    model.slab(roof, rectangle(0, 0, long, width), thickness=floor or 0.5, kind="roof")
    if more:
        more(model, levels)
    return model.write(path)


def forces(*storey_lbf, case="wind", direction="both", level="asd"):
    """Given forces, from the lowest storey up."""
    return [
        {"case": case, "storey": f"Level {n}", "direction": direction, "force": f"{lbf} lbf", "level": level}
        for n, lbf in enumerate(storey_lbf, 1)
        if lbf
    ]


def osb(edge_spacing_in, nail="8d", **more):
    return {
        "panel": "osb",
        "thickness": "15/32 in",
        "nail": nail,
        "edge_spacing": f"{edge_spacing_in} in",
        **more,
    }


def wall(results, name):
    (found,) = (each for each in results.shear_walls if name in each.names)
    return found


def codes(notices):
    return {notice.code for notice in notices}


def failures(results):
    return {check.code for check in results.checks if check.status == "fail"}


def u_plan(path, *, wing=20.0, reach=30.0, east_end=(), more=None):
    """One storey: a base 60 by 20 ft, and two wings that reach north from its ends."""
    model, top = Builder(), 20 + reach
    level = model.storey("Level 1", 0)
    corners = [
        (0, 0),
        (60, 0),
        (60, top),
        (60 - wing, top),
        (60 - wing, 20),
        (wing, 20),
        (wing, top),
        (0, top),
    ]
    names = ["South", "East", "East end", "East court", "Court", "West court", "West end", "West"]
    for name, start, end in zip(names, corners, [*corners[1:], corners[0]], strict=True):
        model.wall(level, start, end, 8, name=name, openings=east_end if name == "East end" else ())
    model.slab(level, corners, top=9, kind="roof")
    if more:
        more(model, level)
    return model.write(path)
