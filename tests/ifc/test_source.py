import codecs
import hashlib
import re
import zipfile

import ifcopenshell
import pytest

from bim_shearwall.errors import InputError
from bim_shearwall.ifc import container
from bim_shearwall.ifc.source import parse_source, read_source
from tests.support.written import box

BOX = box()
END = b"ENDSEC;\nEND-ISO"


@pytest.fixture
def saved(tmp_path):
    def save(data):
        path = tmp_path / "model.ifc"
        path.write_bytes(data)
        return path

    return save


@pytest.fixture
def zipped(tmp_path):
    def save(members, method=zipfile.ZIP_DEFLATED):
        path = tmp_path / "model.ifczip"
        with zipfile.ZipFile(path, "w", method) as archive:
            for name, data in members.items():
                archive.writestr(name, data)
        return path

    return save


def entities(source):
    model = ifcopenshell.file.from_string(source.text)
    return sorted(str(entity) for entity in model)


def with_entity(entity):
    return BOX.replace(END, entity + b"\n" + END)


def test_a_plain_file_is_kept_as_it_is(saved):
    source = read_source(saved(BOX))
    assert (source.data, source.schema, source.warnings) == (BOX, "IFC4", ())
    assert source.sha256 == hashlib.sha256(BOX).hexdigest()
    assert len(entities(source)) == source.layout.highest_id == BOX.count(b"\n#")


SAME_MODEL = {
    "utf-8 mark": codecs.BOM_UTF8 + BOX,
    "utf-16": BOX.decode().encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + BOX.decode().encode("utf-16-be"),
    "utf-16 unmarked": BOX.decode().encode("utf-16-le"),
    "utf-32": BOX.decode().encode("utf-32"),
    "crlf": BOX.replace(b"\n", b"\r\n"),
    "cr": BOX.replace(b"\n", b"\r"),
    "one line": BOX.replace(b"\n", b""),
    "spaced": BOX.replace(b"=", b" =\t").replace(b";\n", b" ;\n\n"),
    "comments": b"/* first */\n"
    + BOX.replace(b";\n#1", b";/* it's #99999=IFCWALL( ENDSEC; \xe9 */\n#1")
    + b"/* ' */",
    "padded": b"\n\n" + BOX + b"\x1a\0\0",
    "doubled semicolon": BOX.replace(b";\n#20=", b";;\n#20="),
    "wrapped in mid-token": BOX[:300] + re.sub(rb"(.{40})", rb"\1\r\n", BOX[300:]),
}


@pytest.mark.parametrize("way", SAME_MODEL)
def test_any_way_of_saving_gives_the_same_entities(saved, way):
    source = read_source(saved(SAME_MODEL[way]))
    assert entities(source) == entities(parse_source(BOX))
    assert source.layout.highest_id == BOX.count(b"\n#")


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("Süd 北 😀".encode(), "Süd 北 😀"),
        ("Süd".encode("latin-1"), "Süd"),
        ("8’ wall".encode("cp1252"), "8’ wall"),
        (rb"S\X2\00FC\X0\d \X\E9 \S\d", "Süd é ä"),
        (rb"\PE\\S\P", "а"),
        (rb"\X2\D83DDE00\X0\ ", "😀 "),
        (rb"\S\'12 \S\''13 \S\'", "§12 §13 §"),
        (rb"C:\Models\X\new", r"C:\Models\X\new"),
        (b"C:\\S\\", "C:\\S\\"),
        (rb"a\\b", r"a\b"),
        (b"it''s /* #99999; ENDSEC; END-ISO-10303-21; (", "it's /* #99999; ENDSEC; END-ISO-10303-21; ("),
    ],
)
def test_names_are_read_as_meant_and_lose_no_entity(written, meant):
    source = parse_source(BOX.replace(b"'South'", b"'%b'" % written))
    model = ifcopenshell.file.from_string(source.text)
    assert {wall.Name for wall in model.by_type("IfcWall")} == {meant, "East", "North", "West"}
    assert source.layout.highest_id == BOX.count(b"\n#")


def test_one_file_can_mix_encodings():
    data = BOX.replace(b"South", "Süd".encode()).replace(b"East", "Öst".encode("latin-1"))
    model = ifcopenshell.file.from_string(parse_source(data).text)
    assert {"Süd", "Öst"} < {wall.Name for wall in model.by_type("IfcWall")}


@pytest.mark.parametrize(
    ("label", "schema", "warned"),
    [
        ("IFC2x3", "IFC2X3", False),
        ("IFC2X3_TC1", "IFC2X3", False),
        ("IFC2X_FINAL", "IFC2X3", True),
        ("IFC2X2_FINAL", "IFC2X3", True),
        ("IFC4_ADD2_TC1", "IFC4", False),
        ("IFC4X1", "IFC4", True),
        ("IFC2X4_RC4", "IFC4", True),
        ("IFC4X3", "IFC4X3", False),
        ("IFC4X3_ADD1", "IFC4X3", False),
        ("IFC4X3_RC4", "IFC4X3", True),
    ],
)
def test_schema_labels(label, schema, warned):
    data = box(schema).replace(b"IFC4X3_ADD2", b"IFC4X3").replace(schema.encode(), label.encode())
    source = parse_source(data)
    assert (source.schema, bool(source.warnings), source.data) == (schema, warned, data)
    assert len(ifcopenshell.file.from_string(source.text).by_type("IfcWall")) == 4


REFUSED = {
    "empty": (b"", "empty"),
    "blank": (codecs.BOM_UTF8 + b"\r\n", "empty"),
    "pdf": (b"%PDF-1.7\n", "not an IFC file: it is a PDF"),
    "pointer": (b"version https://git-lfs", "Git LFS"),
    "text": (b"walls,height\n", "not an IFC file"),
    "ifcxml": (b'<?xml version="1.0"?>\n<ifcXML>', "ifcXML.*Export"),
    "ifcxml in utf-16": ('<?xml version="1.0"?><ex:iso_10303_28>'.encode("utf-16"), "ifcXML"),
    "machine part": (BOX.replace(b"'IFC4'", b"'AUTOMOTIVE_DESIGN'"), "not an IFC file.*AUTOMOTIVE"),
    "future schema": (BOX.replace(b"'IFC4'", b"'IFC5'"), "version of IFC.*IFC5"),
    "no schema": (BOX.replace(b"FILE_SCHEMA(('IFC4'));", b""), "no schema"),
    "no data": (BOX.replace(b"DATA;", b""), "DATA"),
    "half": (BOX[: len(BOX) // 2], "truncated"),
    "half, mended": (BOX[: len(BOX) // 2] + BOX[-27:], "damaged at line"),
    "half a utf-16 letter": (BOX.decode().encode("utf-16")[:1001], "truncated"),
    "trailer in a name": (BOX.split(b"South")[0] + b"ENDSEC;END-ISO-10303-21;", "damaged"),
    "open comment": (BOX.replace(b"#20=", b"/* #20="), "comment on line 27"),
    "stray apostrophe": (BOX.replace(b"South", b"Bob's"), "damaged"),
    "lost bracket": (BOX.replace(b");\n#21=", b";\n#21="), "damaged at line 27"),
    "lost semicolon": (BOX.replace(b";\n#21=", b"\n#21="), "damaged at line 27"),
    "lost id": (BOX.replace(b"#20=", b""), "damaged at line 27"),
    "lost hash": (BOX.replace(b"#20=", b"20="), "damaged at line 27"),
    "zeroed block": (BOX.replace(b"#20=", b"\0" * 64 + b"#20="), "damaged at line 27"),
    "two models": (BOX + BOX, "second model"),
    "deep": (with_entity(b"#900=IFCX" + b"(" * 100_000 + b")" * 100_000 + b";"), "nesting over the limit"),
    "huge id": (with_entity(b"#" + b"9" * 5000 + b"=IFCX();"), "entity number over the limit"),
    "cut zip": (b"PK\x03\x04" + b"\0" * 50, "zip is truncated"),
}


@pytest.mark.parametrize("fault", REFUSED)
def test_refusals_name_the_cause(saved, fault):
    data, cause = REFUSED[fault]
    with pytest.raises(InputError, match=cause):
        read_source(saved(data))


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(InputError, match="not found"):
        read_source(tmp_path / "absent.ifc")
    with pytest.raises(InputError, match="folder"):
        read_source(tmp_path)


def test_nesting_at_the_limit_is_read():
    assert parse_source(with_entity(b"#900=IFCX" + b"(" * 32 + b")" * 32 + b";")).layout.highest_id == 900
    with pytest.raises(InputError, match="nesting"):
        parse_source(with_entity(b"#900=IFCX" + b"(" * 33 + b")" * 33 + b";"))


def test_a_zip_gives_its_one_model(zipped):
    members = {"job/Model.IFC": BOX, "__MACOSX/job/._Model.IFC": b"\0", "job/brick.png": b""}
    assert read_source(zipped(members)).data == BOX


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        ({"a.ifc": BOX, "b.ifc": BOX}, "2 models"),
        ({"notes.txt": b"x"}, "no .ifc file"),
        ({}, "no .ifc file"),
        ({"a.ifcxml": b"<ifcXML>"}, "ifcXML"),
        ({"a.ifczip": b"PK\x03\x04"}, "zip inside a zip"),
    ],
)
def test_other_zips_are_refused(zipped, members, cause):
    with pytest.raises(InputError, match=cause):
        read_source(zipped(members))


def test_a_zip_with_a_changed_byte_or_another_method_is_refused(zipped, saved):
    stored = zipped({"a.ifc": BOX}, zipfile.ZIP_STORED).read_bytes()
    with pytest.raises(InputError, match="damaged"):
        read_source(saved(stored.replace(b"South", b"Youth")))
    with pytest.raises(InputError, match="deflate"):
        read_source(zipped({"a.ifc": BOX}, zipfile.ZIP_BZIP2))


def test_size_limits(saved, zipped, monkeypatch):
    monkeypatch.setattr(container, "MAX_FILE_BYTES", len(BOX))
    monkeypatch.setattr(container, "MAX_UNZIPPED_BYTES", len(BOX))
    assert read_source(saved(BOX)).data == read_source(zipped({"a.ifc": BOX})).data
    with pytest.raises(InputError, match=r"file's size.*limit"):
        read_source(saved(BOX + b" "))
    with pytest.raises(InputError, match=r"unzipped size.*limit"):
        read_source(zipped({"a.ifc": BOX + b" "}))
