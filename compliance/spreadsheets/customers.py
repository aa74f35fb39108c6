"""The user's table of customers."""

from pathlib import Path
from typing import get_args

from compliance.billing.results import Customer
from compliance.results import Remark
from compliance.spreadsheets.rows import SheetRow, read_table
from extract.records.identity import Gas

GASES: dict[str, Gas] = {gas.lower(): gas for gas in get_args(Gas)}
MOST_CUSTOMERS = 50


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
