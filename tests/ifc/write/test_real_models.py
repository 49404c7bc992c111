import pytest

from bim_shearwall.ifc.source import parse_source
from tests.support.written import annotated, opened, schema_errors

REAL = "creative fzk-haus homemaker171 kegonsa lantern-freecad lantern-revit office-a openhouse pcert-4x3 renga samplehouse schependomlaan simple-ifc tall"


@pytest.mark.parametrize("name", REAL.split())
def test_a_real_model_comes_back_unharmed(shared, name):
    original = (shared / "ifc" / "real" / f"{name}.ifc").read_bytes()
    first = annotated(original)
    assert annotated(first) == first
    model = opened(first)
    assert not schema_errors(model) - schema_errors(opened(original))
    resaved = opened(parse_source(model.to_string().encode()).data)
    assert len(list(resaved)) == len(list(opened(original)))
