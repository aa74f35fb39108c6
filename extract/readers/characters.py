"""Mend what typesetting does to characters: symbol fonts, mathematical alphabets, ligatures and loose accents."""

import re
import unicodedata

# The Symbol font's encoding, which Word exports shifted to U+F000.
_SYMBOL = {
    **{code: chr(code) for code in range(0x20, 0x7F)},
    **dict(zip(b"ABCDEFGHIJKLMNOPQRSTUVWXYZ", "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", strict=True)),
    **dict(zip(b"abcdefghijklmnopqrstuvwxyz", "αβχδεφγηιϕκλμνοπθρστυϖωξψζ", strict=True)),
    **dict(zip(b"-\xa2\xa3\xa4\xa5\xae\xb0\xb1\xb3\xb4\xb7\xb8\xb9\xbb\xbe", "−′≤/∞→°±≥×•÷≠≈–", strict=True)),
    **dict(zip(b"\xce\xd5\xd6\xd7\xde\xe5\xf2", "∈∏√·⇒∑∫", strict=True)),
    **dict(zip(range(0xE6, 0xF0), "⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪", strict=True)),
    **dict(zip(range(0xF6, 0xFF), "⎞⎟⎠⎤⎥⎦⎫⎬⎭", strict=True)),
}
# Adobe's private codes for the pieces of tall brackets.
_PIECES = dict(zip(range(0xF8EB, 0xF8FF), "⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪⎮⎞⎟⎠⎤⎥⎦⎫⎬⎭", strict=True))
_BULLET = "•"
# Ghostscript long named the Polish ż wrongly.
_LOOKALIKES = {"\u2010": "-", "\u2011": "-", "Ŝ": "ż"}
_BOLD = re.compile(r"bold|black|heavy|demi|[-,]bd?\b|cmbx|sfbx", re.IGNORECASE)

_ACCENTS = {"´": "\u0301", "ˊ": "\u0301", "˙": "\u0307", "˛": "\u0328"}
_BEARERS = {"\u0301": "cnoszCNOSZ", "\u0307": "zZ", "\u0328": "aeAE"}
_ACCENT = re.compile("(.?)([´ˊ˙˛])(?=(.?))")
_STRAY_MARKS = re.compile("[\u0301\u0307\u0328]")
_UNUSUAL = re.compile("[^ -~¡-¬®-³µ-śŞ-ſ–—„”’≤≥−•…]")
_SHIFTED = re.compile("\ufffd?[\u3500-\u35ff]|[\u4100-\u7aff]")
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u2060\u2061\u2062\u2063\ufeff\ufe00"


def is_bold_font(name: str) -> bool:
    return bool(_BOLD.search(name))


def from_symbol_font(code: int) -> str:
    return _SYMBOL.get(code & 0xFF, _BULLET)


def mended(text: str, font: str = "") -> str:
    """`text` in ordinary characters. The font's name tells what its private codes stand for."""
    if not _UNUSUAL.search(text):
        return text
    text = _SHIFTED.sub(_unshifted, text)
    text = _UNUSUAL.sub(lambda found: _plain(found[0], font.lower()), _with_accents(text))
    return _STRAY_MARKS.sub("", unicodedata.normalize("NFC", text))


def _unshifted(found: re.Match[str]) -> str:
    """Some versions of Ghostscript write ligatures and mathematical letters one byte out, so they look Chinese."""
    high, low = divmod(ord(found[0][-1]), 256)
    if high == 0x35:
        return chr(0x1D400 + low)
    return chr(high) if not low and chr(high).isalpha() else "\ufffd"


def _plain(character: str, font: str) -> str:
    code = ord(character)
    if 0xF000 <= code <= 0xF0FF:
        return _BULLET if "dings" in font else from_symbol_font(code)
    if 0x1D400 <= code <= 0x1D7FF or 0xFB00 <= code <= 0xFB06 or character in "ℎ\u00a0\u202f\u2007\u2009":
        return unicodedata.normalize("NFKC", character)
    if character in _LOOKALIKES:
        return _LOOKALIKES[character]
    return "" if character in _INVISIBLE else _PIECES.get(code, character)


def _with_accents(text: str) -> str:
    """Put an accent that was set as a glyph of its own on the neighbour that can bear it, the next one first."""
    letters = list(text)
    for found in _ACCENT.finditer(text):
        mark, place = _ACCENTS[found[2]], found.start(2)
        for neighbour in (place - 1, place + 1) if mark == "\u0328" else (place + 1, place - 1):
            if 0 <= neighbour < len(text) and text[neighbour] in _BEARERS[mark]:
                letters[neighbour] += mark
                letters[place] = ""
                break
    return "".join(letters)
