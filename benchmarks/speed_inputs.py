"""Builds the documents that the speed benchmark reads, where none are given."""

import re
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pypdfium2 as pdfium

from fixtures.build import STYLES, simulate_scan, source, typeset_pdf

_AREAS = ("Pojezierze", "Nizina Zachodnia", "Pogórze", "Wybrzeże", "Puszcza", "Zagłębie", "Wyżyna", "Dolina")
_SMALL_GROUPS = 8
_CAPACITY_ROW = r"<tr><td>W-[5-8]\.1</td>.*\n"


def text_pdf(target: Path, pages: int) -> None:
    """The longest fixture, in type just large enough to fill the pages, or cut to them."""
    style = STYLES["compliant-2026"]
    while len(document := pdfium.PdfDocument(typeset_pdf(source("compliant-2026"), style))) < pages:
        style = replace(style, size=style.size + 0.25)
    cut = pdfium.PdfDocument.new()
    cut.import_pages(document, list(range(pages)))
    cut.save(target)


def large(target: Path, groups: int) -> None:
    """The regional fixture in eight areas, with as many bands of capacity as make up the number of groups."""
    names = [f"W-{5 + place // 9}.{1 + place % 9}" for place in range(groups - _SMALL_GROUPS)]
    bounds = [110 + 600 * place for place in range(len(names))]
    bands = [*(f"{low} &lt; b ≤ {high}" for low, high in pairwise(bounds)), f"b &gt; {bounds[-1]}"]
    criteria = "".join(_row(name, band, "–", "12") for name, band in zip(names, bands, strict=True))

    text = source("regional-2025").replace('rowspan="11"', f'rowspan="{groups - 1}"')
    text = re.sub(f"(?:{_CAPACITY_ROW})+", criteria, text, count=1).replace("do W-8.1", f"do {names[-1]}")
    # A fault, so that a reviewer has something to decide.
    text = text.replace(r"O_{PM} = \frac{6", r"O_{PM} = \frac{3")
    text = text.replace("trzy obszary taryfowe", "obszary taryfowe")
    text = text.replace("Pojezierze, Nizina Zachodnia i Pogórze", f"{', '.join(_AREAS[:-1])} i {_AREAS[-1]}")
    start = text.index('<tr><td colspan="4">')
    small = text[start:].splitlines(keepends=True)[1 : 1 + _SMALL_GROUPS]
    rates = "".join(_rates_of_area(place, "".join(small), names) for place in range(len(_AREAS)))
    target.write_bytes(typeset_pdf(text[:start] + rates + text[text.index("</table>", start) :], "regional-2025"))


def _rates_of_area(place: int, small_groups: str, names: list[str]) -> str:
    """Each area is a little dearer than the last, and each band a little cheaper."""
    rows = small_groups
    for step, name in enumerate(names):
        share = 1 - 0.4 * step / len(names)
        rows += _row(name, "–", *(f"{rate * share:.4f}".replace(".", ",") for rate in (0.742, 2.861)))

    def dearer(rate: re.Match[str]) -> str:
        return f"{float(rate[0].replace(',', '.')) * (1 + place / 50):.{len(rate[1])}f}".replace(".", ",")

    banner = f'<tr><td colspan="4">Obszar taryfowy {_AREAS[place]}</td></tr>\n'
    return banner + re.sub(r"\d+,(\d+)", dearer, rows)


def _row(*cells: str) -> str:
    return f"<tr>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>\n"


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
