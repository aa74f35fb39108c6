"""Bills under several tariffs, across a change of rates, and under the price freeze."""

from datetime import date
from decimal import Decimal

import pytest

import taryfa
from compliance.billing.captions import caption_of
from support.bills import amendment, lines, operator, rates, remarks, seller, with_sets
from support.peers import tariff

WHOLE_KWH = "Ilość energii zaokrągla się do 1 kWh."
WINTER = {"use": "805 m3", "calorific_value": "11,450", "group": "W-3", "first_day": "2024-12-31", "months": 2}
HOUSE = {"use": 6000, "group": "W-3"}


def old_operator(**values):
    return operator("stara", "15 grudnia 2023", **{"variable": "4,411", **values})


def test_a_real_household_invoice_comes_out_to_the_grosz():
    tariffs = [seller(clause=WHOLE_KWH), operator(code="_NW"), old_operator(code="_NW")]
    bill = taryfa.bill(tariffs, **WINTER, change="2025-01-01", use_before="14 m3")
    assert lines(bill) == [
        ("9217", "2208.85"),
        ("2", "12.80"),
        ("160", "7.06"),
        ("9057", "498.32"),
        ("2", "101.66"),
    ]
    assert (bill.net, bill.complete) == (Decimal("2828.69"), True)
    assert [(line.file, line.first_day, line.last_day) for line in bill.charge("distribution").lines[:2]] == [
        ("stara", date(2024, 12, 31), date(2024, 12, 31)),
        ("operator", date(2025, 1, 1), date(2025, 2, 28)),
    ]


def test_without_a_reading_the_use_is_shared_out_by_days_and_fixed_rates_by_time():
    tariffs = [old_operator(fixed="40,00", capacity="0,700"), operator()]
    period = {"first_day": "2025-01-01", "last_day": "2025-02-28", "change": "2025-02-01"}
    house = taryfa.bill(tariffs, use=5900, group="W-3", **period)
    assert lines(house) == [("3100", "136.74"), ("2800", "154.06"), ("1", "40.00"), ("1", "50.83")]
    assert "bill_use_split" in remarks(house, "notices")
    works = taryfa.bill(tariffs, use=5900, capacity=200, **period)
    assert lines(works, "distribution_capacity") == [("200", "744", "1041.60"), ("200", "672", "1061.76")]


def test_a_started_month_of_subscription_is_paid_once():
    tariffs = [seller("stary", "15 grudnia 2023", subscription="6,00"), seller()]
    bill = taryfa.bill(tariffs, **HOUSE, first_day="2025-04-01", last_day="2025-05-10", change="2025-04-16")
    assert lines(bill, "subscription") == [("0.5", "3.00"), ("1.5", "9.60")]


@pytest.mark.parametrize(
    ("period", "rate"),
    [({"month": "2024-11"}, "4.411"), ({"month": "2025-06"}, "5.502"), ({"month": "2025-01"}, None), ({}, None)],
)
def test_the_dates_of_the_decisions_pick_a_tariff_only_where_they_leave_no_doubt(period, rate):
    (charge,) = taryfa.bill([operator(), old_operator()], **HOUSE, **period).charges
    assert (str(charge.lines[0].rate.value) if charge.lines else None) == rate
    assert [each.key for each in charge.missing] == ([] if rate else ["bill_two_tariffs"])


def test_a_stated_start_needs_no_option_and_is_not_overlooked():
    old, new = tariff(decided=date(2025, 5, 12)), tariff(rate_level="1.1")
    start = new.decision.valid_from.value
    period = {"use": 6000, "group": "W-3", "first_day": date(start.year, start.month - 1, 1), "months": 2}
    split = taryfa.bill([old, new], **period)
    assert [line.first_day for line in split.charge("distribution").lines[:2]] == [period["first_day"], start]
    assert split.complete and remarks(taryfa.bill(new, **period), "doubts") == ["bill_starts_within"]


def test_beside_a_seller_only_the_operators_distribution_is_used():
    bill = taryfa.bill([tariff(), seller()], use=20000)
    assert [(each.activity, each.file) for each in bill.charges] == [
        ("sales", "sprzedawca"),
        ("distribution", "wzorcowa"),
    ]


def test_each_tariff_may_have_its_own_name_for_the_group():
    tariffs = [seller(), tariff(sells=False, prefix="G")]
    assert remarks(taryfa.bill(tariffs, **HOUSE), "missing") == ["bill_group_elsewhere"]
    assert [each.group for each in taryfa.bill(tariffs, use=20000, group="W-3+G-3").charges] == ["W-3", "G-3"]


def test_a_change_that_changes_nothing_is_in_doubt():
    bill = taryfa.bill(operator(), **HOUSE, month="2025-03", change="2025-03-10")
    assert remarks(bill, "doubts") == ["bill_nothing_changes"]


def test_a_reading_cannot_exceed_the_use():
    with pytest.raises(taryfa.UsageError, match="use_before_out_of_order"):
        taryfa.bill([operator(), old_operator()], **WINTER, change="2025-01-01", use_before="900 m3")


@pytest.mark.parametrize(
    ("text", "since", "until", "protected"),
    [
        ("od dnia 1 lipca do dnia 31 grudnia 2024 r.", date(2024, 7, 1), date(2024, 12, 31), None),
        ("01.01.2025 – 30.06.2025", date(2025, 1, 1), date(2025, 6, 30), None),
        ("od 1.04 do 30.09.2025", date(2025, 4, 1), date(2025, 9, 30), None),
        ("po 30 czerwca 2024 r.", date(2024, 7, 1), None, None),
        ("stawki w 2026 r.", date(2026, 1, 1), date(2026, 12, 31), None),
        ("dla odbiorców uprawnionych według ustawy z dnia 15 grudnia 2022 r.", None, None, True),
        ("ostatnie stawki stosowane w 2022 r.", None, None, True),
        ("dla odbiorców innych niż wskazani w art. 62b ustawy", None, None, False),
    ],
)
def test_captions(text, since, until, protected):
    assert caption_of(text)[:3] == (since, until, protected)


def test_dated_sets_of_one_tariff_split_the_period():
    dated = with_sets(operator(), "distribution_variable", {None: "5", "stawka od 1 kwietnia 2025 r.": "6"})
    bill = taryfa.bill(dated, **HOUSE, first_day="2025-03-01", months=2, use_before=4000)
    assert (lines(bill, "distribution_variable"), bill.complete) == ([("4000", "200.00"), ("2000", "120.00")], True)
    assert remarks(taryfa.bill(dated, **HOUSE), "doubts") == ["bill_variant_in_doubt"]


def test_a_dated_set_with_a_further_condition_is_not_applied_unasked():
    sets = {None: "5", "dla odbiorców z e-fakturą od 1 stycznia 2025 r.": "4"}
    bill = taryfa.bill(with_sets(operator(), "distribution_variable", sets), **HOUSE, month="2025-03")
    assert (lines(bill)[0], remarks(bill, "doubts")) == (("6000", "300.00"), ["bill_variant_in_doubt"])


def test_seasons_follow_each_other_when_named():
    seasonal = with_sets(operator(), "distribution_variable", {"zima": "6", "lato": "4"})
    bill = taryfa.bill(
        seasonal, **HOUSE, first_day="2025-03-01", months=2, variant="zima+lato", change="2025-04-01", use_before=4000
    )
    assert lines(bill, "distribution_variable") == [("4000", "240.00"), ("2000", "80.00")]


def test_the_freeze_caps_the_price_until_its_last_day():
    tariffs = [seller("rok 2022", "17 grudnia 2021", subscription="6,30"), seller(decided="15 grudnia 2023")]
    period = {"first_day": "2024-06-01", "months": 2, "use_before": 2000}
    bill = taryfa.bill(tariffs, **HOUSE, **period, protected=True, excise="heating")
    assert [str(line.rate.value) for line in bill.charges[0].lines] == ["20.407", "24.355", "6.30"]
    assert lines(bill) == [("2000", "408.14"), ("4000", "974.20"), ("2", "12.60")]
    assert bill.charges[0].lines[-1].file == "rok 2022"
    assert bill.complete and bill.charges[0].lines[0].provision.place == "art. 3 ust. 1 pkt 1"


def test_a_price_below_the_cap_stands_and_unknown_rates_of_2022_are_a_doubt():
    bill = taryfa.bill(seller(decided="17 grudnia 2022", price="19,000"), **HOUSE, month="2023-05", protected=True)
    assert (lines(bill)[0], remarks(bill, "doubts")) == (("6000", "1140.00"), ["bill_freeze_rates_unknown"])


@pytest.mark.parametrize(
    ("month", "protected", "amount"),
    [("2024-06", True, "240.00"), ("2024-07", True, "300.00"), ("2024-06", False, "300.00")],
)
def test_a_distributors_second_set_is_for_protected_customers_during_the_freeze(month, protected, amount):
    both = with_sets(old_operator(), "distribution_variable", {"dla odbiorców chronionych": "4", None: "5"})
    bill = taryfa.bill(both, **HOUSE, month=month, protected=protected)
    assert lines(bill)[0] == ("6000", amount)
    assert ("bill_freeze_not_applied" in remarks(bill, "notices")) != protected


def test_the_freeze_needs_dates():
    bill = taryfa.bill(seller(decided="17 grudnia 2022"), **HOUSE, protected=True)
    assert remarks(bill, "doubts") == ["bill_freeze_needs_dates"]


NEW_TABLE = f"W pkt 2.2 tabela otrzymuje brzmienie:\n\n{rates(variable='6,000')}"


def test_an_amendment_is_applied_to_its_tariff():
    tariffs = [amendment(NEW_TABLE), operator()]
    undated = taryfa.bill(tariffs, **HOUSE)
    assert (lines(undated)[0], undated.complete) == (("6000", "360.00"), True)
    split = taryfa.bill(tariffs, **HOUSE, first_day="2025-06-01", months=2, change="2025-07-01", use_before=1000)
    assert lines(split, "distribution_variable") == [("1000", "55.02"), ("5000", "300.00")]


def test_an_instruction_that_cannot_be_applied_is_a_doubt():
    bill = taryfa.bill([operator(), amendment("Skreśla się pkt 7.4.")], **HOUSE)
    assert remarks(bill, "doubts") == ["instruction_not_applied", "bill_reading_uncertain"]


def test_seasons_with_their_days_split_the_period_unasked():
    sets = {"od 1 października do 31 marca": "6", "w okresie od kwietnia do września": "4"}
    bill = taryfa.bill(with_sets(operator(), "distribution_variable", sets), **HOUSE, first_day="2025-09-01", months=2)
    assert [(line.first_day.month, line.rate.value) for line in bill.charges[0].lines[:2]] == [(9, 4), (10, 6)]


def test_a_place_that_was_read_as_a_caption_is_found_by_area():
    local = with_sets(operator(), "distribution_variable", {None: "5", "Dla sieci przejętej w Kórniku": "4"})
    assert [lines(taryfa.bill(local, **HOUSE, area=area))[0][1] for area in (None, "Kórnik")] == ["300.00", "240.00"]
