"""The page of a bill."""

from collections.abc import Iterator

from compliance.billing.results import Bill, Charge, Line
from reports import locale
from reports.plain import file_name, one_line, shortened
from reports.views.documents import Fact
from reports.views.findings import place_of
from reports.views.page import Block, Callout, Cell, Page, PageView, Section, Table, Text
from reports.views.phrases import NOTHING, Phrases, messages


class BillView(PageView):
    record: Bill

    def page(self) -> Page:
        return _page(self.record)


def _page(bill: Bill) -> Page:
    say = Phrases(bill.lang)
    missing = messages([*bill.missing, *(lack for charge in bill.charges for lack in charge.missing)])
    doubts = [
        say.joined(place_of(source, say.words), say.words.say("report.quoted", text=shortened(source.quote, 120)))
        for charge in bill.charges
        for source in charge.uncertain
    ]
    notices = messages([*(notice for charge in bill.charges for notice in charge.notices), *bill.notices])
    notices += [each.text for each in say.conversions(charge.conversion for charge in bill.charges)]
    sections = [_charge(charge, say) for charge in bill.charges if charge.lines]
    if bill.net is not None and (len(bill.charges) > 1 or bill.vat is not None):
        sections.append(Section(say("total"), [_totals(bill, say)]))
    if notices:
        sections.append(Section(say("assumptions"), [Text(notice, "item") for notice in notices]))
    return Page(
        eyebrow=say("bill_title"),
        title=one_line(bill.operator or file_name(bill.file)),
        facts=list(_facts(bill, say)),
        tone="incomplete" if missing else "review" if doubts else "note",
        headline=_headline(bill, say),
        counts=(),
        callouts=[
            Callout("incomplete", say("missing"), missing),
            Callout("review", say("uncertain_values"), list(dict.fromkeys(doubts))),
        ],
        sections=sections,
        footer=[say("bill_footer"), say("made_by", version=bill.program_version)],
    )


def _headline(bill: Bill, say: Phrases) -> str:
    if bill.net is None:
        return say("bill_partly" if any(charge.net is not None for charge in bill.charges) else "bill_impossible")
    return say("bill_total", net=say.money(bill.net), gross=bill.gross is not None and say.money(bill.gross))


def _facts(bill: Bill, say: Phrases) -> Iterator[Fact]:
    period, customer = bill.period, bill.customer
    days = [locale.date(day, bill.lang) for day in (period.first_day, period.last_day) if day]
    length = say("months", count=period.months), period.hours and locale.amount(period.hours, "h", bill.lang)
    yield Fact(say.words.say("report.file"), file_name(bill.file))
    yield Fact(say("period"), say.joined(" – ".join(days), *(part for part in length if part)))
    for key, measure in (("use", customer.use), ("yearly_use", customer.yearly_use), ("capacity", customer.capacity)):
        if measure:
            yield Fact(say(key), say.quantity(measure))
    if bill.charge("sales"):
        yield Fact(say("excise"), say(f"excise_for.{bill.excise}"))


def _charge(charge: Charge, say: Phrases) -> Section:
    header = [say("item"), say("calculation"), say.words.say("report.place"), say("amount")]
    rows: list[list[str | Cell]] = [_line(line, say) for line in charge.lines]
    rows.append([say("net"), "", "", say.number(charge.net)])
    place = place_of(charge.group_source, say.words) if charge.group_source else ""
    group = say("in_group", group=charge.group, place=place)
    blocks: list[Block] = [Text(say.joined(group, charge.area, say.words.name(charge.gas or "")), "plain")]
    return Section(say.name(charge.activity), [*blocks, Table(header, rows, numbers=[3], totals=1, style="bill")])


def _line(line: Line, say: Phrases) -> list[str | Cell]:
    factors = [say("months", count=each.value) if each.unit == "m-c" else say.quantity(each) for each in line.factors]
    calculation = " × ".join([say.quantity(line.rate), *factors])
    place = place_of(line.rate.source, say.words) or NOTHING
    return [Cell(say(f"line.{line.kind}"), one_line(line.variant or "")), calculation, place, say.number(line.amount)]


def _totals(bill: Bill, say: Phrases) -> Table:
    rows = [[say.name(charge.activity), say.number(charge.net)] for charge in bill.charges if len(bill.charges) > 1]
    rows.append([say("net"), say.number(bill.net)])
    if bill.vat is not None:
        rows += [[say("vat", percent=bill.vat_percent), say.number(bill.vat)], [say("gross"), say.number(bill.gross)]]
    return Table([say("item"), say("amount")], rows, numbers=[1], totals=1)
