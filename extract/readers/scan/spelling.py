"""Mends the usual slips of spelling, and compares readings by what a verdict may depend on."""

import re
import unicodedata

_ALIKE = str.maketrans("–—−•∑”“„łŁ", '---·Σ"""lL')
# The network takes `ł` for `t` or `h`, or drops it. None of these is a word without it.
_LOST_L = re.compile(
    r"(?<![^\W\d_])z(?:[tlIXLŁ{](?![^\W_])|[^\W_]?(?=/[^\W\d_]|/\(|\]))"
    r"|(?<=[Oo]p)[th]?(?=at(?:[ayęąo]|ami|ach)?\b)|(?<=[Uu]s)[th]?(?=ug)|(?<=[Uu]k)[th](?=ad)|(?<=[Ww]ed)[th]?(?=ug)"
    r"|(?<=[Pp]rzy)[th](?=[aą]cz)|(?<=[Cc]iep)[th](?=[ao])|(?<=\b[Ss]ta)t(?=(?:[aąey]|ej|ych)\b)|(?<=\bopa)t(?=ow)"
)
_GLUED = re.compile(
    r"^(?:[a-ząćęłńóśźż]{2,},?|§|[zw](?=\d\d))(?=\d)|(?<=\d)(?=[IVX]{1,4}\b|zł|gr|[kM]W|[a-ząćęłńóśźż]{3})"
)


def mended(text: str) -> str:
    """With a lost `ł`, `§`, `o.o.` and quotation marks restored, and a capital `I` where no word starts with `l`."""
    text = _LOST_L.sub(lambda lost: "zł" if lost[0].startswith("z") else "ł", text)
    text = re.sub(r"^,{1,2}(?=[^\W\d_])", "„", re.sub(r"(?<=[\w.])['\"]{1,2}(?=[.,;:)]*$)", "”", text))
    text = re.sub(r"^([Zz]?)[0Oo]\.[0Oo]\.", lambda found: "z " * len(found[1]) + "o.o.", text).replace("$", "§")
    text = re.sub("(?:(?<=m-)|(?<=miesi[ąa]))C", "c", text.replace("..,", ".,"))
    return re.sub(r"^l(?=[lnm][a-z])", "I", text)


def with_spaces(text: str) -> str:
    """Part a figure from the word that it was read as one with: `do500`, `110kWh`."""
    return _GLUED.sub(r"\g<0> ", text)


def without_accents(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.translate(_ALIKE))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def same(one: str, other: str) -> bool:
    return bool(one) and _skeleton(one) == _skeleton(other)


def _skeleton(text: str) -> str:
    """Without accents, or the closing stop that recognisers take for a comma."""
    bare = without_accents(text)
    return bare.rstrip(".,;:") or bare


def figures_in(text: str) -> tuple[str, ...]:
    """The numbers and the signs of comparison."""
    return tuple(re.findall(r"\d+(?:[.,/]\d+)*|[<>≤≥=]", text))


def better_spelt(first: str, second: str) -> str:
    """Recognisers lose accents far more often than they invent them."""
    return max(second, first, key=lambda text: sum(letter.isalpha() and not letter.isascii() for letter in text))
