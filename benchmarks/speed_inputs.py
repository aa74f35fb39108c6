"""Builds the documents that the speed benchmark reads, where none are given."""

from dataclasses import replace
from pathlib import Path

import pypdfium2 as pdfium

from fixtures.build import STYLES, simulate_scan, source, typeset_pdf


def text_pdf(target: Path, pages: int) -> None:
    """The longest fixture, in type just large enough to fill the pages, or cut to them."""
    style = STYLES["compliant-2026"]
    while len(document := pdfium.PdfDocument(typeset_pdf(source("compliant-2026"), style))) < pages:
        style = replace(style, size=style.size + 0.25)
    cut = pdfium.PdfDocument.new()
    cut.import_pages(document, list(range(pages)))
    cut.save(target)


def scan(target: Path, pdf: Path) -> None:
    target.write_bytes(simulate_scan(pdf.read_bytes(), dpi=300))


def repeated(target: Path, pdf: Path, times: int) -> None:
    whole = pdfium.PdfDocument.new()
    for _ in range(times):
        whole.import_pages(pdfium.PdfDocument(pdf))
    whole.save(target)


def market(folder: Path, count: int) -> None:
    """Tariffs of as many operators, since a file that is given twice counts once."""
    folder.mkdir()
    for number in range(1, count + 1):
        markdown = source("demo").replace("Kalinowy Bród", f"Kalinowy Bród {number}")
        (folder / f"{number:04}.pdf").write_bytes(typeset_pdf(markdown, "demo"))
