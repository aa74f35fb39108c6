"""The report for other programs, and for use as a baseline."""

from compliance.results import Report
from compliance.stored.files import json_bytes
from reports.render import RenderOptions


def write(report: Report, options: RenderOptions) -> bytes:
    return json_bytes(report)
