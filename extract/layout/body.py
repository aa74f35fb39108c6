"""The document as the subjects see it."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, pairwise

from extract.layout.passage import Passage, filled_cells, joined
from extract.pages import Form
from extract.records.identity import Omission
from extract.records.outline import ContentsEntry


@dataclass(eq=False)
class Grid:
    """A whole table, stitched across pages. A merged cell is the same passage at each of its places."""

    rows: list[list[Passage]]
    merges_known: bool = True
    captions: list[Passage] = field(default_factory=list)
    """The paragraphs that introduce it, nearest first."""

    def row_passages(self) -> list[Passage]:
        """Each row as one passage."""
        filled = map(filled_cells, self.rows)
        return [joined(cells, separator=" | ") for cells in filled if cells]


Piece = Passage | Grid


@dataclass(eq=False)
class Section:
    """A numbered clause with its own text, without that of its sub-clauses."""

    number: str
    """As a finding cites it: `4.2.11`, `III.2`, `§ 5 ust. 2`. Empty in a document that numbers nothing."""
    ordinal: int = 0
    """The last part of the number."""
    parent: "Section | None" = None
    title: Passage | None = None
    pieces: list[Piece] = field(default_factory=list)
    """In order, the title first. Numbers and letters are cut off the text."""
    certain: bool = True
    """Its number was read with certainty."""

    @property
    def paragraphs(self) -> list[Passage]:
        return [piece for piece in self.pieces if isinstance(piece, Passage)]

    @cached_property
    def passages(self) -> list[Passage]:
        """Paragraphs and table rows, in order."""
        return [p for piece in self.pieces for p in (piece.row_passages() if isinstance(piece, Grid) else [piece])]

    @cached_property
    def whole(self) -> Passage:
        return joined(self.passages) if self.passages else Passage("", clause=self.number or None)

    @cached_property
    def titles(self) -> list[Passage]:
        """Its own title and those above it, nearest first."""
        return ([self.title] if self.title else []) + (self.parent.titles if self.parent else [])

    @property
    def chapter(self) -> "Section":
        return self.parent.chapter if self.parent else self

    def is_under(self, concept: str) -> bool:
        return any(title.has(concept) for title in self.titles)

    @cached_property
    def statements(self) -> list[Passage]:
        """Its sentences and table rows. An item of a list is read with the words that open and close the list."""
        leads = {passage.lead for passage in self.passages}
        tails = self._tails()
        statements = []
        for passage in self.passages:
            sentences = passage.sentences[:-1] if passage in leads else passage.sentences
            if passage.lead and sentences:
                statements.append(self._in_its_sentence(passage, sentences[0], tails.get(passage.lead)))
                sentences = sentences[1:]
            statements += [sentence for sentence in sentences if sentence not in tails.values()]
        return statements

    def _in_its_sentence(self, item: Passage, own: Passage, tail: Passage | None) -> Passage:
        chain = [*_leads_of(item), item]
        parts = [*(lead.sentences[-1] for lead in chain[:-1]), own, *([tail] if tail else [])]
        ends = accumulate(len(part.text) + 1 for part in parts if part.text)
        skips = [self._following.get(lead) is not inner for lead, inner in pairwise(chain)]
        skips.append(tail is not None and self._following.get(item, item).listed)
        omissions = tuple(end - 1 for end, skipped in zip(ends, skips, strict=False) if skipped)
        return replace(joined(parts, place=item), omissions=omissions)

    @cached_property
    def _following(self) -> dict[Passage, Passage]:
        return dict(pairwise(self.passages))

    def _tails(self) -> dict[Passage, Passage]:
        """The words after a list that finish the sentence of its lead."""
        return {
            item.lead: after.sentences[0]
            for item, after in self._following.items()
            if item.lead and not after.listed and after.text[:1].islower() and not item.text.endswith(".")
        }


def _leads_of(item: Passage) -> list[Passage]:
    return [*_leads_of(item.lead), item.lead] if item.lead else []


@dataclass(eq=False)
class Body:
    form: Form = "text"
    pages: int | None = None
    unread_pages: tuple[int, ...] = ()
    omissions: tuple[Omission, ...] = ()
    decision: list[Piece] = field(default_factory=list)
    """The regulator's decision, where the file has it."""
    cover: list[Piece] = field(default_factory=list)
    """What stands before the first clause, but for the decision and the contents."""
    contents: list[ContentsEntry] = field(default_factory=list)
    text: list[Piece] = field(default_factory=list)
    """What the sections were made of, with its numbers and letters still in place."""
    struck: tuple[str, ...] = ()
    """The numbers of the clauses that an amendment took out."""
    sections: list[Section] = field(default_factory=list)

    def grids(self) -> Iterator[tuple[Section, Grid]]:
        return ((section, piece) for section in self.sections for piece in section.pieces if isinstance(piece, Grid))

    def statements(self) -> Iterator[tuple[Section, Passage]]:
        return ((section, statement) for section in self.sections for statement in section.statements)


def as_passages(pieces: list[Piece]) -> list[Passage]:
    return Section("", pieces=pieces).passages
