"""Which pages go to OCR. The recogniser has tests of its own, so a stand-in notes what it is asked for."""

import pytest

from extract.errors import InputError
from extract.readers.geometry.sheet import Sheet, Word
from extract.readers.scan import reader as scan_reader
from support.typesetting import PROSE, drawn, edited, read, saved, texts, typeset

LINES = "".join(
    f"1 0 0 1 70 {700 - 14 * row} Tm (Odbiorca placi za gaz co miesiac wedlug umowy) Tj " for row in range(12)
)
PAGE_PICTURE = "q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID EE> EI Q "
HEADER = "BT 0 Tr /F 9 Tf 70 820 Td (Biuletyn) Tj ET "


def text(mode=0):
    return f"BT {mode} Tr /F 11 Tf {LINES} ET "


@pytest.fixture
def asked(monkeypatch):
    calls = []

    def recognise(data, numbers, options, regions):
        words = [Word("Biuletyn", 70, 14, 103, 24, 22, 9), Word("odczytane", 100, 392, 150, 402, 400, 11)]
        # In pairs, the later page first, as two cores may finish them.
        for number in sorted(numbers, key=lambda number: ((number + 1) // 2, -number)):
            calls.append(number)
            yield Sheet(number, "scan", 595, 842, list(words), [])

    monkeypatch.setattr(scan_reader, "scanned_sheets", recognise)
    return calls


def repeated(data, count):
    writer = edited(data)
    for _ in range(count - 1):
        writer.append(edited(data))
    return saved(writer)


@pytest.mark.parametrize(
    ("operators", "form"),
    [
        (text(), "pdf"),
        (PAGE_PICTURE + text(), "pdf"),
        (PAGE_PICTURE, "scan"),
        (PAGE_PICTURE + text(3), "scan"),
        (PAGE_PICTURE.replace("EE>", "FF>") + "1 g " + text(), "scan"),
        (text() + PAGE_PICTURE + HEADER * 20, "scan"),
        ("".join(f"{x} 500 m {x} 505 {x + 2} 505 {x + 2} 500 c f " for x in range(70, 500, 3)), "scan"),
    ],
    ids=["text", "letterhead", "scan", "invisible layer", "white layer", "layer under the picture", "outlines"],
)
def test_each_page_is_read_as_what_it_is(operators, form, asked):
    assert read(drawn(operators)).pages[0].form == form
    assert asked == ([1] if form == "scan" else [])


def test_a_header_typeset_over_a_scan_is_left_out(asked):
    assert texts(read(drawn(text() + PAGE_PICTURE + HEADER))) == ["odczytane"]


def test_a_font_with_no_map_to_characters_sends_its_page_to_ocr(asked):
    writer = edited(typeset(PROSE))
    for font in writer.pages[0]["/Resources"]["/Font"].values():
        del font.get_object()["/ToUnicode"]
    assert read(saved(writer)).pages[0].form == "scan"


def test_a_pasted_picture_is_recognised_and_the_text_around_it_stays_exact(asked):
    picture = PAGE_PICTURE.replace("595 0 0 842 0 0", "400 0 0 100 70 400")
    page = read(drawn(f"{text()} BT /F 11 Tf 70 510 Td (Stawki:) Tj ET {picture}")).pages[0]
    assert (page.form, [block.text for block in page.blocks[-2:]]) == ("pdf", ["Stawki:", "odczytane"])


def refuse(document):
    raise InputError("refused", pages=len(document.pages))


def test_a_long_text_is_screened_after_its_opening_pages():
    with pytest.raises(InputError) as error:
        read(repeated(drawn(text()), 30), screen=refuse)
    assert error.value.values == {"pages": "6"}


def test_a_scan_is_screened_before_most_of_it_is_recognised(asked):
    with pytest.raises(InputError):
        read(repeated(drawn(PAGE_PICTURE), 9), screen=refuse)
    assert asked == [2, 1]


@pytest.mark.parametrize(("count", "screened"), [(2, []), (6, [(2, 2)]), (9, [(2, 2), (6, 6)])])
def test_the_opening_pages_are_screened_once_all_of_them_are_read(count, screened, asked):
    seen = []
    read(repeated(drawn(PAGE_PICTURE), count), screen=lambda opening: seen.append((len(opening.pages), len(asked))))
    assert (seen, len(asked)) == (screened, count)


def test_a_page_whose_text_is_all_at_a_slant_is_not_taken_for_blank(asked):
    lines = "".join(f"0 -14 Td (Odbiorca placi rate numer {row} wedlug umowy) Tj " for row in range(12))
    assert read(drawn(f"0.98 0.2 -0.2 0.98 0 0 cm BT /F 11 Tf 200 600 Td {lines} ET")).pages[0].form == "scan"
