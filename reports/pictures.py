"""Pictures of a PDF's pages, whole or cropped to a finding and set upright."""

import io
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import groupby, pairwise
from pathlib import Path

import pypdfium2 as pdfium
from PIL import Image, ImageChops, ImageDraw

from compliance.results import Finding
from extract.pages import Box
from extract.readers.lock import PDFIUM
from extract.readers.pdf.glyphs import text_turns
from extract.records.outline import Clause
from reports.views.findings import boxes_on

SCALE = 2.2
"""Pixels to a point: sharp on a dense screen and in print."""
LIGHT_SCALE, GREYS = 1.75, 4
LONGEST_SIDE = 2600
CONTEXT = 20
SHORTEST_CROP, TALLEST_CROP = 85, 230
HIGHLIGHT = (255, 238, 150)
RUNNING_HEAD = 200
"""So many characters may be typeset over a scan that runs another way."""


@dataclass(frozen=True)
class Crop:
    jpeg: bytes
    width: float
    height: float
    """Like the width, in points of the page."""


@dataclass(frozen=True)
class PagePicture:
    png: bytes
    width: float
    height: float
    """Like the width, in points."""


def page_sizes(pdf: bytes | Path, password: str | None = None) -> list[tuple[float, float]]:
    """In points, as a viewer shows each page. Empty for a file that cannot be opened."""
    with suppress(pdfium.PdfiumError), _opened(pdf, password) as document:
        return [document.get_page_size(index) for index in range(len(document))]
    return []


def page_jpeg(pdf: bytes | Path, number: int, password: str | None = None) -> bytes:
    return _jpeg(_page(pdf, number, password)[0])


def light_pages(pdf: bytes, numbers: Iterable[int], password: str | None = None) -> dict[int, PagePicture]:
    """In a few greys, so that a report can hold dozens. A page that cannot be drawn is left out."""
    pictures = {}
    for number in numbers:
        with suppress(pdfium.PdfiumError):
            image, scale = _page(pdf, number, password, LIGHT_SCALE)
            levels = image.convert("L").point([round(level * (GREYS - 1) / 255) for level in range(256)])
            levels.putpalette([round(255 * step / (GREYS - 1)) for step in range(GREYS) for _ in "RGB"])
            output = io.BytesIO()
            levels.save(output, "PNG", compress_level=4)
            pictures[number] = PagePicture(output.getvalue(), image.width / scale, image.height / scale)
    return pictures


def crops_of(
    pdf: bytes, findings: Iterable[Finding], password: str | None = None, clauses: Sequence[Clause] = ()
) -> dict[str, Crop]:
    """By the finding's id, and upright. A page that cannot be drawn costs only its pictures."""
    crops: dict[str, Crop] = {}
    placed = sorted((each for each in findings if each.page and each.box), key=lambda each: each.page or 0)
    for number, on_page in groupby(placed, lambda each: each.page or 0):
        with suppress(pdfium.PdfiumError):
            image, scale = _page(pdf, number, password)
            turns = _typeset_turns(pdf, number, password)
            turns = turns_by_clauses(clauses, number) if turns is None else turns
            upright, size = image.rotate(-90 * turns, expand=True), (image.width / scale, image.height / scale)
            for finding in on_page:
                if crop := _crop(upright, scale, [_turned(box, turns, size) for box in boxes_on(finding, number)]):
                    crops[finding.id] = crop
    return crops


def _typeset_turns(pdf: bytes, number: int, password: str | None) -> int | None:
    """The clockwise quarter turns that the page needs as it is shown; None if it has too little text to tell."""
    with _opened(pdf, password) as document:
        page = document[number - 1]
        text = page.get_textpage()
        turns = text_turns(text, count) if (count := text.count_chars()) > RUNNING_HEAD else None
        return None if turns is None else (turns - int(page.get_rotation()) // 90) % 4


@contextmanager
def _opened(pdf: bytes | Path, password: str | None) -> Iterator[pdfium.PdfDocument]:
    with PDFIUM, pdfium.PdfDocument(pdf, password=password) as document:
        yield document


def _page(pdf: bytes | Path, number: int, password: str | None, scale: float = SCALE) -> tuple[Image.Image, float]:
    with _opened(pdf, password) as document:
        page = document[number - 1]
        scale = min(scale, LONGEST_SIDE / max(*page.get_size(), 1))
        bitmap = page.render(scale=scale)
        image = bitmap.to_pil().convert("RGB")
        # Left to the garbage collector, it could be freed outside the lock.
        bitmap.close()
        return image, scale


def _crop(page: Image.Image, scale: float, boxes: list[Box]) -> Crop | None:
    """A strip of the page around the first box, with each box in it highlighted."""
    left, top, right, bottom = boxes[0]
    # A box that is taller than wide may be a line that runs up the page, so none of it is cut.
    limit = bottom if bottom - top > right - left else top + TALLEST_CROP
    near = [box for box in boxes if box[1] >= top - TALLEST_CROP / 2 and box[3] <= limit]
    top, bottom = min([top, *(box[1] for box in near)]), max([min(bottom, limit), *(box[3] for box in near)])
    if bottom <= 0 or top * scale >= page.height:
        return None
    # A single line or cell needs more around it, such as the heading of its table.
    above = max(CONTEXT, SHORTEST_CROP - CONTEXT - (bottom - top))
    first, last = (_between_lines(page, round(y * scale), round(7 * scale)) for y in (top - above, bottom + CONTEXT))
    marker = Image.new("RGB", (page.width, last - first), "white")
    draw = ImageDraw.Draw(marker)
    for box in boxes:
        (x0, x1), (y0, y1) = sorted(box[0::2]), sorted(box[1::2])
        corners = ((x0 - 2) * scale, (y0 - 1) * scale - first, (x1 + 2) * scale, (y1 + 1) * scale - first)
        draw.rectangle(corners, HIGHLIGHT)
    strip = _trimmed(ImageChops.multiply(page.crop((0, first, page.width, last)), marker), round(10 * scale))
    return Crop(_jpeg(strip), strip.width / scale, strip.height / scale)


def _between_lines(page: Image.Image, row: int, reach: int) -> int:
    """The whitest row near this one, so that an edge does not slice a line of text."""
    if not reach <= row <= page.height - reach:
        return min(max(row, 0), page.height)
    band = page.crop((0, row - reach, page.width, row + reach)).convert("L")
    levels = band.resize((1, band.height), Image.Resampling.BOX).tobytes()
    return row - reach + max(range(len(levels)), key=lambda y: (levels[y] // 2, -abs(y - reach)), default=0)


def _trimmed(strip: Image.Image, margin: int) -> Image.Image:
    """Without the page's side margins. Blue is the channel in which the highlight is dark too."""
    ink = strip.getchannel("B").point(lambda level: 255 if level < 170 else 0).getbbox()
    if ink is None:
        return strip
    return strip.crop((max(0, ink[0] - margin), 0, min(strip.width, ink[2] + margin), strip.height))


def _jpeg(image: Image.Image) -> bytes:
    output = io.BytesIO()
    image.save(output, "JPEG", quality=75, optimize=True)
    return output.getvalue()


def turns_by_clauses(clauses: Iterable[Clause], page: int) -> int:
    """The clockwise quarter turns after which the page's clauses follow one another downwards."""
    boxes = [each.source.box for each in clauses if each.source.box and each.source.page == page]
    votes: Counter[int] = Counter()
    for (left, top, right, bottom), after in pairwise(boxes):
        gaps = (after[1] - bottom, after[0] - right, top - after[3], left - after[2])
        if len(ways := [turns for turns, gap in enumerate(gaps) if gap > 0]) == 1:
            votes.update(ways)
    return votes.most_common(1)[0][0] if votes else 0


def _turned(box: Box, turns: int, size: tuple[float, float]) -> Box:
    """The box's place once a page of this size is turned clockwise."""
    (left, top, right, bottom), (width, height) = box, size
    for _ in range(turns):
        left, top, right, bottom, width, height = height - bottom, left, height - top, right, height, width
    return left, top, right, bottom
