"""The forms of a noun that names a party, made from any one of them."""

import re
from collections.abc import Container

_ENDING = re.compile(r"(?:ami|ach|owie|owi|ów|om|ego|emu|ymi|ych|ym|ej|iem|em|[aąeęiouy])$")
_SOFTENED = {"t": "ci", "k": "c", "r": "rz", "d": "dzi", "g": "dz", "ł": "l"} | {each: f"{each}i" for each in "bmnpswz"}
_NOUN = ("", "a", "ą", "e", "ę", "i", "o", "u", "y", "ami", "ach", "owie", "owi", "ów", "om", "em", "iem")
_PARTICIPLE = ("a", "ą", "e", "y", "ego", "emu", "ymi", "ych", "ym", "ej")


def forms_of(word: str, used: Container[str]) -> list[str]:
    """Those of the `used` words that are forms of this one, the nominative first. An abbreviation has one."""
    if word.isupper():
        return [word]
    softened = re.fullmatch(r"(.+?)(ci|c|rz|dzi|dz|l|[bmnpswz]i)[ey]?", word)
    hardened = [softened[1] + hard for hard, soft in _SOFTENED.items() if softened and soft == softened[2]]
    readings = (_declined(stem, used) for stem in (_ENDING.sub("", word), *hardened))
    fitting = (forms for forms in readings if word in forms)
    return max(fitting, key=lambda forms: sum(form in used for form in forms), default=[word])


def _declined(stem: str, used: Container[str]) -> list[str]:
    if stem.endswith("ąc"):
        name = stem + ("a" if stem + "y" not in used and stem + "a" in used else "y")
        return [name, *(form for ending in _PARTICIPLE if (form := stem + ending) in used and form != name)]
    soft = stem[:-1] + _SOFTENED.get(stem[-1:], stem[-1:])
    forms = [form for form in (*(stem + ending for ending in _NOUN), soft, soft + "e", soft + "y") if form in used]
    endings = {form.removeprefix(stem) for form in forms}
    # "Klienta" is no nominative beside "Klientem", as "Huta" is beside "Hutą".
    is_feminine = not endings.isdisjoint("ąę") or ("a" in endings and endings.isdisjoint(("", "o", "em", "iem", "owi")))
    is_plural = "y" in endings and endings <= {"y", "ów", "om", "ami", "ach"}
    name = stem + ("o" if stem.endswith("stw") else "a" if is_feminine else "y" if is_plural else "")
    return list(dict.fromkeys([name, *forms]))
