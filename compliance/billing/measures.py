"""Energy, volume and money in whichever units a tariff uses."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from compliance.billing.results import Conversion, Measure
from compliance.remarks import remark
from extract.records.base import Quantity
from extract.records.identity import Gas
from extract.records.quality import CalorificValue
from extract.records.tariff import Tariff
from rules.verdicts import Value

ZLOTY = {"zł": Decimal(1), "gr": Decimal("0.01")}
KWH = {"kWh": Decimal(1), "MWh": Decimal(1000), "GJ": 1000 / Decimal("3.6")}
HOURS = {"h": Decimal(1), "doba": Decimal(24)}
# From no act or standard, and called assumptions wherever they are used: 39.5, 32.8, 28.8 and 20.5 MJ/m³.
ASSUMED_KWH_PER_M3: dict[Gas | None, Decimal] = {
    "E": Decimal("10.972"),
    "Lw": Decimal("9.111"),
    "Ls": Decimal("8.000"),
    "coke_oven": Decimal("5.694"),
}
PLAUSIBLE_KWH_PER_M3 = (Decimal(2), Decimal(35))
# As § 21 ust. 3 and § 38 ust. 2a of the tariff regulation have them.
ENERGY_PLACES, CONVERSION_PLACES = 2, 3


class Lacking(Exception):
    """An amount cannot be worked out. The remark says for want of what."""

    def __init__(self, key: str, /, **values: Value) -> None:
        super().__init__(key)
        self.remark = remark(key, **values)


@dataclass
class Converter:
    """Remembers whether it crossed between volume and energy, so that the calorific value is shown only then."""

    conversion: Conversion | None
    energy_places: int = ENERGY_PLACES
    used: Conversion | None = None

    def convert(self, measure: Measure, unit: str) -> Decimal:
        """Amounts, amounts a year and capacities: `m3` to `kWh/rok`, `m3/h` to `MWh/doba`."""
        (have, have_time), (want, want_time) = (each.partition("/")[::2] for each in (measure.unit, unit))
        value = measure.value * HOURS.get(want_time, 1) / HOURS.get(have_time, 1)
        return value if have == want else value * self._kwh(have, unit) / self._kwh(want, unit)

    def _kwh(self, carrier: str, unit: str) -> Decimal:
        if carrier in KWH:
            return KWH[carrier]
        if carrier != "m3":
            raise Lacking("bill_unit_unknown", unit=unit)
        if self.conversion is None:
            raise Lacking("bill_needs_calorific_value")
        self.used = self.conversion
        return self.conversion.kwh_per_m3


def conversion_for(
    tariff: Tariff, gas: Gas | None, given: Decimal | None = None, places: int = CONVERSION_PLACES
) -> Conversion | None:
    if given is not None:
        return Conversion(kwh_per_m3=rounded(given, places), origin="given")
    if stated := stated_calorific_value(tariff, gas):
        return Conversion(kwh_per_m3=rounded(stated.kwh_per_m3, places), origin="stated", source=stated.amount.source)
    if gas in ASSUMED_KWH_PER_M3:
        return Conversion(kwh_per_m3=ASSUMED_KWH_PER_M3[gas], origin="assumed")
    for limit in tariff.quality:
        if limit.parameter == "calorific_value" and limit.minimum and limit.gas in _gases_like(tariff, gas):
            least = CalorificValue(amount=limit.minimum)
            if _is_plausible(least):
                return Conversion(kwh_per_m3=rounded(least.kwh_per_m3, 3), origin="minimum", source=least.amount.source)
    return None


def stated_calorific_value(tariff: Tariff, gas: Gas | None) -> CalorificValue | None:
    fitting = _gases_like(tariff, gas)
    return next((each for each in tariff.calorific_values if each.gas in fitting and _is_plausible(each)), None)


def in_unit_of(rate: Quantity, unit: str, converter: Converter) -> Decimal | None:
    """`zł/m3` in `gr/kWh`, `zł/(m3/h)/h` in `gr/(kWh/h)/h`. None if the two do not measure the same."""
    if rate.unit == unit:
        return rate.value
    (money, *per), (wanted_money, *wanted_per) = (each.replace("(", "").split("/") for each in (rate.unit, unit))
    if money not in ZLOTY or wanted_money not in ZLOTY or len(per) != len(wanted_per) or per[1:] != wanted_per[1:]:
        return None
    try:
        size = converter.convert(Measure(value=Decimal(1), unit=wanted_per[0]), per[0]) if per else 1
    except Lacking:
        return None
    return rate.value * size * ZLOTY[money] / ZLOTY[wanted_money]


def gases_of(tariff: Tariff) -> list[Gas]:
    """Nitrogen-rich gas is not counted beside its own subgroup."""
    gases = list(dict.fromkeys(stated.value for stated in tariff.gases))
    has_subgroup = any(gas.startswith("L") for gas in gases)
    return [gas for gas in gases if gas != "nitrogen_rich" or not has_subgroup]


def rounded(value: Decimal, places: int = 2) -> Decimal:
    """Half up, as § 2a of the tariff regulation rounds charges."""
    return value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)


def trimmed(value: Decimal, places: int) -> Decimal:
    """Rounded, without trailing zeros."""
    return Decimal(format(rounded(value, places).normalize(), "f"))


def percent_change(old: Decimal | None, new: Decimal | None) -> Decimal | None:
    # Adding zero turns -0.0 into 0.0.
    return rounded((new - old) / abs(old) * 100, 1) + 0 if old and new is not None else None


def _gases_like(tariff: Tariff, gas: Gas | None) -> tuple[Gas | None, ...]:
    """A value for no gas in particular is for the tariff's only one."""
    family: tuple[Gas, ...] = ("nitrogen_rich",) if str(gas).startswith("L") else ()
    return (gas, *family, None) if len(gases_of(tariff)) < 2 else (gas, *family)


def _is_plausible(value: CalorificValue) -> bool:
    low, high = PLAUSIBLE_KWH_PER_M3
    return value.amount.unit in ("MJ/m3", "kWh/m3") and low <= value.kwh_per_m3 <= high
