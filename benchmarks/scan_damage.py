"""Whether damage to a scan can make a value wrong and certain: `python -m benchmarks.scan_damage [PAGES]`."""

import random
import sys
from collections import Counter
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

import pypdfium2 as pdfium

from extract.facts import flat_facts
from extract.pipeline import extract_tariff, tariff_from_text
from extract.records.tariff import Tariff
from fixtures.build import STYLES, Style, typeset_pdf
from fixtures.damage import HARMS, Harm

_DPI = 200
_OUTCOMES = ("Right and certain", "Right but uncertain", "Wrong and uncertain", "Wrong and certain", "Lost", "Unsaid")
_TEXT = """# Taryfa dla gazu ziemnego

1. Stawki opłat za dystrybucję gazu wynoszą:

| Grupa taryfowa | Stawka stała [zł/m-c] | Stawka stała [gr/(kWh/h) za h] | Stawka zmienna [gr/kWh] |
|---|---|---|---|
{rows}

2. Za przekroczenie mocy umownej odbiorca płaci iloczyn nadwyżki mocy, liczby godzin i sześciokrotności stawki stałej.
"""


def _values(tariff: Tariff) -> dict[tuple[str, str, Decimal], bool]:
    facts = flat_facts(tariff)
    return {(own.item, own.field, own.value): own.source.certain for own in facts if isinstance(own.value, Decimal)}


def _text(chance: random.Random) -> str:
    def rate(most: int, places: int) -> str:
        return f"{chance.uniform(0.1, most):.{places}f}".replace(".", ",")

    fixed = [f"{rate(90, 2)} | –" if group < 4 else f"– | {rate(1, 4)}" for group in range(1, 7)]
    return _TEXT.format(rows="\n".join(f"| W-{n} | {own} | {rate(9, 3)} |" for n, own in enumerate(fixed, 1)))


def outcomes(harm: Harm, seed: int, folder: Path) -> Counter[str]:
    """The harm falls on a digit. `Unsaid` are lost values of which the reading gives no sign."""
    chance = random.Random(seed)
    text, font = _text(chance), chance.choice(sorted({style.font for style in STYLES.values()}))
    page = pdfium.PdfDocument(typeset_pdf(text, Style(font=font, size=10)))[0]
    letters = page.get_textpage()
    digits = [index for index in range(letters.count_chars()) if letters.get_text_range(index, 1).isdigit()]
    left, _, _, top = letters.get_charbox(chance.choice(digits[1:-2]))
    x, y = (round(side * _DPI / 72) + chance.randint(-8, 20) for side in (left, page.get_height() - top))
    picture = page.render(_DPI / 72, grayscale=True).to_pil().convert("L")
    harm(picture.crop((0, 0, picture.width, 1100)), x, y, chance).save(path := folder / "scan.jpg", dpi=(_DPI, _DPI))
    tariff = extract_tariff(path)
    due, read = _values(tariff_from_text(text)), _values(tariff)
    counts = Counter(_OUTCOMES[(not sure) if value in due else 2 + sure] for value, sure in read.items())
    counts["Lost"] = len({value[:2] for value in due} - {value[:2] for value in read})
    is_said = tariff.reading.unread_pages or tariff.reading.unread or counts["Wrong and uncertain"]
    counts["Unsaid"] = 0 if is_said else counts["Lost"]
    return counts


def main(pages: int) -> None:
    print("| Harm |", " | ".join(_OUTCOMES), "|\n" + "|---" * (1 + len(_OUTCOMES)) + "|")
    with TemporaryDirectory() as folder:
        for name, harm in HARMS.items():
            counts = sum((outcomes(harm, seed, Path(folder)) for seed in range(pages)), Counter[str]())
            print(f"| {name} |", " | ".join(str(counts[outcome]) for outcome in _OUTCOMES), "|")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 20)
