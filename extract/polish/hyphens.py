"""Words that a hyphen divides, as against those that have one of their own."""

import re

_DIVIDED = re.compile(r"(?<![\w/-])([^\W\d_]{2,24})-( ?\n| )?([^\W\d_]{2,24})(?![\w-])")
# The first half of a compound adjective: pomiarowo-, redukcyjno-, górniczo-.
_FIRST_HALF = re.compile(r".{3}(?:owo|[^aeiouy]no|czo|sko|cko)$")
_ENDING = re.compile(r"ści\w*|ść|w\w{1,4}|ny|na|ne|nej|nych|nym|nymi|nego|nemu|ną|no")
# These cannot stand alone, so they tell a divided word even where the line no longer ends at the hyphen.
_NO_WORD_AFTER = re.compile(
    r"(?:\w{0,3}[oe])?w(?:[aąy]|e|ej|ych|ego|ym|ymi)(?<!^we)|(?:\w{0,2}cyj|n)?n(?:[ąey]|ej|ych|ego|ym)|(?:\w{0,3}[ae])?ni[aue]m?"
    r"|c[jy][aeięą]|cyjna|ś(?:ć|ci\w{0,2})|[tk][aąy]|ki|ru|rza?|mierz\w{0,2}"
)
_NO_WORD_BEFORE = re.compile(
    r"(?:nie)?(?:prze|przy|roz|wy|wstrzy|wzno|spraw)|nie[a-z]{2}|abo\w{0,6}(?<!ment)|dys\w{0,5}"
)
_LOST_BREAK = re.compile(r"(?:\b[a-ząćęłńóśźż]{2,}|[^\W\d_]{6})- (?=[a-ząćęłńóśźż]{2})")
_CONJUNCTIONS = ("lub", "oraz", "albo")


def is_compound(before: str, after: str) -> bool:
    return bool(_FIRST_HALF.search(before.lower())) and len(after) >= 6 and not _ENDING.fullmatch(after.lower())


def unhyphenated(text: str) -> str:
    """With the words whole again that a typist divided by hand."""
    return _DIVIDED.sub(_whole, text) if "-" in text else text


def unhyphenated_in_cell(text: str) -> str:
    """In a narrow cell a hyphen and a space mark a line's end, unless a short symbol stands before them."""
    return unhyphenated(_LOST_BREAK.sub(lambda match: f"{match[0][:-1]}\n", text)).replace("\n", " ")


def _whole(match: re.Match[str]) -> str:
    before, gap, after = match[1], match[2] or "", match[3]
    is_code = before.isupper() and len(before) == 2 and not gap
    if len({before[-1].isupper(), after[0].isupper(), after[-1].isupper()}) > 1 or is_code or after in _CONJUNCTIONS:
        return match[0]
    if "\n" in gap:
        return f"{before}-{after}" if is_compound(before, after) else before + after
    is_bound = _NO_WORD_BEFORE.fullmatch(before.lower()) or (len(after) < 6 and _NO_WORD_AFTER.fullmatch(after))
    return before + after if is_bound else match[0]
