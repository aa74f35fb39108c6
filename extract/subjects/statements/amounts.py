"""A statement's amount: which figures can be one, and which words go with each."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import dropwhile, pairwise

from extract.records.statements import Bound
from extract.subjects.statements.matters import Matter
from extract.subjects.statements.patterns import Match
from extract.subjects.statements.propositions import Proposition
from extract.subjects.statements.tokens import PRICES, PUNCTUATION, Token

KELVIN = Decimal("273.15")
SHORTEST_MONTH = 28
AVERAGE_MONTH = Decimal("30.4")
_WHOLE_MONTHS = (28, 29, 30, 31, 365, 366)
_DAYS = {"days": 1, "workdays": 1, "weeks": 7, "months": 30, "quarters": 90, "halfyears": 180, "years": 365}
_MONTHS = {"months": 1, "quarters": 3, "halfyears": 6, "years": 12}
_BARE: dict[str, tuple[int, str]] = {
    "day": (1, "days"), "week": (1, "weeks"), "month": (1, "months"), "quarter": (3, "months"),
    "halfyear": (6, "months"), "year": (1, "years"),
}  # fmt: skip
_ADJECTIVES: dict[str, tuple[int, str]] = {
    "daily": (1, "days"), "weekly": (1, "weeks"), "monthly": (1, "months"), "quarterly": (3, "months"),
    "yearly": (1, "years"),
}  # fmt: skip
_BEFORE_A_LENGTH = PUNCTUATION | {
    "every", "atleast", "atmost", "within", "over", "as", "through", "amount", "be", "cover", "span", "and", "while",
    "this", "additional", "elapse", "determine",
}  # fmt: skip
_MEASURED = ("billingperiod", "span", "deadline", "before", "contract", "settle")
_BOUNDS: dict[str, Bound] = {"atmost": "at_most", "atleast": "at_least"}
_CUTS = PUNCTUATION | {"while", "but", "and", "or", "except"}


@dataclass(frozen=True)
class AmountSite:
    """An amount, or a base that stands where one would."""

    token: Token
    match: Match
    value: Decimal | None = None
    base: str | None = None
    goes_on: bool = False
    """It is another branch of the amount before it."""


def period_of(token: Token, tokens: Sequence[Token]) -> tuple[Decimal, str] | None:
    """A bare "miesiąc" is one month only where a length is expected."""
    if token.sense == "period" and token.value is not None:
        return token.value, token.unit
    if token.sense in ("sameday", "nextday"):
        return Decimal(token.sense == "nextday"), "days"
    if token.sense not in _BARE and token.sense not in _ADJECTIVES:
        return None
    place = tokens.index(token)
    before, after = tokens[place - 1].sense if place else "", [each.sense for each in tokens[place + 1 :][:1]]
    if token.sense in _BARE:
        is_pointed_at = before == "this" and tokens[place - 2].kind == "joints"
        is_length = before in _BEFORE_A_LENGTH and token.sense != "day" and not is_pointed_at
    else:
        is_length = before in _MEASURED or any(sense in _MEASURED for sense in after) or token.text.endswith("nie")
    count, unit = (_BARE | _ADJECTIVES)[token.sense]
    return (Decimal(count), unit) if is_length else None


def value_of(token: Token, unit: str, tokens: Sequence[Token]) -> Decimal | None:
    if unit in ("days", "months"):
        period, factors = period_of(token, tokens), _DAYS if unit == "days" else _MONTHS
        # A deadline does not recur, and a billing period is no deadline.
        if period and tokens[tokens.index(token) - 1].sense == ("every" if unit == "days" else "within"):
            return None
        if period and unit == "months" and period[1] == "days" and period[0] >= SHORTEST_MONTH:
            return Decimal(round(period[0] / AVERAGE_MONTH)) if period[0] in _WHOLE_MONTHS else period[0] / 30
        return period[0] * factors[period[1]] if period and period[1] in factors else None
    value, sense = token.value, token.sense
    if value is None:
        return None
    if unit == "celsius":
        return (value - KELVIN if token.unit == "K" else value) if sense == "degrees" else None
    if unit == "places" and sense in ("number", "figure", "share") and value < 1 and value.as_tuple().digits == (1,):
        return Decimal(-value.adjusted())
    if unit == "divisor" and sense == "number":
        return value if any(each.sense == "divide" for each in tokens[: tokens.index(token)][-2:]) else None
    if unit == "divisor":
        is_for_one = sense == "share" and 0 < value < 1 and ("/" not in token.text or token.text.startswith("1"))
        return round(1 / value, 2).normalize() + 0 if is_for_one else None
    is_share = sense in ("share", "times") or (sense == "number" and 0 < value < 1)
    if (unit == "share" and is_share) or (unit == "factor" and sense in ("share", "times", "number")):
        return _factor(token, value, tokens)
    fitting = PRICES if unit == "any" else (unit,)
    is_too_short = unit == "length" and value <= 1
    return value if sense in fitting and not is_too_short else None


def _factor(token: Token, value: Decimal, tokens: Sequence[Token]) -> Decimal | None:
    """What is left to pay: "lower by 80%", "five times less" and "divided by five" are all 0.2."""
    place = tokens.index(token)
    words = [each.sense for each in tokens[:place] if each.kind != "joints" or each.sense == "on"]
    before, after = ["", "", *words][-2:], "".join(each.sense for each in tokens[place + 1 : place + 2])
    if token.sense == "number" and value == int(value) and "," not in token.text:
        if "divide" in before and value:
            return round(1 / value, 4).normalize()
        is_named = before[1] in ("amount", "multiply", "coefficient") or before == ["coefficient", "on"]
        return value if is_named and after not in ("to", "period") else None
    if token.sense == "number":
        return value
    if token.sense == "times" and after == "under" and value:
        return round(1 / value, 4).normalize()
    value = round(value, 4).normalize() + 0
    is_a_discount = any(each.sense == "reduce" and each.form == "noun" for each in (*tokens[:1], *tokens[:place][-6:]))
    change = {after, *words[-5:]} if before[1] == "on" else {after} & {"reduce"}
    change |= {"reduce"} if is_a_discount and tokens[place - 1].sense != "to" else set()
    return 1 - value if change & {"reduce", "under"} else 1 + value if change & {"add", "raise", "over"} else value


def marks_in(proposition: Proposition, matter: Matter, taken: set[Token]) -> list[AmountSite]:
    found: dict[Token, AmountSite] = {}
    for name, pattern in matter.marks.items():
        for match in pattern.matches(proposition.tokens, proposition.senses):
            is_repeated = any(mark.base == name and not _is_parted(mark, match, proposition) for mark in found.values())
            if proposition.part_of(match.tokens[0]).role in ("main", "who") and not is_repeated:
                found.setdefault(match.tokens[0], AmountSite(match.tokens[0], match, base=name))
    # A concession may tell of a period that was granted, and a share in it is never the rate.
    parts = [part for part in proposition.parts if part.role != "even" or matter.unit == "days"]
    for part in (parts if matter.anywhere else parts[:1]) if matter.unit else ():
        tokens = part.tokens
        matches = matter.amount.matches(tokens) if matter.amount else (Match((token,), ()) for token in tokens)
        for match in matches:
            for token in match.tokens:
                if token not in taken and (value := value_of(token, matter.unit, tokens)) is not None:
                    found.setdefault(token, AmountSite(token, match, value))
                    break
    found |= {site.token: site for site in _further(proposition.tokens, matter, found) if site.token not in taken}
    if matter.whole:
        found |= {
            t: AmountSite(t, Match((t,), ()), Decimal(1)) for t in _bare(proposition, matter, found) if t not in taken
        }
    return [found[token] for token in proposition.tokens if token in found]


def _further(tokens: list[Token], matter: Matter, found: dict[Token, AmountSite]) -> Iterator[AmountSite]:
    """A like amount with no verb of its own: "0.2 in summer and 0.35 in winter", "14 days, and if so – 28"."""
    first = next((token for token in tokens if token in found and found[token].value is not None), None)
    if first is None or matter.several or matter.unit == "any":
        return
    later = list(dropwhile(lambda token: token.sense not in ("and", "while"), tokens[tokens.index(first) :]))
    for place, token in enumerate(later):
        is_branch = any(each.sense == "-" for each in later[max(0, place - 3) : place])
        is_branch &= any(each.sense in ("if", "case", "groups") for each in later[:place])
        is_branch |= [each.sense for each in later[place - 1 : place + 2 : 2]] == ["and", "on"]
        is_like = token.sense == first.sense and (is_branch or matter.unit in ("factor", "length"))
        if is_like and (value := value_of(token, matter.unit, tokens)) is not None:
            yield AmountSite(token, Match((token,), ()), value, goes_on=is_branch)


def _is_parted(mark: AmountSite, match: Match, proposition: Proposition) -> bool:
    tokens = proposition.tokens
    between = tokens[tokens.index(mark.token) : tokens.index(match.tokens[0])]
    return any(token.sense in ("while", ";", "but") for token in between)


def _bare(proposition: Proposition, matter: Matter, shares: dict[Token, AmountSite]) -> Iterator[Token]:
    """ "The outlay" is all of it, unless a share stands beside it."""
    runs: list[list[Token]] = [[]]
    tokens = proposition.main.tokens
    for place, token in enumerate(tokens):
        has_label = any(each.sense == "letter" for each in runs[-1])
        goes_on = any(each.sense == "letter" for each in tokens[place:])
        has_whole = any(each.sense == matter.whole for each in runs[-1])
        if token.sense in ("while", ";") or (token.sense in _CUTS and has_label and has_whole and goes_on):
            runs.append([])
        runs[-1].append(token)
    is_divided = any(token.sense == "share" for part in proposition.others for token in part.tokens)
    for run in () if is_divided else runs:
        if not any(token in shares for token in run) and any(token.sense in ("actual", "whole") for token in run):
            yield from [token for token in run if token.sense == matter.whole][:1]


def bound_of(mark: AmountSite, tokens: Sequence[Token]) -> tuple[Bound | None, list[Token]]:
    """The bound, and the words that set it. Of "nie później niż w terminie" the first decides."""
    words = []
    for token in reversed(tokens[: tokens.index(mark.token)]):
        if token.sense in _BOUNDS or token.sense == "within":
            words.append(token)
        elif token.kind != "joints" and token.sense not in ("span", "deadline", "elapse", "every", "amount", "be"):
            break
    return (_BOUNDS.get(words[-1].sense) if words else None), words


def stretches(
    tokens: list[Token], marks: Sequence[AmountSite], is_label: Callable[[Token], bool]
) -> Iterator[tuple[AmountSite, list[Token]]]:
    """Each mark with its own words: "a month in A, a year in B" or, label first, "in A a month, in B a year"."""
    places = [tokens.index(mark.token) for mark in marks]
    labels = {place: token for place, token in enumerate(tokens) if is_label(token)}
    before, after = (
        {token.kind for place, token in labels.items() if (place > places[0]) == side} for side in (False, True)
    )
    label_first = bool(before) and ("numbers" in before or "numbers" not in after)
    cuts = []
    for left, right in pairwise(places):
        joints = [place for place in range(left + 1, right) if tokens[place].sense in _CUTS]
        joints = [place for place in joints if not {place - 1, place + 1} <= labels.keys()] or joints
        turns = [place for place in joints if tokens[place].sense in ("while", ";", "but", "(", "except")]
        cuts.append((turns or (joints if label_first else joints[::-1]) or [left + 1 if label_first else right])[0])
    later = (p for p in range(places[-1], len(tokens)) if tokens[p].sense in ("while", ";"))
    last = next((p for p in later if label_first and any(map(is_label, tokens[p:]))), len(tokens))
    for mark, start, end in zip(marks, [0, *cuts], [*cuts, last], strict=True):
        yield mark, tokens[start:end]
