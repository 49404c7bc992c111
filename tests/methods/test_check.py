"""The final check, deflection and sharing; and what must hold on any wall."""

import random

import msgspec
import pytest
from msgspec.structs import replace

from bim_shearwall.formula import describe, worked
from bim_shearwall.methods.check import check_wall
from bim_shearwall.methods.deflection import part_deflection, part_rotation, part_stiffness
from bim_shearwall.methods.registry import BUILT_IN
from bim_shearwall.methods.sharing import part_shares, sharing_rule, similar
from bim_shearwall.model.common import Notice
from bim_shearwall.model.results import WallCheck
from bim_shearwall.model.wall import Demand, Restraint, WallTask
from tests.support.walls import CHORDS, lay_out, shape, sheathing, spec

GYPSUM = {"panel": "gypsum", "edge_spacing": "7 in"}
ASSEMBLIES = ({}, {"blocked": False}, {"other_face": GYPSUM}, {"faces": 2, "edge_spacing": "2 in"}, GYPSUM)


def task(method, wall, compare=False, **shears):
    demands = tuple(
        Demand(case=case, part_shears_lbf=lbf, to_deflection_level=1.0, added_tension_lbf=(0.0,) * len(lbf))
        for case, lbf in shears.items()
    )
    return WallTask(id="W", spec=wall, method=method, chords=CHORDS, demands=demands, compare=compare)


def test_the_smaller_force_can_govern_and_only_it_is_traced():
    found = check_wall(task("segmented", spec(shape(8)), wind=(2000.0,), seismic=(1800.0,)))
    assert found.governing_case == "seismic"
    assert found.cases["seismic"].utilization == pytest.approx(1800 / (8 * 730 / 2.8))
    assert found.cases["seismic"].steps and not found.cases["wind"].steps


def test_the_fullest_part_sets_the_capacity():
    wind = check_wall(task("segmented", spec(shape(8, (3, 0, 7), 4)), wind=(1000.0, 1000.0))).cases["wind"]
    assert (wind.capacity_lbf, wind.unit_shear_plf) == pytest.approx((2 * 1460, 250))


def test_a_wall_with_no_method_keeps_its_shear_and_has_no_capacity():
    found = check_wall(task(None, spec(shape(8)), compare=True, wind=(900.0,)))
    assert (found.cases["wind"].shear_lbf, found.cases["wind"].capacity_lbf) == (900, None)
    assert found.comparison[0].nominal_lbf == 5840


def test_deflection_by_hand():
    wall = spec(shape(8))
    (part,) = lay_out("segmented", shape(8)).parts
    bending, shear, anchor = 8 * 250 * 512 / (16.8e6 * 8), 250 * 8 / 13_000, 2000 / 30_000
    assert part_stiffness(part, wall.sheathing, CHORDS, "wind") == pytest.approx(
        2000 / (bending + shear + anchor)
    )
    slack = replace(CHORDS, anchor_allowance_in=0.05)
    stacked = part_deflection(part, wall, slack, "wind", 2000, 3000)
    assert stacked == pytest.approx(bending + shear + anchor + 0.1 + 0.05)
    assert part_deflection(part, wall, CHORDS, "wind", 2000, -9000) == pytest.approx(bending + shear)
    # A cantilever's tip turns by 1.5 times its deflection over its length.
    assert part_rotation(part, wall, CHORDS, "wind", 2000, 0) == pytest.approx((1.5 * bending + anchor) / 96)
    slip = 0.75 * 8 * 1.2 * (125 / 616) ** 3.018
    four = part_deflection(part, spec(shape(8), four_term=True), CHORDS, "wind", 2000, 0)
    assert four == pytest.approx(bending + 250 * 8 / 83_500 + slip + anchor)
    unblocked = part_deflection(part, spec(shape(8), {"blocked": False}), CHORDS, "wind", 2000, 0)
    assert unblocked == pytest.approx((bending + shear) / 0.6 + anchor)


def test_a_perforated_wall_deflects_under_vmax_over_its_segments():
    wall = shape(4, (8, 3, 4), 4)  # Co 0.8, so vmax 312.5 and T 2,500
    found = part_deflection(lay_out("perforated", wall).parts[0], spec(wall), CHORDS, "wind", 2000, 0)
    assert found == pytest.approx(8 * 312.5 * 512 / (16.8e6 * 8) + 312.5 * 8 / 13_000 + 2500 / 30_000)


def test_tension_from_above_turns_a_force_transfer_wall_as_one_body():
    wall = shape(4, (8, 3, 4), 4)
    (part,) = lay_out("ftao", wall).parts
    alone, stacked = (part_deflection(part, spec(wall), CHORDS, "wind", 2000, added) for added in (0, 3000))
    assert stacked - alone == pytest.approx(0.1 * 8 / 16)


def test_gypsum_may_not_share_by_capacity():
    wood, gypsum = sheathing(), sheathing(**GYPSUM)
    assert [sharing_rule("capacity", line) for line in ([wood], [wood, gypsum])] == ["capacity", "deflection"]
    assert similar([wood, sheathing(edge_spacing="2 in")]) and not similar([wood, gypsum])


def random_walls(count):
    rng = random.Random(6)
    for _ in range(count):
        height, pieces = rng.choice((8, 9, 12)), [rng.uniform(0.2, 9)]
        for _ in range(rng.randrange(5)):
            sill = rng.choice((0, 2, 3, 3, 3, 4))
            pieces += [(rng.uniform(1, 7), sill, rng.uniform(1, 7 - sill)), rng.uniform(0.2, 9)]
        basis = {
            "sdpws": rng.choice((2015, 2021)),
            "lrfd": rng.random() < 0.5,
            "in_line": rng.choice(("capacity", "deflection", "length")),
            "arm_reduction_ft": 0.5,
            "co_from_table": rng.random() < 0.3,
            "four_term": rng.random() < 0.5,
        }
        held = Restraint(rng.choice((0.0, 1500.0)), rng.uniform(0, 300), (3.0, 3.0), rng.uniform(0, 100))
        assembly = rng.choice(({}, *ASSEMBLIES))
        yield tuple(
            spec(shape(*order, height=height), assembly, held, **basis) for order in (pieces, pieces[::-1])
        )


@pytest.mark.parametrize("name", BUILT_IN)
def test_on_any_wall(name):
    method, applied = BUILT_IN[name], 0
    symmetric = [(spec(shape(b, (4, 3, 3), b)),) * 2 for b in (3, 4)]
    for wall, mirrored in (*random_walls(120), *symmetric):
        layout, reverse = method.lay_out(wall), method.lay_out(mirrored)
        assert type(layout) is type(reverse)
        if isinstance(layout, Notice):
            continue
        applied += 1
        totals = [sum(part.nominal_wind_lbf for part in found.parts) for found in (layout, reverse)]
        assert totals[0] == pytest.approx(totals[1]), "a mirrored wall is as strong"
        assert totals[0] <= wall.sheathing.nominal_wind_plf * wall.shape.length_ft * (1 + 1e-9)

        shears = tuple(3000 * share for share in part_shares(layout, wall, CHORDS, "wind"))
        given = task(name, wall, wind=shears)
        answer = check_wall(given)
        wind = answer.cases["wind"]
        assert wind.shear_lbf == pytest.approx(3000)
        more = check_wall(task(name, wall, wind=tuple(2 * shear for shear in shears))).cases["wind"]
        assert more.utilization > wind.utilization and more.deflection_in > wind.deflection_in
        assert check_wall(task(name, wall, wind=(0.0,) * len(shears))).cases["wind"].utilization == 0

        # The working reaches the capacity and deflection that the verdict uses, and prints.
        (used,) = [step.values[1] for step in wind.steps if step.formula == "shear_utilization"]
        shown = [describe(step.formula, [wall.basis.sdpws]) for step in wind.steps]
        pairs = list(zip(shown, wind.steps, strict=True))
        assert pytest.approx(used) in [step.result for formula, step in pairs if formula.symbol == "V_cap"]
        assert wind.steps[-1].result == wind.deflection_in
        assert all(worked(*pair) for pair in pairs)

        # A worker's answer is the same, byte for byte.
        remote = check_wall(msgspec.json.decode(msgspec.json.encode(given), type=WallTask))
        returned = msgspec.json.decode(msgspec.json.encode(remote), type=WallCheck)
        assert msgspec.json.encode(returned) == msgspec.json.encode(answer)
    assert applied >= 2


def test_diekmann_balances_with_any_number_of_openings():
    rng = random.Random(1)
    pieces = [3.0]
    for _ in range(500):
        pieces += [(rng.uniform(1, 8), 3, 4), rng.uniform(2, 6)]
    wall = shape(*pieces)
    steps = check_wall(task("ftao", spec(wall), wind=(1e5,))).cases["wind"].steps
    piers = [step for step in steps if step.formula == "pier_shear"]
    assert sum(step.result * step.values[2] for step in piers) == pytest.approx(1e5)
    sums = [step.result for step in steps if step.formula == "vertical_line_sum"]
    assert sums == pytest.approx([1e5 * 8 / wall.length_ft] * 501)
