"""Text that a PDF holds and does not show, or shows struck out."""

import zlib

import pytest

from extract.readers.pdf import probe
from support.raw_pdf import form, pdf, shown, stream
from support.typesetting import PROSE, edited, read, saved, tables, texts, typeset

LEAD = shown("Cena wynosi")
OLD, NEW = shown("7,77", 160), shown("8,10", 160)
PATCH = "q 1 g 158 696 40 14 re f Q "
DOT = "BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID FF> EI"
SHADING = (
    "/Shading << /S << /ShadingType 2 /ColorSpace /DeviceGray /Coords [0 0 600 0] /Extend [true true] "
    "/Function << /FunctionType 2 /Domain [0 1] /C0 [0] /C1 [0.1] /N 1 >> >> >>"
)
RESOURCES = f"/ExtGState << /Clear << /ca 0 >> /Half << /ca 0.4 >> /Ink << /BM /Multiply >> >> {SHADING}"


def seen(data):
    document = read(data)
    return " ".join(texts(document)), [(omission.cause, omission.text) for omission in document.omissions]


def doubts(data):
    return [word for _, block in read(data).blocks() for word in block.doubtful]


@pytest.mark.parametrize(
    "hidden",
    [
        shown("7,77", 160, before="1 g"),
        shown("7,77", 160, before="0 0 0 0 k"),
        shown("7,77", 160, before="0.98 0.98 0.97 rg"),
        shown("7,77", 160, before="/Clear gs"),
        shown("7,77", 160, before="3 Tr"),
        shown("7,77", 160, before="7 Tr"),
        shown("7,77", 160, before="1 Tr 1 G"),
        shown("7,77", 160, before="0 0 50 50 re W n"),
        shown("7,77", 160, size=1),
        shown("7,77", 700),
        "q 298 696 40 14 re f Q " + shown("7,77", 300),
        "q 0.2 0.4 0.8 rg 298 696 40 14 re f Q " + shown("7,77", 300, before="0.2 0.4 0.8 rg"),
    ],
)
@pytest.mark.parametrize("page", ["", "/Rotate 90 /CropBox [20 30 580 800]"])
def test_invisible_text_is_left_out_and_reported(hidden, page):
    data = pdf(LEAD + hidden + NEW, resources=RESOURCES, page=page)
    assert seen(data) == ("Cena wynosi 8,10", [("invisible", "7,77")])


@pytest.mark.parametrize(
    "cover",
    [
        PATCH,
        "q 1 g 1 G 158 696 40 14 re B Q ",
        "q 1 G 14 w 158 703 m 198 703 l S Q ",
        "q 1 g 158 696 m 157 700 157 706 158 710 c 198 710 l 198 696 l f Q ",
        f"q 40 0 0 14 158 696 cm {DOT} Q ",
    ],
)
def test_the_figure_on_top_counts(cover):
    assert seen(pdf(LEAD + OLD + cover + NEW)) == ("Cena wynosi 8,10", [("covered", "7,77")])


def test_a_correction_that_starts_as_the_old_figure_did():
    assert seen(pdf(LEAD + shown("8,77", 160) + PATCH + NEW)) == ("Cena wynosi 8,10", [("covered", "8,77")])


@pytest.mark.parametrize("rest", ["", "     netto"])
def test_a_patch_over_part_of_a_line(rest):
    data = pdf(shown(f"Cena wynosi 7,77{rest}", 101.1) + PATCH.replace("40", "26") + NEW)
    assert seen(data) == (" ".join(f"Cena wynosi 8,10{rest}".split()), [("covered", "7,77")])


@pytest.mark.parametrize("hide", ["1 g", "3 Tr"])
def test_a_hidden_digit_at_the_end_of_a_figure(hide):
    assert seen(pdf(f"BT /F 10 Tf 100 700 Td (Cena 8,10) Tj {hide} (9) Tj ET")) == ("Cena 8,10", [("invisible", "9")])


def test_digits_in_the_colour_of_their_cell_after_a_figure():
    data = pdf("q 0.8 g 90 690 200 30 re f Q BT /F 10 Tf 100 700 Td (8,10) Tj 0.8 g (99) Tj ET")
    assert seen(data) == ("8,10", [("invisible", "99")])


def test_a_page_with_an_object_for_every_glyph():
    def spelt(text, x, before=""):
        return "".join(shown(digit, x + 5.56 * place, before=before) for place, digit in enumerate(text))

    data = pdf(spelt("12345", 100) + spelt("6", 127.8, "1 g") + spelt("777777", 160) + PATCH + spelt("888888", 160))
    assert seen(data) == ("12345 888888", [("invisible", "6"), ("covered", "777777")])


def test_a_figure_cut_short_by_its_cell_is_in_doubt():
    assert doubts(pdf(LEAD + shown("8,1099", 160, before="150 690 29.5 30 re W n"))) == ["8,10"]


def test_of_two_figures_printed_on_each_other_the_later_counts_in_doubt():
    data = pdf(LEAD + OLD + NEW)
    assert (seen(data), doubts(data)) == (("Cena wynosi 8,10", [("covered", "7,77")]), ["8,10"])


@pytest.mark.parametrize(
    "content",
    [
        "q 158 696 40 14 re f Q " + shown("8,10", 160, before="1 g"),
        "q 158 696 40 14 re W n /S sh Q " + shown("8,10", 160, before="1 g"),
        f"q 40 0 0 14 158 696 cm {DOT.replace('FF', '20')} Q " + shown("8,10", 160, before="1 g"),
        shown("8,10", 160, before="0.8 g"),
        shown("8,10", 160, before="1 g 2 Tr"),
        "q BT /F 10 Tf 7 Tr 160 700 Td (8,10) Tj ET /S sh Q ",
        NEW + "q /Half gs 1 1 0 rg 158 696 40 14 re f Q ",
        NEW + "q /Ink gs 1 1 0 rg 158 696 40 14 re f Q ",
        shown("8,10", 160, before="1 g") + NEW,
        NEW + PATCH + NEW,
        shown("8,10", 160, before="0 706 595 9 re W n") + shown("8,10", 160, before="0 690 595 16 re W n"),
        NEW + "160 698.5 20 0.5 re f ",
        NEW + "q 1 g 160 702.5 20 0.01 re f Q 160 702.5 0 0 re f ",
        "160 702.5 20 0.5 re f " + PATCH + NEW,
    ],
)
def test_what_shows_is_kept(content):
    assert seen(pdf(LEAD + content, resources=RESOURCES)) == ("Cena wynosi 8,10", [])


LAYER = "<< /Type /OCG /Name (Dawne) >>"


@pytest.mark.parametrize(
    ("content", "settings"),
    [
        (f"/OC /Old BDC {OLD} EMC", "/OFF [5 0 R]"),
        (f"/OC /Old BDC {OLD} EMC", "/BaseState /OFF"),
        (f"/OC /Member BDC {OLD} EMC", "/OFF [5 0 R]"),
        (f"/OC /Opposite BDC {OLD} EMC", "/ON [5 0 R]"),
        ("/X Do", "/OFF [5 0 R]"),
    ],
)
@pytest.mark.parametrize("locked", [False, True])
def test_a_layer_that_is_switched_off(content, settings, locked):
    data = pdf(
        f"{LEAD} {content} {NEW}",
        LAYER,
        "<< /Type /OCMD /OCGs [5 0 R] >>",
        "<< /Type /OCMD /OCGs [5 0 R] /P /AllOff >>",
        form(OLD, entries="/OC 5 0 R"),
        resources="/Properties << /Old 5 0 R /Member 6 0 R /Opposite 7 0 R >> /XObject << /X 8 0 R >>",
        catalog=f"/OCProperties << /OCGs [5 0 R] /D << {settings} >> >>",
    )
    if locked:
        (writer := edited(data)).encrypt("", "owner", algorithm="AES-128")
        data = saved(writer)
    assert seen(data) == ("Cena wynosi 8,10", [("invisible", "7,77")])


def test_a_hidden_layer_takes_its_rules_along():
    def grid(*walls):
        across = "".join(f"100 {y} 200 0.5 re f " for y in (660, 680, 700))
        return across + "".join(f"{x} 660 0.5 40 re f " for x in walls)

    cells = "".join(shown(f"Grupa G-{n}", 105, 706 - 20 * n) + shown(f"{n},10", 205, 706 - 20 * n) for n in (1, 2))
    # Where a file packs its dictionaries, the word that a layer is off stands only in a compressed stream.
    packed = stream(zlib.compress(b"9 0 << /OFF [5 0 R] >>").decode("latin-1"), "/Type /ObjStm /Filter /FlateDecode")
    data = pdf(
        f"/OC /Old BDC {grid(134)} EMC {grid(100, 200, 300)} {cells}",
        LAYER,
        packed,
        resources="/Properties << /Old 5 0 R >>",
        catalog="/OCProperties << /OCGs [5 0 R] /D << /#4FFF [5 0 R] >> >>",
    )
    assert tables(read(data)) == [["Grupa G-1|1,10", "Grupa G-2|2,10"]]


@pytest.mark.parametrize("placing", ["0 0 50 50 re W n /X Do", "/Clear gs /X Do", "/Narrow Do"])
def test_a_form_that_is_hidden_as_a_whole(placing):
    resources = f"{RESOURCES} /XObject << /X 5 0 R /Narrow 6 0 R >>"
    data = pdf(f"{LEAD} q {placing} Q {NEW}", form(OLD), form(OLD, "0 0 50 50"), resources=resources)
    assert seen(data) == ("Cena wynosi 8,10", [("invisible", "7,77")])


@pytest.mark.parametrize(
    "line",
    [
        "160 702.6 19.5 0.5 re f",
        "1 0 0 RG 160 703 m 179.5 703 l S",
        "160 702 19.5 0.4 re 160 703.5 19.5 0.4 re f",
        "q 19.5 0 0 0.6 160 702.6 cm " + DOT.replace("FF", "00") + " Q",
    ],
)
def test_a_line_through_a_figure_strikes_it_out(line):
    assert seen(pdf(LEAD + OLD + shown("8,10", 183) + line)) == ("Cena wynosi 8,10", [("struck", "7,77")])


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("Cena 8,#strike[77]#underline[10] zł.", "Cena 8,10 zł."),
        ("Płaci #strike[trzy]sześciokrotność stawki.", "Płaci sześciokrotność stawki."),
        (f"{PROSE} #strike[{PROSE} {PROSE}] Koniec zdania.", f"{PROSE} Koniec zdania."),
        ("Cena #strike[za 1 m#super[3] gazu] netto.", "Cena netto."),
        ("$ O = (a + b)/(c) - d $", "O = (a + b)/(c) − d"),
    ],
)
def test_what_is_left_of_a_struck_passage_closes_up(markup, expected):
    assert seen(typeset(markup))[0] == expected


def test_a_struck_row_leaves_its_table():
    cells = "[Grupa], [Cena], strike[G-0], strike[1,00], [G-1], [#strike[7,77] 8,10]"
    assert tables(read(typeset(f"#table(columns: 2, {cells})"))) == [["Grupa|Cena", "G-1|8,10"]]


def test_a_rule_that_only_passes_through_a_figure_puts_it_in_doubt():
    assert doubts(pdf(shown("8,10", 300) + "100 702.6 400 0.5 re f")) == ["8,10"]


def test_the_balloons_of_tracked_changes_are_no_text():
    pane = "q 0.95 g 430 100 160 650 re f Q 180 698 260 0.3 re f " + shown("Usunieto: 7,77", 445, size=7)
    assert seen(pdf(pane.replace("Usunieto", "Deleted") + LEAD + NEW))[0] == "Cena wynosi 8,10"


def test_an_ordinary_page_is_never_drawn(monkeypatch):
    monkeypatch.delattr(probe.Probe, "_drawn")
    head = "table.cell(fill: navy, text(white)[Grupa]), table.cell(fill: luma(220))[Cena]"
    document = read(typeset(f"#underline[{PROSE}] $ a/b $ #table(columns: 2, {head}, [G-1], [8,10])"))
    assert tables(document) == [["Grupa|Cena", "G-1|8,10"]]


@pytest.mark.parametrize("together", [False, True])
def test_rules_painted_as_shadings(together):
    across = [f"100 {y} 200 0.5 re " for y in (660, 680, 700, 720)]
    rules = "".join(f"q {own} W n /S sh Q " for own in (["".join(across)] if together else across))
    walls = "".join(f"{x} 660 0.5 60 re f " for x in (100, 200, 300))
    cells = "".join(shown(f"G-{n}", 105, 726 - 20 * n) + shown(f"{n},10", 205, 726 - 20 * n) for n in (1, 2, 3))
    assert tables(read(pdf(rules + walls + cells, resources=SHADING))) == [["G-1|1,10", "G-2|2,10", "G-3|3,10"]]


def in_numbered_font(name, glyphs):
    """Each glyph's number is given out as its character."""
    pairs = "".join(f"<{65 + place:02x}> <{glyph:04x}> " for place, glyph in enumerate(glyphs))
    mapping = f"1 begincodespacerange <00> <ff> endcodespacerange {len(glyphs)} beginbfchar {pairs} endbfchar"
    fonts = (
        "/Font << /F << /Subtype /Type1 /BaseFont /Helvetica >> "
        f"/M << /Type /Font /Subtype /Type1 /BaseFont /{name} /ToUnicode 5 0 R >> >>"
    )
    prose = "".join(shown("Odbiorca placi za gaz co miesiac wedlug umowy.", y=760 - 14 * row) for row in range(8))
    letters = "".join(chr(65 + place) for place in range(len(glyphs)))
    return pdf(f"{prose} BT /M 10 Tf 250 600 Td ({letters}) Tj ET", stream(mapping), resources=fonts)


def test_the_glyphs_of_words_equation_font_are_known_by_their_numbers():
    data = in_numbered_font("ABCDEF+CambriaMath", [0x731, 0xD4C, 0x735, 0x123A, 0x736, 0xD45, 0x373, 0x123B])
    assert (texts(read(data))[-1], doubts(data)) == ("O=S(T+1)", [])


def test_a_line_in_another_such_font_is_read_from_its_pixels():
    *prose, formula = texts(read(in_numbered_font("Wzory", [0xBB5, 0xBB2, 0xBB3, 0xBB4])))
    assert formula == "ABCD"
    assert " ".join(prose).count("placi") == 8
