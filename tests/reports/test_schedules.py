import csv
import io
from zipfile import ZipFile

import openpyxl
import pytest
from pytest import approx

from bim_shearwall.model.results import Results
from bim_shearwall.reports.schedules.spreadsheets import schedules_csv, schedules_xlsx
from tests.support.results import HOSTILE_NAME, mixed_results, results_of, wall


def workbook(results, units="us"):
    return openpyxl.load_workbook(io.BytesIO(schedules_xlsx(results, units)))


def records(sheet):
    headings, *rows = sheet.values
    return {row[0]: dict(zip(headings, row, strict=True)) for row in rows}


def csv_rows(results, name, units="us"):
    return list(
        csv.DictReader(io.StringIO(schedules_csv(results, units)[name].decode("utf-8-sig"), newline=""))
    )


def test_the_workbook_opens_on_the_verdict_and_the_notices():
    book = workbook(mixed_results())
    assert book.sheetnames == ["Summary", "Shear walls", "Assemblies", "Hold-downs", "Reactions"]
    summary = dict(book.active.values)
    assert summary["Verdict"].startswith("Fail.")
    assert "overhangs by 12 ft" in summary["Fail"]
    assert "second-hand" in summary["Tables"]
    assert summary["Model SHA-256"] == "ab" * 32


def test_every_wall_has_a_row_with_its_status_and_reasons():
    walls = records(workbook(mixed_results())["Shear walls"])
    assert [w["Status"] for w in walls.values()] == ["Pass", "Proposed", "Estimated", "Not checked", "Fail"]
    assert (walls["1-1-1"]["Model names"], walls["1-1-1"]["Shear (lbf)"]) == ("Wall 1", 4000)
    assert (walls["1-4-1"]["Capacity (lbf)"], walls["1-4-1"]["Notes"]) == (
        None,
        "Its body could not be read.",
    )
    assert walls["1-5-1"]["Notes"] == "Needs a rod system."


def test_hold_downs_include_posts_and_never_leave_a_force_without_a_word():
    ends = records(workbook(mixed_results())["Hold-downs"])
    assert [ends["P1"][key] for key in ("X (ft)", "Y (ft)", "Wall status", "Device")] == [
        5,
        20,
        "Proposed",
        "DTT2Z",
    ]
    assert (ends["1-5-1a"]["Device"], ends["1-F-1a"]["Device"]) == ("not designed", "by others")


def test_si_units():
    row = records(workbook(mixed_results(), "si")["Shear walls"])["1-1-1"]
    assert (row["Length (m)"], row["Shear (kN)"]) == (approx(4.8768), approx(17.79289))
    (reaction,) = csv_rows(mixed_results(), "reactions", "si")
    assert (reaction["X (m)"], reaction["Tension (kN)"]) == ("-3.048", "13.34")


def test_the_design_level_is_stated():
    summary = dict(workbook(results_of(wall(1), project={"code": {"basis": "lrfd"}})).active.values)
    assert summary["Reactions"].startswith("LRFD forces")


@pytest.mark.parametrize(
    "name",
    [HOSTILE_NAME, "+1", "-1", "@SUM(A1)", "{=1+1}", "\t=1", "<r><t>x</r>", "mailto:a", 'Außen, "1"\n壁'],
)
def test_a_name_stays_text(name):
    results = results_of(wall(1, names=(name,), storey=name))
    sheet = workbook(results)["Shear walls"]
    for cell in (sheet["D2"], sheet["F2"]):
        assert (cell.data_type, cell.value.rstrip(" "), cell.hyperlink) == ("s", name, None)
    (row,) = csv_rows(results, "shear_walls")
    assert row["Model names"].removeprefix("'") == name
    assert row["Model names"].lstrip()[0] not in "=+-@"


def test_control_characters_do_not_break_the_files():
    results = results_of(wall(1, names=("a\x00\x1b\ud800b",)))
    assert workbook(results)["Shear walls"]["F2"].value == "a\ufffd\ufffd\ufffdb"
    assert csv_rows(results, "shear_walls")[0]["Model names"] == "a\ufffd\ufffd\ufffdb"


def test_no_walls():
    assert dict(workbook(results_of()).active.values)["Verdict"].startswith("Not checked.")
    assert csv_rows(results_of(), "hold_downs") == []


def test_the_same_results_give_the_same_bytes():
    results = mixed_results()
    again = Results.from_json(results.to_json())
    assert schedules_csv(results, "us") == schedules_csv(again, "us")
    data = schedules_xlsx(results, "us")
    assert data == schedules_xlsx(again, "us")
    assert {entry.date_time[0] for entry in ZipFile(io.BytesIO(data)).infolist()} == {1980}
    assert workbook(results).properties.modified.year == 2000
