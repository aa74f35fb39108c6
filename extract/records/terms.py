"""What the tariff lays down in prose: periods, deadlines, exemptions and shares."""

from decimal import Decimal
from typing import Literal

from extract.records.base import Quantity, Record, Source, Stated
from extract.records.identity import Gas
from extract.records.statements import Customers

Mention = Literal[
    "comprehensive", "network_tariff",
    "groups", "gas_prices", "subscription", "network_rates", "short_term", "interruptible", "reverse", "connection",
    "no_connections", "quality_credits", "supply_credits", "service_credits", "overrun", "restriction",
    "illegal_consumption", "suspension_fee", "ordered_services", "exempt_failure", "exempt_agreed_works",
    "exempt_force_majeure", "exempt_unnotified", "lump_quantities", "lump_quantities_are_maxima", "outage_reduction",
    "free_if_meter_faulty", "free_if_gas_faulty", "free_prepaid_meter", "forecast", "forecast_rules", "estimate",
    "estimate_by_comparable_period", "estimate_by_season", "overpayment", "overpayment_refund", "underpayment",
    "underpayment_on_next_invoice", "maximum_prices", "equal_treatment", "conversion_factor", "arithmetic_mean",
    "suspension_grounds", "meter_data_free", "cabinet_included", "rounding_to_grosz", "firm_service",
    "non_transmission", "unscheduled_storage", "fitting_free", "energy_to_hundredths",
]  # fmt: skip
Declaration = Literal[
    "no_refund", "rounding_to_zloty", "rounding_one_way", "paid_despite_fault", "overrun_despite_force_majeure",
    "no_outage_reduction", "lump_quantities_binding", "prices_binding", "lower_prices", "meter_data_paid",
    "cabinet_excluded", "rebuild_as_new", "other_suspension_ground", "suspension_without_warning",
    "constant_conversion_factor", "fitting_charged", "energy_to_whole_units", "prepaid_charged",
]  # fmt: skip
FigureName = Literal[
    "complaint_days", "meter_check_days", "meter_lab_days", "expert_opinion_days", "refund_claim_days", "arrears_days",
    "warning_days", "start_earliest_days", "start_latest_days", "conversion_places", "short_term_day_divisor",
    "interruptible_floor", "reverse_coefficient", "acquired_network_coefficient", "lng_storage_multiplier",
    "lump_sum_length", "per_metre_length", "acquired_network_later_coefficient",
]  # fmt: skip
Topic = Literal[
    "months", "reach", "complaint_days", "credit_days", "on_request", "conversion_places", "short_term", "share"
]
GasProperty = Literal[
    "wobbe_index", "relative_density", "hydrogen", "carbon_monoxide", "siloxanes", "chlorine", "fluorine", "ammonia"
]
Reach = Literal["last_period", "whole_period"]
CreditScope = Literal["service", "quality", "outage", "any"]
ConnectionWork = Literal["new", "nonstandard", "rebuild", "enlargement", "meter_change"]


class BillingPeriod(Record):
    months: Quantity
    at_most: bool = False
    customers: Customers = Customers()


class Correction(Record):
    """How far back invoices are corrected."""

    reach: Stated[Reach]
    direction: Literal["underbilling", "overbilling"] | None = None
    """None for both."""
    customers: Customers = Customers()


class CreditProcedure(Record):
    scope: CreditScope
    on_request: bool
    days: Quantity | None = None
    """The time allowed for granting the credit."""
    source: Source = Source()


class ShortTermCoefficient(Record):
    factor: Quantity
    months: Decimal | None = None
    """The shortest contract that it is for; 0 for a day."""


class ConnectionShare(Record):
    """The share of the actual outlay that the customer pays."""

    work: ConnectionWork
    groups: tuple[str, ...] = ()
    """Connection groups; empty when the clause names none."""
    share: Quantity


class SubgroupBound(Record):
    """The greatest capacity of connection subgroup B I."""

    capacity: Quantity
    gas: Gas | None = None


class GasLimit(Record):
    """A bound on a property that the quality limits of the tariff's records do not cover."""

    property: GasProperty
    bound: Quantity


class Terms(Record):
    mentions: dict[Mention, Source] = {}
    """The subjects that the tariff deals with, each with its first place. They are read generously."""
    declarations: dict[Declaration, tuple[Source, ...]] = {}
    """Statements that the law frowns on, or did at some time. They are read strictly."""
    figures: dict[FigureName, tuple[Quantity, ...]] = {}
    billing_periods: tuple[BillingPeriod, ...] = ()
    corrections: tuple[Correction, ...] = ()
    credit_procedures: tuple[CreditProcedure, ...] = ()
    short_term: tuple[ShortTermCoefficient, ...] = ()
    connection_shares: tuple[ConnectionShare, ...] = ()
    subgroup_bounds: tuple[SubgroupBound, ...] = ()
    gas_limits: tuple[GasLimit, ...] = ()
    unclear: dict[Topic, Source] = {}
    """For each topic, a sentence that seems to lay it down and was not understood for certain."""
