import pytest

from support.conformance import Case


@pytest.mark.parametrize(
    ("rule", "row", "opening"),
    [
        ("service-credit-missing", "| Niepowiadomienie o wymianie gazomierza | 178,07 |\n", "Jeżeli Operator nie"),
        ("ordered-service-missing", "| Dodatkowy odczyt | 39,00 |\n", "Usługi wykonywane na"),
    ],
)
def test_a_finding_about_a_missing_row_quotes_the_opening_of_the_clause(rule, row, opening):
    [finding] = Case(rule=rule, name="", base="distribution", edits=[(row, "")], outcome="failed").check().findings
    assert finding.quote.startswith(opening)
