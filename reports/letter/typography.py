"""Text that was read from a tariff, set as a letter would set it."""

import re

from reports.plain import one_line

_FLAT_SUBSCRIPT = re.compile(r"(?<![\w./-])([^\W\d_]{1,3})_([^\W_]{1,8})\b(?![_-]|\.[a-z])")
"""Not within the name of a group or a file: W-5_GR, a_b.txt."""
_LEFT, _RIGHT = r"(?<=[\w)\]}%])", r"(?=[\w(\[])"
_TIMES = re.compile(rf"{_LEFT}( ?)\*\1{_RIGHT}")
"""Spaced alike on both sides, unlike the mark of a footnote."""
_SIGN = re.compile(rf"{_LEFT} ?([=+]) ?{_RIGHT}")
_MINUS = re.compile(r"(?<=\()([a-z]{1,2}|\w+_\{\w+\}) ?- ?(?=[\w ,{}]+\))")
"""Only after a lone symbol that opens a bracket, since W-1 is a name."""
_ORDINAL_CELL = re.compile(r"\d{1,2}[.)] \| ")
_END_OF_CELL = re.compile(r"(?:(?<=\w{5})\.|[,;])? \| ")
"""With the cell's own closing mark, but not the point of an abbreviation."""
CELLS = " | "


def typeset(text: str) -> str:
    """`O_NPG=5*C` becomes `O_{NPG} = 5 · C`, and the cells of a row are parted by semicolons."""
    text = _TIMES.sub(" · ", _FLAT_SUBSCRIPT.sub(r"\1_{\2}", one_line(text)))
    if any(sign in text for sign in "=·×"):
        text = _MINUS.sub(r"\1 − ", _SIGN.sub(r" \1 ", text))
    return _END_OF_CELL.sub("; ", text)


def is_row(quote: str) -> bool:
    return CELLS in quote


def quoted(quote: str) -> str:
    """Without a row's ordinal. The full stop stands after the closing mark, and inner marks give way to guillemets."""
    ordinal = _ORDINAL_CELL.match(quote)
    text = typeset(quote[ordinal.end() :] if ordinal else quote)
    text = re.sub(r"„([^„”]*)”", r"«\1»", text).replace("…", "(…)").rstrip(":;,")
    return f"„{text if text.endswith(' r.') else text.removesuffix('.')}”."
