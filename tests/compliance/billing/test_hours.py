"""Hours given beside dates."""

import pytest

import taryfa
from support.peers import tariff


def test_hours_beside_a_month_are_held_to_the_calendar():
    assert taryfa.bill(tariff(), use=100, month="2026-10", hours=745).period.hours == 745
    with pytest.raises(taryfa.UsageError) as refusal:
        taryfa.bill(tariff(), use=100, month="2026-10", hours=744)
    assert refusal.value.cause == "hours_against_calendar"
    assert all("745" in taryfa.explain(refusal.value, lang) for lang in ("pl", "en"))
