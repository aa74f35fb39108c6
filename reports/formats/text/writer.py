"""Picks the layout for a view."""

from reports.formats.text.check import add_report
from reports.formats.text.page import add_page
from reports.options import RenderOptions
from reports.terminal import Lines
from reports.views.base import View
from reports.views.check.view import ReportView
from reports.views.listings import ReadingView, RulebookView
from reports.views.page import PageView


def write(view: View, options: RenderOptions) -> bytes:
    lines = Lines(options.width)
    match view:
        case ReportView():
            add_report(lines, view)
        case PageView():
            add_page(lines, view.page(), view.words)
        case RulebookView():
            from reports.formats.text.rulebook import add_rulebook

            add_rulebook(lines, view.record, view.words)
        case ReadingView():
            from reports.formats.text.reading import add_outline

            add_outline(lines, view.record, view.words)
    return str(lines).encode()
