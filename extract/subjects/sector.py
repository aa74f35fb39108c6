"""Refusing what is not a gas tariff, with a word on what it seems to be."""

from collections import Counter
from itertools import pairwise

from extract import vocabulary
from extract.errors import InputError
from extract.layout.body import Body
from extract.layout.line_kinds import LONGEST_TITLE, ends_sentence
from extract.layout.markers import ITEM_STYLES, marker_of
from extract.layout.passage import Passage
from extract.pages import Document, Paragraph
from extract.polish.text import tidy
from extract.records.tariff import Tariff
from extract.subjects.identity import opening

SAMPLE = 12_000
"""Characters. The opening pages name the sector often enough."""
CLEAR_LEAD = 3
ENOUGH_MENTIONS = 4
ENOUGH_PAGES = 5
ENOUGH_WORDS = 300
LETTERHEAD = 20
FEWEST_CLAUSES = 3


def _sample(document: Document) -> Passage:
    texts, length = [], 0
    for _, block in document.blocks():
        texts.append(block.text if isinstance(block, Paragraph) else " ".join(cell.text for cell in block.cells))
        length += len(texts[-1])
        if length > SAMPLE:
            break
    return Passage(tidy(" ".join(texts)[:SAMPLE]))


def refuse_other_sectors(document: Document, *, whole: bool = False) -> None:
    """Given only the opening pages, it refuses only on clear evidence."""
    sample = _sample(document)
    sectors = vocabulary.concepts("identity.sectors")
    mentions = Counter(
        {sector.rpartition(".")[2]: len(sample.find(sector)) for sector in sectors if sample.has(sector)}
    )
    gas = mentions.pop("gas", 0)
    sector, count = max(mentions.items(), key=lambda item: item[1], default=("", 0))
    is_tariff = sample.has("identity.tariff_word")
    if count > CLEAR_LEAD * gas and count >= (1 if whole and is_tariff else ENOUGH_MENTIONS):
        raise InputError("other_sector" if is_tariff else "other_sector_document", sector=sector)
    if whole and not sample.words.words:
        raise InputError("no_text")
    seen_enough = whole or (len(document.pages) >= ENOUGH_PAGES and len(sample.words.words) >= ENOUGH_WORDS)
    if seen_enough and not (gas and is_tariff):
        raise InputError("not_a_tariff" if sample.has("identity.polish") else "not_polish", opening=sample.text[:60])


def refuse_other_papers(body: Body, tariff: Tariff) -> None:
    """A contract, an invoice, an act or a letter speaks of gas and of tariffs too."""
    lines = opening(body)
    first = next((line for line in lines if line.has("identity.title") or line.has("identity.other_paper")), None)
    is_titled = first is not None and first.has("identity.title")
    has_values = tariff.groups or tariff.rates or tariff.credits or tariff.penalties or tariff.reading.unread
    has_substance = has_values or tariff.kind == "amendment"
    if sign := _sign_of_a_letter(body):
        raise InputError("about_a_tariff", opening=sign.text[:60])
    if body.decision and not is_titled and not has_substance:
        raise InputError("decision_alone")
    if not is_titled and (first or not (has_substance or tariff.reading.unread_pages)):
        shown = first or (lines[0] if lines else Passage(""))
        raise InputError("not_a_tariff", opening=shown.text[:60])


def _sign_of_a_letter(body: Body) -> Passage | None:
    """A letter or a report quotes a tariff, title and all. One that only comes with a tariff leaves it whole."""
    lines = [piece for piece in (*body.cover, *body.text) if isinstance(piece, Passage)]
    if verdict := next((line for line in lines[:LETTERHEAD] if line.has("identity.report")), None):
        return verdict
    titles = [index for index, line in enumerate(lines) if _is_title(line)]
    above = lines[: min([*titles, LETTERHEAD])]
    headings = [index for index, line in enumerate(above) if _is_short(line) and line.has("identity.letter_heading")]
    signs = sorted([*headings, *(index for index, line in enumerate(lines) if line.has("identity.letter"))])
    if not signs:
        return None

    def holds_a_tariff(start: int, end: int) -> bool:
        titled = [index for index in titles if start <= index < end]
        under = lines[titled[0] if titled else end : end]
        markers = (marker_of(line.text) for line in under)
        has_clauses = sum(bool(marker and marker.style not in ITEM_STYLES) for marker in markers) >= FEWEST_CLAUSES
        return has_clauses or any(line.has("identity.new_wording") for line in under)

    ends = [*signs, len(lines)]
    is_enclosed = any(holds_a_tariff(start, end) for start, end in pairwise([0, *ends]))
    # A seller may greet its customers under the title, but it signs no letter after the clauses.
    has_preface = not headings and titles[:1] < signs[:1] and bool(titles) and lines[signs[-1]] in body.cover
    return None if is_enclosed or (has_preface and holds_a_tariff(0, len(lines))) else lines[signs[0]]


def _is_title(line: Passage) -> bool:
    return _is_short(line) and line.has("identity.title") and not ends_sentence(line.text)


def _is_short(line: Passage) -> bool:
    return len(line.text) < LONGEST_TITLE and not line.text[0].islower()
