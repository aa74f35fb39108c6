"""A result as Markdown, for a ticket or a pull request."""

import re

from reports.options import RenderOptions
from reports.plain import flattened
from reports.templating import blaming, environment
from reports.views.base import View

# Besides CommonMark's own signs, those that code hosts turn into formulas, mentions and links.
_MARKUP = re.compile(r"[\\`*_\[\]<>|~&#$@]|^[-+=]|:(?=//)|(?<=www)\.", re.IGNORECASE)
_LIST_NUMBER = re.compile(r"^(\d{1,9})([.)])(?= |$)")


def write(view: View, options: RenderOptions) -> bytes:
    jinja = environment(view.lang, options.template_dir)
    jinja.filters["md"] = escaped
    with blaming(options.template_dir):
        text = jinja.get_template(f"{view.template}.md.j2").render(view.context())
    return re.sub(r"\n{3,}", "\n\n", text).strip().encode() + b"\n"


def escaped(text: str) -> str:
    return _LIST_NUMBER.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", flattened(text)))
