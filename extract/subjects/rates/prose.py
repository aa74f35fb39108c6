"""Rates that a tariff gives in sentences and lists."""

from collections.abc import Iterator
from dataclasses import replace

from extract.layout.body import Section
from extract.layout.line_kinds import is_formula
from extract.layout.passage import Passage
from extract.polish.numbers import Figure
from extract.polish.units import is_rate_unit
from extract.records.identity import Unread
from extract.records.rates import activity_of
from extract.subjects.labels.group_names import runs
from extract.subjects.rates.kinds import Service, point_among, rate_kind, rate_unit
from extract.subjects.rates.payers import point_name
from extract.subjects.rates.readings import RateFigure
from extract.subjects.shapes.entries import leads_of
from extract.subjects.shapes.pairing import stretches
from extract.subjects.shapes.tables import is_gross, is_with_vat


def rates_in_prose(
    section: Section, known: list[str], services: tuple[Service, ...], unread: list[Unread]
) -> Iterator[RateFigure]:
    if any(title.has("rates.other_chapter") for title in section.titles[:1]):
        return
    for paragraph in section.paragraphs:
        if ("zl" in paragraph.folded or "gr" in paragraph.folded) and not is_formula(paragraph.text):
            context = [*leads_of(paragraph), *section.titles]
            for place, sentence in enumerate(paragraph.sentences):
                told = [*paragraph.sentences[:place][::-1], *context]
                if not any(label.has("purposes.example") for label in [sentence, *told[: place + 1]]):
                    yield from _in_sentence(sentence, context, known, services, unread)
                elif not any(label.has("rates.made_up") for label in [sentence, *told]):
                    yield from _quoted(sentence, told, known, services)


def _quoted(
    sentence: Passage, context: list[Passage], known: list[str], services: tuple[Service, ...]
) -> Iterator[RateFigure]:
    """An example sets no rate, and may only repeat one."""
    for reading in _in_sentence(sentence, context, known, services, []):
        if reading.labels[0].has("rates.quoted"):
            yield replace(reading, repeats=True)


def _in_sentence(
    sentence: Passage, context: list[Passage], known: list[str], services: tuple[Service, ...], unread: list[Unread]
) -> Iterator[RateFigure]:
    if any(label.has("rates.not_a_rate") or label.has("rates.side_prose") for label in [sentence, *context[:1]]):
        return
    is_periodic = any(label.has("rates.periodic") for label in [sentence, *context[:1]])
    figures = [f for f in sentence.figures if is_rate_unit(f.unit) or (f.unit == "zł" and is_periodic)]
    if not figures:
        return
    earlier: list[Passage] = []
    following = _groups_after(sentence, figures, known)
    for index, (figure, own) in enumerate(zip(figures, stretches(sentence, figures), strict=True)):
        labels = [own, *earlier, *context]
        earlier.insert(0, own)
        named = (found[-1][0] for label in labels if (found := runs(label.text, known)))
        groups = following[index] if following else next(named, None)
        unit = "zł/m-c" if figure.unit == "zł" else rate_unit(figure.unit, [own])
        kind = rate_kind(unit, labels, services)
        point = point_among(labels) if kind and activity_of(kind) == "transmission" else None
        if kind and activity_of(kind) not in ("sales", "distribution"):
            groups = groups or [point_name(labels) if point else ""]
        if kind is None or not (groups or known):
            unread.append(Unread(subject="rates", source=sentence.source(figure.span)))
            continue
        # A rate that names no group is for all of them, but only a word to that effect makes it certain.
        certain = bool(groups) or len(known) == 1 or any(label.has("groups.every_group") for label in labels)
        amount = sentence.quantity(figure, unit, certain=certain)
        gross = _is_gross(figure, figures, sentence, [own, *context])
        yield from (RateFigure(group, kind, amount, gross, labels, point=point) for group in groups or known)


def _is_gross(figure: Figure, figures: list[Figure], sentence: Passage, labels: list[Passage]) -> bool:
    """Where a sentence speaks of the tax and one figure is another with it, the sum tells more than the word order."""
    if sentence.has("tables.taxed"):
        for other in figures:
            if is_with_vat(max(figure.value, other.value), min(figure.value, other.value)):
                return figure.value > other.value
    return is_gross([sentence.part(figure.end, figure.end + 8), *labels])


def _groups_after(sentence: Passage, figures: list[Figure], known: list[str]) -> list[list[str]]:
    """For each figure its groups, if the sentence names them after their figures: "5 zł w grupie W-1, 7 zł w W-2"."""
    named = runs(sentence.text, known)
    if not named or named[0][1][0] < figures[0].end or named[-1][1][0] < figures[-1].end:
        return []
    return [next(names for names, (start, _) in named if start >= figure.end) for figure in figures]
