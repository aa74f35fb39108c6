"""Word's equations in the page model's linear notation."""

from extract.readers.characters import mended
from extract.readers.word.package import Element, M, W, switch

_SCRIPTS = ("sSub", "sSup", "sSubSup", "limLow", "limUpp")


def linear(element: Element, in_script: bool = False) -> str:
    if element is None or element.tag in (f"{W}del", f"{W}moveFrom") or _is_deleted(element):
        return ""
    name = element.tag.rpartition("}")[2]

    def part(own: str) -> str:
        return linear(element.find(M + own), in_script)

    if name == "t":
        return mended(element.text or "")
    if name == "f":
        return f"({part('num')})/({part('den')})"
    if name in _SCRIPTS:
        return part("e") + _scripts(element, in_script)
    if name == "nary":
        return f"{_setting(element, 'chr', '∫')}{_scripts(element, in_script)} {part('e')}"
    if name == "d":
        inner = _setting(element, "sepChr", "|").join(linear(own, in_script) for own in element.findall(f"{M}e"))
        return f"{_setting(element, 'begChr', '(')}{inner}{_setting(element, 'endChr', ')')}"
    if name == "rad":
        return f"({part('e')})^{{1/{degree}}}" if (degree := part("deg")) else f"√({part('e')})"
    if name == "func":
        return f"{part('fName')} {part('e')}"
    joint = "\n" if name in ("eqArr", "oMathPara", "m") else ""
    return joint.join(linear(own, in_script) for own in element if not own.tag.endswith("Pr"))


def _is_deleted(element: Element) -> bool:
    if element.tag == f"{M}r":
        return any(switch(element, "rPr", name) for name in ("strike", "dstrike", "vanish"))
    return element.find(f"{element.tag}Pr/{M}ctrlPr/{W}del") is not None


def _scripts(element: Element, in_script: bool) -> str:
    """A script within a script is run into it, as in `Q_{m3}`."""
    lower, upper = ("sub", "sup")
    if element.tag == f"{M}limLow":
        lower = "lim"
    elif element.tag == f"{M}limUpp":
        upper = "lim"
    texts = [(sign, linear(element.find(M + name), True).strip()) for sign, name in (("_", lower), ("^", upper))]
    return "".join(text if in_script else f"{sign}{{{text}}}" for sign, text in texts if text)


def _setting(element: Element, name: str, default: str) -> str:
    found = element.find(f"{element.tag}Pr/{M}{name}")
    return default if found is None else str(found.get(f"{M}val", default))
