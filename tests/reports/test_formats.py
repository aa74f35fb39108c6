"""What must hold in every format."""

import io
import re
import subprocess
import sys

import openpyxl
import pytest

from compliance.application.results import ApplicationResult, Balance
from compliance.results import Account, ChangedWords, Outcome, Report, Unexamined
from extract.errors import UsageError
from extract.records.base import Source
from extract.records.outline import Clause
from extract.records.tariff import Tariff
from reports.render import FORMATS, render
from rules.verdicts import Comparison
from support.report_text import Page, annotations, markdown_page, shown
from support.sample_reports import LAW, finding, full_result, rate, report, result, unreadable_result

FOR_PEOPLE = ("text", "html", "md", "pdf", "xlsx", "junit", "annotated-pdf")
EVERYTHING = {
    "pl": "Stwierdzono 2 naruszenia|Uzgodniono na spotkaniu|potwierdzonej ręcznie|miejsca jest niepewny|strony 17"
    "|wyciągiem|nie oznacza zatwierdzenia|nowe: 1, nadal otwarte: 1, poprawione: 1",
    "en": "2 violations of the law|Uzgodniono na spotkaniu|corrected or confirmed|not read with certainty|Page 17"
    "|an extract of a tariff|is not approval|1 new, 1 still open, 1 mended",
}
PLANTED = [
    "<script>alert(1)</script><img src=x onerror=alert(1)>",
    "=HYPERLINK(A1)",
    "{{ 7*7 }} {% raw %}",
    "[bold red]x[/] :smile:",
    "#panic(1) $x^2$ @ref *a* _b_ \\",
    "# [a](http://example.org) | `c` ~~d~~ &amp; ]]>",
    "1. <r>x</r>",
    "<r>x</r>",
]


def planted_report(text):
    rows = (Comparison(label=text, found=text, expected=text),)
    cited = (LAW.model_copy(update={"place": text, "url": "javascript:alert(1)"}),)
    one = finding(message=text, quote=text, remedy=text, found=text, clause=text, rows=rows, provisions=cited)
    tariff = Tariff(
        clauses=(Clause(number=text, text=text),), rates=(rate(text, "1.0").model_copy(update={"area": text}),)
    )
    wording = tuple(ChangedWords(change=change, text=text) for change in ("kept", "removed", "added"))
    passage = Unexamined(id="a", clause=text, text=text, since_previous="changed", wording=wording)
    balance = Balance(activity="distribution", group=text.replace(" ", "_"), revenue=2, cost=1)
    planted = {
        "account": Account(examined=1, unexamined=1, previous="x"),
        "unexamined": (passage, Unexamined(id="b", text=text)),
        "outcomes": (Outcome(rule="inna", status="passed", evidence=(Source(clause=text, quote=text),)),),
        "application": ApplicationResult(file="x", groups=(balance,)),
    }
    return report(result(one, finding("druga", waived=text, remark=text), operator=text, tariff=tariff, **planted))


@pytest.mark.parametrize("lang", ["pl", "en"])
@pytest.mark.parametrize("format", FOR_PEOPLE)
def test_a_report_shows_everything_that_the_results_hold(format, lang):
    text = shown(render(report(full_result(), lang=lang), format), format)
    common = ["Opis krotnosc.", "§ 42 ust. 1", "Wpisz sześciokrotność.", "2088 poz. 7", "dawne-11112222", "KeyError"]
    amount = "593,57" if lang == "pl" and format != "xlsx" else "593.57"
    assert [part for part in [*common, amount, *EVERYTHING[lang].split("|")] if part not in text] == []


@pytest.mark.parametrize("format", ["html", "md", "pdf", "xlsx"])
def test_a_report_for_the_file_records_its_input_its_versions_and_each_correction(format):
    document = full_result()
    text = shown(render(report(document), format), format)
    for part in (document.sha256, "9.8.7", "v-9", "naprawione", "G-3, stawka zmienna: 5,10 gr/kWh"):
        assert part in text


@pytest.mark.parametrize("format", [each for each in FORMATS if each != "annotated-pdf"])
def test_a_batch_names_the_file_that_failed_and_reports_the_rest(format):
    text = shown(render(report(unreadable_result(), result(finding())), format), format)
    assert "zepsuty.pdf" in text and "Plik nie jest tekstem" in text and "Opis krotnosc." in text


@pytest.mark.parametrize("format", ["text", "html", "md", "pdf", "xlsx", "junit"])
def test_findings_across_tariffs_name_their_files(format):
    across = (finding("rozjazd", "warning", files=("a.pdf", "b.pdf")),)
    text = shown(render(report(result(), result(), cross_findings=across), format), format)
    assert "Opis rozjazd." in text and "a.pdf, b.pdf" in text


@pytest.mark.parametrize("text", PLANTED)
@pytest.mark.parametrize("format", [*FOR_PEOPLE, "docx"])
def test_markup_in_a_document_stays_text(format, text):
    assert text.replace(" ", "") in shown(render(planted_report(text), format), format).replace(" ", "")


@pytest.mark.parametrize("text", PLANTED)
def test_markup_adds_no_element_and_no_formula(text):
    plain, planted = planted_report("x" * len(text)), planted_report(text)
    assert Page(render(planted, "html").decode()).tags == Page(render(plain, "html").decode()).tags
    assert markdown_page(render(planted, "md")).tags == markdown_page(render(plain, "md")).tags
    assert b"javascript:" not in render(planted, "html") + render(planted, "md")
    assert not annotations(render(planted, "pdf"))
    book = openpyxl.load_workbook(io.BytesIO(render(planted, "xlsx")))
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}


@pytest.mark.parametrize("format", [*FOR_PEOPLE, "docx"])
def test_control_characters_reach_no_format(format):
    text = shown(render(planted_report("raz\x1b[2J\x00\x07\x9b\u202e\ufffedwa"), format), format)
    assert "raz [2J dwa" in text
    assert not re.search("[\x1b\x00\x07\x9b\u202e]", text)


def test_json_can_be_read_back():
    original = report(full_result())
    assert Report.model_validate_json(render(original, "json")).findings == original.findings


def test_an_unknown_format_is_a_usage_error():
    with pytest.raises(UsageError, match="bad_choice"):
        render(report(result()), "odt")


def test_text_and_json_load_no_heavy_library():
    code = (
        "import sys; from reports.render import render; from compliance.results import DocumentResult, Report\n"
        "for format in ('text', 'json'): render(Report(documents=(DocumentResult(file='a'),)), format)\n"
        "print({'rich', 'PIL', 'pypdfium2', 'pypdf', 'docx', 'typst', 'xlsxwriter', 'numpy'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "set()"
