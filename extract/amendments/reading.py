"""Going through an amendment: each paragraph is an instruction, new wording, a formality, or not understood."""

import re
from collections import deque
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from extract.amendments.addresses import names_a_place, numbered
from extract.amendments.comparisons import compared
from extract.amendments.instructions import Address, Instruction
from extract.amendments.quotations import opens_quotation, quotation_end, without_marks
from extract.amendments.sentences import InstructionSentence
from extract.amendments.verbless import read_verbless
from extract.layout.body import Grid, Piece
from extract.layout.line_kinds import ends_sentence, is_capitals
from extract.layout.markers import Marker, marker_of
from extract.layout.parts import heads
from extract.layout.passage import Passage
from extract.polish.units import is_money
from extract.subjects.links.pointers import Level, pointers

_COUNTED_CHANGE = re.compile(r"zmiana (?:nr )?(?=\d{1,2}[.)] )")
_ANNEX_NUMBER = re.compile(r"\bzalacznik[a-z]{0,3} (?:nr\.? )?(\d{1,2})\b")
LONGEST_HEADING = 120
LONGEST_SIGNATURE = 60


def read_instructions(pieces: list[Piece]) -> list[Instruction]:
    return _Reading(pieces).instructions()


def gives_instructions(passage: Passage) -> bool:
    return _parsed(passage)[1].is_instruction


@lru_cache(maxsize=512)
def _parsed(passage: Passage) -> tuple[Marker | None, InstructionSentence]:
    if counted := _COUNTED_CHANGE.match(passage.folded):
        passage = passage.part(counted.end())
    marker = marker_of(passage.text)
    # In "§ 5 otrzymuje brzmienie" the number is the place.
    if not marker or (marker.style in ("part", "paragraph") and passage.text[marker.length :][:1].islower()):
        return None, InstructionSentence(passage)
    return marker, InstructionSentence(passage.part(marker.length))


class _Reading:
    def __init__(self, pieces: list[Piece]) -> None:
        self.left = deque(pieces)
        self.found: list[Instruction] = []
        self.scopes: list[tuple[str, Address]] = []
        """The places that earlier lines named for those under them, each with the style of its number."""
        self.counts: dict[str, tuple[int, ...]] = {}
        """The amendment's latest own number in each style."""
        self.former: list[Piece] = []
        """The old wording, where the amendment prints it before the new."""
        self.awaiting: Passage | None = None
        """The line that gave it, until an instruction says what becomes of it."""
        self.begun = False

    def instructions(self) -> list[Instruction]:
        while self.left:
            piece = self.left.popleft()
            if isinstance(piece, Passage):
                self._read(piece)
            elif changes := compared(piece, self.scopes[-1][1] if self.scopes else Address()):
                self.found += changes
                self.begun = True
            elif self.begun or any(cell.text[:1].isdigit() and "," in cell.text for row in piece.rows for cell in row):
                self.found.append(Instruction("unknown", piece.row_passages()[0]))
        self._give_up_waiting()
        return self.found

    def _give_up_waiting(self) -> None:
        """Wording that no instruction takes up may be new, and brought in by a verb that is not known."""
        self.found += [Instruction("unknown", self.awaiting)] if self.awaiting else []
        self.former, self.awaiting = [], None

    def _read(self, passage: Passage) -> None:
        marker, sentence = _parsed(passage)
        style = _style(marker)
        styles = [known for known, _ in self.scopes]
        if marker and self.awaiting and style == _style(_parsed(self.awaiting)[0]) and not sentence.is_label:
            self._give_up_waiting()
        if marker and style in styles:
            del self.scopes[styles.index(style) :]
        if marker:
            self.counts[style] = marker.parts
        outer = self.scopes[-1][1] if self.scopes else Address()
        if heads(passage, "amendments.reasons"):
            self._skip_reasons()
        elif sentence.is_instruction:
            self._instruct(sentence, marker, outer)
        elif _is_title(passage):
            self.begun, self.scopes = False, []
        elif scope := sentence.scope(Address() if not marker and "" in styles else outer):
            self.scopes = [*self.scopes[: styles.index("") if not marker and "" in styles else None], (style, scope)]
            self.begun = True
            if not self._skip_former(passage) and scope.paths != outer.paths:
                self._follow_scope(passage, scope)
        elif not (self.scopes and self._skip_former(passage)) and self._is_left_over(sentence.passage, marker):
            self.found.append(read_verbless(passage, sentence.passage, outer if marker else Address()))

    def _follow_scope(self, passage: Passage, scope: Address) -> None:
        """A place with new wording right under it is replaced. One with nothing for it was not understood."""
        following = self.left[0] if self.left else Passage("")
        if isinstance(following, Grid) and compared(following, scope):
            return
        if isinstance(following, Grid) or self._is_quoted_next():
            self.found.append(Instruction("replace", passage, scope, content=self._wording()))
            return
        marker, own = _parsed(following)[0], _parsed(passage)[0]
        if not following.text or following.has("amendments.formal") or (own and _style(marker) == _style(own)):
            self.found.append(Instruction("unknown", passage, scope))

    def _instruct(self, sentence: InstructionSentence, marker: Marker | None, outer: Address) -> None:
        runs_on = sentence.passage.text[:1].islower()
        if marker and marker.style == "dotted" and runs_on and not any(pointers(sentence.head)):
            outer = numbered(marker.label, outer)
        self.begun = True
        instructions = sentence.instructions(outer)
        last = instructions[-1]
        wording = sentence.passage.part(sentence.wording_at) if sentence.wording_at is not None else None
        if wording and wording.text:
            self.left.appendleft(replace(wording, heading=False))
        is_due = last.action in ("replace", "add") and not last.swaps and not last.content
        is_announced = sentence.head.words.words[-1].startswith(("brzmi", "tresc", "posta", "tabel"))
        is_plain = bool(self.left) and (isinstance(self.left[0], Grid) or opens_quotation(self.left[0]))
        if is_due and not wording and sentence.head.has("amendments.annexed") and names_a_place(sentence.head):
            last.content = self._annex(_ANNEX_NUMBER.findall(sentence.head.folded.partition("brzmi")[2]))
        elif wording or (is_due and (is_announced or is_plain)):
            is_row = last.address.part == "row" and bool(self.left) and isinstance(self.left[0], Grid)
            last.content = [self.left.popleft()] if is_row and not self._is_quoted_next() else self._wording()
        former, self.former, self.awaiting = self.former, [], None
        if last.action == "replace" and not (last.address.exact or last.address.part or last.swaps):
            # "Było" and "jest" under "W pkt 4.5:" may quote only a few words of the clause.
            last.swaps = [(piece.text, "") for piece in former if isinstance(piece, Passage) and len(former) == 1]
        if last.action == "strike" and last.address.part == "sentence" and not last.address.positions:
            last.swaps = last.swaps or [(piece.text, "") for piece in last.content if isinstance(piece, Passage)]
        if last.action == "replace" and wording and len(last.swaps) == 1:
            words = " ".join(piece.text for piece in last.content if isinstance(piece, Passage))
            last.swaps = [(last.swaps[0][0], words)] if words else []
        self.found += instructions

    def _wording(self) -> list[Piece]:
        """Up to the closing quotation mark, or without one up to what is plainly the amendment's own again."""
        if not self.left:
            return []
        is_quoted = opens_quotation(self.left[0])
        if is_quoted and (quoted := self._quotation()):
            while self._is_quoted_next() and (more := self._quotation()):
                quoted += more
            return quoted
        taken = list(islice(self.left, self._length(sure=False)))
        for _ in taken:
            self.left.popleft()
        is_unclosed = is_quoted and taken and quotation_end(taken) is None
        return without_marks(taken, closed=False) if is_unclosed else taken

    def _annex(self, number: list[str]) -> list[Piece]:
        """The wording that the amendment gives in an annex of its own, without the annex's heading."""
        pieces = list(self.left)
        titles = {
            index: _ANNEX_NUMBER.findall(piece.folded)[:1]
            for index, piece in enumerate(pieces)
            if isinstance(piece, Passage) and piece.has("document.annex") and not gives_instructions(piece)
        }
        meant = [index for index, own in titles.items() if not number or own == number]
        if len(meant) != 1:
            return []
        formal = [at for at, each in enumerate(pieces) if isinstance(each, Passage) and each.has("amendments.formal")]
        start, end = meant[0], min(index for index in (*titles, *formal, len(pieces)) if index > meant[0])
        if any(isinstance(piece, Passage) and gives_instructions(piece) for piece in pieces[start:end]):
            return []
        self.left = deque([*pieces[:start], *pieces[end:]])
        return pieces[start + 1 : end]

    def _is_quoted_next(self) -> bool:
        """Several clauses may each have their own quotation marks."""
        following = self.left[0] if self.left else Passage("")
        return opens_quotation(following) and (isinstance(following, Grid) or not gives_instructions(following))

    def _quotation(self) -> list[Piece] | None:
        pieces = list(islice(self.left, self._length(sure=True)))
        if (end := quotation_end(pieces)) is None:
            return None
        pieces, last = pieces[: end[0] + 1], pieces[end[0]]
        rest = Passage("")
        if isinstance(last, Passage):
            pieces[-1] = last.part(0, end[1])
            rest = last.part(len(last.text) - len(last.text[end[1] :].lstrip(" .,;")))
        # A definition may open with its term in quotation marks.
        is_own = not rest.text or gives_instructions(rest) or _is_numbered(rest) or rest.has("amendments.formal")
        if not is_own and (end[0] == 0 or not rest.text[:1].isupper()):
            return None
        for _ in pieces:
            self.left.popleft()
        self.left.extendleft([rest] if rest.text else [])
        return without_marks(pieces, closed=True)

    def _length(self, *, sure: bool) -> int:
        """How many pieces may be new wording. `sure` stops only at what no quotation would hold."""
        quoted: dict[str, tuple[int, ...]] = {}
        for index, piece in enumerate(self.left):
            if isinstance(piece, Grid) or (index == 0 and opens_quotation(piece)):
                continue
            marker, sentence = _parsed(piece)
            style = _style(marker)
            is_next = _follows(marker, self.counts.get(style)) and not _follows(marker, quoted.get(style))
            if sentence.is_instruction and (is_next or not sure or sentence.head.has("amendments.rewords")):
                return index
            is_formal = piece.has("amendments.formal") and (is_next or not marker)
            is_scope = (is_next or not marker) and piece.text.endswith(":") and sentence.scope(Address()) is not None
            if not sure and ((is_next and index > 0) or is_formal or is_scope or heads(piece, "amendments.reasons")):
                return index
            if marker:
                quoted[style] = marker.parts
        return len(self.left)

    def _skip_former(self, passage: Passage) -> bool:
        """Some amendments print the old wording first."""
        label, colon, rest = passage.text.partition(":")
        if not (colon or len(passage.words.words) < 3) or not Passage(label[-30:]).has("amendments.former"):
            return False
        self.left.extendleft([passage.part(len(label) + 1)] if rest.strip() else [])
        self._give_up_waiting()
        self.former, self.awaiting = self._wording(), passage
        return True

    def _skip_reasons(self) -> None:
        """The decision's reasons retell the changes. They end where the annex begins."""
        self.begun, self.scopes = False, []
        while self.left and not (isinstance(self.left[0], Passage) and self._opens_annex(self.left[0])):
            self.left.popleft()

    def _opens_annex(self, passage: Passage) -> bool:
        sentence = _parsed(passage)[1]
        is_first = not self.found and sentence.wording_at is not None and sentence.head.has("amendments.rewords")
        return _is_title(passage) or is_first or (sentence.is_lead and passage.text.endswith(":") and not self.found)

    def _is_left_over(self, passage: Passage, marker: Marker | None) -> bool:
        """Before the first instruction stand titles and the legal grounds, and after the last one signatures."""
        if not passage.text or passage.has("amendments.harmless"):
            return False
        if passage.sentences[0].has("amendments.formal"):
            return self.begun and any(is_money(figure.unit) or figure.unit == "%" for figure in passage.figures)
        has_money = any(is_money(figure.unit) for figure in passage.figures)
        has_pointer = any(Level.ARTICLE not in pointer.labels for pointer in pointers(passage))
        if not self.begun:
            return has_money or (marker is not None and (has_pointer or marker.style == "dotted"))
        is_title = (passage.heading or is_capitals(passage.text)) and not passage.figures
        is_signature = not marker and len(passage.text) < LONGEST_SIGNATURE and not ends_sentence(passage.text)
        return has_money or has_pointer or not (is_title or is_signature)


def _is_numbered(passage: Passage) -> bool:
    marker = marker_of(passage.text)
    return marker is not None and marker.style != "dash"


def _style(marker: Marker | None) -> str:
    return f"{marker.style} {len(marker.parts)}" if marker else ""


def _follows(marker: Marker | None, before: tuple[int, ...] | None) -> bool:
    return bool(marker and before and marker.parts == (*before[:-1], before[-1] + 1))


def _is_title(passage: Passage) -> bool:
    is_short = len(passage.text) < LONGEST_HEADING and not passage.text.endswith(":") and passage.text[:1].isupper()
    return is_short and passage.has("document.title") and not passage.has("amendments.formal")
