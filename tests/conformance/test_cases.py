"""Each case goes through extraction and the engine, and is then worded in both languages."""

import pytest

from compliance.results import Report
from reports.catalogue import catalogue
from reports.wording import worded
from support.conformance import CASES, cases_of

pytestmark = pytest.mark.filterwarnings("error::reports.wording.WordingWarning")


@pytest.mark.parametrize(
    ("rule", "place"),
    [
        pytest.param(path.stem, place, id=f"{path.stem}-{place + 1}")
        for path in sorted(CASES.glob("*.toml"))
        # Counted and not parsed, so that a slip in one file fails only its own cases.
        for place in range(path.read_text(encoding="utf-8").count("[[case]]"))
    ],
)
def test_case(rule, place):
    case = cases_of(rule)[place]
    result = case.check()
    (outcome,) = result.outcomes
    raised = [(f.severity, f.key, f.clause, str(f.found), str(f.expected)) for f in result.findings]
    told = f"{case.name}: {outcome.status} {outcome.reason or ''} {raised}"

    assert not outcome.crashed, told
    assert outcome.status == case.outcome, told
    assert outcome.evidence or case.outcome != "passed", f"{told} shows nothing that satisfied it"
    if case.outcome == "failed":
        assert len(result.findings) == case.count, told
        assert any(map(case.fits, result.findings)), told
    for lang in ("pl", "en"):
        assert_worded(result, lang)


def assert_worded(result, lang):
    (document,) = worded(Report(documents=(result,)), lang).documents
    words = catalogue(lang)
    for outcome in document.outcomes:
        assert outcome.reason is None or words.has(f"reasons.{outcome.reason.key}")
    for finding in document.findings:
        assert words.has(f"rules.{finding.rule}.says.{finding.key}") or words.has(f"departures.{finding.key}")
        assert finding.remedy
        assert "None" not in finding.message + finding.remedy
        assert finding.legal_basis or finding.severity != "violation"
