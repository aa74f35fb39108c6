"""One spelling for text, whichever reader it came from."""

import re
import unicodedata

from extract.polish.remembering import remembered

Span = tuple[int, int]

_INVISIBLE = "\u00ad\u200b\u200c\u200d\u2060\ufeff\ufffe"
_LOOKALIKES = (
    dict(zip("∗∙⋅⩽≦⩾≧μ‐‑", "*··≤≤≥≥µ--", strict=True)) | {"ﬁ": "fi", "ﬂ": "fl"} | dict.fromkeys(_INVISIBLE, "")
)
_ODD = re.compile(rf"[{''.join(_LOOKALIKES)}\x00-\x08\x0e-\x1f\x7f-\x9f]")
_CUBIC = re.compile(r"(?<![^\W\dN])m ?(?:\^\{ ?3 ?\}|\^3|³)")
# A raised digit is a footnote mark, and no part of the word or number before it, unless it makes a cubic metre.
_FOLDED = [("m³", "m3"), *zip("ąćęłńóśźż–—−µ³²", "acelnoszz---u  ", strict=True)]
_SUPERSCRIPTS = str.maketrans("0123456789)", "⁰¹²³⁴⁵⁶⁷⁸⁹⁾")
_SUPERSCRIPT = re.compile(r"\^\{([\d)]{1,6})\}")
_SCRIPT = re.compile(r"([_^])\{([^{}]{0,40})\}")
_BASELESS = re.compile(r"(?<=[\[(])_\{([^{}]{1,40})\}")
"""A bracket takes no subscript. Small letters with a tail only look like one on a scan: the gr of [gr/kWh]."""
_FOOTNOTE_MARK = re.compile(r"\^\{[^{}]{0,8}\}|\*{1,4}\)?|[¹²⁴-⁹]⁾?|(?<!m)³⁾?")
_SPACED = re.compile(r"(?<!\S)(?:[^\W\d_][ \xa0]){5,}[^\W\d_](?![^\s.,:])")


def tidy(text: str) -> str:
    text = _ODD.sub(lambda odd: _LOOKALIKES.get(odd[0], " "), unicodedata.normalize("NFC", text))
    text = _BASELESS.sub(r"\1", text) if "_{" in text else text
    return _CUBIC.sub("m³", " ".join(text.split())).replace("<=", "≤").replace(">=", "≥")


@remembered
def fold(text: str) -> str:
    """Lower case without diacritics, and of the same length, so that offsets carry over."""
    folded = text.replace("İ", "i").lower()
    # Several times faster than str.translate, which looks up every letter of a text that is not ASCII.
    for letter, plain in () if folded.isascii() else _FOLDED:
        if letter in folded:
            folded = folded.replace(letter, plain)
    return folded


def for_quoting(text: str) -> str:
    if "{" not in text:
        return text
    text = _SUPERSCRIPT.sub(lambda match: match[1].translate(_SUPERSCRIPTS), text)
    return _SCRIPT.sub(r"\1\2", text)


@remembered
def without_footnote_marks(text: str) -> str:
    return " ".join(_FOOTNOTE_MARK.sub(" ", text).split())


def unspaced(text: str) -> str:
    """Words that are stressed by s p a c i n g, closed up. Letters in the alphabet's order are labels."""

    def closed(match: re.Match[str]) -> str:
        letters = match[0].split()
        return match[0] if letters == sorted(letters) else "".join(letters)

    return _SPACED.sub(closed, text)
