import tomllib

import pytest

from bim_shearwall.errors import InputError
from bim_shearwall.model.project_file import parse_project
from bim_shearwall_workers.web.choices import Choices, FieldError, form_values
from bim_shearwall_workers.web.project_text import with_choices

WALL = {"global_ids": ["2NLxwW_x4wdW0bYy91ufm6"], "storey": "Level 1", "shear_wall": False}
RULE = {"select": "2NLxwW_x4wdW0bYy91ufm6", "storey": "Level 1", "shear_wall": False}
FRAME = {
    "name": "Portal",
    "structure": "1",
    "storey": "Level 1",
    "wall_ends_ft": [[10, 0], [10, 20]],
    "capacity": "4000",
    "basis": "asd",
    "stiffness": "2 kN/mm",
}


def edited(text="", **choices):
    return with_choices(text, Choices(**choices))


def test_a_form_left_as_it_was_changes_nothing():
    text = '# ours\n[wind]\nspeed = "50 m/s"  # by the map\nexposure = "c"\n[code]\nasce7 = "7-16"\n'
    assert edited(text, settings=form_values(parse_project(text.encode()))) == text


def test_a_changed_value_keeps_its_neighbours_and_comments():
    text = "# ours\n[seismic]\nsds = 1.0  # by the map\nrho = 1.3\n"
    assert edited(text, settings={"seismic.sds": "1.25"}) == text.replace("1.0", "1.25")


def test_settings_are_written_as_a_person_would_write_them():
    settings = {"wind.speed": " 115 ", "wind.exposure": "C", "code.sdpws": "2015", "seismic.sds": "0.8"}
    assert tomllib.loads(edited(settings=settings)) == {
        "seismic": {"sds": 0.8},
        "wind": {"speed": "115 mph", "exposure": "C"},
        "code": {"sdpws": 2015},
    }


def test_a_blank_takes_out_a_key_and_all_blanks_take_out_the_hazard():
    text = '[seismic]\nsds = 1.0\nsd1 = 0.6\n[wind]\nspeed = "115 mph"\nexposure = "C"\n'
    settings = {"seismic.sd1": "", "wind.speed": "", "wind.exposure": ""}
    assert tomllib.loads(edited(text, settings=settings)) == {"seismic": {"sds": 1.0}}


@pytest.mark.parametrize(
    "text",
    [
        '# ours\nseismic.sds = 1.0\n[[walls]]\nmethod = "ftao"\n[dead]\nroof = "20 psf"',
        '# ours\nseismic = { sds = 1.0 }\nwalls = [{ method = "ftao" }]\ndead.roof = "20 psf"\n',
        "# ours\n[seismic]\nsds = 1.0\n[dead]\nroof = “20 psf”\n[[walls]]\nmethod = “ftao”\n",
    ],
    ids=["dotted keys", "inline tables", "curly quotes"],
)
def test_any_layout_keeps_its_values_with_the_new_rule_last(text):
    result = edited(text, settings={"seismic.sd1": "0.5", "code.basis": "lrfd"}, walls=[WALL])
    assert "# ours\n" in result
    assert tomllib.loads(result) == {
        "seismic": {"sds": 1.0, "sd1": 0.5},
        "code": {"basis": "lrfd"},
        "dead": {"roof": "20 psf"},
        "walls": [{"method": "ftao"}, RULE],
    }


@pytest.mark.parametrize(
    ("settings", "field"),
    [
        ({"seismic.sd1": "0.6"}, "seismic.sds"),
        ({"seismic.sds": "0"}, "seismic.sds"),
        ({"seismic.sds": "nan"}, "seismic.sds"),
        ({"wind.exposure": "C"}, "wind.speed"),
        ({"wind.speed": "20 psf", "wind.exposure": "C"}, "wind.speed"),
        ({"gravity.snow": "-5"}, "gravity.snow"),
    ],
)
def test_a_bad_value_names_its_field(settings, field):
    with pytest.raises(FieldError) as refusal:
        edited(settings=settings)
    assert refusal.value.field == field


def test_an_unknown_setting_is_refused():
    with pytest.raises(InputError, match="no setting"):
        edited(settings={"seismic.r": "8"})


def test_the_basis_cannot_change_under_a_frames_capacity():
    lrfd = {"settings": {"code.basis": "lrfd"}, "frames": [FRAME | {"basis": "lrfd"}]}
    with pytest.raises(FieldError, match="LRFD level"):
        edited(frames=lrfd["frames"])
    text = edited(**lrfd)
    with pytest.raises(FieldError, match="LRFD level"):
        edited(text, settings={"code.basis": "asd"})


def test_frames_stand_where_they_are_put_along_the_wall():
    frames = tomllib.loads(edited(frames=[FRAME | {"end": "24 in"}, FRAME | {"start": "18"}]))["frames"]
    assert [(frame["start"], frame["end"]) for frame in frames] == [
        (["10 ft", "0 ft"], ["10 ft", "2 ft"]),
        (["10 ft", "18 ft"], ["10 ft", "20 ft"]),
    ]
    assert (frames[0]["capacity"], frames[0]["stiffness"]) == ("4000 lbf", "2 kN/mm")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ([{"end": "21"}], "frame.end"),
        ([{"start": "5", "end": "4"}], "frame.end"),
        ([{"start": "left"}], "frame.start"),
        ([{"stiffness": "4 kip"}], "frame.stiffness"),
        ([{"capacity": ""}], "frame.capacity"),
        ([{}, {"start": "18"}], "frame.start"),
    ],
)
def test_a_bad_or_doubled_frame_is_refused(changes, field):
    with pytest.raises(FieldError) as refusal:
        edited(frames=[FRAME | change for change in changes])
    assert refusal.value.field == field
