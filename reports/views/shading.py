"""Where the passages of the reading list stand in the document: on a page, or within a text."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from extract.collecting import grouped
from extract.pages import Box
from extract.records.outline import Clause
from reports.plain import one_line
from reports.views.account import PassageView


class Shade(NamedTuple):
    passage: PassageView
    box: Box
    first: bool
    """The passage begins here."""


class ShadedRun(NamedTuple):
    text: str
    passage: PassageView | None = None


class ShadedClause(NamedTuple):
    number: str
    runs: tuple[ShadedRun, ...]
    is_heading: bool = False


def shades_by_page(passages: Iterable[PassageView]) -> dict[int, list[Shade]]:
    shades: dict[int, list[Shade]] = {}
    for passage in _present(passages):
        record = passage.record
        lines = record.lines or ([(record.page, record.box)] if record.page and record.box else [])
        for place, (page, box) in enumerate(lines):
            shades.setdefault(page, []).append(Shade(passage, box, first=not place))
    return dict(sorted(shades.items()))


def shaded(text: str, passages: Iterable[PassageView]) -> tuple[ShadedRun, ...]:
    """The text in runs, each with the passage that it is. Give it the passages of the text's own clause."""
    offsets = [offset for offset, character in enumerate(text) if _is_kept(character)]
    free = "".join(text[offset] for offset in offsets)
    spans = []
    # A short passage may also stand within a long one, and the same words may stand twice.
    for passage in sorted(_present(passages), key=lambda each: -len(each.text)):
        wanted = "".join(filter(_is_kept, passage.text))
        if (start := _whole_words(wanted, free, text, offsets)) is not None:
            free = free[:start] + " " * len(wanted) + free[start + len(wanted) :]
            spans.append((offsets[start], offsets[start + len(wanted) - 1] + 1, passage))
    runs, done = [], 0
    for start, end, passage in sorted(spans, key=lambda span: span[0]):
        runs += [ShadedRun(text[done:start]), ShadedRun(text[start:end], passage)]
        done = end
    return tuple(run for run in (*runs, ShadedRun(text[done:])) if run.text)


def shaded_clauses(clauses: Sequence[Clause], passages: Iterable[PassageView]) -> list[ShadedClause]:
    """The whole text. A passage that is not found in it is set after its clause, or before them all."""
    left = grouped(_present(passages), lambda passage: passage.record.clause or "")
    last = {clause.number: clause for clause in clauses}
    parts = []
    for clause in clauses:
        own = left.pop(clause.number, [])
        runs = shaded("\n".join(map(one_line, clause.text.splitlines())), own)
        found = {run.passage.number for run in runs if run.passage}
        unfound = [passage for passage in own if passage.number not in found]
        if clause is last[clause.number]:
            runs += _on_own_lines(unfound)
        else:
            left[clause.number] = unfound
        parts.append(ShadedClause(one_line(clause.number), runs, clause.text == clause.heading))
    outside = _on_own_lines([passage for own in left.values() for passage in own])
    return [ShadedClause("", outside[1:]), *parts] if outside else parts


def _present(passages: Iterable[PassageView]) -> Iterator[PassageView]:
    return (passage for passage in passages if passage.record.since_previous != "removed")


def _is_kept(character: str) -> bool:
    """Spaces and the bars between cells differ between a passage and the text that holds it."""
    return not character.isspace() and character != "|"


def _whole_words(wanted: str, free: str, text: str, offsets: Sequence[int]) -> int | None:
    """Where it stands in `free`: best as a whole line or sentence, and never inside a word."""
    places = []
    start = free.find(wanted) if wanted else -1
    while start >= 0:
        before, after = text[: offsets[start]], text[offsets[start + len(wanted) - 1] + 1 :]
        if not (before[-1:].isalnum() or after[:1].isalnum()):
            places.append((before.rstrip(" ")[-1:].isalnum() + after.lstrip(" ")[:1].islower(), start))
        start = free.find(wanted, start + 1)
    return min(places)[1] if places else None


def _on_own_lines(passages: Iterable[PassageView]) -> tuple[ShadedRun, ...]:
    return tuple(run for passage in passages for run in (ShadedRun("\n"), ShadedRun(passage.text, passage)))
