"""What a sentence lays down: who must, may or may not do what, for whom, how much, of what, since when and if what."""

from decimal import Decimal
from typing import Literal

from extract.records.base import Quantity, Range, Record, Source

Mode = Literal["must", "may", "must_not"]
Side = Literal["company", "customer"]
Bound = Literal["at_most", "at_least"]
Scope = Literal["when", "only", "even"]
Force = Literal["norm", "past", "example"]
WORKING_DAYS = "dni roboczych"


class Customers(Record):
    """Whom a clause is for. With no groups and no capacity it is for everyone whom no other clause singles out."""

    groups: tuple[str, ...] = ()
    capacity: Range | None = None
    qualified: bool = False
    """The clause has a further condition or an exception, which a person must weigh."""


class Statement(Record):
    """Its source is certain only if every figure, negation, modal verb, party and condition around it was claimed."""

    matter: str
    """What is to be done, by its name in the vocabulary's matters."""
    mode: Mode | None = None
    """None where the sentence touches the matter and was not understood."""
    party: Side | None = None
    customers: Customers = Customers()
    amount: Quantity | None = None
    bound: Bound | None = None
    base: tuple[str, ...] = ()
    """What the amount is of, or how the thing is done."""
    since: str | None = None
    """The event that a period is counted from."""
    months: Decimal | None = None
    """The shortest contract that it is for; 0 for a day."""
    cases: dict[str, bool] = {}
    """What must, or must not, have happened."""
    scope: Scope = "when"
    """It holds when the cases do, only then, or even if they do not."""
    narrowed: bool = False
    """It has a restriction or an exception that is none of its cases."""
    widened: bool = False
    """It has unclaimed words that cannot excuse it, such as a concession. So it may accuse, but not pass."""
    force: Force = "norm"
    whole: bool = False
    """Every word of its sentence was claimed, so what it lacks is lacking from the text."""
    source: Source = Source()

    @property
    def waits_for_request(self) -> bool:
        """Done on a request, or not done without one. A right to ask as well binds nobody."""
        is_requested = self.cases.get("requested")
        if self.since == "request":
            return True
        if self.scope == "even" or self.mode == "may" or is_requested is None:
            return False
        return is_requested == (self.mode == "must")
