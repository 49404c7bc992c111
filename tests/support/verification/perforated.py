"""Published perforated walls, the tables of Co, and Sugiyama's equation."""

from math import inf

from bim_shearwall.load_path import statics
from bim_shearwall.standards.sdpws.deflection import four_term_deflection
from bim_shearwall.standards.sdpws.perforated import perforated_length_needed, tabulated_opening_factor
from tests.support.verification.cases import Case, Group, Measurement
from tests.support.walls import checked, figures, lay_out, shape

DOUGLAS = "Douglas and Sugiyama, Perforated Shearwall Design Approach"
LINE = "Line, Perforated Shear Wall Design"
_HALF_A_CENT = 0.00501

OPENING_HEIGHTS = {"h/3": 1 / 3, "h/2": 1 / 2, "2h/3": 2 / 3, "5h/6": 5 / 6, "h": 1.0}
CO_TABLE = {
    0: (1.00, 0.67, 0.50, 0.40),  # the last cell is lost in the scan
    10: (1.00, 0.69, 0.53, 0.43, 0.36),
    20: (1.00, 0.71, 0.56, 0.45, 0.38),
    30: (1.00, 0.74, 0.59, 0.49, 0.42),
    40: (1.00, 0.77, 0.63, 0.53, 0.45),
    50: (1.00, 0.80, 0.67, 0.57, 0.50),
    60: (1.00, 0.83, 0.71, 0.63, 0.56),
    70: (1.00, 0.87, 0.77, 0.69, 0.63),
    80: (1.00, 0.91, 0.83, 0.77, 0.71),
    90: (1.00, 0.95, 0.91, 0.87, 0.83),
    100: (1.00, 1.00, 1.00, 1.00, 1.00),
}
CO_TABLE_2021 = {  # per cent full-height, per cent of the area in openings
    (10, 30): 1.00,
    (10, 40): 0.77,
    (10, 90): 0.36,
    (20, 30): 0.91,
    (20, 50): 0.59,
    (30, 40): 0.67,
    (40, 60): 0.45,
    (50, 20): 0.91,
    (50, 30): 0.71,
    (50, 50): 0.50,
    (60, 20): 0.83,
    (70, 30): 0.63,
    (80, 10): 0.91,
    (90, 10): 0.83,
}

# Feet of full-height sheathing in 24: Figure 8a (segmented) and Figure 8b (perforated).
LOADS = ("70 mph", "80 mph", "90 mph", "100 mph", "110 mph", "120 mph", "0.30 g", "0.40 g")
FIGURE_8 = {
    "roof, 1:1": ("3 4 5 7 8 10 7 10", "8 10 11 13 15 16 13 16"),
    "roof, 1¼:1": ("4 5 7 8 - - 10 12", "9 11 13 15 - - 15 18"),
    "roof, 1½:1": ("5 6 8 - - - 11 14", "11 13 15 - - - 17 20"),
    "roof, 1¾:1": ("6 8 10 - - - 13 17", "12 14 16 - - - 18 21"),
    "roof, 2:1": ("7 9 - - - - 14 19", "13 15 - - - - 20 22"),
    "one floor, 1:1": ("7 9 11 13 16 19 12 16", "13 15 17 19 21 22 18 21"),
    "one floor, 1¼:1": ("8 11 14 17 - - 15 20", "15 17 19 21 - - 20 23"),
    "one floor, 1½:1": ("10 13 16 - - - 18 23", "16 19 21 - - - 22 24"),
    "one floor, 1¾:1": ("11 15 19 - - - 21 24", "18 20 22 - - - 23 24"),
    "one floor, 2:1": ("13 17 - - - - 24 -", "19 21 - - - - 24 -"),
    "two floors, 1:1": ("10 13 16 20 - - 17 22", "16 19 21 22 - - 21 23"),
    "two floors, 1¼:1": ("12 16 20 23 - - 21 24", "18 21 23 24 - - 23 24"),
    "two floors, 1½:1": ("15 19 23 - - - 21 -", "20 22 24 - - - 23 -"),
    "two floors, 1¾:1": ("17 22 23 - - - - -", "21 23 24 - - - - -"),
    "two floors, 2:1": ("20 24 - - - - - -", "22 24 - - - - - -"),
}

# Wall: sill and opening height in inches, printed F, tested load in lbf. The solid 8 ft wall took 16,310.
APA_WALLS = {
    "4": (0, 83.25, 0.28, 7240),
    "5": (36, 47.25, 0.40, 9770),
    "6": (24, 59.25, 0.35, 9110),
    "7": (12, 71.25, 0.31, 8410),
}


def groups():
    return [
        _two_storeys(),
        _co_table(),
        _co_table_2021(),
        _other_calculators(),
        _length_needed(),
        _apa_walls(),
    ]


def _two_storeys():
    upper = checked(shape(4, (8, 3, 4), 4), "perforated", 2000, {})
    lower = checked(shape(4, (4, 3, 4), 4), "perforated", 3500, {"edge_spacing": "4 in"})
    up, low = upper.cases["wind"], lower.cases["wind"]
    above, own = upper.hold_downs[0].tension_lbf, lower.hold_downs[0].tension_lbf
    rounded = "It rounds Co = 0.857 to 0.86."
    terms = {"v": 509, "h": 8, "b": 8, "E": 1.6e6, "A": 10.5, "Gv_tv": 38_000, "e_n": 0.049, "Delta_a": 0.125}
    none = {"E": inf, "Gv_tv": inf, "e_n": 0, "Delta_a": 0}

    def term(name):
        return four_term_deflection(**terms | none | {name: terms[name]})

    return Group(
        "Two-storey perforated wall",
        LINE,
        "Wind, ASD; h 8 ft; segments of 4 and 4 ft; openings 4 ft high; 15/32 in OSB, 8d. "
        "Upper: V 2,000 lbf, L 16 ft, nails at 6 in. Lower: V 3,500 lbf, L 12 ft, nails at 4 in. "
        "The deflection takes the paper's v 509, E 1,600,000, A 10.5, Gt 38,000, en 0.049 and da 0.125.",
        [
            Case("Upper Co", 0.80, up.co, _HALF_A_CENT),
            Case("Upper capacity, lbf", 2336, up.capacity_lbf, 0.5),
            Case("Upper vmax, plf", 313, up.unit_shear_plf, 0.51),
            Case("Upper uplift t, plf", 313, up.uplift_plf, 0.51),
            Case("Upper T, lbf", 2500, above, 0.5),
            Case("Upper C, lbf", 2500, upper.hold_downs[0].compression_lbf, 0.5),
            Case("Lower Co", 0.86, low.co, _HALF_A_CENT),
            Case(
                "Lower capacity, lbf", 3646, low.capacity_lbf, 0.5, f"{rounded} It has 530 for 532.5.", 3651.4
            ),
            Case("Lower vmax, plf", 509, low.unit_shear_plf, 0.5, rounded, by_hand=510),
            Case("Lower T, lbf", 4070, own, 0.5, rounded, by_hand=4083),
            Case("Stacked T, lbf", 6570, statics.stacked_end_tension(own, above), 0.5, rounded, by_hand=6583),
            Case(
                "Stacked t with blocking, plf", 822, low.uplift_plf + up.uplift_plf, 0.5, rounded, by_hand=823
            ),
            Case("Deflection from bending, in", 0.016, term("E"), 0.0005),
            Case("Deflection from shear, in", 0.107, term("Gv_tv"), 0.0005),
            Case("Deflection from nail slip, in", 0.294, term("e_n"), 0.0005),
            Case("Deflection from the anchor, in", 0.125, term("Delta_a"), 0.0005),
            Case("Deflection, in", 0.54, four_term_deflection(**terms), _HALF_A_CENT),
        ],
    )


def _co(full_height, opening, **basis):
    """Of a wall 100 by 8 ft, from its full-height per cent and the opening's height over its own."""
    wall = shape(full_height / 2, (100 - full_height, 0, 8 * opening), full_height / 2)
    return lay_out("perforated", wall if full_height < 100 else shape(100), **basis).parts[0].co


def _co_table():
    cases = [
        Case(
            f"{percent}% full-height, opening {name}",
            published,
            _co(percent, opening, co_from_table=True) if percent else tabulated_opening_factor(0, opening),
            _HALF_A_CENT,
        )
        for percent, row in CO_TABLE.items()
        for (name, opening), published in zip(OPENING_HEIGHTS.items(), row, strict=False)
    ]
    return Group("The table of Co", f"{DOUGLAS}, Figure 7; also in {LINE}", 'With `co = "table"`.', cases)


def _co_table_2021():
    cases = [
        Case(
            f"{percent}% full-height, {area}% openings",
            published,
            _co(percent, area / (100 - percent)),
            _HALF_A_CENT,
        )
        for (percent, area), published in CO_TABLE_2021.items()
    ]
    source = "SDPWS 2021 Table 4.3.5.6, as quoted in the tests of the StruKit calculator"
    return Group("The 2021 table of Co", source, "By the equation.", cases)


def _other_calculators():
    wall = shape(6, (4, 3, 4), 6, (3, 0, 6.67), 5)
    cases = []
    for edition in (2015, 2021):
        wind = checked(
            wall, "perforated", 1000, {"edge_spacing": "4 in"}, {"code": {"sdpws": edition}}
        ).cases["wind"]
        cases.append(Case(f"24 ft wall, {edition}: Co", 0.7868, wind.co, 0.00005))
        cases.append(Case(f"24 ft wall, {edition}: capacity, lbf", 7122, wind.capacity_lbf, 0.6))
    upper = checked(shape(16, (8, 0, 7), 16, height=10), "perforated", 8000, {})
    lower = checked(shape(8, (24, 0, 8), 8, height=10), "perforated", 14_000, {})
    tension = statics.cumulative_end_tension((8000 + 14_000) * 10, 0, 0, lower.parts[0].arm_ft, 0)
    cases += [
        Case("Upper storey: Co", 0.8197, upper.cases["wind"].co, 0.00005),
        Case("Upper storey: vmax, plf", 305, upper.cases["wind"].unit_shear_plf, 0.5),
        Case("Lower storey: Co", 0.5435, lower.cases["wind"].co, 0.00005),
        Case("Lower storey: vmax, plf", 1610, lower.cases["wind"].unit_shear_plf, 0.5),
        Case("Lower storey: T from the cumulative moment, lbf", 25_300, tension, 0.5),
    ]
    return Group(
        "Perforated walls in other calculators",
        "The tests of StruKit and of anderson-rohr-calcs. These are second opinions, not published answers",
        "A wall 24 by 8 ft with openings of 4 by 4 and 3 by 6.67 ft, at 1,065 plf. Two 10 ft storeys, 40 ft "
        "long, under 8,000 and 14,000 lbf; this pair tests the statics only, and fails in shear.",
        cases,
    )


def _length_needed():
    cases = []
    for row, (segmented, perforated) in FIGURE_8.items():
        for load, given, published in zip(LOADS, segmented.split(), perforated.split(), strict=True):
            if given == "-":
                continue
            case = Case(
                f"{row}, {load}", int(published), perforated_length_needed(24, int(given) / 24, 1), 1.0
            )
            if (row, load) == ("roof, 1¼:1", "0.30 g"):
                gap = "The same 10 ft in Figure 8a gives 16 ft in every other cell."
                case = case._replace(tolerance=0.05, gap=gap, by_hand=16.4)
            cases.append(case)
    return Group(
        "Full-height length needed",
        f"{DOUGLAS}, Figure 8a to Figure 8b",
        "Feet in 24, with openings of full height. Both figures are in whole feet, so 1 ft is allowed.",
        cases,
    )


def _apa_ratio(sill_in, height_in):
    record = checked(shape(3, (6, sill_in / 12, height_in / 12), 3), "sugiyama", 1000, {})
    return figures(record)["Strength and stiffness ratio F"]


def _apa_walls():
    return Group(
        "Sugiyama's equation on APA's walls",
        f"{DOUGLAS}, Figure 6",
        "L 12 ft; h 8 ft; one opening 6 ft wide. Wall 5's opening is printed as 42.25 in high; its printed "
        "area shows that it is 47.25 in.",
        [
            Case(f"Wall {name}: F", published, _apa_ratio(sill, height), _HALF_A_CENT)
            for name, (sill, height, published, _) in APA_WALLS.items()
        ],
    )


def measurements():
    return [
        Measurement(f"APA {name}", "sugiyama", tested, _apa_ratio(sill, height) * 12 * 16_310 / 8)
        for name, (sill, height, _, tested) in APA_WALLS.items()
    ]
