"""Which gas a text names."""

from typing import cast

from extract.layout.passage import Passage
from extract.records.identity import Gas

_SUBGROUPS = {"Lw", "Ls", "Ln", "Lm"}


def gases_in(passage: Passage) -> list[Gas]:
    named = passage.kinds("gases")
    return [cast(Gas, gas) for gas in named if gas != "nitrogen_rich" or _SUBGROUPS.isdisjoint(named)]


def gas_among(labels: list[Passage]) -> Gas | None:
    """The gas of the nearest label that names exactly one."""
    return next((named[0] for label in labels if len(named := gases_in(label)) == 1), None)
