"""One spelling for text, whichever reader it came from."""

import re
import unicodedata

Span = tuple[int, int]

_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u2060\ufeff\ufffe"))
_LOOKALIKES = str.maketrans(
    {
        "∗": "*",
        "∙": "·",
        "⋅": "·",
        "⩽": "≤",
        "≦": "≤",
        "⩾": "≥",
        "≧": "≥",
        "μ": "µ",
        "‐": "-",
        "‑": "-",
        "ﬁ": "fi",
        "ﬂ": "fl",
    }
)
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f]")
_CUBIC = re.compile(r"(?<![^\W\dN])m ?(?:\^\{ ?3 ?\}|\^3|³)")
_FOLDED = str.maketrans("ąćęłńóśźż–—−³²µİ", "acelnoszz---32ui")
_SUPERSCRIPTS = str.maketrans("0123456789)", "⁰¹²³⁴⁵⁶⁷⁸⁹⁾")
_SUPERSCRIPT = re.compile(r"\^\{([\d)]{1,6})\}")
_SCRIPT = re.compile(r"([_^])\{([^{}]{0,40})\}")
_FOOTNOTE_MARK = re.compile(r"\^\{[^{}]{0,8}\}|\*{1,4}\)?|[¹²⁴-⁹]⁾?|(?<!m)³⁾?")


def tidy(text: str) -> str:
    text = unicodedata.normalize("NFC", text).translate(_INVISIBLE).translate(_LOOKALIKES)
    text = " ".join(_CONTROLS.sub(" ", text).split())
    return _CUBIC.sub("m³", text).replace("<=", "≤").replace(">=", "≥")


def fold(text: str) -> str:
    """Lower case without diacritics, and of the same length, so that offsets carry over."""
    return text.replace("İ", "i").lower().translate(_FOLDED)


def for_quoting(text: str) -> str:
    text = _SUPERSCRIPT.sub(lambda match: match[1].translate(_SUPERSCRIPTS), text)
    return _SCRIPT.sub(r"\1\2", text)


def without_footnote_marks(text: str) -> str:
    return " ".join(_FOOTNOTE_MARK.sub(" ", text).split())
