from reports.render import render
from reports.views.check.view import IndexView


def render_index(report, names, template_dir=None, *, compared=False):
    return render(IndexView(report, names, compared=compared), "html", template_dir=template_dir)
