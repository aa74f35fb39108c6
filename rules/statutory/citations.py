"""The acts that a tariff says it rests on."""

from collections.abc import Iterator

from extract.records.links import Citation, Journal
from extract.records.tariff import Tariff
from rules.consistency.caution import if_scanned
from rules.law import Act, Law
from rules.law.entries import AS_AMENDED, ConsolidatedText
from rules.registry import rule
from rules.verdicts import Breach, Satisfied, Severity, Undetermined, Verdict


@rule("repealed-legal-basis", "violation", law=["succession"])
def repealed_legal_basis(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    cited = cited_acts(tariff, law)
    if not cited:
        yield Undetermined("not_found")
    reported = set()
    # An act that has no successor, such as the Energy Law, cannot have been displaced.
    yield Satisfied([citation.source for citation, act in cited if not law.has(f"succession.{act.subject}")])
    for citation, act in cited:
        successor = law.get(f"succession.{act.subject}")
        if successor and successor.act is act:
            yield Satisfied([citation.source], [successor.provision])
        if not successor or not act.until or act.until >= law.as_of or citation.historical or act.key in reported:
            continue
        reported.add(act.key)
        current = successor.act
        # Beside the act in force, an old one may be named on purpose. An amendment names its tariff's own basis.
        on_purpose = any(other is current for _, other in cited) or tariff.kind == "amendment"
        yield Breach(
            "repealed",
            citation.source,
            act.key,
            current.key,
            basis=[successor.provision],
            values={"until": act.until, "signed": current.signed, "journal": latest_journal(current, law)},
            subject=act.key,
            severity="review" if on_purpose else None,
        )


@rule("legal-citation", "warning")
def legal_citation(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    cited = cited_acts(tariff, law)
    if not cited:
        yield Undetermined("not_found")
    breaches = [breach for citation, act in cited for breach in _faults(citation, act, law, if_scanned(tariff))]
    yield from {(breach.key, breach.subject, breach.found): breach for breach in reversed(breaches)}.values()
    faulty = {breach.source for breach in breaches}
    yield Satisfied([citation.source for citation, _ in cited if citation.source not in faulty])


def cited_acts(tariff: Tariff, law: Law) -> list[tuple[Citation, Act]]:
    return [(citation, act) for citation in tariff.links.citations if (act := _act_meant(citation, law))]


def _act_meant(citation: Citation, law: Law) -> Act | None:
    """By its date or its journal. Where those disagree, or fit nothing, the act in force is taken to be meant."""
    acts = [act for act in law.acts.values() if act.subject == citation.subject and not act.amends]
    fitting = [
        act for act in acts if act.signed == citation.signed or (citation.journal and _prints(act, citation.journal))
    ]
    in_force = [act for act in fitting or acts if act.since <= law.as_of <= (act.until or law.as_of)]
    return next(iter(in_force or fitting), None)


def _prints(act: Act, journal: Journal) -> bool:
    texts: list[Act | ConsolidatedText] = [act, *act.consolidated]
    return any(text.position == journal.position and journal.year in (None, text.year) for text in texts)


def _faults(citation: Citation, act: Act, law: Law, severity: Severity | None) -> Iterator[Breach]:
    source, journal, latest = citation.source, citation.journal, latest_journal(act, law)
    values = {"act": act.key}
    if citation.signed and citation.signed != act.signed:
        dates = citation.signed.isoformat(), act.signed.isoformat()
        yield Breach("wrong_date", source, *dates, values=values, subject=act.key, severity=severity)
    if journal is None or any(other.amends == act.key and _prints(other, journal) for other in law.acts.values()):
        return
    if not _prints(act, journal):
        severity = severity if _is_surely_wrong(journal, act, law) else "review"
        yield Breach(
            "wrong_journal", source, _written(journal), latest, values=values, subject=act.key, severity=severity
        )
    elif (
        (newest := _newest(act, law))
        and (journal.year or act.year) < newest.year
        and journal.position != newest.position
    ):
        yield Breach("outdated", source, _written(journal), latest, values=values, subject=act.key, severity="note")


def _is_surely_wrong(journal: Journal, act: Act, law: Law) -> bool:
    """The list of consolidated texts may have holes, so a year that it lacks proves nothing."""
    known = [(act.year, act.position), *((text.year, text.position) for text in act.consolidated if text.verified)]
    others = [other for other in law.acts.values() if other is not act and other.subject == act.subject]
    half_right = any(journal.year == year or journal.position == position for year, position in known)
    return half_right or any(_prints(other, journal) for other in others) or (journal.year or act.year) < act.year


def _newest(act: Act, law: Law) -> ConsolidatedText | None:
    """The latest that the author could have known when filing."""
    return act.text_on(law.opened or law.as_of)


def latest_journal(act: Act, law: Law) -> str:
    """Without the words "as amended", it would name a text that is no longer the law."""
    newest = _newest(act, law)
    printed = newest.known_from if newest else act.since
    amended = any(other.amends == act.key and printed < other.since <= law.as_of for other in law.acts.values())
    return (newest or act).journal + (AS_AMENDED if amended or act.often_amended else "")


def _written(journal: Journal) -> str:
    parts = ("Dz.U.", journal.year, journal.issue and f"nr {journal.issue}", f"poz. {journal.position}")
    return " ".join(str(part) for part in parts if part)
