"""Tariffs that stand out from the rest: by their bills, or by what they lack."""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from statistics import median

from extract.collecting import grouped
from rules.peers.market import Market, PeerBreach
from rules.registry import rule
from rules.verdicts import Comparison, Value

FEWEST_OPERATORS = 5
LARGEST_SCORE = 3.5
"""Of the modified z-score, which measures from the median in units of the median absolute deviation."""
MAD_TO_SIGMA = 1.4826
LEAST_RATIO = 1.25
"""Among near-identical peers any difference scores high, so an outlier must also be this far from the median."""
FEWEST_HAVING = 3
LEAST_SHARE = 0.75


def fences(amounts: Sequence[Decimal]) -> tuple[float, float]:
    """On logarithms, so that half the median is as far out as twice the median."""
    logs = [math.log(amount) for amount in amounts]
    middle = median(logs)
    reach = max(LARGEST_SCORE * MAD_TO_SIGMA * median(abs(each - middle) for each in logs), math.log(LEAST_RATIO))
    return math.exp(middle - reach), math.exp(middle + reach)


def is_usual(having: int, lacking: int) -> bool:
    """Counted in operators, as each of those that lack it sees the others."""
    return having >= max(FEWEST_HAVING, LEAST_SHARE * (having + lacking - 1))


@rule("peer-rate-outlier", "review", reads="peers")
def peer_rate_outlier(market: Market) -> Iterator[PeerBreach]:
    """One finding for each tariff, activity, gas and direction."""
    found = grouped(market.outlying, lambda bill: (bill.tariff, bill.activity, bill.gas, bill.percent > 0))
    for bills in found.values():
        top = max(bills, key=lambda bill: (bill.certain, abs(bill.percent)))
        named = ("activity", "gas", "customer", "group", "area", "certain", "operators")
        others = dict.fromkeys(each.customer for each in bills if each.customer != top.customer)
        yield PeerBreach(
            "high" if top.percent > 0 else "low",
            top.source,
            top.net,
            top.median,
            "zł",
            subject=f"{top.activity} {top.gas}",
            rows=[Comparison(label=each.customer, found=each.net, expected=each.median, unit="zł") for each in bills],
            values={name: getattr(top, name) for name in named} | {"percent": abs(top.percent), "others": [*others]},
            tariff=top.tariff,
            peers=top.typical,
        )


@rule("peer-clause-missing", "note", reads="peers")
def peer_clause_missing(market: Market) -> Iterator[PeerBreach]:
    for tariff, own in grouped(market.omissions, lambda omission: omission.tariff).items():
        lacks: list[Value] = [{"subject": each.subject, "name": each.name, "having": len(each.having)} for each in own]
        subject = " ".join(each.name for each in own)
        yield PeerBreach("missing", values={"lacks": lacks}, subject=subject, tariff=tariff, peers=own[0].having)
