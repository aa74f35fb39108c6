"""The decision's dates, case number and period, from the decision itself or from a note of it."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import replace

from extract.layout.body import Body, as_passages
from extract.layout.passage import Passage, joined
from extract.polish.dates import dates
from extract.polish.numbers import counts
from extract.records.base import Quantity, Source, Stated, with_source
from extract.records.identity import Change, Decision, DocumentKind
from extract.subjects.date_roles import Dated, Role, dated

_CASE_NUMBER = re.compile(
    r"(?<![\w./-])[A-ZŁ]{2,4}(?:[-./] ?[A-Z]{1,4}){0,2}[-./] ?\d[\w()]{0,8}(?:[-./][\w()]{1,8}){2,9}"
)
_Dated = Stated[datetime.date]
_GARBLED = re.compile(r"dnia .{0,20}\d")
_IMPRINT = re.compile(r"(?!.*\b(?:na|od|do|z|ul|nr)\b)\D{0,40}(?:\d\d?\W\w+\W)?(20\d\d)(?: ?r\.?| roku?)?")
_YEAR_AHEAD = re.compile(r"\bna (?:rok |lata )?(20\d\d)\b")
CHANGES = ("change", "past_change")
RULING_LINES = 4
NOTE_REACH = 220
LEAD_IN = 65


def read_decision(body: Body, kind: DocumentKind) -> Decision:
    decision = as_passages(body.decision)
    cover = as_passages(body.cover)
    ruling = next((index for index, passage in enumerate(decision) if passage.has("decision.ruling")), 0)
    told = [] if _notes(cover) else [s for _, s in body.statements() if s.has("decision.approval")]
    noted = [each for passage in [*([joined(cover)] if cover else []), *told] for each in dated(passage)]
    ruled = [each for passage in decision[ruling : ruling + RULING_LINES] for each in dated(passage)]
    # An amendment's own dates are those of a change, and the tariff that it names is another document.
    subjects = ("itself", "change") if kind == "amendment" else ("itself", "named")
    own = [each for each in noted if each.subject in subjects]
    approval = _approval(own)
    date = _agreed(_own_date(decision), approval.date if approval else None)
    notes = _notes(cover) or _notes(told)
    sentences = [sentence for passage in [*decision, *cover, *notes] for sentence in passage.sentences]
    numbered = [*decision[: ruling + 1], *([approval.words] if approval else []), *_undated_notes(notes, kind)]
    validity = [*(each for each in ruled if each.subject in subjects), *own]
    signs = [*decision, *notes]
    is_draft = date is None and _is_draft(body, signs, cover)
    return Decision(
        date=date,
        case_number=next(filter(None, map(_case_number, numbered)), None),
        resolved=_first(own, "resolution"),
        filed=_filed(decision[: ruling + 1]) or _first(own, "filed"),
        opened=next(filter(None, (_date_near(sentence, "decision.opened") for sentence in sentences)), None),
        period=next(filter(None, map(_period, [*decision[ruling : ruling + RULING_LINES], *notes, *cover])), None),
        published=_first(own, "published"),
        valid_from=_first(validity, "valid_from"),
        valid_until=_first(validity, "valid_until"),
        changes=tuple(_changes(noted, date)) if kind != "amendment" else (),
        amends=_amended([*noted, *ruled]) if kind == "amendment" else None,
        attached=bool(decision),
        undated=None if date or is_draft else _undated(body, signs, cover, [e for e in noted if e not in own], kind),
        draft=is_draft,
        cover_year=None if date else _cover_year(cover),
    )


def _first(found: list[Dated], role: Role) -> _Dated | None:
    return next((each.date for each in found if each.role == role), None)


def _approval(own: list[Dated]) -> Dated | None:
    """Certain only if it is plainly the regulator's, and no other date claims the same."""
    decisions = [each for each in own if each.role == "decision"]
    found = next(iter(decisions or (each for each in own if each.role == "approval")), None)
    if found is None or len({each.date.value for each in decisions if each.subject == found.subject}) == 1:
        return found
    return replace(found, date=with_source(found.date, certain=False))


def _undated_notes(notes: list[Passage], kind: DocumentKind) -> list[Passage]:
    """A draft may have the number of its case before it has a date."""
    own = notes[:1] if kind != "amendment" else [note for note in notes[:1] if not any(dates(note.text))]
    return [note for note in own if not note.part(0, LEAD_IN).has("decision.former")]


def _own_date(decision: list[Passage]) -> _Dated | None:
    """It stands above the legal grounds, with the name of a town or with nothing."""
    for passage in decision:
        grounds = passage.find("decision.grounds")
        head = passage.part(0, grounds[0][0]) if grounds else passage
        found = [] if head.has("decision.bulletin") else dated(head)
        date = next((each.date for each in found if each.role in ("dateline", "unknown", "decision")), None)
        if date or grounds:
            return date
    return None


def _agreed(own: _Dated | None, noted: _Dated | None) -> _Dated | None:
    """The decision is typed and the note on the cover is often handwritten, so the decision counts."""
    if own and noted and own.value == noted.value:
        return with_source(own, certain=True)
    return own or noted


def _notes(passages: list[Passage]) -> list[Passage]:
    """Each mention of an approval, with the words around it. A stamp spreads one over several lines."""
    if not passages:
        return []
    text = joined(passages)
    return [
        text.part(start, start + NOTE_REACH)
        for start, _ in text.find("decision.approval")
        if not text.part(max(0, start - LEAD_IN // 2), start + LEAD_IN // 2).has("decision.licence")
    ]


def _case_number(passage: Passage) -> Stated[str] | None:
    match = next((m for m in _CASE_NUMBER.finditer(passage.text) if re.search(r"(?:19|20)\d\d", m[0])), None)
    is_of_a_letter = passage.has("decision.filed") and not passage.has("decision.approval")
    if match is None or is_of_a_letter:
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
    allowed = {each.date.value for each in dated(sentence) if each.role not in ("other", "filed", "decision")}
    allowed |= {day for day, span in dates(sentence.text) if sentence.folded[: span[0]].endswith("w dniu ")}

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


def _changes(noted: list[Dated], approved: _Dated | None) -> Iterator[Change]:
    changes = (each for each in noted if each.subject in CHANGES and each.role in ("decision", "approval"))
    for each in {each.date.value: each for each in changes}.values():
        if approved is None or each.date.value > approved.value:
            yield Change(date=each.date, case_number=_case_number(each.words))


def _amended(noted: list[Dated]) -> Change | None:
    named = (each for each in noted if each.subject in ("named", "former") and each.role in ("decision", "approval"))
    return next((Change(date=each.date, case_number=_case_number(each.words)) for each in named), None)


def _cover_year(cover: list[Passage]) -> int | None:
    """A tariff for a year may be written in the year before."""
    printed = [int(found[1]) for passage in cover if (found := _IMPRINT.fullmatch(passage.folded))]
    ahead = [int(year) - 1 for passage in cover for year in _YEAR_AHEAD.findall(passage.folded)]
    return max([*printed, *ahead], default=None)


def _is_draft(body: Body, signs: list[Passage], cover: list[Passage]) -> bool:
    """A typed draft leaves the date blank on purpose. On a scan, the dots may be under a handwritten date."""
    is_blank = body.form != "scan" and any(mark in passage.text for passage in signs for mark in ("....", "…", "___"))
    return is_blank or any(passage.has("decision.draft") for passage in [*cover, *signs])


def _undated(
    body: Body, signs: list[Passage], cover: list[Passage], others: list[Dated], kind: DocumentKind
) -> Source | None:
    """On a scan, or in a decision, a missing date is an unread one."""
    if body.form == "scan":
        return next((passage.source(certain=False) for passage in [*signs, *cover]), Source(certain=False))
    # Only an approved tariff can have been changed.
    changed = [each.words for each in others if each.subject in CHANGES and kind != "amendment"]
    garbled = [passage for passage in signs if _GARBLED.search(passage.folded) and not any(dates(passage.text))]
    decided = [passage for passage in signs[:1] if body.decision and any(_GARBLED.search(s.folded) for s in signs)]
    # The regulator's own words show an approval, even where the decision was not told from the clauses.
    granted = [statement for _, statement in body.statements() if statement.has("decision.granted")]
    return next((passage.source(certain=False) for passage in [*garbled, *changed, *decided, *granted]), None)
