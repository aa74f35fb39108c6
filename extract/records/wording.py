"""The text as printed, kept so that an amendment can be applied to saved records."""

from typing import Self

from pydantic import model_validator

from extract.records.base import Record


class Words(Record):
    """A paragraph or a cell."""

    text: str
    heading: bool = False
    doubtful: tuple[str, ...] = ()
    page: int | None = None
    box: tuple[float, float, float, float] | None = None
    """Page and box are kept only for an amendment, since a consolidated tariff is shown on the amendment's pages."""


class Cells(Record):
    """A table."""

    cells: tuple[Words, ...]
    rows: tuple[tuple[int, ...], ...]
    """For each place, the index of its cell. A merged cell stands at several places."""
    merges_known: bool = True

    @model_validator(mode="after")
    def _is_rectangle(self) -> Self:
        places = {index for row in self.rows for index in row}
        if len({len(row) for row in self.rows}) != 1 or not places or not places <= set(range(len(self.cells))):
            raise ValueError("the rows must be of one length, and name cells that exist")
        return self


class Wording(Record):
    cover: tuple[Words | Cells, ...] = ()
    text: tuple[Words | Cells, ...] = ()
    """The clauses with their numbers. For an amendment it is the whole file, as the decision may hold instructions."""
    struck: tuple[str, ...] = ()
    """The numbers of the clauses that an amendment struck out of this text."""
