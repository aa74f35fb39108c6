"""What rests on single characters is never held against the author of a scan."""

import pytest

from compliance.checking.engine import check_tariff
from compliance.settings import Settings
from extract.records.identity import Reading
from support.conformance import cases_of, tariff_of


@pytest.mark.parametrize(
    "rule",
    [
        "broken-reference",
        "contents-mismatch",
        "dangling-proviso",
        "distribution-formula",
        "duplicate-number",
        "formula-undefined-symbol",
        "formula-units",
        "group-without-rate",
        "legal-citation",
        "misdirected-reference",
        "rate-without-formula",
        "rate-without-group",
        "undefined-group",
    ],
)
def test_in_a_scan_the_finding_is_for_review(rule):
    case = next(case for case in cases_of(rule) if case.outcome == "failed")
    scanned = tariff_of(case.document()).model_copy(update={"reading": Reading(form="scan")})
    findings = check_tariff(scanned, Settings(select=(rule,))).findings
    assert [finding.severity for finding in findings] == ["review"]
