"""The ways that an end can land, and what resists it, by hand."""

from pytest import approx

from bim_shearwall import check
from examples.ifc_builder import Builder, rectangle
from tests.support.boxes import HAND, box, codes, forces, wall

SEGMENTED = HAND | {"walls": [{"method": "segmented"}]}
PERFORATED = HAND | {"walls": [{"method": "perforated"}]}
PIERS = [(5, 10, 3, 4)]  # leaves 5 ft at each end of a 20 ft wall


def tensions(results, name):
    return [end.tension_lbf for end in wall(results, name).hold_downs]


def test_shear_from_above_also_acts_over_the_floors_depth(tmp_path):
    results = check(box(tmp_path / "m.ifc", [{}, {}], floor=1), SEGMENTED | {"forces": forces(2000, 4000)})
    assert tensions(results, "South 2") == approx([2000 * 8 / 20] * 2)
    assert tensions(results, "South 1") == approx([(2000 * 17 + 1000 * 8) / 20] * 2)
    assert [end.lands_on for end in wall(results, "South 2").hold_downs] == ["end", "end"]


def test_an_end_over_wall_gets_a_post_with_its_own_hold_down(tmp_path):
    results = check(box(tmp_path / "m.ifc", [{}, {"South": PIERS}]), SEGMENTED | {"forces": forces(0, 4000)})
    assert [end.lands_on for end in wall(results, "South 2").hold_downs] == ["end", "wall", "wall", "end"]
    assert [(post.at_ft[0], post.tension_lbf) for post in results.posts] == [
        (5, approx(1600)),
        (15, approx(1600)),
    ]
    assert all(post.device and post.lands_on == "foundation" for post in results.posts)
    assert tensions(results, "South 1") == approx([1600 + 800] * 2)


def test_an_end_over_an_opening_goes_to_both_jambs_with_its_sign(tmp_path):
    lower, upper = {"South": [(4, 8, 3, 4)]}, {"South": [(6, 13, 3, 4)]}
    results = check(box(tmp_path / "m.ifc", [lower, upper]), SEGMENTED | {"forces": forces(0, 3000)})
    # Above, one 6 ft segment: 1,500 x 8 / 6 = 2,000. Below, 4 and 8 ft at 125 plf: 1,000 at each end.
    # The inner end above is 2 ft into the 8 ft opening, and presses down when the far jamb lifts.
    assert tensions(results, "South 1") == approx([3000, 1000 + 1500, abs(1000 - 500), 1000])
    (header,) = (reaction for reaction in results.reactions if reaction.on == "transfer")
    assert header.tension_lbf == approx(2000)


def test_an_end_over_nothing_is_not_checked_until_a_rule_says_supported(tmp_path):
    def partition(model, levels):
        model.wall(levels[1], (5, 10), (15, 10), 8, name="Middle", external=False)

    model = box(tmp_path / "m.ifc", [{}, {}], more=partition)
    project = HAND | {"building": {"candidates": "all"}, "forces": forces(1000, 2000, case="seismic")}
    results = check(model, project)
    middle = wall(results, "Middle")
    assert (middle.status, results.status) == ("not_checked", "not_checked")
    assert "lands_on_nothing" in codes(middle.reasons)
    tension = 2000 * 9.75 / 20 * 8 / 10
    beams = [reaction for reaction in results.reactions if reaction.on == "transfer"]
    assert [beam.tension_lbf for beam in beams] == approx([3 * tension] * 2)
    assert all(beam.overstrength for beam in beams)
    supported = check(model, project | {"walls": [{"select": "Name=Middle", "supported": True}]})
    assert wall(supported, "Middle").status == "proposed"


def test_the_cumulative_moment_governs_over_a_shorter_arm(tmp_path):
    """The two-storey perforated wall of another calculator: T = 25,300 lbf."""
    upper, lower = {"South": [(16, 8, 1, 7)]}, {"South": [(8, 24, 1, 8)]}
    model = box(tmp_path / "m.ifc", [lower, upper], length=40, height=10)
    results = check(model, PERFORATED | {"forces": forces(12_000, 16_000)})
    assert tensions(results, "South 1") == approx([25_300] * 2)
    south = wall(results, "South 1")
    assert south.status == "fail"
    assert "rod system" in " ".join(reason.message for reason in south.reasons)
    assert south.hold_downs[0].device is None


def test_uplift_adds_down_through_blocking_but_not_through_a_rim_joist(tmp_path):
    model = box(tmp_path / "m.ifc", [{"South": [(4, 8, 3, 4)]}] * 2, length=16)
    project = PERFORATED | {"forces": forces(3000, 4000)}
    assert wall(check(model, project), "South 1").cases["wind"].stacked_uplift_plf == approx(546.875 + 312.5)
    rim = check(model, project | {"overturning": HAND["overturning"] | {"floor": "rim_joist"}})
    assert wall(rim, "South 1").cases["wind"].stacked_uplift_plf == approx(546.875)
    (joist,) = (found for found in wall(rim, "South 2").checks if found.code == "rim_joist")
    assert joist.demand == approx(312.5 * 4**2 / 2)


def test_uplift_over_an_opening_goes_to_its_jambs_and_through_a_segmented_wall(tmp_path):
    model = box(tmp_path / "m.ifc", [{"South": [(8, 4, 3, 4)]}, {}])
    rules = [{"method": "segmented"}, {"select": 'Name="South 2"', "method": "perforated"}]
    results = check(model, HAND | {"forces": forces(0, 4000), "walls": rules})
    # t = 100 plf over the 4 ft opening, on top of 125 plf x 8 ft from the wall itself.
    assert tensions(results, "South 1") == approx([1800, 1200, 1200, 1800])
    lower = wall(results, "South 1")
    assert lower.cases["wind"].stacked_uplift_plf == approx(100)
    assert [r.uplift_plf for r in results.reactions if r.source == lower.id] == approx([100])


def test_a_walls_weight_resists_earthquake_but_not_a_given_wind(tmp_path):
    model = box(tmp_path / "m.ifc", [{}])
    project = {"code": {"diaphragm": "flexible"}, "seismic": {"sds": 1.0}}
    quake = check(model, project | {"forces": forces(4000, case="seismic")})
    assert tensions(quake, "South 1") == approx([(2000 * 8 - 0.46 * 96 * 20**2 / 2) / 19.5] * 2)
    wind = check(model, {"code": {"diaphragm": "flexible"}, "forces": forces(4000)})
    assert tensions(wind, "South 1") == approx([2000 * 8 / 19.5] * 2)


def test_net_roof_uplift_goes_into_the_hold_downs(tmp_path):
    model = box(tmp_path / "m.ifc", [{}])
    project = {"code": {"diaphragm": "flexible"}, "wind": {"speed": "140 mph", "exposure": "C"}}
    light, heavy = (check(model, project | {"dead": {"roof": f"{psf} psf"}}) for psf in (5, 10))
    # The roof's weight on 10 ft of width and half the wall's length, times 0.6.
    assert tensions(light, "South 1")[0] - tensions(heavy, "South 1")[0] == approx(
        0.6 * 5 * 10 * 10, rel=1e-3
    )


def test_a_two_storey_wall_is_anchored_to_the_foundation_not_to_the_wall_beside_it(tmp_path):
    model = Builder()
    first, second, roof = (
        model.storey(name, z) for name, z in (("Level 1", 0), ("Level 2", 9), ("Roof", 18))
    )
    model.slab(first, rectangle(0, 0, 40, 20), kind="base")
    model.slab(second, rectangle(0, 0, 20, 20))
    model.slab(roof, rectangle(0, 0, 40, 20), kind="roof")
    for level in (first, second):
        for start, end in (((0, 0.25), (20, 0.25)), ((0, 19.75), (20, 19.75)), ((0.25, 0.5), (0.25, 19.5))):
            model.wall(level, start, end, 8)
    model.wall(first, (19.75, 0.5), (19.75, 19.5), 8)
    model.wall(first, (20, 1), (40, 1), 17, name="Tall")
    model.wall(first, (20, 19), (40, 19), 17)
    model.wall(first, (39.75, 1.25), (39.75, 18.75), 17)
    tall = wall(check(model.write(tmp_path / "m.ifc"), SEGMENTED | {"forces": forces(1000, 4000)}), "Tall")
    assert tall.height_ft == 17
    assert [end.lands_on for end in tall.hold_downs] == ["foundation"] * 2


def test_a_wall_across_a_basement_has_nothing_to_take_its_shear(tmp_path):
    def basement(model, levels):
        level = model.storey("Basement", -8)
        corners = rectangle(0.25, 0.25, 19.75, 19.75)
        for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
            model.wall(level, start, end, 8, material="Concrete")
        model.wall(levels[0], (0.5, 10), (19.5, 10), 8, name="Middle", external=False)

    model = box(tmp_path / "m.ifc", [{}], more=basement)
    results = check(model, SEGMENTED | {"building": {"candidates": "all"}, "forces": forces(2000)})
    middle = wall(results, "Middle")
    assert [end.lands_on for end in middle.hold_downs] == ["foundation"] * 2
    assert (middle.status, wall(results, "South 1").status) == ("not_checked", "proposed")
    assert [r.on for r in results.reactions if r.source == middle.id] == ["transfer"]


def test_the_partial_wind_cases_do_not_add_the_uplift_of_two_directions(tmp_path):
    project = {"code": {"diaphragm": "flexible"}, "wind": {"speed": "115 mph", "exposure": "C"}}
    results = check(box(tmp_path / "m.ifc", [{}], length=60, width=30), project)
    scenarios = results.structures[0].scenarios
    assert {scenarios[end.scenario].direction for end in wall(results, "West 1").hold_downs} == {"y"}


def test_a_gables_end_posts_are_as_long_as_its_eaves_are_high(tmp_path):
    model = Builder()
    level = model.storey("Level 1", 0)
    for y in (0.2, 27.8):
        model.wall(level, (0, y), (40, y), 8, thickness=0.375, material="Wood")
    for x in (0.2, 39.8):
        top = [(0, 8), (13.6, 15), (27.2, 8)]
        model.wall(
            level, (x, 0.4), (x, 27.6), 15, top=top, thickness=0.375, material="Wood", name=f"Gable {x}"
        )
    model.gable_roof(level, (0, 0), (40, 28), eave=8)
    gable = wall(check(model.write(tmp_path / "m.ifc"), {"forces": forces(4000)}), "Gable 0.2")
    assert (gable.status, gable.detailing.post) == ("proposed", "2-2x4")


def test_a_wall_under_an_unchecked_wall_or_an_open_front_is_not_checked(tmp_path):
    rules = [{"select": 'Name="South 2"', "method": "ftao"}]
    model = box(tmp_path / "a.ifc", [{}, {"South": [(3, 9, 0, 7)]}])
    declined = check(model, HAND | {"forces": forces(500, 3000), "walls": rules})
    open_front = check(
        box(tmp_path / "b.ifc", [{}, {"South": [(1, 18, 0, 7)]}]), HAND | {"forces": forces(500, 3000)}
    )
    for results in (declined, open_front):
        assert (wall(results, "South 1").status, wall(results, "North 1").status) == (
            "not_checked",
            "proposed",
        )


def test_a_frame_on_a_floor_needs_its_length_given(tmp_path):
    model = box(tmp_path / "m.ifc", [{}, {"South": [(1, 18, 0, 7)]}])
    frame = {"storey": "Level 2", "capacity": "4 kip", "stiffness": "40 kip/in"}
    project = HAND | {"forces": forces(500, 1000)}
    vague = check(model, project | {"frames": [frame | {"line": "A"}]})
    assert wall(vague, "South 1").status == "not_checked"
    placed = check(
        model, project | {"frames": [frame | {"start": ["5 ft", "0.25 ft"], "end": ["7 ft", "0.25 ft"]}]}
    )
    assert wall(placed, "South 1").status == "proposed"
    assert [post.tension_lbf for post in placed.posts] == approx([500 * 8 / 2] * 2)


def test_both_walls_that_share_a_post_fail_with_it(tmp_path):
    # The upper storey is shorter, so its east wall meets its south and north walls over plain wall.
    model = box(tmp_path / "m.ifc", [{}, {"length": 12}], length=30)
    rules = [{"storey": "Level 2", "post_hold_down": "DTT2Z"}]
    results = check(model, HAND | {"forces": forces(0, 9000), "walls": rules})
    south, east = wall(results, "South 2"), wall(results, "East 2")
    assert not any(post.wall == east.id for post in results.posts)
    assert (south.status, east.status) == ("fail", "fail")  # 4,500 x 8 / 12 = 3,000 lbf on the post
    assert "hold_down" in codes(east.reasons)
