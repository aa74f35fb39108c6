"""Dropping stamps, running heads and page numbers that reached the text, as they do in transcripts."""

import re
from collections import Counter

from extract.layout.body import Piece
from extract.layout.line_kinds import is_formula, is_legend
from extract.layout.markers import marker_of
from extract.layout.passage import Passage

_PAGE_NUMBER = re.compile(r"(?:str(?:ona|\.)? ?)?[-| ]{0,3}\d{1,3}(?: ?(?:z|/) ?\d{1,3})?[-| ]{0,3}")
_CLOSING = re.compile(r"(?<!o\.o)(?<!o\. o)(?<!s\.a)(?<! r)[.,:;]$")
_AMOUNT = re.compile(r"\d ?(?:zl|gr|kwh|m3|dni)\b|\d,\d")
LONGEST_STAMP = 200
REPEATS = 3


def without_furniture(pieces: list[Piece]) -> list[Piece]:
    loose = {index: piece for index, piece in enumerate(pieces) if isinstance(piece, Passage) and _is_loose(piece)}
    repeats = Counter(_signature(passage) for passage in loose.values())
    dropped = {index for index, passage in loose.items() if _is_stamp_or_head(passage, repeats[_signature(passage)])}
    # The rest of a stamp (a name, an address) is known by the company that it keeps.
    for indices, step in ((sorted(loose), -1), (sorted(loose, reverse=True), 1)):
        for index in indices:
            if index + step in dropped and _could_be_stamp(loose[index]):
                dropped.add(index)
    dropped |= {index for index, passage in loose.items() if _PAGE_NUMBER.fullmatch(passage.folded)}
    return [piece for index, piece in enumerate(pieces) if index not in dropped]


def _signature(passage: Passage) -> str:
    return "".join(word for word in passage.words.words if not word.isdigit())[:32]


def _is_loose(passage: Passage) -> bool:
    """It is short and belongs to no sentence, list or formula."""
    if len(passage.text) > LONGEST_STAMP:
        return False
    if _PAGE_NUMBER.fullmatch(passage.folded):
        return True
    text = passage.text
    return not (
        marker_of(text) or is_formula(text) or _CLOSING.search(passage.folded) or _AMOUNT.search(passage.folded)
    )


def _is_stamp_or_head(passage: Passage, repeats: int) -> bool:
    if passage.has("document.stamp"):
        return True
    if passage.has("document.running_head"):
        return repeats >= REPEATS - 1
    is_repeated = repeats >= REPEATS and passage.text[0].isupper()
    return is_repeated and _could_be_stamp(passage) and not passage.kinds("topics")


def _could_be_stamp(passage: Passage) -> bool:
    lower_case = sum(word.isalpha() and word.islower() and len(word) > 3 for word in passage.text.split())
    return (
        lower_case <= 1 and len(passage.text) < 70 and not (is_legend(passage.text) or passage.has("document.caption"))
    )
