"""The whole text, a sentence or a row at a time, each with what the readers made of it."""

from typing import Literal

from extract.records.base import Quantity, Record, Source

Stake = Literal["money", "duty", "deadline"]
Claim = Literal["none", "no_norm", "records", "formula", "formula_lead", "statements"]


class Excerpt(Record):
    text: str
    claim: Claim = "none"
    """Who claimed all of its words. A formula and a statement count only once a rule has judged them."""
    statements: tuple[int, ...] = ()
    """The places in the tariff's statements of those that were read from it."""
    lead: int | None = None
    """The place of the excerpt that opens its list."""
    stakes: tuple[Stake, ...] = ()
    loose_amounts: tuple[Quantity, ...] = ()
    """Sums of money and percentages that no reader claimed."""
    in_table: bool = False
    source: Source = Source()
    """Without a quote."""
    overleaf: tuple[tuple[int, tuple[float, float, float, float]], ...] = ()
    """The page and box of each line that stands on a later page."""
