from datetime import date
from decimal import Decimal

import pytest

import taryfa
from compliance.billing.orders import period_of
from support.peers import fixture, tariff, with_doubt
from support.sweep import swept


def lacks(bill):
    return [lack.key for charge in bill.charges for lack in charge.missing]


def notices(bill):
    return [each.key for each in (*bill.notices, *(each for charge in bill.charges for each in charge.notices))]


@pytest.mark.parametrize("form", ["txt", *swept(["word.pdf"])])
def test_published_tariffs_give_the_known_amounts(shared, form):
    corpus = shared / "corpus"
    house = taryfa.bill(corpus / f"ei-invest-2025.{form}", use=15000, months=12)
    assert [(each.group, each.net) for each in house.charges] == [
        ("W-3", Decimal("3673.65")),
        ("W-3", Decimal("3268.56")),
    ]
    assert house.complete
    works = taryfa.bill(corpus / f"kghm-2025.{form}", use=200000, capacity=1000, hours=744, area="Głogów")
    assert (works.charges[0].group, works.net, works.complete) == ("ZG-2", Decimal("6581.34"), True)
    old = taryfa.bill(corpus / f"blachownia-2008.{form}", use=5000, capacity=20, hours=720, months=1)
    assert (old.charges[0].group, old.net) == ("K-3", Decimal("2732.80"))


def test_a_rate_that_no_formula_uses_leaves_the_bill_incomplete(shared):
    bill = taryfa.bill(shared / "corpus" / "kghm-2025.txt", use=20000, group="ZL-1")
    assert (lacks(bill), bill.complete) == (["bill_no_formula"], False)


def test_each_line_has_its_clause_and_the_lines_add_up():
    bill = taryfa.bill(tariff(), use=15000, vat=23)
    lines = [(line.kind, line.rate.source.clause, line.amount) for charge in bill.charges for line in charge.lines]
    assert lines == [
        ("gas_price", "2.3", Decimal("3150.00")),
        ("subscription", "2.3", Decimal("90.00")),
        ("distribution_variable", "2.2", Decimal("780.00")),
        ("distribution_monthly", "2.2", Decimal("528.00")),
    ]
    assert (bill.net, bill.vat, bill.gross) == (Decimal("4548.00"), Decimal("1046.04"), Decimal("5594.04"))


@pytest.mark.parametrize(
    ("use", "capacity", "group"),
    [
        ("0", None, "W-1"),
        ("300 m3", 110, "W-1"),
        ("301 m3", 110, "W-2"),
        ("300 m3", 111, "W-4"),
        ("9 MWh", "1 MWh/h", "W-5"),
    ],
)
def test_the_group_follows_the_bounds(use, capacity, group):
    assert taryfa.bill(tariff(), use=use, capacity=capacity).charges[0].group == group


@pytest.mark.parametrize(
    ("first", "last", "months", "hours"),
    [
        (date(2026, 3, 1), date(2026, 3, 31), 1, 743),
        (date(2026, 10, 1), date(2026, 10, 31), 1, 745),
        (date(2028, 1, 1), date(2028, 12, 31), 12, 8784),
        (date(2026, 1, 15), date(2026, 3, 14), 2, 1416),
        (date(2026, 1, 31), date(2026, 2, 28), 1, 696),
        (date(2026, 4, 1), date(2026, 4, 15), Decimal("0.5"), 360),
    ],
)
def test_periods_follow_the_calendar_and_the_clock(first, last, months, hours):
    period = period_of(first, last)
    assert (period.months, period.hours) == (months, hours)


def test_capacity_is_charged_for_the_hours_of_the_month():
    charge = taryfa.bill(tariff(), use=1000, capacity=500, month="2026-10").charge("distribution")
    assert charge.lines[1].amount == Decimal("2831.00")


def test_a_started_month_pays_the_whole_subscription_and_a_part_of_the_fixed_charge():
    bill = taryfa.bill(tariff(), use=900, yearly_use=20000, first_day="2026-09-01", last_day="2026-09-15")
    assert [charge.lines[1].amount for charge in bill.charges] == [Decimal("7.50"), Decimal("22.00")]


def test_volume_becomes_energy_at_a_calorific_value_that_is_shown():
    assumed = taryfa.bill(tariff(), use="2000 m3").charge("sales")
    given = taryfa.bill(tariff(), use="2000 m3", calorific_value="39,6 MJ/m3").charge("sales")
    assert (assumed.conversion.origin, assumed.lines[0].factors[0].value) == ("assumed", 21944)
    assert (given.conversion.origin, given.lines[0].factors[0].value) == ("given", 22000)


def test_excise_is_the_tariffs_own_or_else_a_named_estimate():
    whole = tariff()
    bare = whole.model_copy(update={"rates": tuple(rate for rate in whole.rates if rate.kind != "gas_price_heating")})
    own, estimated = (taryfa.bill(each, use=15000, excise="heating", activity="sales") for each in (whole, bare))
    assert own.net == estimated.net == Decimal("3298.50")
    assert "bill_excise_assumed" in notices(estimated) and "bill_excise_assumed" not in notices(own)
    assert lacks(taryfa.bill(whole, use=15000, excise="engine")) == ["bill_no_rate"]


def test_areas_readings_and_prepayment():
    regional = fixture("regional-2025")

    def group(**more):
        return taryfa.bill(regional, use=20000, area="pojezierze", **more).charges[0].group

    assert (group(), group(readings=9), group(prepaid=True)) == ("W-3.6", "W-3.9", "W-0")
    assert taryfa.bill(regional, use=20000, area="pojezierze").net == Decimal("1474.12")
    undecided = taryfa.bill(regional, use=20000)
    assert undecided.net is None and "--area" in undecided.charges[0].missing[0].message
    with pytest.raises(taryfa.UsageError, match="Pojezierze"):
        taryfa.bill(regional, use=20000, area="Atlantyda")


def test_two_gases_need_a_choice():
    assert lacks(taryfa.bill(fixture("sales-2026"), use=9000)) == ["bill_needs_choice"]
    assert taryfa.bill(fixture("sales-2026"), use=9000, gas="Ls").charges[0].group == "Ls-1"


def with_second_rates(first, second):
    whole = tariff(sells=False)
    dearer = [
        rate.model_copy(update={"variant": second, "amount": rate.amount.model_copy(update={"value": Decimal(9)})})
        for rate in whole.rates
        if rate.kind == "distribution_variable"
    ]
    return whole.model_copy(
        update={"rates": (*(each.model_copy(update={"variant": first}) for each in whole.rates), *dearer)}
    )


def test_sets_of_rates_are_chosen_by_their_caption():
    seasonal = with_second_rates("lato", "zima")
    assert lacks(taryfa.bill(seasonal, use=15000)) == ["bill_needs_choice"]
    assert taryfa.bill(seasonal, use=15000, variant="zima").net == Decimal("1878.00")
    assert "bill_other_variants" in notices(taryfa.bill(with_second_rates(None, "zakłady"), use=15000))
    assert not taryfa.bill(with_second_rates(None, "zima"), use=15000).complete
    assert lacks(taryfa.bill(with_second_rates(None, None), use=15000)) == ["bill_rate_conflict"]


@pytest.mark.parametrize(
    ("arguments", "lack"),
    [
        ({"use": "5 GWh"}, "bill_no_group_without_capacity"),
        ({"use": 9000, "prepaid": True, "capacity": 20}, "bill_no_group"),
        ({"use": 9000, "group": "W-5"}, "bill_needs_capacity"),
        ({"use": 9000, "capacity": 900, "months": 2}, "bill_needs_hours"),
        ({"use": 9000, "activity": "sales"}, "bill_activity_unpriced"),
    ],
)
def test_a_bill_that_cannot_be_worked_out_says_what_is_missing(arguments, lack):
    bill = taryfa.bill(tariff(sells=False), **arguments)
    assert (lacks(bill), bill.net, bill.complete) == ([lack], None, False)


def test_a_missing_fixed_rate_is_not_taken_for_zero():
    bill = taryfa.bill(tariff(edits=(("| W-3 | 44,00 |", "| W-3 | – |"),)), use=15000)
    assert (lacks(bill), bill.net, bill.charge("sales").net) == (["bill_no_rate"], None, Decimal("3240.00"))


def test_an_uncertain_rate_is_pointed_out():
    assert not taryfa.bill(tariff(), use=15000).charges[0].uncertain
    bill = taryfa.bill(with_doubt(tariff(), "rates"), use=15000, lang="en")
    assert len(bill.charges[0].uncertain) == 2 and not bill.complete
    assert "uncertain; check them" in taryfa.render(bill, "text").decode()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"use": "-5"}, "bad_amount"),
        ({"use": float("nan")}, "bad_amount"),
        ({"use": "5 kWh/h"}, "bad_amount"),
        ({"use": "15,000"}, "amount_ambiguous"),
        ({"month": "2026-13"}, "bad_month"),
        ({"month": "2026-03", "first_day": "2026-03-01"}, "period_given_twice"),
        ({"last_day": "2026-03-01"}, "period_without_start"),
        ({"first_day": "2026-03-02", "last_day": "2026-03-01"}, "period_reversed"),
        ({"months": 0}, "value_out_of_range"),
        ({"vat": 230}, "value_out_of_range"),
        ({"vat": "0,23"}, "percent_as_fraction"),
        ({"use": None}, "argument_missing"),
        ({"change": "2026-08-01"}, "change_outside_period"),
        ({"month": "2026-08", "use_before": 5}, "use_before_unmatched"),
        ({"calorific_value": "32,8"}, "calorific_unit_needed"),
        ({"group": "X-9"}, "not_in_tariff"),
    ],
)
def test_wrong_arguments_are_refused_in_both_languages(arguments, cause):
    with pytest.raises(taryfa.UsageError) as refusal:
        taryfa.bill(tariff(), **{"use": 100, **arguments})
    assert refusal.value.cause == cause
    assert all(cause not in taryfa.explain(refusal.value, lang) for lang in ("pl", "en"))
