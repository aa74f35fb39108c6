"""Pages in order, progress, the cache, the limits, and a Tesseract that fails."""

import subprocess
import sys

import pytest
from PIL import Image

from extract.errors import InputError
from extract.readers import limits
from extract.readers.options import ReadOptions
from extract.readers.scan import page, pool, rendering
from extract.readers.scan.reader import read_scanned_pages
from extract.readers.scan.sessions import Tesseract
from reports.catalogue import catalogue
from support.scans import as_pdf, certain_text, picture


def numbered(*numbers):
    return as_pdf(*(picture(f"Opłata wynosi {number},50 zł.", 300) for number in numbers))


@pytest.fixture(autouse=True)
def cache_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("TARYFA_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_pages_come_in_the_order_asked_for_with_progress(cache_folder):
    told = []
    options = ReadOptions(cache=False, workers=2, progress=lambda *counts: told.append(counts))
    sheets = read_scanned_pages(numbered(11, 22, 33, 44, 55), [5, 1, 2, 4], options)
    assert [(sheet.number, sheet.words[2].text) for sheet in sheets] == [
        (5, "55,50"),
        (1, "11,50"),
        (2, "22,50"),
        (4, "44,50"),
    ]
    assert told == [(done, 4) for done in range(5)]
    assert not cache_folder.exists()


def test_a_page_read_before_is_known_in_another_file(monkeypatch):
    (first,) = read_scanned_pages(numbered(11), [1], ReadOptions())
    monkeypatch.delattr(pool, "read_page")
    (again,) = read_scanned_pages(numbered(22, 11), [2], ReadOptions())
    assert (again.number, again.words, again.to_page) == (2, first.words, first.to_page)


def test_a_second_reading_loads_no_heavy_library(tmp_path):
    path = tmp_path / "scan.pdf"
    path.write_bytes(numbered(11))
    read_scanned_pages(path.read_bytes(), [1], ReadOptions())
    script = """
import sys
from extract.readers.options import ReadOptions
from extract.readers.scan.reader import read_scanned_pages
(sheet,) = read_scanned_pages(open(sys.argv[1], "rb").read(), [1], ReadOptions())
print(sheet.words[2].text, sorted({"numpy", "cv2", "onnxruntime", "pypdfium2"} & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", script, path], text=True).strip() == "11,50 []"


def test_a_failing_tesseract_leaves_the_reading_to_the_embedded_network(tmp_path):
    sheet = page.read_page(rendering.rendered(numbered(11), 1), Tesseract(str(tmp_path / "missing")))
    assert "wynosi 11,50" in certain_text(sheet)


@pytest.mark.parametrize(
    ("module", "limit", "cause"),
    [(limits, "PAGE_PIXELS", "scan_too_large"), (page, "SECONDS_A_PAGE", "scan_too_slow")],
)
def test_a_page_past_a_limit_is_refused_by_its_number(module, limit, cause, monkeypatch):
    monkeypatch.setattr(module, limit, -1)
    with pytest.raises(InputError) as refusal:
        read_scanned_pages(numbered(11, 22), [2], ReadOptions())
    assert refusal.value.cause == cause
    assert "page 2" in catalogue("en").say(f"errors.{cause}", **refusal.value.values)


@pytest.mark.parametrize("size", [(1, 1), (3, 4000), (14000, 14)])
@pytest.mark.parametrize("colour", ["white", "black"])
def test_a_page_of_an_odd_shape_gives_no_words(size, colour):
    (sheet,) = read_scanned_pages(as_pdf(Image.new("RGB", size, colour)), [1], ReadOptions())
    assert sheet.words == []
