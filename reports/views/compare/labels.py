"""A short name for each compared tariff."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from compliance.comparing.results import Peer
from reports.plain import file_name, one_line

LEGAL_FORM = re.compile(
    r",? (?:sp(?:ółka|\.) ?z ?(?:o\. ?o\.?|ograniczoną odpowiedzialnością)|S\. ?A\.?|spółka akcyjna)(?!\w)",
    re.IGNORECASE,
)


def labels_of(tariffs: Sequence[Peer]) -> dict[str, str]:
    """By file: the operator's name, with no more beside it than it takes to tell its tariffs apart."""
    names = {each.file: LEGAL_FORM.sub("", one_line(each.operator or file_name(each.file))) for each in tariffs}
    details: tuple[Callable[[Peer], object], ...] = (
        lambda each: each.date.year if each.date else file_name(each.file),
        lambda each: each.date or file_name(each.file),
        lambda each: file_name(each.file),
        lambda each: each.file,
    )
    labels = dict(names)
    for detail in details:
        counts = Counter(labels.values())
        labels |= {
            each.file: f"{names[each.file]} ({detail(each)})" for each in tariffs if counts[labels[each.file]] > 1
        }
    return {file: one_line(label) for file, label in labels.items()}
