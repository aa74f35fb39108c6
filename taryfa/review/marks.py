"""The marks that findings leave on the pictures of a PDF's pages."""

from collections.abc import Sequence
from dataclasses import dataclass

from extract.pages import Box
from reports.views.findings import FindingView, boxes_on

NUMBER_HEIGHT = 15


@dataclass(frozen=True)
class PageMark:
    finding: FindingView
    box: Box
    main: bool
    """The finding's own place, and not another that it rests on."""
    lane: int
    """How many numbers already stand in the margin at this height."""


def marks_by_page(findings: Sequence[FindingView]) -> dict[int, list[PageMark]]:
    """The largest first, so that a small mark within a large one lies on top and can be clicked."""
    marks: dict[int, list[PageMark]] = {}
    for finding in findings:
        record = finding.record
        for page in filter(None, {record.page, *(source.page for source in record.also)}):
            on_page = marks.setdefault(page, [])
            for box in boxes_on(record, page):
                lane = sum(other.main and abs(other.box[1] - box[1]) < NUMBER_HEIGHT for other in on_page)
                on_page.append(PageMark(finding, box, (page, box) == (record.page, record.box), lane))
    return {page: sorted(found, key=lambda mark: -_area(mark.box)) for page, found in marks.items()}


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])
