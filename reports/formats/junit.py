"""The report as JUnit XML: a suite for each tariff and a test for each rule."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from compliance.results import FailOn
from reports.catalogue import Catalogue
from reports.options import RenderOptions
from reports.plain import one_line
from reports.views.check.view import ReportView
from reports.views.documents import DocumentView
from reports.views.findings import FindingView, RuleView, rule_view
from reports.views.prose import evidence_lines, finding_text, reading_lines

TOTALS = {
    "tests": "testcase",
    "failures": "testcase/failure",
    "errors": "testcase/error",
    "skipped": "testcase/skipped",
}


def write(view: ReportView, options: RenderOptions) -> bytes:
    root = Element("testsuites", name="taryfa")
    root.extend(_suite(document, options.fail_on, view.words) for document in view.documents)
    if view.cross_findings:
        suite = SubElement(root, "testsuite", name=view.words.say("report.cross_findings"))
        for finding in view.cross_findings:
            _add_findings(_case(suite, finding.id), [finding], options.fail_on, view.words)
    for element in (root, *root):
        for name, path in TOTALS.items():
            element.set(name, str(len(element.findall(f".//{path}"))))
    indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode() + b"\n"


def _suite(document: DocumentView, fail_on: FailOn, words: Catalogue) -> Element:
    suite = Element("testsuite", name=document.file)
    properties = SubElement(suite, "properties")
    account = document.account.summary if document.account else ""
    facts = {"verdict": document.tone, "sha256": document.record.sha256, "law": document.law, "examined": account}
    for name, value in (facts | {"baseline": document.baseline}).items():
        if value:
            SubElement(properties, "property", name=name, value=one_line(value))
    # An incomplete check must not show as green.
    reading = _case(suite, "complete-check")
    gaps = [one_line(gap.message) for gap in document.record.gaps]
    if problems := [document.error] if document.error else gaps:
        kind = "unreadable" if document.error else "incomplete"
        SubElement(reading, "error", message=problems[0], type=kind).text = "\n".join(problems)
    for outcome in document.record.outcomes:
        case = _case(suite, one_line(outcome.rule))
        reason = one_line(outcome.reason.message) if outcome.reason else ""
        if outcome.crashed:
            SubElement(case, "error", message=reason, type="crashed")
        elif outcome.status in ("undetermined", "not_applicable"):
            SubElement(case, "skipped", message=f"{words.say(f'report.status.{outcome.status}')}: {reason}")
        elif outcome.status == "passed" and (evidence := _evidence(rule_view(outcome, words), words)):
            SubElement(case, "system-out").text = evidence
        _add_findings(case, [each for each in document.findings if each.record.rule == outcome.rule], fail_on, words)
    # A reviewer's own finding belongs to no rule.
    rules = {outcome.rule for outcome in document.record.outcomes}
    for finding in (each for each in document.findings if each.record.rule not in rules):
        _add_findings(_case(suite, finding.id), [finding], fail_on, words)
    if not document.error:
        lines = (document.verdict, account, *document.notices, document.limits, *reading_lines(document, words))
        SubElement(suite, "system-out").text = "\n".join(filter(None, lines))
    return suite


def _evidence(rule: RuleView, words: Catalogue) -> str:
    basis = (f"{words.say('report.basis')}: {cited.text}" for cited in rule.basis)
    return "\n".join([*evidence_lines(rule, words), *basis])


def _case(suite: Element, name: str) -> Element:
    return SubElement(suite, "testcase", classname=suite.attrib["name"], name=name)


def _add_findings(case: Element, findings: list[FindingView], fail_on: FailOn, words: Catalogue) -> None:
    """A finding that does not reach `--fail-on`, or is excused, is the test's output and not its failure."""
    if grave := [finding for finding in findings if finding.record.fails(fail_on)]:
        failure = SubElement(case, "failure", message=grave[0].message, type=grave[0].tone)
        failure.text = "\n\n".join(finding_text(finding, words) for finding in grave)
    if others := [finding for finding in findings if not finding.record.fails(fail_on)]:
        SubElement(case, "system-out").text = "\n\n".join(finding_text(finding, words) for finding in others)
