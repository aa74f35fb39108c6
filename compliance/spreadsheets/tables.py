"""The user's tables: of customers, and of a year's sales by group."""

from pathlib import Path
from typing import cast, get_args

from compliance.billing.results import Booking, Customer
from compliance.diffing.results import Volume
from compliance.results import Remark
from compliance.spreadsheets.rows import SheetRow, read_table
from extract.records.identity import Activity, Gas
from extract.records.rates import Point

GASES: dict[str, Gas] = {gas.lower(): gas for gas in get_args(Gas)}
MOST_CUSTOMERS = 50
OPTIONAL = ("meters", "capacity", "area", "variant", "activity", "new_group", *Booking.model_fields)


def load_customers(path: Path, notices: list[Remark]) -> tuple[Customer, ...]:
    optional = ("capacity", "area", "gas", "prepaid", "readings", "variant")
    customers: dict[str, Customer] = {}
    for row in read_table(path, ("name", "use"), optional, "customers_heading_missing", notices):
        customer = _customer(row)
        if customer.name in customers:
            raise row.error("customer_named_twice", "name")
        if len(customers) == MOST_CUSTOMERS:
            raise row.error("customers_too_many", "name", limit=MOST_CUSTOMERS)
        customers[customer.name] = customer
    return tuple(customers.values())


def _customer(row: SheetRow) -> Customer:
    name, use, gas, readings = row.text("name"), row.measure("use", "kWh"), row.text("gas"), row.number("readings")
    if name is None or use is None:
        raise row.error("table_cell_empty", "use" if name else "name")
    if gas and gas.lower() not in GASES:
        raise row.error("table_word_unknown", "gas", choices=" / ".join(GASES.values()))
    return Customer(
        name=name,
        use=use,
        capacity=row.measure("capacity", "m3/h" if use.unit == "m3" else "kWh/h"),
        area=row.text("area"),
        gas=GASES[gas.lower()] if gas else None,
        prepaid=row.word("prepaid", ("yes", "no")) == "yes",
        readings=int(readings) if readings else None,
        variant=row.text("variant"),
    )


def load_volumes(path: Path, notices: list[Remark]) -> tuple[Volume, ...]:
    return tuple(map(_volume, read_table(path, ("group", "use"), OPTIONAL, "volumes_heading_missing", notices)))


def _volume(row: SheetRow) -> Volume:
    group, use = row.text("group"), row.measure("use", "kWh")
    if group is None or use is None:
        raise row.error("table_cell_empty", "use" if group else "group")
    return Volume(
        group=group,
        new_group=row.text("new_group"),
        area=row.text("area"),
        variant=row.text("variant"),
        activity=cast(Activity, row.word("activity", get_args(Activity))) if row.text("activity") else None,
        use=use,
        point=cast(Point, row.word("point", get_args(Point))) if row.text("point") else None,
        packages=row.number("packages"),
        working_volume=row.measure("working_volume", "kWh"),
        injection=row.measure("injection", "kWh/h"),
        withdrawal=row.measure("withdrawal", "kWh/h"),
        meters=row.number("meters"),
        capacity=row.measure("capacity", "m3/h" if use.unit == "m3" else "kWh/h"),
    )
