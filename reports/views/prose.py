"""A finding as a few plain lines, for a PDF's comment and a test's failure."""

from reports.catalogue import Catalogue
from reports.plain import flattened
from reports.views.findings import FindingView, Table


def finding_text(finding: FindingView, words: Catalogue, *, with_quote: bool = True) -> str:
    heading = " · ".join(filter(None, (finding.label, finding.place, finding.title, finding.since_baseline)))
    lines = [f"{finding.number}. {heading}", finding.message]
    lines += [f"– {line}" for line in table_lines(finding.table)] if finding.table else []
    fields = {
        "quote": finding.quote and with_quote and words.say("report.quoted", text=finding.quote),
        "found": not finding.table and finding.found,
        "expected": not finding.table and finding.expected,
        "basis": "; ".join(cited.text for cited in finding.basis),
        "remedy": finding.remedy,
        "also": "; ".join(other.place for other in finding.also),
        "files": ", ".join(finding.files),
    }
    lines += [f"{words.say(f'report.{key}')}: {text}" for key, text in fields.items() if text]
    lines += [f"{mark.label}: {mark.text}" for mark in finding.marks]
    return flattened("\n".join([*lines, f"{words.say('report.id')}: {finding.id}"]))


def table_lines(table: Table) -> list[str]:
    names = [name.lower() for name in table.header[1:]]
    return [f"{label}: " + ", ".join(map(" ".join, zip(names, values, strict=True))) for label, *values in table.rows]
