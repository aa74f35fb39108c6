from decimal import Decimal

import pytest

from compliance.intake.additions import SUBJECTS, NextDraft, add, reverted, slot_of, with_corrections_of
from compliance.intake.corrections import correct, value_at, values_of
from extract.errors import UsageError
from extract.records.base import Quantity, Range, Source
from extract.records.groups import Group
from extract.records.identity import Decision, Reading, Unread
from extract.records.penalties import Penalty
from extract.records.rates import Rate
from extract.records.tariff import Tariff

BLOT = Source(clause="2.2", page=3, box=(1, 2, 3, 4), quote="W-2 | 5,8#0", certain=False)


def amount(value, **source):
    return Quantity(value=Decimal(value), unit="gr/kWh", source=Source(**source))


def rate(group, value):
    return Rate(group=group, kind="distribution_variable", amount=amount(value, quote=group))


AS_READ = Tariff(
    decision=Decision(undated=BLOT),
    groups=(Group(name="W-1", capacity=Range(up_to=amount(110))),),
    rates=(rate("W-1", 7),),
    penalties=(Penalty(kind="overrun", factor=amount(8, certain=False), source=BLOT),),
    reading=Reading(unread=(Unread(subject="rates", source=BLOT),)),
)


def with_rate(tariff, group, value, **source):
    return add(tariff, slot_of("rates", "distribution_variable", group), amount(value, **source))


@pytest.mark.parametrize("subject", SUBJECTS)
def test_every_kind_can_be_added_stored_and_taken_out(subject):
    for kind in SUBJECTS[subject].kinds:
        added = add(Tariff(), slot_of(subject, kind, "1"), amount(5))
        (read,) = [each for each in values_of(Tariff.model_validate_json(added.model_dump_json())) if each.value]
        assert (read.value, read.source.corrected) == (5, True)
        assert reverted(added, Tariff(), read.path) == Tariff()


def test_a_missing_bound_goes_into_the_group_that_was_read():
    (group,) = add(AS_READ, slot_of("groups", "capacity.above", "W-1"), amount(10)).groups
    assert (group.capacity.above.value, group.capacity.up_to.value) == (10, 110)
    with pytest.raises(UsageError, match="addition_already_read"):
        add(AS_READ, slot_of("groups", "capacity.up_to", "W-1"), amount(10))


def test_only_a_value_with_its_quote_settles_an_unread_place():
    assert with_rate(AS_READ, "W-2", 5, clause="2.2").reading.unread
    settled = with_rate(AS_READ, "W-2", 5, clause="2.2", quote=BLOT.quote)
    assert (settled.reading.unread, settled.rates[1].amount.source.box) == ((), BLOT.box)
    assert reverted(settled, AS_READ, "rates.1.amount") == AS_READ


def test_taking_one_addition_out_keeps_the_other_changes():
    tariff = with_rate(
        with_rate(correct(AS_READ, "rates.0.amount", "9"), "W-3", 4), "W-2", 5, clause="2.2", quote=BLOT.quote
    )
    left = reverted(tariff, AS_READ, "rates.1.amount")
    assert [(each.group, each.amount.value) for each in left.rates] == [("W-1", 9), ("W-2", 5)]
    assert left.reading.unread == ()


@pytest.mark.parametrize(("path", "text"), [("penalties.0.factor", "6"), ("decision.date", "1.06.2026")])
def test_undoing_a_correction_brings_the_doubt_back(path, text):
    assert reverted(correct(AS_READ, path, text), AS_READ, path) == AS_READ


def test_a_new_reading_keeps_each_change_whose_value_is_read_as_before():
    earlier = with_rate(correct(correct(AS_READ, "rates.0.amount", "9"), "penalties.0.factor", "6"), "W-2", 5)
    earlier = correct(earlier, "decision.opened", "1.06.2026")
    reread = {"rates": (rate("W-0", 1), rate("W-1", 7)), "penalties": (Penalty(kind="overrun", factor=amount(3)),)}
    kept = with_corrections_of(earlier, AS_READ, AS_READ.model_copy(update=reread))
    assert [(each.group, each.amount.value) for each in kept.rates] == [("W-0", 1), ("W-1", 9), ("W-2", 5)]
    assert value_at(kept, "penalties.0.factor").value == 3 and kept.decision.opened == earlier.decision.opened


def test_a_correction_does_not_pass_to_a_draft_that_plainly_says_what_was_misread():
    earlier, draft = correct(AS_READ, "penalties.0.factor", "6"), NextDraft({}, lambda added: None)
    plain = AS_READ.model_copy(update={"penalties": (Penalty(kind="overrun", factor=amount(8)),)})
    factors = [with_corrections_of(earlier, AS_READ, each, draft).penalties[0].factor for each in (AS_READ, plain)]
    assert [each.value for each in factors] == [6, 8]
