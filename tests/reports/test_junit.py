from xml.etree.ElementTree import fromstring

from bim_shearwall.reports.junit import junit_xml
from tests.support.results import HOSTILE_NAME, mixed_results, results_of, wall


def outcomes(root):
    return {case.get("name"): case[0].tag for case in root.iter("testcase")}


def test_nothing_unchecked_or_estimated_is_green():
    root = fromstring(junit_xml(mixed_results()))
    assert outcomes(root) == {
        "Verdict": "failure",
        "Open front (Structure 1, Level 1)": "failure",
        "Wall 1-1-1 (Wall 1)": "system-out",
        "Wall 1-2-1 (Wall 2)": "system-out",
        "Wall 1-3-1 (Wall 3)": "error",
        "Wall 1-4-1 (Wall 4)": "error",
        f"Wall 1-5-1 ({HOSTILE_NAME})": "failure",
        "Frame 1-F-1 (Garage frame)": "system-out",
    }
    assert [root.get(count) for count in ("tests", "failures", "errors", "skipped")] == ["8", "3", "2", "0"]
    assert "Fail: Needs a rod system." in [failure.get("message") for failure in root.iter("failure")]


def test_a_model_with_no_walls_is_not_green():
    assert outcomes(fromstring(junit_xml(results_of()))) == {"Verdict": "error"}


def test_a_proposed_design_is_green():
    root = fromstring(junit_xml(results_of(wall(1, "proposed"))))
    assert (root.get("failures"), root.get("errors")) == ("0", "0")


def test_control_characters_do_not_break_the_file():
    root = fromstring(junit_xml(results_of(wall(1, "fail", names=("a\x00]]>",), storey="\x1b"))))
    assert "Wall 1-1-1 (a\ufffd]]>)" in outcomes(root)
