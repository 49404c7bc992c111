import io

import pytest
from msgspec.structs import replace
from pypdf import PdfReader

from bim_shearwall.errors import InputError
from bim_shearwall.model.results import Results
from bim_shearwall.reports.calculations.blocks import Grid, Paragraph, Section
from bim_shearwall.reports.calculations.package import calculation_package
from bim_shearwall.reports.pdf import MOST_WALLS, report_pdf
from tests.support import boxes
from tests.support.reports import MARKUP, SCRIPT, run, varied


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return varied(tmp_path_factory.mktemp("report") / "varied.ifc")


@pytest.fixture(scope="module")
def pdf(results):
    return report_pdf(results)


@pytest.fixture(scope="module")
def pages(pdf):
    return [squeezed(page.extract_text()) for page in PdfReader(io.BytesIO(pdf)).pages]


def squeezed(text):
    return "".join(text.split()).replace("\u200b", "")


def test_every_page_has_its_number_and_the_models_hash(results, pages):
    for number, text in enumerate(pages, 1):
        assert f"Page{number}of{len(pages)}" in text
        assert results.source.model_sha256[:12] in text
    assert results.source.model_sha256 in pages[0]


def test_the_cover_has_the_verdict_and_the_contents_have_each_wall(results, pages):
    assert "Atleastonecheckfails." in pages[0]
    assert all(f"Wall{wall.id}" in pages[1] + pages[2] for wall in results.shear_walls)


def test_names_stay_text(pages):
    assert squeezed(SCRIPT) in "".join(pages)
    assert squeezed(MARKUP) in "".join(pages)


def test_the_same_results_give_the_same_bytes(results, pdf):
    assert report_pdf(Results.from_json(results.to_json())) == pdf
    assert PdfReader(io.BytesIO(pdf)).metadata.creation_date is None


def test_it_uses_only_the_fonts_that_come_with_typst(pdf):
    pages = PdfReader(io.BytesIO(pdf)).pages
    fonts = {font["/BaseFont"] for page in pages for font in page["/Resources"]["/Font"].values()}
    assert fonts
    assert all(font.split("+")[1].startswith(("Libertinus", "NewCM", "DejaVuSansMono")) for font in fonts)


def test_no_loads_and_a_storey_with_an_awkward_name(tmp_path):
    results = run(boxes.box(tmp_path / "box.ifc", [{}]), {})
    renamed = results.to_json().replace(b"Level 1", '#x<&\\u0001\\"一階'.encode() + b"w" * 300)
    text = "".join(
        p.extract_text() for p in PdfReader(io.BytesIO(report_pdf(Results.from_json(renamed), "si"))).pages
    )
    assert "Noloadswereapplied" in squeezed(text)
    assert "Stackedforces" not in squeezed(text)


def test_more_failures_than_a_pdf_can_hold_are_refused(results):
    (failing,) = (wall for wall in results.shear_walls if wall.status == "fail")
    copies = tuple(replace(failing, id=f"1-3-{n}") for n in range(2, MOST_WALLS + 2))
    with pytest.raises(InputError, match="the HTML report has them all"):
        report_pdf(replace(results, shear_walls=results.shear_walls + copies))


def with_tables(results, monkeypatch, count):
    """The pages of a package whose sections each hold a note and a table, of many lengths."""
    sections = tuple(
        Section(
            f"s{n}",
            f"Topic{n}:",
            (Paragraph("A note."), Grid("", ("Column",), (False,), ((f"Row{n}:",),) * (5 + n % 9))),
        )
        for n in range(count)
    )
    package = calculation_package(results, "us")
    first = package.chapters[0]
    package = replace(package, chapters=(replace(first, blocks=(first.blocks[0], *sections)),))
    monkeypatch.setattr("bim_shearwall.reports.pdf.calculation_package", lambda *_: package)
    return [squeezed(page.extract_text()) for page in PdfReader(io.BytesIO(report_pdf(results))).pages]


def test_a_heading_and_its_note_stay_with_their_table(results, monkeypatch):
    pages = with_tables(results, monkeypatch, 45)
    for n in range(45):
        (page,) = (page for page in pages if f"Topic{n}:Anote." in page)
        assert f"Row{n}:" in page


@pytest.mark.parametrize(("count", "page"), [(10, 3), (60, 3), (90, 4)])
def test_contents_that_just_run_over_take_no_page_of_their_own(results, monkeypatch, count, page):
    assert "Atleastonecheckfails." in with_tables(results, monkeypatch, count)[page - 1]
