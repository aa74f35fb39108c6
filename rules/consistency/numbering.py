"""The numbers of clauses, and the table of contents."""

from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import pairwise

from extract.collecting import gathered
from extract.polish.numbers import roman
from extract.polish.text import fold
from extract.records.outline import Clause, ContentsEntry
from extract.records.tariff import Tariff
from rules.consistency.caution import NOTHING_TO_CHECK, if_scanned
from rules.law import Law
from rules.registry import rule
from rules.verdicts import Breach, Comparison, Satisfied, Undetermined, Verdict

SAME_TITLE = 0.8
"""Below this likeness two titles differ by more than a slip of the pen or of the reading."""
FEWEST_LISTED = 3


@rule("duplicate-number", "warning")
def duplicate_number(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    """An amendment quotes clauses, and a repeated chapter repeats all the numbers under it."""
    if not tariff.clauses or tariff.kind == "amendment":
        yield NOTHING_TO_CHECK
        return
    first: dict[str, Clause] = {}
    pairs = [(earlier, each) for each in tariff.clauses if (earlier := first.setdefault(each.number, each)) is not each]
    listed = _listed_levels(pairs)
    repeated = set()
    for earlier, clause in pairs:
        if earlier.text == clause.text or len(_ordinals(clause.number)) in listed:
            continue
        repeated.add(clause.number)
        if clause.parent not in repeated:
            yield Breach(
                "twice",
                clause.source,
                values={"number": clause.number},
                also=[earlier.source],
                severity=if_scanned(tariff),
            )
    yield Satisfied([clause.source for clause in _chapters(tariff) if clause.number not in repeated])


@rule("skipped-number", "warning", needs_whole=True)
def skipped_number(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.clauses:
        yield NOTHING_TO_CHECK
    else:
        yield Satisfied([clause.source for clause in _chapters(tariff)])
    struck = tariff.wording.struck if tariff.wording else ()
    for siblings in _families(tariff):
        taken = [clause.ordinal for clause in siblings]
        # A number typed twice leaves a hole beside it, and is reported once.
        if len(set(taken)) < len(taken):
            continue
        for before, after in pairwise(siblings):
            # A clause that an amendment struck out leaves its number unused.
            beside = (number for number in struck if _stem(number) == _stem(before.number))
            unused = {*taken, *(last for number in beside for last in _ordinals(number)[-1:])}
            missing = [ordinal for ordinal in range(before.ordinal + 1, after.ordinal) if ordinal not in unused]
            if not missing:
                continue
            if tariff.reading.form == "scan" or _may_be_hidden(missing[0], before, after, tariff):
                yield Undetermined("number_not_read", {"clause": before.number})
            else:
                values = {"before": before.number, "after": after.number}
                yield Breach("skipped", after.source, values=values, also=[before.source])


@rule("contents-mismatch", "warning", needs_whole=True)
def contents_mismatch(tariff: Tariff, law: Law) -> Iterator[Verdict]:
    if not tariff.contents:
        yield NOTHING_TO_CHECK
        return
    # An entry numbered unlike all the others is the wrapped end of a title, such as "I ŚWIADCZONE USŁUGI".
    arabic = sum(entry.number[0].isdigit() for entry in tariff.contents)
    entries = [entry for entry in tariff.contents if entry.number[0].isdigit() or arabic < len(tariff.contents) - 1]
    wrong = [(entry, clauses) for entry in entries if not _agrees(entry, clauses := _clauses_for(entry, tariff))]
    unlisted = _unlisted(tariff, entries)
    rows = [Comparison(label=entry.number, found=entry.title, expected=_title(clauses)) for entry, clauses in wrong]
    rows += [Comparison(label=clause.number, expected=clause.heading) for clause in unlisted]
    if not rows:
        yield Satisfied([entry.source for entry in entries])
    else:
        chapter = next((clause for _, clauses in wrong[:1] for clause in clauses), None) or next(iter(unlisted), None)
        places = [*([chapter.source] if chapter else []), *(entry.source for entry, _ in wrong[:1])]
        values = {"numbers": [row.label for row in rows]}
        yield Breach(
            "differs",
            places[0],
            rows[0].found,
            rows[0].expected,
            values=values,
            rows=rows,
            also=places[1:],
            severity=if_scanned(tariff),
        )


def _listed_levels(pairs: list[tuple[Clause, Clause]]) -> set[int]:
    """The depths of numbering at which heading after heading stands twice: contents that were read as clauses."""
    echoes = Counter(len(_ordinals(one.number)) for one, other in pairs if _repeats_heading(one, other))
    return {depth for depth, count in echoes.items() if count >= FEWEST_LISTED}


def _repeats_heading(one: Clause, other: Clause) -> bool:
    short, long = sorted((_letters(clause.text.partition("\n")[0]) for clause in (one, other)), key=len)
    return bool(short and (one.heading or other.heading)) and long.startswith(short)


def _chapters(tariff: Tariff) -> list[Clause]:
    return [clause for clause in tariff.clauses if clause.parent is None]


def _stem(number: str) -> str:
    return number.rstrip("0123456789IVX")


def _families(tariff: Tariff) -> list[list[Clause]]:
    """Clauses that are numbered in one run. One like 2.3a was put in between them."""
    stems = ((_stem(clause.number), clause) for clause in tariff.clauses if not clause.number[-1].islower())
    # § and chapter numbers run through the whole document, whatever stands above them.
    return list(gathered(((clause.parent if "." in stem else None, stem), clause) for stem, clause in stems).values())


def _may_be_hidden(ordinal: int, before: Clause, after: Clause, tariff: Tariff) -> bool:
    """The number stands inside an earlier clause's text, or a clause under it exists."""
    number = f"{_stem(before.number)}{ordinal}"
    between = tariff.clauses[tariff.clauses.index(before) : tariff.clauses.index(after)]
    words = [word for clause in between for word in clause.text.split()]
    opens = (
        word.strip(".") == number.split()[-1] and not previous.startswith(("pkt", "ust", "punk"))
        for previous, word in pairwise(words)
    )
    return any(opens) or any(clause.number.startswith(f"{number}.") for clause in between)


def _ordinals(number: str) -> list[int]:
    parts = [part.rstrip("abcdefgh") for part in number.replace(".", " ").split()]
    return [int(part) if part.isdecimal() else roman(part) or 0 for part in parts if part.isdecimal() or roman(part)]


def _clauses_for(entry: ContentsEntry, tariff: Tariff) -> list[Clause]:
    """Where numbers restart in each chapter, the contents give only the last part."""
    wanted = _ordinals(entry.number)
    exact = [clause for clause in tariff.clauses if _ordinals(clause.number) == wanted]
    return exact + [c for c in tariff.clauses if not c.number[0].isdigit() and c.number.endswith(f".{entry.number}")]


def _title(clauses: list[Clause]) -> str | None:
    return (clauses[0].heading or clauses[0].text[:120]) if clauses else None


def _agrees(entry: ContentsEntry, clauses: list[Clause]) -> bool:
    """Either title may be cut short."""
    listed = _letters(entry.title)
    for clause in clauses:
        printed = _letters(clause.text[: 2 * len(entry.title) + 20])
        shorter = min(len(listed), len(_letters(clause.heading or "")) or len(printed))
        if listed[:shorter] == printed[:shorter]:
            return True
        if SequenceMatcher(None, listed[:shorter], printed[:shorter], autojunk=False).ratio() >= SAME_TITLE:
            return True
    return False


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, fold(text)))


def _unlisted(tariff: Tariff, entries: list[ContentsEntry]) -> list[Clause]:
    chapters = [clause for clause in _chapters(tariff) if clause.heading]
    listed = [_ordinals(entry.number) for entry in entries]
    titles = _letters(" ".join(entry.title for entry in tariff.contents))
    return [c for c in chapters if _ordinals(c.number) not in listed and _letters(c.heading or "")[:20] not in titles]
