"""A document with neither a date nor a sign of approval."""

import datetime
import json

import pytest

from compliance.checking.engine import check_tariff
from compliance.results import Report
from compliance.settings import Settings
from extract.pipeline import tariff_from_text
from extract.records.identity import Decision
from fixtures.build import source
from fixtures.lone_clauses import cover
from reports.wording import worded
from support.reviewer import Reviewer

CREDITS = """1. Bonifikaty

1.1. Za niedotrzymanie standardów jakościowych obsługi odbiorcy przysługują bonifikaty:

| Uchybienie | Bonifikata [zł] |
|---|---|
| nieprzyjęcie zgłoszenia awarii | 126,92 |
| nieuzasadniona zwłoka w usuwaniu awarii | 423,08 |
"""
"""From the wage of 2022."""
OVERRUN = (
    "\n1.2. Za przekroczenie mocy umownej odbiorca płaci iloczyn nadwyżki mocy, liczby godzin w okresie rozliczeniowym"
    " i {} stawki opłaty stałej.\n"
)
ENERGY_LAW = "\n1.3. Taryfę oparto na ustawie z dnia 10 kwietnia 1997 r. – Prawo energetyczne (Dz.U. z {}).\n"
RULES = ("service-credit-amount", "overrun-multiplier")


def text(note="", more=""):
    return f"{cover('distribution')}\n\n{note}\n\n{CREDITS}{more}"


def check(text, name="taryfa.md", **settings):
    return check_tariff(tariff_from_text(text, name), Settings(**{"select": RULES} | settings))


def severities(result):
    return {each.rule: each.severity for each in result.findings}


@pytest.mark.parametrize(
    ("note", "more"),
    [
        ("", ""),
        ("Olszowa Grobla, maj 2023 r.", ""),
        ("Taryfa na rok 2024", ""),
        ("", ENERGY_LAW.format("2022 r. poz. 1385")),
    ],
)
def test_what_fits_an_earlier_year_is_told_but_not_as_a_violation(note, more):
    result = check(text(note, more), "Gazoprojekt.md")
    (finding,) = result.findings
    assert (finding.key, finding.severity, finding.lowered) == ("stale", "review", "uncertain_date")
    report = Report(documents=(result,))
    assert report.exit_code() == 4
    for lang, said in (("pl", "zatwierdzoną w 2023 r. wskazują kwoty bonifikat"), ("en", "approved in 2023.")):
        assert said in worded(report, lang).documents[0].gaps[-1].message


@pytest.mark.parametrize(
    ("note", "more", "given"),
    [
        ("PROJEKT", "", {}),
        ("Załącznik do decyzji Prezesa URE z dnia ……… r.", "", {}),
        ("Olszowa Grobla, 2025", "", {}),
        ("Taryfa na rok 2026", "", {}),
        ("", ENERGY_LAW.format("2024 r. poz. 266"), {}),
        ("", "", {"name": "Projekt_taryfy.md"}),
        ("", "", {"draft": True}),
        ("", "", {"opened": datetime.date(2026, 3, 2)}),
        ("", "", {"previous": tariff_from_text(text())}),
    ],
)
def test_a_draft_or_a_later_text_that_pays_from_a_stale_wage_is_a_violation(note, more, given):
    result = check(text(note, more), **given)
    assert severities(result) == {"service-credit-amount": "violation"}
    assert "may_be_older" not in [gap.key for gap in result.gaps]


@pytest.mark.parametrize(("factor", "severity"), [("trzykrotności", "review"), ("czterokrotności", "violation")])
def test_what_was_wrong_then_too_stays_a_violation(factor, severity):
    assert severities(check(text(more=OVERRUN.format(factor))))["overrun-multiplier"] == severity


def test_with_no_sign_of_an_earlier_year_todays_law_alone_decides():
    plain = f"{cover('distribution')}\n\n1. Opłaty\n\n1.1. Rok.\n{OVERRUN.format('trzykrotności')}"
    assert severities(check(plain)) == {"overrun-multiplier": "violation"}
    assert severities(check(plain.replace("\n\n1. ", "\n\nOlszowa Grobla 2019\n\n1. "))) == {
        "overrun-multiplier": "review"
    }


@pytest.mark.parametrize("name", ["small-2009", "town-2015", "regional-2025"])
def test_a_lawful_tariff_that_lost_its_decision_has_no_violation(name):
    result = check_tariff(tariff_from_text(source(name)).model_copy(update={"decision": Decision()}))
    assert (result.law.as_of_origin, result.count("violation")) == ("today", 0)
    assert "may_be_older" in [gap.key for gap in result.gaps]


def test_a_reviewer_says_that_it_is_a_draft(tmp_path):
    reviewer = Reviewer(tmp_path).add(text(), "taryfa.md")
    assert "--draft" not in reviewer.text() and reviewer.findings()["service-credit-amount"]["severity"] == "review"
    reviewer.do("dates", is_draft="on")
    assert reviewer.findings()["service-credit-amount"]["severity"] == "violation"


def test_the_drafts_of_a_case_are_drafts_in_their_diff_too(tmp_path):
    reviewer = Reviewer(tmp_path).add(text(), "pierwsza.md")
    keys = [reviewer.document.key, reviewer.add_to_case("next_draft", text() + "\n", "druga.md").document.key]
    changes = json.loads(reviewer.client.get("/diff/download/json", query_string={"key": keys}).data)
    assert {each["severity"] for each in changes["open_findings"] if each["key"] == "stale"} == {"violation"}
