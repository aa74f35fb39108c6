"""Reads the picture of one page into a sheet."""

import time
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from extract.errors import InputError
from extract.readers.geometry.sheet import Sheet, Stroke, Word
from extract.readers.scan.arrays import PIXELS_A_POINT, Blobs, Numbers
from extract.readers.scan.cleaning import cleaned, ink_of
from extract.readers.scan.lines import find_lines, letter_height
from extract.readers.scan.network import QUICK, Network, Reading, shared_network
from extract.readers.scan.proofreading import proofread
from extract.readers.scan.rendering import Picture
from extract.readers.scan.ruling import bar_blobs, is_fraction_bar, lift_rules
from extract.readers.scan.stamps import find_stamps, scrawls
from extract.readers.scan.straightening import View, levelled
from extract.readers.scan.strips import Strip, cut_strip
from extract.readers.scan.tesseract import read_strips
from extract.readers.scan.tokens import Token, tokens_of
from extract.readers.scan.words import weight, words_of

SECONDS_A_PAGE = 180
_MOST_BLOBS = 60_000
_BOLD = 1.22


@dataclass(frozen=True)
class Layout:
    """What the pixels show before anything is read."""

    view: View
    strips: list[Strip]
    rules: Numbers
    pen: Numbers
    obscured: bool


def read_page(picture: Picture, tesseract: str | None) -> Sheet:
    number, network = picture.number, shared_network()
    deadline = time.monotonic() + SECONDS_A_PAGE
    layout = _upright(levelled(cleaned(picture.pixels)), network)
    first = (
        read_strips(tesseract, [strip.image for strip in layout.strips], SECONDS_A_PAGE / 2)
        if tesseract and layout.strips
        else None
    )
    lines: dict[Strip, list[Token]] = {}
    for index, strip in enumerate(layout.strips):
        if time.monotonic() > deadline:
            raise InputError("scan_too_slow", page=number, seconds=SECONDS_A_PAGE)
        reading = first[index] if first and first[index] else network.read(strip.image, QUICK)
        lines[strip] = proofread(strip, tokens_of(strip, reading), network)
    _set_stamps_aside(lines, layout)
    height, width = (side / PIXELS_A_POINT for side in layout.view.grey.shape)
    a, b, c, d, e, f = (
        (layout.view.to_picture[:2] * [PIXELS_A_POINT, PIXELS_A_POINT, 1] * picture.points_a_pixel).ravel().tolist()
    )
    strokes = [Stroke(*box) for box in (layout.rules / PIXELS_A_POINT).tolist()]
    unread = layout.obscured or _much_is_illegible(lines)
    return Sheet(number, "scan", width, height, _words(lines), strokes, (a, b, c, d, e, f), unread)


def _layout(view: View) -> Layout:
    grey = view.grey.copy()
    rules = lift_rules(grey)
    blobs = Blobs.of(ink_of(grey))
    letter = letter_height(blobs)
    printed = blobs.area >= 7
    if printed.sum() > _MOST_BLOBS:
        return Layout(view, [], rules[:0], rules[:0], obscured=True)
    pen = scrawls(blobs, letter)
    huge = (blobs.height > 9 * letter) | (blobs.width > 0.6 * grey.shape[1])
    bars = bar_blobs(blobs, letter)
    printed &= ~pen & ~huge & ~_rule_crumbs(blobs, rules)
    printed[bars] = False
    rules = np.vstack([rules, blobs.boxes(bars)])
    lines = find_lines(blobs, printed, _walls(rules, blobs, letter), letter)
    strips = [cut_strip(line, grey, blobs) for line in lines if line.em >= 14]
    return Layout(
        view, strips, rules, blobs.boxes(pen), obscured=bool(blobs.area[huge & ~pen].sum() > 0.02 * grey.size)
    )


def _rule_crumbs(blobs: Blobs, rules: Numbers) -> Numbers:
    """What is left of a ragged rule lies along it."""
    crumbs = np.zeros(len(blobs.left), bool)
    for left, top, right, bottom in rules.tolist():
        x, y = (40, 6) if right - left > bottom - top else (6, 40)
        if max(right - left, bottom - top) > 400 or y > x:
            crumbs |= (
                (blobs.left >= left - x)
                & (blobs.right <= right + x)
                & (blobs.top >= top - y)
                & (blobs.bottom <= bottom + y)
            )
    return crumbs


def _walls(rules: Numbers, blobs: Blobs, letter: float) -> Numbers:
    """The rules, and a wall at each end of a fraction to keep its two parts from the line around it."""
    walls = rules.tolist()
    upright = rules[rules[:, 3] - rules[:, 1] > rules[:, 2] - rules[:, 0]]
    for rule in rules[rules[:, 2] - rules[:, 0] > rules[:, 3] - rules[:, 1]]:
        left, top, right, bottom = rule.tolist()
        in_table = (
            (upright[:, 1] < bottom + 9) & (upright[:, 3] > top - 9) & (np.abs(upright[:, 0] - left) < 12)
        ).any()
        if not in_table and right - left < 0.6 * blobs.labels.shape[1] and is_fraction_bar(rule, blobs, letter):
            reach = round(2.2 * letter)
            walls += [[x - 1, top - reach, x + 1, bottom + reach] for x in (left - 2, right + 2)]
    return np.array(walls, int).reshape(-1, 4)


def _upright(view: View, network: Network) -> Layout:
    """A few long lines are tried both ways up."""
    layout = _layout(view)
    longest = sorted(layout.strips, key=lambda strip: -len(strip.glyphs))[:3]
    samples = [strip.image[:, : 7 * len(strip.image)] for strip in longest]
    as_it_is = _legibility([network.read(sample, QUICK) for sample in samples])
    if not samples or as_it_is > 0.93:
        return layout
    turned = _layout(view.turned().turned())
    longest = sorted(turned.strips, key=lambda strip: -len(strip.glyphs))[:3]
    samples = [strip.image[:, : 7 * len(strip.image)] for strip in longest]
    return turned if _legibility([network.read(sample, QUICK) for sample in samples]) > as_it_is + 0.03 else layout


def _legibility(readings: list[Reading]) -> float:
    return fmean([character.confidence for reading in readings for character in reading] or [0.0])


def _set_stamps_aside(lines: dict[Strip, list[Token]], layout: Layout) -> None:
    strips = {strip.line: strip for strip in lines}
    texts = {strip.line: " ".join(token.text for token in tokens) for strip, tokens in lines.items()}
    for stamp in find_stamps(texts, layout.pen, layout.rules, layout.view.grey.shape[1]):
        for strip in map(strips.__getitem__, stamp.lines):
            for token in lines[strip]:
                token.certain = False
            if not stamp.informative:
                del lines[strip]


def _is_legible(tokens: list[Token]) -> bool:
    read = sum(token.right - token.left for token in tokens if token.confidence >= 0.5)
    return read >= 0.4 * sum(token.right - token.left for token in tokens)


def _much_is_illegible(lines: dict[Strip, list[Token]]) -> bool:
    """About a line's worth; less is a flourish or a logo."""
    lost = [strip for strip, tokens in lines.items() if not _is_legible(tokens)]
    ems = [strip.image.shape[1] / strip.line.em for strip in lost]
    return sum(width for width in ems if width > 5) > 25


def _words(lines: dict[Strip, list[Token]]) -> list[Word]:
    if not lines:
        return []
    weights = {strip: weight(strip) for strip in lines}
    usual = np.percentile(np.repeat(list(weights.values()), [len(strip.glyphs) for strip in lines]), 40)
    return [
        word
        for strip, tokens in lines.items()
        for word in words_of(strip, tokens, bool(weights[strip] > _BOLD * usual))
    ]
