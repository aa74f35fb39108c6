"""The page of a bill."""

from collections.abc import Iterator

from compliance.billing.measures import trimmed
from compliance.billing.results import Bill, BillLine, Charge, Measure
from reports import locale
from reports.plain import file_name, one_line, shortened
from reports.views.base import HeadFact
from reports.views.findings import place_of
from reports.views.page import Callout, PageView, ShownCell, ShownPage, ShownSection, ShownTable, ShownText
from reports.views.phrases import NOTHING, Phrases, messages
from reports.wording import citation


class BillView(PageView):
    record: Bill

    def page(self) -> ShownPage:
        bill, say = self.record, Phrases(self.lang)
        missing = messages([*bill.missing, *(lack for charge in bill.charges for lack in charge.missing)])
        doubts = messages([*bill.doubts, *(doubt for charge in bill.charges for doubt in charge.doubts)])
        uncertain = [
            say.joined(place_of(source, say.words), say.report("quoted", text=shortened(source.quote, 120)))
            for charge in bill.charges
            for source in charge.uncertain
        ]
        notices = messages([*(notice for charge in bill.charges for notice in charge.notices), *bill.notices])
        notices += [each.text for each in say.conversions(charge.conversion for charge in bill.charges)]
        sections = [_charge(charge, len(bill.files) > 1, say) for charge in bill.charges if charge.lines]
        if bill.net is not None and (len(bill.charges) > 1 or bill.vat is not None):
            sections.append(ShownSection(say("total"), [_totals(bill, say)]))
        sections.append(ShownSection(say("assumptions"), [ShownText(notice, "item") for notice in notices]))
        operators = [charge.operator for charge in bill.charges if charge.operator]
        return ShownPage(
            eyebrow=say("bill_title"),
            title=one_line(" · ".join(dict.fromkeys(operators)) or bill.operator or file_name(bill.file)),
            facts=list(_facts(bill, say)),
            tone="incomplete" if missing else "review" if doubts or uncertain else "note",
            headline=_headline(bill, say),
            callouts=[
                Callout("incomplete", say("missing"), missing),
                Callout("review", say("bill_doubts"), doubts),
                Callout("review", say("uncertain_values"), list(dict.fromkeys(uncertain))),
            ],
            sections=sections,
            footer=[say("bill_footer"), say("made_by", version=bill.program_version)],
        )


def _headline(bill: Bill, say: Phrases) -> str:
    if bill.net is None:
        return say("bill_partly" if any(charge.net is not None for charge in bill.charges) else "bill_impossible")
    key = "bill_total" if bill.complete else "bill_in_doubt"
    return say(key, net=say.money(bill.net), gross=bill.gross is not None and say.money(bill.gross))


def _facts(bill: Bill, say: Phrases) -> Iterator[HeadFact]:
    period, customer = bill.period, bill.customer
    days = [locale.date(day, bill.lang) for day in (period.first_day, period.last_day) if day]
    length = say("months", count=period.months), period.hours and locale.amount(period.hours, "h", bill.lang)
    yield HeadFact(say.report("file"), say.joined(*map(file_name, bill.files or [bill.file])))
    yield HeadFact(say("period"), say.joined(" – ".join(days), *(part for part in length if part)))
    for key in ("use", "yearly_use", "capacity", "working_volume", "injection", "withdrawal"):
        measure = getattr(customer, key)
        if measure and (measure.value or bill.charge("sales") or bill.charge("distribution")):
            yield HeadFact(say(key), say.quantity(measure))
    if customer.packages is not None:
        yield HeadFact(say("packages"), say.number(customer.packages, 0))
    if customer.protected:
        yield HeadFact(say("customer"), say("protected"))
    if bill.charge("sales"):
        yield HeadFact(say("excise"), say(f"excise_for.{bill.excise}"))


def _charge(charge: Charge, names_files: bool, say: Phrases) -> ShownSection:
    header = [say("item"), say("calculation"), say.report("place"), say("amount")]
    rows: list[list[str | ShownCell]] = [_line(line, names_files, say) for line in charge.lines]
    rows.append([say("net"), "", "", say.number(charge.net)])
    place = place_of(charge.group_source, say.words) if charge.group_source else ""
    group = say("in_group", group=charge.group, place=place) if charge.group else None
    point = charge.point and say(f"point.{charge.point}")
    about = say.joined(group, point, charge.area, say.words.name(charge.gas or ""))
    table = ShownTable(header, rows, numbers=[3], totals=1, style="bill")
    return ShownSection(say.name(charge.activity), [ShownText(about, "plain"), table] if about else [table])


def _line(line: BillLine, names_files: bool, say: Phrases) -> list[str | ShownCell]:
    calculation = " × ".join([say.quantity(line.rate), *(_factor(each, say) for each in line.factors)])
    days = " – ".join(dict.fromkeys(locale.date(day, say.lang) for day in (line.first_day, line.last_day) if day))
    basis = citation([line.provision], say.lang) if line.provision else ""
    place = ShownCell(place_of(line.rate.source, say.words) or NOTHING, file_name(line.file) if names_files else "")
    note = one_line("; ".join(filter(None, (days, (line.variant or "").rstrip(": ")))))
    return [ShownCell(say(f"line.{line.kind}"), note), ShownCell(calculation, basis), place, say.number(line.amount)]


def _factor(factor: Measure, say: Phrases) -> str:
    if factor.unit == "m-c":
        return say("months", count=factor.value)
    return say.quantity(Measure(value=trimmed(factor.value, 6), unit=factor.unit))


def _totals(bill: Bill, say: Phrases) -> ShownTable:
    rows = [[say.name(charge.activity), say.number(charge.net)] for charge in bill.charges if len(bill.charges) > 1]
    rows.append([say("net"), say.number(bill.net)])
    if bill.vat is not None:
        rows += [[say("vat", percent=bill.vat_percent), say.number(bill.vat)], [say("gross"), say.number(bill.gross)]]
    return ShownTable([say("item"), say("amount")], rows, numbers=[1], totals=1)
