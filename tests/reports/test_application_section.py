"""The figures of an application, in every format."""

import io
import re
import zipfile
from decimal import Decimal

import openpyxl
import pytest

from compliance.application.results import ApplicationResult, Balance, Deviation
from compliance.remarks import remark
from compliance.results import Outcome
from reports.render import render
from rules.steps import Step
from support.report_text import shown
from support.sample_reports import finding, report, result


def balance(group, revenue, cost):
    known = {"cost": cost, "difference": revenue - cost, "balanced": abs(revenue - cost) < 50} if cost else {}
    return Balance(activity="distribution", group=group, revenue=revenue, tolerance=50, fixed_share=31, **known)


def applied(*groups, lang="pl"):
    plan = Deviation(activity="distribution", item="Remonty", unit="zł", plan=1200, actual=1000, percent=20)
    figures = ApplicationResult(
        file="plan.xlsx", year=2027, base_year=2025, groups=groups, totals=(balance(None, 7, 7),), deviations=(plan,)
    )
    step = Step(label="suma", terms=("1500", "+", "450"), value=Decimal(1950), unit="zł", cells=("Koszty!C5",))
    return report(result(finding(cells=("Koszty!C7",), steps=(step,)), application=figures), lang=lang)


GROUPS = balance("W-1", 1_439_928, 1_439_900), balance("W-2 <b>", 910_000, 700_000), balance("W-3", 90_000, None)


@pytest.mark.parametrize("format", ["text", "html", "md", "pdf", "xlsx", "junit", "annotated-pdf"])
def test_a_finding_cites_its_cell_and_shows_its_sum(format):
    text = shown(render(applied(), format), format)
    assert "Koszty!C7" in text and "Suma: 1500 + 450 = 1950 zł [Koszty!C5]" in text and "cały dokument" not in text


@pytest.mark.parametrize("format", ["text", "html", "md", "pdf", "xlsx"])
@pytest.mark.parametrize(
    ("lang", "parts"), [("pl", "nadwyżka|zgodny|tajemnicę|Wykonanie"), ("en", "surplus|balanced|trade secret|Actual")]
)
def test_revenue_stands_against_cost(format, lang, parts):
    text = shown(render(applied(*GROUPS, lang=lang), format), format)
    assert [part for part in (*parts.split("|"), "<b>", "Remonty") if part not in text] == []
    assert re.search("1[ ,]?439[ ,]?928", text)


def test_the_chart_pairs_the_groups_whose_figures_are_known():
    described = re.search("<desc>(.*?)</desc>", render(applied(*GROUPS), "html").decode())[1]
    assert (described.count("przychód"), described.count("koszty"), "W-3" in described) == (2, 2, False)
    assert "W-1: koszty" in shown(render(applied(*GROUPS), "pdf"), "pdf")


def test_a_crowded_chart_keeps_the_groups_that_differ():
    many = [balance(f"G-{number}", 1000, 1000) for number in range(40)]
    described = re.search("<desc>(.*?)</desc>", render(applied(*many, GROUPS[1]), "html").decode())[1]
    assert described.count("przychód") == 15 and "W-2" in described


def test_the_workbook_has_numbers_and_a_chart():
    content = render(applied(*GROUPS), "xlsx")
    assert openpyxl.load_workbook(io.BytesIO(content))["Przychód a koszty"]["C2"].value == 1_439_928
    assert b"$D$2:$D$4" in zipfile.ZipFile(io.BytesIO(content)).read("xl/charts/chart1.xml")


def test_rules_that_wait_for_an_application_are_not_listed():
    waiting = Outcome(rule="bilans", status="not_applicable", reason=remark("no_application"))
    assert "bilans" not in shown(render(report(result(outcomes=(waiting,))), "html"), "html")


def test_a_terminal_parts_a_wide_table_rather_than_break_its_figures():
    text = render(applied(balance("W-1", 12_345_678_901, 10_000_000_000)), "text").decode()
    assert max(map(len, text.splitlines())) <= 80 and text.partition("PLAN")[0].count("Dystrybucja") == 2
    assert "12 345 678 901,00" in text and "+2 345 678 901,00" in text and "nadwyżka" in text
