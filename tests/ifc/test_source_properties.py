import random

import ifcopenshell
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bim_shearwall.errors import InputError
from bim_shearwall.ifc.source import parse_source
from bim_shearwall.ifc.step.text import quoted
from tests.support.step_properties import HEAD, TAIL, is_refused_or_survives_a_second_run
from tests.support.written import annotated, box

PIECES = [
    b"'",
    b"''",
    b"\\",
    b"\\S\\",
    b"\\X2\\",
    b"/*",
    b"*/",
    b"(",
    b")",
    b";",
    b"#",
    b"=",
    b"9",
    b"\n",
    b"\xe9",
    b"",
]
TEXT = st.text(st.sampled_from("'\\SX20/*;#(),") | st.characters(min_codepoint=1, codec="utf-8"))


@given(TEXT)
def test_any_text_reads_back(text):
    data = HEAD + f"#1=IFCPERSON({quoted(text)},$,$,$,$,$,$,$);".encode("ascii") + TAIL
    for spelling in (data.decode(), parse_source(data).text):
        model = ifcopenshell.file.from_string(spelling.replace("HEADER;FILE_S", FULL_HEADER))
        assert model.by_id(1)[0] == text


FULL_HEADER = "HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_S"


@given(st.lists(st.integers(1, 1_999_999_999), min_size=1), st.integers(0, 600))
def test_the_highest_id_is_found_wherever_it_stands(ids, padding):
    entities = [f"#{id_}=IFCX('#2000000000');" for id_ in ids] + ["#1=IFCX($);"] * padding
    assert parse_source(HEAD + "".join(entities).encode() + TAIL).layout.highest_id == max(ids)


def test_a_file_cut_anywhere_is_refused():
    data = box().rstrip(b";\n")
    for length in range(0, len(data), 7):
        with pytest.raises(InputError):
            parse_source(data[:length])


def test_a_damaged_file_is_refused_or_survives_a_second_run():
    chance, original = random.Random(5), annotated(box("IFC2X3"))
    outcomes = set()
    for _ in range(400):
        data = bytearray(original)
        for _ in range(chance.randint(1, 2)):
            place = chance.randrange(len(data))
            data[place : place + chance.randrange(3)] = chance.choice(PIECES)
        outcomes.add(is_refused_or_survives_a_second_run(bytes(data)))
    assert outcomes == {True, False}
