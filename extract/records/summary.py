"""`Terms` as a summary of the statements, and the way back for records whose terms a person saved or changed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, get_args

from extract.records.base import Quantity, Source, Stated
from extract.records.statements import Statement
from extract.records.tariff import Tariff
from extract.records.terms import (
    BillingPeriod,
    ConnectionShare,
    Correction,
    CreditProcedure,
    FigureName,
    Mention,
    ShortTermCoefficient,
    SubgroupBound,
    Terms,
)

Slots = dict[str, Any]
"""What a statement must hold to be summed up under a name."""

_DECLARATIONS: dict[str, Slots] = {
    "no_refund": {"matter": "overpayment_refund", "mode": "must_not"},
    "rounding_to_zloty": {"matter": "charge_rounding", "base": ("to_zloty",)},
    "rounding_one_way": {"matter": "charge_rounding", "base": ("to_grosz", "one_way")},
    "paid_despite_fault": {"matter": "test_cost", "cases": {"faulty": True}},
    "overrun_despite_force_majeure": {"matter": "overrun", "cases": {"force_majeure": True}},
    "no_outage_reduction": {"matter": "outage_reduction", "mode": "must_not", "cases": {}},
    "lump_quantities_binding": {"matter": "lump_quantities", "base": ("minimum",)},
    "prices_binding": {"matter": "maximum_prices", "base": ("fixed",)},
    "lower_prices": {"matter": "lower_prices", "mode": "may"},
    "meter_data_paid": {"matter": "meter_data", "cases": {"switching": True}},
    "cabinet_excluded": {"matter": "cabinet"},
    "rebuild_as_new": {"matter": "rebuild_as_new", "cases": {"more_capacity": True}},
    "other_suspension_ground": {"matter": "suspension", "mode": "may", "cases": {"conditional": True}, "whole": False},
    "suspension_without_warning": {"matter": "suspension", "cases": {"arrears": True, "notified": False}},
    "constant_conversion_factor": {"matter": "conversion_constant"},
    "fitting_charged": {"matter": "fitting"},
    "energy_to_whole_units": {"matter": "energy_rounding", "base": ("whole_kwh",)},
    "prepaid_charged": {"matter": "prepaid_subscription", "cases": {"prepaid": True}},
}
_MENTIONS: dict[str, Slots] = {
    "overpayment": {"matter": "overpayment_offset"},
    "overpayment_refund": {"matter": "overpayment_offset", "cases": {"refund_asked": False}},
    "underpayment": {"matter": "underpayment"},
    "underpayment_on_next_invoice": {"matter": "underpayment", "base": ("next_invoice",)},
    "forecast": {"matter": "forecast_charges", "mode": "may"},
    "estimate": {"matter": "estimate"},
    "estimate_by_season": {"matter": "estimate_season"},
    "maximum_prices": {"matter": "maximum_prices", "base": ("maximum",)},
    "equal_treatment": {"matter": "lower_prices", "mode": "may", "cases": {"equal_treatment": True}},
    "lump_quantities_are_maxima": {"matter": "lump_quantities", "base": ("maximum",)},
    "conversion_factor": {"matter": "conversion_method"},
    "arithmetic_mean": {"matter": "conversion_method", "base": ("arithmetic_mean",)},
    "meter_data_free": {"matter": "meter_data", "mode": "must_not", "cases": {"switching": True}},
    "cabinet_included": {"matter": "cabinet", "mode": "must_not"},
    "rounding_to_grosz": {"matter": "charge_rounding", "base": ("to_grosz",)},
    "fitting_free": {"matter": "fitting", "mode": "must_not"},
    "energy_to_hundredths": {"matter": "energy_rounding", "base": ()},
}
_FIGURES = {name: name for name in get_args(FigureName)} | {
    "short_term_day_divisor": "short_term_day",
    "lng_storage_multiplier": "unscheduled_storage",
    "acquired_network_coefficient": "acquired_network",
    "acquired_network_later_coefficient": "acquired_network",
}
_TOPICS = {
    "months": "billing_period", "reach": "correction_reach", "complaint_days": "complaint_days",
    "credit_days": "credit_days", "on_request": "credit_request", "conversion_places": "conversion_places",
    "short_term": "short_term", "share": "connection_share",
}  # fmt: skip
_WORKS: dict[str, Slots] = {
    "new": {"matter": "connection_share"},
    "nonstandard": {"matter": "nonstandard_share"},
    "rebuild": {"matter": "rebuild_share", "cases": {"more_capacity": False}},
    "enlargement": {"matter": "rebuild_share", "cases": {"more_capacity": True}},
    "meter_change": {"matter": "meter_change_share"},
}
_DIRECTIONS = {"underbilling": "understated", "overbilling": "overstated"}
_GASES = {"E": "high_methane", "nitrogen_rich": "nitrogen_rich"}
_REACHES = (("last_period",), ("whole_period",))
_SCOPES = ("service", "quality", "outage")


def terms_of(statements: Sequence[Statement], gas_limits: Sequence[object] = ()) -> Terms:
    by_matter: defaultdict[str, list[Statement]] = defaultdict(list)
    for statement in statements:
        if statement.force == "norm":
            by_matter[statement.matter if statement.mode else f"{statement.matter}?"].append(statement)

    def fitting(slots: Slots) -> list[Statement]:
        return [each for each in by_matter[slots["matter"]] if _fits(each, slots)]

    def amounts(matter: str) -> list[tuple[Statement, Quantity]]:
        return [(each, each.amount) for each in by_matter[matter] if each.amount and each.mode != "must_not"]

    mentions = {
        name: fitting(_MENTIONS[name]) if name in _MENTIONS else by_matter[f"subject.{name}?"]
        for name in get_args(Mention)
    }
    figures = {name: tuple(amount for _, amount in amounts(matter)) for name, matter in _FIGURES.items()}
    acquired = sorted(figures["acquired_network_coefficient"], key=lambda amount: amount.value)
    figures |= {
        "acquired_network_coefficient": (*acquired[:1],),
        "acquired_network_later_coefficient": (*acquired[1:2],),
    }
    declarations = {name: tuple(each.source for each in fitting(slots)) for name, slots in _DECLARATIONS.items()}
    return Terms.model_validate(
        {
            "mentions": {name: found[0].source for name, found in mentions.items() if found},
            "declarations": {name: sources for name, sources in declarations.items() if sources},
            "figures": {name: found for name, found in figures.items() if found},
            "billing_periods": [
                BillingPeriod(months=months, at_most=each.bound == "at_most", customers=each.customers)
                for each, months in amounts("billing_period")
            ],
            "corrections": [_correction(each) for each in by_matter["correction_reach"] if each.base in _REACHES],
            "credit_procedures": [
                _procedure(each) for each in (*by_matter["credit_request"], *by_matter["credit_days"])
            ],
            "short_term": [
                ShortTermCoefficient(factor=factor, months=each.months) for each, factor in amounts("short_term")
            ],
            "connection_shares": [
                ConnectionShare.model_validate({"work": work, "groups": each.customers.groups, "share": each.amount})
                for each in statements
                for work, slots in (_WORKS.items() if each.matter.endswith("_share") and each.amount else ())
                if each in fitting(slots)
            ],
            "subgroup_bounds": [
                SubgroupBound.model_validate({"capacity": capacity, "gas": _named(each, _GASES)})
                for each, capacity in amounts("subgroup_bound")
            ],
            "gas_limits": gas_limits,
            "unclear": {
                topic: by_matter[f"{name}?"][0].source for topic, name in _TOPICS.items() if by_matter[f"{name}?"]
            },
        }
    )


def with_terms_applied(tariff: Tariff) -> Tariff:
    """Where the terms are not the summary of the statements, the terms are meant."""
    summary = terms_of(tariff.statements, tariff.terms.gas_limits)
    if summary == tariff.terms:
        return tariff
    before, after = list(_statements_in(summary)), list(_statements_in(tariff.terms))
    statements, added = list(tariff.statements), [each for each in after if each not in before]
    for gone in (each for each in before if each not in after):
        twin = next((each for each in added if each.matter == gone.matter), None)
        for place, old in enumerate(statements):
            if old.matter == gone.matter and (old.amount == gone.amount if gone.amount else old.source == gone.source):
                statements[place] = (
                    _revised(old, gone, twin) if twin else old.model_copy(update={"matter": "withdrawn"})
                )
        added = [each for each in added if each is not twin]
    return tariff.model_copy(update={"statements": (*statements, *added)})


def _revised(statement: Statement, before: Statement, after: Statement) -> Statement:
    return statement.model_copy(update={name: value for name, value in after if value != getattr(before, name)})


def _fits(statement: Statement, slots: Slots) -> bool:
    """Named cases must be among its own; where none is named by an empty table, it must have none."""
    cases = slots.get("cases")
    has_cases = cases is None or (cases.items() <= statement.cases.items() and bool(cases) == bool(statement.cases))
    has_mode = (statement.mode == "must_not") == (slots.get("mode") == "must_not")
    is_ground = "whole" not in slots or statement.cases == cases
    return has_cases and has_mode and is_ground and slots.get("base") in (None, statement.base)


def _named(statement: Statement, cases: dict[str, str]) -> str | None:
    names = [name for name, case in cases.items() if statement.cases.get(case)]
    return names[0] if len(names) == 1 else None


def _correction(statement: Statement) -> Correction:
    reach = {"value": statement.base[0], "source": statement.source}
    return Correction.model_validate(
        {"reach": reach, "direction": _named(statement, _DIRECTIONS), "customers": statement.customers}
    )


def _procedure(statement: Statement) -> CreditProcedure:
    return CreditProcedure.model_validate(
        {
            "scope": _named(statement, dict(zip(_SCOPES, _SCOPES, strict=True))) or "any",
            "on_request": statement.waits_for_request,
            "days": statement.amount,
            "source": statement.source,
        }
    )


def _statements_in(terms: Terms) -> Iterator[Statement]:
    def made(source: Source, **slots: object) -> Statement:
        return Statement.model_validate({"mode": "must", "source": source} | slots)

    def of(amount: Quantity | Stated[Any], **slots: object) -> Statement:
        return made(amount.source, amount=amount if isinstance(amount, Quantity) else None, **slots)

    for name, source in terms.mentions.items():
        slots = _MENTIONS.get(name, {"matter": f"subject.{name}", "mode": None})
        yield made(source, **slots)
    for declaration, sources in terms.declarations.items():
        yield from (made(source, **_DECLARATIONS[declaration]) for source in sources)
    for figure, amounts in terms.figures.items():
        yield from (of(amount, matter=_FIGURES[figure], cases={"virtual_service": True}) for amount in amounts)
    for period in terms.billing_periods:
        bound = "at_most" if period.at_most else None
        yield of(period.months, matter="billing_period", customers=period.customers, bound=bound)
    for each in terms.corrections:
        cases = {_DIRECTIONS[each.direction]: True} if each.direction else {}
        yield of(each.reach, matter="correction_reach", base=[each.reach.value], cases=cases, customers=each.customers)
    for procedure in terms.credit_procedures:
        scope = {procedure.scope: True} if procedure.scope in _SCOPES else {}
        if procedure.days:
            since = "request" if procedure.on_request else None
            yield made(procedure.source, matter="credit_days", amount=procedure.days, cases=scope, since=since)
        else:
            yield made(procedure.source, matter="credit_request", cases=scope | {"requested": procedure.on_request})
    yield from (of(each.factor, matter="short_term", months=each.months) for each in terms.short_term)
    yield from (
        of(each.share, customers={"groups": each.groups}, **_WORKS[each.work]) for each in terms.connection_shares
    )
    for subgroup in terms.subgroup_bounds:
        gas = {_GASES[subgroup.gas]: True} if subgroup.gas in _GASES else {}
        yield of(subgroup.capacity, matter="subgroup_bound", cases=gas)
    yield from (made(source, matter=_TOPICS[topic], mode=None) for topic, source in terms.unclear.items())
