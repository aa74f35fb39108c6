import runpy
from pathlib import Path

DOCS = Path(__file__).parents[3] / "docs"
GENERATOR = runpy.run_path(str(DOCS / "generate_coverage.py"))


def test_the_page_is_current():
    assert (DOCS / "coverage.md").read_text(encoding="utf-8") == GENERATOR["page"](), "run docs/generate_coverage.py"


def test_every_provision_has_a_rule_or_a_reason():
    assert [(act, number) for act, number, _, rules, remark in GENERATOR["rows"]() if not rules and not remark] == []


def test_every_provision_that_a_rule_applies_is_listed():
    listed = {(act, number) for act, number, *_ in GENERATOR["rows"]()}
    acts = {act for act, _ in listed}
    assert {provision for provision in GENERATOR["rules_by_provision"]() if provision[0] in acts} - listed == set()
