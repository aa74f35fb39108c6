"""The report for other programs, and for use as a baseline."""

from pydantic_core import to_json

from compliance.results import Report
from reports.render import RenderOptions


def write(report: Report, options: RenderOptions) -> bytes:
    return to_json(report, indent=2) + b"\n"
