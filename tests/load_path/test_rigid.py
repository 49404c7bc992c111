"""Rigid diaphragms, against published examples of masonry buildings; the statics are the same."""

import numpy as np
from pytest import approx

from bim_shearwall import check
from bim_shearwall.load_path.rigid import RigidDiaphragm, is_stable, movement_at
from bim_shearwall.standards.asce7.torsion import torsion_ratio
from tests.support.boxes import box, codes, failures, forces, wall


def lines(along_y, along_x):
    """Each is {position: stiffness}."""
    actions = [(0, 1, x) for x in along_y] + [(1, 0, -y) for y in along_x]
    return RigidDiaphragm(np.array(actions, float), np.array([*along_y.values(), *along_x.values()], float))


def test_centre_of_rigidity_of_ufc_3_310_03a():
    rigid = lines({0: 5000, 10: 21872}, {0: 1450, 19.67: 2448})
    assert rigid.centre_ft == approx((8.14, 12.35), abs=0.005)
    assert rigid.j == approx(759294, rel=1e-4)
    # The example's torques follow from V = 5.32, which it prints as 5.3.
    along_y = np.array([[0], [5.32], [5.32 * (6.25 - 0.5)]])
    assert rigid.moment_about_centre(along_y)[0] == approx(-12.70, abs=0.02)
    forces_x = rigid.line_forces(rigid.movement(along_y))[2:, 0]
    assert np.abs(forces_x) == approx([0.30, 0.30], abs=0.005)
    for torque, expected in ((12.70, [0.68, 0.68, 0.30, 0.30]), (28.52, [1.529, 1.529, 0.673, 0.673])):
        twisted = rigid.line_forces(rigid.movement(np.array([[0], [0], [torque]])))
        assert np.abs(twisted[:, 0]) == approx(expected, abs=0.002)


def test_example_7_12_of_design_of_reinforced_masonry_structures():
    across = (27248 - 4.5 * 49.5**2 - 5.5 * 40.5**2) / 2 / 30**2  # makes up the J that is given
    rigid = lines({0: 4.5, 90: 5.5}, {0: across, 60: across})
    movement = rigid.movement(np.array([[0], [100], [100 * (45 - 4.5)]]))
    assert rigid.line_forces(movement)[:2, 0] == approx([52.36, 47.64], abs=0.005)
    assert torsion_ratio(*(movement_at(movement, "y", x)[0] for x in (0, 90))) == approx(1.146, abs=1e-3)


def test_example_7_13_of_the_same_book_from_a_model(tmp_path):
    sides = {((0, 0), (0, 40)): 6, ((60, 0), (60, 40)): 4, ((0, 0), (60, 0)): 4, ((0, 40), (60, 40)): 4}
    project = {
        "code": {"diaphragm": "rigid", "basis": "lrfd"},
        "building": {"candidates": "none"},
        "forces": forces(100_000, case="seismic", level="strength"),
        "frames": [
            {
                "storey": "Level 1",
                "start": [f"{x} ft" for x in start],
                "end": [f"{x} ft" for x in end],
                "capacity": "100 kip",
                "stiffness": f"{rigidity * 100_000} lbf/in",
            }
            for (start, end), rigidity in sides.items()
        ],
    }
    results = check(box(tmp_path / "m.ifc", [{}], length=60, width=40), project)
    torsion = results.diaphragms[0].torsion
    assert torsion.centre_of_rigidity_ft == approx((24, 20))
    assert torsion.j_lbf_ft2_per_in == approx(11840 * 100_000)
    assert (torsion.ratios["y"], torsion.amplification["y"]) == approx((1.218, 1.03), abs=1e-3)
    # The book's statics, with the 3 ft accidental eccentricity times Ax.
    ax = (1.2183 / 1.2) ** 2
    expected = [
        60_000 - 100_000 * (6 - 3 * ax) * 6 * 24 / 11840,
        40_000 + 100_000 * (6 + 3 * ax) * 4 * 36 / 11840,
    ]
    along_y = sorted((frame for frame in results.frames if frame.direction == "y"), key=lambda f: f.start_ft)
    assert [frame.cases["seismic"].shear_lbf for frame in along_y] == approx(expected, rel=1e-4)
    assert "torsional_irregularity" in codes(results.warnings)


def test_lines_through_one_point_are_unstable():
    assert not is_stable(np.array([(1, 0, -5), (0, 1, 5), (0.6, 0.8, 0.8 * 5 - 0.6 * 5)], float))
    assert not is_stable(np.array([(1, 0, 0), (1, 0, -5), (1, 0, -9)], float))
    assert is_stable(np.array([(1, 0, 0), (1, 0, -5), (0, 1, 0)], float))


def test_an_open_front_fails_when_flexible_and_is_carried_by_torsion_when_rigid(tmp_path):
    model = box(tmp_path / "m.ifc", [{"South": [(1, 18, 0, 7)]}])
    project = {"forces": forces(2000)}
    flexible = check(model, project)
    front = wall(flexible, "South 1")
    assert (front.status, codes(front.reasons)) == ("fail", {"open_front", "no_usable_segment"})
    assert front.cases["wind"].shear_lbf == approx(2000 * (19.75 / 2) / 20)

    rigid = check(model, project | {"code": {"diaphragm": "rigid"}})
    assert rigid.status == "proposed"
    assert wall(rigid, "North 1").cases["wind"].shear_lbf == approx(2000)
    # The couple of 2,000 lbf over 9.75 ft, on side walls 19.5 ft apart.
    side = next(line for line in rigid.lines if line.direction == "y")
    assert abs(side.shear_lbf[0]) == approx(2000 * 9.75 / 19.5)


def test_a_long_cantilever_fails_even_when_rigid(tmp_path):
    model = box(tmp_path / "m.ifc", [{"South": None}], length=12, width=24)
    assert "open_front" in failures(check(model, {"code": {"diaphragm": "rigid"}, "forces": forces(1000)}))


def test_the_envelope_takes_the_worse_analysis_for_each_wall(tmp_path):
    model = box(tmp_path / "m.ifc", [{"South": [(4, 12, 0, 7)]}])
    rules = [{"assembly": "SW2", "hold_down": "HDUE7", "post": "4x6"}]
    runs = {
        kind: check(model, {"code": {"diaphragm": kind}, "forces": forces(4000), "walls": rules})
        for kind in ("flexible", "rigid", "envelope")
    }
    shears = {kind: [each.cases["wind"].shear_lbf for each in run.shear_walls] for kind, run in runs.items()}
    assert shears["envelope"] == approx(list(map(max, shears["flexible"], shears["rigid"])))
    assert wall(runs["envelope"], "South 1").cases["wind"].shear_lbf == approx(2000)
    assert wall(runs["envelope"], "North 1").cases["wind"].shear_lbf > 2500


def test_a_skew_wall_counts_only_when_rigid(tmp_path):
    def skew(model, levels):
        model.wall(levels[0], (5, 5), (13, 13), 8, name="Skew", external=False)

    model = box(tmp_path / "m.ifc", [{}], more=skew)
    project = {"building": {"candidates": "all"}, "forces": forces(4000, case="seismic")}
    assert wall(check(model, project), "Skew").cases["seismic"].shear_lbf > 100
    flexible = check(model, project | {"code": {"diaphragm": "flexible"}})
    assert [other.reason for other in flexible.other_walls] == ["skew"]


def test_parallel_walls_with_no_load_across_them_do_not_fail(tmp_path):
    model = box(tmp_path / "m.ifc", [{"West": None, "East": None}])
    results = check(model, {"forces": forces(2000, direction="x")})
    assert (results.status, failures(results)) == ("not_checked", set())
