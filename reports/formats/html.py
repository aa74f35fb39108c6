"""A result as one page that needs no other file and no network."""

from reports.options import RenderOptions
from reports.originals import crops_for, shaded_source
from reports.templating import render_template
from reports.views.base import View
from reports.views.check.view import ReportView

MOST_WITH_PAGES = 5
"""A report on more tariffs shades their text, since pictures of all their pages would not fit in a mail."""


def write(view: View, options: RenderOptions) -> bytes:
    context = view.context()
    if isinstance(view, ReportView):
        context["crops"] = [crops_for(document, options) for document in view.record.documents]
        with_pages = len(view.documents) <= MOST_WITH_PAGES
        context["sources"] = [shaded_source(document, options, with_pages=with_pages) for document in view.documents]
    return render_template(f"{view.template}.html.j2", view.lang, options.template_dir, **context).encode()
