"""Form fields, stamps and marks that a viewer paints on the page."""

import pytest

from support.raw_pdf import form, pdf, shown
from support.typesetting import read, texts

LEAD = shown("Cena wynosi")
PLACE = "/Rect [158 696 218 710]"
LOOK = form(shown("8,10", 2, 4), "0 0 60 14")
FORM = "/AcroForm << /Fields [5 0 R] /DA (/Helv 10 Tf 0 g) >>"
APPROVAL = "Zatwierdzono decyzja z dnia 4 maja 2026 r."


def annotated(content, entries, *objects, catalog=FORM):
    return pdf(content, f"<< /Type /Annot {entries} >>", *objects, page="/Annots [5 0 R]", catalog=catalog)


def seen(data):
    document = read(data)
    return " ".join(texts(document)), [(omission.cause, omission.text) for omission in document.omissions]


@pytest.mark.parametrize(
    ("entries", "catalog"),
    [
        ("/Subtype /Widget /FT /Tx /T (a) /V (8.1) /AP << /N 6 0 R >>", FORM),
        ("/Subtype /Widget /FT /Tx /T (a) /V (8,10)", FORM),
        ("/Subtype /Widget /FT /Tx /T (a) /V (8,10)", FORM.replace("/DA", "/NeedAppearances true /DA")),
        ("/Subtype /Widget /FT /Tx /T (a) /V (8,10)", ""),
        ("/Subtype /Widget /Parent 7 0 R", FORM.replace("5 0 R", "7 0 R")),
        ("/Subtype /Widget /FT /Ch /Ff 131072 /T (a) /V (b) /Opt [[(a) (7,77)] [(b) (8,10)]]", FORM),
        ("/Subtype /FreeText /Contents (inne) /AP << /N 6 0 R >>", ""),
        ("/Subtype /FreeText /Contents (8,10) /DA (/Helv 10 Tf)", ""),
        ("/Subtype /Stamp /AP << /N 6 0 R >>", ""),
    ],
)
def test_fields_and_typed_notes_are_text(entries, catalog):
    parent = "<< /FT /Tx /T (p) /V (8,10) /Kids [5 0 R] >>"
    assert seen(annotated(LEAD, f"{PLACE} {entries}", LOOK, parent, catalog=catalog)) == ("Cena wynosi 8,10", [])


@pytest.mark.parametrize(
    "entries",
    [
        "/Subtype /Text /Contents (8,10)",
        "/Subtype /Highlight /Contents (8,10)",
        "/Subtype /Widget /FT /Btn /T (a) /V /Yes /AP << /N 6 0 R >>",
        "/Subtype /Widget /FT /Sig /T (a) /AP << /N 6 0 R >>",
    ],
)
def test_comments_buttons_and_signatures_are_not(entries):
    assert seen(annotated(LEAD, f"{PLACE} {entries}", LOOK)) == ("Cena wynosi", [])


@pytest.mark.parametrize("flags", [2, 32])
def test_a_hidden_field_is_reported(flags):
    data = annotated(LEAD, f"{PLACE} /Subtype /Widget /FT /Tx /T (a) /F {flags} /V (8,10) /AP << /N 6 0 R >>", LOOK)
    assert seen(data) == ("Cena wynosi", [("invisible", "8,10")])


@pytest.mark.parametrize(("ground", "doubtful"), [("1 g 0 0 60 14 re f 0 g ", ()), ("", ("8,10",))])
def test_a_note_on_a_figure_replaces_it(ground, doubtful):
    look = form(ground + shown("8,10", 2, 4), "0 0 60 14")
    data = annotated(LEAD + shown("7,77", 160), f"{PLACE} /Subtype /FreeText /AP << /N 6 0 R >>", look)
    assert seen(data) == ("Cena wynosi 8,10", [("covered", "7,77")])
    assert read(data).pages[0].blocks[0].doubtful == doubtful


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ("/Subtype /StrikeOut /Rect [100 690 300 712] /QuadPoints [159 710 180 710 159 697 180 697]", "struck"),
        ("/Subtype /StrikeOut /Rect [159 697 180 710]", "struck"),
        ("/Subtype /Line /Rect [159 701 181 705] /L [159 703 181 703]", "struck"),
        ("/Subtype /Ink /Rect [159 700 181 706] /InkList [[159 702 170 704 181 703]]", "struck"),
        ("/Subtype /Square /Rect [158 695 182 711] /IC [1 1 1] /C [1 1 1]", "covered"),
    ],
)
def test_marks_that_withdraw_a_figure(entries, cause):
    data = annotated(LEAD + shown("7,77", 160) + shown("8,10", 183), entries)
    assert seen(data) == ("Cena wynosi 8,10", [(cause, "7,77")])


@pytest.mark.parametrize("turn", ["", "0.97 0.24 -0.24 0.97 0 0 cm"])
def test_a_stamp_across_the_text_is_read_apart(turn):
    look = form(shown(APPROVAL, 2, 4, before=turn), "0 0 250 80")
    data = annotated(LEAD + shown("8,10", 160), "/Subtype /Stamp /Rect [98 696 348 776] /AP << /N 6 0 R >>", look)
    assert texts(read(data)) == [APPROVAL, "Cena wynosi 8,10"]


def test_the_recogniser_sees_a_note_on_a_scan():
    blank_scan = "q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID FF> EI Q"
    look = form(shown(APPROVAL, 2, 4), "0 0 250 14")
    data = annotated(blank_scan, "/Subtype /FreeText /Rect [98 496 348 510] /AP << /N 6 0 R >>", look)
    assert "4 maja 2026" in " ".join(texts(read(data, cache=False)))
