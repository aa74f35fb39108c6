"""A difference as flat sheets, with real numbers to filter and sum."""

from collections.abc import Iterator

from compliance.diffing.results import Diff, Revenue, ValueChange
from reports.views.base import ShownSheet
from reports.views.diff.sections import amount_name, lack_in_words, revenue_legend
from reports.views.phrases import messages
from reports.views.sheets import BILL_CHANGE, Row, SheetPhrases

AMOUNT_CHANGE = "state before old_unit after new_unit percent certain"


def diff_sheets(diff: Diff, say: SheetPhrases) -> list[ShownSheet]:
    rates = [
        [each.group, each.old_group, each.area, each.variant, say.name(each.kind), *_change(each, say)]
        for each in diff.rates
    ]
    amounts = [
        [say(f"subject.{each.subject}"), amount_name(each, say), each.scope, *_change(each, say)]
        for each in diff.amounts
    ]
    states = ("new", "changed", "mended", "open")
    findings = [(say(f"is_{state}"), each) for state in states for each in getattr(diff, f"{state}_findings")]
    notes = [f"{say('old_tariff')}: {diff.old.file}", f"{say('new_tariff')}: {diff.new.file}", *messages(diff.notices)]
    notes += say.gap_notes((diff.old, diff.new))
    used = [charge.conversion for each in diff.bills for charge in (each.old, each.new) if charge]
    used += [*(each.conversion for each in diff.rates), *(diff.revenue.conversions if diff.revenue else ())]
    notes += [each.text for each in say.conversions(used)]
    if diff.revenue:
        notes.append(revenue_legend(diff.revenue, say))
        notes += [*(lack_in_words(lack, say) for lack in diff.revenue.missing), *messages(diff.revenue.notices)]
    revenue = "activity group new_group area meter_count use unit capacity unit "
    revenue += "revenue_old revenue_new change_zl percent certain"
    sheets = [
        say.sheet("rates", f"group old_group area variant rate {AMOUNT_CHANGE}", rates),
        say.sheet("revenue", revenue, _revenue(diff.revenue, say) if diff.revenue else ()),
        say.sheet("bills", BILL_CHANGE, (say.bill_change_row(each) for each in diff.bills)),
        say.sheet("groups", "old_group new_group state before after", _groups(diff, say)),
        say.sheet("amounts", f"subject_heading item scope {AMOUNT_CHANGE}", amounts),
        say.sheet("clauses", "old_clause new_clause state before after", _clauses(diff, say)),
        say.findings_sheet("findings", "state", findings),
        say.customers_sheet(diff.customers),
        say.notes_sheet(notes),
    ]
    return [sheet for sheet in sheets if sheet.rows]


def _change(change: ValueChange, say: SheetPhrases) -> Row:
    values = [*say.measure_cells(change.old), *say.measure_cells(change.new)]
    return [say(f"status.{change.status}"), *values, change.percent, say.yes_or_no(change.certain)]


def _revenue(revenue: Revenue, say: SheetPhrases) -> Iterator[Row]:
    for line in (*revenue.lines, *revenue.totals):
        basis: Row = [say("total"), *[None] * 7]
        if volume := line.volume:
            sizes = [volume.meters, *say.measure_cells(volume.use), *say.measure_cells(volume.capacity)]
            basis = [volume.group, volume.new_group, volume.area, *sizes]
        amounts = line.old, line.new, line.difference, line.percent
        yield [say.name(line.activity), *basis, *amounts, say.yes_or_no(line.certain)]


def _clauses(diff: Diff, say: SheetPhrases) -> Iterator[Row]:
    for change in diff.clauses:
        texts = ("".join(each.text for each in change.pieces if each.change != other) for other in ("added", "removed"))
        yield [change.old_number, change.new_number, say(f"clause_status.{change.status}"), *map(str.strip, texts)]


def _groups(diff: Diff, say: SheetPhrases) -> Iterator[Row]:
    for change in diff.groups:
        sides = change.old, change.new
        yield [
            *(each.name if each else None for each in sides),
            say(f"status.{change.status}"),
            *map(say.criteria, sides),
        ]
