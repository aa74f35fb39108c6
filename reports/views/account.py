"""How much of a tariff was examined, and the reading list."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from compliance.results import Account, AlignedWords, Unexamined
from reports.catalogue import Catalogue
from reports.plain import file_name, one_line
from reports.views.findings import place_of

STATES = ("examined", "recorded", "no_norm", "unchanged", "unexamined")
CHANGES = {"kept": "same", "new": "added", "added": "added", "removed": "removed"}


class Share(NamedTuple):
    state: str
    label: str
    words: int
    percent: str


class AccountView(NamedTuple):
    summary: str
    shares: tuple[Share, ...]
    breakdown: str
    """The shares as a line of text."""
    left: str
    """The share that is left to read; empty once a reviewer has begun."""


class PassageView(NamedTuple):
    number: int
    id: str
    tone: str
    """`weighty` if it carries money, a duty or a deadline, or else `other`."""
    place: str
    text: str
    stakes: tuple[str, ...]
    since_previous: str
    tags: str
    """The two above, as one line."""
    pieces: tuple[AlignedWords, ...]
    """The text, with what was added and removed since the previous tariff."""
    record: Unexamined


class ReadingGroup(NamedTuple):
    tone: str
    label: str
    passages: tuple[PassageView, ...]


def account_view(
    account: Account, passages: Sequence[Unexamined], words: Catalogue, read: Sequence[Unexamined] = ()
) -> AccountView:
    """`read` holds the passages that a reviewer has taken off the list."""
    percents = {state: _percent(getattr(account, state), account.words) for state in STATES}
    shares = tuple(
        Share(state, words.say(f"report.account.state.{state}"), getattr(account, state), percents[state])
        for state in STATES
        if getattr(account, state)
    )
    sentences = [words.say("report.account.examined", share=percents["examined"])]
    if read:
        sentences.append(words.say("report.account.read", read=len(read), count=len(read) + len(passages)))
    elif account.unexamined:
        sentences.append(words.say("report.account.left", share=percents["unexamined"]))
    elif not passages:
        sentences.append(words.say("report.account.nothing_left"))
    if account.previous is not None:
        tally = Counter(passage.since_previous for passage in (*passages, *read))
        counts = {change: tally[change] for change in ("new", "changed", "removed")}
        sentences.append(words.say("report.account.previous", file=file_name(account.previous), **counts))
    breakdown = "; ".join(f"{share.label}:\N{NO-BREAK SPACE}{share.percent}" for share in shares)
    return AccountView(" ".join(sentences), shares, breakdown, "" if read else percents["unexamined"])


def passage_views(passages: Sequence[Unexamined], words: Catalogue) -> tuple[PassageView, ...]:
    """Money, duties and deadlines first, and the clauses before the decision and the cover."""
    ordered = sorted(passages, key=lambda passage: (not passage.stakes, not passage.clause))
    return tuple(_passage(passage, number, words) for number, passage in enumerate(ordered, 1))


def reading_groups(passages: Sequence[PassageView], words: Catalogue) -> tuple[ReadingGroup, ...]:
    groups = {tone: tuple(each for each in passages if each.tone == tone) for tone in ("weighty", "other")}
    return tuple(ReadingGroup(tone, words.say(f"report.account.{tone}"), own) for tone, own in groups.items() if own)


def _percent(part: int, whole: int) -> str:
    """A little is never rounded to nothing, nor most to all."""
    percent = round(100 * part / whole) if whole else 0
    return "<1%" if part and not percent else ">99%" if percent == 100 and part < whole else f"{percent}%"


def _passage(passage: Unexamined, number: int, words: Catalogue) -> PassageView:
    place, since = place_of(passage, words), passage.since_previous
    if place and since == "removed":
        place = words.say("report.account.former_place", place=place)
    stakes = tuple(words.say(f"report.account.stake.{stake}") for stake in passage.stakes)
    change = words.say(f"report.account.since.{since}") if since else ""
    return PassageView(
        number=number,
        id=one_line(passage.id),
        tone="weighty" if passage.stakes else "other",
        place=place or words.say("report.account.outside_clauses"),
        text=one_line(passage.text),
        stakes=stakes,
        since_previous=change,
        tags=", ".join(filter(None, (change, *stakes))),
        pieces=_pieces(passage),
        record=passage,
    )


def _pieces(passage: Unexamined) -> tuple[AlignedWords, ...]:
    """Each piece but the last ends in a space."""
    runs: list[tuple[str, str]] = [(run.change, run.text) for run in passage.wording]
    runs = runs or [(passage.since_previous or "kept", passage.text)]
    texts = [(CHANGES.get(change, "same"), one_line(text)) for change, text in runs if one_line(text)]
    return tuple(
        AlignedWords(change=change, text=text + " " * (n < len(texts))) for n, (change, text) in enumerate(texts, 1)
    )
