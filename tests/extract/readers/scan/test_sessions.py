"""Tesseract is started once for many pages, and one that fails costs only the page at hand."""

import sys
import tempfile
from contextlib import closing

import cv2
import numpy as np
import pytest

from extract.readers.scan.programs import reads_polish, tesseract_path
from extract.readers.scan.sessions import Tesseract
from support.scans import picture

STAND_IN = """
import os, sys, time
for name in sys.stdin:
    content = open(name.strip(), "rb").read()
    if content == b"die":
        sys.exit(1)
    time.sleep(60 * (content == b"hang"))
    print("1\\tpage", os.getpid(), sep="\\t", flush=True)
"""


@pytest.fixture(autouse=True)
def temporary(tmp_path, monkeypatch):
    (folder := tmp_path / "Łucja").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.fixture
def stand_in(tmp_path):
    if sys.platform == "win32":
        pytest.skip("a script is no program there")
    (program := tmp_path / "tesseract").write_text(f"#!{sys.executable}{STAND_IN}")
    program.chmod(0o700)
    with closing(Tesseract(str(program))) as tesseract:
        yield tesseract


def test_each_page_gets_its_own_words_and_nothing_is_left_behind(temporary, monkeypatch):
    monkeypatch.delenv("TARYFA_OCR")
    if not (program := tesseract_path()) or not reads_polish(program):
        pytest.skip("Tesseract with its Polish model is not installed")
    with closing(Tesseract(program)) as tesseract:
        for text in ("Opłata stała", "", "Stawka zmienna"):
            pixels = np.array(picture(text or " ", 300).convert("L"))
            rows = tesseract.table_of(cv2.imencode(".pgm", pixels)[1].tobytes(), 60)
            assert [row.split("\t")[11] for row in rows if row.startswith("5")] == text.split()
            assert not list(temporary.glob("*/page.*"))
    assert not list(temporary.iterdir())


@pytest.mark.parametrize(("fault", "seconds"), [(b"die", 30), (b"hang", 0.1)])
def test_it_is_started_anew_only_after_a_failure(stand_in, temporary, fault, seconds):
    first = stand_in.table_of(b"page", 30)
    assert stand_in.table_of(b"page", 30) == first != []
    assert stand_in.table_of(fault, seconds) == []
    assert not list(temporary.iterdir())
    assert stand_in.table_of(b"page", 30) not in (first, [])
