"""Joining sentences that a page break, a stamp or a hard line end has cut."""

import re
from dataclasses import replace

from extract.layout.body import Piece
from extract.layout.line_kinds import LONGEST_TITLE, is_capitals, is_formula, is_legend
from extract.layout.markers import ITEM_STYLES, marker_of
from extract.layout.passage import Passage, joined

_POINTS_AHEAD = re.compile(r"(?:\b(?:pkt|ust|art|lit|nr|poz)\.?|\bpunk(?:cie|tu|tach|tem)|§|\bdnia)$")
_HANGS = re.compile(r"(?:\b(?:[aiouwz]|do|od|na|za|ze|po|dla|oraz|lub|albo|przez|niz|jest|tj\.|dz\.|dz\. ?u\.)|\()$")
_LISTS_CLAUSES = re.compile(r"\bpkt\.? [\d., a-h]+,$")
_ABBREVIATED = re.compile(r"\b(?:r|zm|pozn|tj|np|sp|o\.o|s\.a|ww|tys|\d)\.$")
_PARTICIPLE = re.compile(r"[a-z]{3,20}(?:ac(?:y|a|e|ej|ego|ych|ym)|on(?:y|a|ej|ego|ych|ym))\b")
_QUOTED_END = re.compile(r"(?<=[.:;])[”“\"]$")
_BROKEN_WORD = re.compile(r"[^\W\d]-$")
FULL_LINE = 55
"""A shorter line ended because its author ended it."""


def healed(pieces: list[Piece], *, by_line: bool) -> list[Piece]:
    """`by_line` says that each piece is a typed line, and not a paragraph that a reader has already assembled."""
    runs: list[list[Passage] | Piece] = []
    for piece in pieces:
        run = runs[-1] if runs else None
        if isinstance(piece, Passage) and isinstance(run, list) and _continues(run, piece, by_line):
            run.append(piece)
        else:
            runs.append([piece] if isinstance(piece, Passage) else piece)
    return [_as_one(run) if isinstance(run, list) else run for run in runs]


def _as_one(run: list[Passage]) -> Passage:
    if len(run) == 1:
        return run[0]
    text = "".join(_with_joint(passage.text) for passage in run[:-1]) + run[-1].text
    worded = [passage for passage in run if len(passage.text) > 12] or run
    return replace(joined(run), text=text, heading=all(passage.heading for passage in worded))


def _with_joint(text: str) -> str:
    if not _BROKEN_WORD.search(text[-2:]):
        return f"{text} "
    # "pomiarowo-" and "W-" keep their hyphen; any other word was only divided.
    return text if text.endswith("owo-") or text[-2].isupper() else text[:-1]


def _continues(run: list[Passage], following: Passage, by_line: bool) -> bool:
    last, text = run[-1], following.text
    ending = _QUOTED_END.sub("", last.folded[-24:])
    own_marker, marker = marker_of(run[0].text), marker_of(text)
    if _POINTS_AHEAD.search(ending):
        return not marker or marker.style in ("dotted", "single", "bare") or ending.rstrip(".").endswith("lit")
    if marker and marker.style == "bare" and _HANGS.search(ending):
        return True
    if marker and marker.style == "dotted" and text[marker.length :][:1].islower() and _LISTS_CLAUSES.search(ending):
        return True
    if marker and not (marker.style == "dotted" and text[marker.length :][:1].islower() and _HANGS.search(ending)):
        return False
    if own_marker and own_marker.length >= len(last.text) and len(run) == 1:
        return own_marker.style not in ("part", "paragraph")
    if is_formula(text) or is_formula(last.text) or following.has("document.legend_opening"):
        return False
    if _HANGS.search(ending) or _BROKEN_WORD.search(ending):
        return True
    if is_legend(text) or ending.endswith((":", ";", "!", "?")):
        return False
    if ending.endswith("."):
        return bool(_ABBREVIATED.search(ending)) and not text[0].isupper()
    if text[0].islower():
        # After the last item of a list, lower case opens the words that close the list.
        in_list = own_marker is not None and own_marker.style in ITEM_STYLES
        may_close_list = ending.endswith(",") and (in_list or run[0].text[0].islower())
        return not may_close_list or following.has("document.continuation") or bool(_PARTICIPLE.match(following.folded))
    if last.heading or is_capitals(last.text):
        return own_marker is not None and is_capitals(last.text) and is_capitals(text)
    was_cut = by_line or last.page != following.page or len(run[0].text) > LONGEST_TITLE
    could_be_title = len(run) == 1 and own_marker is not None and own_marker.style in ("single", "bare", "part")
    fresh_start = following.heading or following.has("document.caption_opening")
    return was_cut and len(last.text) > FULL_LINE and not could_be_title and not fresh_start
