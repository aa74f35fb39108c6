"""What every rule must come with."""

import pytest
from jinja2 import Environment

from reports.catalogue import entry
from rules.registry import built_in_rules
from support.conformance import CASES, cases_of

NAMES = sorted(rule.name for rule in built_in_rules())


@pytest.mark.parametrize("rule", sorted(rule.name for rule in built_in_rules() if rule.reads != "peers"))
def test_has_two_failing_wordings_and_a_passing_twin(rule):
    cases = cases_of(rule)
    failing = [case for case in cases if case.outcome == "failed"]
    assert len({case.document() for case in failing}) >= 2
    assert all(case.severity for case in failing)
    assert any(case.outcome == "passed" for case in cases)


@pytest.mark.parametrize("rule", NAMES)
def test_is_explained_in_both_languages(rule):
    page = entry(f"rules.{rule}")
    assert page["bad"] and page["good"] and page["bad"] != page["good"]
    messages = page.get("says", entry("departures")).values()
    for words in (page["title"], page["about"], *messages, *(message["remedy"] for message in messages)):
        for lang in ("pl", "en"):
            assert Environment().parse(words[lang]).body


def test_every_file_of_cases_has_its_rule():
    assert {path.stem for path in CASES.glob("*.toml")} <= set(NAMES)
