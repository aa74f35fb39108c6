"""A paragraph of an amendment with no verb of change: it may state a new value, or at least say where it applies."""

import re
from dataclasses import replace

from extract.amendments.addresses import address_in, paths_in
from extract.amendments.instructions import Address, Instruction
from extract.amendments.quotations import blanked, quotations, unquoted
from extract.layout.passage import Passage

_OPENS_WITH_A_PLACE = re.compile(r"(?:we? )?(?:pkt|ppkt|punk|podpunk|ust\b|ustep|§|paragraf|rozdz|tabel|tablic)")


def read_verbless(whole: Passage, passage: Passage, outer: Address) -> Instruction:
    """`passage` is `whole` without its number."""
    words = Passage(blanked(passage.text, quotations(passage.text)))
    for start, end in words.find("amendments.states")[:1]:
        value = replace(passage, text=unquoted(passage.text[end:].strip(" :;,.")))
        address = address_in(words.part(0, start), passage.text[:start], (start, start), outer)
        if address.rows and len(value.figures) == 1 and value.figures[0].span[0] == 0:
            return Instruction("state", whole, address, content=[value])
    return Instruction("unknown", whole, _place(words, outer))


def _place(words: Passage, outer: Address) -> Address:
    """A clause that is cited further on may be an exception or a model, and so does not say where."""
    is_placed = _OPENS_WITH_A_PLACE.match(words.folded) or outer.paths != ((),) or outer.tables
    if not is_placed or words.has("amendments.elsewhere"):
        return Address()
    address = address_in(words, words.text, (len(words.text), len(words.text)), outer)
    cited = paths_in(words)
    if len(cited) > 1 or (cited and not _OPENS_WITH_A_PLACE.match(words.folded)):
        return Address(paths=(*(path for path in outer.paths if path), *cited))
    return address
