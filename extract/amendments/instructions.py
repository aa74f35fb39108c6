"""What an amendment tells to do, and why it may not be done."""

from dataclasses import dataclass, field
from typing import Literal

from extract.layout.body import Piece
from extract.layout.passage import Passage
from extract.subjects.links.pointers import Level

Action = Literal["replace", "add", "strike", "renumber", "state", "none", "unknown"]
"""`state` only says what a cell amounts to. `none` changes no clause, as a longer period of validity does.
`unknown` was not understood."""
Part = Literal[
    "footnote", "title", "lead", "row", "column", "table", "sentence", "paragraph", "dash", "entry", "formula"
]
Side = Literal["after", "before"]
Cause = Literal["not_understood", "no_place", "no_words", "ambiguous", "no_text", "misfit", "number_taken"]

Step = tuple[Level, str]
Path = tuple[Step, ...]
"""From the outside in: chapter 4, clause 4.2, letter b. The empty path is the whole tariff."""


@dataclass(frozen=True)
class Address:
    paths: tuple[Path, ...] = ((),)
    """The clauses or items that are meant, or that hold the part that is meant."""
    scope: tuple[Path, ...] = ((),)
    """Those that are named after "w", and so hold for the rest of the sentence too."""
    anchors: tuple[Path, ...] = ()
    """The clause or item beside which something is added."""
    side: Side | None = None
    part: Part | None = None
    positions: tuple[int, ...] = ()
    """Which sentences, paragraphs or dashes, from 1, or from -1 at the end."""
    annex: str | None = None
    tables: tuple[str, ...] = ()
    """Their printed numbers."""
    table_position: int | None = None
    rows: tuple[str, ...] = ()
    """The numbers, groups or labels of rows, or the term of a definition."""
    description: str = ""
    """All the words that say where, by which one table, row or column is told from another."""
    exact: bool = True
    """False if words that were not understood may narrow it to less than the whole of the paths."""


@dataclass
class Instruction:
    action: Action
    passage: Passage
    address: Address = field(default_factory=Address)
    swaps: list[tuple[str, str]] = field(default_factory=list)
    """Words to find, each with what is to stand in their place."""
    content: list[Piece] = field(default_factory=list)
    """The new wording."""
    numbers: tuple[Path, ...] = ()
    """The new numbers. Without any, the clauses around the latest change are numbered in order."""


class NotAppliedError(Exception):
    def __init__(self, cause: Cause) -> None:
        super().__init__(cause)
        self.cause = cause
