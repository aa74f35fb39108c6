"""Whether a sentence plainly ties a value to a subject. Only such a value is certain, and so can accuse."""

import re
from bisect import bisect
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from extract.layout.body import Body
from extract.layout.passage import LONGEST_QUOTE, Passage, joined
from extract.polish.text import Span
from extract.records.base import Source
from extract.records.terms import Topic
from extract.subjects.terms.searching import Mark, T, saying

# Not the commas of a list of groups or numbers.
_JOINT = re.compile(r"[,;] (?![A-Z]\b|\S{0,8}\d)|(?<![,;]) (?=(?:a|lecz) [^\W\d])")


def weighed(
    statement: Passage, found: Sequence[Mark[T]], subject: str, has_label: Callable[[Passage], bool] | None = None
) -> list[Mark[T]]:
    """Without the values that are about something else. A later value may drop the verb if it has a label."""
    kept: list[Mark[T]] = []
    is_hedged = bool(found) and statement.has("terms_wording.hedge")
    for mark in found:
        words = own_words(statement, mark.span)
        is_tied, is_foreign = words.has(f"terms_wording.plain.{subject}"), words.has(f"terms_wording.foreign.{subject}")
        if is_tied or not is_foreign:
            goes_on = bool(kept and has_label and kept[-1].plain and has_label(words))
            kept.append(replace(mark, plain=mark.plain and (is_tied or goes_on) and not is_foreign and not is_hedged))
    return kept


def own_words(statement: Passage, span: Span) -> Passage:
    """The part of the sentence that the span stands in, joined up across the asides that interrupt it."""
    cuts = [0, *(joint.end() for joint in _JOINT.finditer(statement.text)), len(statement.text)]
    if len(cuts) == 2:
        return statement
    parts = [statement.part(start, end) for start, end in pairwise(cuts)]
    asides = [part.has("terms_wording.aside") for part in parts]
    first = last = own = min(bisect(cuts, span[0]), len(parts)) - 1
    if asides[own] and own:
        antecedent = " ".join(parts[own - 1].text.split()[-2:])
        return replace(parts[own], text=f"{antecedent} {parts[own].text}")

    def is_bound(index: int) -> bool:
        """To the part before it."""
        is_resumed = asides[index - 1] and not parts[index].has("terms_wording.contrast")
        return asides[index] or is_resumed or parts[index].has("terms_wording.continuation")

    while first > 0 and is_bound(first):
        first -= 1
    while last + 1 < len(parts) and (asides[last] or asides[last + 1]) and is_bound(last + 1):
        last += 1
    return joined([parts[index] for index in range(first, last + 1) if index == own or not asides[index]])


def unclear(body: Body, read: Mapping[Topic, Sequence[Source]]) -> Iterator[tuple[Topic, Source]]:
    """For each topic, the first sentence that seems to lay it down and gave no certain value."""
    for topic, sources in read.items():
        raising = saying(body, f"terms_wording.raises.{topic}", unless=f"terms_wording.foreign.{topic}")
        unread = (statement.source() for _, statement in raising if not any(_quotes(s, statement) for s in sources))
        if place := next((source for source in sources if not source.certain), None) or next(unread, None):
            yield topic, place


def _quotes(source: Source, statement: Passage) -> bool:
    if source.clause != statement.clause:
        return False
    is_cut = len(statement.text) > LONGEST_QUOTE
    return is_cut or " | " in statement.text or source.quote in statement.source().quote
