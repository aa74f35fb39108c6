"""Finding the lists within a clause: which paragraphs are items, and what introduces each."""

from dataclasses import replace

from extract.layout.body import Grid, Piece
from extract.layout.line_kinds import explains_symbols, is_legend
from extract.layout.markers import ITEM_STYLES, Marker, marker_of
from extract.layout.passage import Passage

_UNLETTERED = Marker("bare", "", (), 0)


def with_lists(pieces: list[Piece], title: Passage | None) -> list[Piece]:
    """Items lose their letters and gain their leads."""
    lists = _Lists()
    return [piece if isinstance(piece, Grid) else lists.place(piece, piece is title) for piece in pieces]


class _Lists:
    def __init__(self) -> None:
        self.open: list[tuple[str, Passage]] = []
        """For each open list, outermost first, its style and its latest item."""
        self.introduction: Passage | None = None
        """The latest paragraph that is no item."""

    def place(self, passage: Passage, is_title: bool) -> Passage:
        marker = None if is_title else marker_of(passage.text)
        if marker and self._is_stray_dash(passage, marker):
            return self._plain(passage.part(marker.length))
        if marker and marker.style in (*ITEM_STYLES, "single"):
            return self._item(passage, marker)
        return self._item(passage, _UNLETTERED) if self._lost_its_letter(passage) else self._plain(passage)

    def _is_stray_dash(self, passage: Passage, marker: Marker) -> bool:
        """A dash also opens a line of a legend, and the words that close a lettered list."""
        if marker.style != "dash":
            return False
        if self.introduction and explains_symbols(self.introduction) and is_legend(passage.text[marker.length :]):
            return True
        after_lettered = bool(self.open) and self.open[-1][0] != "dash" and not self.open[-1][1].text.endswith(":")
        return after_lettered and passage.has("document.list_closing")

    def _lost_its_letter(self, passage: Passage) -> bool:
        announced = bool(self.introduction and self.introduction.text.endswith(":"))
        expected = self.open[-1][0] == _UNLETTERED.style if self.open else announced
        return expected and passage.text[:1].islower() and not explains_symbols(passage)

    def _plain(self, passage: Passage) -> Passage:
        # A formula and its legend may stand between the items of one list.
        if not explains_symbols(passage):
            self.open = []
        self.introduction = passage
        return passage

    def _item(self, passage: Passage, marker: Marker) -> Passage:
        lead = self._lead(marker)
        label = marker.label or (lead.item if lead else None)
        item = replace(passage.part(marker.length), item=label, listed=True, lead=lead)
        self.open.append((marker.style, item))
        return item

    def _lead(self, marker: Marker) -> Passage | None:
        styles = [style for style, _ in self.open]
        if marker.style in styles:
            sibling = self.open[styles.index(marker.style)][1]
            del self.open[styles.index(marker.style) :]
            return sibling.lead
        if self.open:
            outer = self.open[-1][1]
            is_nested = marker.style == "dash" and not outer.text.endswith((",", ";", "."))
            # A change of style with no colon before it is one list whose letters were partly lost.
            return outer if is_nested or outer.text.endswith(":") or outer.heading else self.open.pop()[1].lead
        lead = self.introduction
        is_closed = lead is None or lead.text.endswith(".") or explains_symbols(lead)
        return None if is_closed or (lead and lead.heading and not lead.text.endswith(":")) else lead
