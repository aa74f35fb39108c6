"""When a fault in the list of credits is certain, and when it is for review."""

import datetime

import pytest

from compliance.checking.engine import check_tariff
from compliance.settings import Settings
from support.conformance import Case, tariff_of

ROW = "| Niepowiadomienie o wymianie gazomierza | 178,07 |\n"


@pytest.mark.parametrize(("form", "severity"), [("text", "violation"), ("scan", "review")])
def test_a_scan_may_have_lost_the_credit_that_seems_missing(form, severity):
    case = Case(rule="service-credit-missing", name="", base="distribution: 2, 4", edits=[(ROW, "")], outcome="failed")
    tariff = tariff_of(case.document())
    tariff = tariff.model_copy(update={"reading": tariff.reading.model_copy(update={"form": form})})
    [finding] = check_tariff(tariff, Settings(select=(case.rule,))).findings
    assert finding.severity == severity


def test_one_stale_amount_is_not_excused_where_the_others_follow_the_new_wage():
    [finding] = (
        Case(
            rule="service-credit-amount",
            name="",
            base="distribution: 2, 4",
            edits=[(ROW, ROW.replace("178,07", "163,63"))],
            opened=datetime.date(2026, 1, 15),
            outcome="failed",
        )
        .check()
        .findings
    )
    assert (finding.key, finding.severity) == ("stale", "violation")
