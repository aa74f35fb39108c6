"""One key for an operator, however its name is spelled."""

import re

from extract.polish.text import fold

LEGAL_FORM = re.compile(
    r"\b(?:spolka (?:z ograniczona odpowiedzialnoscia|z ?o ?o|akcyjna|jawna|cywilna|komandytow\w+(?: akcyjna)?)"
    r"|sp z ?o ?o|sp [kj]|s ?k ?a|p ?s ?a|s ?a)\b"
)
SEAT = re.compile(r"\bz siedziba\b")
SHORTEST_WITH_A_SLIP = 10


def operator_key(name: str) -> str:
    """Case, diacritics, punctuation, the legal form and the seat do not tell two operators apart. A branch does."""
    words = SEAT.split(" ".join(re.findall(r"[^\W_]+", fold(name))))[0]
    first, _, rest = words.partition(" ")
    return (first + LEGAL_FORM.sub("", rest)).replace(" ", "")


def are_two_operators(first: str | None, second: str | None) -> bool:
    """Not if a name is unknown, or if one letter of a long name was mistyped or misread."""
    from rapidfuzz.distance import Levenshtein

    one, other = operator_key(first or ""), operator_key(second or "")
    slips = int(min(len(one), len(other)) >= SHORTEST_WITH_A_SLIP and one[-1] == other[-1])
    return bool(one and other) and Levenshtein.distance(one, other) > slips
