"""Things with a price in złoty, whether a table, a list or a sentence gives them: the stuff of credits and fees."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from extract.layout.body import Grid, Section
from extract.layout.line_kinds import is_formula
from extract.layout.passage import Passage, joined
from extract.polish.numbers import Figure
from extract.polish.units import is_money
from extract.records.base import Quantity
from extract.subjects.labels.group_names import mentions
from extract.subjects.shapes.headers import states_price_unit
from extract.subjects.shapes.pairing import stretches
from extract.subjects.shapes.places import Place, places_in
from extract.subjects.shapes.purposes import Purpose, purpose_of
from extract.subjects.shapes.tables import DataRow, amounts_in, data_rows, gross_figures, is_blank, is_gross

_LISTS: tuple[Purpose, ...] = ("credits", "fees", "side_fees", "rates", "regasification", "quality", "unknown")
"""The tables that may hold credits or fees."""
_GROSZE = re.compile(r"(?<!^0),\d\d$")


@dataclass
class PricedEntry:
    words: Passage
    """Its own text, amounts included."""
    leads: list[Passage]
    """What it continues, nearest first: the opening of its list, the row that it subdivides, the sentence before."""
    context: list[Passage]
    """Headers, captions and titles, nearest first."""
    amounts: list[tuple[Quantity, str | None]]
    """Net of VAT, each with the header of its column where there are several."""
    itemised: bool
    purpose: Purpose | None = None
    """That of its table."""

    def is_about(self, concept: str) -> bool:
        return any(passage.has(concept) for passage in (self.words, *self.leads, *self.context))


def leads_of(paragraph: Passage) -> list[Passage]:
    return [paragraph.lead.sentences[-1], *leads_of(paragraph.lead)] if paragraph.lead else []


def entries_of(section: Section) -> Iterator[PricedEntry]:
    above = [
        parent.paragraphs[-1]
        for parent in [section.parent]
        if parent and parent.paragraphs and parent.paragraphs[-1].text.endswith(":")
    ]
    context = [*above, *section.titles]
    for piece in section.pieces:
        if isinstance(piece, Grid):
            purpose = purpose_of(section, piece)
            yield from _in_table(piece, [*piece.captions, *context], purpose) if purpose in _LISTS else ()
        elif piece is not section.title and not is_formula(piece.text):
            yield from _in_paragraph(piece, [*leads_of(piece), *above], context, itemised=piece.listed or bool(above))


def _is_lump(unit: str) -> bool:
    return unit in ("zł", "zł/doba")


def _unit(stated: str) -> str:
    return stated if is_money(stated) and not _is_lump(stated) else "zł"


def _sums(passage: Passage, named_in: Passage | None = None) -> list[Figure]:
    """A service beside the main one may be priced by the unit of gas, as loading or process storage is."""
    naming = named_in or passage
    found = [f for f in passage.figures if _is_lump(f.unit) or (is_money(f.unit) and naming.has("fees.by_unit"))]
    net = [
        f
        for f in found
        if not is_gross([passage.part(f.end, f.end + 8), passage.part(max(0, f.span[0] - 9), f.span[0])])
    ]
    return net or found


def sums_without_unit(words: Passage) -> list[Figure]:
    """Figures that have the shape of złote and grosze."""
    return [each for each in words.figures if not each.unit and _GROSZE.search(words.text[slice(*each.span)])]


def _in_paragraph(
    paragraph: Passage, leads: list[Passage], context: list[Passage], *, itemised: bool
) -> Iterator[PricedEntry]:
    whole = itemised and len(_sums(paragraph)) < 2
    for sentence in [paragraph] if whole else paragraph.sentences:
        figures = _sums(sentence, leads[0] if leads and sentence.has("fees.points_back") else None)
        if not figures:
            # "163,63 zł za: a) ..., b) ..." gives its amount to each item.
            shared: list[tuple[Quantity, str | None]] = [
                (lead.quantity(f, "zł"), None)
                for lead in leads[:1]
                if itemised
                for f in _sums(lead)
                if not lead.has("credits.wage")
            ]
            yield PricedEntry(sentence, leads, context, shared if len(shared) == 1 else [], itemised)
        earlier: list[Passage] = []
        for figure, words in zip(figures, stretches(sentence, figures), strict=True):
            yield PricedEntry(
                words,
                [*earlier[:1], *leads],
                context,
                [(sentence.quantity(figure, _unit(figure.unit)), None)],
                itemised,
            )
            earlier.append(words)
        if not itemised:
            leads = [sentence]


def _in_table(grid: Grid, context: list[Passage], purpose: Purpose) -> Iterator[PricedEntry]:
    parent: list[Passage] = []
    for row in data_rows(
        grid, lambda cell: amounts_in(cell) or _sums(cell) or len(cell.text) > 70 or cell.has("fees.at_cost")
    ):
        cells = list(dict.fromkeys(cell for cell, _ in row.places() if not is_blank(cell)))
        if not cells:
            continue
        words, amounts = joined(cells, separator=" | "), _row_amounts(row, purpose)
        headers = [label for path in row.headers for label in path]
        is_part = words.text[0] in "-–—•" or words.has("tables.part")
        # A table with a row for each group is of the one thing that its caption names.
        is_for_group = purpose == "fees" and any(start == 0 for _, (start, _) in mentions(words.text))
        leads = [*(parent if is_part else []), *row.banners[:1], *(context[:1] if is_for_group else [])]
        yield PricedEntry(words, leads, [*row.banners, *headers, *context], amounts, itemised=True, purpose=purpose)
        if not is_part:
            parent = [words]


def _row_amounts(row: DataRow, purpose: Purpose) -> list[tuple[Quantity, str | None]]:
    found: dict[Passage, list[tuple[Quantity, str | None]]] = {}
    for place in places_in([row], []):
        cell, headers = place.cell, place.headers
        is_share = any(header.has("credits.wage_column") and not states_price_unit(header) for header in headers[:1])
        if (
            is_share
            or is_gross(headers)
            or any(label.has("purposes.side.tax") or label.has("purposes.side.reference") for label in headers)
        ):
            continue
        if figures := _in_cell(place, purpose):
            column = headers[0].text if headers else None
            units = (_unit(figure.unit or place.unit) for figure in figures)
            found[cell] = [(cell.quantity(figure, unit), column) for figure, unit in zip(figures, units, strict=True)]
    amounts = [amount for listed in found.values() for amount in listed]
    return amounts if len(found) > 1 else [(amount, None) for amount, _ in amounts]


def _in_cell(place: Place, purpose: Purpose) -> list[Figure]:
    """The net amounts. In a table of fees they may be in any unit of money."""
    cell, unit = place.cell, place.unit
    figures = amounts_in(cell)
    if not figures:
        # "rachunek laboratorium oraz 140,00 za demontaż" takes its unit from the column.
        figures = _sums(cell) or (sums_without_unit(cell) if purpose == "fees" and unit == "zł" else [])
    elif unit:
        is_service = purpose in ("fees", "side_fees") or any(stub.has("fees.by_unit") for stub in place.stubs)
        figures = figures if _is_lump(unit) or (is_money(unit) and is_service) else []
    else:
        is_other = place.is_criterion or any(header.has("tables.not_money") for header in place.headers)
        is_named = any(header.has("tables.money") for header in place.headers)
        figures = figures if not is_other and (is_named or "," in cell.text) else []
    gross = gross_figures(cell, figures, place.headers)
    return [figure for figure in figures if figure not in gross]
