"""The report for other programs, and for use as a baseline."""

from compliance.files import json_bytes
from compliance.results import Report
from reports.render import RenderOptions


def write(report: Report, options: RenderOptions) -> bytes:
    return json_bytes(report)
