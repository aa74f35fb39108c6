"""Words for what no conformance case happens to reach."""

import re

import pytest

from reports.catalogue import catalogue
from support.command_line import ROOT


@pytest.mark.parametrize("lang", ["pl", "en"])
def test_every_reason_that_a_rule_gives_has_its_words(lang):
    code = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "rules").rglob("*.py"))
    reasons = set(re.findall(r'(?:Undetermined|NotApplicable)\(\s*"(\w+)"', code))
    assert reasons
    assert {reason for reason in reasons if not catalogue(lang).has(f"reasons.{reason}")} == set()


def test_a_loose_multiplier_is_named_in_polish():
    words = catalogue("pl")
    assert "mnożnik 6:" in words.say("rules.unexplained-amount.says.loose", found="6", unit="times")
    assert words.value("6", "times").split() == ["6", "razy"]


@pytest.mark.parametrize(
    ("clause", "cited"), [("4.1", "(pkt 4.1)."), ("§ 5 ust. 2", "(§ 5 ust. 2)."), ("—", "reguła.")]
)
def test_a_sentence_that_was_not_understood_is_cited_as_a_lawyer_would(clause, cited):
    said = catalogue("pl").say("reasons.sentence_not_understood", clause=clause)
    assert " ".join(said.split()).endswith(cited)


@pytest.mark.parametrize("name", ["Gaz Sp. z o.o.", "Gaz Sp. z o. o.", "Gaz S.A."])
def test_the_stop_of_a_name_also_ends_the_sentence(name):
    said = catalogue("en").say("reasons.amendment_other_operator", operator=name, earlier=name)
    assert said.endswith(f"by {name}, and the tariff given is by {name}")
