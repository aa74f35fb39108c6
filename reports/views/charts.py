"""The geometry of horizontal bar charts. Each carries its own title and unit, so that it can be pasted elsewhere."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from reports import locale
from reports.locale import Lang
from reports.plain import one_line

WIDTH = 520
MARGIN = 12
ROW, TALL_ROW, BAR = 21, 30, 14
LINE, PAIRING = 15, 6
LETTER = 6.4
"""A generous average width of a letter of 11.5 px."""
BOLD = 1.15
LABEL_LETTERS = 32
TITLE_LETTERS, NOTE_LETTERS = 62, 88
MOST_BARS = 30
COLOURS = {"plain": "#5b84b1", "marked": "#c8641b", "rise": "#c8641b", "fall": "#2f7f76", "second": "#aab3be"}
"""A bar of the tone `second` makes a pair with the one above it."""


@dataclass(frozen=True)
class Bar:
    label: str
    value: Decimal
    text: str
    tone: str = "plain"


@dataclass(frozen=True)
class DrawnBar:
    lines: Sequence[str]
    """Of the label: one or two."""
    full_label: str
    text: str
    colour: str
    bold: bool
    x: float
    y: float
    width: float


@dataclass(frozen=True)
class ChartPoint:
    x: float
    text: str


@dataclass(frozen=True)
class Chart:
    title: Sequence[str]
    notes: Sequence[str]
    """Like the title, line by line."""
    bars: Sequence[DrawnBar]
    ticks: Sequence[ChartPoint]
    reference: ChartPoint | None
    zero: float
    left: float
    top: float
    bottom: float
    width: int = WIDTH
    margin: int = MARGIN
    line: int = LINE
    bar: int = BAR

    @property
    def height(self) -> float:
        return self.bottom + LINE + MARGIN


def bar_chart(
    title: str, note: str, bars: Sequence[Bar], lang: Lang, *, reference: Bar | None = None, suffix: str = ""
) -> Chart:
    """Bars start at zero. `reference` is drawn as a line across them, and `suffix` follows the numbers of the axis."""
    titles, notes = textwrap.wrap(one_line(title), TITLE_LETTERS), textwrap.wrap(one_line(note), NOTE_LETTERS)
    labels = [_lines(one_line(bar.label)) for bar in bars]
    row = TALL_ROW if any(len(lines) > 1 for lines in labels) else ROW
    widest = max(
        max(map(len, own)) * (BOLD if bar.tone == "marked" else 1) for bar, own in zip(bars, labels, strict=True)
    )
    left = MARGIN + LETTER * widest + 8
    right = WIDTH - MARGIN - LETTER * max(len(bar.text) for bar in bars) - 8
    sizes = [Decimal(0), *(bar.value for bar in bars)]
    low, high = min(sizes), max(sizes)
    span = high - low or Decimal(1)

    def x_of(value: Decimal) -> float:
        return round(left + float((value - low) / span) * (right - left), 1)

    top = MARGIN + LINE * (len(titles) + len(notes) + bool(reference)) + 12
    zero = x_of(Decimal(0))
    drawn = [
        DrawnBar(
            lines=lines,
            full_label=one_line(bar.label),
            text=bar.text,
            colour=COLOURS[bar.tone],
            bold=bar.tone == "marked",
            x=min(zero, x_of(bar.value)),
            y=top + row * place + (row - BAR) / 2 - (PAIRING if bar.tone == "second" else 0),
            width=round(abs(x_of(bar.value) - zero), 1),
        )
        for place, (bar, lines) in enumerate(zip(bars, labels, strict=True))
    ]
    room = LETTER * (len(locale.number(span, lang, 0)) + len(suffix) + 3)
    step = _step(span / max(1, min(5, int((right - left) / room))))
    values = [step * count for count in range(math.ceil(low / step), math.floor(high / step) + 1)]
    ticks = [ChartPoint(x_of(value), locale.number(value, lang).replace("-", "−") + suffix) for value in values]
    line = ChartPoint(x_of(reference.value), f"{reference.label} {reference.text}") if reference else None
    return Chart(titles, notes, drawn, ticks, line, zero, left, top, top + row * len(bars))


def most_telling(bars: Sequence[Bar]) -> list[Bar]:
    """As many as can be read, in their order: the marked ones, and others spread evenly over the range of values."""
    if len(bars) <= MOST_BARS:
        return list(bars)
    ranked = sorted(range(len(bars)), key=lambda place: bars[place].value)
    marked = [place for place in reversed(ranked) if bars[place].tone == "marked"][: MOST_BARS // 5]
    count = MOST_BARS - len(marked)
    spread = (ranked[round(step * (len(ranked) - 1) / (count - 1))] for step in range(count))
    return [bars[place] for place in sorted({*marked, *spread})]


def _step(least: Decimal) -> Decimal:
    """1, 2 or 5 times a power of ten."""
    power = Decimal(1).scaleb(least.adjusted())
    return Decimal(format(next(power * size for size in (1, 2, 5, 10) if power * size >= least).normalize(), "f"))


def _lines(label: str) -> list[str]:
    """What does not fit two lines is cut from the middle: the end of a name is what tells areas apart."""
    first, *rest = textwrap.wrap(label, LABEL_LETTERS, break_on_hyphens=False) or [""]
    second = " ".join(rest)
    if len(second) > LABEL_LETTERS:
        second = "…" + second[1 - LABEL_LETTERS :].lstrip()
    return [first, second] if second else [first]
