from reports.render import render
from reports.views.listings import RulebookView


def render_rulebook(rules, format, lang, width=None):
    return render(RulebookView(rules, lang), format, width=width)
