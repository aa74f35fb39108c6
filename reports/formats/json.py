"""A result for other programs."""

from compliance.stored.files import json_bytes
from reports.options import RenderOptions
from reports.views.base import View


def write(view: View, options: RenderOptions) -> bytes:
    return json_bytes(view.record)
