"""Which statutory credit each entry of a list is.

Every entry is scored against every kind by the senses of its words. The kinds are then given out together, the clearest
first, so that what is settled speaks for the rest: a kind stands once, lists follow the order of the law, and the
amounts are shares of one wage. Context only ever adds to a score, so a wrong amount does not cost an entry its kind.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import pairwise
from typing import get_args

from extract import vocabulary
from extract.layout.passage import Passage
from extract.polish.text import fold
from extract.records.credits import Credit, CreditKind

KINDS: tuple[CreditKind, ...] = get_args(CreditKind)
"""In the order of the law."""
WEEK = 7
HINT, TELLING, PLAIN = 1.5, 3, 5
"""What the words must score: to be considered, to be believed with the context, to be believed alone."""
LIKELY, AGREED = 4.5, 6
"""What words and context must score together: to name a kind with doubt, and without."""
WITHIN_REACH = 2
"""No context makes up for words that score more than this below the best."""
FOREIGN_SUBJECT, VARIANT = -1.5, -2
FITTING_SHARE, FITTING_NEIGHBOUR = 2, 1
CLEAR_LEAD = 1
_PREFIX = re.compile(r"(?:nie)?(?:po|za|wy|prze|z|s|u|o)?")

Naming = tuple[CreditKind | None, bool]
"""A kind, and whether it is certain."""


@cache
def _stems() -> dict[str, str]:
    words = vocabulary.load("credits")
    senses = words["subjects"] | words["circumstances"]
    return {stem: sense for sense, stems in senses.items() for stem in fold(stems).split()}


@lru_cache(maxsize=4096)
def _sense(word: str) -> str | None:
    """That of its longest stem, with as little as possible taken off the front."""
    stems, prefix = _stems(), _PREFIX.match(word)
    for rest in dict.fromkeys((word, word.removeprefix("nie"), word[prefix.end() if prefix else 0 :])):
        for length in range(len(rest) + 1, 3, -1):
            if sense := stems.get(f"{rest}."[:length]):
                return sense
    return None


def senses_of(words: Passage) -> set[str]:
    senses = set(filter(None, map(_sense, words.words.words)))
    if words.has("credits.other_customers"):
        senses.add("others")
    elif words.has("credits.small_customers"):
        senses.add("small")
    return senses


@dataclass
class Candidate:
    credit: Credit
    """As yet without a kind."""
    senses: set[str]

    @property
    def has_value(self) -> bool:
        return bool(self.credit.amount or self.credit.wage_divisor)

    @property
    def is_plain(self) -> bool:
        return any(score >= PLAIN for score in self.scores.values())

    @property
    def is_telling(self) -> bool:
        return any(score >= TELLING for score in self.scores.values())

    @property
    def is_beyond_law(self) -> bool:
        return "beyond_law" in self.senses and not self.is_telling

    @cached_property
    def _signs(self) -> set[str]:
        days = self.credit.days and self.credit.days.value
        terms = {"daily": self.credit.per_day, "days": days, "week": days == WEEK, "fortnight": days == 2 * WEEK}
        return self.senses | {name for name, holds in terms.items() if holds}

    @cached_property
    def scores(self) -> dict[CreditKind, float]:
        """How far its words speak for each kind that they hint at."""
        words = vocabulary.load("credits")
        against = {sign: FOREIGN_SUBJECT if sign in words["subjects"] else 0 for sign in self._signs}
        scores = {kind: sum(map(weights.get, against, against.values())) for kind, weights in words["weights"].items()}
        least = max(HINT, max(scores.values()) - WITHIN_REACH)
        scores = {kind: score for kind, score in scores.items() if score >= least}
        return scores | {kind: scores[each["of"]] for kind, each in words["variants"].items() if each["of"] in scores}

    @cached_property
    def leanings(self) -> dict[CreditKind, float]:
        """The scores, with what tells the variants of one failure apart."""
        variants = vocabulary.load("credits")["variants"]
        marked = {
            kind: VARIANT + sum(mark for sign, mark in variant["marks"].items() if sign in self._signs)
            for kind, variant in variants.items()
        }
        return {kind: score + marked.get(kind, 0) for kind, score in self.scores.items()}

    @cached_property
    def likeliest(self) -> CreditKind | None:
        return max(self.leanings, key=self.leanings.__getitem__, default=None)


def assign_kinds(candidates: Sequence[Candidate]) -> list[Naming]:
    fitting = _fitting_shares(candidates)
    plain = [KINDS.index(each.likeliest) for each in candidates if each.likeliest and each.is_plain]
    is_ordered = 3 * sum(one > other for one, other in pairwise(plain)) < len(plain)
    named: dict[int, tuple[CreditKind, bool]] = {}
    waiting = {place for place, candidate in enumerate(candidates) if candidate.has_value}
    while waiting:
        taken = {kind for kind, _ in named.values()}
        offers = []
        for place in waiting:
            order = {kind: _order(kind, place, named) if is_ordered else 0 for kind in candidates[place].scores}
            if offer := _offer(candidates[place], fitting[place], order, taken):
                offers.append((offer, -place))
        if not offers:
            break
        (certain, _, kind), first = max(offers)
        named[-first] = kind, certain
        waiting.remove(-first)
    timed = {kind for place, (kind, _) in named.items() if candidates[place].credit.days}
    return [named.get(place) or _by_words_alone(candidate, timed) for place, candidate in enumerate(candidates)]


def _offer(
    candidate: Candidate, fitting: set[str], order: dict[CreditKind, float], taken: set[CreditKind]
) -> tuple[bool, float, CreditKind] | None:
    """Its best free kind: whether that is certain, its score, and the kind."""
    context = {kind: score + FITTING_SHARE * (kind in fitting) for kind, score in order.items()}
    totals = {kind: leaning + context[kind] for kind, leaning in candidate.leanings.items()}
    free = sorted(((total, kind) for kind, total in totals.items() if kind not in taken), reverse=True)
    if not free:
        return None
    total, kind = free[0]
    words = candidate.scores[kind]
    # An entry that says again what another has said must not be pushed on to the next best kind.
    if min(total, words + context[kind]) < LIKELY or total < max(totals.values()) - CLEAR_LEAD:
        return None
    is_believed = words >= PLAIN or (words >= TELLING and words + context[kind] >= AGREED)
    # To prefer a kind that makes the amount wrong to one that makes it right is to accuse, which takes more.
    is_clear = all(
        total - score >= CLEAR_LEAD * (1 + (rival in fitting and kind not in fitting)) for score, rival in free[1:]
    )
    return is_believed and is_clear, total, kind


def _by_words_alone(candidate: Candidate, timed: set[CreditKind]) -> Naming:
    """Beside a credit that names its statutory period, one on the same subject that names none is an extra."""
    is_extra = candidate.likeliest in timed and candidate.has_value and not candidate.credit.days
    return candidate.likeliest if candidate.is_plain and not is_extra else None, True


def _order(kind: CreditKind, place: int, named: dict[int, tuple[CreditKind, bool]]) -> float:
    before, after = named.get(place - 1), named.get(place + 1)
    return FITTING_NEIGHBOUR * (bool(before and _follows(before[0], kind)) + bool(after and _follows(kind, after[0])))


@cache
def _follows(first: CreditKind, second: CreditKind) -> bool:
    """In the law, give or take the variants and a kind or two that a tariff leaves out."""
    start, end = KINDS.index(first), KINDS.index(second)
    return start < end and len(set(KINDS[start + 1 : end]) - set(vocabulary.load("credits")["variants"])) <= 2


def _fitting_shares(candidates: Sequence[Candidate]) -> list[set[str]]:
    """For each entry, the kinds whose share it is of the wage that most of the other amounts imply."""
    priced = [
        (each.likeliest, float(each.credit.amount.value)) for each in candidates if each.credit.amount and each.is_plain
    ]
    editions: list[dict[str, int]] = vocabulary.load("credits")["editions"]
    support, wage, divisors = 0, 0.0, editions[0]
    for edition in editions:
        implied = [amount * edition[kind] for kind, amount in priced[: 2 * len(KINDS)] if kind in edition]
        for one in implied:
            if (alike := sum(_is_near(one, other) for other in implied)) > max(support, 1):
                support, wage, divisors = alike, one, edition
    return [
        {kind for kind in each.scores if kind in divisors and _is_share(each.credit, wage, divisors[kind])}
        for each in candidates
    ]


def _is_share(credit: Credit, wage: float, divisor: int) -> bool:
    if credit.amount:
        return _is_near(float(credit.amount.value) * divisor, wage)
    return credit.wage_divisor is not None and credit.wage_divisor.value == divisor


def _is_near(one: float, other: float) -> bool:
    return abs(one - other) < other / 100
