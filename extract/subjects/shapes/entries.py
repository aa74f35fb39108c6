"""Things with a price in złoty, whether a table, a list or a sentence gives them: the stuff of credits and fees."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from extract.layout.body import Grid, Section
from extract.layout.line_kinds import is_formula
from extract.layout.passage import Passage, joined
from extract.polish.numbers import Figure
from extract.polish.units import is_money
from extract.records.base import Quantity
from extract.subjects.shapes.pairing import stretches
from extract.subjects.shapes.tables import DataRow, amounts_in, data_rows, is_blank, is_gross, unit_among


@dataclass
class Entry:
    words: Passage
    """Its own text, amounts included."""
    leads: list[Passage]
    """What it continues, nearest first: the opening of its list, the row that it subdivides, the sentence before."""
    context: list[Passage]
    """Headers, captions and titles, nearest first."""
    amounts: list[tuple[Quantity, str | None]]
    """Net of VAT, each with the header of its column where there are several."""
    itemised: bool

    def is_about(self, concept: str) -> bool:
        return any(passage.has(concept) for passage in (self.words, *self.leads, *self.context))


def leads_of(paragraph: Passage) -> list[Passage]:
    return [paragraph.lead.sentences[-1], *leads_of(paragraph.lead)] if paragraph.lead else []


def entries_of(section: Section, skip: Callable[[Grid], bool] | None = None) -> Iterator[Entry]:
    above = [
        parent.paragraphs[-1]
        for parent in [section.parent]
        if parent and parent.paragraphs and parent.paragraphs[-1].text.endswith(":")
    ]
    context = [*above, *section.titles]
    for piece in section.pieces:
        if isinstance(piece, Grid):
            yield from () if skip and skip(piece) else _in_table(piece, [*piece.captions, *context])
        elif piece is not section.title and not is_formula(piece.text):
            yield from _in_paragraph(piece, [*leads_of(piece), *above], context, itemised=piece.listed or bool(above))


def _is_lump(unit: str) -> bool:
    return unit in ("zł", "zł/doba")


def _sums(passage: Passage) -> list[Figure]:
    found = [figure for figure in passage.figures if _is_lump(figure.unit)]
    net = [
        f
        for f in found
        if not is_gross([passage.part(f.end, f.end + 8), passage.part(max(0, f.span[0] - 9), f.span[0])])
    ]
    return net or found


def _in_paragraph(
    paragraph: Passage, leads: list[Passage], context: list[Passage], *, itemised: bool
) -> Iterator[Entry]:
    whole = itemised and len(_sums(paragraph)) < 2
    for sentence in [paragraph] if whole else paragraph.sentences:
        figures = _sums(sentence)
        if not figures:
            # "163,63 zł za: a) ..., b) ..." gives its amount to each item.
            shared: list[tuple[Quantity, str | None]] = [
                (lead.quantity(f, "zł"), None)
                for lead in leads[:1]
                if itemised
                for f in _sums(lead)
                if not lead.has("credits.wage")
            ]
            yield Entry(sentence, leads, context, shared if len(shared) == 1 else [], itemised)
        earlier: list[Passage] = []
        for figure, words in zip(figures, stretches(sentence, figures), strict=True):
            yield Entry(words, [*earlier[:1], *leads], context, [(sentence.quantity(figure, "zł"), None)], itemised)
            earlier.append(words)
        if not itemised:
            leads = [sentence]


def _in_table(grid: Grid, context: list[Passage]) -> Iterator[Entry]:
    parent: list[Passage] = []
    for row in data_rows(
        grid, lambda cell: amounts_in(cell) or _sums(cell) or len(cell.text) > 70 or cell.has("fees.at_cost")
    ):
        cells = list(dict.fromkeys(cell for cell, _ in row.places() if not is_blank(cell)))
        if not cells:
            continue
        words, amounts = joined(cells, separator=" | "), _row_amounts(row)
        headers = [label for path in row.headers for label in path]
        is_part = words.text[0] in "-–—•" or words.has("tables.part")
        yield Entry(
            words, [*(parent if is_part else []), *row.banners[:1]], [*row.banners, *headers, *context], amounts, True
        )
        if not is_part:
            parent = [words]


def _row_amounts(row: DataRow) -> list[tuple[Quantity, str | None]]:
    found: dict[Passage, list[tuple[Quantity, str | None]]] = {}
    for cell, headers in row.places():
        if is_gross(headers) or any(
            header.has("credits.wage_column") and not unit_among([header], is_money) for header in headers[:1]
        ):
            continue
        figures = _sums(cell)
        if not figures and (bare := amounts_in(cell)) and not bare[0].unit:
            unit = unit_among([*headers, *row.cells], is_money)
            in_grosze = "," in cell.text and not any(header.has("tables.not_money") for header in headers)
            figures = (
                bare[:1]
                if _is_lump(unit) or (not unit and (in_grosze or any(h.has("tables.money") for h in headers)))
                else []
            )
        if figures:
            found[cell] = [(cell.quantity(figure, "zł"), headers[0].text if headers else None) for figure in figures]
    amounts = [amount for listed in found.values() for amount in listed]
    return amounts if len(found) > 1 else [(amount, None) for amount, _ in amounts]
