"""What is new, mended and still open since an earlier report."""

import json
from collections.abc import Callable, Hashable
from pathlib import Path, PureWindowsPath

from pydantic import ValidationError

from compliance.remarks import remark
from compliance.results import DocumentResult, Finding, Report
from compliance.stored.files import read_marked_text
from extract.errors import UsageError

# From the surest sign that two findings are one to the weakest: a draft's clauses get renumbered and reworded.
LIKENESSES: tuple[Callable[[Finding], Hashable], ...] = (
    lambda finding: finding.id,
    lambda finding: (finding.rule, finding.key, "".join(filter(str.isalpha, finding.quote)), str(finding.found)),
    lambda finding: (finding.rule, finding.key, finding.clause, json.dumps(finding.values, sort_keys=True)),
)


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
    if result.error:
        return result
    earlier = _counterpart(result, baseline, alone)
    if earlier is None:
        return result.model_copy(update={"notices": (remark("not_in_baseline"), *result.notices)})
    still_open, gone = _pair(result.findings, earlier.findings)
    findings = tuple(
        finding.model_copy(update={"since_baseline": "open" if finding.id in still_open else "new"})
        for finding in result.findings
    )
    # A finding that is gone because its rule did not run, or could not tell, is not mended.
    decided = {outcome.rule for outcome in result.outcomes if outcome.status != "undetermined"}
    mended = tuple(each.model_copy(update={"since_baseline": None}) for each in gone if each.rule in decided)
    unknown = [remark("baseline_undecided", count=len(gone) - len(mended))] if len(gone) > len(mended) else []
    return result.model_copy(update={"findings": findings, "mended": mended, "notices": (*unknown, *result.notices)})


def _counterpart(result: DocumentResult, baseline: Report, alone: bool) -> DocumentResult | None:
    candidates = [document for document in baseline.documents if not document.error]
    signs: tuple[Callable[[DocumentResult], Hashable], ...] = (
        lambda document: document.file,
        # A Windows path splits at either slash, and the baseline may come from another system.
        lambda document: PureWindowsPath(document.file).name,
        lambda document: document.sha256,
        lambda document: document.operator,
        lambda _: alone,
    )
    for sign in signs:
        alike = [document for document in candidates if sign(result) and sign(document) == sign(result)]
        if len(alike) == 1:
            return alike[0]
    return None


def _pair(now: tuple[Finding, ...], before: tuple[Finding, ...]) -> tuple[set[str], list[Finding]]:
    """The ids of the findings that were there before, and the earlier findings that are gone."""
    still_open: set[str] = set()
    gone = list(before)
    for likeness in LIKENESSES:
        for finding in now:
            twin = next((earlier for earlier in gone if likeness(earlier) == likeness(finding)), None)
            if twin is not None and finding.id not in still_open:
                still_open.add(finding.id)
                gone.remove(twin)
    return still_open, gone
