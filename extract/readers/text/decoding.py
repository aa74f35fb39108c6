"""From bytes to text, in the encodings that Polish files come in."""

import codecs
import re

from extract.errors import InputError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_CODE_PAGES = ("cp1250", "iso-8859-2", "cp852")
_POLISH_LETTERS = "ąćęłńóśźżĄĆĘŁŃÓŚŹŻ"
_COLOUR_CODES = re.compile(r"\x1b\[[\d;]{0,20}m")
SAMPLE = 20_000


def decode(data: bytes) -> str:
    text = _COLOUR_CODES.sub("", _decoded(data)).rstrip("\x00\x1a")
    sample = text[:SAMPLE]
    if sum(character < " " and character not in "\t\n\r\f\v" for character in sample) > len(sample) / 100:
        raise InputError("not_text")
    return _repaired(text)


def _decoded(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    if encoding:
        return data.decode(encoding, errors="replace")
    text = data.decode("utf-8", errors="replace")
    # A file with stray bytes is still UTF-8: text in a code page yields no Polish letter when it is read so.
    if text.count("\ufffd") <= _polishness(text):
        return text
    # The code pages differ in a few letters only, which a general detector gets wrong on short files.
    return max((data.decode(name, errors="replace") for name in _CODE_PAGES), key=_polishness)


def _unmarked_utf16(data: bytes) -> str | None:
    sample = data[:SAMPLE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) < len(sample) / 40:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _polishness(text: str) -> int:
    return sum(map(text.count, _POLISH_LETTERS))


def _repaired(text: str) -> str:
    """Undo UTF-8 that was opened in a Windows code page and saved again."""
    if not any(text.count(sign) > 3 for sign in ("Ĺ‚", "Å‚")):
        return text
    page = "cp1250" if "Ĺ‚" in text else "cp1252"
    raw = b"".join(sign.encode(page, errors="ignore") or sign.encode("latin-1", errors="replace") for sign in text)
    return raw.decode("utf-8", errors="replace")
