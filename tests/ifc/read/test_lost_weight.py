"""Damage that the parser does not report, or that takes only weight away."""

import re

import pytest

from tests.support.drafting import Draft, codes


def edited(pattern, replacement):
    draft = Draft()
    floor = draft.element("IFCSLAB", draft.block(0, 16, 0, 16, 8, 9))
    draft.make_of(draft.layers(("Brick", 0.3), ("Wood stud", 0.3)), draft.plain_wall())
    draft.make_of(draft.material("Concrete"), floor)
    return draft.read(edit=lambda text: re.sub(pattern, replacement, text, count=1))


@pytest.mark.parametrize("pattern", [r"(LAYERSET\(\()#\d+", r"(LAYERSET\(\(#\d+,)#\d+"])
def test_a_blank_in_a_list_is_damage(pattern):
    assert edited(pattern, r"\1$").walls[0].fault.code == "damaged_entity"


@pytest.mark.parametrize("pattern", [r"(LAYERSET\(\()#\d+", r"(MATERIALLAYER\()#\d+"])
def test_a_layer_that_is_something_else_holds_the_verdict(pattern):
    assert codes(edited(pattern, r"\1#1").doubts) == ["unreadable_material"]


def test_a_floor_that_has_lost_its_material_holds_the_verdict():
    assert codes(edited(r"#\d+=IFCMATERIAL\('Concrete'.*\n", "").doubts) == ["unreadable_slab"]
