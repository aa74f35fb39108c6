"""Formulas set in two dimensions, rewritten as words on one baseline: fractions, sums and tall brackets."""

from dataclasses import replace

from extract.readers.geometry.grid import without
from extract.readers.geometry.lines import box_around, lines_of
from extract.readers.geometry.rules import Ruling
from extract.readers.geometry.sheet import Word

_AXIS = 0.28
"""How far a fraction's bar lies above the baseline, in letter heights."""
_PIECES = {
    piece: whole
    for whole, pieces in {"(": "⎛⎜⎝", ")": "⎞⎟⎠", "[": "⎡⎢⎣", "]": "⎤⎥⎦", "{": "⎧⎨⎩", "}": "⎫⎬⎭"}.items()
    for piece in pieces
}
_BRACKETS = frozenset("()[]{}")
_SUMS = frozenset("∑Σ∏")
_LONGEST_BAR = 380


def flattened(words: list[Word], rules: list[Ruling]) -> tuple[list[Word], list[Ruling]]:
    """The words with each stack made one word, and the rules that were no fraction bars."""
    words = _with_whole_brackets(words)
    for sign in [word for word in words if word.text in _SUMS]:
        words = _with_limits(sign, words)
    left_over = []
    for rule in sorted(rules, key=lambda rule: rule.length):
        near = [word for word in words if abs(word.baseline - rule.at) < 30] if rule.length < _LONGEST_BAR else []
        if fraction := _fraction(rule, near):
            word, parts = fraction
            words = [*without(words, parts), word]
            _level_brackets(word, near)
        else:
            left_over.append(rule)
    return words, sorted(left_over, key=lambda rule: rule.at)


def _with_whole_brackets(words: list[Word]) -> list[Word]:
    pieces = [word for word in words if word.text[0] in _PIECES]
    brackets: list[Word] = []
    for piece in sorted(pieces, key=lambda piece: piece.top):
        sign = _PIECES[piece.text[0]]
        above = (b for b in brackets if b.text == sign and abs(b.left - piece.left) < 2 and piece.top < b.bottom + 3)
        if bracket := next(above, None):
            bracket.bottom = max(bracket.bottom, piece.bottom)
            bracket.baseline = (bracket.top + bracket.bottom) / 2 + _AXIS * bracket.size
        else:
            brackets.append(replace(piece, text=sign))
    return without(words, pieces) + brackets if pieces else words


def _spelled(words: list[Word]) -> str:
    return " ".join(line.text for line in lines_of(words))


def _with_limits(sign: Word, words: list[Word]) -> list[Word]:
    """Take in the limits set over and under a summation sign, and put it on the line of what follows."""
    middle = (sign.top + sign.bottom) / 2
    near = [word for word in words if word is not sign and abs(word.baseline - middle) < 2.6 * sign.size]
    beside = [word for word in near if max(word.left - sign.right, sign.left - word.right) < 1.5 * sign.size]
    level = [word for word in beside if abs(word.baseline - _AXIS * word.size - middle) < 0.6 * word.size]
    if not level:
        return words
    host = max(level, key=lambda word: (word.text not in _BRACKETS, word.size))
    small = [
        word for word in near if word.size < 0.89 * host.size and abs(word.baseline - host.baseline) > 0.6 * host.size
    ]
    runs = [piece for line in lines_of(small) for piece in line.pieces(0.6)]
    limits = [
        run for run in runs if sign.left - host.size < run.left < sign.right and run.right < sign.right + 2 * host.size
    ]
    text = "∏" if sign.text == "∏" else "∑"
    limits = sorted(limits, key=lambda run: -run.baseline)[:2]
    for run in limits:
        text += f"{'_' if run.baseline > host.baseline else '^'}{{{run.text}}}"
    parts = [sign, *(word for run in limits for word in run.words)]
    return [*without(words, parts), replace(sign, text=text, baseline=host.baseline, size=host.size, spaced=True)]


def _fraction(bar: Ruling, near: list[Word]) -> tuple[Word, list[Word]] | None:
    over = [word for word in near if word.left < bar.end - 1 and word.right > bar.start + 1]
    upper = _storey([word for word in over if word.baseline < bar.at], bar)
    lower = _storey([word for word in over if word.baseline > bar.at], bar)
    if not upper or not lower:
        return None
    parts = upper + lower
    size = max(word.size for word in parts)
    left, top, right, bottom = box_around(parts)
    if abs(left - bar.start) > 0.55 * size or abs(right - bar.end) > 0.55 * size:
        return None
    if not all(_is_centred(storey, bar, size) for storey in (upper, lower)):
        return None
    # A short rule in a table's header parts words too, but no equals sign stands beside it.
    wordy = any(
        word.text.isalpha() and word.text[1:].islower() and len(word.text) > 4 and word.size > 0.9 * size
        for word in parts
    )
    if wordy and not any("=" in word.text for word in near):
        return None
    host = _on_axis(bar, without(near, parts), size)
    if host is None and not _stands_alone(bar, upper, without(near, parts), size):
        return None
    baseline, size = (host.baseline, host.size) if host else (bar.at + _AXIS * size, size)
    certain = all(word.certain for word in parts)
    text = f"({_spelled(upper)})/({_spelled(lower)})"
    return Word(text, bar.start, top, bar.end, bottom, baseline, size, certain=certain, spaced=False), parts


def _storey(words: list[Word], bar: Ruling) -> list[Word]:
    """The line that lies against the bar."""
    line = min(lines_of(words), key=lambda line: abs(line.middle - bar.at), default=None)
    if line is None:
        return []
    _, top, _, bottom = line.box
    clearance = bar.at - bottom if line.baseline < bar.at else top - bar.at
    return line.words if clearance < 0.75 * line.size and len(line.pieces(1.2)) == 1 else []


def _is_centred(words: list[Word], bar: Ruling, size: float) -> bool:
    left, _, right, _ = box_around(words)
    return abs(left + right - bar.start - bar.end) < 1.2 * size


def _on_axis(bar: Ruling, others: list[Word], size: float) -> Word | None:
    """The word that the fraction follows or precedes on its line."""
    level = [
        word
        for word in others
        if abs(word.baseline - _AXIS * word.size - bar.at) < 0.25 * size
        and -2 < max(word.left - bar.end, bar.start - word.right) < 2 * size
    ]
    return max(level, key=lambda word: (word.text not in _BRACKETS, word.size), default=None)


def _stands_alone(bar: Ruling, upper: list[Word], others: list[Word], size: float) -> bool:
    """With nothing on its line, a fraction differs from underlined words by the room over its bar."""
    lifted = bar.at - max(upper, key=lambda word: word.size).baseline > 0.24 * size
    level = any(abs(word.baseline - upper[0].baseline) < 0.2 * size for word in others)
    return lifted and not level and bar.length < 8 * size


def _level_brackets(fraction: Word, near: list[Word]) -> None:
    """A stretched bracket has a baseline and a size of its own; give it those of the fraction that it holds."""
    axis = fraction.baseline - _AXIS * fraction.size
    for word in near:
        tall = word.top < axis - 0.4 * fraction.size and word.bottom > axis + 0.4 * fraction.size
        if tall and set(word.text) <= _BRACKETS:
            word.baseline, word.size = fraction.baseline, fraction.size
            for power in near:
                if (
                    power.size < 0.89 * word.size
                    and -1 < power.left - word.right < 3
                    and word.top - 4 < power.baseline < axis
                ):
                    power.baseline = word.baseline - 0.4 * word.size
