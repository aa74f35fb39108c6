"""Join wrapped lines, telling a hyphen that splits a word from one that belongs to it."""

import re
from collections.abc import Iterable

from extract.polish.hyphens import is_compound
from extract.readers.geometry.sheet import Sheet

_TAIL = re.compile(r"[^\W\d_]+(?=-$)")
_HEAD = re.compile(r"[^\W\d_]+")
_STUB = re.compile(r"o?w(?:[aąey]|ej|ych|ego)|n[aąey]|nej|nia|ych|ej|ego|ia|ie")


class Vocabulary:
    """The words that a document prints whole, as evidence for those it breaks."""

    def __init__(self, sheets: Iterable[Sheet]) -> None:
        printed = {word.text for sheet in sheets for word in sheet.words}
        self._words = {text.strip('.,;:()„”"').lower() for text in printed}

    def join(self, texts: Iterable[str]) -> str:
        parts: list[str] = []
        for text in texts:
            if parts:
                parts[-1] = self._leading_to(parts[-1], text)
            parts.append(text)
        return "".join(parts)

    def is_cut(self, before: str, after: str) -> bool:
        """A word too long for its cell is cut with no hyphen. `before` is a line that fills the cell."""
        head = _HEAD.match(after)
        if not (head and head[0].islower() and before.isalpha() and len(before) > 3):
            return False
        ending = head[0] in ("a", "ą", "e", "ę", "y") and before[-1] not in "aąeęoóuy" and after == head[0]
        return f"{before}{head[0]}".lower() in self._words or ending or bool(_STUB.fullmatch(head[0]))

    def _leading_to(self, before: str, after: str) -> str:
        """`before` as it must end for `after` to follow."""
        if before.endswith("/") and before[-2:-1].strip():
            return before
        if not before.endswith("-") or not before[-2:-1].strip():
            return f"{before} "
        if after.startswith("-"):
            # Polish typography repeats a compound's hyphen on the next line.
            return before[:-1]
        tail, head = _TAIL.search(before[-40:]), _HEAD.match(after)
        if before.endswith(",-") or (head and head[0] in ("i", "lub", "oraz", "albo")):
            return f"{before} "
        return before[:-1] if tail and head and self._is_one_word(tail[0], head[0]) else before

    def _is_one_word(self, tail: str, head: str) -> bool:
        if f"{tail}-{head}".lower() in self._words or len(tail) < 2 or tail[-1].isupper() != head[0].isupper():
            return False
        if f"{tail}{head}".lower() in self._words:
            return True
        return not is_compound(tail, head)
