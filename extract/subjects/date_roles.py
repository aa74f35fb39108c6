"""What each date of a cover or a decision is the date of. The nearest telling word before it decides."""

import datetime
import re
from dataclasses import dataclass
from typing import Literal, cast

from extract import vocabulary
from extract.layout.passage import Passage, joined
from extract.polish.dates import dates
from extract.polish.text import Span
from extract.records.base import Stated

Role = Literal[
    "decision", "approval", "resolution", "filed", "opened", "published", "valid_from", "valid_until", "other",
    "dateline", "unknown",
]  # fmt: skip
"""`decision` is the regulator's, `resolution` the company's own, and an `approval` does not say whose it is."""
Subject = Literal["itself", "change", "past_change", "named", "former"]
"""What the date concerns: this document, a change, a change that was made before, a tariff that the document names,
or one that it replaces."""

REACH = 220
_BLANK = re.compile(r"(?:dnia|dniu|dn\.) ?[.…_ ]{3,}+(?=[^\d]{4}|(?:19|20)\d\d\b)")
_OF_A_PAPER = re.compile(r"\bz(?: dnia| dn\.)?:? $")
_DATELINE = re.compile(r"(?:^|[.;] |\S )[A-ZŁŚŻ][^\W\d]{2,}, (?:dnia |dn\. )?$")
_GOES_ON = re.compile(r"(?:,| i| oraz|\d[.)]| [-–])(?: z)?(?: dnia)? $")
_NAMED = re.compile(r"(?i:zatwierdzon|stanowiąc|zmienion|opublikowan|ogłoszon|obowiązując)(?i:ej|ą)\b")
_TARIFF_ANEW = re.compile(r"\bTaryf[aę]\b|\b(?:[Dd]o [Tt]aryfy|[Ww] [Tt]aryfie)\b")
_ONLY_A_DATE = re.compile(r"(?:W dniu|Dnia) \d[\w. ]{6,20} r\.$")
_PAPERS = ("filed", "other")


@dataclass(frozen=True)
class Dated:
    role: Role
    subject: Subject
    date: Stated[datetime.date]
    words: Passage
    """From the first word that tells of it to the first that tells of the next date."""


def dated(passage: Passage) -> list[Dated]:
    found: list[Dated] = []
    for sentence in _sentences(passage):
        places = list(dates(sentence.text))
        leads = [
            _lead(sentence, before[1][1] if before else 0, span[0])
            for before, (_, span) in zip([None, *places], places, strict=False)
        ]
        openings = [start + min((cue[0] for cue, _ in _cues(lead)), default=len(lead.text)) for start, lead in leads]
        for index, ((day, span), (_, lead)) in enumerate(zip(places, leads, strict=True)):
            end = min([*openings[index + 1 : index + 2], span[1] + REACH])
            earlier = found[-1] if index else None
            trail = sentence.part(span[1], min([*(later[0] for _, later in places[index + 1 :]), span[1] + REACH]))
            role = _role(lead, trail, earlier)
            date: Stated[datetime.date] = Stated(value=day, source=sentence.source(span))
            found.append(Dated(role, _subject(lead, role, earlier), date, sentence.part(openings[index], end)))
    return found


def _sentences(passage: Passage) -> list[Passage]:
    """ "W dniu 6 maja 2024 r. Prezes URE…" is one sentence."""
    found: list[Passage] = []
    for sentence in passage.sentences:
        found.append(joined([found.pop(), sentence]) if found and _ONLY_A_DATE.search(found[-1].text) else sentence)
    return found


def _lead(sentence: Passage, start: int, end: int) -> tuple[int, Passage]:
    """The words since the date before, or since a blank left for one, and where they start."""
    start = max(start, end - REACH, *(blank.end() for blank in _BLANK.finditer(sentence.folded, start, end)))
    return start, Passage(sentence.text[start:end])


def _cues(words: Passage) -> list[tuple[Span, Role]]:
    return [
        (span, cast(Role, concept.rpartition(".")[2]))
        for concept in vocabulary.concepts("decision.roles")
        if words.has(concept)
        for span in words.find(concept)
    ]


def _role(lead: Passage, trail: Passage, earlier: Dated | None) -> Role:
    if _DATELINE.search(lead.text) and not lead.part(max(0, len(lead.text) - 24)).has("decision.roles.decision"):
        return "dateline"
    # An act or a letter is "z dnia"; what happens "w dniu" is something else.
    cues = [cue for cue in _cues(lead) if cue[1] not in _PAPERS or _OF_A_PAPER.search(lead.folded)]
    cues = [cue for cue in cues if not cue[1].startswith("valid") or len(lead.text) - cue[0][1] < 12]
    # A day that the decision sets is not the day of the decision.
    if (within := lead.find("decision.within")) and not _OF_A_PAPER.search(lead.folded):
        cues = [cue for cue in cues if cue[1] != "decision" or cue[0][0] < within[-1][0]]
    if licences := lead.find("decision.licence"):
        cues = [cue for cue in cues if cue[1] != "decision"] if _last(lead, "approval") < licences[-1][0] else cues
        cues.append((licences[-1], "other"))
    if earlier and earlier.role == "valid_from" and lead.words.words[-2:] in (["r", "do"], ["do"], ["do", "dnia"]):
        return "valid_until"
    if not cues and earlier and _GOES_ON.search(lead.text):
        return earlier.role
    if not cues:
        # "W dniu 3 marca Prezes URE zatwierdził…"
        after = sorted(_cues(trail)) if lead.text.endswith(("W dniu ", "Dnia ")) else []
        return after[0][1] if after else "unknown"
    role = max(cues, key=lambda cue: (cue[0][1], -cue[0][0]))[1]
    if role == "approval":
        named = [cue for cue in cues if cue[1] in ("decision", "resolution")] or sorted(_cues(trail))[:1]
        return next((role for _, role in sorted(named, reverse=True) if role in ("decision", "resolution")), role)
    return role


def _last(words: Passage, role: Role) -> int:
    return max((start for start, _ in words.find(f"decision.roles.{role}")), default=-1)


def _subject(lead: Passage, role: Role, earlier: Dated | None) -> Subject:
    if lead.has("decision.former"):
        return "former"
    if lead.has("decision.of_a_change"):
        return "past_change"
    # "Zmiana taryfy zatwierdzonej…" dates the tariff, and "zmiana taryfy zatwierdzona…" the change.
    if _NAMED.search(lead.text):
        return "named"
    changed = max((start for start, _ in lead.find("decision.later_change")), default=-1)
    if _TARIFF_ANEW.search(lead.text, changed + 1) and not lead.has("decision.annexed"):
        return "named"
    if changed >= 0:
        return "change"
    is_anew = lead.has("identity.tariff_word") or role in ("dateline", "unknown")
    return earlier.subject if earlier and not is_anew else "itself"
