"""The ids are those that version 1 gave, which took a lettered clause for a part of the one before it."""

import datetime

import pytest

from compliance.checking.engine import check_tariff
from compliance.settings import Settings
from support.conformance import cover, tariff_of

FAULT = "Operator może wstrzymać dostawy, gdy odbiorca zwleka z zapłatą co najmniej 10 dni po terminie płatności."


@pytest.mark.parametrize(
    ("text", "clause", "digest"),
    [
        (f"1. Rozliczenia\n\n1.1. Rok.\n\n1.2. Ustala się tak.\n\n1.2.a. {FAULT}\n\n1.3. Koniec.", "1.2.a", "5227192b"),
        (f"1. Rozliczenia\n\n1.1. Rok.\n\n1.1a. {FAULT}\n\n1.2. Koniec.", "1.1a", "189fe1a1"),
        (f"§ 1\n\n1. Rok.\n\n1a. {FAULT}\n\n2. Dwa.\n\n§ 2\n\n1. Koniec.", "§ 1 ust. 1a", "dfa4337f"),
    ],
)
def test_a_finding_in_a_lettered_clause_keeps_its_id(text, clause, digest):
    settings = Settings(as_of=datetime.date(2025, 5, 5), select=("suspension-arrears",))
    (finding,) = check_tariff(tariff_of(f"{cover('distribution')}\n\n{text}"), settings).findings
    assert (finding.clause, finding.id) == (clause, f"suspension-arrears-{digest}")
