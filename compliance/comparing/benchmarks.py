"""Tariffs against their peers: yearly bills and those far from the rest, and what most have and one lacks."""

import datetime
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from statistics import median

from compliance.billing.measures import percent_change, rounded
from compliance.billing.results import Customer
from compliance.billing.yearly import YearlyCharge
from compliance.comparing.contents import ITEMS, Item
from compliance.comparing.profiles import Profile, latest_of_each
from compliance.comparing.results import Benchmark, Matrix, MatrixRow, PeerBill
from extract.collecting import gathered, grouped
from extract.records.identity import Activity, Gas
from rules.peers.market import OutlyingBill, UsualButAbsent
from rules.peers.outliers import FEWEST_OPERATORS, fences, is_usual

LIKE_PERIOD = datetime.timedelta(days=365)

Entry = tuple[Profile, YearlyCharge]


def benchmarks_of(profiles: Sequence[Profile], customers: Sequence[Customer]) -> list[Benchmark]:
    markets: dict[tuple[Activity, Gas | None], dict[Profile, list[YearlyCharge]]] = defaultdict(dict)
    for profile in profiles:
        for charge in profile.charges:
            markets[charge.activity, charge.gas].setdefault(profile, []).append(charge)
    benchmarks = []
    for charges in markets.values():
        for cohort in _like_periods(list(charges)):
            for customer in customers:
                entries = [(own, each) for own in cohort for each in charges[own] if each.customer == customer.name]
                benchmarks += [_benchmark(entries, cohort[-1].day, cohort[0].day)] if entries else []
    return sorted(benchmarks, key=lambda each: (-each.last_day.year, each.activity != "sales", str(each.gas)))


def outlying(benchmarks: Sequence[Benchmark], by_file: Mapping[str, Profile]) -> Iterator[OutlyingBill]:
    for benchmark in benchmarks:
        middle = len(benchmark.bills) // 2
        typical = [*dict.fromkeys(by_file[each.file] for each in benchmark.bills[max(0, middle - 3) : middle + 4])]
        for bill in (bill for bill in benchmark.bills if bill.outlier):
            yield OutlyingBill(
                **{name: value for name, value in bill if name in OutlyingBill._fields},
                tariff=by_file[bill.file],
                median=benchmark.median,
                percent=bill.from_median or Decimal(0),
                operators=benchmark.operators,
                typical=typical,
            )


def _like_periods(profiles: list[Profile]) -> Iterator[list[Profile]]:
    """Twelve months at a time, back from the newest decision."""
    cohort: list[Profile] = []
    for profile in sorted(profiles, key=lambda each: each.day, reverse=True):
        if cohort and cohort[0].day - profile.day >= LIKE_PERIOD:
            yield _newest(cohort)
            cohort = []
        cohort.append(profile)
    yield _newest(cohort)


def _newest(cohort: list[Profile]) -> list[Profile]:
    """A tariff gives way to its operator's later one for the same areas."""
    newest: dict[tuple[str, frozenset[str | None]], datetime.date] = {}
    keys = [(profile.operator, frozenset(charge.area for charge in profile.charges)) for profile in cohort]
    return [each for each, key in zip(cohort, keys, strict=True) if newest.setdefault(key, each.day) == each.day]


def _benchmark(entries: list[Entry], first_day: datetime.date, last_day: datetime.date) -> Benchmark:
    votes = _votes(entries)
    trusted = _votes([(own, charge) for own, charge in entries if charge.certain and own.date_is_certain])
    sample = entries[0][1]
    # Points of a network and forms of storage are different things, so a median over them marks nothing as out.
    is_one_service = sample.gas is not None and sample.activity not in ("transmission", "storage")
    enough = len(trusted) >= FEWEST_OPERATORS and is_one_service
    middle = rounded(median(trusted if enough else votes)) if len(votes) > 1 else None
    low, high = fences(trusted) if enough else (0, math.inf)
    bills = []
    for profile, charge in sorted(entries, key=lambda entry: (entry[1].net is None, entry[1].net)):
        # If the customer may choose among groups, every choice must be out.
        nets = [] if charge.net is None else [charge.net, *charge.alternatives]
        out = bool(nets) and profile.date_is_certain and (min(nets) > high or max(nets) < low)
        from_median = percent_change(middle, charge.net)
        bills.append(PeerBill(**dict(charge), file=profile.file, from_median=from_median, outlier=out))
    return Benchmark(
        customer=sample.customer,
        activity=sample.activity,
        gas=sample.gas,
        first_day=first_day,
        last_day=last_day,
        operators=len(votes),
        median=middle,
        enough_peers=enough,
        bills=tuple(bills),
    )


def _votes(entries: list[Entry]) -> list[Decimal]:
    """One amount for each operator, however many areas it has."""
    nets = gathered((profile.operator, charge.net) for profile, charge in entries if charge.net and charge.net > 0)
    return [median(own) for own in nets.values()]


def matrices_of(profiles: Sequence[Profile]) -> list[Matrix]:
    states = grouped(sorted(profiles, key=lambda each: each.day, reverse=True), lambda each: each.peer.state)
    order = {profile: place for place, profile in enumerate(profiles)}
    cohorts = {state: sorted(latest_of_each(own), key=order.__getitem__) for state, own in states.items()}
    return [
        Matrix(
            state=state,
            files=tuple(profile.file for profile in cohort),
            rows=tuple(filter(None, (_row(item, cohort) for item in ITEMS))),
        )
        for state, cohort in cohorts.items()
        if len(cohort) > 1
    ]


def omissions(matrices: Sequence[Matrix], by_file: Mapping[str, Profile]) -> Iterator[UsualButAbsent]:
    for matrix in matrices:
        for row in (row for row in matrix.rows if row.lacking):
            cells = zip(matrix.files, row.cells, strict=True)
            having = [by_file[file] for file, cell in cells if cell and cell.presence == "present"]
            yield from (UsualButAbsent(by_file[file], row.subject, row.name, having) for file in row.lacking)


def _row(item: Item, cohort: Sequence[Profile]) -> MatrixRow | None:
    cells = {profile: profile.contents.get(item) for profile in cohort}
    having = {profile.operator for profile, cell in cells.items() if cell and cell.presence == "present"}
    without = [profile for profile, cell in cells.items() if cell and cell.presence == "absent"]
    if not having:
        return None
    usual = is_usual(len(having), len({profile.operator for profile in without}))
    lacking = tuple(profile.file for profile in without) if usual else ()
    return MatrixRow(subject=item[0], name=item[1], cells=tuple(cells.values()), lacking=lacking)
