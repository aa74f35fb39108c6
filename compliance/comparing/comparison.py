"""Setting checked tariffs side by side. Tariffs are grouped, never paired, so the work grows with their number."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import islice
from pathlib import PureWindowsPath

from compliance.batch.running import failure, report_of, without_records
from compliance.billing.results import Customer
from compliance.checking.breaches import finding_of, with_distinct_ids
from compliance.checking.selection import all_rules, is_selected
from compliance.comparing.benchmarks import benchmarks_of, matrices_of, omissions, outlying
from compliance.comparing.profiles import Profile, profile_of, same_tariffs
from compliance.comparing.results import Benchmark, PeerReport
from compliance.comparing.series import series_of
from compliance.remarks import remark
from compliance.results import SEVERITIES, DocumentResult, Finding, Remark
from compliance.settings import Settings
from compliance.stored.waivers import waived
from compliance.version import VERSION
from rules.peers import market
from rules.peers.outliers import FEWEST_OPERATORS
from rules.registry import Rule

MOST_PEERS_NAMED = 5


class MarketBuilder:
    """Takes checked tariffs in any order, and keeps only what the comparison needs of each."""

    def __init__(
        self,
        settings: Settings,
        customers: Sequence[Customer],
        calorific_value: Decimal | None,
        notices: Sequence[Remark] = (),
    ) -> None:
        self._settings, self._customers, self._calorific_value = settings, tuple(customers), calorific_value
        self._notices = notices
        self._documents: dict[int, DocumentResult] = {}
        self._profiles: dict[int, Profile] = {}

    def add(self, place: int, result: DocumentResult) -> None:
        if result.tariff and not result.error:
            try:
                self._profiles[place] = profile_of(
                    result.file, result.tariff, self._settings, self._customers, self._calorific_value
                )
            except Exception as error:
                result = DocumentResult(file=result.file, error=failure(error))
        self._documents[place] = without_records(result)

    def compared(self) -> PeerReport:
        profiles, repeats = _distinct(self._profiles)
        documents = {place: each for place, each in self._documents.items() if place not in repeats}
        benchmarks, matrices = benchmarks_of(profiles, self._customers), matrices_of(profiles)
        series, successions = series_of(profiles, self._calorific_value)
        by_file = {profile.file: profile for profile in profiles}
        seen = market.Market(profiles, [*outlying(benchmarks, by_file)], [*omissions(matrices, by_file)], successions)
        return PeerReport(
            program_version=VERSION,
            documents=report_of(documents, self._settings.waivers).documents,
            cross_findings=_findings(seen, self._settings),
            tariffs=tuple(profile.peer for profile in profiles),
            customers=self._customers,
            benchmarks=tuple(benchmarks),
            matrices=tuple(matrices),
            series=tuple(series),
            notices=(*self._notices, *_notices(profiles, benchmarks)),
        )


def _distinct(profiles: dict[int, Profile]) -> tuple[list[Profile], set[int]]:
    """Each tariff once, and the places of the files that repeat another byte for byte."""
    distinct, repeats = [], set()
    for best, *others in same_tariffs({place: profile.fingerprint for place, profile in profiles.items()}):
        peer = profiles[best].peer.model_copy(update={"copies": tuple(profiles[place].file for place in others)})
        distinct.append(replace(profiles[best], peer=peer))
        files = {profiles[place].fingerprint.sha256: place for place in reversed((best, *others))}
        repeats |= set(others) - set(files.values())
    return distinct, repeats


def _findings(seen: market.Market, settings: Settings) -> tuple[Finding, ...]:
    places = {tariff.file: place for place, tariff in enumerate(seen.tariffs)}
    rules = [rule for rule in all_rules("peers") if is_selected(rule.name, rule.topic, settings)]
    found = [_finding(rule, each) for rule in rules for each in rule.judge(seen) if isinstance(each, market.PeerBreach)]
    found.sort(key=lambda finding: (SEVERITIES.index(finding.severity), places[finding.files[0]], finding.rule))
    return waived(with_distinct_ids(found), settings.waivers)


def _finding(rule: Rule, breach: market.PeerBreach) -> Finding:
    own = breach.tariff
    named = replace(
        breach, subject=f"{own.operator} {own.date} {breach.subject}", values={"operator": own.name, **breach.values}
    )
    files = (own.file, *islice((peer.file for peer in breach.peers if peer is not own), MOST_PEERS_NAMED))
    finding = finding_of(rule.name, rule.severity, named, date_in_doubt=breach.date_in_doubt)
    return finding.model_copy(update={"files": files})


def _notices(profiles: Sequence[Profile], benchmarks: Sequence[Benchmark]) -> Iterator[Remark]:
    if len(profiles) < 2:
        yield remark("compare_alone")
    elif len(cohorts := {(each.peer.state, each.peer.wage_year) for each in profiles}) > 1:
        yield remark("compare_several_laws", count=len(cohorts))
    if len(profiles) > 1 and not any(benchmark.enough_peers for benchmark in benchmarks):
        yield remark("compare_too_few_peers", needed=FEWEST_OPERATORS)
    for profile in profiles:
        if profile.peer.copies:
            yield remark("compare_copies", files=[_name(file) for file in (profile.file, *profile.peer.copies)])
        if not profile.date_is_certain:
            yield remark("compare_date_uncertain", file=_name(profile.file))
        if profile.peer.operator is None:
            yield remark("compare_operator_unread", file=_name(profile.file))


def _name(file: str) -> str:
    return PureWindowsPath(file).name
