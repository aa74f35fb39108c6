"""Tariffs that come as pictures, in a portfolio, two pages to a sheet, or with a table pasted as a picture."""

from io import BytesIO

import pytest
from PIL import Image, ImageDraw
from pypdf import PdfReader, PdfWriter, Transformation
from pypdf.generic import DictionaryObject, NameObject

from extract.errors import InputError
from extract.readers import limits
from extract.readers.insets import shows_print
from extract.readers.opening import open_document
from extract.readers.options import ReadOptions
from extract.readers.scan import reader as scan_reader
from extract.readers.wrappers import unwrapped
from support.scans import picture
from support.sweep import swept
from support.typesetting import PROSE, edited, read, saved, tables, texts, typeset
from support.word_files import docx, paragraph

RATES = "| Grupa | Cena [gr/kWh] |\n|---|---|\n| G-1 | 21,305 |\n| G-2 | 19,870 |"
ROWS = ["Grupa|Cena [gr/kWh]", "G-1|21,305", "G-2|19,870"]


@pytest.fixture
def opened(tmp_path):
    def open_bytes(data, **options):
        (tmp_path / "file").write_bytes(data)
        return open_document(tmp_path / "file", ReadOptions(**options))

    return open_bytes


def encoded(image, form, **settings):
    buffer = BytesIO()
    image.save(buffer, form, **settings)
    return buffer.getvalue()


def line(amount):
    return picture(f"Opłata wynosi {amount} zł.", 300)


def turned_by_the_camera(image):
    (exif := Image.Exif())[0x112] = 6
    return encoded(image.transpose(Image.Transpose.ROTATE_90), "JPEG", exif=exif)


def ink_alone(image):
    (clear := Image.new("LA", image.size)).putalpha(image.convert("L").point(lambda level: 255 - level))
    return encoded(clear, "PNG")


@pytest.mark.parametrize(
    "save",
    [
        turned_by_the_camera,
        ink_alone,
        lambda image: encoded(image.convert("CMYK"), "JPEG", dpi=(300, 300)),
        lambda image: encoded(image.convert("L").convert("I").point(lambda v: 257 * v).convert("I;16"), "TIFF"),
        lambda image: encoded(image.convert("1", dither=Image.Dither.NONE), "TIFF", compression="group4"),
    ],
)
def test_a_picture_is_a_scan(opened, save):
    document = opened(save(line("11,50")))
    assert (document.pages[0].form, texts(document)) == ("scan", ["Opłata wynosi 11,50 zł."])


def test_only_the_pages_asked_for_are_recognised(opened):
    data = encoded(line("11,50"), "TIFF", save_all=True, append_images=[line("22,50"), line("33,50")])
    told = []
    document = opened(data, pages=frozenset({2}), progress=lambda *counts: told.append(counts), cache=False)
    assert [(page.number, len(page.blocks), page.unread) for page in document.pages] == [
        (1, 0, False),
        (2, 1, False),
        (3, 0, False),
    ]
    assert (texts(document), told[-1]) == (["Opłata wynosi 22,50 zł."], (1, 1))


def test_a_fax_keeps_the_shape_of_its_page():
    [page] = PdfReader(BytesIO(unwrapped(encoded(Image.new("1", (1728, 1146)), "TIFF", dpi=(204, 98))))).pages
    assert (round(page.mediabox.width), round(page.mediabox.height)) == (610, 842)


def test_a_picture_that_is_cut_short_or_too_large(monkeypatch):
    data = encoded(line("11,50"), "PNG")
    with pytest.raises(InputError, match="picture_damaged"):
        unwrapped(data[: len(data) // 2])
    monkeypatch.setattr(limits, "PAGE_PIXELS", 100)
    with pytest.raises(InputError, match="picture_too_large"):
        unwrapped(data)


def portfolio(members, collection=True):
    writer = edited(typeset("Otwórz w innym programie."))
    for name, content in members.items():
        writer.add_attachment(name, content if isinstance(content, bytes) else typeset(content))
    if collection:
        writer.root_object[NameObject("/Collection")] = DictionaryObject()
    return saved(writer)


@pytest.mark.parametrize(
    "members",
    [
        {"a.pdf": "Taryfa nr 3", "podpis.xades": b"<xml/>"},
        {"pismo o taryfie.pdf": "Szanowni Państwo", "b.pdf": "Taryfa nr 3"},
        {"pismo.pdf": "Szanowni Państwo", "Taryfa.docx": docx(paragraph("Taryfa nr 3"))},
    ],
)
def test_the_tariff_in_a_portfolio_is_read(opened, members):
    assert texts(opened(portfolio(members))) == ["Taryfa nr 3"]


def test_a_portfolio_of_two_tariffs_names_them(opened):
    with pytest.raises(InputError, match=r"pdf_portfolio.*a\.pdf, b\.pdf"):
        opened(portfolio({"a.pdf": "Taryfa nr 3", "b.pdf": "Taryfa nr 4"}))


def test_an_attachment_does_not_replace_an_ordinary_document(opened):
    assert texts(opened(portfolio({"a.pdf": "Taryfa nr 3"}, collection=False))) == ["Otwórz w innym programie."]


@pytest.mark.parametrize("sideways", [False, True])
def test_two_pages_on_a_sheet_read_as_the_pages_do(sideways):
    table = "#table(columns: (1fr, 1fr), [Grupa], [Cena], [G-1], [8,10])"
    pages = (f"{number}\\. {PROSE} {PROSE}\n\n{table}\n\nKoniec {number}." for number in range(1, 4))
    single = typeset('#set page(numbering: "1", margin: (y: 4cm))\n' + "\n#pagebreak()\n".join(pages))
    writer = PdfWriter()
    for index, page in enumerate(PdfReader(BytesIO(single)).pages):
        sheet = writer.pages[-1] if index % 2 else writer.add_blank_page(*((595, 842) if sideways else (842, 595)))
        place = Transformation().scale(0.707).translate(421 * (index % 2), 0)
        sheet.merge_transformed_page(page, place.rotate(90).translate(595, 0) if sideways else place)
    double = read(saved(writer))
    assert (texts(double), tables(double)) == (texts(read(single)), tables(read(single)))
    second = next(block for block in double.pages[0].blocks if getattr(block, "text", "").startswith("2."))
    assert second.lines[0].box[3] < 421 if sideways else second.lines[0].box[0] > 421


def test_a_wide_table_with_a_gap_in_its_middle_is_one_page():
    rows = ", ".join(f"[G-{n}], [{n},10], [{n},20], [{n},30]" for n in range(8))
    markup = f"#set page(flipped: true)\n#table(columns: (1fr,) * 4, stroke: none, align: center, {rows})"
    assert tables(read(typeset(markup)))[0][3] == "G-3|3,10|3,20|3,30"


def pasted(image, bands):
    step = image.height // bands
    files = [encoded(image.crop((0, n * step, image.width, (n + 1) * step)), "PNG") for n in range(bands)]
    stack = ", ".join(f"image(bytes({tuple(data)}), width: 450pt)" for data in files)
    return typeset(f"{PROSE}\n\nTabela 1\n\n#stack({stack})\n\nDalej.")


@pytest.mark.parametrize(("bands", "turn"), [(5, 90), *swept([(1, 0), (50, 0)])])
def test_a_pasted_table_is_read_in_its_place(bands, turn):
    writer = edited(pasted(picture(RATES, 500), bands))
    writer.pages[0].rotate(turn)
    document = read(saved(writer))
    assert (tables(document), texts(document)) == ([ROWS], [PROSE, "Tabela 1", "Dalej."])


def test_a_logo_is_not_recognised(monkeypatch):
    monkeypatch.delattr(scan_reader, "scanned_sheets")
    logo = Image.new("RGB", (900, 300), "white")
    ImageDraw.Draw(logo).text((20, 40), "Gazownia", "navy", font_size=190)
    assert texts(read(pasted(logo, 1))) == [PROSE, "Tabela 1", "Dalej."]


@pytest.mark.parametrize(
    "change",
    [
        lambda image: image.rotate(90, expand=True),
        lambda image: image.point(lambda level: 0.7 * level),
        lambda image: image.resize((image.width // 3, image.height // 3)).resize(image.size),
    ],
    ids=["on its side", "shaded", "a screenshot"],
)
def test_print_is_noticed_in_any_picture(change):
    image = change(picture(RATES, 500).convert("L")).reduce(2)
    assert shows_print(image.tobytes(), image.width)
