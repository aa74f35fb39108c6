"""Print is read as it stands: figures, bounds, units, scripts and tables."""

import pytest
from PIL import ImageDraw, ImageOps

from extract.readers.scan.spelling import without_accents
from support.scans import paragraphs, picture, rows, sheet_of, tilted
from support.sweep import swept

TABLE = """
| Grupa | Moc umowna | Stawka [zł/m<sup>3</sup>] |
|---|---|---|
| W-1 | b ≤ 110 | 0,2790 |
| W-3.6 | 110 < b ≤ 715 | 251.467,88 |
| M1 | b > 715 | – |
"""
CELLS = [
    ["Grupa", "Mocumowna", "Stawka[zł/m^{3}]"],
    ["W-1", "b≤110", "0,2790"],
    ["W-3.6", "110<b≤715", "251.467,88"],
    ["M1", "b>715", "–"],
]
PROSE = "4.2.11. Zgodnie z § 41 odbiorca płaci trzykrotność stawki, czyli 64,05 zł, od 1 października 2025 r."


def cells(sheet):
    return [["–" if text == "-" else text.replace(" ", "").replace("³", "^{3}") for text in row] for row in rows(sheet)]


@pytest.mark.parametrize("font", ["Libertinus Serif", *swept(["Roboto", "DejaVu Sans Mono"])])
def test_a_tilted_table_gives_each_cell_with_certain_figures(font, each_engine):
    sheet = sheet_of(tilted(picture(TABLE, font=font, shaded_header=True), 1.5), dpi=200)
    assert cells(sheet) == CELLS
    assert [word.text for word in sheet.words if not word.certain and word.text[-1].isdigit()] == []
    assert not sheet.unread


@pytest.mark.parametrize("each_engine", ["embedded", "tesseract"], indirect=True)
def test_prose_keeps_its_clause_number_signs_and_date(each_engine):
    assert list(map(without_accents, paragraphs(sheet_of(picture(PROSE, 400))))) == [without_accents(PROSE)]


@pytest.mark.parametrize("degrees", [90, 182, *swept([180, 270, -4])])
def test_a_turned_page_is_read_and_its_boxes_lie_on_the_page_as_shown(degrees):
    page = picture(PROSE, 400)
    sheet = sheet_of(tilted(page, degrees))
    word = next(word for word in sheet.words if word.text == "64,05")
    left, top, right, bottom = (
        side * 300 / 72 for side in sheet.on_page((word.left, word.top, word.right, word.bottom))
    )

    upright = next(word for word in sheet_of(page).words if word.text == "64,05")
    box = [side * 300 / 72 for side in (upright.left, upright.top, upright.right, upright.bottom)]
    page.paste("white", (0, 0, *page.size))
    ImageDraw.Draw(page).rectangle(box, "black")
    assert (left, top, right, bottom) == pytest.approx(ImageOps.invert(tilted(page, degrees)).getbbox(), abs=8)


def test_a_formula_keeps_its_fraction_and_subscripts(each_engine):
    markdown = "Opłatę oblicza się według wzoru:\n\n$$O_d = \\frac{S_{zd} \\cdot Q + S_{sd} \\cdot M \\cdot T}{100}$$"
    assert paragraphs(sheet_of(picture(markdown, 500)))[1].replace(" ", "") == "O_{d}=(S_{zd}·Q+S_{sd}·M·T)/(100)"


def test_a_footnote_mark_does_not_join_its_figure(each_engine):
    sheet = sheet_of(picture("Stawka opłaty stałej wynosi 2,43<sup>1)</sup> za każdą godzinę.", 400, font="Roboto"))
    assert "2,43^{1)}" in paragraphs(sheet)[0]


def test_a_row_of_dots_leaves_the_amount_whole(each_engine):
    sheet = sheet_of(picture("Plombowanie gazomierza" + "." * 60 + "120,50 zł", 400))
    assert [word.text for word in sorted(sheet.words, key=lambda word: word.left)][1:] == [
        "gazomierza",
        "....",
        "120,50",
        "zł",
    ]


def test_a_small_fraction_is_not_taken_for_a_whole_number():
    sheet = sheet_of(picture("Opłata wynosi ¼ rzeczywistych nakładów na budowę.", 400))
    assert sheet.words[2].text == "1/4" or not sheet.words[2].certain


def test_faint_print_and_a_bold_heading():
    page = picture("**Postanowienia ogólne**\n\n" + PROSE, 500).point(lambda level: 150 + level * 90 // 255)
    sheet = sheet_of(page)
    assert [word.text for word in sheet.words if word.bold] == ["Postanowienia", "ogólne"]
    assert "64,05" in paragraphs(sheet)[1]


def test_white_print_on_a_dark_band_is_read():
    page = picture("**Stawki opłat dystrybucyjnych**\n\n" + PROSE, 500, font="Roboto")
    band = (250, 105, 2200, 185)
    page.paste(ImageOps.invert(page.crop(band)).point(lambda level: max(level, 50)), band)
    assert without_accents(paragraphs(sheet_of(page))[0]) == "Stawki oplat dystrybucyjnych"


def test_rules_broken_into_dashes_still_make_a_table():
    page = picture(TABLE)
    draw = ImageDraw.Draw(page)
    for stroke in sheet_of(page).strokes:
        if stroke.right - stroke.left > 100:
            y = stroke.top * 300 / 72
            for x in range(round(stroke.left * 300 / 72) + 30, round(stroke.right * 300 / 72) - 40, 41):
                draw.rectangle((x, y - 4, x + 14, y + 6), "white")
    assert cells(sheet_of(page)) == CELLS


def test_the_feet_of_capitals_are_no_broken_rule():
    sheet = sheet_of(picture("**ZLECENIE ODBIORCY I ZALECENIE SPRZEDAWCY**", 400))
    assert (paragraphs(sheet), sheet.strokes) == (["ZLECENIE ODBIORCY I ZALECENIE SPRZEDAWCY"], [])


def test_pale_rules_still_make_a_table():
    page = picture(TABLE)
    strokes = sheet_of(page).strokes
    for stroke in strokes:
        box = [
            round(side * 300 / 72) for side in (stroke.left - 1, stroke.top - 1, stroke.right + 1, stroke.bottom + 1)
        ]
        page.paste(page.crop(box).point(lambda level: max(level, 195)), box)
    assert len(sheet_of(page).strokes) == len(strokes)


def test_slim_list_letters_alone_in_their_cells(each_engine):
    labels = [f"{letter})" for letter in "efghijkl"]
    table = "| Lp. | Czynność na zlecenie odbiorcy |\n|---|---|\n" + "".join(
        f"| {label} | sprawdzenie układu |\n" for label in labels
    )
    assert [row[0] for row in rows(sheet_of(picture(table, 1000, font="Roboto"), dpi=200))[1:]] == labels


def test_quotation_marks_degrees_and_group_names_stay_whole(each_engine):
    lines = ["„Dolina”", "Punkt rosy wynosi +3,7 °C dla grup W-6.1, W-1.1 oraz W-11."]
    assert paragraphs(sheet_of(picture("\n\n".join(lines), 400, font="Roboto"), dpi=200)) == lines
