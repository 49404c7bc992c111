"""Properties that hold for any building. Balance is worked out from the results file alone."""

import math
import random

import pytest
from pytest import approx

from bim_shearwall import Results, check
from bim_shearwall.reports.locked_project import locked_project
from examples.ifc_builder import Builder, door, window
from tests.support.boxes import HAND, box, forces

SITE = {
    "building": {"candidates": "all"},
    "seismic": {"sds": 0.8, "sd1": 0.4},
    "wind": {"speed": "115 mph", "exposure": "C"},
    "walls": [{"supported": True}],
}
SEEDS = range(8)


def random_building(path, seed, model=None):
    chance = random.Random(seed)
    length, width = chance.uniform(26, 44), chance.uniform(20, 25)

    def openings(reach):
        found, offset = [], chance.uniform(4.1, 7)
        while offset + 10 < reach:
            wide = chance.uniform(2, 5)
            found.append(chance.choice([window, window, door])(offset, wide))
            offset += wide + chance.uniform(2.5, 9)
        return found

    def partitions(model, levels):
        for number, level in enumerate(levels):
            if chance.random() < 0.7:
                x = chance.uniform(8, length - 8)
                model.wall(
                    level, (x, 2), (x, chance.uniform(12, 18)), 8, name=f"Hall {number}", external=False
                )

    reaches = {"South": length, "North": length, "West": width, "East": width}
    storeys = [
        {side: openings(reach) for side, reach in reaches.items()} for _ in range(chance.randint(1, 3))
    ]
    return box(path, storeys, length=length, width=width, floor=1, more=partitions, model=model)


def figures(results):
    return [
        (
            each.names[0],
            [
                *(case.shear_lbf for case in each.cases.values()),
                *sorted(end.tension_lbf for end in each.hold_downs),
                *sorted(end.compression_lbf for end in each.hold_downs),
            ],
        )
        for each in sorted(results.shear_walls, key=lambda each: each.names)
    ]


@pytest.mark.parametrize("seed", SEEDS)
def test_lines_carry_each_storeys_shear_in_every_scenario(tmp_path, seed):
    results = check(random_building(tmp_path / "m.ifc", seed), SITE)
    assert {found.status for found in results.checks if found.code == "equilibrium"} == {"pass"}
    for number, storey in enumerate(results.storeys):
        for axis in "xy":
            lines = [line for line in results.lines if (line.storey, line.direction) == (storey.name, axis)]
            applied = [diaphragm.applied_lbf[axis] for diaphragm in results.diaphragms[number:]]
            carried = [sum(column) for column in zip(*(line.shear_lbf for line in lines), strict=True)]
            assert carried == approx([sum(column) for column in zip(*applied, strict=True)], abs=1e-4)
    by_id = {line.id: line for line in results.lines}
    for each in results.shear_walls:
        for case in each.cases.values():
            fed = sum(feed.share * by_id[feed.line].shear_lbf[case.scenario] for feed in case.feeds)
            assert abs(fed) == approx(case.shear_lbf)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_walls_overturning_moments_sum_to_that_of_the_forces(tmp_path, seed):
    model = random_building(tmp_path / "m.ifc", seed)
    count = len(check(model).storeys)
    given = [1000.0 * (n + 1) for n in range(count)]
    results = check(
        model, HAND | {"forces": forces(*given, direction="x"), "walls": [{"method": "segmented"}]}
    )
    couples = sum(
        abs(start.steps[0].result) / part.arm_ft * math.dist(start.at_ft, end.at_ft)
        for each in results.shear_walls
        if each.direction == "x"
        for part, start, end in zip(each.parts, each.hold_downs[::2], each.hold_downs[1::2], strict=True)
    )
    assert couples == approx(sum(force * (9 * n + 8) for n, force in enumerate(given)))


@pytest.mark.parametrize("seed", SEEDS)
def test_each_stacked_tension_is_what_its_steps_say(tmp_path, seed):
    results = check(random_building(tmp_path / "m.ifc", seed), SITE)
    assert Results.from_json(results.to_json()).to_json() == results.to_json()
    for end in [end for each in results.shear_walls for end in each.hold_downs]:
        tension = next(step for step in reversed(end.steps) if step.formula.endswith("end_tension"))
        compression = end.steps[-1]
        assert (max(tension.result, 0), compression.result) == approx(
            (end.tension_lbf, end.compression_lbf), abs=1e-5
        )


@pytest.mark.parametrize("seed", SEEDS)
def test_turning_mirroring_or_changing_the_unit_changes_no_force(tmp_path, seed):
    chance = random.Random(seed)
    moved = Builder(
        chance.choice(["IFC2X3", "IFC4", "IFC4X3"]),
        chance.choice(["mm", "m", "in"]),
        rotate_deg=chance.uniform(0, 360),
        offset=(chance.uniform(-900, 900), chance.uniform(-900, 900)),
        mirror=seed % 2 == 0,
    )
    plain = figures(check(random_building(tmp_path / "a.ifc", seed), SITE))
    assert figures(check(random_building(tmp_path / "b.ifc", seed, moved), SITE)) == [
        (name, approx(values, rel=1e-3, abs=1)) for name, values in plain
    ]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_proposed_design_passes_when_given_back_and_more_load_never_helps(tmp_path, seed):
    model = random_building(tmp_path / "m.ifc", seed)
    proposed = check(model, SITE)
    project = locked_project(proposed)
    locked = check(model, project)
    assert figures(locked) == [(name, approx(values)) for name, values in figures(proposed)]
    assert locked.status == {"proposed": "pass", "fail": "fail"}[proposed.status]
    harder = check(
        model, project | {"seismic": {"sds": 1.2, "sd1": 0.6}, "wind": {"speed": "140 mph", "exposure": "C"}}
    )
    for before, after in zip(locked.shear_walls, harder.shear_walls, strict=True):
        assert after.utilization > before.utilization
        assert all(
            a.tension_lbf >= b.tension_lbf for a, b in zip(after.hold_downs, before.hold_downs, strict=True)
        )
