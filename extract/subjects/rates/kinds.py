"""What a rate is for, by its unit and the words around it."""

from typing import Literal, cast

from extract.layout.passage import Passage
from extract.polish.remembering import remembered
from extract.records.rates import Point, RateKind
from extract.subjects.shapes.headers import states_price_unit

Service = Literal["distribution", "transmission", "storage", "regasification"]

_ENERGY = ("kWh", "MWh", "m3", "GJ")
LONGEST_HEADER = 160


def rate_unit(unit: str, labels: list[Passage]) -> str:
    """The regulation itself writes gr/kWh/h for a rate per unit of capacity and per hour."""
    if unit.endswith(")"):
        by_month = any(label.has("rates.monthly") and not states_price_unit(label) for label in labels[:2])
        return f"{unit}/{'m-c' if by_month else unit[:-1].rpartition('/')[2]}"
    if unit == "zł" and any(label.has("rates.by_month") for label in labels):
        return "zł/m-c"
    return unit


def rate_kind(unit: str, labels: list[Passage], services: tuple[Service, ...]) -> RateKind | None:
    """`labels` go from the nearest outwards, and the first that tells two kinds apart decides.

    `services` are those that the rate may be for. The first stands where no label names one.
    """
    per = unit.partition("/")[2]
    service = cast(Service, _nearest(labels, *services) or services[0])
    if _nearest(labels, "not_a_rate", "price", "variable", "fixed") == "not_a_rate":
        return None
    if service == "storage":
        return _storage_kind(per, labels)
    if per.startswith("("):
        return cast(RateKind, f"{service}_capacity")
    if per.startswith("m-c"):
        charge = _nearest(labels, "subscription", "fixed") or _nearest(labels, "price", "distribution")
        if charge in ("subscription", "price"):
            return "subscription"
        return "distribution_monthly" if charge and service == "distribution" else None
    if per.startswith(_ENERGY):
        charge = _nearest(labels, "variable", "price", *services)
    elif (charge := _nearest(labels[:2], "subscription", "variable", "price")) == "subscription":
        return "subscription"
    if charge == "price":
        return _price_kind(labels)
    return cast(RateKind, f"{service}_variable") if charge else None


def point_among(labels: list[Passage]) -> Point | None:
    """In "wyjście do punktu wejścia magazynu" the first word counts."""
    for label in labels:
        sides = sorted((label.find(f"rates.points.{side}")[0], side) for side in label.kinds("rates.points"))
        if sides and not label.has("rates.both_points"):
            return cast(Point, sides[0][1])
    return None


def _nearest(labels: list[Passage], *concepts: str) -> str | None:
    return next(filter(None, (_named(label, concepts) for label in labels)), None)


@remembered
def _named(label: Passage, concepts: tuple[str, ...]) -> str | None:
    present = [concept for concept in concepts if label.has(f"rates.{concept}")]
    # A "variable distribution rate" names two concepts and one thing.
    is_clear = len(present) == 1 or "not_a_rate" in present or ("variable" in present and "price" not in present)
    return present[0] if is_clear else None


def _storage_kind(per: str, labels: list[Passage]) -> RateKind | None:
    if per.startswith("("):
        part = _nearest(labels, "injection", "withdrawal")
    elif per.startswith(_ENERGY):
        part = _nearest(labels, "variable", "volume") or ("volume" if per.endswith("m-c") else None)
    else:
        part = _nearest(labels, "subscription", "package") if per else None
    return cast(RateKind | None, part if part in (None, "subscription") else f"storage_{part}")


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
