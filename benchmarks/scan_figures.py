"""How far `certain` can be trusted, on random figures scanned ever worse: `python -m benchmarks.scan_figures`."""

import io
import random
import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

import pypdfium2 as pdfium
from PIL import Image

from extract.pages import Table
from extract.readers.geometry.compose import compose
from extract.readers.options import ReadOptions
from extract.readers.scan.reader import read_scanned_pages
from fixtures.build import STYLES, Style, simulate_scan, typeset_pdf

_ROWS, _COLUMNS = 24, 5
_OUTCOMES = ("Right and certain", "Right but uncertain", "Wrong and uncertain", "Wrong and certain", "Cell lost")


def _figure(chance: random.Random) -> str:
    whole = chance.randrange(10 ** chance.randint(1, 3))
    places = chance.randint(2, 4)
    decimal = f"{whole},{chance.randrange(10**places):0{places}}"
    return chance.choice([decimal, decimal, decimal, str(whole + 1), f"b {chance.choice('≤>')} {whole + 1}"])


def _faxed(pdf: bytes, seed: int) -> bytes:
    """In black and white only, which eats hairlines and the tails of commas."""
    page = pdfium.PdfDocument(simulate_scan(pdf, dpi=200, seed=seed))[0].render(200 / 72).to_pil().convert("L")
    fax = io.BytesIO()
    page.point(lambda level: 255 * (level > 140)).convert("1", dither=Image.Dither.NONE).save(
        fax, "PDF", resolution=200
    )
    return fax.getvalue()


_SCANNERS: dict[str, Callable[..., bytes]] = {
    **{f"{dpi} dpi": partial(simulate_scan, dpi=dpi) for dpi in (300, 200, 150, 100)},
    "200 dpi, black and white": _faxed,
}


def _outcomes(scanner: Callable[..., bytes], style: Style, seed: int) -> Iterator[str]:
    chance = random.Random(seed)
    figures = [[_figure(chance) for _ in range(_COLUMNS)] for _ in range(_ROWS)]
    rows = [["Stawka"] * _COLUMNS, ["---"] * _COLUMNS, *figures]
    pdf = typeset_pdf("\n".join(f"| {' | '.join(row)} |" for row in rows), style)
    page = compose(read_scanned_pages(scanner(pdf, seed=seed), [1], ReadOptions(cache=False))).pages[0]
    tables = (block for block in page.blocks if isinstance(block, Table))
    grid = next((table.grid()[1:] for table in tables if (table.height, table.width) == (_ROWS + 1, _COLUMNS)), None)
    for row in range(_ROWS):
        for column in range(_COLUMNS):
            if grid is None or not (cell := grid[row][column]).text:
                yield "Cell lost"
            elif _value(cell.text) == _value(figures[row][column]):
                yield "Right but uncertain" if cell.doubtful else "Right and certain"
            else:
                yield "Wrong and uncertain" if cell.doubtful else "Wrong and certain"


def _value(text: str) -> str:
    """A decimal point means what a comma does, except before three digits."""
    return re.sub(r"\.(?!\d{3}$)", ",", text.replace(" ", ""))


def main() -> None:
    fonts = sorted({style.font for style in STYLES.values()})
    print(f"| Scan | {' | '.join(_OUTCOMES)} |\n|{'---|' * (len(_OUTCOMES) + 1)}")
    for round_, (name, scanner) in enumerate(_SCANNERS.items()):
        counts: Counter[str] = Counter()
        for seed, font in enumerate(fonts, round_ * len(fonts)):
            counts.update(_outcomes(scanner, Style(font=font, size=10), seed))
        print(f"| {name} | {' | '.join(str(counts[outcome]) for outcome in _OUTCOMES)} |", flush=True)


if __name__ == "__main__":
    main()
