"""A lone PDF is read by a helper process while the program loads. Nothing but the time may show it."""

import sys
from pathlib import Path

import pypdfium2 as pdfium
import pytest
from PIL import Image

from extract.errors import InputError
from extract.readers import ahead
from extract.readers.opening import open_document
from extract.readers.options import ReadOptions
from support.command_line import DEMO_PDF, process, taryfa
from taryfa.cli import warming


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(ahead, "cores", lambda: 2)
    monkeypatch.setattr(ahead, "_started", {})


def read_by_helper(path):
    ahead.read_ahead(path, lambda: None)
    return ahead.taken_over(path)


def test_the_helper_gives_the_same_pages_once_and_the_wait_is_used():
    done = []
    ahead.read_ahead(DEMO_PDF, lambda: done.append("meanwhile"))
    assert not done
    assert ahead.taken_over(DEMO_PDF) == [open_document(DEMO_PDF)]
    assert done == ["meanwhile"]
    assert ahead.taken_over(DEMO_PDF) == []


def test_a_long_file_is_still_screened_by_its_opening_pages(tmp_path):
    long = pdfium.PdfDocument.new()
    long.import_pages(pdfium.PdfDocument(DEMO_PDF), [0] * 25)
    long.save(path := tmp_path / "długa.pdf")
    seen = []
    ahead.read_ahead(path, lambda: seen.append("waited"))
    whole = open_document(path, ReadOptions(screen=lambda opening: seen.append(len(opening.pages))))
    assert (seen, len(whole.pages)) == (["waited", 6], 25)


def test_a_scan_is_left_to_the_program(tmp_path):
    Image.new("L", (600, 800), 200).save(path := tmp_path / "skan.pdf")
    assert read_by_helper(path) == []


def test_a_damaged_file_gets_its_usual_error(tmp_path):
    (path := tmp_path / "ucięta.pdf").write_bytes(DEMO_PDF.read_bytes()[:3000])
    ahead.read_ahead(path, lambda: None)
    with pytest.raises(InputError, match="pdf_damaged"):
        open_document(path)


def test_a_helper_that_cannot_start_is_done_without(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    assert read_by_helper(DEMO_PDF) == []


@pytest.mark.parametrize(
    ("line", "defaults", "guessed"),
    [
        ("check --no-cache a.PDF", {}, ["a.PDF"]),
        ("check -o report.pdf a.pdf", {}, ["a.pdf"]),
        ("check a.pdf --previous b.pdf", {}, ["a.pdf"]),
        ("check a.docx --output report.pdf", {}, []),
        ("check a.pdf b.pdf", {}, []),
        ("check a.pdf -j1", {}, []),
        ("check a.pdf", {"jobs": 1}, []),
        ("diff a.pdf b.docx", {}, []),
        ("", {}, []),
    ],
)
def test_only_the_one_pdf_of_a_check_is_read_ahead(line, defaults, guessed, monkeypatch):
    started = []
    monkeypatch.setattr(warming, "read_ahead", lambda path, _: started.append(path))
    warming.start_reading(line.split(), defaults)
    assert started == [Path(name) for name in guessed]


def test_the_report_is_the_same_with_and_without_the_helper():
    arguments = "check", DEMO_PDF, "--no-cache", "--format", "json"
    helped, alone = process(*arguments), taryfa(*arguments)
    assert (helped.code, helped.json, helped.errors) == (alone.code, alone.json, "")
