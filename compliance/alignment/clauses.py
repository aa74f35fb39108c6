"""Clauses aligned by what they say, whatever their numbers, and their changes word by word."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from rapidfuzz import process
from rapidfuzz.distance import Indel

from compliance.alignment.pairing import paired
from compliance.results import AlignedWords, ClauseChange
from extract.polish.text import fold
from extract.records.outline import Clause

TOKEN = re.compile(r"(?:\d{1,3}(?: \d{3}){1,4}(?![\d.])(?:,\d+)?|\w+(?:[.,]\d+)*|\S)\s*")
ALIKE = 0.55
"""The share of words that two clauses must have in common, in order."""
ALIKE_IN_PLACE = 0.3
"""The same, for two that stand between the same neighbours."""
RIVALS = 4
SAME_SIGNS = str.maketrans("–—−*×„”“³", '---··"""3', " \n")


@dataclass(frozen=True, eq=False)
class _Text:
    clause: Clause
    tokens: list[str]
    """Each with the space after it."""
    words: list[str]
    """As they are compared."""
    stems: str
    """One character for each word's stem, so that likeness is measured in words at the speed of a string."""


def clause_changes(
    old: Sequence[Clause], new: Sequence[Clause], *, noisy: bool = False
) -> tuple[tuple[ClauseChange, ...], int]:
    """The changes in the new order, and the number of clauses left as they were.

    With `noisy`, case, diacritics and punctuation are not compared, since a scan's are not reliable.
    """
    alphabet: dict[str, str] = {}
    olds, news = ([_text(clause, alphabet, noisy) for clause in clauses] for clauses in (old, new))
    partners = _partners(olds, news)
    numbers = {before.clause.number: after.clause.number for after, before in partners.items()}
    changes = [_change(before, after, numbers) for before, after in _in_order(olds, news, partners)]
    return tuple(filter(None, changes)), changes.count(None)


def new_numbers(old: Sequence[Clause], new: Sequence[Clause]) -> dict[str, str]:
    """The number that each old clause has now. One that was removed has none."""
    alphabet: dict[str, str] = {}
    olds, news = ([_text(clause, alphabet, noisy=True) for clause in clauses] for clauses in (old, new))
    return {before.clause.number: after.clause.number for after, before in _partners(olds, news).items()}


def _text(clause: Clause, alphabet: dict[str, str], noisy: bool) -> _Text:
    heading = clause.heading if clause.heading and not clause.text.startswith(clause.heading) else ""
    tokens: list[str] = []
    for token in TOKEN.findall(f"{heading} {clause.text}".strip() + " "):
        if noisy and tokens and not token[0].isalnum():
            tokens[-1] += token
        else:
            tokens.append(token)
    words = [_bare(token) if noisy else token.translate(SAME_SIGNS) for token in tokens]
    stems = [fold(word)[:6] for word in words if word[:1].isalnum()]
    letters = (alphabet.setdefault(stem, chr(0x10000 + len(alphabet) % 0x100000)) for stem in stems)
    return _Text(clause, tokens, words, "".join(letters))


def _bare(token: str) -> str:
    return re.sub(r"[^\w.,]|[.,](?!\d)", "", fold(token))


def _partners(olds: list[_Text], news: list[_Text]) -> dict[_Text, _Text]:
    """The old clause of each new one."""
    same = paired(olds, news, [lambda text: (text.clause.number, *text.words), lambda text: tuple(text.words) or None])
    partners = {after: before for before, after in same if before and after}
    free = [before for before, after in same if before and not after]
    stems = [before.stems for before in free]
    candidates = [
        (likeness + 0.05 * (free[place].clause.number == after.clause.number), after, free[place])
        for after in news
        if after not in partners and after.stems
        for _, likeness, place in process.extract(
            after.stems, stems, scorer=Indel.normalized_similarity, score_cutoff=ALIKE, limit=RIVALS
        )
    ]
    taken = set(partners.values())
    for _, after, before in sorted(candidates, key=lambda candidate: -candidate[0]):
        if after not in partners and before not in taken:
            partners[after] = before
            taken.add(before)
    _pair_in_place(olds, news, partners)
    return partners


def _pair_in_place(olds: list[_Text], news: list[_Text], partners: dict[_Text, _Text]) -> None:
    places, taken = {before: place for place, before in enumerate(olds)}, set(partners.values())
    following = 0
    for after in news:
        before = olds[following] if following < len(olds) else None
        is_free = before not in taken and after not in partners
        if before and is_free and Indel.normalized_similarity(before.stems, after.stems) >= ALIKE_IN_PLACE:
            partners[after] = before
            taken.add(before)
        if after in partners:
            following = places[partners[after]] + 1


def _in_order(
    olds: list[_Text], news: list[_Text], partners: dict[_Text, _Text]
) -> Iterator[tuple[_Text | None, _Text | None]]:
    """A removed clause follows the one that it followed."""
    taken = set(partners.values())
    removed: dict[_Text | None, list[_Text]] = {}
    last = None
    for before in olds:
        if before in taken:
            last = before
        else:
            removed.setdefault(last, []).append(before)
    yield from ((gone, None) for gone in removed.get(None, ()))
    for after in news:
        yield partners.get(after), after
        if after in partners:
            yield from ((gone, None) for gone in removed.get(partners[after], ()))


def _change(before: _Text | None, after: _Text | None, numbers: dict[str, str]) -> ClauseChange | None:
    change = ClauseChange(
        status="changed" if before and after else "removed" if before else "added",
        old_number=before.clause.number if before else None,
        new_number=after.clause.number if after else None,
        old_page=before.clause.source.page if before else None,
        new_page=after.clause.source.page if after else None,
    )
    if before and after and _says_the_same(before, after, numbers):
        moved = change.old_number != change.new_number or before.words != after.words
        return change.model_copy(update={"status": "renumbered"}) if moved else None
    return change.model_copy(update={"pieces": _pieces(before, after)})


def _says_the_same(before: _Text, after: _Text, numbers: dict[str, str]) -> bool:
    """A reference that follows its clause to a new number is no change. A bare number may be an amount, though."""
    if len(before.words) != len(after.words):
        return False
    pairs = zip(before.words, after.words, strict=True)
    return all(was == now or ("." in was and numbers.get(was) == now) for was, now in pairs)


def _pieces(before: _Text | None, after: _Text | None) -> tuple[AlignedWords, ...]:
    if not before or not after:
        text = before or after
        return (
            AlignedWords(change="removed" if before else "added", text="".join(text.tokens if text else ()).strip()),
        )
    steps = list(Indel.opcodes(before.words, after.words))

    def stays(place: int) -> bool:
        # A short word between two changes is a coincidence, and would cut a rewritten phrase to shreds.
        step = steps[place]
        text = "".join(after.words[step.dest_start : step.dest_end])
        return step.tag == "equal" and (len(text) > 2 or "|" in text or place in (0, len(steps) - 1))

    pieces = []
    for same, places in groupby(range(len(steps)), stays):
        run = [steps[place] for place in places]
        removed = "".join(before.tokens[run[0].src_start : run[-1].src_end])
        added = "".join(after.tokens[run[0].dest_start : run[-1].dest_end])
        if same:
            pieces.append(AlignedWords(change="same", text=added))
        else:
            # A value and its replacement stay on one line.
            removed = f"{removed.rstrip()} " if added and removed.endswith("\n") else removed
            pieces += [AlignedWords(change="removed", text=removed), AlignedWords(change="added", text=added)]
    return tuple(piece for piece in pieces if piece.text)
