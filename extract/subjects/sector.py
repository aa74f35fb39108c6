"""Refusing what is not a gas tariff, with a word on what it seems to be."""

from collections import Counter

from extract import vocabulary
from extract.errors import InputError
from extract.layout.body import Body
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
    """A contract, an invoice or an act speaks of gas and of tariffs too."""
    lines = opening(body)
    first = next((line for line in lines if line.has("identity.title") or line.has("identity.other_paper")), None)
    is_titled = first is not None and first.has("identity.title")
    has_substance = tariff.groups or tariff.rates or tariff.credits or tariff.penalties or tariff.reading.unread
    if body.decision and not is_titled and not has_substance:
        raise InputError("decision_alone")
    if not is_titled and (first or not (has_substance or tariff.reading.unread_pages)):
        shown = first or (lines[0] if lines else Passage(""))
        raise InputError("not_a_tariff", opening=shown.text[:60])
