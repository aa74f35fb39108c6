"""The ids of findings. Waivers and decisions store them, so a finding also answers to those that it once had."""

import hashlib
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import product, takewhile

from compliance.results import Finding
from extract.records.tariff import Tariff
from rules.verdicts import Breach

LAST_LETTER = re.compile(r"(?<=\d)\.?[a-z]$")
"""An id names "3.2.a" and "3.2a" by the clause before them, "3.2"."""
ANY_LETTER = re.compile(r"(?<=[\dIVX])\.?[a-z]\b")
ONE_FAULT = {"service-credit-amount": ("stale", "unpublished"), "service-credit-missing": ("missing", "unrecognised")}
"""Keys that differ only in how sure the rule is, which grows as more of a tariff is read."""


def identifier(rule: str, breach: Breach) -> str:
    """Pages, boxes and quotes change with the typesetting, so they are left out."""
    return _hashed(rule, breach, breach.key, breach.subject, LAST_LETTER.sub("", _clause(breach)))


def with_area_codes(breach: Breach, tariff: Tariff) -> Breach:
    """An id names an area by the letters that end its groups' names."""
    subject = breach.subject
    for name, code in {
        group.area: group.area_code for group in tariff.groups if group.area and group.area_code
    }.items():
        subject = subject.replace(f" {name}", f" {code}")
    return replace(breach, subject=subject)


def with_former_ids(
    findings: Sequence[Finding], breaches: Sequence[Breach], tariff: Tariff, judge: Callable[[Tariff], list[Breach]]
) -> Iterator[Finding]:
    """The findings of one rule, the breach of each, and the rule. An id that one of them has now is no other's."""
    taken, seen = {finding.id for finding in findings}, Counter[str]()
    named = [*(each.area for each in tariff.groups), *(each.area for each in tariff.rates)] if findings else []
    areas = set(filter(None, named))
    unparted = judge(_without_areas(tariff)) if areas and findings[0].rule == "group-gap" else []
    for finding, breach in zip(findings, breaches, strict=True):
        keys = alike if breach.key in (alike := ONE_FAULT.get(finding.rule, ())) else (breach.key,)
        spellings = product(keys, {*_subjects(finding.rule, breach, areas, unparted)}, {*_clauses(breach, tariff)})
        names = [numbered(name, seen) for name in sorted({_hashed(finding.rule, breach, *each) for each in spellings})]
        yield finding.model_copy(update={"former_ids": tuple(name for name in names if name not in taken)})


def _without_areas(tariff: Tariff) -> Tariff:
    return tariff.model_copy(update={"groups": tuple(each.model_copy(update={"area": None}) for each in tariff.groups)})


def _subjects(rule: str, breach: Breach, areas: set[str], unparted: Sequence[Breach]) -> Iterator[str]:
    yield (subject := breach.subject)
    # A site was not always read as an area. Some rules leave a space where there is none.
    for area in (area for area in areas if f" {area}" in subject):
        yield from (subject.replace(f" {area}", gap, 1) for gap in ("", " "))
    # A gap between groups then had those of the other sites beside it too.
    yield from (each.subject for each in unparted if each.found == breach.found)
    if rule == "rate-without-formula":
        # It lists kinds of rates. One may have gone unread, and those of regasification passed for distribution.
        kinds = subject.replace("regasification_", "distribution_").split()
        yield from (" ".join(kind for kind in kinds if kind != unread) for unread in (None, *kinds))


def _clauses(breach: Breach, tariff: Tariff) -> Iterator[str]:
    own = _clause(breach)
    yield from (own, LAST_LETTER.sub("", own), ANY_LETTER.sub("", own))
    if ANY_LETTER.search(own):
        # An inserted unit, such as § 2a, was read with all that is under it as the end of the clause before.
        for number in reversed(list(takewhile(own.__ne__, (clause.number for clause in tariff.clauses)))):
            yield ANY_LETTER.sub("", number)
            if not ANY_LETTER.search(number):
                break
    # A fault that recurs is raised at the first place where it is read.
    yield from (source.clause for source in breach.also if source.clause and breach.subject)


def _clause(breach: Breach) -> str:
    return (breach.source and breach.source.clause) or ""


def _hashed(rule: str, breach: Breach, key: str, subject: str, clause: str) -> str:
    amount = format(Decimal(breach.found).normalize(), "f") if isinstance(breach.found, Decimal | int) else ""
    parts = "\n".join((rule, key, subject, clause, amount))
    return f"{rule}-{hashlib.sha256(parts.encode(errors='replace')).hexdigest()[:8]}"


def numbered(name: str, seen: Counter[str]) -> str:
    seen[name] += 1
    return f"{name}.{seen[name]}" if seen[name] > 1 else name
