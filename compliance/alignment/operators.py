"""One key for an operator, however its name is spelled."""

import re

from extract.polish.text import fold

LEGAL_FORM = re.compile(
    r"\b(?:spol(?:k[aie]|ce) (?:z ograniczona odpowiedzialnoscia|z ?o ?o|(?:akcyjn|jawn|cywiln)(?:a|ej)"
    r"|komandytow\w+(?: akcyjn(?:a|ej))?)"
    r"|sp z ?o ?o|sp [kj]|s ?k ?a|p ?s ?a|s ?a)\b"
)
SEAT = re.compile(r"\bz siedziba\b")
CASE_ENDING = re.compile(r"(?<=[a-z]{3})(?:i?(?:ego|emu|ej|em|om|a|e|i|o|u)|[iy](?:ch|m)|owi|ow|y)$")
APPOSITIONS = ("spolk", "spolc", "firm", "przedsiebiorstw", "przedsiebiorc")
SHORTEST_WITH_A_SLIP = 10


def operator_key(name: str) -> str:
    """Case, diacritics, punctuation, the legal form and the seat do not tell two operators apart. A branch does."""
    return "".join(_words(name))


def are_two_operators(first: str | None, second: str | None) -> bool:
    """Not if a name is unknown or inflected, or if one letter of a long name was mistyped or misread."""
    from rapidfuzz.distance import Levenshtein

    one, other = operator_key(first or ""), operator_key(second or "")
    if not one or not other or _is_one_name(_stems(first or ""), _stems(second or "")):
        return False
    slips = int(min(len(one), len(other)) >= SHORTEST_WITH_A_SLIP and one[-1] == other[-1])
    return Levenshtein.distance(one, other) > slips


def is_named_in(name: str, text: str) -> bool:
    stems = _stems(name)
    return bool(stems) and f" {' '.join(stems)} " in f" {' '.join(map(_stem, _split(text)))} "


def _is_one_name(one: list[str], other: list[str]) -> bool:
    """A sentence may put "Spółka" before the name, and its capital letter does not tell that it is no part of it."""
    shorter, longer = sorted((one, other), key=len)
    return shorter == longer or (longer[0] in APPOSITIONS and longer[1:] == shorter)


def _split(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", fold(text))


def _words(name: str) -> list[str]:
    first, _, rest = SEAT.split(" ".join(_split(name)))[0].partition(" ")
    return f"{first} {LEGAL_FORM.sub('', rest)}".split()


def _stem(word: str) -> str:
    return CASE_ENDING.sub("", word)


def _stems(name: str) -> list[str]:
    return [_stem(word) for word in _words(name)]
