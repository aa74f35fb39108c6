"""What is particular to the terminal, the workbook, JUnit and the letter."""

import csv
import datetime
import io
from decimal import Decimal
from xml.etree import ElementTree

import docx
import openpyxl
import pytest

from compliance.remarks import remark
from extract.records.base import Source
from extract.records.identity import Omission
from reports.formats.spreadsheet import csv_of
from reports.listings.reading import ListedOutline
from reports.render import render
from reports.views.check.view import ReportView
from reports.views.listings import ReadingView
from rules.verdicts import Comparison
from support.report_text import shown
from support.sample_reports import LAW, finding, full_result, report, result, unreadable_result


@pytest.mark.parametrize(
    ("document", "tone", "verdict"),
    [
        (result(), "clean", "Nie stwierdzono naruszeń"),
        (result(finding(severity="note")), "clean", "Nie stwierdzono naruszeń"),
        (result(finding(waived="bo tak")), "clean", "Nie stwierdzono naruszeń poza objętymi odstępstwem"),
        (result(gaps=(remark("no_rates_read"),)), "incomplete", "Nie wszystko udało się sprawdzić"),
        (result(*[finding()] * 5, gaps=(remark("no_rates_read"),)), "violation", "Stwierdzono 5 naruszeń przepisów"),
        (unreadable_result(), "error", "Pliku nie udało się sprawdzić"),
    ],
)
def test_the_verdict(document, tone, verdict):
    view = ReportView(report(document)).documents[0]
    assert (view.tone, view.verdict) == (tone, verdict)


def test_text_fits_80_columns_and_has_colour_only_on_a_terminal(monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("rich.console.detect_legacy_windows", lambda: False)
    checked = report(full_result(), result(finding(quote="słowo " * 200, message="x" * 300)))
    piped = render(checked, "text").decode()
    assert max(map(len, piped.splitlines())) <= 80 and "\x1b" not in piped
    assert "1. NARUSZENIE  pkt 3.7 lit. b, s. 2" in piped and "S_s za m³" in piped
    assert b"\x1b[1;31m1. NARUSZENIE" in render(checked, "text", width=100)
    monkeypatch.setenv("NO_COLOR", "1")
    assert b"\x1b" not in render(checked, "text", width=100)


def test_a_table_with_no_value_due_has_no_such_column():
    rows = (Comparison(label="10.3", found="11.3"), Comparison(label="b", found=Decimal("1.5"), unit="zł"))
    table = ReportView(report(result(finding(rows=rows)))).documents[0].findings[0].table
    assert (table.header, table.rows) == (("Pozycja", "Jest"), (("10.3", "11.3"), ("b", "1,5\xa0zł")))


def test_a_finding_longer_than_a_page_loses_no_text_in_the_pdf():
    rows = tuple(Comparison(label=f"wiersz{number}", found="słowo " * 120) for number in range(5))
    assert shown(render(report(result(finding(rows=rows))), "pdf"), "pdf").count("słowo") == 600


def test_the_workbook_holds_real_numbers_with_their_printed_places():
    book = openpyxl.load_workbook(io.BytesIO(render(report(full_result(), lang="en"), "xlsx")))
    first = dict(zip(*list(book["Findings"].values)[:2], strict=True))
    assert (first["Found"], first["Due"], first["Clause"], first["Page"]) == (3, 6, "3.7", 2)
    rates = book["Prices and rates"]
    assert (rates["E2"].value, rates["E2"].number_format, rates["H3"].value) == (7.05, "#,##0.0000", "uncertain")


def test_no_csv_cell_starts_a_formula():
    cells = ["=1+1", " +A1", "-A1", "@SUM(A1)", "\t=1", "\r=1", "-5.5", Decimal("-1E+2"), None]
    read = next(csv.reader(io.StringIO(csv_of([cells]).decode())))
    assert [cell.startswith("'") for cell in read] == [True] * 6 + [False] * 3
    assert read[6:] == ["-5.5", "-100", ""]


@pytest.mark.parametrize("text", ["x;=1+1", "x; +1;y", 'x;"=1+1"', "x, y;@A1", "x\n=1", "x\t-1+1", "x;;＝1", "-1"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_text_stays_text_wherever_excel_parts_the_cells(text, delimiter):
    written = csv_of([[text, "a"], ["a", text + "."]]).decode()
    cells = [cell for row in csv.reader(io.StringIO(written), delimiter=delimiter) for cell in row]
    assert not [cell for cell in cells if cell.lstrip(' "').startswith(tuple("=+-@＝"))]


def test_a_semicolon_that_starts_no_formula_is_left_alone():
    assert csv_of([["a; b", "W-1;W-2"]]) == b"a; b,W-1;W-2\n"


def test_every_row_of_the_workbook_prints_across_one_page():
    wordy = finding(quote="słowo " * 100, message="opis " * 60, remedy="rada " * 30, found="tekst " * 12)
    for sheet in openpyxl.load_workbook(io.BytesIO(render(report(result(wordy)), "xlsx"))):
        assert sheet.page_setup.fitToWidth in (None, 1) and sheet.sheet_properties.pageSetUpPr.fitToPage
        assert sum(each.width * (each.max - each.min + 1) for each in sheet.column_dimensions.values()) < 255


@pytest.mark.parametrize(
    ("fail_on", "failed"),
    [("violation", ["krotnosc", "bonifikaty"]), ("warning", ["krotnosc", "bonifikaty", "luka"]), ("never", [])],
)
def test_junit_fails_what_reaches_the_threshold(fail_on, failed):
    root = ElementTree.fromstring(render(report(full_result()), "junit", fail_on=fail_on))

    def cases(child):
        return [case.get("name") for case in root.findall(f"*/testcase[{child}]")]

    assert (cases("failure"), cases("error"), cases("skipped")) == (failed, ["complete-check", "zepsuta"], ["obca"])
    assert (root.get("tests"), root.get("failures"), root.get("errors")) == ("10", str(len(failed)), "2")


@pytest.mark.parametrize("lang", ["pl", "en"])
def test_the_letter_is_a_polish_draft_without_notes_or_waived_findings(lang):
    content = render(report(full_result(), lang=lang), "docx")
    text = shown(content, "docx")
    for part in ("PROJEKT", "WEZWANIE", "593,57 zł", "strony 17"):
        assert part in text
    assert "odstapione" not in text and "ciekawostka" not in text and "Stara sprawa" not in text
    assert "[Do sprawdzenia przed wysłaniem: Odczyt tego miejsca" in text
    numbered = [each.text for each in docx.Document(io.BytesIO(content)).paragraphs if each._p.pPr.numPr is not None]
    assert [each.split()[0] for each in numbered] == ["krotnosc", "bonifikaty", "luka", "niepewne"]


def test_a_clean_tariff_is_asked_for_nothing():
    text = shown(render(report(result()), "docx"), "docx")
    assert "wzywam" not in text and "nie dało ustaleń" in text


def test_what_was_read_names_the_text_that_was_left_out():
    struck = Omission(cause="struck", source=Source(page=2, quote="9,99 zł"))
    parts = dict.fromkeys(("unread_pages", "decision", "cover", "contents", "clauses"), ())
    outline = ListedOutline(file="t.pdf", form="pdf", pages=2, omissions=(struck,), **parts)
    assert "9,99 zł" in shown(render(ReadingView(outline, "pl"), "text"), "text")


def test_an_earlier_wording_is_told_from_the_present_one_by_its_date():
    earlier = LAW.model_copy(update={"until": datetime.date(2023, 12, 12)})
    text = shown(render(report(result(finding(provisions=(LAW,), earlier_law=earlier))), "text"), "text")
    assert "w brzmieniu sprzed 13 grudnia 2023 r.: Ustawa próbna, § 42 ust. 1" in text
