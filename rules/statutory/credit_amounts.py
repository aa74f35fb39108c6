"""The amounts of the credits for poor service."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from extract.records.credits import Wage
from extract.records.tariff import Tariff
from rules.law import AverageWage, Law, LawEntry, history
from rules.registry import rule
from rules.statutory import wages
from rules.statutory.breaches import nothing_found, surest
from rules.statutory.holding import nothing_stated
from rules.statutory.wages import Printed
from rules.verdicts import Breach, Comparison, Provision, Satisfied, Severity, Undetermined, Value, Verdict

Cause = tuple[str, AverageWage | None]
"""The key of the message, and the wage that the amounts come from."""


@rule("service-credit-amount", "violation", law=["credit_share", "credit_wage"])
def service_credit_amount(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    yield from _wrong_shares(tariff, law)
    credits = wages.printed_credits(tariff, law)
    shares = law.family("credit_share")
    for credit in (credit for credit in tariff.credits if credit.wage_divisor and not credit.amount):
        yield Satisfied([credit.source], [shares[credit.kind].provision] if credit.kind in shares else [])
    if not tariff.was_read("credits"):
        yield Undetermined("not_read", {"subject": "credits"})
    if not credits:
        if not any(credit.wage_divisor for credit in tariff.credits):
            yield nothing_stated(tariff, "service_credits")
        return
    years = wages.due_years(tariff, law)
    known = [wage for year in years if (wage := law.wage(wages.series_of(law), year))]
    due = max(known, key=lambda wage: sum(credit.follows_from(wage.amount) for credit in credits), default=None)
    fits_due = due and any(credit.follows_from(due.amount) for credit in credits)
    if due and (fits_due or len(known) == len(years)):
        yield from _against_wage(tariff, law, credits, due)
    else:
        unknown = next(year for year in years if not law.wage(wages.series_of(law), year))
        yield from _without_wage(tariff, law, credits, unknown)


@rule("service-credit-wage", "violation", law=["credit_wage"])
def service_credit_wage(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    stated, credits = tariff.wage, wages.printed_credits(tariff, law)
    if stated is None:
        yield nothing_found(tariff)
        return
    years = wages.due_years(tariff, law)
    year = stated.year if stated.year in years else years[0]
    due = law.wage(wages.series_of(law), year)
    breach = _misstated_wage(stated, law, year, due)
    if breach and not credits:
        one_behind = stated.year == year - 1 or _is_amount_of(stated, law.wage(wages.series_of(law), year - 1))
        is_higher = breach.key == "amount" and stated.amount and due and stated.amount.value > due.amount
        excused = is_higher or (one_behind and wages.was_unpublished(tariff, law, year))
        yield replace(breach, severity="review" if excused else None)
    elif breach and due and all(credit.follows_from(due.amount) for credit in credits):
        # Where the amounts are wrong too, that is the finding; here only the explanation is.
        yield replace(breach, severity="warning")
    elif not breach and stated.amount and not due:
        yield Undetermined("wage_unknown", {"year": year, "series": wages.series_of(law)})
    elif not breach:
        yield Satisfied([stated.source], [law["credit_wage"].provision])
    else:
        yield Undetermined("told_with_amounts")


def _misstated_wage(stated: Wage, law: Law, year: int, due: AverageWage | None) -> Breach | None:
    basis = [law["credit_wage"].provision]
    if stated.series == "minimum":
        return Breach("minimum", stated.source, expected=wages.series_of(law), basis=basis)
    if stated.series and stated.series != wages.series_of(law):
        earlier = law.earlier("credit_wage", stated.series)
        return Breach("series", stated.source, stated.series, wages.series_of(law), basis=basis, earlier_law=earlier)
    if stated.year and stated.year != year:
        return Breach("year", stated.source, basis=basis, values={"stated": stated.year, "year": year})
    if stated.amount and due and not _is_amount_of(stated, due):
        amount = stated.amount
        return Breach("amount", amount.source, amount.value, due.amount, "zł", [*basis, due.provision], {"year": year})
    return None


def _is_amount_of(stated: Wage, wage: AverageWage | None) -> bool:
    return bool(stated.amount and wage and stated.amount.value == wage.amount)


def _wrong_shares(tariff: Tariff, law: Law) -> Iterator[Breach]:
    """Only for credits given as a fraction alone; a printed amount is what the customer gets."""
    shares = law.family("credit_share")
    wrong = [
        (credit.kind, credit.wage_divisor, shares[credit.kind])
        for credit in tariff.credits
        if credit.kind and credit.kind in shares and credit.wage_divisor and not credit.amount
        if credit.wage_divisor.value > shares[credit.kind].number
    ]
    if wrong:
        source, _ = surest([divisor.source for _, divisor, _ in wrong])
        rows = [
            Comparison(label=kind, found=f"1/{found.value}", expected=f"1/{due.number}") for kind, found, due in wrong
        ]
        yield Breach(
            "share",
            source,
            rows[0].found,
            rows[0].expected,
            basis=[share.provision for _, _, share in wrong],
            values={"count": len(wrong), "kind": wrong[0][0]},
            rows=rows,
            earlier_law=law.earlier(f"credit_share.{wrong[0][0]}", wrong[0][1].value),
        )


def _against_wage(tariff: Tariff, law: Law, credits: Sequence[Printed], due: AverageWage) -> Iterator[Verdict]:
    causes: defaultdict[Cause, list[Printed]] = defaultdict(list)
    for credit in credits:
        if credit.follows_from(due.amount):
            yield Satisfied([credit.amount.source], [credit.share.provision, due.provision])
        else:
            causes[_cause(credit, law, due)].append(credit)
    # Whoever worked out most of the amounts from the due wage knew it.
    was_known = 2 * sum(map(len, causes.values())) < len(credits) or not wages.was_unpublished(tariff, law, due.year)
    for (key, used), affected in _merged(causes).items():
        excused = used and used.year == due.year - 1 and key == "stale" and not was_known
        implied = wages.common_wage(affected) if key == "low" and len(affected) >= wages.FEWEST_FOR_A_WAGE else None
        key = "unpublished" if excused else "other_wage" if implied else key
        values: dict[str, Value] = {"due_year": due.year, "due_wage": due.amount, "implied": implied}
        # An amendment may leave the credits as they were when the tariff was first approved.
        arguable = key in ("unpublished", "high", "rounded") or (key == "stale" and tariff.kind == "amendment")
        severity: Severity | None = "review" if arguable else None
        breach = _breach(key, law, affected, due.amount, values | _described(used), severity)
        # A credit that falls short of the tariff's own stated wage needs no verified one.
        is_own = key == "low" and not due.verified and tariff.wage and _is_amount_of(tariff.wage, due)
        basis = breach.basis if is_own else [*breach.basis, due.provision]
        yield replace(breach, basis=basis, earlier_law=_earlier(key, law, affected[0], used))


def _cause(credit: Printed, law: Law, due: AverageWage) -> Cause:
    found, owed = credit.amount.value, credit.due(due.amount)
    if found > owed:
        return "high", None
    if used := wages.source_wage(credit, law, credit.share.number):
        return "stale", used
    if (old := _old_share(credit, law)) and (used := wages.source_wage(credit, law, old.number)):
        return "old_share", used
    if found == found.to_integral() and owed - found <= Decimal("0.5"):
        return "rounded", None
    return "low", None


def _merged(causes: dict[Cause, list[Printed]]) -> dict[Cause, list[Printed]]:
    """Old shares are also today's for some credits, which then look merely stale."""
    for key, used in list(causes):
        if key == "old_share" and ("stale", used) in causes:
            causes[key, used] += causes.pop(("stale", used))
    return causes


def _old_share(credit: Printed, law: Law) -> LawEntry | None:
    past = (entry for entry in history(f"credit_share.{credit.kind}") if entry.since < law.as_of)
    return next((entry for entry in past if entry.number != credit.share.number), None)


def _earlier(key: str, law: Law, credit: Printed, used: AverageWage | None) -> Provision | None:
    if key == "old_share" and (old := _old_share(credit, law)):
        return old.provision
    return law.earlier("credit_wage", used.series) if used else None


def _without_wage(tariff: Tariff, law: Law, credits: Sequence[Printed], year: int) -> Iterator[Verdict]:
    """All that can be told is whether the amounts come from one wage, and whether that is an older one."""
    stated = tariff.wage.amount.value if tariff.wage and tariff.wage.amount else None
    wage = stated or wages.prevailing_wage(credits)
    is_past = year < law.verified_until.year - 1
    vouched = bool(is_past and stated and all(credit.follows_from(stated) for credit in credits))
    yield Undetermined("wage_unknown", {"year": year, "series": wages.series_of(law)}, incomplete=not vouched)
    largest = min(credits, key=lambda credit: credit.share.number)
    used = wages.source_wage(largest, law, largest.share.number)
    if used and used.year < year and all(credit.follows_from(used.amount) for credit in credits):
        excused = used.year == year - 1 and wages.was_unpublished(tariff, law, year)
        values = {"due_year": year, **_described(used)}
        yield _breach("stale_unknown", law, credits, None, values, "review" if excused else None)
    elif wage and (odd := [credit for credit in credits if not credit.follows_from(wage)]):
        falls_short = stated and len(odd) < len(credits) and all(each.amount.value < each.due(wage) for each in odd)
        values = {"implied": wage, "stated": bool(stated)}
        yield _breach("uneven", law, odd, wage, values, None if falls_short else "warning")


def _described(used: AverageWage | None) -> dict[str, Value]:
    return {"year": used.year, "wage": used.amount, "series": used.series} if used else {}


def _breach(
    key: str,
    law: Law,
    credits: Sequence[Printed],
    wage: Decimal | None,
    values: dict[str, Value],
    severity: Severity | None,
) -> Breach:
    source, also = surest([credit.amount.source for credit in credits])
    first = next(credit for credit in credits if credit.amount.source == source)
    return Breach(
        key,
        source,
        first.amount.value,
        first.due(wage) if wage else None,
        "zł",
        basis=[first.share.provision if len(credits) == 1 else law["credit_wage"].provision],
        values={"count": len(credits), "kind": first.kind, **values},
        rows=[
            Comparison(label=credit.kind, found=credit.amount.value, expected=wage and credit.due(wage), unit="zł")
            for credit in credits
        ],
        also=also,
        subject=str(values.get("year", "")),
        severity=severity,
    )
