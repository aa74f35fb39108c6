"""A helper process makes the records of a lone PDF while the program loads. Nothing but the time may show it."""

import shutil
import sys
from pathlib import Path

import pypdfium2 as pdfium
import pytest
from PIL import Image

from compliance.intake.tariffs import load_tariff
from compliance.settings import Settings
from extract import ahead
from extract.errors import InputError
from extract.pipeline import extract_tariff
from fixtures.build import typeset_pdf
from support.command_line import DEMO_PDF, process, taryfa
from taryfa.cli import warming

UNCACHED = Settings(cache=False)


@pytest.fixture(autouse=True)
def nothing_started(monkeypatch):
    monkeypatch.setattr(ahead, "_started", {})


@pytest.fixture
def guesses(monkeypatch, tmp_path):
    """The files that would be read ahead, in a folder that has them."""
    started = []
    monkeypatch.setattr(warming, "cores", lambda: 2)
    monkeypatch.setattr(warming, "read_ahead", lambda path, _: started.append(path))
    monkeypatch.setenv("TARYFA_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)
    for name in ("a.pdf", "b.pdf", "c.PDF", "report.pdf"):
        shutil.copy(DEMO_PDF, name)
    return started


def read_by_helper(path):
    ahead.read_ahead(path, lambda: None)
    return ahead.taken_over(path)


def test_the_helper_gives_the_same_records_once_and_the_wait_is_used(monkeypatch):
    done, usual = [], extract_tariff(DEMO_PDF)
    ahead.read_ahead(DEMO_PDF, lambda: done.append("meanwhile"))
    assert not done
    monkeypatch.delattr("extract.pipeline.extract_tariff")
    assert load_tariff(DEMO_PDF, UNCACHED) == usual
    assert done == ["meanwhile"]
    assert not ahead.taken_over(DEMO_PDF)


def test_a_long_file_is_still_refused_by_its_opening_pages(tmp_path):
    long = pdfium.PdfDocument.new()
    opening = typeset_pdf("Taryfa dla energii elektrycznej. " * 40, "demo")
    long.import_pages(pdfium.PdfDocument(opening), [0] * 6)
    while len(long) < 25:
        long.import_pages(pdfium.PdfDocument(DEMO_PDF))
    long.save(path := tmp_path / "długa.pdf")
    ahead.read_ahead(path, lambda: None)
    with pytest.raises(InputError, match="other_sector"):
        load_tariff(path, UNCACHED)


def test_a_scan_is_left_to_the_program(tmp_path):
    Image.new("L", (600, 800), 200).save(path := tmp_path / "skan.pdf")
    assert not read_by_helper(path)


def test_a_damaged_file_gets_its_usual_error(tmp_path):
    (path := tmp_path / "ucięta.pdf").write_bytes(DEMO_PDF.read_bytes()[:3000])
    ahead.read_ahead(path, lambda: None)
    with pytest.raises(InputError, match="pdf_damaged"):
        load_tariff(path, UNCACHED)


def test_a_helper_that_cannot_start_is_done_without(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    assert not read_by_helper(DEMO_PDF)


def test_a_helper_that_dies_halfway_through_its_answer_is_done_without(monkeypatch):
    monkeypatch.setattr(ahead, "_HELPER", "import sys; sys.stdin.buffer.read(); print('{'); sys.exit(1)")
    ahead.read_ahead(DEMO_PDF, lambda: None)
    assert load_tariff(DEMO_PDF, UNCACHED).rates


@pytest.mark.parametrize(
    ("line", "defaults", "guessed"),
    [
        ("check --no-cache c.PDF", {}, ["c.PDF"]),
        ("check -o report.pdf a.pdf", {}, ["a.pdf"]),
        ("check a.pdf --previous b.pdf", {}, ["a.pdf"]),
        ("check a.docx --output report.pdf", {}, []),
        ("check a.pdf b.pdf", {}, []),
        ("check missing.pdf", {}, []),
        ("check a.pdf -j1", {}, []),
        ("check a.pdf --help", {}, []),
        ("check a.pdf", {"jobs": 1}, []),
        ("diff a.pdf b.docx", {}, []),
        ("", {}, []),
    ],
)
def test_only_the_one_pdf_of_a_check_is_read_ahead(line, defaults, guessed, guesses):
    warming.start_reading(line.split(), defaults)
    assert guesses == [Path(name) for name in guessed]


def test_a_file_in_the_cache_is_not_read_ahead(guesses):
    load_tariff(Path("a.pdf"), Settings())
    warming.start_reading(["check", "a.pdf"], {})
    assert not guesses
    warming.start_reading(["check", "a.pdf", "--no-cache"], {})
    assert guesses == [Path("a.pdf")]


def test_the_report_is_the_same_with_and_without_the_helper():
    arguments = "check", DEMO_PDF, "--no-cache", "--format", "json"
    helped, alone = process(*arguments), taryfa(*arguments)
    assert (helped.code, helped.json, helped.errors) == (alone.code, alone.json, "")
