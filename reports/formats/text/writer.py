"""A result for a terminal. Only the layout of its view is loaded."""

from importlib import import_module

from reports.options import RenderOptions
from reports.terminal import Lines
from reports.views.base import View


def write(view: View, options: RenderOptions) -> bytes:
    lines = Lines(options.width)
    import_module(f"reports.formats.text.{view.layout}").lay_out(lines, view)
    return str(lines).encode()
