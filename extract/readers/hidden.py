"""What every reader needs in order to leave out text that nobody sees, and to say so."""

from collections.abc import Sequence

from extract.pages import Box, Cause, PageOmission

Colour = tuple[int, int, int]

WHITE: Colour = (255, 255, 255)
BLACK: Colour = (0, 0, 0)
FAINTEST = 20
"""Levels out of 255. Print that differs from its ground by no more than this cannot be seen."""
SMALLEST = 2.2
"""Points. Print of this size is a speck."""

_LONGEST_QUOTE = 120
_NUMBER_WORDS = ("krotn", "procent")


def contrast(one: Sequence[int], other: Sequence[int]) -> int:
    return max(abs(a - b) for a, b in zip(one, other, strict=True))


def quoted(cause: Cause, text: str, page: int | None, box: Box | None = None) -> list[PageOmission]:
    """Hidden text is worth the reviewer's time only if it carries a figure, which the quote then shows."""
    text = " ".join(text.split())
    places = [place for word in _NUMBER_WORDS if (place := text.lower().find(word)) >= 0]
    first = next((place for place, sign in enumerate(text) if sign.isdigit()), min(places, default=None))
    if first is None:
        return []
    start = max(min(first - _LONGEST_QUOTE // 2, len(text) - _LONGEST_QUOTE), 0)
    end = start + _LONGEST_QUOTE
    return [PageOmission(cause, "…" * bool(start) + text[start:end] + "…" * (end < len(text)), page, box)]
