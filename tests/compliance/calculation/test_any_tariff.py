"""Whatever its groups, areas and units, a tariff balances against costs that were worked back from its rates."""

import datetime
import io
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest

from compliance.calculation.layout import tables_for
from compliance.calculation.preparing import calculation_of
from compliance.checking.engine import check_tariff
from compliance.settings import Settings
from extract.pipeline import tariff_from_text
from extract.records.base import Quantity
from extract.records.rates import Rate
from extract.records.tariff import Tariff
from fixtures.application import WORKED, filled_workbook
from rules.law import law_for
from support.applications import application_for
from support.sweep import swept

FIXTURES = Path(__file__).parents[3] / "fixtures"
DAY = datetime.date(2026, 5, 12)
SETTINGS = Settings(as_of=DAY, opened=DAY, select=("cross-subsidy", "rate-from-costs"))
LAW = law_for(DAY)


def tariff_with(*rates):
    made = (
        Rate(group=group, kind=kind, amount=Quantity(value=Decimal(value), unit=unit), **dict(more))
        for group, kind, value, unit, *more in rates
    )
    return Tariff(rates=tuple(made))


def figures_of(tariff, typed):
    application = application_for(tariff, dict.fromkeys(WORKED) | typed, SETTINGS)
    return application, calculation_of(tariff, application, LAW)


def with_quantities(tariff, quantity):
    slots = (each for table in tables_for(tariff, LAW) for each in table.slots())
    return {" | ".join(slot): quantity for slot, _, column in slots if column.band == "plan"}


@pytest.mark.parametrize("name", ["compliant-2026", "small-2009", *swept(["regional-2025", "sales-2026", "town-2015"])])
def test_costs_worked_back_from_the_rates_balance(name):
    tariff = tariff_from_text((FIXTURES / "tariffs" / f"{name}.md").read_text(encoding="utf-8"))
    typed = with_quantities(tariff, 1200)
    for plan in figures_of(tariff, typed)[1].figures.activities:
        keys = ("billing_costs", "price_costs") if plan.activity == "sales" else ("fixed_costs", "variable_costs")
        for group in plan.groups:
            typed[f"{plan.activity} | {group.name} | in_fixed_rate"] = 100
            for key, fixed in zip(keys, (True, False), strict=True):
                parts = (each.revenue.value for each in group.earnings if each.fixed == fixed)
                typed[f"{plan.activity} | {group.name} | {key}"] = sum(parts)
    result = check_tariff(tariff, replace(SETTINGS, application=figures_of(tariff, typed)[0]))
    assert result.findings == ()
    assert {each.balanced for each in result.application.groups} == {True}


@pytest.mark.parametrize(
    ("rates", "revenues"),
    [
        (
            [
                ("", "transmission_capacity", "0.4000", "gr/(kWh/h)/h", ("point", "entry")),
                ("", "transmission_capacity", "0.2500", "gr/(kWh/h)/h", ("point", "exit")),
            ],
            {"wszyscy odbiorcy, wejście": "3504.00", "wszyscy odbiorcy, wyjście": "2190.00"},
        ),
        ([("Ewy", "transmission_capacity", "2.00", "zł/(MWh/doba)/doba")], {"Ewy": "73000.00"}),
        (
            [
                ("MP", "storage_package", "400.00", "zł/m-c"),
                ("ME", "storage_volume", "1.50", "zł/MWh/m-c"),
                ("ME", "storage_injection", "0.50", "zł/(MWh/h)/h"),
            ],
            {"MP": "480000.00", "ME": "439800.00"},
        ),
        (
            [
                ("R", "regasification_capacity", "5.00", "zł/(MWh/h)/h"),
                ("R", "regasification_variable", "0.90", "zł/MWh"),
            ],
            {"R": "4380090.00"},
        ),
    ],
)
def test_revenue_of_transmission_storage_and_lng(rates, revenues):
    tariff = tariff_with(*rates)
    result = figures_of(tariff, with_quantities(tariff, 100))[1].result
    assert {each.group: str(each.revenue) for each in result.groups} == revenues


def test_a_name_from_the_tariff_stays_text():
    tariff = tariff_with(("=1+1", "distribution_variable", "5.000", "gr/kWh"))
    cell = openpyxl.load_workbook(io.BytesIO(filled_workbook(tariff, {}, SETTINGS)))["Dystrybucja"]["A7"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
