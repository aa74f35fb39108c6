"""Stamps, handwriting and damage never become certain text, and never cost print."""

from importlib.resources import files

import numpy as np
import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

from extract.readers.scan.letterforms import ink_agrees
from extract.readers.scan.strips import Glyph
from extract.readers.scan.tokens import InkWord
from support.scans import certain_text, picture, rows, sheet_of, tilted

PROSE = "Opłata za wznowienie dostarczania gazu wynosi 84,20 zł i jest płatna w terminie podanym na fakturze."
BLUE = (70, 80, 200)


def font(size):
    return ImageFont.truetype(str(files("font_roboto") / "files" / "Roboto-Bold.ttf"), size)


def stamped(page, text, place, colour, degrees=0, frame=False):
    stamp = Image.new("RGB", (620, 230), "white")
    draw = ImageDraw.Draw(stamp)
    draw.multiline_text((310, 115), text, colour, font(38), anchor="mm", align="center")
    if frame:
        draw.rectangle((2, 2, 617, 227), outline=colour, width=5)
    ink = Image.new("RGB", page.size, "white")
    ink.paste(tilted(stamp, degrees), place)
    return ImageChops.multiply(page, ink)


@pytest.mark.parametrize(("colour", "degrees", "frame"), [("black", 0, False), ("black", 0, True), (BLUE, 7, True)])
def test_an_office_stamp_and_its_signature_are_left_out(colour, degrees, frame):
    page = stamped(picture(PROSE), "PREZES\nZ upoważnienia\nDYREKTOR ODDZIAŁU", (1500, 300), colour, degrees, frame)
    ImageDraw.Draw(page).line([(1650, 620), (1720, 480), (1790, 640), (1900, 540)], colour, 4)
    sheet = sheet_of(page)
    assert len(sheet.words) == len(PROSE.split())
    assert (sheet.strokes, sheet.unread) == ([], False)


def test_print_under_a_coloured_stamp_is_read():
    page = stamped(picture(PROSE), "KANCELARIA\nWPŁYNĘŁO 17\nPOCZTA", (900, 20), BLUE, 6, frame=True)
    text = certain_text(sheet_of(page))
    assert "wynosi 84,20" in text
    assert "17" not in text


def test_coloured_print_is_kept():
    page = ImageChops.lighter(picture(PROSE), Image.new("RGB", (2481, 700), (200, 20, 20)))
    assert "wynosi 84,20" in certain_text(sheet_of(page))


def test_a_stamp_that_touches_a_table_does_not_take_its_column():
    table = "| Grupa | Licznik |\n|---|---|\n| W-1 | tak |\n| W-2 | nie |\n"
    page = picture(f"{PROSE}\n\n{table}", 900, rules="horizontal")
    foot = ImageChops.invert(page).getbbox()[3]
    sheet = sheet_of(stamped(page, "KANCELARIA\nZA ZGODNOŚĆ\nZ ORYGINAŁEM", (1350, foot - 25), "black"))
    assert rows(sheet) == [["Grupa", "Licznik"], ["W-1", "tak"], ["W-2", "nie"]]


def test_a_date_entered_by_hand_is_never_certain(each_engine):
    page = picture(f"{PROSE}\n\nWarszawa, dnia")
    _, _, _, foot = ImageChops.invert(page).getbbox()
    for place, sign in enumerate("23.05.2024"):
        size, lift = 58 + 9 * (place % 3), (0, 9, -5, 6)[place % 4]
        ImageDraw.Draw(page).text((640 + 42 * place, foot - 10 - lift), sign, "black", font(size), anchor="ls")
    sheet = sheet_of(page)
    assert any("2024" in word.text for word in sheet.words)
    assert not any(part in certain_text(sheet) for part in ("23", "05", "2024"))


def test_a_blank_page_is_not_unread_even_with_specks():
    grain = np.random.default_rng(0).random((900, 1200)) > 0.0005
    sheet = sheet_of(Image.fromarray(grain).convert("RGB"))
    assert (sheet.words, sheet.unread) == ([], False)


def test_print_too_blurred_to_read_makes_the_page_unread(each_engine):
    sheet = sheet_of(picture(f"{PROSE}\n\n{PROSE}", 500).filter(ImageFilter.GaussianBlur(8)))
    assert sheet.unread
    assert not any(map(str.isdigit, certain_text(sheet)))


def test_a_blot_makes_the_page_unread():
    page = picture(PROSE, 900)
    ImageDraw.Draw(page).ellipse((700, 100, 1500, 600), "black")
    assert sheet_of(page).unread


def test_a_figure_whose_ink_shows_a_comma_that_was_not_read_is_doubted():
    glyphs = [Glyph(0, 22, 0.7, 0), Glyph(26, 33, 0.1, -0.13), Glyph(38, 60, 0.7, 0), Glyph(63, 85, 0.7, 0)]
    assert ink_agrees(InkWord(glyphs, "4,25"), em=50)
    assert not ink_agrees(InkWord(glyphs, "425"), em=50)
    assert not ink_agrees(InkWord(glyphs, "4,"), em=50)


def test_a_figure_that_may_have_lost_its_comma_is_doubted():
    sheet = sheet_of(picture("Cena wynosi 21.136 gr, a stawka 4 25 gr lub 1 200 gr oraz 2.417,50 zł.", 400))
    assert [word.text for word in sheet.words if not word.certain] == ["21.136", "4", "25"]


def test_slightly_blurred_words_are_not_taken_for_rules():
    sheet = sheet_of(picture(PROSE, 400).filter(ImageFilter.GaussianBlur(4)))
    assert sheet.strokes == []
    assert "wznowienie" in [word.text for word in sheet.words]


def test_a_letterhead_under_an_emblem_is_no_stamp():
    head = "PREZES\nURZĘDU REGULACJI ENERGETYKI\nGdańsk, 16 kwietnia 2026"
    page = Image.new("RGB", (2481, 1800), "white")
    page.paste(picture(PROSE, 400), (0, 700))
    page = stamped(page, head, (900, 150), "black")
    ImageDraw.Draw(page).ellipse((1130, 40, 1290, 200), outline="black", width=3)
    assert "PREZES" in certain_text(sheet_of(page))
    assert "16 kwietnia 2026" in certain_text(sheet_of(page))
