"""Clauses in many voices, lawful and not. None may come out worse than its key records."""

import re

import pytest

from compliance.results import Report
from fixtures.lone_clauses import FOLDER, OUTCOMES, clauses_in
from reports.wording import worded

SAMPLE = 20


@pytest.mark.parametrize("is_sampled", [True, pytest.param(False, marks=pytest.mark.sweep)], ids=["some", "others"])
@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.json")), ids=lambda path: path.stem)
def test_each_clause_comes_out_as_keyed(path, is_sampled):
    clauses = [clause for place, clause in enumerate(clauses_in(path)) if (place % SAMPLE == 0) == is_sampled]
    worse = [
        (outcome, clause.text)
        for clause in clauses
        if (order := OUTCOMES[clause.kind]).index(outcome := clause.outcome()) > order.index(clause.short or order[0])
    ]
    assert clauses
    assert worse == []
    report = worded(Report(documents=tuple(clause.result for clause in clauses)), "pl")
    assert [each.message for each in report.findings if re.search(r"[a-z]_[a-z]", each.message)] == []
    assert not any(outcome.crashed for document in report.documents for outcome in document.outcomes)


def test_no_lawful_clause_is_known_to_be_accused():
    assert [each.text for path in FOLDER.glob("*.json") for each in clauses_in(path) if each.short == "accused"] == []
