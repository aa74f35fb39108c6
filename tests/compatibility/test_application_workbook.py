from decimal import Decimal
from pathlib import Path

import taryfa
from fixtures.application import TARIFF

SAMPLE = Path(__file__).with_name("application-1") / "plan.xlsx"


def test_a_workbook_of_version_1_is_read_whole():
    (document,) = taryfa.check(TARIFF, application=SAMPLE, select="application", cache=False).documents
    assert document.application.totals[0].revenue == Decimal("2439928.80")
    assert [outcome.rule for outcome in document.outcomes if outcome.status == "undetermined"] == []
