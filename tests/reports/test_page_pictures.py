"""Crops and highlights must land on the place, however the page is turned or cropped."""

import io
import shutil

import pypdf
import pypdfium2
import pytest
from PIL import Image, ImageChops, ImageDraw

from extract.errors import UsageError
from reports.pictures import crops_of, turns_by_clauses
from reports.render import render
from support.report_text import Page, annotations
from support.sample_reports import DEMO, finding, report, result
from support.sweep import swept
from taryfa import check

PLACED = finding(page=2, box=(70, 300, 520, 330))


def picture(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return document[0].render().to_pil().convert("RGB")


def scan_with_a_blot(rotation):
    """An image-only page, and the box in which a viewer shows its blot."""
    page, output = Image.new("RGB", (400, 600), "white"), io.BytesIO()
    ImageDraw.Draw(page).rectangle((100, 150, 220, 180), "black")
    page.save(output, "PDF", resolution=72)
    writer, output = pypdf.PdfWriter(clone_from=output), io.BytesIO()
    writer.pages[0].rotate(rotation).cropbox = pypdf.generic.RectangleObject((20, 30, 390, 700))
    writer.write(output)
    return output.getvalue(), picture(output.getvalue()).convert("L").point(lambda level: level < 99).getbbox()


def crops_in(document):
    return [attributes for tag, attributes in Page(render(report(document), "html").decode()).tags if tag == "img"]


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_the_highlight_covers_the_place_on_a_turned_scan(tmp_path, rotation):
    pdf, box = scan_with_a_blot(rotation)
    path = tmp_path / "skan.pdf"
    path.write_bytes(pdf)
    copy = render(report(result(finding(page=1, box=box), path=path)), "annotated-pdf")
    changed = ImageChops.difference(picture(copy), picture(pdf))
    changed.paste(0, (0, 0, 45, 45))  # The note with the summary.
    assert changed.getbbox() == pytest.approx(box, abs=4)
    assert [each["/Subtype"] for each in annotations(copy)] == ["/Text", "/Highlight"]
    assert path.read_bytes() == pdf


@pytest.mark.parametrize("rotation", [0, 90])
def test_a_crop_holds_the_place_and_little_else(rotation):
    pdf, box = scan_with_a_blot(rotation)
    (crop,) = crops_of(pdf, [finding(page=1, box=box)]).values()
    image = Image.open(io.BytesIO(crop.jpeg))
    assert max(image.getpixel((image.width // 2, image.height // 2))) < 40
    assert crop.width < 160 and crop.height < 180


def test_a_place_off_the_page_or_past_the_last_costs_only_its_crop():
    findings = [PLACED, finding("dalej", page=99, box=PLACED.box), finding("nizej", page=1, box=(0, 5000, 9, 5009))]
    assert list(crops_of(DEMO.read_bytes(), findings)) == [PLACED.id]


def test_saved_records_get_crops_only_from_their_own_original(tmp_path):
    from_records = result(PLACED, file=str(tmp_path / "dane.json"))
    assert crops_in(from_records) == []
    (tmp_path / DEMO.name).write_bytes(scan_with_a_blot(0)[0])
    assert crops_in(from_records) == []
    shutil.copy(DEMO, tmp_path)
    assert crops_in(from_records)[0]["src"].startswith("data:image/jpeg")


def test_findings_on_one_place_share_a_comment():
    copy = render(report(result(PLACED, finding("druga", page=2, box=PLACED.box))), "annotated-pdf")
    (comment,) = (each["/Contents"] for each in annotations(copy) if each["/Subtype"] == "/Highlight")
    assert "Opis krotnosc." in comment and "Opis druga." in comment


def test_the_annotated_copy_of_a_locked_file_is_locked_too(tmp_path):
    writer = pypdf.PdfWriter(clone_from=DEMO)
    writer.encrypt("tajne", algorithm="AES-256")
    writer.write(tmp_path / "tajna.pdf")
    copy = render(report(result(PLACED, path=tmp_path / "tajna.pdf")), "annotated-pdf", password="tajne")
    reader = pypdf.PdfReader(io.BytesIO(copy))
    assert reader.is_encrypted and reader.decrypt("tajne")
    assert "Opis krotnosc." in reader.pages[1]["/Annots"][0].get_object()["/Contents"]


def test_an_annotated_copy_needs_one_pdf(tmp_path):
    with pytest.raises(UsageError, match="annotated_needs_pdf"):
        render(report(result(path=tmp_path / "projekt.docx")), "annotated-pdf")
    with pytest.raises(UsageError, match="annotated_needs_one"):
        render(report(result(), result()), "annotated-pdf")


@pytest.mark.parametrize("rotation", [90, *swept([180, 270])])
def test_a_crop_of_a_page_on_its_side_is_upright(tmp_path, rotation):
    writer = pypdf.PdfWriter(clone_from=DEMO)
    for page in writer.pages:
        page.rotate(rotation)
    writer.write(tmp_path / "bokiem.pdf")

    def crop_of(path):
        (document,) = check(path, select="overrun-multiplier", cache=False).documents
        (crop,) = crops_of(path.read_bytes(), document.findings).values()
        # A scan has no text to tell by, so the order of its clauses must say the same.
        turns = turns_by_clauses(document.tariff.clauses, document.findings[0].page)
        return Image.open(io.BytesIO(crop.jpeg)).convert("L").resize((40, 10)), turns

    (straight, _), (righted, turns) = crop_of(DEMO), crop_of(tmp_path / "bokiem.pdf")
    assert ImageChops.difference(straight, righted).getextrema()[1] < 25
    assert turns * 90 + rotation == 360
