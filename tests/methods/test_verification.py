"""The published answers, and the page that shows them."""

import pytest

from tests.support.verification import force_transfer, page
from tests.support.verification.cases import all_groups


@pytest.mark.parametrize("group", all_groups(), ids=lambda group: group.title)
def test_published_answers(group):
    assert group.cases
    assert [case for case in group.cases if not case.passes] == []


def test_a_case_held_to_a_hand_calculation_says_why():
    assert all(case.gap for group in all_groups() for case in group.cases if case.by_hand is not None)


@pytest.mark.parametrize(
    ("wall", "by_hand"),
    [
        ("4", (1223, 1223, 4474, 2723, 1958, 2796, 1702)),
        ("5", (1223, 1223, 6152, 4627, 3262, 3845, 2892)),
        ("8", (1160, 1160, 7954, 4842, 1856, 2651, 1614)),
        ("9", (1160, 1160, 10_937, 8225, 3093, 3646, 2742)),
    ],
)
def test_strap_forces_of_the_tested_walls(wall, by_hand):
    ours = [force_transfer.strap_lbf(wall, *column) for column in force_transfer.COLUMNS]
    assert ours == pytest.approx(by_hand, abs=0.6)


def test_the_page_is_current():
    for name, content in page.files().items():
        written = (page.DOCS / name).read_text(encoding="utf-8")
        assert written == content, "run: python -m tests.support.verification.page"
