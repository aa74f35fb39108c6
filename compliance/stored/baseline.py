"""What is new, mended and still open since an earlier report."""

import json
from collections.abc import Callable, Hashable
from itertools import product
from pathlib import Path, PureWindowsPath

from pydantic import ValidationError

from compliance.alignment.operators import are_two_operators, operator_key
from compliance.remarks import remark
from compliance.results import DocumentResult, Earlier, Finding, Report
from compliance.stored.files import read_marked_text
from extract.errors import UsageError


def load_baseline(path: Path) -> Report:
    try:
        content = json.loads(read_marked_text(path))
        if (found := content["schema_version"]) != 1:
            raise UsageError("settings_file_version", path=path, found=repr(found), known=1)
        return Report.model_validate(content, extra="ignore")
    except (json.JSONDecodeError, RecursionError, KeyError, TypeError, ValidationError) as error:
        raise UsageError("baseline_not_a_report", path=path) from error


def against_baseline(result: DocumentResult, baseline: Report, *, alone: bool) -> DocumentResult:
    """`alone` says that this is the only tariff of the run, so that a baseline of one tariff must be its own."""
    from compliance.alignment.findings import follow_findings

    if result.error:
        return result
    earlier = _counterpart(result, baseline, alone)
    if earlier is None:
        return result.model_copy(update={"notices": (remark("not_in_baseline"), *result.notices)})
    progress = follow_findings(earlier, result)
    findings = tuple(_marked(each, *progress.findings[each.id]) for each in result.findings)
    mended = tuple(_marked(each, None, None) for each in progress.mended)
    notices = [remark("baseline_undecided", count=len(progress.undecided))] if progress.undecided else []
    if progress.other_operator:
        notices.append(remark("baseline_other_operator", earlier=earlier.operator, operator=result.operator))
    return result.model_copy(update={"findings": findings, "mended": mended, "notices": (*notices, *result.notices)})


def _marked(finding: Finding, state: str | None, was: Finding | None) -> Finding:
    earlier = (
        Earlier(id=was.id, clause=was.clause, found=was.found, severity=was.severity, waived=was.waived)
        if was
        else None
    )
    return finding.model_copy(update={"since_baseline": state, "earlier": earlier})


def _counterpart(result: DocumentResult, baseline: Report, alone: bool) -> DocumentResult | None:
    candidates = [document for document in baseline.documents if not document.error]
    own = [document for document in candidates if not are_two_operators(document.operator, result.operator)]
    signs: tuple[Callable[[DocumentResult], Hashable], ...] = (
        lambda document: document.file,
        # A Windows path splits at either slash, and the baseline may come from another system.
        lambda document: PureWindowsPath(document.file).name,
        lambda document: document.sha256,
        lambda document: operator_key(document.operator or ""),
        lambda _: alone,
    )
    # Another operator's tariff is taken last, and only to be named as such.
    for among, sign in product((own, candidates), signs):
        alike = [document for document in among if sign(result) and sign(document) == sign(result)]
        if len(alike) == 1:
            return alike[0]
    return None
