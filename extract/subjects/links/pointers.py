"""Chains like `§ 4 ust. 1 i 2` or `pkt 7.1 lit. d lub 7.2`, taken apart into single pointers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import IntEnum

from extract.layout.passage import Passage
from extract.polish.numbers import roman
from extract.polish.text import Span


class Level(IntEnum):
    ARTICLE = 1
    CHAPTER = 2
    PARAGRAPH = 3
    SUBSECTION = 4
    POINT = 5
    SUBPOINT = 6
    LETTER = 7


# In the order of the levels. These are the grammar of citing, and are matched on folded text.
_KEYWORD = re.compile(
    r"(?<![a-z])(?:(art|artykul[a-z]{0,3})|(rozdz|(?:pod)?rozdzial[a-z]{0,3}|dzial[ue]"
    r"|(?:czesci|cz)(?=\.? [ivx]{1,4}\b))"
    r"|(§§?|paragraf[a-z]{0,3})|(ust|ustep[a-z]{0,3})|(pkt(?:-[a-z]{1,3})?|punk[tc][a-z]{0,3})"
    r"|(ppkt|podpunk[tc][a-z]{0,3})|(lit|liter[a-z]{0,3}))(?![a-z]) ?\.? ?(?:nr |od )?"
)
_NUMBER = re.compile(
    r"((?:\d{1,3}|[IVX]{1,5}(?![^\W\d]))(?:\.\d{1,2}|\. \d{1,2}(?=\.))*+)"
    r"(?:\.?([a-z]{1,2})\b)?(?![\d/]|,\d)\.?\)?"
)
_LETTER = re.compile(r"[„(]?([a-zł](?:[a-c](?=\)|\. | w | o ))?)(?:[)”]\.?|\.|(?![\w-])|(?=-[a-z]\b))")
_OF_A_SYMBOL = re.compile(r"(?:(?<!\bz )\bliter(?:ą|ami) |\bliter\w* „)$")
"""What leads up to a letter of the alphabet, as in "grupa oznaczona literą b"."""
_BARE_LETTER = re.compile(r" ?([a-z])\)")
_JOINT = re.compile(r" ?(?:(,|-|i(?= )|oraz|lub|albo|badz|do(?= )) ?)?(?:we? )?")
_MEASURED = re.compile(r" ?(?:%|(?:dni|zl|gr|m3?|kwh|r|mies[a-z]*|godz[a-z]*)\b|-?krotn)")
_OF_THIS_ONE = re.compile(r" niniejszego (?:paragrafu|rozdzialu)")
_ONE_LETTER_WORDS = "aiouwz"


@dataclass(frozen=True)
class Pointer:
    labels: dict[Level, str]
    span: Span
    """Of the whole chain."""
    joint: str = ""
    """What parts it from the pointer before it in the chain: a comma, "i", or "-" and "do" in a range."""

    @property
    def path(self) -> tuple[int, ...]:
        numbers = (label for level, label in sorted(self.labels.items()) if level != Level.LETTER)
        return path_of(" ".join(numbers))

    @property
    def letter(self) -> str | None:
        return self.labels.get(Level.LETTER)

    @property
    def dotted(self) -> bool:
        return any("." in label for label in self.labels.values())

    @property
    def insertion(self) -> str:
        return insertion_of(" ".join(label for level, label in sorted(self.labels.items()) if level != Level.LETTER))

    @property
    def text(self) -> str:
        words = ("art.", "rozdz.", "§", "ust.", "pkt", "ppkt", "lit.")
        return " ".join(f"{words[level - 1]} {label}" for level, label in sorted(self.labels.items()))


def path_of(number: str) -> tuple[int, ...]:
    """(3, 2) for `3.2`, `III.2` and `§ 3 ust. 2` alike."""
    return tuple(
        roman(part) or int(part) if part.isdecimal() or roman(part) else 0 for part in re.findall(r"\d+|[IVX]+", number)
    )


def insertion_of(number: str) -> str:
    """The letter of a number that was put in later: "a" for `4.5a`, `4.5.a` and `§ 4a ust. 2`."""
    return "".join(re.findall(r"[\dIVX]\.?([a-h])\b", number))


def pointers(passage: Passage) -> Iterator[Pointer]:
    position = 0
    while keyword := _KEYWORD.search(passage.folded, position):
        chain = _Chain(passage, keyword.start())
        chain.read()
        position = max(chain.end, keyword.end())
        span = (keyword.start(), chain.end)
        yield from (Pointer(labels, span, joint) for labels, joint in zip(chain.found, chain.joints, strict=True))


@dataclass
class _Chain:
    passage: Passage
    end: int
    found: list[dict[Level, str]] = field(default_factory=list)
    joints: list[str] = field(default_factory=list)
    last: Level = Level.ARTICLE

    def read(self) -> None:
        while joint := _JOINT.match(self.passage.folded, self.end):
            parted = bool(joint[1])
            if keyword := _KEYWORD.match(self.passage.folded, joint.end()):
                goes_on = self._after_keyword(Level(keyword.lastindex or 1), keyword.end(), parted)
            else:
                goes_on = bool(self.found) and self._without_keyword(joint.end(), parted)
            if not goes_on:
                return
            self.joints += [joint[1] or ""] * (len(self.found) - len(self.joints))

    def _after_keyword(self, level: Level, start: int, parted: bool) -> bool:
        text = self.passage.text
        if level != Level.LETTER and (number := _NUMBER.match(text, start)):
            return self._number(level, number, parted)
        letter = _LETTER.match(text, start)
        if letter and not self.found and ")" not in letter[0] and _OF_A_SYMBOL.search(text, 0, letter.start(1)):
            return False
        if letter and (level == Level.LETTER or (level >= Level.POINT and ")" in letter[0])):
            return self._add(Level.LETTER, letter[1], letter.end(), parted)
        return False

    def _without_keyword(self, start: int, parted: bool) -> bool:
        text, labels = self.passage.text, self.found[-1]
        if not parted:
            letter = _BARE_LETTER.match(text, start) if self.last != Level.LETTER else None
            return bool(letter and self._add(Level.LETTER, letter[1], letter.end(), parted=False))
        if self.last == Level.LETTER and (letter := _LETTER.match(text, start)):
            is_next = letter[1] > labels[Level.LETTER] and (")" in letter[0] or letter[1] not in _ONE_LETTER_WORDS)
            return is_next and self._add(Level.LETTER, letter[1], letter.end(), parted)
        number = _NUMBER.match(text, start)
        level = self.last if self.last != Level.LETTER else max(labels.keys() - {Level.LETTER}, default=None)
        if not number or not level or _MEASURED.match(self.passage.folded, number.end()):
            return False
        before, after = path_of(labels[level]), path_of(number[1])
        follows = len(after) > 1 if len(before) > 1 else len(after) > 1 or 0 < after[0] - before[0] <= 12
        return follows and self._number(level, number, parted)

    def _number(self, level: Level, number: re.Match[str], parted: bool) -> bool:
        lettered = level >= Level.POINT and number[0].endswith(f"{number[2]})")
        suffix = "" if lettered else number[2] or ""
        self._add(level, number[1].replace(" ", "") + suffix, number.end(), parted)
        if lettered:
            self._add(Level.LETTER, number[2], number.end(), parted=False)
        return True

    def _add(self, level: Level, label: str, end: int, parted: bool) -> bool:
        """A label narrows the last pointer, or after a joint starts another that shares its outer levels."""
        if not self.found:
            self.found.append({})
        elif level in self.found[-1] or (parted and level <= self.last):
            outer = {} if "." in label or _OF_THIS_ONE.match(self.passage.folded, end) else self.found[-1]
            self.found.append({above: name for above, name in outer.items() if above < level})
        self.found[-1][level] = label
        self.last, self.end = level, end
        return True
