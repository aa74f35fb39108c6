"""Running heads, footers and page numbers, known by their place and by coming back on other pages."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from extract.readers.geometry import openers
from extract.readers.geometry.lines import TextLine, lines_of
from extract.readers.geometry.sheet import Sheet, Word

_ZONE = 0.13
_DEEPEST = 5
_NEIGHBOURS = 12
_PAGE_NUMBER = re.compile(
    r"[-–—|\[( ]*(?:(?:s ?t ?r ?o ?n ?a|str\.?|s\.|page) ?:? ?)?\d{1,3}(?: ?(?:z|/|of) ?\d{1,3})?"
    r"(?: ?\| ?s ?t ?r ?o ?n ?a)?[-–—|\]) ]*",
    re.IGNORECASE,
)
_NOT_LETTERS = re.compile(r"[\W\d_]+")
_YEAR = re.compile(r"\b20\d\d")
_FIGURES = re.compile(r"\d+")


@dataclass(slots=True)
class _Candidate:
    line: TextLine
    depth: float
    """The distance from the page's edge."""
    letters: str
    figures: list[str]
    clear: bool
    """White space parts it from the next line inwards."""
    tabular: bool


def marginal_words(sheets: Sequence[Sheet]) -> list[list[Word]]:
    """For each sheet, the words that are no part of the body."""
    found: list[list[Word]] = [[] for _ in sheets]
    for top in (True, False):
        edges = [_candidates(sheet, top) for sheet in sheets]
        for index, (sheet, own) in enumerate(zip(sheets, edges, strict=True)):
            near = range(max(0, index - _NEIGHBOURS), min(index + 1 + _NEIGHBOURS, len(sheets)))
            others = [edges[other] for other in near if other != index and sheets[other].form == sheet.form]
            for candidate in own:
                if not (_is_page_number(candidate) or _is_running(candidate, others, sheet.form == "scan")):
                    if sheet.form == "scan" and len(candidate.letters) < 4 and not candidate.tabular:
                        continue
                    break
                if index or not dates_decision(candidate.line.text):
                    found[index] += candidate.line.words
    return found


def dates_decision(text: str) -> bool:
    """Some tariffs name the decision that approved them only in a running head, so the first page keeps it."""
    return "decyzj" in text.lower() and bool(_YEAR.search(text))


def _candidates(sheet: Sheet, top: bool) -> list[_Candidate]:
    """The lines near one edge, the outermost first."""
    zone = _ZONE * max(sheet.height, sheet.width)
    reach = zone + 40
    if top:
        lines = lines_of(word for word in sheet.words if word.baseline < reach)
    else:
        lines = lines_of(word for word in sheet.words if word.baseline > sheet.height - reach)[::-1]
    candidates = []
    for index, line in enumerate(lines[:_DEEPEST]):
        depth = line.middle if top else sheet.height - line.middle
        if depth > zone:
            break
        clear = index + 1 == len(lines) or abs(lines[index + 1].baseline - line.baseline) > 1.7 * line.size
        letters = _NOT_LETTERS.sub("", line.text).lower()
        candidates.append(
            _Candidate(line, depth, letters, _FIGURES.findall(line.text), clear, _in_table(line, sheet, zone))
        )
    return candidates


def _in_table(line: TextLine, sheet: Sheet, zone: float) -> bool:
    """It is ruled as a table's row is: walled on both sides by rules that run on into the body, or roofed and split."""
    walls = [s for s in sheet.strokes if s.top < line.middle < s.bottom and s.right - s.left < 4]
    if len({round(wall.left) for wall in walls}) > 2:
        return any(
            s.bottom > zone and s.top < sheet.height - zone and abs(s.left - walls[1].left) < 2 for s in sheet.strokes
        )
    level = [s.top - line.middle for s in sheet.strokes if s.right - s.left > 20]
    boxed = any(-3 * line.size < drop < 0 for drop in level) and any(0 < drop < 3 * line.size for drop in level)
    return boxed and len(line.pieces(1.0)) > 1


def _is_page_number(candidate: _Candidate) -> bool:
    worded = bool(candidate.letters)
    return bool(_PAGE_NUMBER.fullmatch(candidate.line.text)) and (candidate.clear or worded) and not candidate.tabular


def _is_running(candidate: _Candidate, others: list[list[_Candidate]], scanned: bool) -> bool:
    if candidate.tabular or openers.NUMBER.match(candidate.line.text):
        return False
    slack = 16 if scanned else 3
    level = [[other for other in page if abs(other.depth - candidate.depth) < slack] for page in others]
    twins = sum(any(_alike(candidate, other, scanned) for other in page) for page in level)
    strangers = sum(map(bool, level)) - twins
    if not candidate.clear or len(candidate.line.pieces(1.5)) > 2 or candidate.line.text.endswith(":"):
        return twins >= min(2, max(len(others), 1)) and twins > 2 * strangers
    return twins >= 2 or (twins == 1 and not strangers and len(others) <= 3)


def _alike(one: _Candidate, other: _Candidate, scanned: bool) -> bool:
    if one.letters == other.letters and len(one.figures) == len(other.figures):
        changed = [pair for pair in zip(one.figures, other.figures, strict=True) if pair[0] != pair[1]]
        return scanned or (len(changed) <= 2 and all(_could_be_pages(*pair) for pair in changed))
    if not scanned or len(one.letters) < 8:
        return False
    from rapidfuzz.fuzz import partial_ratio, ratio

    def has_own_word(line: TextLine, letters: str) -> bool:
        """Captions that open page after page differ in a name, and a misread head only in letters."""
        words = (_NOT_LETTERS.sub("", word.text).lower() for word in line.words if word.certain)
        return any(len(word) > 4 and partial_ratio(word, letters) < 70 for word in words)

    is_similar = ratio(one.letters, other.letters) > 80
    return is_similar and not (has_own_word(one.line, other.letters) and has_own_word(other.line, one.letters))


def _could_be_pages(one: str, other: str) -> bool:
    return max(len(one), len(other)) < 6 and abs(int(one) - int(other)) <= 2 * _NEIGHBOURS
