"""The report for other programs, and for use as a baseline."""

from compliance.results import Report
from reports.render import RenderOptions


def write(report: Report, options: RenderOptions) -> bytes:
    return report.model_dump_json(indent=2).encode() + b"\n"
