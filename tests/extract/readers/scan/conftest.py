import pytest

from extract.readers.scan.programs import reads_polish, tesseract_path
from support.sweep import swept


@pytest.fixture(autouse=True)
def embedded_engine(monkeypatch):
    monkeypatch.setenv("TARYFA_OCR", "rapidocr")


@pytest.fixture(params=["embedded", *swept(["tesseract"])])
def each_engine(request, monkeypatch, embedded_engine):
    if request.param == "tesseract":
        monkeypatch.delenv("TARYFA_OCR")
        program = tesseract_path()
        if not program or not reads_polish(program):
            pytest.skip("Tesseract with its Polish model is not installed")
