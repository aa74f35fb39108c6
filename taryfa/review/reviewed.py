"""A check's result with the reviewer's work written into it. Every screen, report and letter starts from this."""

from compliance.results import DocumentResult, Earlier, Finding
from reports.plain import shortened
from rules.law import Law
from rules.verdicts import Provision
from taryfa.review.notes import WORDED, Notes, OwnFinding

OWN_RULE = "own-finding"
LONGEST_TITLE = 70


def with_notes(result: DocumentResult, notes: Notes, law: Law) -> DocumentResult:
    own = [(_finding(each, law), each.mended) for each in notes.own]
    findings = (*result.findings, *(finding for finding, mended in own if not mended))
    read = set(notes.read)
    return result.model_copy(
        update={
            "findings": tuple(_decided(each, notes) for each in findings),
            "mended": (*result.mended, *(finding for finding, mended in own if mended)),
            "unexamined": tuple(each for each in result.unexamined if each.id not in read),
            "read_passages": tuple(each for each in result.unexamined if each.id in read),
        }
    )


def _decided(finding: Finding, notes: Notes) -> Finding:
    changes: dict[str, object] = {}
    if wording := notes.wordings.get(finding.id):
        edited = tuple(name for name in WORDED if name in wording)
        changes |= {name: wording[name] for name in edited} | {"edited": edited}
    if finding.id in notes.upheld and finding.waived is None:
        changes |= {"upheld": True, "remark": notes.upheld[finding.id]}
    return finding.model_copy(update=changes) if changes else finding


def _finding(own: OwnFinding, law: Law) -> Finding:
    """A mended one stands where it stood in the earlier draft, as a rule's does."""
    source = (own.earlier if own.mended else None) or own.source
    return Finding(
        id=own.id,
        rule=OWN_RULE,
        severity=own.severity,
        clause=source.clause,
        item=source.item,
        page=source.page,
        box=source.box,
        quote=source.quote,
        title=own.title or shortened(own.message.partition("\n")[0], LONGEST_TITLE).removesuffix("."),
        message=own.message,
        remedy=own.remedy,
        provisions=_provisions(own, law),
        since_baseline=None if own.mended else own.carried,
        earlier=Earlier(id=own.id, clause=own.earlier.clause) if own.earlier and not own.mended else None,
        edited=WORDED,
        own=True,
    )


def _provisions(own: OwnFinding, law: Law) -> tuple[Provision, ...]:
    if act := law.acts.get(own.act):
        return (act.provision(own.place, day=law.as_of),)
    return (Provision(act=own.place, place=""),) if own.place else ()
