"""What a draft did with the findings on the one before it, and what else it changed."""

from typing import NamedTuple

from compliance.alignment.clauses import clause_changes
from compliance.results import AlignedWords, ClauseChange
from reports.views.documents import DocumentView
from reports.views.findings import FindingView

CONTEXT_WORDS = 14


class ChangeItem(NamedTuple):
    finding: FindingView
    redlines: tuple[ClauseChange, ...]
    """Of the clauses that the finding named, whole: an unasked change may hide beside the asked one."""


class Changes(NamedTuple):
    findings: dict[str, list[ChangeItem]]
    """By their state: mended, changed, new and open."""
    unasked: list[ClauseChange]
    renumbered: int


def changes_since(before: DocumentView, now: DocumentView) -> Changes:
    old, new = before.record.tariff, now.record.tariff
    assert old and new
    changes, _ = clause_changes(old.clauses, new.clauses, noisy="scan" in (old.reading.form, new.reading.form))
    left = [_redline(change) for change in changes if change.status != "renumbered"]
    asked = {each.id: each.record for each in before.findings if each.record.waived is None}
    listed: dict[str, list[ChangeItem]] = {state: [] for state in ("mended", "changed", "new", "open")}
    followed = [("mended", each, each.id) for each in now.mended]
    for each in now.findings:
        followed.append(
            (each.record.since_baseline or "new", each, earlier.id if (earlier := each.record.earlier) else "")
        )
    for state, finding, earlier_id in followed:
        was = asked.get(earlier_id) if state != "open" else None
        clauses = {was.clause, *(source.clause for source in was.also)} - {None} if was else set()
        own = tuple(redline for redline in left if redline.old_number in clauses)
        left = [redline for redline in left if redline not in own]
        listed[state].append(ChangeItem(finding, own))
    return Changes(listed, left, sum(change.status == "renumbered" for change in changes))


def _redline(change: ClauseChange) -> ClauseChange:
    last = len(change.pieces) - 1
    pieces = (
        AlignedWords(change="same", text=_cut(each.text, place > 0, place < last)) if each.change == "same" else each
        for place, each in enumerate(change.pieces)
    )
    return change.model_copy(update={"pieces": tuple(pieces)})


def _cut(text: str, keeps_head: bool, keeps_tail: bool) -> str:
    words = text.split(" ")
    head, tail = CONTEXT_WORDS * keeps_head, CONTEXT_WORDS * keeps_tail
    if len(words) <= head + tail + CONTEXT_WORDS:
        return text
    return " ".join([*words[:head], "…", *words[len(words) - tail :]])
