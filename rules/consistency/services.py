"""How the kinds of rate relate to services, and to the symbols of formulas."""

from collections.abc import Mapping
from decimal import Decimal

from extract.records.formulas import Role
from extract.records.rates import RateKind

ROLES: Mapping[RateKind, Role] = {
    "gas_price": "price",
    "gas_price_heating": "price",
    "gas_price_engine": "price",
    "subscription": "subscription",
    "distribution_monthly": "monthly_rate",
    "distribution_capacity": "capacity_rate",
    "distribution_variable": "variable_rate",
    "transmission_capacity": "capacity_rate",
    "transmission_variable": "variable_rate",
    "storage_package": "package_rate",
    "storage_volume": "space_rate",
    "storage_injection": "capacity_rate",
    "storage_withdrawal": "capacity_rate",
    "storage_variable": "variable_rate",
    "regasification_capacity": "capacity_rate",
    "regasification_variable": "variable_rate",
}
MEASURES: Mapping[str, tuple[str, Decimal]] = {
    "zł": ("zł", Decimal(1)),
    "gr": ("zł", Decimal("0.01")),
    "kWh": ("kWh", Decimal(1)),
    "MWh": ("kWh", Decimal(1000)),
    "MJ": ("kWh", 1 / Decimal("3.6")),
    "kJ": ("kWh", 1 / Decimal(3600)),
    "GJ": ("kWh", 1000 / Decimal("3.6")),
    "m3": ("m3", Decimal(1)),
    "m": ("m", Decimal(1)),
}


def measure(unit: str) -> tuple[dict[str, int], Decimal]:
    """What a unit is made of, and its size in złoty, kWh and m³. Time is left out, as tariffs often leave it out."""
    powers: dict[str, int] = {}
    size = Decimal(1)
    for place, part in enumerate(unit.replace("(", "").replace(")", "").split("/")):
        if part in MEASURES:
            base, scale = MEASURES[part]
            power = -1 if place else 1
            powers[base] = powers.get(base, 0) + power
            size *= scale**power
    return powers, size
