"""An application's figures, joined to the tariff's rates, and the sums that several rules need."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from extract.records.base import Quantity, Source
from extract.records.identity import Activity
from rules.application.amounts import Lack, Reckoning, number, total, unit_slips
from rules.verdicts import Undetermined

HUNDRED = number(100)


@dataclass(frozen=True)
class Earning:
    """What one printed rate brings in."""

    kind: str
    rate: Quantity
    quantity: Reckoning
    """The zł that one unit of the rate brings in."""
    revenue: Reckoning
    fixed: bool = True


@dataclass(frozen=True)
class GroupPlan:
    name: str
    earnings: tuple[Earning, ...]
    revenue: Reckoning
    fixed_costs: Reckoning
    variable_costs: Reckoning
    in_fixed_rate: Reckoning
    """The per cent of its fixed costs that the fixed rate is to cover."""
    base_revenue: Reckoning
    """The base year's quantities at the new rates."""
    old_revenue: Reckoning
    """The same at the rates in force."""

    @cached_property
    def cost(self) -> Reckoning:
        return (self.fixed_costs + self.variable_costs).named("sum_allocated", self.name)

    @cached_property
    def fixed_share(self) -> Reckoning:
        fixed = total([earning.revenue for earning in self.earnings if earning.fixed]).named("sum_fixed", self.name)
        return (fixed / self.revenue * HUNDRED).named("sum_fixed_share", self.name, "%")


@dataclass(frozen=True)
class ActivityPlan:
    activity: Activity
    source: Source
    """The clause that sets its rates."""
    given: Mapping[str, Reckoning]
    """Its costs, other revenue and limits, by the keys of the workbook's layout."""
    groups: tuple[GroupPlan, ...]
    unlisted: tuple[Lack, ...] = ()
    """Why these may not be all of its groups."""

    @cached_property
    def own_costs(self) -> Reckoning:
        return self._sum("own_fixed", "own_variable", "trading", "billing").named("sum_own_costs", self.activity)

    @cached_property
    def variable_costs(self) -> Reckoning:
        return self._sum("own_variable", "bought_variable").named("sum_variable_costs", self.activity)

    @cached_property
    def justified_costs(self) -> Reckoning:
        costs = self.own_costs + self._sum("bought_fixed", "bought_variable", "gas", "margin")
        if "capital" in self.given:
            costs += (self.given["capital"] * self.given["return_rate"] / HUNDRED).named("sum_return", self.activity)
        return costs.named("sum_justified_costs", self.activity)

    @cached_property
    def required(self) -> Reckoning:
        """What the rates are to raise."""
        other = self._sum("overruns", "services", "other_revenue").named("sum_other_revenue", self.activity)
        carried = self._sum("account_settled", "freeze_unpaid")
        required = (self.justified_costs + carried - other).named("sum_required", self.activity)
        # A balance in złoty would hide that the costs beside it are in thousands.
        return replace(required, lacks=(*required.lacks, *unit_slips(self.justified_costs, self.revenue)))

    @cached_property
    def revenue(self) -> Reckoning:
        return self.over_groups("revenue").named("sum_revenue", self.activity)

    def over_groups(self, name: str) -> Reckoning:
        whole = total([getattr(group, name) for group in self.groups])
        return whole + Reckoning(lacks=self.unlisted) if self.unlisted else whole

    def _sum(self, *keys: str) -> Reckoning:
        return total([self.given[key] for key in keys if key in self.given])


@dataclass(frozen=True)
class ServicePlan:
    name: str
    activity: Activity
    fee: Quantity
    cost: Reckoning
    count: Reckoning


@dataclass(frozen=True)
class Figures:
    year: Reckoning
    activities: tuple[ActivityPlan, ...] = ()
    connections: tuple[Reckoning, ...] = ()
    """What the rates of each band bring in."""
    outlays: tuple[Reckoning, ...] = ()
    """On group B's connections, in each year of the development plan."""
    services: tuple[ServicePlan, ...] = ()
    has_unread_costs: bool = False
    """The applicant added rows among the costs, which may hold more of them."""
    refusal: Undetermined | None = None
    """Why none of the figures can be used."""
