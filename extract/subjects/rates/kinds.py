"""What a rate is for, by its unit and the words around it."""

from extract.layout.passage import Passage
from extract.records.rates import RateKind

_ENERGY = ("kWh", "MWh", "m3", "GJ")
LONGEST_HEADER = 160


def rate_unit(unit: str, labels: list[Passage]) -> str:
    """The regulation itself writes gr/kWh/h for a rate per unit of capacity and per hour."""
    if unit.endswith(")"):
        by_month = any(label.has("rates.monthly") for label in labels[:2])
        return f"{unit}/{'m-c' if by_month else unit[:-1].rpartition('/')[2]}"
    if unit == "zł" and any(label.has("rates.monthly") or label.has("rates.subscription") for label in labels):
        return "zł/m-c"
    return unit


def rate_kind(unit: str, labels: list[Passage]) -> RateKind | None:
    """`labels` go from the nearest outwards, and the first that tells two kinds apart decides."""
    per = unit.partition("/")[2]
    transmission = _nearest(labels, "transmission", "distribution") == "transmission"
    if per.startswith("("):
        return "transmission_capacity" if transmission else "distribution_capacity"
    if per.startswith("m-c"):
        charge = _nearest(labels, "subscription", "fixed") or _nearest(labels, "price", "distribution")
        return (
            None
            if charge is None
            else "subscription"
            if charge in ("subscription", "price")
            else "distribution_monthly"
        )
    if not per.startswith(_ENERGY):
        return _by_words_alone(labels)
    if _nearest(labels, "not_a_rate", "price", "variable") == "not_a_rate":
        return None
    charge = _nearest(labels, "variable", "price", "distribution", "transmission")
    if charge == "price":
        return _price_kind(labels)
    return None if charge is None else "transmission_variable" if transmission else "distribution_variable"


def _nearest(labels: list[Passage], *concepts: str) -> str | None:
    for label in labels:
        present = [concept for concept in concepts if label.has(f"rates.{concept}")]
        # A "variable distribution rate" names two concepts and one thing.
        if len(present) == 1 or "not_a_rate" in present or ("variable" in present and "price" not in present):
            return present[0]
    return None


def _price_kind(labels: list[Passage]) -> RateKind:
    """Within a label the first status counts, since exceptions follow it: "opałowe, poza zwolnionymi"."""
    kinds: dict[str, RateKind] = {
        "no_excise": "gas_price",
        "engine": "gas_price_engine",
        "heating": "gas_price_heating",
    }
    for label in labels:
        named = sorted((label.find(f"rates.{name}")[0], name) for name in kinds if label.has(f"rates.{name}"))
        if len(named) > 1 and label is not labels[0] and len(label.text) > LONGEST_HEADER:
            break
        if named:
            return kinds[named[0][1]]
        if label.has("rates.with_excise"):
            return "gas_price_heating"
    return "gas_price"


def _by_words_alone(labels: list[Passage]) -> RateKind | None:
    charge = _nearest(labels[:2], "subscription", "variable", "price")
    if charge == "price":
        return _price_kind(labels)
    return "subscription" if charge == "subscription" else "distribution_variable" if charge else None
