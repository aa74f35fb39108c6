"""Which way the text of a page runs, so that a picture of it can be set upright."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from extract.pages import Box
from extract.records.outline import Clause


def turns_by_clauses(clauses: Iterable[Clause], page: int) -> int:
    """The clockwise quarter turns after which the page's clauses follow one another downwards."""
    boxes = [each.source.box for each in clauses if each.source.box and each.source.page == page]
    votes: Counter[int] = Counter()
    for (left, top, right, bottom), after in pairwise(boxes):
        gaps = (after[1] - bottom, after[0] - right, top - after[3], left - after[2])
        if len(ways := [turns for turns, gap in enumerate(gaps) if gap > 0]) == 1:
            votes.update(ways)
    return votes.most_common(1)[0][0] if votes else 0


def turned(box: Box, turns: int, size: tuple[float, float]) -> Box:
    """The box's place once a page of this size is turned clockwise."""
    (left, top, right, bottom), (width, height) = box, size
    for _ in range(turns):
        left, top, right, bottom, width, height = height - bottom, left, height - top, right, height, width
    return left, top, right, bottom
