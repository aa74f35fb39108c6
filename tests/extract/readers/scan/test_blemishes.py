"""Ink on a figure, a label in doubt, and a page photographed from an angle."""

import random

import pytest
from PIL import ImageDraw

from benchmarks.scan_damage import outcomes
from extract.pages import Cell, Line, Page, Table
from extract.readers.headers import with_columns_doubted
from fixtures.damage import black_stamp, blot, pen_stroke, photograph
from support.scans import certain_text, picture, rows, sheet_of
from support.sweep import swept

RATES = (
    "| Grupa | Cena | Abonament |\n|---|---|---|\n| G-1 | 21,305 | 6,40 |\n| G-2 | 19,87 | 7 |\n| G-3 | 18,4 | 9,15 |"
)
SENTENCE = "Bonifikata za każdy dzień zwłoki wynosi 25,38 zł i przysługuje odbiorcy bez osobnego wniosku."


def pixels_of(sheet, text):
    word = next(word for word in sheet.words if word.text == text)
    return [side * 300 / 72 for side in sheet.on_page((word.left, word.top, word.right, word.bottom))]


@pytest.mark.parametrize("harm", ["ring", "blot", "strike", "short strike"])
def test_ink_that_touches_a_figure_takes_its_certainty(harm):
    page = picture(SENTENCE, 500)
    left, top, right, bottom = pixels_of(sheet_of(page), "25,38")
    draw, middle = ImageDraw.Draw(page), (top + bottom) / 2
    if harm == "ring":
        draw.ellipse((right - 30, middle - 150, right + 270, middle + 150), outline="black", width=26)
    elif harm == "blot":
        draw.circle((right - 20, middle), 28, "black")
    else:
        reach = 300 if harm == "strike" else -25
        draw.line((left - reach, middle, right + reach, middle), "black", 3)
    sure = certain_text(sheet_of(page))
    assert "Bonifikata" in sure
    assert not any(map(str.isdigit, sure))


def test_a_blot_in_a_table_leaves_the_page_unread_and_other_rows_certain():
    page = picture(RATES, 600)
    left, top, right, bottom = pixels_of(sheet_of(page), "9,15")
    ImageDraw.Draw(page).circle(((left + right) / 2, (top + bottom) / 2), 45, "black")
    sheet = sheet_of(page)
    assert sheet.unread
    assert "21,305" in certain_text(sheet)


def test_a_photograph_is_laid_flat():
    page = picture(RATES, 1200).convert("L")
    assert rows(sheet_of(photograph(page, 0, 0, random.Random(4)))) == rows(sheet_of(page))


def test_a_broken_wall_is_still_a_wall():
    page = picture(RATES, 600)
    clean = sheet_of(page)
    wall = sorted((own for own in clean.strokes if own.right - own.left < 2), key=lambda own: own.left)[1]
    x, y = wall.left * 300 / 72, wall.top * 300 / 72
    for start in (4, 62):
        ImageDraw.Draw(page).rectangle((x - 6, y + start, x + 9, y + start + 3 + start // 4), "white")
    assert rows(sheet_of(page)) == rows(clean)


@pytest.mark.parametrize(("harm", "seed"), [(blot, 20), *swept([(black_stamp, 15), (pen_stroke, 15)])])
def test_no_value_of_a_damaged_tariff_is_wrong_and_certain(harm, seed, tmp_path):
    counts = outcomes(harm, seed, tmp_path)
    assert counts["Lost"]
    assert (counts["Wrong and certain"], counts["Unsaid"]) == (0, 0)


def doubted(*rows):
    """`?` marks a cell in doubt, and `<` one that is merged into its left neighbour."""
    cells = []
    for y, row in enumerate(row.split("|") for row in rows):
        for x, marked in ((x, marked) for x, marked in enumerate(row) if marked != "<"):
            text, span = marked.rstrip("?"), 1 + (row[x + 1 : x + 2] == ["<"])
            lines = (Line(text, 1, (100 * x, 0, 100 * x + 30, 10)),)
            cells.append(Cell(text, y, x, 1, span, lines, (text,) if marked != text else ()))
    [table] = with_columns_doubted(Page(1, "scan", (Table(tuple(cells)),))).blocks
    return [cell.text for cell in table.cells if cell.doubtful and cell.text[0].isdigit()]


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (("Grupa|Stawka|<", "|stała|zmienna", "G-1|1,10|2,20"), []),
        (("Grupa|stała|[gr/kWh]?", "G-1|1,10|2,20"), []),
        (("Grupa|Cena|stała zmienna|<", "G-1|0,50|1,10|2,20"), ["1,10", "2,20"]),
        (("Grupa|stała|zmenna?", "G-1|1,10|2,20"), ["2,20"]),
        (("Grupa|stała|zmienna", "G-1|1,10|2,20", "G=2?|3,30|4,40"), ["3,30", "4,40"]),
        (("Grupa|stała|zmienna", "G-1|1,10|2,20", "G-2|3,30|<"), ["3,30"]),
    ],
)
def test_a_figure_is_no_surer_than_its_labels(table, expected):
    assert doubted(*table) == expected
