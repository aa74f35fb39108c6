"""A result laid out once, for both the terminal and the browser. Every string is ready to be shown."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from compliance.results import AlignedWords
from reports.views.base import Count, HeadFact, View
from reports.views.charts import Chart
from reports.views.findings import FindingView


@dataclass(frozen=True)
class ShownCell:
    text: str
    note: str = ""
    """In small print under the text."""
    tone: str = ""


@dataclass(frozen=True)
class ShownTable:
    kind: ClassVar[str] = "table"
    header: Sequence[str | ShownCell]
    rows: Sequence[Sequence[str | ShownCell]]
    numbers: Sequence[int] = ()
    """The columns that are set to the right."""
    totals: int = 0
    """How many of the last rows sum up the others."""
    style: str = ""


@dataclass(frozen=True)
class ShownText:
    kind: ClassVar[str] = "text"
    text: str
    style: str = "note"
    """`note` is small print, and `heading` opens a part of a section."""


@dataclass(frozen=True)
class Callout:
    kind: ClassVar[str] = "callout"
    tone: str
    heading: str
    items: Sequence[str]


@dataclass(frozen=True)
class Charts:
    kind: ClassVar[str] = "charts"
    charts: Sequence[Chart]


@dataclass(frozen=True)
class Findings:
    kind: ClassVar[str] = "findings"
    findings: Sequence[FindingView]


@dataclass(frozen=True)
class Redline:
    kind: ClassVar[str] = "redline"
    heading: str
    pieces: Sequence[AlignedWords]


@dataclass(frozen=True)
class Folded:
    """Details that a page offers behind a click, and a terminal leaves out."""

    kind: ClassVar[str] = "folded"
    summary: str
    blocks: Sequence["Block"]


Block = ShownTable | ShownText | Callout | Charts | Findings | Redline | Folded


@dataclass(frozen=True)
class ShownSection:
    title: str
    blocks: Sequence[Block]


@dataclass
class ShownPage:
    eyebrow: str
    title: str
    tone: str
    headline: str
    callouts: Sequence[Callout]
    sections: Sequence[ShownSection]
    """Those with no blocks are left out."""
    footer: Sequence[str]
    facts: Sequence[HeadFact] = ()
    counts: Sequence[Count] = ()

    def __post_init__(self) -> None:
        self.sections = [section for section in self.sections if section.blocks]


class PageView(View):
    """A result that lays itself out as a `ShownPage`, and so needs no template or terminal code of its own."""

    formats: ClassVar[tuple[str, ...]] = ("text", "json", "html")
    template, layout = "peers/page", "page"

    def page(self) -> ShownPage:
        raise NotImplementedError

    def context(self) -> dict[str, object]:
        return {"page": self.page(), "result": self.record}


def cell_of(content: str | ShownCell) -> ShownCell:
    return content if isinstance(content, ShownCell) else ShownCell(content)
