"""Words to printed lines, with their sub- and superscripts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter

from extract.pages import Box
from extract.readers.geometry.sheet import Word

_by_left = attrgetter("left")
_SAME_BASELINE = 0.06
_SPACE = 0.14
_LONGEST_SCRIPT = 20


@dataclass(slots=True)
class TextLine:
    """Words that are read together, from left to right."""

    words: list[Word]
    baseline: float
    size: float
    _text: str = ""
    parts: "list[TextLine] | None" = None
    """The line split at its wide gaps, once that has been worked out."""
    runs: list[tuple[float, float]] | None = None
    """Likewise, the stretches that no gutter can pass through."""

    @property
    def left(self) -> float:
        return self.words[0].left

    @property
    def right(self) -> float:
        return self.words[-1].right

    @property
    def box(self) -> Box:
        return box_around(self.words)

    @property
    def middle(self) -> float:
        """The height of the middle of its letters."""
        return self.baseline - 0.3 * self.size

    @property
    def bold(self) -> bool:
        for word in self.words:
            if not word.bold and any(map(str.isalpha, word.text)):
                return False
        return any(word.bold for word in self.words)

    @property
    def text(self) -> str:
        if not self._text:
            self._text = _spelled(self)
        return self._text

    def part(self, words: list[Word]) -> "TextLine":
        """Some of its words as a line of their own."""
        main = max(words, key=_standing)
        return TextLine(words, main.baseline, main.size)

    def pieces(self, gap: float) -> list["TextLine"]:
        """The line cut wherever its words stand more than `gap` letter heights apart."""
        runs: list[list[Word]] = []
        reach = float("-inf")
        for word in self.words:
            if word.left - reach > gap * self.size:
                runs.append([])
            runs[-1].append(word)
            reach = max(reach, word.right)
        return [self] if len(runs) == 1 else [self.part(run) for run in runs]


def box_around(words: Sequence[Word]) -> Box:
    if len(words) == 1:
        return words[0].left, words[0].top, words[0].right, words[0].bottom
    return (
        min([word.left for word in words]),
        min([word.top for word in words]),
        max([word.right for word in words]),
        max([word.bottom for word in words]),
    )


def lines_of(words: Iterable[Word]) -> list[TextLine]:
    """Lines from top to bottom. Runs on one baseline come first; the lesser then join the greater beside them."""
    runs = _baseline_runs(words)
    if len(runs) < 2:
        return runs
    lines: list[TextLine] = []
    shelves: dict[int, list[TextLine]] = {}
    for run in sorted(runs, key=_rank, reverse=True):
        shelf = int(run.baseline // 16)
        near = [line for index in (shelf - 1, shelf, shelf + 1) for line in shelves.get(index, ())]
        hosts = [line for line in near if _belongs(run, line)]
        if hosts:
            host = min(hosts, key=lambda line: abs(line.middle - run.middle))
            host.words = sorted(host.words + run.words, key=_by_left)
        else:
            lines.append(run)
            shelves.setdefault(shelf, []).append(run)
    return sorted(lines, key=attrgetter("baseline"))


def _standing(word: Word) -> tuple[bool, float]:
    """Which word sets a line's baseline: the largest, but never a tall bracket or a sign."""
    return any(map(str.isalnum, word.text)), word.size


def _rank(run: TextLine) -> tuple[bool, int, int, int]:
    return (
        any(any(map(str.isalnum, word.text)) for word in run.words),
        round(run.size),
        len(run.words),
        len(run.words[0].text),
    )


def _baseline_runs(words: Iterable[Word]) -> list[TextLine]:
    groups: list[list[Word]] = []
    level = float("-inf")
    for word in sorted(words, key=attrgetter("baseline")):
        if word.baseline - level > _SAME_BASELINE * word.size:
            groups.append([])
            level = word.baseline
        groups[-1].append(word)
    return [TextLine(sorted(group, key=_by_left), group[0].baseline, _usual_size(group)) for group in groups]


def _usual_size(words: list[Word]) -> float:
    if len(words) == 1:
        return words[0].size
    sizes = sorted([word.size for word in words if word.text[0].isalnum()] or [word.size for word in words])
    return sizes[len(sizes) * 2 // 3]


def _belongs(run: TextLine, line: TextLine) -> bool:
    drop = (run.baseline - line.baseline) / line.size
    if abs(drop) * line.size < 0.3 * min(line.size, 1.6 * run.size):
        return True
    if not -0.68 < drop < 0.55 or run.size < 0.35 * line.size:
        return False
    short = run.size < 0.9 * line.size or all(len(word.text) <= 2 for word in run.words)
    return short and all(_touches(piece, line) for piece in run.pieces(0.6))


def _touches(piece: TextLine, line: TextLine) -> bool:
    """It stands right next to a word of the line, and over none."""
    gap = min(max(piece.left - word.right, word.left - piece.right) for word in line.words)
    return gap < 0.6 * line.size and not any(
        min(piece.right, word.right) - max(piece.left, word.left) > 0.45 * line.size
        for word in line.words
        if abs(word.baseline - line.baseline) < 0.1 * line.size
    )


def _script(word: Word, line: TextLine) -> str:
    """`_` for a subscript, `^` for a superscript, and nothing for a word on the line."""
    drop = (word.baseline - line.baseline) / line.size
    if -0.18 < drop < 0.07 or (word.size > 0.89 * line.size and (drop > -0.28 or len(word.text) > 2)):
        return ""
    if word.size > 0.89 * line.size and not word.text[0].isdigit():
        return ""
    return "_" if drop > 0 else "^"


def _levels(line: TextLine) -> list[str]:
    """A script of a script is run into it, as in `Q_{m3}`."""
    levels: list[str] = []
    host: Word | None = None
    for word in line.words:
        if host and word.size < 0.95 * host.size and word.left - host.right < 0.5 * line.size:
            levels.append(levels[-1])
        else:
            levels.append(_script(word, line))
            host = word if levels[-1] else None
    return levels


def _spelled(line: TextLine) -> str:
    level = line.baseline
    if all(abs(word.baseline - level) < 0.3 for word in line.words):
        return _joined(line.words, line.size)
    parts: list[str] = []
    before: Word | None = None
    for raised, group in groupby(zip(line.words, _levels(line), strict=True), lambda pair: bool(pair[1])):
        placed = list(group)
        words = [word for word, _ in placed]
        close = before is None or words[0].left - before.right < 0.6 * line.size
        if raised and close and sum(len(word.text) for word in words) <= _LONGEST_SCRIPT:
            parts.append(_scripts(placed, line.size))
        else:
            parts.append((" " if before and _apart(before, words[0], line.size) else "") + _joined(words, line.size))
        before = max(words, key=attrgetter("right")) if raised else words[-1]
    return "".join(parts)


def _scripts(placed: list[tuple[Word, str]], size: float) -> str:
    texts = [(sign, _joined([word for word, level in placed if level == sign], size)) for sign in "_^"]
    return "".join(f"{sign}{{{text}}}" for sign, text in texts if text)


def _joined(words: list[Word], size: float) -> str:
    parts = []
    for index, word in enumerate(words):
        if index and _apart(words[index - 1], word, size):
            parts.append(" ")
        parts.append(word.text)
    return "".join(parts)


def _apart(before: Word, after: Word, size: float) -> bool:
    if before.size < 0.89 * size and after.text in (",", ".", ";", ":", ")", "]"):
        return False
    if after.text[0] == "," and not before.spaced and before.text[-1].isdigit():
        # Equation editors set a decimal comma as if it were punctuation.
        return after.left - before.right > 0.4 * size
    return before.spaced or after.left - before.right > _SPACE * size
