"""Equation fonts whose glyphs name no character, so that their numbers pass for letters of distant scripts."""

import re
from string import ascii_lowercase, ascii_uppercase, digits

RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff]")
DISTANT_SCRIPT = re.compile("[\u0372-\u037b\u0530-\u1aaf]")
"""Archaic Greek, and all from Armenian to Tai: nothing that a Polish tariff prints."""

_LETTERS = ascii_uppercase + ascii_lowercase
_GREEK = "αβγδεζηθικλμνξοπρςστυφχψω"
_CAMBRIA_MATH = {
    start + place: character
    for start, characters in {
        0x004: ascii_uppercase,
        0x083: ascii_lowercase,
        0x1E1: ",;:.",
        0x372: digits,
        0x6EF: _LETTERS,  # bold
        0x723: _LETTERS,  # italic
        0x7D9: _GREEK,
        0x86D: _LETTERS,  # bold italic
        0xB34: digits,  # from here on in the size of a script
        0xB3E: "+−=",
        0xB45: _LETTERS,
        0xBBA: _LETTERS,
        0xC2C: digits,  # a script's script
        0xCB2: _LETTERS,
        0xD45: "+−",
        0xD48: "×",
        0xD4C: "=",
        0xD4F: "<>≤≥",
        0xD6B: "((((" + "))))",
        0xDA5: "√√√√√",
        0xDCD: "∑∑∑",
        0x123A: "()",
        0x123E: "[]" + "()[]{}" * 3,
    }.items()
    for place, character in enumerate(characters)
}


def is_cambria_math(font: str) -> bool:
    """Word's font for equations, whose glyphs keep their numbers when a part of it is embedded."""
    return "cambriamath" in re.sub("[^a-z]", "", font.lower().replace("#20", ""))


def from_cambria_math(character: str) -> str:
    return _CAMBRIA_MATH.get(ord(character), "\ufffd")
