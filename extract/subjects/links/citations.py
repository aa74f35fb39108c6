"""The acts that a tariff cites, with their dates and journal references."""

import re
from collections.abc import Iterator
from typing import cast

from extract.layout.body import Body, as_passages
from extract.layout.passage import Passage
from extract.polish.dates import dates
from extract.records.links import ActSubject, Citation, Journal

_JOURNAL = re.compile(
    r"(?:dz\.? ?u\b|dziennik[a-z]{0,3} ustaw)[., ]{0,3}(?:t\.? ?j\.? ?)?(?:z ?(?:dnia [\d.]{4,6})?(?:roku )?)?"
    r"(?:(?P<year>(?:19|20)\d\d|\d\d(?=\.\d{1,3}\.\d))(?: ?r(?:oku)?\b)?[., ]{0,3})?"
    r"(?:(?:(?:nr\.? ?(?P<issue>\d{1,3})[., ]{0,3})?(?:z (?P<late_year>(?:19|20)\d\d) ?r?[., ]{0,3})?poz(?:ycja)?\.? ?)"
    r"|(?<=\d\d\.)(?:(?P<short_issue>\d{1,3})\.(?=\d))?)(?P<position>\d{1,4})(?!\d)"
    r"(?:,? z (?P<last_year>(?:19|20)\d\d)(?= ?r?\.? ?(?:\)|,? ze? (?:poz[nź]|zm))))?"
)
LONGEST_CITATION = 420


def read_citations(body: Body) -> Iterator[Citation]:
    """The decision's citations are the regulator's, and are left out."""
    for passage in (*as_passages(body.cover), *(line for section in body.sections for line in section.passages)):
        starts = _starts(passage)
        for start, following in zip(starts, [*starts[1:], len(passage.text)], strict=False):
            if citation := _citation(passage, start, min(following, start + LONGEST_CITATION)):
                yield citation


def _starts(passage: Passage) -> list[int]:
    if not passage.has("links.act") or not any(map(str.isdigit, passage.text)):
        return []
    inner = {end for _, end in passage.find("links.act_within_title")}
    starts: list[int] = []
    for start, end in passage.find("links.act"):
        is_title = passage.folded.startswith("praw", start) and starts and start - starts[-1] < 60
        if end not in inner and not is_title:
            starts.append(start)
    return starts


def _citation(passage: Passage, start: int, end: int) -> Citation | None:
    journal = _JOURNAL.search(passage.folded, start, end)
    title = Passage(passage.text[start : journal.start() if journal else end])
    signed = next(((day, span) for day, span in dates(title.text) if _is_own_date(title, span[0])), None)
    if not signed and not journal:
        return None
    subject = None if title.has("links.amending") else next(iter(title.kinds("links.acts")), None)
    stop = journal.end() if journal else start + (signed[1][1] if signed else 0)
    return Citation(
        subject=cast(ActSubject | None, subject),
        signed=signed[0] if signed else None,
        journal=_journal(journal) if journal else None,
        historical=Passage(passage.text[max(0, start - 80) : end]).has("links.former"),
        source=passage.source((start, stop)),
    )


def _is_own_date(title: Passage, position: int) -> bool:
    """Not the day on which the act took effect, nor a date further on in the sentence."""
    return title.folded[:position].rstrip().endswith((" z", "z dnia", "z dn.")) and not title.part(0, position).has(
        "links.other_date"
    )


def _journal(match: re.Match[str]) -> Journal:
    year, issue = match["year"] or match["late_year"] or match["last_year"], match["issue"] or match["short_issue"]
    if year and len(year) == 2:
        year = f"{19 if year >= '90' else 20}{year}"
    return Journal(year=int(year) if year else None, issue=int(issue or 0) or None, position=int(match["position"]))
