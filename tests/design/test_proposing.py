"""What the program proposes, and the status that it gives."""

from pytest import approx

from bim_shearwall import check
from bim_shearwall.design import loop
from bim_shearwall.reports.locked_project import locked_project
from examples.build_corridor import PROJECT, build_corridor
from examples.ifc_builder import rectangle
from tests.support.boxes import HAND, box, codes, failures, forces, osb, wall

WINDOWS = [(4, 4, 3, 4), (12, 4, 3, 4)]


def test_the_lightest_assembly_that_works_is_proposed(tmp_path):
    model = box(tmp_path / "m.ifc", [{}])
    # 8d at 6 in gives 365 plf against wind, so 7,300 lbf on 20 ft.
    for lbf, assembly in ((7300, "SW6"), (7301, "SW4")):
        south = wall(check(model, HAND | {"forces": forces(2 * lbf)}), "South 1")
        assert (south.method, south.assembly, south.status) == ("segmented", assembly, "proposed")


def test_auto_takes_the_least_hardware_that_passes(tmp_path):
    model = box(tmp_path / "m.ifc", [{"South": WINDOWS}])
    project = HAND | {"walls": [{"select": 'Name="South 1"', "assembly": "SW6"}]}
    # Perforated: Co = 160 / (96 + 96), so 3,650 lbf. Three segments: 4,380 lbf.
    assert wall(check(model, project | {"forces": forces(7200)}), "South 1").method == "perforated"
    stronger = wall(check(model, project | {"forces": forces(8000)}), "South 1")
    assert stronger.method != "perforated"
    assert stronger.status == "proposed"


def test_a_line_is_never_weaker_below_than_above(tmp_path):
    model = box(tmp_path / "m.ifc", [{}, {"South": [(4, 12, 0, 7)]}])
    results = check(model, HAND | {"forces": forces(0, 7000), "walls": [{"method": "segmented"}]})
    assert [wall(results, name).assembly for name in ("South 2", "South 1", "North 1")] == [
        "SW4",
        "SW4",
        "SW6",
    ]


def test_pass_needs_the_assembly_and_hardware_named_and_strong_enough(tmp_path):
    model = box(tmp_path / "m.ifc", [{}])

    def status(**rule):
        return wall(check(model, HAND | {"forces": forces(12_000), "walls": [rule]}), "South 1").status

    assert status(assembly="SW6") == "proposed"
    assert status(assembly="SW6", hold_down="HDUE3") == "pass"  # 2,400 of 3,790 lbf
    assert status(assembly="SW6", hold_down="DTT2Z") == "fail"
    assert status(assembly="SW6", hold_down="none") == "fail"
    assert status(assembly="SW6", hold_down="MSTC66") == "fail"  # a floor strap cannot reach concrete


def test_a_named_method_is_never_swapped(tmp_path):
    model = box(tmp_path / "m.ifc", [{"South": [(4, 12, 0, 7)]}])
    results = check(model, HAND | {"forces": forces(2000), "walls": [{"method": "ftao"}]})
    south = wall(results, "South 1")
    assert (south.method, south.status) == ("ftao", "not_checked")
    assert south.cases["wind"].shear_lbf == approx(1000)
    assert wall(results, "North 1").cases["wind"].shear_lbf == approx(1000)


def test_a_method_outside_the_standard_is_only_ever_estimated(tmp_path):
    model = box(tmp_path / "m.ifc", [{}])
    rule = {"method": "ni_karacabeyli", "assembly": "SW6", "hold_down": "none"}
    results = check(model, HAND | {"forces": forces(2000), "walls": [rule]}, compare=True)
    assert {each.status for each in results.shear_walls} == {results.status} == {"estimated"}
    assert len(wall(results, "South 1").comparison) >= 12


def test_uplift_from_above_needs_a_hold_down_even_under_partial_restraint(tmp_path):
    model = box(tmp_path / "m.ifc", [{}, {}])
    rule = {"method": "ni_karacabeyli", "assembly": "SW6", "hold_down": "none"}
    results = check(model, HAND | {"forces": forces(0, 2000), "walls": [rule]})
    assert (wall(results, "South 2").status, wall(results, "South 1").status) == ("estimated", "fail")


def test_a_hold_down_proposed_under_partial_restraint_holds_when_it_is_named(tmp_path):
    model = box(tmp_path / "m.ifc", [{}, {}], length=10, width=10)
    rule = {"storey": "Level 1", "method": "ni_karacabeyli"}
    results = check(model, HAND | {"forces": forces(6000, 2000), "walls": [rule]})
    end = wall(results, "South 1").hold_downs[0]
    assert end.capacity_lbf >= end.tension_lbf == approx((4000 + 1000) * 8 / 10, rel=0.02)
    assert results.status == check(model, locked_project(results)).status == "estimated"


def test_a_failing_line_says_what_would_fix_it(tmp_path):
    def partition(model, levels):
        model.wall(levels[0], (0.5, 8), (19.5, 8), 8, name="Hall", external=False)

    model = box(tmp_path / "m.ifc", [{"South": [(4, 12, 0, 7)]}], more=partition)
    results = check(model, HAND | {"forces": forces(7300), "design": {"schedule": ["SW6"]}})
    (line,) = (line for line in results.lines if line.status == "fail")
    assert "2 ft more full-height wall" in line.remedy  # 3,650 / 365 - 8
    assert "'Hall'" in line.remedy


def test_a_frame_closes_an_open_front_and_is_checked(tmp_path):
    model = box(tmp_path / "m.ifc", [{"South": [(1, 18, 0, 7)]}])
    line = wall(check(model, HAND | {"forces": forces(4000)}), "South 1").line
    for capacity, status in ((2000, "proposed"), (1999, "fail")):
        frame = {"storey": "Level 1", "line": line, "capacity": f"{capacity} lbf", "stiffness": "5 kip/in"}
        results = check(model, HAND | {"forces": forces(4000), "frames": [frame]})
        assert results.status == status
        assert results.frames[0].cases["wind"].shear_lbf == approx(2000)


def test_a_soft_frame_fails_on_drift(tmp_path):
    model = box(tmp_path / "m.ifc", [{"South": [(1, 18, 0, 7)]}])
    project = HAND | {"forces": forces(4000, case="seismic", level="strength")}
    line = wall(check(model, project), "South 1").line
    frame = {"storey": "Level 1", "line": line, "capacity": "5 kip", "stiffness": "2 kip/in"}
    (drift,) = (
        found for found in check(model, project | {"frames": [frame]}).checks if found.code == "drift"
    )
    assert (drift.status, drift.demand, drift.limit) == ("fail", approx(4 * 2000 / 2000), approx(0.02 * 96))


def test_a_low_wing_has_a_drift_limit_for_its_own_height(tmp_path):
    def wing(model, levels):
        for start, end in (
            ((20, 0.25), (40, 0.25)),
            ((20, 19.75), (40, 19.75)),
            ((39.75, 0.5), (39.75, 19.5)),
        ):
            model.wall(levels[0], start, end, 8, name="Wing")
        model.slab(levels[0], rectangle(20, 0, 40, 20), top=8, thickness=0.5, kind="roof")

    frame = {"storey": "Level 1", "start": ["39.75 ft", "2 ft"], "end": ["39.75 ft", "6 ft"]}
    project = HAND | {
        "forces": forces(8000, case="seismic", level="strength"),
        "walls": [{"select": "Name=Wing", "shear_wall": False}],
        "frames": [frame | {"capacity": "9 kip", "stiffness": "1 kip/in"}],
    }
    results = check(box(tmp_path / "m.ifc", [{}], height=11, more=wing), project)
    assert [found.limit for found in results.checks if found.code == "drift"] == approx([0.02 * 96])


def test_rotation_of_lower_storeys_adds_to_drift_only_when_asked(tmp_path):
    model = box(tmp_path / "m.ifc", [{}, {}])
    rule = {"assembly": "SW3", "post": "2-2x6", "hold_down": "HDUE5", "anchor_movement": "0.2 in"}
    project = HAND | {"forces": forces(0, 4000, case="seismic", level="strength"), "walls": [rule]}
    plain, carried = (check(model, project | {"deflection": {"carry_rotation": c}}) for c in (False, True))
    assert carried.storeys[0].drifts == plain.storeys[0].drifts
    # The anchor's 0.2 in over 20 ft, and the posts' strain under 800 lbf at the top and 1,600 at the base.
    tilt = 0.2 / 240 + 2 * 1200 * 96 / (1.6e6 * 16.5) / 240
    assert carried.storeys[1].drifts[0].drift_in - plain.storeys[1].drifts[0].drift_in == approx(
        4 * 96 * tilt
    )


def test_an_extremely_weak_storey_fails(tmp_path):
    model = box(tmp_path / "m.ifc", [{}, {}])
    rules = [{"storey": "Level 1", "assembly": "SW6"}, {"storey": "Level 2", "assembly": "SW2"}]
    results = check(model, {"seismic": {"sds": 1.0, "sd1": 0.6}, "walls": rules})
    assert failures(results) == {"weak_storey"}


def test_a_storey_too_weak_for_a_site_near_a_fault_asks_for_s1(tmp_path):
    model = box(tmp_path / "m.ifc", [{}, {}])
    rules = [
        {"storey": "Level 1", "assembly": "SW6"},
        {"storey": "Level 2", "assembly": "SW4"},
    ]  # 730 / 1,065
    statuses = [
        check(model, {"seismic": {"sds": 1.0, "sd1": 0.6} | s1, "walls": rules}).status
        for s1 in ({}, {"s1": 0.5}, {"s1": 0.8})
    ]
    assert statuses == ["not_checked", "proposed", "fail"]


def test_a_reduced_sds_is_refused_on_an_irregular_structure(tmp_path):
    site = {"seismic": {"sds": 1.3, "sd1": 0.6, "s1": 0.5, "rho": 1.0, "reduce_sds": True}}
    assert check(box(tmp_path / "a.ifc", [{}, {}]), site).status == "proposed"
    offset = check(box(tmp_path / "b.ifc", [{}, {"South": [(0, 5, 0, 7)]}]), site)
    assert "sds_reduced" in failures(offset)
    assert {each.status for each in offset.shear_walls} == {"not_checked"}


def test_a_proposal_is_strengthened_until_no_storey_is_too_weak(tmp_path):
    lower = {"South": [(4, 32, 0, 7)], "North": [(8, 24, 0, 7)]}
    results = check(
        box(tmp_path / "m.ifc", [lower, {}], length=40, width=24), {"seismic": {"sds": 0.5, "sd1": 0.6}}
    )
    assert results.status == "proposed"
    strengths = [
        sum(wall(results, f"{side} {n}").cases["seismic"].capacity_lbf for side in ("South", "North"))
        for n in (1, 2)
    ]
    assert strengths[0] >= 0.8 * strengths[1]


def test_a_wall_above_changes_its_method_when_the_hold_down_below_is_too_weak(tmp_path):
    model = box(tmp_path / "m.ifc", [{}, {"South": WINDOWS}])
    project = HAND | {"forces": forces(0, 6000)}
    assert wall(check(model, project), "South 2").method == "perforated"
    # 1,200 lbf from the wall below, and 2,400 from a perforated wall or 1,200 from force transfer.
    limited = check(model, project | {"walls": [{"select": 'Name="South 1"', "hold_down": "HDU2"}]})
    assert (limited.status, wall(limited, "South 2").method) == ("proposed", "ftao")


def test_gypsum_walls_fail_where_gypsum_is_forbidden(tmp_path):
    project = {
        "seismic": {"sds": 0.4, "sd1": 0.6, "s1": 0.8},
        "assemblies": {"G": {"panel": "gypsum", "edge_spacing": "4 in", "faces": 2}},
        "walls": [{"assembly": "G", "hold_down": "HDUE3"}],
    }
    assert {each.status for each in check(box(tmp_path / "m.ifc", [{}]), project).shear_walls} == {"fail"}


def garage_front(tmp_path, **rule):
    """1,650 lbf on each 3 ft pier: 5,280 lbf on a 30 in arm, and an HDUE5 holds 5,375."""
    model = box(tmp_path / "m.ifc", [{"South": [(3, 14, 0, 7)]}])
    rule = {"select": 'Name="South 1"', "method": "segmented", "post": "4-2x4"} | rule
    return check(model, {"code": {"diaphragm": "flexible"}, "forces": forces(6600), "walls": [rule]})


def test_a_thick_post_that_would_overload_the_named_hold_down_holds_the_wall(tmp_path):
    # These posts lose 3 + 6 + 1.5 = 10.5 in: 1,650 x 96 / 25.5 = 6,212 lbf.
    front = wall(garage_front(tmp_path, hold_down="HDUE5"), "South 1")
    assert front.status == "not_checked"
    assert [c.demand for c in front.checks if c.code == "shorter_arm"] == [approx(6212, abs=1)]
    again = wall(garage_front(tmp_path, hold_down="HDUE5", arm_reduction="10.5 in"), "South 1")
    assert (again.status, again.hold_downs[0].tension_lbf) == ("fail", approx(6212, abs=1))


def test_a_proposed_hold_down_suits_the_arm_that_its_posts_leave(tmp_path):
    front = wall(garage_front(tmp_path), "South 1")
    assert (front.status, front.hold_downs[0].tension_lbf) == ("proposed", approx(5280))
    assert front.detailing.hold_down.startswith("HDUE7")


def test_the_engineers_own_arm_stands_with_a_warning(tmp_path):
    results = garage_front(tmp_path, hold_down="HDUE5", arm_reduction="6 in")
    assert wall(results, "South 1").status == "proposed"
    assert "shorter_arm" in codes(results.warnings) & codes(wall(results, "South 1").warnings)


def test_gypsum_and_wood_walls_are_not_summed_in_a_line(tmp_path):
    def jog(model, levels):
        model.wall(levels[0], (4, 3), (16, 3), 8, name="Gypsum", external=False)

    project = HAND | {
        "forces": forces(1000),
        "assemblies": {"G": {"panel": "gypsum", "edge_spacing": "7 in"}, "W": osb(6)},
        "walls": [{"assembly": "W"}, {"select": "Name=Gypsum", "shear_wall": True, "assembly": "G"}],
    }
    south = wall(check(box(tmp_path / "m.ifc", [{}], more=jog), project), "South 1")
    assert (south.status, "unlike_walls" in codes(south.reasons)) == ("not_checked", True)


def test_a_design_that_does_not_settle_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(loop, "MAX_ROUNDS", 1)
    results = check(box(tmp_path / "m.ifc", [{}]), {"forces": forces(4000)})
    assert results.status == "not_checked"
    assert "not_settled" in {found.code for found in results.checks}


def test_a_five_storey_corridor_building_is_designed_and_passes_when_locked(tmp_path):
    model = build_corridor(tmp_path / "corridor.ifc")
    (project := tmp_path / "corridor.toml").write_text(PROJECT, encoding="utf-8")
    proposed = check(model, project)
    assert (proposed.status, len(proposed.storeys)) == ("proposed", 5)
    locked = check(model, locked_project(proposed))
    assert locked.status == "pass"
    assert [w.utilization for w in locked.shear_walls] == approx(
        [w.utilization for w in proposed.shear_walls]
    )
