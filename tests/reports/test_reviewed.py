"""What a reviewer decided, in every format."""

from decimal import Decimal
from xml.etree import ElementTree

import pytest

from compliance.results import Account, Earlier, Unexamined
from reports.render import render
from reports.views.check.view import ReportView
from support.report_text import shown
from support.sample_reports import finding, report, result

FOR_PEOPLE = ("text", "html", "md", "pdf", "xlsx", "junit", "annotated-pdf")
OWN = finding("own-finding", own=True, edited=("title", "message", "remedy"), title="Mój tytuł", message="Moja uwaga.")


@pytest.mark.parametrize("format", FOR_PEOPLE)
def test_every_decision_reaches_the_report(format):
    findings = (
        finding("pierwsza", upheld=True),
        finding("druga", upheld=True, remark="Pytano o to w maju."),
        finding("overrun-multiplier", key="?", edited=("title",), title="Inny tytuł"),
        finding("trzecia", since_baseline="changed", found=Decimal(4), earlier=Earlier(id="x", found=Decimal(37))),
    )
    passage = Unexamined(id="a", text="Zdanie.")
    reading = {"account": Account(examined=3, unexamined=1), "unexamined": (passage,), "read_passages": (passage,) * 2}
    document = result(*findings, **reading).model_copy(update={"findings": (OWN, *findings)})
    text = shown(render(report(document, lang="en"), format), format)
    parts = "agrees with|Pytano o to w maju.|Inny tytuł|changed the wording|Mój tytuł|Moja uwaga.|Raised by the"
    assert [part for part in (*parts.split("|"), "read 2 of the 3 passages", "37") if part not in text] == []


def test_no_decision_moves_a_number():
    def numbers(*findings):
        return {each.record.rule: each.number for each in ReportView(report(result(*findings))).documents[0].findings}

    before = numbers(finding("a"), finding("b", "warning"))
    assert before.items() <= numbers(OWN, finding("a", waived="tak"), finding("b", "warning")).items()


def test_junit_fails_only_what_fails_the_run():
    root = ElementTree.fromstring(render(report(result(finding("stara", tolerated=True), finding("nowa"))), "junit"))
    assert [case.get("name") for case in root.findall("*/testcase[failure]")] == ["nowa"]
    assert root.find("*/properties/property[@name='verdict']").get("value") == "violation"


def test_files_of_one_name_are_told_apart():
    files = ["akta/2025/taryfa.pdf", "akta\\2026\\taryfa.pdf", "akta/2026/inna.pdf", "taryfa.pdf"]
    view = ReportView(report(*(result(file=file) for file in files)))
    assert [each.name for each in view.documents] == ["2025/taryfa.pdf", "2026/taryfa.pdf", "inna.pdf", "taryfa.pdf"]
