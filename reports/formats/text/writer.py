"""Picks the layout for a view."""

from reports.formats.text.check import add_report
from reports.options import RenderOptions
from reports.terminal import Lines
from reports.views.base import View
from reports.views.check.view import ReportView


def write(view: View, options: RenderOptions) -> bytes:
    lines = Lines(options.width)
    if isinstance(view, ReportView):
        add_report(lines, view)
    else:
        _add_other(lines, view)
    return str(lines).encode()


def _add_other(lines: Lines, view: View) -> None:
    """A check does not wait for these layouts to load."""
    from reports.formats.text.page import add_page
    from reports.views.listings import ReadingView, RulebookView
    from reports.views.page import PageView

    match view:
        case PageView():
            add_page(lines, view.page(), view.words)
        case RulebookView():
            from reports.formats.text.rulebook import add_rulebook

            add_rulebook(lines, view.record, view.words)
        case ReadingView():
            from reports.formats.text.reading import add_outline

            add_outline(lines, view.record, view.words)
