import codecs
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bim_shearwall.errors import InputError
from bim_shearwall.model.input_file import parse_file
from bim_shearwall.model.project import Project
from bim_shearwall.model.project_file import load_project, parse_project, project_toml, with_site
from bim_shearwall.model.wall_file import WallFile

TEXT = """\
# Café, “as built”
[code]
sdpws = 2015
basis = "lrfd"

[storeys."Étage 1"]
seismic_weight = "41.4 kip"

[[forces]]
case = "wind"
storey = "Owner’s level"
direction = "both"
force = "4000 lbf"   # the "roof"
level = "asd"

[assemblies.SW3]
grade = "structural_i"
thickness = "15/32 in"
nail = "10d"
species = "DF-L"
other_face = { panel = "gypsum", thickness = "1/2 in" }

[[walls]]
select = 'IfcWall, Name="South wall"'
structure = "2"
method = "ftao_drag_strut"
height = "8 ft 1 1/8 in"
shear_wall = true
was_at = ["-1 in", "2.44 m"]
"""
EXPECTED = Project.model_validate(tomllib.loads(TEXT))


def test_values_are_in_the_standards_units():
    assert EXPECTED.storeys["Étage 1"].seismic_weight_lbf == 41400
    assert EXPECTED.assemblies["SW3"].other_face.thickness_in == 0.5
    assert EXPECTED.walls[0].height_ft == 8.09375


@pytest.mark.parametrize("ends", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(encoding, ends):
    assert parse_project(TEXT.replace("\n", ends).encode(encoding)) == EXPECTED


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"4000 lbf"', "“4,000 LBS”"),
        ('"4000 lbf"', "‘4 kips’"),
        ('"4000 lbf"', "„4 kips“"),
        ('"4000 lbf"', '"4 kips”'),
        ('"Étage 1"', "“Étage 1”"),
        ('"Owner’s level"', "‘Owner’s level’"),
        ('"8 ft 1 1/8 in"', "“8’-1 1/8””"),
        ('"8 ft 1 1/8 in"', "“8’-1 1/8\\””"),
        ('"8 ft 1 1/8 in"', "″8′-1⅛″″"),
        ('"8 ft 1 1/8 in"', '"8\'-1 1/8""'),
        ('"8 ft 1 1/8 in"', "'8'-1 1/8\"'"),
        ('"gypsum", thickness = "1/2 in"', "“Gypsum”, thickness = “1/2””"),
        ("'IfcWall, Name=\"South wall\"'", "‘IfcWall, Name=“South wall”’"),
        ('"lrfd"', '"LRFD"'),
        ('"wind"', '"Wind"'),
        ('"structural_i"', '"Structural I"'),
        ('"DF-L"', '"df-l"'),
        ('"10d"', '"10D"'),
        ('"ftao_drag_strut"', '"FTAO drag strut"'),
        ("2015", '"2015"'),
        ("true", "True"),
        ("true", '"YES"'),
        ('structure = "2"', "structure = 2"),
        ("basis = ", "basis\u00a0=\u00a0"),
    ],
)
def test_as_people_type_it(old, new):
    assert old in TEXT
    assert parse_project(TEXT.replace(old, new).encode()) == EXPECTED


FORCE = '[[forces]]\ncase = "wind"\nstorey = "1"\ndirection = "x"\nlevel = "asd"\n'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            '[code]\ndiafragm = "rigid"',
            r'\[code\]: unknown key "diafragm"; the nearest valid one is "diaphragm"',
        ),
        ("[siesmic]\nsds = 1", 'unknown key "siesmic"; the nearest valid one is "seismic"'),
        ("[seismic]\nSDS = 1", 'nearest valid one is "sds"'),
        ('[wind]\nwind_speed = "115 mph"', 'nearest valid one is "speed"'),
        ("sds = 1", r"belongs under \[seismic\]"),
        ('[assemblies."A 1".other_face]\npanle = "osb"', r'\[assemblies."A 1".other_face\]: .*"panel"'),
        (
            FORCE + 'force = "1 kip"\n' + FORCE + "force = 4000",
            r"\[\[forces\]\] number 2, force: 4000 has no unit",
        ),
        (FORCE, "`force` is missing"),
        ('[wind]\nspeed = "115 mph"', '`exposure` is missing; give "B" or "C" or "D"'),
        (FORCE + 'force = "0 lbf"', "must be more than 0"),
        (FORCE + 'force = "-4 kip"', "must be more than 0"),
        (FORCE + "force = 4000 lbf", 'line 6 .* go in quotes: force = "4000 lbf"'),
        ('[forces]\ncase = "wind"', r"write \[\[forces\]\]"),
        ('[[code]]\nbasis = "asd"', r"\[code\]: .*single brackets"),
        ('[code]\nbasis = "usd"', r'\[code\], basis: "usd" is not one of "asd", "lrfd"'),
        ('[code]\nbasis = "asd', "line 2 .*closing quote"),
        ("[code]\n[code]", "line 2 .*given twice"),
        ('[[walls]]\nselect = "Name=/\\d/"', "single quotes"),
        ('[[walls]]\nselect = ""', "empty"),
        ('[[walls]]\nheight = "1,500 m"', "ambiguous"),
        ('[[walls]]\nheight = "8 in"', "at least 1 ft"),
        ('[[walls]]\nfrom = "8 ft"\nto = "2 ft"', r"\[\[walls\]\] number 1: `to` must be farther"),
        ('[[walls]]\nwas_at = ["8 ft"]', "was_at: a point needs both x and y"),
        ('[overturning]\narm_reduction = "-6 in"', "at least 0"),
        ("[seismic]\nsds = nan", "sds: nan is not a finite number"),
        ("[seismic]\nsds = inf", "not a finite number"),
        ("[seismic]\nsds = 0", "more than 0"),
        ("[seismic]\nsds = true", "not a number"),
        ("[seismic]\nsds = 1,0", "point for decimals"),
        ("[seismic]\nsds = 1\nrho = 0.9", "rho: 0.9 must be at least 1"),
        ("[assemblies.A]\nfaces = true", "not one of 1, 2"),
        ("[assemblies.A]\n[assemblies.a]", "differ only in letter case"),
        ('[assemblies]\npanel = "osb"', "table is expected"),
        ('[[frames]]\nstorey = "1"\ncapacity = "4 kip"\nstiffness = "9 kip/in"', "needs a `line`"),
        ("format = 2\n[future]", "format 2.*upgrade"),
        ("ISO-10303-21;\nHEADER;", "IFC model"),
        ("PK\x03\x04\0\0", "not plain text"),
        ("a = " + "[" * 5000, "nested too deeply"),
    ],
    ids=lambda value: value[-30:].encode("unicode_escape").decode(),
)
def test_a_refusal_is_one_line_with_the_place_and_the_cause(text, message):
    with pytest.raises(InputError, match=message) as refusal:
        parse_project(text.encode())
    assert "\n" not in str(refusal.value)


def test_a_file_is_named_in_its_refusal(tmp_path):
    with pytest.raises(InputError, match=r"absent\.toml does not exist"):
        load_project(tmp_path / "absent.toml")
    with pytest.raises(InputError, match="it is a folder"):
        load_project(tmp_path)


def test_an_empty_file_is_all_defaults():
    assert parse_project(codecs.BOM_UTF8) == Project()
    assert Project().to_data() == {}


def test_data_and_text_round_trip_and_keep_unset_keys_unset():
    data = EXPECTED.to_data()
    again = parse_project(project_toml(data).encode())
    assert Project.model_validate(data) == again == EXPECTED
    assert again.assemblies["SW3"].other_face.model_fields_set == {"panel", "thickness_in"}


@given(st.text(min_size=1).filter(str.strip))
def test_any_name_survives_writing(name):
    data = {"assemblies": {name: {}}, "walls": [{"storey": name}, {}]}
    assert parse_project(project_toml(data).encode()).to_data() == data


def test_site_values_replace_only_their_own_keys():
    project = parse_project(b'[seismic]\nsds = 0.5\nrho = 1.3\n[wind]\nspeed = "100 mph"\nexposure = "B"')
    site = with_site(project, sds=1.0, exposure="c")
    assert (site.seismic.sds, site.seismic.rho, site.wind.speed_mph, site.wind.exposure) == (
        1.0,
        1.3,
        100,
        "C",
    )


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"sd1": 0.6}, "--sds"),
        ({"wind_speed_mph": 115.0}, "--exposure"),
        ({"exposure": "C"}, "--wind-speed"),
        ({"sds": float("nan")}, "finite"),
        ({"wind_speed_mph": -115.0, "exposure": "C"}, "more than 0"),
    ],
)
def test_incomplete_or_absurd_site_values_are_refused(values, message):
    with pytest.raises(InputError, match=message):
        with_site(Project(), **values)


def test_one_storey_name_takes_a_weight_for_each_structure():
    text = '[[storeys.L1]]\nseismic_weight = "40 kip"\n'
    text += '[[storeys.L1]]\nstructure = 2\nseismic_weight = "9 kip"\n'
    project = parse_project(text.encode())
    weights = [(name, s.structure, s.seismic_weight_lbf) for name, s in project.storey_settings()]
    assert weights == [("L1", "1", 40000), ("L1", "2", 9000)]
    assert parse_project(project_toml(project.to_data()).encode()) == project
    with pytest.raises(InputError, match=r"\[\[storeys.L1\]\] number 2, seismic_weight: 9 has no unit"):
        parse_project(text.replace('"9 kip"', "9").encode())


def test_a_wall_file_with_no_wall_says_so():
    with pytest.raises(InputError, match=r"\[wall\]: this table is missing"):
        parse_file(WallFile, b"[code]\nsdpws = 2021\n", "wall file")
