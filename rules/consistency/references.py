"""References that lead nowhere, or to the wrong place."""

from collections.abc import Iterator

from extract.polish.text import fold
from extract.records.links import Reference
from extract.records.tariff import Tariff
from rules.consistency.caution import NOTHING_TO_CHECK, if_scanned
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Satisfied, Severity, Verdict


@rule("broken-reference", "warning", needs_whole=True)
def broken_reference(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.links.references:
        yield NOTHING_TO_CHECK
    for reference in _once_each(tariff):
        if _is_broken(reference):
            yield _breach("no_item" if reference.target else "no_clause", reference, if_scanned(tariff))
        else:
            yield Satisfied([reference.source])


@rule("misdirected-reference", "warning", needs_whole=True)
def misdirected_reference(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.links.references:
        yield NOTHING_TO_CHECK
    for reference in _once_each(tariff):
        if _is_broken(reference):
            continue
        if reference.expected_found is False:
            yield _breach("lacks", reference, if_scanned(tariff))
        elif reference.likeness == "self":
            yield _breach("itself", reference, if_scanned(tariff))
        elif reference.likeness != "related":
            yield _breach("unrelated", reference, "review" if reference.likeness == "slight" else if_scanned(tariff))
        else:
            yield Satisfied([reference.source])


@rule("dangling-proviso", "warning", needs_whole=True)
def dangling_proviso(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.links.provisos:
        yield NOTHING_TO_CHECK
    for proviso in tariff.links.provisos:
        if proviso.sentence_found:
            yield Satisfied([proviso.source])
        else:
            yield Breach(proviso.direction, proviso.source, severity=if_scanned(tariff))


@rule("undefined-term", "warning", needs_whole=True)
def undefined_term(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    parties = tariff.links.parties
    if not parties:
        yield NOTHING_TO_CHECK
    names = tuple(fold(party.name)[:-1] for party in parties if party.defined)
    yield Satisfied(
        [each.source for each in tariff.links.definitions if any(name in fold(each.term) for name in names)]
    )
    for party in parties:
        if party.defined or not party.uses:
            continue
        named = [other.name for other in parties if other.defined and other.supplier == party.supplier]
        first, *others = sorted(party.uses, key=lambda use: not use.certain)
        yield Breach(
            "other_name" if named else "no_name",
            first,
            party.name,
            named[0] if named else None,
            values={"clauses": list(dict.fromkeys(use.clause for use in party.uses if use.clause))},
            also=[use for use in dict.fromkeys(others) if use.certain and use != first],
            subject=party.name,
            # With no name defined at all, the definition may have been worded in a way that was not recognised.
            severity=None if named and party.plainly_used else "review",
        )


def _is_broken(reference: Reference) -> bool:
    return reference.target is None or reference.item_found is False


def _once_each(tariff: Tariff) -> list[Reference]:
    """A clause that repeats a reference has one fault."""
    distinct = {
        (each.source.clause, each.text, each.expected_found, each.likeness): each
        for each in reversed(tariff.links.references)
    }
    return list(distinct.values())[::-1]


def _breach(key: str, reference: Reference, severity: Severity | None) -> Breach:
    values = {
        "target": reference.target,
        "item": reference.item,
        "expects": reference.expects,
        "likely": reference.likely,
    }
    return Breach(
        key,
        reference.source,
        reference.text,
        _mended(reference),
        values=values,
        subject=reference.text,
        severity=severity,
    )


def _mended(reference: Reference) -> str | None:
    """The likely clause, with the letter that the reference names."""
    number, item = reference.likely, reference.item
    if number is None:
        return None
    cited = number if number.startswith(("§", "rozdz")) else f"pkt {number}"
    return f"{cited} lit. {item}" if item and item.isalpha() else cited
