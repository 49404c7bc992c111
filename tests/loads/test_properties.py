"""Random stepped houses with garages, parapets and loose walls."""

import math
import random

import msgspec
import numpy as np
import pytest
import shapely
from pytest import approx

from bim_shearwall.formula import describe, worked
from bim_shearwall.loads.bands import bands_of
from bim_shearwall.model.loading import Loading
from bim_shearwall.model.results import LoadReport
from tests.support.load_shapes import (
    WIND,
    body,
    centroid,
    figure,
    flat,
    force,
    loaded,
    moved,
    pattern,
    pitched,
    storey,
    structure,
    table,
    walls_round,
)

SITE = {"seismic": {"sds": 1.0, "sd1": 0.6}, "wind": WIND}
seeds = pytest.mark.parametrize("seed", range(12))


def random_house(seed):
    draw = random.Random(seed)
    depth, length, height = draw.uniform(20, 30), draw.uniform(45, 70), draw.uniform(8, 11)

    def roof(name, box, elevation):
        if draw.random() < 0.3:
            bodies.extend(walls_round(shapely.box(*box), elevation, draw.uniform(1, 4)))
            return flat(name, shapely.box(*box), elevation)
        return pitched(
            name, box, elevation, draw.uniform(0.1, 1.0), draw.random() < 0.5, draw.choice([0, 1.5])
        )

    storeys, bodies, count = [], [], draw.randint(1, 3)
    for n in range(count):
        box, top = (0, 0, length, depth), (n + 1) * height
        levels = [
            roof(f"D{n}", box, top) if n == count - 1 else flat(f"D{n}", shapely.box(*box), top, "floor")
        ]
        if n == 0:
            levels.append(
                roof("garage", (length, 3, length + draw.uniform(20, 26), draw.uniform(15, 19)), top)
            )
        for level in levels:
            bodies += walls_round(level.outline, n * height, height, draw.uniform(10, 50))
        y = draw.uniform(5, 15)
        bodies.append(body((2, y), (draw.uniform(10, 25), y + 3), n * height, height, 8, exterior=False))
        storeys.append(storey(f"L{n}", n * height, height, levels, interior=[((0, y), (13, y))]))
        length -= draw.choice([0, 6.5])
    return structure(storeys, bodies)


@seeds
def test_turning_or_mirroring_changes_no_force(seed):
    house, draw = random_house(seed), random.Random(seed)
    swap, flip_x, flip_y = (bool((seed % 7 + 1) & bit) for bit in (1, 2, 4))
    shift = (draw.uniform(-500, 500), draw.uniform(-500, 500))
    before, after = loaded(house, **SITE), loaded(moved(house, swap, flip_x, flip_y, shift), **SITE)
    for old in before.patterns:
        along, across = (flip_x, flip_y) if old.direction == "x" else (flip_y, flip_x)
        direction = {"x": "y", "y": "x"}[old.direction] if swap else old.direction
        new = pattern(after, old.case, direction, old.name, -old.sense if along else old.sense)
        for key, bands in old.bands.items():
            assert force(new.bands[key]) == approx(force(bands), rel=1e-7)
            place = centroid(new.bands[key]) - shift[direction == "x"]
            assert place == approx(-centroid(bands) if across else centroid(bands), abs=1e-5)
    for key, old in before.wall_loads.items():
        new = after.wall_loads[key]
        uplift = (new.uplift_y_plf, new.uplift_x_plf) if swap else (new.uplift_x_plf, new.uplift_y_plf)
        assert (new.dead_plf, *uplift) == approx((old.dead_plf, old.uplift_x_plf, old.uplift_y_plf))


@seeds
def test_more_load_never_helps(seed):
    house = random_house(seed)
    less = loaded(house, **SITE)
    more = loaded(house, seismic={"sds": 1.2, "sd1": 0.7}, wind={"speed": "120 mph", "exposure": "D"})
    for small, large in zip(less.patterns, more.patterns, strict=True):
        assert all(force(large.bands[key]) >= force(bands) > 0 for key, bands in small.bands.items())
    heavier = loaded(house, **SITE, dead={"floor": "30 psf"}, gravity={"snow": "60 psf"})
    assert figure(heavier, "Base shear V") > figure(less, "Base shear V")


@seeds
def test_bands_sum_to_the_reported_totals(seed):
    loading = loaded(random_house(seed), **SITE)
    for axis in "xy":
        shaken = sum(map(force, pattern(loading, "seismic", axis).bands.values()))
        assert shaken == approx(figure(loading, "Base shear V"))
        blown = sum(map(force, pattern(loading, "wind", axis, "pressure").bands.values()))
        tables = (t for r in loading.reports for t in r.tables if t.title.startswith("Wind"))
        rows = next(t.rows for t in tables if f"along {axis}" in t.title or f"+{axis}" in t.title)
        assert blown == approx(sum(r[4] * r[7] for r in rows if r[0] != "Foundation" and r[1] != "Total"))
        areas = [sum(r[4] for r in rows if r[1].startswith(side)) for side in ("Windward", "Leeward")]
        assert areas[0] == approx(areas[1])


@seeds
def test_all_uplift_reaches_the_walls_of_each_direction(seed):
    house = random_house(seed)
    loading = loaded(house, **SITE)
    roof = house.storeys[-1].diaphragms[0]
    rows = table(loading, "Gross roof uplift").rows
    own = [
        r for r in rows if r[0].startswith(house.storeys[-1].name) and "garage" not in r[0] and r[1] == "x"
    ]
    assert sum(row[5] for row in own) == approx(sum(surface.plan.area for surface in roof.surfaces))
    whole = sum(row[-1] for row in own)
    for axis in "xy":
        walls = [w for w in house.storeys[-1].shear_walls if w.direction == axis and roof.id in w.diaphragms]
        held = sum(loading.wall_loads[w.id].uplift_x_plf * w.shape.length_ft for w in walls)
        assert whole * (1 - 1e-9) <= held <= 1.5 * whole


@seeds
def test_binning_keeps_the_sum_the_resultant_and_each_side_of_a_cut(seed):
    draw = np.random.default_rng(seed)
    start, width, plf = draw.uniform(0, 300, 2000), draw.uniform(0.1, 20, 2000), draw.uniform(-5, 9, 2000)
    bands = bands_of([np.column_stack([start, start + width, plf, plf])], np.array([123.4]))
    assert len(bands) <= 50
    assert force(bands) == approx(plf @ width)
    assert centroid(bands) == approx((plf * width) @ (start + width / 2) / (plf @ width))
    assert force(bands, high=123.4) == approx(plf @ np.clip(123.4 - start, 0, width))


@pytest.mark.parametrize("edition", [16, 22])
def test_reports_print_and_survive_json(edition):
    loading: Loading = loaded(random_house(5), **SITE, code={"asce7": edition})
    data = msgspec.json.encode(loading.reports)
    assert msgspec.json.encode(msgspec.json.decode(data, type=tuple[LoadReport, ...])) == data
    msgspec.json.encode(
        [loading.wall_loads, loading.seismic, loading.checks, [p.bands for p in loading.patterns]]
    )
    for report in loading.reports:
        for step in report.steps:
            shown = describe(step.formula, (edition,))
            assert shown.clause.startswith(f"ASCE 7-{edition}")
            assert math.isfinite(step.result) and " = " in worked(shown, step)
        assert all(len(row) == len(t.columns) == len(t.units) for t in report.tables for row in t.rows)
