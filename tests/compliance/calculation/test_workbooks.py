"""The worked example, and its workbook as people send it back."""

import io
import shutil
import subprocess
import zipfile
from decimal import Decimal

import openpyxl
import pytest

from compliance.application.workbook import load_application
from compliance.checking.engine import check_tariff
from compliance.results import Report, Waiver
from compliance.settings import Settings
from extract.errors import UsageError
from extract.pipeline import tariff_from_text
from fixtures.application import TARIFF, filled_workbook, worked_tariff
from reports.wording import explain, worded

pytestmark = pytest.mark.filterwarnings("error::reports.wording.WordingWarning")
WORKED = worked_tariff()
FILLED = filled_workbook(WORKED)
FAULTS = ["cost-cap", "fixed-charge-share"]


@pytest.fixture
def book():
    return openpyxl.load_workbook(io.BytesIO(FILLED))


@pytest.fixture
def check(tmp_path):
    def check(book, tariff=WORKED, **settings):
        book.save(tmp_path / "plan.xlsx")
        return checked(tmp_path / "plan.xlsx", tariff, **settings)

    return check


def checked(path, tariff=WORKED, **settings):
    result = check_tariff(tariff, Settings(application=load_application(path), select=("application",), **settings))
    worded(Report(documents=(result,)), "en")
    return worded(Report(documents=(result,)), "pl").documents[0]


def edited(*edits):
    text = TARIFF.read_text(encoding="utf-8")
    for old, new in edits:
        text = text.replace(old, new)
    return tariff_from_text(text)


def doubts(result):
    return {each.rule: each.reason.message for each in result.outcomes if each.status == "undetermined"}


def assert_as_worked(result):
    assert sorted(finding.rule for finding in result.findings) == FAULTS
    assert (doubts(result), result.gaps) == ({}, ())
    assert (result.application.totals[0].revenue, result.application.totals[0].cost) == (Decimal("2439928.80"), 2440000)


def inputs(book):
    cells = (cell for sheet in book for row in sheet.iter_rows() for cell in row)
    return [cell for cell in cells if cell.fill.fgColor.rgb == "FFFFF3C4" and isinstance(cell.value, int | float)]


def test_the_worked_example(book, check):
    result = check(book)
    assert_as_worked(result)
    assert [
        (each.group, *map(str, (each.difference, each.tolerance, each.fixed_share)))
        for each in result.application.groups
    ] == [
        ("W-0", "-1.00", "2.00", "0.00"),
        ("W-1", "165.00", "220.00", "28.18"),
        ("W-2", "-235.20", "425.40", "54.02"),
    ]
    (revenue,) = [each for each in result.application.deviations if each.item == "item_revenue"]
    assert (revenue.actual, revenue.plan) == (Decimal("2289842.40"), Decimal("2387164.04"))
    assert result.notices[-1].key == "no_findings_is_not_approval_with_application"


def test_a_finding_gives_clause_cells_and_the_sum(book, check):
    cap = next(finding for finding in check(book).findings if finding.rule == "cost-cap")
    assert (cap.clause, cap.cells) == ("2.2", ("Wskaźniki!C5:C8", "Koszty!C5:C6"))
    sums = [" ".join(step.text.split()) for step in cap.steps]
    assert "1 620 000 × (1 + (3,6 + 1 − 1,5) ÷ 100) = 1 670 220,00 zł [Wskaźniki!C5:C8]" in sums[1]
    assert sums[2].endswith("= 6780,00 zł")


def test_without_an_application_its_rules_stand_aside_and_their_waivers_keep(book, check):
    waivers = tuple(Waiver(id=each.id, rule=each.rule, reason="uzgodniono") for each in check(book).findings)
    assert all(finding.waived for finding in check(book, waivers=waivers).findings)
    result = check_tariff(WORKED, Settings(waivers=waivers, select=("application",)))
    assert {(each.status, each.reason.key) for each in result.outcomes} == {("not_applicable", "no_application")}
    assert (result.application, result.stale_waivers, result.notices[-1].key) == (
        None,
        (),
        "no_findings_is_not_approval",
    )


def test_any_one_empty_cell_is_named_and_accuses_of_nothing(book, tmp_path):
    (tmp_path / "plan.xlsx").write_bytes(FILLED)
    application = load_application(tmp_path / "plan.xlsx")
    unneeded = []
    for cell in inputs(book):
        grid = [list(row) for row in application.sheets[cell.parent.title]]
        grid[cell.row - 1][cell.column - 1] = type(grid[0][0])()
        emptied = type(application)("plan.xlsx", application.sheets | {cell.parent.title: grid})
        result = check_tariff(WORKED, Settings(application=emptied, select=("application",)))
        assert {finding.rule for finding in result.findings} <= set(FAULTS)
        assert not result.gaps
        if f"'{cell.parent.title}!{cell.coordinate}'" not in str([each.reason for each in result.outcomes]):
            unneeded.append(cell.parent.cell(cell.row, 1).value)
    assert unneeded == ["Rok bazowy"]


@pytest.mark.parametrize(
    "written",
    [
        lambda number: f"{number:,}".replace(",", "\N{NO-BREAK SPACE}").replace(".", ","),
        lambda number: f"{number:,.3f}" if number > 999 else str(number),
        lambda number: f"{number:,.3f}".translate(str.maketrans(",.", ".,")),
    ],
)
def test_numbers_as_text(book, check, written):
    for cell in inputs(book):
        cell.value = written(cell.value)
    assert_as_worked(check(book))


@pytest.mark.parametrize(
    "typed", ["1 500 000,00 zł", "1500 tys. zł", "1,5 mln zł", "1.500.000", "1500000 PLN", "'1500000"]
)
def test_an_amount_with_its_unit(book, check, typed):
    book["Koszty"]["C5"] = typed
    assert check(book).application.totals[0].cost == 2440000


def test_percentages_and_negative_amounts(book, check):
    book["Koszty"]["C10"], book["Koszty"]["C10"].number_format = 0.075, "0.0%"
    book["Wskaźniki"]["C10"] = "40%"
    book["Dystrybucja"]["J8"].number_format = '0"%"'
    book["Koszty"]["C11"], book["Koszty"]["C13"], book["Koszty"]["C8"] = 10000, "(1 000,00)", "–"
    assert_as_worked(check(book))


def test_thousands_and_megawatt_hours(book, check):
    costs, groups = book["Koszty"], book["Dystrybucja"]
    for row in (row for row in costs.iter_rows(min_row=5) if row[1].value == "zł"):
        row[1].value, row[2].value = "tys. zł", row[2].value / 1000
    groups["G5"], groups["H4"], groups["I5"] = "MWh", "Koszty stałe grupy [tys. zł]", "w tys. zł"
    for row in groups["G7:I9"]:
        for cell in row:
            cell.value /= 1000
    assert_as_worked(check(book))


def test_amounts_rounded_to_thousands_widen_the_tolerance(book, check):
    groups = book["Dystrybucja"]
    groups["H5"] = "tys. zł"
    groups["H7"], groups["H8"], groups["H9"] = 34, 1550, 679
    assert_as_worked(check(book))


def test_thousands_that_nobody_declared_are_no_accusation(book, check):
    for row in (row for row in book["Koszty"].iter_rows(min_row=5) if row[1].value == "zł"):
        row[2].value /= 1000
    result = check(book)
    assert [finding.rule for finding in result.findings if finding.severity == "violation"] == ["fixed-charge-share"]
    assert "tys. zł" in doubts(result)["cost-cap"]
    assert "tys. zł" in doubts(result)["revenue-balance"]
    assert [gap.key for gap in result.gaps] == ["application_scale"]


def test_added_rows_columns_and_sheets(book, check):
    for sheet in book:
        sheet.merged_cells.ranges.clear()
        sheet.insert_rows(1, 2)
        sheet.insert_cols(1)
    book["Koszty"].insert_rows(8)
    book["Koszty"]["B8"], book["Koszty"]["D8"] = "w tym amortyzacja", 400000
    book["Dystrybucja"].insert_cols(6)
    book["Dystrybucja"].append([None, "Razem", 1, 1, 1, 1, 1, 1])
    book.copy_worksheet(book["Koszty"])["D7"] = 1
    book.create_sheet("Obliczenia", 0)["A1"] = "Pozycja"
    book["Wskaźniki"].title = "Limity URE"
    result = check(book)
    assert_as_worked(result)
    assert "Limity URE!D7:D10" in result.findings[0].cells + result.findings[1].cells


def test_an_added_cost_is_named_and_lowers_the_balance_to_review(book, check):
    book["Koszty"]["C5"] = 1400000
    book["Koszty"].append(["Podatek od nieruchomości", "zł", 100000])
    result = check(book)
    assert {each.severity for each in result.findings if each.rule in ("revenue-balance", "cost-allocation")} == {
        "review"
    }
    assert any("Podatek od nieruchomości" in notice.message for notice in result.notices)


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ("=1000000+500000", "Formuły bez zapisanego wyniku"),
        ("#REF!", "nie są liczby"),
        ("około 1,5 mln", "nie są liczby"),
        ("brak", "nie są liczby"),
        ("1500 EUR", "nie są liczby"),
        ("1.500", "niejednoznaczny"),
        (-5, "spoza dopuszczalnego"),
        (1e300, "spoza dopuszczalnego"),
    ],
)
def test_a_cell_that_cannot_be_read_leaves_the_check_incomplete(book, check, typed, told):
    book["Koszty"]["C5"] = typed
    result = check(book)
    assert [finding.rule for finding in result.findings] == ["fixed-charge-share"]
    assert told in result.gaps[0].message
    assert "Koszty!C5" in doubts(result)["cost-cap"]


def test_a_row_typed_twice_must_agree(book, check):
    book["Koszty"].append(["Koszty własne stałe", "zł", 1400000])
    assert "Koszty!C5, Koszty!C16" in doubts(check(book))["cost-cap"]


@pytest.mark.skipif(not shutil.which("localc"), reason="needs LibreOffice Calc")
@pytest.mark.parametrize("form", ["xlsx", "ods"])
def test_formulas_saved_by_libreoffice(book, tmp_path, form):
    book.create_sheet("Obliczenia")["A1"] = 750000
    book["Koszty"]["C5"], book["Koszty"]["C10"] = "=Obliczenia!A1*2", "=450000/C9"
    book["Koszty"]["C10"].number_format = "0.00%"
    book["Wskaźniki"]["C18"] = '=""'
    book.save(tmp_path / "plan.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", form, "--outdir", "saved", "plan.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert_as_worked(checked(tmp_path / "saved" / f"plan.{form}"))


@pytest.mark.parametrize(
    ("edits", "named"),
    [
        ([("Jesionowy Bród", "Klonowa Dąbrowa")], "Klonowa Dąbrowa"),
        ([("NR 7", "NR 8")], "nr 7, a nie nr 8"),
        ([("W-", "G-")], "Brakuje w nim: G-0; G-1; G-2. W taryfie nie ma: W-0; W-1; W-2."),
    ],
)
def test_a_workbook_of_another_tariff_is_named_and_not_used(book, check, edits, named):
    result = check(book, edited(*edits))
    assert (result.findings, result.application) == ((), None)
    assert [named in gap.message for gap in result.gaps] == [True]
    assert result.notices[-1].key == "no_findings_is_not_approval"


def test_one_other_group_stops_the_totals_only(book, check):
    result = check(book, edited(("W-0", "W-P")))
    assert sorted(finding.rule for finding in result.findings) == FAULTS
    assert "Brakuje w nim: W-P. W taryfie nie ma: W-0." in result.gaps[0].message
    assert {"revenue-balance", "cost-allocation"} <= doubts(result).keys()


def test_the_tariffs_rates_count_and_not_the_workbooks(book, check):
    book["Dystrybucja"]["B8"] = 25
    result = check(book)
    assert_as_worked(result)
    assert any("Dystrybucja!B8" in notice.message for notice in result.notices)


def test_a_doubtful_rate_lowers_what_rests_on_it(book, check):
    def doubted(rate):
        source = rate.amount.source.model_copy(update={"certain": rate.amount.value != Decimal("2.310")})
        return rate.model_copy(update={"amount": rate.amount.model_copy(update={"source": source})})

    result = check(book, WORKED.model_copy(update={"rates": tuple(map(doubted, WORKED.rates))}))
    assert {each.rule: each.severity for each in result.findings} == {
        "cost-cap": "violation",
        "fixed-charge-share": "review",
    }


def test_files_that_are_no_such_workbook(book, tmp_path):
    def refusal(name):
        with pytest.raises(UsageError) as caught:
            load_application(tmp_path / name)
        return explain(caught.value, "en")

    book["Wniosek"]["C5"] = 2
    book.save(tmp_path / "later.xlsx")
    openpyxl.Workbook().save(tmp_path / "other.xlsx")
    (tmp_path / "cut.xlsx").write_bytes(FILLED[:2000])
    with zipfile.ZipFile(tmp_path / "letter.docx", "w") as package:
        package.writestr("word/document.xml", "<a/>")
    assert "format version 2" in refusal("later.xlsx")
    assert "Wersja formatu" in refusal("other.xlsx")
    assert "cannot be read" in refusal("cut.xlsx")
    assert "cannot be read" in refusal("letter.docx")
    assert "absent.xlsx" in refusal("absent.xlsx")
