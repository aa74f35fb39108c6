"""What the first and last words of a line say about where a paragraph starts."""

import re

NUMBER = re.compile(
    r"„?(?:§ ?\d{1,3}[a-z]?\.?|\d{1,2}(?:\.\d{1,3}){1,5}(?:\.?[a-z])?\.?|\d{1,2}[a-z]?\.|\d{1,2}(?= [A-ZĄĆĘŁŃÓŚŹŻ]{5})"
    r"|[IVX]{1,5}\.(?:\d{1,2}\.?){0,4}|(?:Rozdział|ROZDZIAŁ|Część|CZĘŚĆ) [IVX\d]{1,5}\.?)"
    r"(?=\s|$|[A-ZĄĆĘŁŃÓŚŹŻ][a-ząćęłńóśźż])"
)
LETTER = re.compile(
    r"„?(?:\(?(?:[a-zł]{1,2}|[ivx]{1,4}|\d{1,2}(?:\.\d{1,2}){0,4}[a-z]?)\)\.?|[a-zA-Z][./])(?=\s|$)"
    r"|(?:[a-z]|\d{1,2})\)(?=[^\W\d])"
)
BULLET = re.compile(r"[-–—−](?=\s|$)|[•▪■●○◦·‣➢✓]")
LEGEND = re.compile(r"[^\W\d][\w∆]{0,7}(?: ?[_^]\{[^{}]{1,24}\}){0,2} ?[-–—−] ")
NOTE = re.compile(r"\*{1,4}\)?|\^\{")

_POINTERS = frozenset(
    "pkt ppkt punkt punktu punkcie punktach punktem punktami punktów ust art lit poz nr § rozdz rozdział rozdziale "  # noqa: SIM905
    "rozdziału tab tabeli tabela zał dz tj np m.in ww zw późn ul tzw wg".split()
)
_LINKS = frozenset("a i o u w z do od na po za ze we dla lub oraz albo niż przez nad pod przy bez".split())  # noqa: SIM905
CONJUNCTIONS = frozenset(("a", "i", "lub", "oraz", "albo"))


def opener(text: str) -> re.Match[str] | None:
    """The clause number, list letter or bullet that the text starts with."""
    return NUMBER.match(text) or LETTER.match(text) or BULLET.match(text)


def spaced_out(text: str) -> str:
    """With a space after its list letter, where a narrow tab or OCR has left none."""
    found = LETTER.match(text)
    return f"{found[0]} {text[found.end() :].lstrip()}".rstrip() if found else text


def last_word(text: str) -> str:
    return text.rpartition(" ")[2].lstrip("(").lower()


def points_on(text: str) -> bool:
    """It ends in a word such as "pkt" or "art.", which a number must follow."""
    return last_word(text).rstrip(".") in _POINTERS


def hangs(text: str) -> bool:
    """It ends in a word that cannot end a sentence."""
    return text.rpartition(" ")[2] in _LINKS or points_on(text)


def closed(text: str, marks: str = ".:;") -> bool:
    return text.rstrip('”"')[-1:] in marks and not points_on(text)
