"""Fees for one-off work: services on order, suspension and resumption, and what follows illegal consumption."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, cast

from extract.layout.body import Body, Grid, Section
from extract.layout.passage import Passage
from extract.polish.units import is_money
from extract.records.fees import Fee, Service
from extract.subjects.shapes.entries import PricedEntry, entries_of
from extract.subjects.shapes.purposes import purpose_of

Occasion = Literal["ordered", "illegal_consumption", "suspension"]
_TOPICS = ("topics.ordered_services", "topics.illegal_consumption", "topics.suspension", "fees.chapter")
EQUALLY_EARLY = 12
"""Characters: room for an adjective before the name of the work."""
_ADDED = re.compile(r"^[^|:-]* (?:oraz|lub|albo) (?:jego |jej )?(?:dodatkow[a-z]{1,3} )?$")
"""Before a second service in the name of one fee."""
_OTHER_WORK = re.compile(r", (?:a|natomiast) (?=za [^|]*\d ?zl)")
_COMPATIBLE = [{"suspension", "resumption"}, {"extra_reading", "extra_billing"}]


def read_fees(body: Body) -> tuple[Fee, ...]:
    return tuple(fee for section in body.sections if _may_hold_fees(section) for fee in _fees(section))


def _may_hold_fees(section: Section) -> bool:
    around = [section.whole, *section.titles, *([section.parent.whole] if section.parent else [])]
    grids = (piece for piece in section.pieces if isinstance(piece, Grid))
    is_topic = any(passage.has(topic) for passage in around for topic in _TOPICS)
    return is_topic or any(purpose_of(section, grid) == "fees" for grid in grids)


def _fees(section: Section) -> Iterator[Fee]:
    for entry in map(_priced_part, entries_of(section)):
        at_cost = entry.words.has("fees.at_cost")
        services, naming = _services(entry)
        inherited = naming is not entry.words
        # In a table of fees a service is priced by whatever words stand in place of its amount.
        is_row = entry.purpose == "fees" and services and " | " in entry.words.text
        if not (entry.amounts or at_cost or is_row or (entry.itemised and entry.words.has("fees.no_amount"))):
            continue
        occasion = _occasion(entry, services, naming)
        if occasion is None or not (services or entry.itemised) or _is_no_fee(entry):
            continue
        at_cost = at_cost or naming.has("fees.at_cost")
        fee = Fee(services=services, occasion=occasion, at_cost=at_cost, source=entry.words.source())
        if not entry.amounts and entry.itemised:
            yield fee
        elif not entry.amounts and entry.words.has("fees.charge"):
            # A sentence may pass on the cost of several services at once.
            yield fee.model_copy(update={"services": tuple(entry.words.kinds("fees.services")) or services})
        is_narrowed = inherited or entry.words.has("fees.scope")
        own_scope = entry.words.text.partition(" | ")[0].strip("-–—•, ")[:120] if is_narrowed else None
        for amount, column in entry.amounts:
            # Several amounts in one cell are for several cases, though it is not known which.
            case = column or (f"({amount.value})" if len(entry.amounts) > 1 else None)
            yield fee.model_copy(
                update={"amount": amount, "scope": " | ".join(filter(None, [own_scope, case])) or None}
            )


def _priced_part(entry: PricedEntry) -> PricedEntry:
    """In "płaci koszt wymiany gazomierza, a za plombę 97 zł" the amount is for the seal alone."""
    joint = _OTHER_WORK.search(entry.words.folded) if entry.amounts else None
    if joint is None:
        return entry
    before, own = entry.words.part(0, joint.start()), entry.words.part(joint.end())
    is_apart = own.kinds("fees.services") and not any(is_money(figure.unit) for figure in before.figures)
    return replace(entry, words=own, context=[before, *entry.context]) if is_apart else entry


def _is_no_fee(entry: PricedEntry) -> bool:
    """A row that mentions a reduction still sets a fee, unless it is the reduction."""
    return entry.words.has("purposes.side.discount" if entry.purpose == "fees" else "fees.not_a_fee")


def _services(entry: PricedEntry) -> tuple[tuple[Service, ...], Passage]:
    """The services, and the words that name them: its own or a lead. A fee is for the work that it names first."""
    for passage in [entry.words, *entry.leads[: 1 if entry.itemised else 2]]:
        named = passage.kinds("fees.services")
        if named:
            starts = {service: passage.find(f"fees.services.{service}")[0][0] for service in named}
            first = next(service for service in named if starts[service] <= min(starts.values()) + EQUALLY_EARLY)
            together = next((pair for pair in _COMPATIBLE if first in pair), {first})
            together = together | {name for name in named if _ADDED.search(passage.folded[: starts[name]])}
            return tuple(cast(Service, name) for name in named if name in together), passage
        names_other_work = passage.has("fees.other_work") or len(passage.text) > 60
        if names_other_work and not (passage.has("fees.scope") or passage.has("fees.points_back")):
            break
    return (), entry.words


def _occasion(entry: PricedEntry, services: tuple[Service, ...], naming: Passage) -> Occasion | None:
    if {"seal_inspection", "meter_legalisation", "forced_cutoff"} & set(services) and entry.is_about(
        "topics.illegal_consumption"
    ):
        return "illegal_consumption"
    if {"suspension", "resumption"} & set(services) and naming.has("fees.for_cause"):
        return "suspension"
    if not services and entry.purpose != "fees" and any(lead.has("topics.credits") for lead in entry.leads[:1]):
        return None
    for passage in (entry.words, *entry.leads, *entry.context):
        ordered, illegal = passage.has("topics.ordered_services"), passage.has("topics.illegal_consumption")
        if passage.has("topics.credits") and not ordered and entry.purpose != "fees":
            return None
        if ordered or (illegal and not {"suspension", "resumption"} & set(services)):
            return "ordered" if ordered else "illegal_consumption"
    if {"suspension", "resumption"} & set(services):
        return "suspension"
    is_priced = services and entry.amounts and not entry.is_about("topics.connection")
    return "ordered" if is_priced or entry.purpose == "fees" else None
