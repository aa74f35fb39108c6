"""Criteria of a group that are not ranges, as a cell or a sentence words them."""

import re
from decimal import Decimal
from functools import lru_cache

from extract.layout.passage import Passage
from extract.polish.numbers import number_in_words
from extract.records.base import Quantity

_DENIED = re.compile(r"\bnie(?! ?(?:wie[kc]|mniej|wyzsz|nizsz|przekracz|zalezn))[^.,;:|]*$")
_READINGS = re.compile(r"\b(\d{1,2}|[a-z]{3,12}) (?:odczyt|raz[ay]? (?:w|do|na) rok)")


def says_prepaid(passage: Passage) -> bool:
    return prepaid_in(passage) is True


def prepaid_in(passage: Passage) -> bool | None:
    """By the first mention, since the next may be about all the others. None if any other "nie" may deny it."""
    if not passage.has("topics.prepaid") or passage.has("groups.any_meter"):
        return None
    words = passage.part(0, passage.find("topics.prepaid")[0][1])
    return False if words.has("groups.not_prepaid") else None if _DENIED.search(words.folded) else True


def readings_in(passage: Passage) -> Quantity | None:
    for match in _READINGS.finditer(passage.folded) if "odczyt" in passage.folded else ():
        if count := int(match[1]) if match[1].isdigit() else number_in_words(match[1]):
            return Quantity(value=Decimal(count), source=passage.source(match.span(1)))
    return None


def remainder_of(descriptions: list[Passage]) -> str:
    """The words that say nothing of capacity, use or belonging, each once."""
    words = (word for each in descriptions for word in each.words.words if len(word) > 3 and word.isalpha())
    return " ".join(word for word in dict.fromkeys(words) if not _is_plain(word))


@lru_cache(maxsize=4096)
def _is_plain(word: str) -> bool:
    return Passage(word).has("groups.plain")
