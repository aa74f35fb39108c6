"""A tariff set with horizontal rules only, or with none, reads as one with a full grid."""

import pytest

from extract.layout.body import Grid
from extract.layout.build import build_body
from fixtures.build import Style, typeset_pdf
from support.typesetting import read

TEXT = """# Taryfa dla gazu ziemnego

## 1. Stawki

1.1. Stawki dla obszaru północnego:

| Grupa | Stawka stała<br><br>[zł/m-c] | Stawka zmienna [gr/kWh] |
|---|---|---|
| G-1 | 9,50 | 5,120<sup>1)</sup><br>4,900<sup>2)</sup> |
| G-2 | 41,00 | 4,400 |
| G-3 | 95,00 | 3,400 |

<sup>1)</sup> Stawka stosowana do końca czerwca.

1.2. Usługi

| Usługa | Uwagi | Opłata [zł] |
|---|---|---|
| Wstrzymanie dostaw<br><br>(w dni robocze) | na zlecenie | 120,00 |
| Dodatkowy odczyt | na zlecenie | 30,00 |

## 2. Przyłączenie

| Moc [m³/h] | Ryczałt [zł] |
|---|---|
| do 10 | 2 100,00 |
| powyżej 10 | 3 400,00 |
"""


def pieces(style):
    return [
        (section.number, [row.text for row in piece.row_passages()] if isinstance(piece, Grid) else piece.text)
        for section in build_body(read(typeset_pdf(TEXT, style))).sections
        for piece in section.pieces
    ]


@pytest.mark.parametrize("font", ["Libertinus Serif", "Roboto"])
@pytest.mark.parametrize("hanging", [True, False])
def test_notes_and_headings_part_tables_and_blank_lines_part_no_rows(font, hanging):
    ruled = pieces(Style(font=font, hanging_labels=hanging))
    assert [number for number, piece in ruled if isinstance(piece, list)] == ["1.1", "1.2", "2"]
    assert pieces(Style(font=font, hanging_labels=hanging, rules="horizontal")) == ruled


def test_prose_that_shares_a_frame_with_two_tables_parts_them(shared):
    body = build_body(read((shared / "real" / "electricity-tauron-2026-extract.pdf").read_bytes()))
    grids = [grid for section, grid in body.grids() if section.number == "7.4"]
    assert [(len(grid.rows), len(grid.rows[0])) for grid in grids] == [(10, 6), (2, 4)]
