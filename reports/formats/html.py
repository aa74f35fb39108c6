"""A result as one page that needs no other file and no network."""

from reports.options import RenderOptions
from reports.originals import crops_for
from reports.templating import render_template
from reports.views.base import View
from reports.views.check.view import ReportView


def write(view: View, options: RenderOptions) -> bytes:
    context = view.context()
    if isinstance(view, ReportView):
        context["crops"] = [crops_for(document, options) for document in view.record.documents]
    return render_template(f"{view.template}.html.j2", view.lang, options.template_dir, **context).encode()
