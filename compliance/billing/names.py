"""Matching what a user calls a group, an area or a set of rates with what a tariff prints."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache

from extract.polish.text import fold

AREA_CODE = re.compile(r"(?<=[\w)]) ?_ ?\{?([^\W\d_]{1,4})\}?$")
ENDING = re.compile(r"(?<=\w{3})(?:iego|iemu|owie|ego|emu|ych|ich|iej|ymi|imi|ym|im|ej|ie|em|[aeiuy])$")
GENERIC = re.compile(r"(?:obszar\w*|taryfow\w+|oddzia\w+|rejon\w*|dla|we?)")


@lru_cache(maxsize=4096)
def name_key(name: str | None) -> str:
    """A name as it is matched: `W - 3.6` is `w3.6`."""
    return "".join(each for each in fold(name or "").replace(",", ".") if each.isalnum() or each == ".").strip(".")


def split_code(group: str) -> tuple[str, str]:
    """`W-3.6_TA` is the group `w3.6` in the area `ta`."""
    code = AREA_CODE.search(group)
    return (name_key(group[: code.start()]), name_key(code[1])) if code else (name_key(group), "")


def names_point(group: str) -> bool:
    """Whether the name itself says which side of a network it is for."""
    return bool(re.search(r"\bw[ey]jsc", fold(group)))


def closest(wanted: str, names: Iterable[str | None]) -> list[str]:
    """The names that fit best, whatever their grammatical case: `łużycki` is `obszaru łużyckiego`."""
    known, stems = list(dict.fromkeys(filter(None, names))), _stems(wanted)
    tests: tuple[Callable[[str], object], ...] = (
        lambda name: name_key(name) == name_key(wanted),
        lambda name: stems and _stems(name) == stems,
        lambda name: stems and _stems(name) > stems,
        lambda name: stems and all(any(own.startswith(stem) for own in _stems(name)) for stem in stems),
        lambda name: name_key(wanted) and name_key(wanted) in name_key(name),
    )
    return next(filter(None, (list(filter(test, known)) for test in tests)), [])


def captions_meant(wanted: str, captions: Iterable[str | None]) -> list[str]:
    """One store's rates may be captioned by the facility for one kind, and by the service for another."""
    known = list(dict.fromkeys(filter(None, captions)))
    return closest(wanted, known) or [each for each in known if frozenset() < _stems(each) < _stems(wanted)]


@lru_cache(maxsize=4096)
def _stems(name: str) -> frozenset[str]:
    words = re.findall(r"[^\W_]+", fold(name))
    return frozenset(ENDING.sub("", word) for word in words if not GENERIC.fullmatch(word))
