"""The credits due, the wage behind them, and a credit that the list lacks."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from extract.polish.dates import dates
from extract.polish.numbers import figures
from extract.records.credits import Credit, Wage
from extract.records.tariff import Tariff
from rules.edits import AddEntries, Edit, Insert, NoSafeFix, Rewrite
from rules.fixes.breaches import end_of
from rules.fixes.figures import spliced, with_number, written_figure
from rules.fixes.wording import after, failure, wording, written_journal
from rules.law import AverageWage, Law, LawEntry
from rules.registry import fixes
from rules.statutory import wages
from rules.statutory.credit_amounts import service_credit_amount, service_credit_wage
from rules.statutory.credits import service_credit_missing
from rules.verdicts import Breach

_SHARE = r"\b1 ?/ ?\d{2,3}\b"
_PER_DAY = r"(?i),? ?(?:za każd\w+ (?:rozpoczęt\w+ )?(?:dzień|dobę)(?: zwłoki| opóźnienia)?|/ ?(?:dzień|dobę)|dziennie)"
_JOINT = r"[,:]? ?[-–—]? ?(?:(?:odbiorcy )?przysługuje )?(?:bonifikata )?(?:w wysokości |w kwocie |wynosi )?$"
_NOTICE = r"(?:M\. ?P\.|Monitor\w* Polski\w*|Dz\. ?Urz\.)[^()\n]{0,40}?poz\. ?\d+"
_LONGEST_TAIL = 90


class Owed(NamedTuple):
    failure: str
    share: LawEntry
    amount: Decimal | None
    """None where the tariff gives fractions alone."""


@fixes(service_credit_amount)
def amounts_due(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    """With the fractions beside them, and the sentence that names the wage."""
    shares, due = law.family("credit_share"), {row.label: row.expected for row in breach.rows}
    for credit in (credit for credit in tariff.credits if credit.kind and credit.kind in due):
        share, amount = shares[str(credit.kind)].number, due[str(credit.kind)]
        if credit.amount and isinstance(amount, Decimal):
            amount = amount * 100 if credit.amount.unit.startswith("gr") else amount
            yield Rewrite(credit.amount.source, partial(with_number, old=credit.amount.value, new=amount))
        if credit.wage_divisor and credit.wage_divisor.value != share:
            yield Rewrite(credit.wage_divisor.source, partial(re.sub, _SHARE, f"1/{share}"))
    year = breach.values.get("due_year")
    if tariff.wage and isinstance(year, int) and (wage := law.wage(wages.series_of(law), year)):
        yield Rewrite(tariff.wage.source, partial(_with_wage, stated=tariff.wage, due=wage))


@fixes(service_credit_wage)
def wage_due(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    if tariff.wage:
        yield Rewrite(tariff.wage.source, partial(_with_wage, stated=tariff.wage, due=_due_wage(tariff, law)))


@fixes(service_credit_missing)
def missing_entries(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    last = tariff.credits[-1]
    owed = _owed(breach, tariff, law)
    yield AddEntries(last.source, lambda cells: [_entry(cells, last, each) for each in owed])


@fixes(service_credit_missing)
def missing_sentences(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    """For credits in running text, or a list that cannot take another entry."""
    sentences = [
        f"Odbiorcy przysługuje bonifikata w wysokości {_worth(each, law)} {after('za', each.failure)}."
        for each in _owed(breach, tariff, law)
    ]
    yield Insert(end_of(tariff, tariff.credits[-1].source.clause), sentences)


def amount_due(wage: Decimal, share: LawEntry) -> Decimal:
    return (wage / share.number).quantize(wages.GROSZ, "ROUND_HALF_UP")


def _due_wage(tariff: Tariff, law: Law) -> AverageWage:
    """Where the tariff may start in either of two years, its own amounts must show which."""
    known = [law.wage(wages.series_of(law), year) for year in wages.due_years(tariff, law)]
    credits = wages.printed_credits(tariff, law)
    fitting = [
        wage for wage in known if wage and (len(known) == 1 or any(c.follows_from(wage.amount) for c in credits))
    ]
    if len(fitting) != 1 or not fitting[0].verified:
        raise NoSafeFix
    return fitting[0]


def _with_wage(text: str, stated: Wage, due: AverageWage) -> str:
    if stated.series == "minimum":
        raise NoSafeFix
    is_other = stated.year not in (None, due.year) or stated.series not in (None, due.series)
    if stated.amount and stated.amount.value != due.amount:
        text, is_other = with_number(text, stated.amount.value, due.amount), True
    if not is_other:
        return text
    if re.search(_NOTICE, text) and not due.journal:
        raise NoSafeFix
    # The law data has the notice's place in the journal, and not the day on which it was signed.
    for _, (start, end) in sorted(dates(text), key=lambda dated: dated[1], reverse=True):
        if signed := re.search(r"(?i)(?:komunika|obwieszcz)[^()§]{0,70}?( z dnia )$", text[:start]):
            text = text[: signed.start(1)] + re.sub(r"^ ?(?:r\.(?!$)|roku|r(?=\.$))", "", text[end:])
    if stated.year:
        text = re.sub(rf"\b((?:[wW]|za|z) (?:roku? )?){stated.year}\b(?! ?r\.,? poz)", rf"\g<1>{due.year}", text)
    if stated.series:
        text = text.replace(wording()["series"][stated.series], wording()["series"][due.series])
    return re.sub(_NOTICE, written_journal(due.journal), text)


def _owed(breach: Breach, tariff: Tariff, law: Law) -> list[Owed]:
    wage = _due_wage(tariff, law).amount if any(credit.amount for credit in tariff.credits) else None
    shares = {row.label: law[f"credit_share.{row.label}"] for row in breach.rows}
    return [Owed(failure(kind, law), share, wage and amount_due(wage, share)) for kind, share in shares.items()]


def _worth(owed: Owed, law: Law) -> str:
    if owed.amount:
        return f"{written_figure(owed.amount)} zł"
    return f"1/{owed.share.number} przeciętnego wynagrodzenia {wording()['series'][wages.series_of(law)]}"


def _entry(cells: Sequence[str], last: Credit, owed: Owed) -> list[str]:
    """The last credit's entry, made over."""
    if not any(_values(cell, last, owed) for cell in cells):
        raise NoSafeFix
    label = max(cells, key=lambda cell: sum(map(str.isalpha, cell)))
    return [_labelled(cell, last, owed) if cell is label else _beside(cell, last, owed) for cell in cells]


def _values(text: str, last: Credit, owed: Owed) -> list[tuple[tuple[int, int], str]]:
    """Where the last credit's amount and fraction stand, each with the new one."""
    values = [(share.span(), f"1/{owed.share.number}") for share in re.finditer(_SHARE, text)]
    if last.amount and owed.amount:
        same = (each.span for each in figures(text) if each.value == last.amount.value)
        values += [(span, written_figure(owed.amount, text[slice(*span)])) for span in same]
    return sorted(values)


def _beside(cell: str, last: Credit, owed: Owed) -> str:
    """A cell other than the label. What it says of the last credit alone is left out."""
    if values := _values(cell, last, owed):
        return re.sub(_PER_DAY, "", spliced(cell, values))
    return owed.share.place if "§" in cell else cell if re.fullmatch(r"zł|PLN|[-–—]", cell) else ""


def _labelled(text: str, last: Credit, owed: Owed) -> str:
    """The failure in place of the last one's, after the same preposition and before or after the same tail."""
    values, head = _values(text, last, owed), ""
    tail = text[-1] if text[-1] in ".,;" else ""
    if sum(each.unit == "zł" for each in figures(text)) > 1:
        raise NoSafeFix
    if values and values[0][0][0] < len(text) / 3:
        opening = re.match(
            r".*?\d[^\d]{0,40}? (?=(?:za|w przypadku|w razie|gdy|jeżeli|jeśli) )", text[values[-1][0][0] :]
        )
        if not opening:
            raise NoSafeFix
        cut = values[-1][0][0] + opening.end()
        head, text = _beside(text[:cut], last, owed), text[cut:]
    elif values:
        joint = re.search(_JOINT, text[: values[0][0][0]])
        tail = _beside(text[joint.start() :], last, owed) if joint and joint[0].strip() else ""
        if not 0 < len(tail) <= _LONGEST_TAIL:
            raise NoSafeFix
    preposition = re.match(r"(?:za|w przypadku|w razie|z tytułu)(?= )", text.lower())
    label = after(preposition[0] if preposition else "za", owed.failure) if preposition or head else owed.failure
    return head + (label[0].upper() + label[1:] if text[0].isupper() else label) + tail
