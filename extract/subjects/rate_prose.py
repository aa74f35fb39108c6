"""Rates that a tariff gives in sentences and lists."""

from collections.abc import Iterator

from extract.layout.body import Section
from extract.layout.passage import Passage
from extract.layout.shapes import is_formula
from extract.records.identity import Unread
from extract.subjects.entries import leads_of, stretches
from extract.subjects.group_names import runs
from extract.subjects.rate_kinds import is_rate_unit, rate_kind, rate_unit
from extract.subjects.rate_tables import Reading
from extract.subjects.tables import is_gross


def rates_in_prose(section: Section, known: list[str], unread: list[Unread]) -> Iterator[Reading]:
    if any(title.has("rates.other_chapter") for title in section.titles[:1]):
        return
    for paragraph in section.paragraphs:
        if ("zl" in paragraph.folded or "gr" in paragraph.folded) and not is_formula(paragraph.text):
            context = [*leads_of(paragraph), *section.titles]
            for sentence in paragraph.sentences:
                yield from _in_sentence(sentence, context, known, unread)


def _in_sentence(
    sentence: Passage, context: list[Passage], known: list[str], unread: list[Unread]
) -> Iterator[Reading]:
    figures = [figure for figure in sentence.figures if is_rate_unit(figure.unit)]
    if not figures or any(label.has("rates.not_a_rate") for label in [sentence, *context[:1]]):
        return
    earlier: list[Passage] = []
    for figure, own in zip(figures, stretches(sentence, figures), strict=True):
        labels = [own, *earlier, *context]
        earlier.insert(0, own)
        groups = next((found[-1][0] for label in labels if (found := runs(label.text, known))), None)
        unit = rate_unit(figure.unit, [own])
        kind = rate_kind(unit, labels)
        if kind is None or not (groups or known):
            unread.append(Unread(subject="rates", source=sentence.source(figure.span)))
            continue
        # A rate that names no group is for all of them, but only a word to that effect makes it certain.
        certain = bool(groups) or len(known) == 1 or any(label.has("groups.every_group") for label in labels)
        after = sentence.part(figure.end, figure.end + 8)
        for group in groups or known:
            yield Reading(
                group, kind, sentence.quantity(figure, unit, certain=certain), is_gross([after, own, *context]), labels
            )
