import pytest

from bim_shearwall.reports.display import convert, heading, number, quantity


# NIST Special Publication 811, appendix B.
@pytest.mark.parametrize(
    ("unit", "factor"),
    [
        ("ft", 0.3048),
        ("in", 25.4),
        ("lbf", 4.448222e-3),
        ("kip", 4.448222),
        ("plf", 1.459390e-2),
        ("psf", 4.788026e-2),
        ("psi", 6.894757e-3),
        ("lbf/in", 1.751268e-4),
        ("kip/in", 0.1751268),
        ("lbf·ft", 1.355818e-3),
        ("ft2", 9.290304e-2),
        ("mph", 0.44704),
        ("s", 1.0),
    ],
)
def test_si_factors(unit, factor):
    assert convert(1.0, unit, "si") == pytest.approx(factor, rel=1e-6)
    assert convert(1.0, unit, "us") == 1.0


def test_formats():
    assert (quantity(4375.2, "lbf", "us"), quantity(4375.2, "lbf", "si")) == ("4,375 lbf", "19.46 kN")
    assert (number(-0.2, "lbf", "us"), quantity(None, "lbf", "us")) == ("0", "–")
    assert quantity(1.004, "", "si") == "1.004"
    assert (heading("Shear", "plf", "si"), heading("Line", "", "si")) == ("Shear (kN/m)", "Line")
