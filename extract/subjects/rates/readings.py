"""From the figures that were read to rates: net and gross, variants, and one rate printed twice."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial

from extract.layout.passage import Passage
from extract.polish.dates import dates
from extract.polish.text import for_quoting
from extract.records.base import Quantity, with_source
from extract.records.identity import Unread
from extract.records.rates import Point, Rate, RateKind
from extract.subjects.shapes.headers import is_price_unit, states_price_unit
from extract.subjects.shapes.tables import VAT_FACTORS, is_with_vat

LONGEST_VARIANT = 400
_PLAIN_STEMS = (
    "staw", "opla", "cen", "tab", "zestaw", "zbiorcz", "wynos", "wysok", "netto", "grup", "taryf", "zmienn", "stal",
    "dystryb", "abonam", "uslug", "nastep", "ponizs", "przedstaw", "zawier", "zalacznik", "ustal", "stosuj",
    "gaz", "paliw", "operator", "sprzedawc", "przedsieb", "obowiazuj", "okresl",
)  # fmt: skip
"""Words that any table of rates may have, and that therefore tell no variant from another."""
_IDLE_STEMS = (
    "przyklad",
    "ilustr",
    "przypom",
    "zgodnie",
    "rozlicz",
    "miesi",
    "godzin",
    "rown",
    "jest",
    "magazyn",
    "przesyl",
    "pozostale",
    "postanow",
)
_SUM_FOLLOWS = re.compile(r", (?:a )?(?:zatem|więc|czyli|co daje|stąd) ")


@dataclass(eq=False)
class RateFigure:
    """One figure of a table or a sentence."""

    group: str
    kind: RateKind
    amount: Quantity
    gross: bool
    labels: list[Passage]
    area: Passage | None = None
    """A cell under a header that says it names the area."""
    point: Point | None = None
    repeats: bool = False
    """It stands in prose, and a table has given this rate already."""


def rates_of(alike: list[RateFigure], area: str | None, unread: list[Unread]) -> list[Rate]:
    """`alike` are of one group, kind, point and area."""
    columns: dict[tuple[bool, str], list[RateFigure]] = defaultdict(list)
    for reading in (reading for reading in alike if not reading.repeats):
        is_gross = reading.gross or _is_taxed_twin(reading, alike)
        columns[is_gross, reading.amount.unit].append(replace(reading, gross=is_gross))
    main = next((key for key in columns if not key[0]), None)
    if main is None:
        unread += [_unread(reading, area) for reading in alike[:1]]
        return []
    net = columns.pop(main)
    is_partial = any(gap.subject == "rates" and net[0].group in (gap.groups or [net[0].group]) for gap in unread)
    variants = {reading: _variant(reading, net) or (_option(reading) if is_partial else None) for reading in net}
    firsts: dict[object, RateFigure] = {}
    leaders = [firsts.setdefault((variants[reading], reading.amount.value), reading) for reading in net]
    twins: dict[RateFigure, list[RateFigure]] = {leader: [] for leader in leaders}
    for column in [net, *columns.values()]:
        owners = next((each for each in (leaders, list(twins)) if len(each) == len(column)), None)
        is_apart = len({reading.amount.source.clause for reading in (*net, *column)}) > 1
        # Tables of gross amounts need not come in the order of the net ones, nor repeat them all.
        if column[0].gross and column[0].amount.unit == main[1] and (owners is None or is_apart):
            owners = [min(twins, key=partial(_misfit, reading)) for reading in column]
        if owners is None and len(twins) > 1:
            unread.append(_unread(column[0], area))
            continue
        for owner, reading in zip(owners or leaders[:1] * len(column), column, strict=True):
            twins[owner] += [reading] * (reading is not owner)
    for reading in (reading for reading in alike if reading.repeats and not reading.gross):
        if same := next((each for each in twins if each.amount.value == reading.amount.value), None):
            twins[same].append(reading)
        elif not (is_with_vat(reading.amount.value, leaders[0].amount.value) or _is_a_total(reading, leaders)):
            is_sure = reading.amount.unit != main[1] or (len(twins) == 1 and _says_no_more(reading, leaders[0]))
            amount = reading.amount if is_sure else with_source(reading.amount, certain=False)
            twins[leaders[0]].append(replace(reading, amount=amount))
    return [_rate(leader, others, area, variants[leader]) for leader, others in twins.items()]


def _says_no_more(sentence: RateFigure, tabled: RateFigure) -> bool:
    """Any other word may make it the rate of another time, or of other customers."""
    stems = (*_PLAIN_STEMS, *_IDLE_STEMS, *(word[:5] for label in tabled.labels for word in _long_words(label)))
    texts = (sentence.amount.source.quote, *(label.text for label in sentence.labels))
    said = (Passage(_SUM_FOLLOWS.split(text)[0]) for text in texts)
    return all(word.startswith(stems) for label in said for word in _long_words(label))


def _long_words(label: Passage) -> list[str]:
    return [word for word in label.words.words if len(word) > 3 and word.isalpha()]


def _is_a_total(reading: RateFigure, rates: list[RateFigure]) -> bool:
    """A bare sum for several months or meters that is a multiple of the monthly rate."""
    own, value = reading.labels[0], reading.amount.value
    is_bare = any(figure.unit == "zł" and figure.value == value for figure in own.figures)
    is_multiple = any(each.amount.value and value and value % each.amount.value == 0 for each in rates)
    return is_bare and is_multiple and own.has("rates.summed")


def _unread(reading: RateFigure, area: str | None) -> Unread:
    return Unread(subject="rates", source=reading.amount.source, groups=(reading.group,), area=area, kind=reading.kind)


def _is_taxed_twin(reading: RateFigure, alike: list[RateFigure]) -> bool:
    """Whatever the wording: its labels speak of a tax, and it is another reading with VAT to the last digit."""
    fits = any(is_with_vat(reading.amount.value, other.amount.value, VAT_FACTORS[:2]) for other in alike)
    return fits and any(label.has("tables.taxed") for label in reading.labels)


def _misfit(gross: RateFigure, net: RateFigure) -> tuple[list[bool], Decimal]:
    """The usual tax comes first, since a lower one on a higher rate may fit by chance."""
    taxed, bare = gross.amount.value, net.amount.value
    return [not is_with_vat(taxed, bare, [each]) for each in VAT_FACTORS], abs(bare * VAT_FACTORS[0] - taxed)


def _rate(reading: RateFigure, twins: list[RateFigure], area: str | None, variant: str | None) -> Rate:
    gross = [twin.amount for twin in twins if twin.gross]
    return Rate(
        group=reading.group,
        kind=reading.kind,
        amount=reading.amount,
        gross=min(gross, key=lambda amount: amount.unit != reading.amount.unit, default=None),
        area=area,
        variant=variant,
        point=reading.point,
        restated=tuple(twin.amount for twin in twins if not twin.gross),
    )


def _variant(reading: RateFigure, alike: list[RateFigure]) -> str | None:
    """The nearest label that no rate of another amount has, or else all those that one of them lacks."""
    rivals = (other for other in alike if other.amount.value != reading.amount.value)
    others = [{label.text for label in other.labels} for other in rivals if not _is_offer_on(other, reading)]
    if not others:
        return None
    telling = [label.text for label in reading.labels if any(label.text not in o for o in others) and _tells(label)]
    own = [text for text in telling if not any(text in other for other in others)]
    return for_quoting(", ".join(own[:1] or reversed(telling[:3])))[:LONGEST_VARIANT].rstrip(",; ") or None


def _option(reading: RateFigure) -> str | None:
    """A rate to opt for does not become the general one because that one could not be read."""
    named = (label for label in reading.labels[:3] if label.has("rates.optional") and label.has("purposes.rate"))
    return next((for_quoting(label.text)[:LONGEST_VARIANT] for label in named), None)


def _is_offer_on(offer: RateFigure, ordinary: RateFigure) -> bool:
    """A rate that customers may opt for leaves the ordinary one the general rate, in need of no caption."""

    def own(one: RateFigure, other: RateFigure) -> list[Passage]:
        shared = {label.text for label in other.labels}
        return [label for label in one.labels if label.text not in shared]

    return any(label.has("rates.optional") for label in own(offer, ordinary)) and not any(
        label.has("rates.optional") or label.has("rates.alternative") or any(dates(label.folded))
        for label in own(ordinary, offer)
    )


def _tells(label: Passage) -> bool:
    if is_price_unit(label):
        return False
    words = Passage(label.text.partition("[")[0]).words.words
    # A short word tells only in a short label, such as "Gaz E".
    shortest = 4 if len(words) > 2 or label.has("document.caption_opening") or states_price_unit(label) else 1
    return any(len(word) >= shortest and not word.startswith(_PLAIN_STEMS) for word in words)
