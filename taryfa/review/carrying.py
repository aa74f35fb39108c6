"""Taking over the work done on one draft to the next. What is already decided on the later one stays."""

from rapidfuzz import fuzz

from compliance.alignment.clauses import new_numbers
from compliance.alignment.findings import Progress
from compliance.intake.additions import NextDraft, with_corrections_of
from compliance.intake.corrections import ReadValue
from compliance.results import Waiver
from extract.records.base import Source
from reports.letter.details import Particulars
from taryfa.review.notes import OwnFinding
from taryfa.review.placing import placed, rewritten
from taryfa.review.store import StoredDocument

BLOTTED = 75
"""In per cent, how much of a figure must be legible for it to be taken for the same."""


def carry_facts(earlier: StoredDocument, later: StoredDocument) -> None:
    """What the check itself depends on: the corrected values, the dates that the reviewer set, and the application."""
    numbers = new_numbers(earlier.records().clauses, later.records().clauses)

    def place_of(added: ReadValue) -> Source | None:
        """Words without the figure prove nothing: it may stand in a picture that has changed."""
        near = Source(clause=numbers.get(added.source.clause or ""), quote=added.source.quote)
        if fuzz.partial_ratio(f"{added.value:f}", near.quote.replace(",", ".")) < BLOTTED:
            return None
        places = (*(gap.source for gap in later.records().reading.unread), placed(later, near))
        return next((each for each in places if each and (each.clause, each.quote) == (near.clause, near.quote)), None)

    later.save_records(
        with_corrections_of(earlier.records(), earlier.as_read(), later.records(), NextDraft(numbers, place_of))
    )
    if (workbook := earlier.application_file.readable) and not later.notes().application:
        later.application_file.write(workbook.read_bytes())
        later.update_notes(application=earlier.notes().application)


def carry_decisions(earlier: StoredDocument, later: StoredDocument, progress: Progress) -> None:
    """A finding whose text changed keeps only its remark. Its waiver and its wording wait in their fields, unsaved."""
    before, now = earlier.notes(), later.notes()
    decided = {*now.upheld, *(waiver.id for waiver in later.waivers())}
    ids = {old: new for old, new in progress.new_ids().items() if new not in decided}
    same = progress.new_ids("open")
    waivers: list[Waiver] = []
    for waiver in (each for each in earlier.waivers() if each.id in ids):
        if waiver.id in same:
            waivers.append(waiver.model_copy(update={"id": ids[waiver.id], "file": ""}))
        else:
            later.keep_unsent(f"decide:{ids[waiver.id]}", {"reason": waiver.reason})
    for old in before.wordings.keys() & ids.keys() - same.keys():
        later.keep_unsent(f"wording:{ids[old]}", before.wordings[old])
    later.save_waivers([*later.waivers(), *waivers])

    numbers = new_numbers(earlier.records().clauses, later.records().clauses)
    known = {each.id for each in now.own}
    own = [_followed(each, earlier, later, numbers) for each in before.own if not (each.mended or each.id in known)]
    later.update_notes(
        upheld={ids[old]: remark for old, remark in before.upheld.items() if old in ids} | now.upheld,
        wordings={same[old]: texts for old, texts in before.wordings.items() if old in same} | now.wordings,
        own=(*own, *now.own),
        read=tuple(dict.fromkeys((*before.read, *now.read))),
        letter=before.letter.model_copy(update={"date": None}) if now.letter == Particulars() else now.letter,
        bill=now.bill or before.bill,
    )


def _followed(
    finding: OwnFinding, earlier: StoredDocument, later: StoredDocument, numbers: dict[str, str]
) -> OwnFinding:
    """No rule can tell whether a reviewer's own finding was mended, so any change to its clause is put to them."""
    was = finding.source
    near = Source(clause=numbers.get(was.clause or ""), quote=was.quote)
    found = placed(later, near) or (was.quote and rewritten(later, was.quote, near.clause))
    source = found or Source(clause=near.clause)
    wording = _wording(earlier, was.clause)
    unsettled = finding.carried == "changed" and finding.id not in earlier.notes().upheld
    stayed = bool(wording) and wording == _wording(later, source.clause) and not unsettled
    return finding.model_copy(update={"source": source, "carried": "open" if stayed else "changed", "earlier": was})


def _wording(document: StoredDocument, clause: str | None) -> list[str]:
    return [word for each in document.records().clauses if each.number == clause for word in each.text.split()]
