"""What no single conformance case shows."""

from datetime import date, timedelta

import pytest

from compliance.checking.engine import check_tariff
from compliance.settings import Settings
from extract.records.tariff import Tariff
from rules.law import history
from support.conformance import base_text, tariff_of

CHANGES = [entry.since for entry in history("legal_state")]
DAYS = [CHANGES[0] - timedelta(days=1), *CHANGES, date(2030, 6, 3)]


@pytest.mark.parametrize("name", ["small-2009", "compliant-2026", None])
def test_no_rule_crashes_under_any_law(name):
    tariff = tariff_of(base_text(name)) if name else Tariff()
    for day in DAYS:
        outcomes = check_tariff(tariff, Settings(as_of=day, opened=day)).outcomes
        assert [(day, outcome.rule) for outcome in outcomes if outcome.crashed] == []


def test_an_unknown_wage_makes_the_check_incomplete_until_an_overlay_gives_it(tmp_path):
    tariff, day = tariff_of(base_text("distribution")), date(2040, 6, 1)
    overlay = tmp_path / "law.toml"
    overlay.write_text("format_version = 1\n[wages.national]\n2039 = { amount = 8903.56 }", encoding="utf-8")
    without, given = (
        check_tariff(tariff, Settings(as_of=day, opened=day, overlays=overlays, select=("service-credit-amount",)))
        for overlays in ((), (overlay,))
    )
    assert "wage_unknown" in [gap.key for gap in without.gaps]
    assert (given.gaps, given.outcomes[0].status) == ((), "passed")


def test_a_stale_wage_is_one_finding_with_a_row_for_each_credit():
    findings = check_tariff(tariff_of(base_text("demo")), Settings(select=("service-credit-amount",))).findings
    assert [(finding.values["year"], finding.values["wage"], len(finding.rows)) for finding in findings] == [
        (2024, "8181.72", 13)
    ]
