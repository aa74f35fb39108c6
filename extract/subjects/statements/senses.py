"""The sense of a word, and its form as far as its ending shows."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Literal, cast

from extract import vocabulary
from extract.polish.numbers import teens_or_tens
from extract.polish.text import fold

Kind = Literal["fillers", "joints", "operators", "subjects", "light_verbs", "verbs", "predicatives", "nouns", "numbers"]
Form = Literal["noun", "finite", "past", "infinitive", "passive", "attribute", "adverb"]
KEY = 3
_ENDINGS: tuple[tuple[Form, re.Pattern[str]], ...] = (
    ("noun", re.compile(r"(?:[ae]ni|[ęy]ci)(?:e|a|u|em|om|ach|ami)$|[ae]ń$|cj[aąeęi]$")),
    ("adverb", re.compile(r"ąc$")),
    ("attribute", re.compile(r"(?<!tr)ąc[a-zą]{1,3}$|(?<!st)(?:[ao]n|[ęyr]t|równ)(?:ej|ych|ym|ymi|ego|emu|ą)$")),
    ("passive", re.compile(r"(?:[ao]n|[ęyr]t)[yaei]$|eni$|(?<=równ)[yae]$")),
    ("past", re.compile(r"ł[aoy]?$|[aęy]li$|(?:[ao]n|[ęy]t)o$")),
    ("infinitive", re.compile(r"ć$")),
    ("finite", re.compile(r"(?:[aąeiy]|sz|st|ł|ł[aoy]?by)$")),
)
_FINITE_UNKNOWN = re.compile(r"(?:uje|ują|ają)$")


@dataclass(eq=False, slots=True)
class SenseEntry:
    words: tuple[tuple[str, ...], ...]
    """For each word its choices. A whole word ends with a space, and a stem does not."""
    senses: tuple[str, ...]
    kind: Kind
    value: Decimal | None = None


@cache
def _entries() -> dict[str, list[SenseEntry]]:
    """By the first letters of the first word, the longest first."""
    found: defaultdict[str, list[SenseEntry]] = defaultdict(list)
    for kind, table in vocabulary.load("statements/senses").items():
        for key, text in table.items():
            senses, value = key.split(), None
            if kind == "numbers" and senses[1:]:
                value = Decimal(senses.pop())
            for entry in fold(text).split(","):
                first, *others = (f"{word} ".replace("|", " |").replace("* ", "").split("|") for word in entry.split())
                for choice in first:
                    words = ((choice,), *map(tuple, others))
                    found[choice[:KEY]].append(SenseEntry(words, tuple(senses), cast(Kind, kind), value))
    for entries in found.values():
        entries.sort(key=lambda entry: (-len(entry.words), -len(entry.words[0][0])))
    return found


@cache
def kinds() -> dict[str, Kind]:
    """A sense that stands in several tables is of the first one's kind."""
    tables = reversed(vocabulary.load("statements/senses").items())
    return {key: cast(Kind, kind) for kind, table in tables for key in table}


@cache
def _starting(word: str) -> list[SenseEntry]:
    padded = f"{word} "
    if numeral := teens_or_tens(word):
        return [SenseEntry(((padded,),), ("ordinal" if numeral[1] else "number",), "numbers", Decimal(numeral[0]))]
    return [entry for entry in _entries().get(padded[:KEY], ()) if padded.startswith(entry.words[0])]


def entry_at(words: Sequence[str], place: int) -> tuple[SenseEntry | None, bool]:
    """The longest entry that starts at this folded word, and whether "nie" was glued to it."""
    word = words[place]
    second = f"{words[place + 1]} " if place + 1 < len(words) else ""
    for stem, negated in ((word, False), (word[3:], True)) if word.startswith("nie") and word[5:] else ((word, False),):
        for entry in _starting(stem):
            if len(entry.words) == 1 or (second.startswith(entry.words[1]) and _goes_on(entry, words, place)):
                return entry, negated
    return None, False


def _goes_on(entry: SenseEntry, words: Sequence[str], place: int) -> bool:
    following = words[place + 1 : place + len(entry.words)]
    return len(following) == len(entry.words) - 1 and all(
        f"{word} ".startswith(choices) for word, choices in zip(following, entry.words[1:], strict=True)
    )


@cache
def form_of(word: str, entry: SenseEntry | None) -> Form:
    """`word` has its diacritics. One letter after the stem is never a gerund's ending: "zmienia", but "zmienianie"."""
    if entry is None:
        return "finite" if _FINITE_UNKNOWN.search(word) else "noun"
    if entry.kind == "predicatives":
        return "adverb"
    if entry.kind not in ("verbs", "light_verbs"):
        return "finite" if entry.senses[0] in ("be", "cover") else "noun"
    form: Form = next((form for form, ending in _ENDINGS if ending.search(word)), "noun")
    stem = entry.words[0][0]
    return "finite" if form == "noun" and stem.endswith("ni") and len(word) == len(stem) + 1 else form
