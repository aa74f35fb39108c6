"""A user's law file must go on working. The sample is never edited."""

from datetime import date
from decimal import Decimal
from pathlib import Path

from rules.law import law_for


def test_version_1_overlay():
    law = law_for(date(2027, 7, 1), overlays=[Path(__file__).parent / "v1" / "law.toml"])
    assert law.wage("national", 2026).amount == Decimal("9500.00")
    assert law.wage("national", 2026).journal == "M.P. 2027 poz. 150"
    assert (law["overrun_multiplier"].number, law["overrun_multiplier"].provision.verified) == (8, False)
    assert law.verified_until == date(2027, 2, 15)
