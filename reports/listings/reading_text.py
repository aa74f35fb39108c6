from reports.render import render
from reports.views.listings import ReadingView


def reading_text(outline, lang, width=None):
    return render(ReadingView(outline, lang), "text", width=width)
