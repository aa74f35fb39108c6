"""A formula, with its legend, for rates that no formula uses."""

from collections.abc import Iterator, Sequence

from extract.records.formulas import Formula
from extract.records.rates import Rate, activity_of
from extract.records.tariff import Tariff
from rules.consistency.billing import rate_without_formula
from rules.consistency.services import ROLES
from rules.edits import Edit, Insert, NoSafeFix
from rules.fixes.breaches import end_of
from rules.fixes.wording import wording
from rules.law import Law
from rules.registry import fixes
from rules.verdicts import Breach


@fixes(rate_without_formula)
def formula(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    """One for each set of groups that pay the same kinds of rate, after the tariff's last formula for a bill."""
    rates = [rate for rate in tariff.rates if rate.amount.value]
    unused = [rate for rate in rates if rate.kind in breach.subject.split()]
    bills: dict[tuple[str, frozenset[tuple[str, str]]], list[Rate]] = {}
    for activity, group in dict.fromkeys((activity_of(rate.kind), rate.group) for rate in unused):
        own = [rate for rate in rates if (activity_of(rate.kind), rate.group) == (activity, group)]
        bills.setdefault((activity, frozenset((ROLES[rate.kind], rate.amount.unit) for rate in own)), []).extend(own)
    written = [each for each in tariff.formulas if each.charge == "supply" and each.terms]
    groups = {group for each in bills.values() for group in (rate.group for rate in each)}
    roles = {role for _, units in bills for role, _ in units}
    # A formula that is meant for these groups and lacks the rate has to be mended, and not contradicted.
    if not written or any(groups & set(each.groups) and roles & each.roles for each in written):
        return
    if any(each.roles & {ROLES[rate.kind] for rate in rates} < roles and roles & each.roles for each in written):
        return
    alike = [each for each in written if roles & each.roles] or written
    paragraphs = [line for (activity, _), own in bills.items() for line in _paragraphs(activity, own, alike)]
    yield Insert(end_of(tariff, alike[-1].source.clause), paragraphs)


def _paragraphs(activity: str, rates: Sequence[Rate], written: Sequence[Formula]) -> list[str]:
    words, units = wording(), {str(ROLES[rate.kind]): rate.amount.unit for rate in rates}
    charge, groups = words["charges"].get(activity), list(dict.fromkeys(rate.group for rate in rates))
    has_one_unit_each = all(rate.amount.unit == units[ROLES[rate.kind]] for rate in rates)
    if not charge or not all(groups) or not has_one_unit_each or units.keys() - words["terms"].keys():
        raise NoSafeFix
    names, terms = _names(written), []
    legend: dict[str, str] = {}
    for role in (role for role in words["terms"] if role in units):
        measure = units[role].partition("/")[2].replace("(", "").replace(")", "").partition("/")[0]
        legend |= {role: units[role]} | {
            each: {"energy": measure, "capacity": f"{measure}/h"}.get(each, "") for each in words["terms"][role]
        }
        product = " · ".join(names[each] for each in (role, *words["terms"][role]))
        terms.append(f"{product} / 100" if units[role].startswith("gr") else product)
    if len({names[role] for role in legend}) < len(legend):
        raise NoSafeFix
    listed = " i ".join(filter(None, (", ".join(groups[:-1]), groups[-1])))
    entries = [
        f"{charge['symbol']} – opłata {charge['name']} [zł]",
        *(
            f"{names[role]} – {words['symbols'][role]['meaning']}" + (f" [{unit.replace('m3', 'm³')}]" if unit else "")
            for role, unit in legend.items()
        ),
    ]
    return [
        f"Dla odbiorców z {'grup taryfowych' if groups[1:] else 'grupy taryfowej'} {listed} "
        f"opłatę {charge['name']} oblicza się według wzoru:",
        f"{charge['symbol']} = {' + '.join(terms)}",
        "gdzie:",
        *(f"{entry};" for entry in entries[:-1]),
        f"{entries[-1]}.",
    ]


def _names(written: Sequence[Formula]) -> dict[str, str]:
    """The tariff's own symbol for each role, where it has one."""
    usual = {role: symbol["name"] for role, symbol in wording()["symbols"].items()}
    return usual | {symbol.role: symbol.name for each in written for symbol in each.symbols if symbol.role}
