"""An amendment quotes the words that it strikes out or replaces, and those are no part of the tariff."""

import re
from dataclasses import replace

from extract.layout.body import Body, Section
from extract.layout.passage import Passage

_QUOTED = re.compile(r"[„\"][^„”\"]{1,1500}[”\"]")
NEARBY = 120
"""Characters on either side of a quotation that say what becomes of it."""


def without_withdrawn_wording(body: Body) -> Body:
    cuts = {old: new for section in body.sections for old in section.paragraphs if (new := _cut(old))}
    if not cuts:
        return body
    copies: dict[Section | None, Section] = {}
    for section in body.sections:
        copies[section] = replace(
            section,
            parent=copies.get(section.parent, section.parent),
            title=section.title and cuts.get(section.title, section.title),
            pieces=[cuts.get(piece, piece) if isinstance(piece, Passage) else piece for piece in section.pieces],
        )
    return replace(body, sections=list(copies.values()))


def _cut(paragraph: Passage) -> Passage | None:
    def kept(quotation: re.Match[str]) -> str:
        start, end = quotation.span()
        before = Passage(_QUOTED.split(paragraph.text[max(0, start - NEARBY) : start])[-1])
        after = Passage(paragraph.text[end : end + NEARBY])
        return "„…”" if before.has("document.struck_out") or after.has("document.replaced") else quotation[0]

    if not _QUOTED.search(paragraph.text) or not paragraph.has("document.amending"):
        return None
    text = _QUOTED.sub(kept, paragraph.text)
    return replace(paragraph, text=text) if text != paragraph.text else None
