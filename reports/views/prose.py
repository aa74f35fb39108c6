"""A finding as a few plain lines, for a PDF's comment and a test's failure."""

from reports.catalogue import Catalogue
from reports.plain import flattened
from reports.views.findings import FindingView


def finding_text(finding: FindingView, words: Catalogue, *, with_quote: bool = True) -> str:
    heading = " · ".join(filter(None, (finding.label, finding.place, finding.title, finding.since_baseline)))
    found, expected = words.say("report.found").lower(), words.say("report.expected").lower()
    lines = [f"{finding.number}. {heading}", finding.message]
    lines += [f"– {row.label}: {found} {row.found}, {expected} {row.expected}" for row in finding.rows]
    fields = {
        "quote": finding.quote and with_quote and words.say("report.quoted", text=finding.quote),
        "found": not finding.rows and finding.found,
        "expected": not finding.rows and finding.expected,
        "basis": "; ".join(cited.text for cited in finding.basis),
        "remedy": finding.remedy,
        "also": "; ".join(other.place for other in finding.also),
        "files": ", ".join(finding.files),
    }
    lines += [f"{words.say(f'report.{key}')}: {text}" for key, text in fields.items() if text]
    lines += [f"{mark.label}: {mark.text}" for mark in finding.marks]
    return flattened("\n".join([*lines, f"{words.say('report.id')}: {finding.id}"]))
