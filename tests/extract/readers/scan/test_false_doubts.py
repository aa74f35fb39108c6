"""Clean print in faces whose letters run together, or look alike, is read right and is not put in doubt."""

import pytest
from PIL import ImageDraw, ImageFilter

from support.scans import certain_text, paragraphs, picture, rows, sheet_of

RATES = """
| Grupa taryfowa | Opłata za dystrybucję | Stawka |
|---|---|---|
| **Symbol grupy** | **[gr/(kWh/h) za h]** | **[zł/m-c]** |
| E-10 | 0,539 | 4,08 |
| E-11 | 0,607 | (3,87) |
| Ewy PMG | 0,575 | 32,44 |
"""


def scanned(markdown, height=500, **style):
    return sheet_of(picture(markdown, height, **style).filter(ImageFilter.GaussianBlur(1)), dpi=200)


def doubtful(sheet):
    return [word.text for word in sheet.words if not word.certain]


@pytest.mark.parametrize("font", ["DejaVu Serif", "Roboto"])
def test_a_bold_head_is_no_handwriting_and_names_keep_their_hyphens(font):
    sheet = scanned(RATES, 600, font=font)
    assert [row[0] for row in rows(sheet)[2:]] == ["E-10", "E-11", "Ewy PMG"]
    assert doubtful(sheet) == []


@pytest.mark.parametrize("font", ["Roboto", "DejaVu Serif"])
def test_roman_numerals_are_counted_by_their_strokes(font, each_engine):
    numbers = ["I.2.", "II.1.", "III.2.", "VIII.11.", "11.2."]
    sheet = scanned("\n\n".join(f"{number} Opłatę ustala się co miesiąc." for number in numbers), 600, font=font)
    assert [text.split()[0] for text in paragraphs(sheet)] == numbers
    assert "VIII.11." not in doubtful(sheet)


def test_quoted_figures_and_wording_keep_their_marks(each_engine):
    lines = ["W § 4 dla grupy E-7 „2,290” zmienia się na „2,205”;", "„9.2. Stawka zależy od grupy.”;"]
    sheet = scanned("\n\n".join(lines), 400, font="DejaVu Serif")
    assert [text.replace("ż", "z") for text in paragraphs(sheet)] == [line.replace("ż", "z") for line in lines]
    assert not {"§", "E-7", "„2,290”"} & set(doubtful(sheet))


def test_symbols_and_signs_that_a_recogniser_lacks_or_embellishes(each_engine):
    sheet = scanned("Od = S · Q\n\nRtęci jest do 30 µg dla mocy b ≤ 110.", 400, font="DejaVu Serif")
    formula, sentence = paragraphs(sheet)
    assert formula == "Od = S · Q"
    assert "30 µg" in sentence.replace("μ", "µ")
    assert "b≤110" in sentence.replace(" ", "")
    assert doubtful(sheet) == []


def test_a_blot_between_two_tables_spoils_neither():
    table = "| Grupa | Cena | Abonament |\n|---|---|---|\n| G-1 | 21,305 | 6,40 |\n"
    page = picture(f"{table}\nCENY\n\n{table}", 800, font="DejaVu Serif")
    title = next(word for word in sheet_of(page).words if word.text == "CENY")
    top, right, bottom = (side * 300 / 72 for side in (title.top, title.right, title.bottom))
    ImageDraw.Draw(page).circle((right + 500, (top + bottom) / 2), 20, "black")
    sheet = sheet_of(page)
    assert not sheet.unread
    assert certain_text(sheet).count("21,305") == 2


def test_list_letters_accents_and_the_mark_of_a_footnote(each_engine):
    lines = [
        "c/ Grupa AZ-1 oraz BŻ-2 ma stałą cenę.",
        "Jeśli usługi świadczone są stale",
        "<sup>2</sup> Ceny z podatkiem.",
    ]
    first, second, note = paragraphs(scanned("\n\n".join(lines), font="DejaVu Serif"))
    assert first.split()[:5] == ["c/", "Grupa", "AZ-1", "oraz", "BŻ-2"]
    assert [word[0].isupper() for word in second.split()] == [True, False, False, False, False]
    assert note.startswith("^{2}")
