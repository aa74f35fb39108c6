"""The customers through whose yearly bills tariffs are compared."""

from decimal import Decimal

from compliance.billing.results import Customer, Measure


def _standard(name: str, kwh_a_year: int, kwh_an_hour: int) -> Customer:
    use, capacity = Measure(value=Decimal(kwh_a_year), unit="kWh"), Measure(value=Decimal(kwh_an_hour), unit="kWh/h")
    return Customer(name=name, use=use, capacity=capacity)


# Each lies well inside the bands that tariffs commonly draw, so that the calorific value does not decide the group.
STANDARD_CUSTOMERS = (
    _standard("cooking", 1_200, 10),
    _standard("water_heating", 7_000, 25),
    _standard("house_heating", 22_000, 40),
    _standard("small_business", 500_000, 300),
    _standard("industry", 12_000_000, 3_000),
)
