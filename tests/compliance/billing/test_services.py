"""Transmission, storage and LNG."""

from decimal import Decimal

import pytest

import taryfa
from extract.records.base import Quantity
from extract.records.rates import Rate
from support.bills import lines, operator, rates, remarks
from support.peers import fixture

MONTH = {"month": "2026-09"}


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("transmission", {"capacity": 10000, "group": "punkty wejścia"}, [("10000", "720", "42048.00")]),
        ("transmission", {"capacity": "10 MWh/h", "group": "magazyn", "point": "exit"}, [("10000", "720", "4197.60")]),
        ("lng", {"capacity": 600, "use": 300000}, [("300000", "513150.00"), ("600", "720", "2327400.00")]),
        ("storage", {"packages": 10, "group": "K-1p"}, [("10", "1", "9120.00")]),
        ("storage", {"withdrawal": 2, "group": "K-1r"}, [("2", "720", "2793.60")]),
        (
            "storage",
            {"working_volume": "1 GWh", "injection": 1, "withdrawal": 2, "group": "K-1e"},
            [("1000", "1", "1740.00"), ("1", "720", "2196.00"), ("2", "720", "2332.80")],
        ),
    ],
)
def test_each_service_by_its_formula(name, options, expected):
    bill = taryfa.bill(fixture(f"{name}-2026"), **MONTH, **options)
    assert (lines(bill), bill.complete) == (expected, True)
    assert taryfa.render(bill, "text")


@pytest.mark.parametrize(
    ("name", "options", "lack"),
    [
        ("transmission", {"capacity": 10000}, "bill_needs_choice"),
        ("transmission", {"group": "punkty wejścia"}, "bill_needs_capacity"),
        ("storage", {"packages": 10}, "bill_needs_choice"),
        ("storage", {"group": "K-1p"}, "bill_needs_booking"),
        ("storage", {"packages": 10, "group": "K-1e"}, "bill_no_rate"),
    ],
)
def test_what_is_not_said_is_not_guessed(name, options, lack):
    bill = taryfa.bill(fixture(f"{name}-2026"), **MONTH, **options)
    assert (remarks(bill, "missing"), bill.net) == ([lack], None)


def test_a_distributors_regasification_is_billed_only_when_asked_for():
    terminal = """3. Regazyfikacja skroplonego gazu ziemnego

3.1. Stawki opłat za regazyfikację:

| Grupa taryfowa | Stawka opłaty stałej [gr/(kWh/h) za h] | Stawka opłaty zmiennej [gr/kWh] |
|---|---|---|
| R-1 | 2,000 | 4,000 |
"""
    both = operator(tables=[f"2.2. Stawki opłat dystrybucyjnych:\n\n{rates()}", terminal])
    usual, asked = (taryfa.bill(both, use=50000, capacity=300, **MONTH, group=group) for group in (None, "R-1"))
    assert [(each.activity, each.net) for each in usual.charges] == [("distribution", Decimal("3256.40"))]
    assert [(each.activity, each.net) for each in asked.charges] == [("lng", 6320)]


@pytest.mark.parametrize(("name", "activity"), [("transmission",) * 2, ("storage",) * 2, ("lng",) * 2])
def test_a_rise_shows_in_a_diff_and_in_a_comparison(name, activity):
    old = fixture(f"{name}-2026")
    dearer = tuple(
        rate.model_copy(update={"amount": rate.amount.model_copy(update={"value": rate.amount.value * 2})})
        for rate in old.rates
    )
    new = old.model_copy(update={"rates": dearer, "file": "nowa"})
    diff = taryfa.diff(old, new)
    assert {each.percent for each in diff.rates} == {each.percent for each in diff.bills if each.new.net} == {100}
    report = taryfa.compare([old, new])
    assert {(each.activity, each.customer) for each in report.benchmarks if any(own.net for own in each.bills)} == {
        (activity, "small_business"),
        (activity, "industry"),
    }
    assert all(taryfa.render(each, "html") for each in (diff, report))


def test_the_revenue_of_a_store(tmp_path):
    path = tmp_path / "rezerwacje.csv"
    heading = "Grupa;Ilość;Liczba pakietów;Pojemność czynna [MWh];Moc odbioru [MWh/h]\n"
    path.write_text(heading + "K-1p;0;10;;\nK-1r;0;;1000;2\n", encoding="utf-8")
    revenue = taryfa.diff(fixture("storage-2026"), fixture("storage-2026"), volumes=path).revenue
    # 912 × 10 × 12; 2.09 × 1000 × 12 + 1.94 × 2 × 8760.
    assert [line.new for line in revenue.lines] == [109440, Decimal("59068.80")]


def test_a_rate_for_everybody_is_added_to_each_point():
    whole = fixture("transmission-2026")
    variable = Rate(group="", kind="transmission_variable", amount=Quantity(value="0.1", unit="gr/kWh"))
    both = whole.model_copy(update={"rates": (*whole.rates, variable)})
    bill = taryfa.bill(both, **MONTH, use=10**6, capacity=10000, group="punkty wyjścia")
    assert lines(bill) == [("1000000", "1000.00"), ("10000", "720", "20988.00")]


def test_the_use_is_asked_for_only_at_a_point_that_pays_for_it():
    whole = fixture("transmission-2026")
    leaving = next(rate for rate in whole.rates if rate.point == "exit")
    variable = {"kind": "transmission_variable", "amount": Quantity(value=Decimal("0.1"), unit="gr/kWh")}
    whole = whole.model_copy(update={"rates": (*whole.rates, leaving.model_copy(update=variable))})
    assert taryfa.bill(whole, **MONTH, capacity=10000, group="punkty wejścia").net == Decimal("42048.00")
    with pytest.raises(taryfa.UsageError, match="--use"):
        taryfa.bill(whole, **MONTH, capacity=10000, group=leaving.group, point="exit")
