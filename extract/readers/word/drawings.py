"""What a run holds besides text: text boxes, pictures and objects of other programs."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from extract.pages import Box
from extract.readers.insets import is_sizeable
from extract.readers.word.package import Element, W

FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"

_POINTS_IN = {"pt": 1, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "px": 0.75, "pc": 12}
_EMU = 12_700
"""English Metric Units in a point."""
_NUMBER = re.compile(r"-?(?:\d{1,12}(?:\.\d+)?|\.\d+)")


@dataclass(frozen=True, slots=True)
class WordPicture:
    source: Element
    """The element that links to the picture's file."""
    width: float
    height: float
    crop: Box
    """The share that is cut off each side."""
    floating: bool
    embedded: Element = None
    """The object of which the picture is a preview."""

    @property
    def is_line_high(self) -> bool:
        return 6 < self.height < 24 and not self.floating and not is_sizeable(self.width, self.height)

    def continues(self, above: "WordPicture") -> bool:
        """Some programs cut a picture into bands."""
        plain = self.embedded is None and above.embedded is None
        return plain and abs(self.width - above.width) < 1 and max(self.height, above.height) < 300


def parts_of(element: Element) -> Iterator[Element | WordPicture]:
    """The pictures, the contents of text boxes, and the objects that have no picture."""
    name = element.tag.rpartition("}")[2]
    if element.tag == FALLBACK or (name in ("anchor", "inline", "shape", "rect") and _is_hidden(element)):
        return
    if element.tag == f"{W}txbxContent" or name == "relIds":
        yield element
    elif name == "blip":
        yield _drawn(element)
    elif name == "imagedata":
        yield _legacy(element)
    elif name == "OLEObject" and element.getparent().find("*/{*}imagedata") is None:
        yield element
    else:
        for inner in element:
            yield from parts_of(inner)


def covers(element: Element) -> bool:
    """It is a shape or a picture that floats in front of the text, and through which nothing shows."""
    for shape in element.iter("{*}anchor"):
        in_front = shape.get("behindDoc") in ("0", "false") and shape.find("{*}wrapNone") is not None
        if in_front and shape.find(".//{*}spPr/{*}noFill") is None:
            return True
    return any(
        _floats(shape) and "z-index:-" not in shape.get("style") and shape.get("filled") not in ("f", "false")
        for shape in element.iter("{*}shape", "{*}rect")
    )


def _is_hidden(shape: Element) -> bool:
    described = shape.find("{*}docPr")
    return "visibility:hidden" in shape.get("style", "") or (
        described is not None and described.get("hidden") in ("1", "true")
    )


def _floats(shape: Element) -> bool:
    return "position:absolute" in shape.get("style", "")


def _drawn(blip: Element) -> WordPicture:
    frame = next(blip.iterancestors("{*}inline", "{*}anchor"), blip)
    extent, cut = frame.find("{*}extent"), blip.getparent().find("{*}srcRect")
    width, height = (_number(extent, name) / _EMU for name in ("cx", "cy"))
    own, group = blip.getparent().find("../{*}spPr/{*}xfrm/{*}ext"), frame.find(".//{*}chExt")
    if own is not None and _number(group, "cx") and _number(group, "cy"):
        width *= _number(own, "cx") / _number(group, "cx")
        height *= _number(own, "cy") / _number(group, "cy")
    left, top, right, bottom = (_number(cut, name) / 100_000 for name in "ltrb")
    return WordPicture(blip, width, height, (left, top, right, bottom), frame.tag.endswith("}anchor"))


def _legacy(image: Element) -> WordPicture:
    """A picture in VML, as Word 2003 wrote it and as the previews of objects still are."""
    shape = image.getparent()
    width, height = (_length(shape.get("style", ""), name) for name in ("width", "height"))
    left, top, right, bottom = (
        _number(image, name) / (65536 if image.get(name, "").endswith("f") else 1)
        for name in ("cropleft", "croptop", "cropright", "cropbottom")
    )
    embedded = shape.getparent().find("{*}OLEObject")
    return WordPicture(image, width, height, (left, top, right, bottom), _floats(shape), embedded)


def _number(element: Element, name: str) -> float:
    found = None if element is None else _NUMBER.match(element.get(name, ""))
    return float(found[0]) if found else 0.0


def _length(style: str, name: str) -> float:
    found = re.search(rf"(?<![\w-]){name}:\s*({_NUMBER.pattern})(\w*)", style)
    return float(found[1]) * _POINTS_IN.get(found[2], _POINTS_IN["px"]) if found else 0.0
