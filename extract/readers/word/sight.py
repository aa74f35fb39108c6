"""Whether a run can be seen: its marks, its size, and its colour against what lies behind it."""

import re
from itertools import islice

from extract.pages import Cause
from extract.readers.hidden import BLACK, FAINTEST, SMALLEST, WHITE, Colour, contrast
from extract.readers.word.package import Element, Package, W, child, number, switch, value
from extract.readers.word.styles import Styles, inherited

_W14 = "{http://schemas.microsoft.com/office/word/2010/wordml}"
_HEX = re.compile("[0-9a-fA-F]{6}")
_THEME_SLOT = re.compile("(background|light|bg)|text|dark|tx")
_HIGHLIGHTS = {"black": "000000", "white": "FFFFFF", "red": "FF0000", "blue": "0000FF", "yellow": "FFFF00"}
_NEAR = 15
"""Paragraphs between a shape's anchor and text that may lie on the shape."""
_Ground = list[Colour | None]
"""The colours that may lie behind a run; None for one that cannot be told. Empty where nothing is painted."""


class Sight:
    def __init__(self, package: Package, styles: Styles) -> None:
        self._styles = styles
        slots = package.part("theme").iterfind(".//{*}clrScheme/*/*")
        self._theme = {"lt1": WHITE, "dk1": BLACK} | {
            own.getparent().tag.rpartition("}")[2]: colour
            for own in slots
            if (colour := _colour(own.get("lastClr") or own.get("val")))
        }

    def concealment(self, run: Element, properties: list[Element]) -> Cause | None:
        if switch(inherited(properties, "vanish")) or _is_speck(properties) or self._blends_in(run, properties):
            return "invisible"
        return "struck" if switch(inherited(properties, "strike")) or switch(inherited(properties, "dstrike")) else None

    def _blends_in(self, run: Element, properties: list[Element]) -> bool:
        fill = next((found for own in properties if (found := own.find(f"{_W14}textFill")) is not None), None)
        if fill is not None and _is_clear(fill):
            return all(own.find(f"{_W14}textOutline/{_W14}solidFill") is None for own in properties)
        ink = self._named(inherited(properties, "color"), "val", "themeColor", "themeShade", "themeTint")
        if (highlight := value(inherited(properties, "highlight"))) not in (None, "none"):
            return _matches(ink or BLACK, [_colour(_HIGHLIGHTS.get(highlight or ""))])
        # Word picks an automatic colour so that it shows.
        return ink is not None and _matches(ink, self._shading(inherited(properties, "shd")) or self._ground(run, ink))

    def _ground(self, run: Element, ink: Colour) -> _Ground:
        block = run
        for holder in run.iterancestors(f"{W}p", f"{W}tc", f"{W}txbxContent"):
            if ground := self._painted(holder):
                return ground
            block = holder
        page = self._named(child(run.getroottree().getroot(), "background"), "color", "themeColor") or WHITE
        return [None] if contrast(ink, page) <= FAINTEST and _may_lie_on_shape(block) else [page]

    def _painted(self, holder: Element) -> _Ground:
        if holder.tag == f"{W}p":
            return self._shading(inherited(self._styles.of_paragraph(holder), "pPr", "shd"))
        if holder.tag == f"{W}tc":
            return self._shading(child(holder, "tcPr", "shd")) or self._from_table(holder)
        return self._box_fill(holder)

    def _from_table(self, cell: Element) -> _Ground:
        row, table = next(cell.iterancestors(f"{W}tr"), None), next(cell.iterancestors(f"{W}tbl"), None)
        if row is None or table is None:
            return []
        rows, cells = table.findall(f"{W}tr"), row.findall(f"{W}tc")
        edges = {"firstRow": [row] == rows[:1], "lastRow": [row] == rows[-1:]}
        edges |= {"firstCol": [cell] == cells[:1], "lastCol": [cell] == cells[-1:]}
        styles = self._styles.lineage(value(table, "tblPr", "tblStyle"))
        parts = [own for style in styles for own in style.iterfind(f"{W}tblStylePr")]
        holders = [row, table, *styles, *(own for own in parts if edges.get(own.get(f"{W}type"), True))]
        shades = (child(own, name, "shd") for own in holders for name in ("tblPrEx", "tblPr", "tcPr"))
        return [colour for shade in shades for colour in self._shading(shade)]

    def _box_fill(self, box: Element) -> _Ground:
        shape = box.getparent().getparent()
        if shape is None or next(shape.iterancestors("{*}wgp", "{*}wpc", "{*}group"), None) is not None:
            return [None]
        if shape.get("filled") in ("f", "false") or shape.find("{*}spPr/{*}noFill") is not None:
            return []
        if (fill := shape.find("{*}spPr/{*}solidFill/*")) is not None:
            return [None if len(fill) else _colour(fill.get("val")) or self._of_theme(fill.get("val"))]
        stated = shape.get("fillcolor", "white")
        return [None if shape.tag.endswith("}wsp") else WHITE if stated.startswith("white") else _colour(stated[1:7])]

    def _shading(self, shade: Element) -> _Ground:
        pattern = value(shade)
        if pattern == "solid":
            return [self._named(shade, "color", "themeColor", "themeShade", "themeTint") or BLACK]
        if pattern in (None, "nil"):
            return []
        fill = self._named(shade, "fill", "themeFill", "themeFillShade", "themeFillTint")
        return [None] if pattern not in ("clear", "") else [fill] if fill else []

    def _named(self, element: Element, plain: str, themed: str, *changes: str) -> Colour | None:
        """A theme's colour outranks the plain one. Where it is lightened or darkened, Word has stored the result."""
        if element is None:
            return None
        changed = any(element.get(W + name) for name in changes)
        return (None if changed else self._of_theme(element.get(W + themed))) or _colour(element.get(W + plain))

    def _of_theme(self, name: str | None) -> Colour | None:
        return self._theme.get(_THEME_SLOT.sub(lambda found: "lt" if found[1] else "dk", name or ""))


def _colour(text: str | None) -> Colour | None:
    if not (text and _HEX.fullmatch(text)):
        return None
    red, green, blue = bytes.fromhex(text)
    return red, green, blue


def _matches(ink: Colour, ground: _Ground) -> bool:
    return all(colour is not None and contrast(ink, colour) <= FAINTEST for colour in ground)


def _is_speck(properties: list[Element]) -> bool:
    half_points, percent_width = number(inherited(properties, "sz")), number(inherited(properties, "w"))
    return 0 < (half_points or 99) / 2 <= SMALLEST or 0 < (percent_width or 100) <= 10


def _is_clear(fill: Element) -> bool:
    """Word's `alpha` is the transparency, in thousandths of a percent."""
    alpha = fill.find(f"{_W14}solidFill/*/{_W14}alpha")
    stated = "" if alpha is None else alpha.get(f"{_W14}val", "")
    return fill.find(f"{_W14}noFill") is not None or (stated.isdecimal() and int(stated[:9]) >= 95_000)


def _may_lie_on_shape(block: Element) -> bool:
    """As a white title does on the picture of a cover."""
    near = [block, *islice(block.itersiblings(), _NEAR), *islice(block.itersiblings(preceding=True), _NEAR)]
    shapes = (shape for own in near for shape in own.iter("{*}anchor", "{*}shape", "{*}rect"))
    return any(shape.get("behindDoc") in ("1", "true") or "z-index:-" in shape.get("style", "") for shape in shapes)
