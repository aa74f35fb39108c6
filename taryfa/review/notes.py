"""What a reviewer made of a document, as `review.json` stores it, and a check's result with that written into it."""

import datetime
from contextlib import suppress
from typing import Literal

from pydantic import field_validator
from pydantic_core import from_json

from compliance.results import DocumentResult, Earlier, Finding, Remark, located
from extract.records.base import Record, Source
from reports.letter.details import Particulars
from reports.plain import shortened
from rules.law import Law
from rules.verdicts import Provision, Severity

WORDED: tuple[Literal["title", "message", "remedy"], ...] = ("title", "message", "remedy")
OWN_RULE = "own-finding"
LONGEST_TITLE = 70


class OwnFinding(Record):
    id: str
    severity: Severity
    title: str = ""
    """If empty, the message's first words stand for it."""
    message: str
    remedy: str = ""
    act: str = ""
    """A key of the law data, or empty if `place` cites the whole provision."""
    place: str = ""
    source: Source = Source()
    carried: Literal["open", "changed"] | None = None
    """It was raised on an earlier draft, and its passage is the same in this one, or is not."""
    earlier: Source | None = None
    mended: bool = False


class Notes(Record):
    version: Literal[2] = 2
    name: str
    """The name that the file was uploaded under. It is only ever shown."""
    added: datetime.datetime
    error: Remark | None = None

    upheld: dict[str, str] = {}
    """The findings that the reviewer agrees with, by id, each with any remark."""
    wordings: dict[str, dict[str, str]] = {}
    """By a finding's id, those of its `WORDED` fields that the reviewer rewrote."""
    own: tuple[OwnFinding, ...] = ()
    read: tuple[str, ...] = ()
    """The ids of passages."""
    letter: Particulars = Particulars()
    bill: dict[str, str] = {}

    is_draft: bool = False
    """The reviewer says so, of a document without a date of approval."""
    case: str | None = None
    """The drafts of one case share it."""
    draft: int = 1
    """Its place among them."""
    carried: bool = False
    """The decisions on the draft before it have been taken over."""
    previous: str | None = None
    """The key of the operator's last approved tariff."""
    application: str | None = None
    """The name that the workbook was uploaded under."""

    @field_validator("version", mode="before")
    @classmethod
    def _migrated(cls, version: object) -> object:
        """The second version only added fields."""
        return 2 if version == 1 else version


class Unsent(Record):
    """What was typed and not yet saved: by the form, the text of each field."""

    version: Literal[1] = 1
    forms: dict[str, dict[str, str]] = {}


def salvaged(content: bytes, bare: Notes) -> Notes:
    """Each field of a damaged file that can still be read, laid over notes that hold only a name."""
    fields = None
    with suppress(ValueError):
        fields = from_json(content.rstrip(b"\0").decode("utf-8-sig", errors="ignore"), allow_partial=True)
    for name, value in fields.items() if isinstance(fields, dict) else ():
        with suppress(ValueError):
            bare = Notes.model_validate(dict(bare) | {name: value})
    return bare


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
        **located(source),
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
