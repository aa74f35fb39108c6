"""The names of tariff groups: `W-3.6`, `W-1, W-2`, `od W-1 do W-4`."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from extract.layout.passage import Passage
from extract.polish.remembering import remembered
from extract.polish.text import Span, fold, without_footnote_marks

_NAME = re.compile(
    r"(?<![\w.-])(?!GZ ?[-–—] ?(?:25|30|35|41|50)\b|CO2|H2S|O2\b|N2\b|G(?:20|27)\b|DN)"
    r"[A-ZŁŚŻ]{1,4}[a-z]{0,2}(?:[-–—−]| [-–—] ?|[-–—] |(?<=[A-Z]))\d{1,2}(?!\d|,\d)"
    r"(?:[A-Za-z]?\.\d{1,2}){0,2}(?:[A-Z]{1,3}|[a-z])?(?:[_/-][A-ZŁŚŻ]{1,4}(?![-\d])|_\{\w{1,4}\})?(?!\w)"
)
_CAPITALS = (
    r"[„\"]?([A-ZŁŚŻ][A-ZĄĆĘŁŃÓŚŹŻ\d]{0,11}(?:[-_.][A-Za-z\d]{1,8}){0,2}|(?<=[„\"])[^„”\"]{1,20}(?=[”\"]))(?!\w)"
)
_CALLED = re.compile(rf"\b(?:[Gg]rup(?:a|y|ę|ie|ą)(?: taryfow\w\w?)?|symbol(?:em|u)?) {_CAPITALS}")
_OPENS_ITEM = re.compile(rf"{_CAPITALS}[”\"]? ?[-–—:] ")
_WORD = re.compile(r"[\w-]+")
_STARTS, _ENDS = re.compile(r"(?<![\w-])"), re.compile(r"(?![\w-]|\.\d)")
_PREFIX = re.compile(r"(?i:(?:dla )?grup[aeęyi]{1,2}(?: taryfow[aeąj]{1,2})?:? )")
_RANGE = re.compile(r" ?(?:do(?: grupy)?|[-–—÷]|\.\.\.?) ?")
_DASH = re.compile(r" ?[-–—−] ?")
_ASIDE = re.compile(r"\([^()]{0,120}\)|[„”\"]")
_ENDS_IN_TWO_DIGITS = re.compile(r"(\D+)(\d\d)")
_MISREAD = str.maketrans("oil|s", "01115", " -_.")
LISTS_KEPT = 8


@remembered
def is_group_name(text: str) -> bool:
    return len(text) < 24 and bool(_NAME.fullmatch(without_footnote_marks(text)))


def spelled(name: str) -> str:
    return _DASH.sub("-", name).replace("{", "").replace("}", "").strip(" ,;:.")


@dataclass(frozen=True)
class _Known:
    """The names of a tariff's groups, indexed, so that a look-up does not grow with their number."""

    places: dict[str, int]
    unusual: dict[str, list[str]]
    """Those of no usual shape, by their first word."""
    members: dict[str, list[str]]
    """W-3.6 and W-3.9 under W-3."""
    misread: dict[str, list[str]]


_latest: dict[tuple[int, int], tuple[Sequence[str], _Known]] = {}
"""By the identity and length of a list, which is kept so that its identity is not reused."""


def _indexed(names: Sequence[str]) -> _Known:
    """Even hashing all the names would make each cell cost as much as there are groups."""
    key = id(names), len(names)
    if (found := _latest.get(key)) is None:
        if len(_latest) >= LISTS_KEPT:
            _latest.clear()
        found = _latest[key] = names, _index_of(tuple(names))
    return found[1]


@lru_cache(maxsize=LISTS_KEPT)
def _index_of(names: tuple[str, ...]) -> _Known:
    known = _Known({}, defaultdict(list), defaultdict(list), defaultdict(list))
    for place, name in enumerate(names):
        if known.places.setdefault(name, place) != place:
            continue
        if not _NAME.fullmatch(name) and (word := _WORD.search(name)):
            known.unusual[word[0]].append(name)
        for joint in re.finditer(r"[._]", name):
            known.members[name[: joint.start()]].append(name)
        known.misread[fold(name).translate(_MISREAD)].append(name)
    return known


def mentions(text: str, known: Sequence[str] = ()) -> list[tuple[str, Span]]:
    """Each name with its place: whatever has the usual shape, and the known names that have not."""
    by_word = _indexed(known).unusual
    unusual = {name for word in _WORD.findall(text) for name in by_word.get(word, ())} if by_word else set()
    found = [(spelled(match[0]), match.span()) for match in _NAME.finditer(text)]
    for name in sorted(unusual, key=lambda name: (len(name), name)):
        for start, end in _places(name, text):
            # A name of one letter is also a word and a symbol, so it counts only near the word for a group.
            if len(name) > 1 or "grup" in fold(text[max(0, start - 36) : start]) or text == name:
                apart = [other for other in found if other[1][1] <= start or other[1][0] >= end]
                found = [*apart, (name, (start, end))]
    return sorted(found, key=lambda mention: mention[1])


def _places(name: str, text: str) -> Iterator[Span]:
    start = -1
    while (start := text.find(name, start + 1)) >= 0:
        if _STARTS.match(text, start) and _ENDS.match(text, start + len(name)):
            yield start, start + len(name)


def called_names(sentence: Passage) -> list[str]:
    """What it calls a group, whatever the shape of the name: "grupa DOM", or the word that opens an item."""
    opening = opening_name(sentence)
    return [*(spelled(match[1]) for match in _CALLED.finditer(sentence.text)), *(opening[:1] if opening else ())]


def opening_name(sentence: Passage) -> tuple[str, Span] | None:
    opening = _OPENS_ITEM.match(sentence.text) if sentence.listed else None
    return (spelled(opening[1]), opening.span(1)) if opening else None


def runs(text: str, known: Sequence[str] = ()) -> list[tuple[list[str], Span]]:
    """Names that stand together, with ranges spelled out, and the place of each such list."""
    result: list[tuple[list[str], Span]] = []
    for name, (start, end) in mentions(text, known):
        between = text[result[-1][1][1] : start] if result else None
        if between is None or not (
            _RANGE.fullmatch(between) or between.strip(" ,;/*") in ("", "i", "oraz", "lub", "albo", "oraz od", "i od")
        ):
            result.append(([name], (start, end)))
            continue
        names, (first, _) = result.pop()
        added = _up_to(names[-1], name, known) if _RANGE.fullmatch(between) else [name]
        result.append(([*names, *added], (first, end)))
    return result


def _up_to(first: str, last: str, known: Sequence[str]) -> list[str]:
    """In the order of the tariff's own list, where a range may leave out the ends of names, or else by number."""
    index = _indexed(known)
    starts, ends = ([name] if name in index.places else index.members.get(name, []) for name in (first, last))
    start = index.places[starts[0]] if starts else None
    end = next((index.places[name] for name in ends if start is not None and index.places[name] > start), None)
    is_exact = first in index.places and last in index.places
    if first[:-1] == last[:-1] and first[-1].isdigit() and last[-1].isdigit() and not (is_exact and end):
        return [f"{first[:-1]}{digit}" for digit in range(int(first[-1]) + 1, int(last[-1]) + 1)] or [last]
    if start is None or end is None:
        return [last]
    between = known[start + 1 : end]
    return [*(between if is_exact else (name.partition("_")[0] for name in between)), last]


def groups_named(text: str, known_names: Sequence[str]) -> list[str]:
    """The known groups that a text names. `W-3` also names `W-3.6` and `W-3.9` where there is no plain `W-3`."""
    named = [name for names, _ in runs(text, known_names) for name in names]
    known = _indexed(known_names)
    found = {member for name in named for member in ([name] if name in known.places else known.members.get(name, ()))}
    return sorted(found, key=known.places.__getitem__)


def names_in_cell(text: str, known: Sequence[str], *, under_group_header: bool) -> list[str]:
    """Under a header that says so, any short text is a name."""
    bare = spelled(_ASIDE.sub(" ", without_footnote_marks(text)))
    bare = " ".join(bare[prefix.end() if (prefix := _PREFIX.match(bare)) else 0 :].split())
    if bare in _indexed(known).places:
        return [bare]
    named = [name for names, _ in runs(without_footnote_marks(text), known) for name in names]
    words = bare.split()
    has_suffix = len(named) == 1 and len(words) == 2 and words[0] == named[0] and words[1].isupper()
    is_short = 0 < len(words) <= 3 and len(bare) <= 24 and bare[0].isalnum() and not bare[0].islower()
    if under_group_header and (has_suffix or (is_short and not named)):
        return [bare]
    return named


def snapped(name: str, known: Sequence[str]) -> str:
    """The known name that differs only in case, in its hyphen, or in signs that a scanner confuses."""
    index = _indexed(known)
    alike = index.misread.get(fold(name).translate(_MISREAD), [])
    # E-11 beside E-10 is a group of its own, and no E-1.1 that has lost its stop.
    numbered = _ENDS_IN_TWO_DIGITS.fullmatch(name)
    in_series = numbered and any(f"{numbered[1]}{int(numbered[2]) + step}" in index.places for step in (-2, -1, 1))
    return alike[0] if len(alike) == 1 and not in_series else name
