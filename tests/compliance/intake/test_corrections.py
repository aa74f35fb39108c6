import datetime
import re
from decimal import Decimal

import pytest

from compliance.intake.corrections import correct, values_of
from extract.errors import UsageError
from extract.pipeline import tariff_from_text
from extract.records.base import Quantity, Source, Stated
from extract.records.identity import Decision
from extract.records.penalties import Penalty
from extract.records.tariff import Tariff
from support.command_line import DEMO_TEXT

DOUBTFUL = Source(clause="3.7", page=2, quote="8-krotność", certain=False)
TARIFF = Tariff(
    decision=Decision(undated=DOUBTFUL),
    penalties=(
        Penalty(kind="overrun", factor=Quantity(value=Decimal(8), source=DOUBTFUL), source=DOUBTFUL),
        Penalty(
            kind="restriction",
            factor=Quantity(value=Decimal(6), source=DOUBTFUL),
            hours=Stated(value="month", source=DOUBTFUL),
            source=DOUBTFUL,
        ),
    ),
)


def test_values_are_listed_with_their_paths():
    assert {each.path: each.value for each in values_of(TARIFF)} == {
        "decision.date": None,
        "decision.opened": None,
        "penalties.0.factor": 8,
        "penalties.1.factor": 6,
        "penalties.1.hours": "month",
    }


@pytest.mark.parametrize(
    ("typed", "value"),
    [(None, "8"), ("3", "3"), ("1 276,92", "1276.92"), ("1.276,92", "1276.92"), ("7.215", "7.215")],
)
def test_a_value_is_set_or_confirmed_and_marked(typed, value):
    corrected = correct(TARIFF, "penalties.0.factor", typed)
    penalty = Tariff.model_validate_json(corrected.model_dump_json()).penalties[0]
    assert penalty.factor.value == Decimal(value)
    assert penalty.factor.source == penalty.source == DOUBTFUL.model_copy(update={"certain": True, "corrected": True})
    assert corrected.penalties[1] == TARIFF.penalties[1]


def test_every_value_of_a_whole_tariff_can_be_confirmed():
    tariff = tariff_from_text(DEMO_TEXT.read_text(encoding="utf-8"))
    one_of_each = {re.sub(r"\d+", "", each.path): each.path for each in values_of(tariff) if each.value is not None}
    assert any(path.startswith("terms.figures.") for path in one_of_each)
    for path in one_of_each.values():
        tariff = correct(tariff, path)
    assert {each.path for each in values_of(tariff) if each.source.corrected} == set(one_of_each.values())


def test_a_record_stays_uncertain_while_one_of_its_values_is():
    assert not correct(TARIFF, "penalties.1.factor").penalties[1].source.certain


def test_an_unread_date_can_be_given():
    decision = correct(TARIFF, "decision.date", "12.02.2025").decision
    assert (decision.date.value, decision.date.source.page, decision.undated) == (datetime.date(2025, 2, 12), 2, None)


@pytest.mark.parametrize(
    ("path", "typed", "cause"),
    [
        ("penalties.7.factor", "3", "no_such_value"),
        ("decision.date", None, "no_such_value"),
        ("decision.date", "31.02.2025", "bad_date"),
        ("penalties.0.factor", "NaN", "correction_not_a_number"),
        ("penalties.0.factor", "−6", "correction_negative"),
        ("penalties.0.factor", "0,0", "correction_zero"),
        ("penalties.1.hours", "week", "correction_not_allowed"),
    ],
)
def test_a_wrong_correction_is_refused(path, typed, cause):
    with pytest.raises(UsageError, match=cause):
        correct(TARIFF, path, typed)
