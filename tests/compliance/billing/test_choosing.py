"""Picking an area and a group, and doubting them."""

import pytest

import taryfa
from compliance.billing.names import closest
from extract.records.base import Quantity, Range
from extract.records.groups import Group
from support.bills import operator, rates, remarks, seller
from support.peers import fixture, tariff

AREAS = ["północnego", "północno-zachodnim", "obszaru tarnowskiego", "Oddział w Zabrzu", "Huta Łęg", "Huta Łęg II"]


@pytest.mark.parametrize(
    ("wanted", "found"),
    [
        ("Północny", ["północnego"]),
        ("polnocno zachodni", ["północno-zachodnim"]),
        ("obszar taryfowy tarnowski", ["obszaru tarnowskiego"]),
        ("Tarnów", ["obszaru tarnowskiego"]),
        ("Zabrze", ["Oddział w Zabrzu"]),
        ("huta łęg", ["Huta Łęg"]),
        ("huta", ["Huta Łęg", "Huta Łęg II"]),
        ("południowy", []),
    ],
)
def test_a_name_fits_in_any_grammatical_case(wanted, found):
    assert closest(wanted, AREAS) == found


@pytest.mark.parametrize(
    "options", [{"area": "notecki"}, {"area": "NO"}, {"group": "W-3_NO"}, {"group": "W-3", "area": "no"}]
)
def test_an_area_by_its_name_or_its_code(options):
    tables = [
        f"2.2. Stawki opłat dla obszaru taryfowego warciańskiego:\n\n{rates('_WA')}",
        f"2.3. Stawki opłat dla obszaru taryfowego noteckiego:\n\n{rates('_NO', variable='6,000')}",
    ]
    bill = taryfa.bill([seller(), operator(tables=tables)], use=20000, **options)
    assert (str(bill.charge("distribution").lines[0].amount), bill.charge("sales").group) == ("1200.00", "W-3")
    assert bill.complete


@pytest.mark.parametrize(
    ("options", "doubts"),
    [
        ({"use": 9_000_000, "capacity": 10, "month": "2026-08"}, ["bill_use_impossible"]),
        ({"use": 900_000, "group": "W-3", "month": "2026-08"}, ["bill_use_impossible"]),
        ({"use": 900, "group": "W-3", "capacity": 500, "month": "2026-08"}, ["bill_group_ruled_out"]),
        ({"use": 900, "group": "W-3", "yearly_use": 2000, "month": "2026-08"}, ["bill_group_ruled_out"]),
        ({"use": 900, "group": "W-3", "month": "2026-08"}, []),
        ({"use": 1200, "month": "2026-08"}, ["bill_near_bound"]),
        ({"use": 13300}, ["bill_near_bound"]),
        ({"use": 13300, "calorific_value": "11,3"}, []),
    ],
)
def test_doubt_about_the_group_is_said(options, doubts):
    bill = taryfa.bill(tariff(sells=False), **options)
    assert (remarks(bill, "doubts"), bill.complete) == (doubts, not doubts) and bill.net


def test_a_group_that_only_one_area_has_does_not_put_the_customer_there():
    whole = fixture("regional-2025")
    kept = tuple(rate for rate in whole.rates if rate.group != "W-5.1" or rate.area == "Pogórze")
    bill = taryfa.bill(whole.model_copy(update={"rates": kept}), use=500_000, capacity=300)
    assert remarks(bill, "doubts") == ["bill_place_guessed"]


def test_a_rate_that_the_check_suspects_is_in_doubt_for_its_own_group():
    slipped = tariff(sells=False, edits=(("| 5,200 |", "| 520,0 |"),))
    assert remarks(taryfa.bill(slipped, use=20000), "doubts") == ["bill_rate_suspect"]
    assert taryfa.bill(slipped, use=1000).complete


def test_an_unread_page_is_a_doubt():
    whole = tariff(sells=False)
    torn = whole.model_copy(update={"reading": whole.reading.model_copy(update={"unread_pages": (4,)})})
    assert remarks(taryfa.bill(torn, use=20000), "doubts") == ["bill_partly_read"]


def test_pressure_is_asked_for_where_it_may_decide():
    whole = operator()
    bound = Quantity(value="0.5", unit="MPa")
    low = [each.model_copy(update={"pressure": Range(up_to=bound)}) for each in whole.groups]
    high = Group(name="W-8", capacity=Range(up_to=Quantity(value=16000, unit="kWh/h")), pressure=Range(above=bound))
    own = [rate.model_copy(update={"group": "W-8"}) for rate in whole.rates if rate.group == "W-5"]
    both = whole.model_copy(update={"groups": (*low, high), "rates": (*whole.rates, *own)})

    def group(**options):
        return taryfa.bill(both, use=20000, **options).charges[0].group

    assert (group(), group(capacity=300)) == ("W-3", None)
    assert (group(capacity=300, pressure="0,4"), group(capacity=300, pressure="1,6 MPa")) == ("W-5", "W-8")


@pytest.mark.parametrize(("area_of_other_gas", "doubts"), [("Nizina", []), ("Pogórze", ["bill_place_guessed"])])
def test_the_gas_is_in_doubt_only_if_the_named_area_has_another(area_of_other_gas, doubts):
    whole = fixture("regional-2025")
    own = [rate for rate in whole.rates if rate.group == "W-5.1" and rate.area == "Pogórze"]
    large = Group(
        name="L-9", gas="Lw", area=area_of_other_gas, capacity=Range(above=Quantity(value=9000, unit="kWh/h"))
    )
    groups = [group.model_copy(update={"gas": "E"}) for group in whole.groups if group.name == "W-5.1"]
    added = [rate.model_copy(update={"group": "L-9", "area": area_of_other_gas}) for rate in own]
    both = whole.model_copy(update={"groups": (*groups, large), "rates": (*own, *added)})
    assert remarks(taryfa.bill(both, use=500_000, capacity=300, area="Pogórze"), "doubts") == doubts
