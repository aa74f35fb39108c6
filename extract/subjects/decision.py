"""The decision's dates, case number and period, from the decision itself or from a note of it."""

import datetime
import re
from collections.abc import Iterator

from extract.layout.body import Body, as_passages
from extract.layout.passage import Passage, joined
from extract.polish.dates import dates
from extract.polish.numbers import counts
from extract.records.base import Quantity, Source, Stated, with_source
from extract.records.identity import Change, Decision

_CASE_NUMBER = re.compile(
    r"(?<![\w./-])[A-ZŁ]{2,4}(?:[-./] ?[A-Z]{1,4}){0,2}[-./] ?\d[\w()]{0,8}(?:[-./][\w()]{1,8}){2,9}"
)
_Dated = Stated[datetime.date]
NOTE_REACH = 220
LEAD_IN = 65


def read_decision(body: Body) -> Decision:
    decision = as_passages(body.decision)
    cover = as_passages(body.cover)
    ruling = next((index for index, passage in enumerate(decision) if passage.has("decision.ruling")), 0)
    notes = _notes(cover) or _notes([s for _, s in body.statements() if s.has("decision.approval")])
    approvals = [note for note in notes if not note.part(0, LEAD_IN).has("decision.later_change")] or notes[:1]
    noted = next((date for note in approvals for date in _dates(note)), None)
    date = _agreed(_own_date(decision), noted)
    sentences = [sentence for passage in [*decision, *cover, *notes] for sentence in passage.sentences]
    approving = [*decision[ruling : ruling + 4], *approvals, *cover]
    return Decision(
        date=date,
        case_number=next(filter(None, map(_case_number, [*decision[: ruling + 1], *approvals])), None),
        filed=_filed(decision[: ruling + 1]),
        opened=next(filter(None, (_date_near(sentence, "decision.opened") for sentence in sentences)), None),
        period=next(filter(None, map(_period, approving)), None),
        published=next(filter(None, (_date_after(passage, "decision.published") for passage in cover)), None),
        valid_from=next(
            filter(None, (_date_after(passage, "decision.valid_from", reach=12) for passage in approving)), None
        ),
        valid_until=next(
            filter(None, (_date_after(passage, "decision.valid_until", reach=12) for passage in approving)), None
        ),
        changes=tuple(_changes(notes, date)),
        attached=bool(decision),
        undated=None if date else _undated(body, [*decision, *approvals], cover),
    )


def _dates(passage: Passage) -> Iterator[_Dated]:
    """Those that are not the date of an act, a licence or a bulletin."""
    for day, span in dates(passage.text):
        before = passage.part(max(0, span[0] - LEAD_IN), span[0])
        if not (before.has("decision.other_date") and before.folded.endswith(("z dnia", "z dn.", " z"))):
            yield Stated(value=day, source=passage.source(span))


def _own_date(decision: list[Passage]) -> _Dated | None:
    for passage in decision:
        if passage.has("decision.grounds"):
            head = passage.part(0, passage.find("decision.grounds")[0][0])
            return next(_dates(head), None)
        if not passage.has("decision.bulletin") and (date := next(_dates(passage), None)):
            return date
    return None


def _agreed(own: _Dated | None, noted: _Dated | None) -> _Dated | None:
    """The decision is typed and the note on the cover is often handwritten, so the decision counts."""
    if own and noted and own.value == noted.value:
        return with_source(own, certain=True)
    return own or noted


def _notes(passages: list[Passage]) -> list[Passage]:
    """Each mention of an approval or a change, with what follows it. A stamp spreads one over several lines."""
    if not passages:
        return []
    text = joined(passages)
    approvals = [start for start, _ in text.find("decision.approval")]
    later = [start for start, _ in text.find("decision.decision") if approvals and start > approvals[0] + LEAD_IN]
    notes = []
    for start in sorted({*approvals, *later}):
        before = text.part(max(0, start - LEAD_IN), start)
        openings = before.find("decision.opening_words")
        opening = start - len(before.text) + openings[0][0] - 1 if openings else start
        if not text.part(max(0, start - LEAD_IN // 2), start + LEAD_IN // 2).has("decision.licence"):
            notes.append(text.part(max(0, opening), start + NOTE_REACH))
    return notes


def _case_number(passage: Passage) -> Stated[str] | None:
    match = next((m for m in _CASE_NUMBER.finditer(passage.text) if re.search(r"(?:19|20)\d\d", m[0])), None)
    if match is None or (passage.has("decision.filed") and not passage.has("decision.approval")):
        return None
    number = match[0] if match[0].count(")") <= match[0].count("(") else match[0].removesuffix(")")
    return Stated(value=number, source=passage.source(match.span()))


def _date_after(passage: Passage, concept: str, reach: int = 90) -> _Dated | None:
    for _, end in passage.find(concept) if passage.has(concept) else ():
        for day, span in dates(passage.text):
            if end <= span[0] <= end + reach:
                return Stated(value=day, source=passage.source(span))
    return None


def _date_near(sentence: Passage, concept: str) -> _Dated | None:
    """Of the sentence's dates, the one "w dniu", or else the nearest to the concept."""
    if not sentence.has(concept):
        return None
    place = sentence.find(concept)[0][0]
    allowed = {date.value for date in _dates(sentence)}

    def rank(found: tuple[datetime.date, tuple[int, int]]) -> tuple[bool, int]:
        start = found[1][0]
        is_letter = sentence.folded[:start].endswith("z dnia ") or sentence.part(max(0, start - 30), start).has(
            "decision.supplement"
        )
        return is_letter, abs(start - place)

    best = min((found for found in dates(sentence.text) if found[0] in allowed), key=rank, default=None)
    return Stated(value=best[0], source=sentence.source(best[1])) if best else None


def _filed(opening: list[Passage]) -> _Dated | None:
    if not opening:
        return None
    return _date_after(joined(opening), "decision.filed", reach=24)


def _period(passage: Passage) -> Quantity | None:
    for _, end in passage.find("decision.period"):
        for count in counts(passage.text):
            if count.unit == "months" and end <= count.span[0] <= end + 20:
                return passage.quantity(count, "m-c")
    return None


def _changes(notes: list[Passage], approved: _Dated | None) -> Iterator[Change]:
    seen = set()
    for note in notes:
        date = next(_dates(note), None)
        if (
            date
            and approved
            and date.value > approved.value
            and date.value not in seen
            and note.has("decision.later_change")
        ):
            seen.add(date.value)
            yield Change(date=date, case_number=_case_number(note))


def _undated(body: Body, signs: list[Passage], cover: list[Passage]) -> Source | None:
    """A typed draft leaves the date blank on purpose. On a scan, or in a decision, a missing date is an unread one."""
    if any(passage.has("decision.draft") for passage in [*cover, *signs]):
        return None
    if body.form == "scan":
        return next((passage.source(certain=False) for passage in [*signs, *cover]), Source(certain=False))
    blank = any(mark in passage.text for passage in signs for mark in ("....", "…", "___"))
    garbled = [passage for passage in signs if re.search(r"dnia .{0,20}\d", passage.folded)]
    return garbled[0].source(certain=False) if garbled and not blank else None
