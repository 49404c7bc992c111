import math
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bim_shearwall.errors import InputError
from bim_shearwall.units import format_quantity, parse_quantity

UNITS = ("ft", "in", "lbf", "plf", "psf", "psi", "mph", "lbf/in")


@pytest.mark.parametrize(
    "text",
    [
        "8'-1 1/8\"",
        "8' 1 1/8\"",
        "8'1-1/8\"",
        "8' - 1 1/8\"",
        "8'-1 1/8",
        "8'-1 1/8''",
        "8’-1 1/8”",
        "8′–1⅛″",
        "8′ 1 1⁄8″",
        "8 ft 1 1/8 in",
        "8ft-1.125in",
        "8 FT. 1-1/8 IN.",
        "8 feet, 1 1/8 inches",
        "8 foot and 1.125 inch",
        "97 1/8 in",
        '97.125"',
        "8.09375'",
        "8.09375-ft",
        " 8.09375\u00a0ft ",
        "2466.975 mm",
        "2,466.975 MM",
        "2 466,975 mm",
        "2.466,975 mm",
        "246.6975cm",
        "2.466975 metres",
    ],
)
def test_every_spelling_of_a_length_gives_the_same_float(text):
    assert parse_quantity(text, "ft") == 8 + 1.125 / 12


# The SI factors are those of NIST Special Publication 811.
@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("15/32 in", "in", 0.46875),
        ('15/32"', "in", 0.46875),
        ("1½ in", "in", 1.5),
        ('½"', "in", 0.5),
        ('6" o.c.', "in", 6),
        ("-8'-6\"", "ft", -8.5),
        ("−2 ft", "ft", -2),
        (".5 ft", "in", 6),
        ("2,440 mm", "ft", 2.44 / 0.3048),
        ("2,44 m", "ft", 2.44 / 0.3048),
        ("11.906 mm", "in", 11.906 / 25.4),
        ("4 kips", "lbf", 4000),
        ("4K", "lbf", 4000),
        ("4,000 LBS", "lbf", 4000),
        ("4000#", "lbf", 4000),
        ("4\u202f000 lb", "lbf", 4000),
        ("4e3 pounds", "lbf", 4000),
        ("4.125 kip", "lbf", 4125),
        ("1,234,567.5 lbf", "lbf", 1234567.5),
        ("1 kN", "lbf", 1000 / 4.448222),
        ("18,000 N", "lbf", 18000 / 4.448222),
        ("470 lb/ft", "plf", 470),
        ("0.47 klf", "plf", 470),
        ("1 kN/m", "plf", 1000 / 14.59390),
        ("15 lb/ft²", "psf", 15),
        ("15 pounds per square foot", "psf", 15),
        ("15 lbs/sq. ft.", "psf", 15),
        ("0,700 kPa", "psf", 700 / 47.88026),
        ("0.7 kN/m^2", "psf", 700 / 47.88026),
        ("1,600 ksi", "psi", 1.6e6),
        ("11000 N/mm2", "psi", 11e9 / 6894.757),
        ("11 GPa", "psi", 11e9 / 6894.757),
        ("115 MPH", "mph", 115),
        ("51 m/s", "mph", 51 / 0.44704),
        ("185 km/h", "mph", 185 / 1.609344),
        ("20 kip/in", "lbf/in", 20000),
        ("1 kN/mm", "lbf/in", 1e6 / 175.1268),
    ],
)
def test_values(text, unit, value):
    assert parse_quantity(text, unit) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        (8, "ft", "has no unit"),
        ("8", "ft", "has no unit"),
        (True, "ft", "not a length"),
        ("8 psf", "ft", "is a pressure, not a length"),
        ("4 kip", "plf", "is a force, not a force per length"),
        ("1,500 m", "ft", "ambiguous.*write 1500 or 1.5"),
        ("17,793 kN", "lbf", "ambiguous.*17793 or 17.7930"),
        ("4.000 lbf", "lbf", "ambiguous.*write 4000 or 4"),
        ("18.000 N", "lbf", "ambiguous"),
        ("2.440 mm", "ft", "ambiguous"),
        ("11,906 mm", "in", "ambiguous"),
        ("40,00 lbf", "lbf", "ambiguous"),
        ("4,5 kip", "lbf", "ambiguous"),
        ("8 6 in", "ft", "ambiguous"),
        ("11/2 in", "in", "ambiguous"),
        ("1'500", "ft", "no unit"),
        ("1/0 in", "in", "zero"),
        ("400 kg", "lbf", "mass"),
        ("8 fet", "ft", "not known"),
        ("8 ft/", "ft", "not known"),
        ("8-10 ft", "ft", "not a number"),
        ("8 ft 2", "lbf", "not a force"),
        ("nan ft", "ft", "not a number"),
        ("inf lbf", "lbf", "not a number"),
        ("1e999 lbf", "lbf", "too large"),
        ("", "ft", "not a number"),
        ("9" * 5000 + " ft", "ft", "not a length"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals_name_the_cause(text, unit, cause):
    with pytest.raises(InputError, match=cause):
        parse_quantity(text, unit)


@settings(max_examples=400)
@given(
    st.floats(allow_nan=False, allow_infinity=False) | st.integers(-99999, 99999).map(lambda n: n / 1000),
    st.sampled_from(UNITS),
)
def test_what_is_written_is_read_back_exactly(value, unit):
    assert parse_quantity(format_quantity(value, unit), unit) == value


@settings(max_examples=200)
@given(
    st.integers(0, 500),
    st.integers(0, 11),
    st.integers(1, 31),
    st.sampled_from(["'", "’", "′", " ft", "ft.", " Feet"]),
    st.sampled_from(["", " ", "-", " - ", "–"]),
    st.sampled_from([" ", "-"]),
    st.sampled_from(['"', "”", "″", "''", " in", "IN", ""]),
)
def test_feet_and_inches(feet, inches, thirty_seconds, foot_mark, gap, join, inch_mark):
    fraction = Fraction(thirty_seconds, 32)
    text = f"{feet}{foot_mark}{gap}{inches}{join}{fraction}{inch_mark}"
    assert parse_quantity(text, "in") == 12 * feet + inches + fraction


@settings(max_examples=400)
@given(
    st.lists(st.sampled_from([*"0123456789 ,./-'\"e½", "ft", "in", "mm", "kN", "psf"]), max_size=12).map(
        "".join
    ),
    st.sampled_from(UNITS),
)
def test_any_text_is_a_finite_value_or_a_refusal(text, unit):
    try:
        assert math.isfinite(parse_quantity(text, unit))
    except InputError as refusal:
        assert text in str(refusal)
