"""Text from a document, made fit to show in any format."""

import re
from pathlib import PureWindowsPath
from typing import Literal

Script = Literal["", "sub", "sup"]

# Controls, which XML cannot hold and a terminal would obey, and the marks that reverse the direction of writing.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_SPACES = re.compile("[ \t\n\u2028\u2029]+")
_SCRIPT = re.compile(r"([_^])\{([^{}]{1,40})\}")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def one_line(text: str) -> str:
    return _SPACES.sub(" ", printable(text)).strip(" ")


def shortened(text: str, length: int) -> str:
    if len(text) <= length:
        return text
    return (text[:length].rpartition(" ")[0] or text[:length]).rstrip(",;: ") + "…"


def file_name(path: str) -> str:
    """A report made on Windows may be shown elsewhere, and a Windows path splits at either slash."""
    return one_line(PureWindowsPath(path).name or path)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def runs(text: str) -> list[tuple[str, Script]]:
    """Split the page model's `S_{s}` and `m^{3}` into pieces, each with its level."""
    parts = _SCRIPT.split(text)
    pieces: list[tuple[str, Script]] = [(parts[0], "")]
    for sign, script, after in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        pieces += [(script, "sub" if sign == "_" else "sup"), (after, "")]
    return [piece for piece in pieces if piece[0]]


def flattened(text: str) -> str:
    """For formats that have no subscripts: `S_s`, `m³`."""
    signs = {"": "", "sub": "_", "sup": "^"}
    return "".join(signs[script] + piece for piece, script in runs(text.replace("^{3}", "³").replace("^{2}", "²")))
