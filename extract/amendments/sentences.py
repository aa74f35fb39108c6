"""One paragraph of an amendment, taken apart into its instructions and the start of the new wording."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import cast

from extract import vocabulary
from extract.amendments.addresses import address_in, names_a_place, names_only_an_act, numbers_in
from extract.amendments.instructions import Action, Address, Instruction
from extract.amendments.quotations import BLANK, blanked, quotations, unquoted
from extract.layout.passage import Passage
from extract.polish.text import Span
from extract.subjects.links.pointers import pointers

_WORDING_FOLLOWS = re.compile(rf":|\b(?:brzmieni[eu]|tresci|tresc|trescia|postac|brzmi|zdani[a-z]+) (?={BLANK})")
_JOINT = re.compile(r"[.;] (?=[A-ZŁŚŻ])|; |,? (?:a|natomiast|zaś|przy czym) |,? (?:oraz|i) |, ")
_REPEATS = re.compile(r", któr[yae] $|(?<=zmianie) i $|(?<=się) i $")
_REFERENCE = re.compile(r"\b(?:odeslani|odwolani)[a-z]+ do $")
_BESIDE_WORDS = re.compile(r"\b(po|przed) [a-z]+:? $")
_NUMBERS_KEPT = re.compile(
    r"[;,.]? \(?(?:(?:a |przy czym )?[Nn]umeracja(?: \w+){0,3} (?:nie zmienia|nie ulega|pozostaje)"
    r"|(?:bez zmiany|z zachowaniem|zachowując)(?: dotychczasow\w+)? numeracj)[\w ]*\)?(?=[.;,]?$)"
)
"""A closing remark that nothing is renumbered, which is what happens anyway."""
_CHANGE = ("z", "ze", "na", "do", "zamiast", "byc", "sie", "jest")
_NAMES_A_PLACE = re.compile(
    r"\b(?:(?:wiersz|pozycj|kolumn|tabel|definicj|pojeci|objasnieni|grup|przypis|odnosnik|zestawieni|zatytulowan)[a-z]*|pt)\b"
)


@dataclass(frozen=True)
class _Verb:
    action: Action
    span: Span


class InstructionSentence:
    def __init__(self, passage: Passage) -> None:
        """The passage is without its own number."""
        self.passage = passage
        self._quoted = quotations(passage.text)
        words = blanked(passage.text, self._quoted)
        self._words = Passage(_NUMBERS_KEPT.sub(lambda remark: " " * len(remark[0]), words))
        self._verbs = _verbs_in(self._words)

    @cached_property
    def wording_at(self) -> int | None:
        """Where the new wording starts, which may be at the very end."""
        folded = self._words.folded
        for found in _WORDING_FOLLOWS.finditer(folded, self._verbs[0].span[0]) if self._verbs else ():
            leads_to_words = folded[found.end() :].lstrip().startswith(BLANK) and self._is_operand(found.start())
            if found[0] != ":" or not leads_to_words:
                return found.end()
        return None

    @cached_property
    def head(self) -> Passage:
        """What stands before the new wording, with its quotations blanked."""
        return Passage(self._words.text[: self.wording_at])

    @cached_property
    def is_lead(self) -> bool:
        """It announces instructions, as "W pkt 4 wprowadza się następujące zmiany:" does."""
        leads = self.head.find("amendments.lead")
        return bool(leads) and all(verb.span[0] < leads[-1][1] for verb in self._own_verbs)

    @cached_property
    def is_instruction(self) -> bool:
        """A tariff's own sentences also add and replace things, but not clauses, rows or quoted words."""
        if not self._own_verbs or (self.is_lead and not self._rewords):
            return False
        renumbers = any(verb.action == "renumber" for verb in self._own_verbs)
        is_renumbering = renumbers and self.head.has("amendments.numbers")
        if self._rewords or is_renumbering or self.head.has("amendments.no_change") or BLANK in self.head.text:
            return True
        opens_with_where = self.head.folded.startswith(("w ", "po ", "pod ", "przed ", "do ", "na koncu"))
        if (self._operands or (self.wording_at is not None and opens_with_where)) and names_a_place(self.head):
            return True
        return any(map(_opens_with_a_place, (self.head, *(self.head.part(verb.span[1]) for verb in self._own_verbs))))

    @cached_property
    def _rewords(self) -> bool:
        return self.is_label or self.head.has("amendments.rewords")

    @cached_property
    def is_label(self) -> bool:
        """Like "Po zmianie:"."""
        return self.wording_at is not None and len(self.head.words.words) <= 2 and len(self._verbs) == 1

    @cached_property
    def _own_verbs(self) -> list[_Verb]:
        return [verb for verb in self._verbs if verb.span[0] < len(self.head.text)]

    def scope(self, outer: Address) -> Address | None:
        """The place of the instructions under it, if it only names one: "w pkt 4.2:"."""
        words = self._words
        is_label = words.text.endswith(":") or len(words.words.words) < 6
        if self.is_instruction or words.text.startswith(BLANK) or not is_label:
            return None
        opening = re.match(r"(?:we?|ad\.?|dotyczy|zmiana)? ?", words.folded)
        if not (self.is_lead or _opens_with_a_place(words.part(opening.end() if opening else 0))):
            return None
        found = address_in(words, self.passage.text, (len(words.text), len(words.text)), outer)
        return found if names_a_place(words) else outer

    def instructions(self, outer: Address) -> list[Instruction]:
        """One for each verb. What the first says of the clause holds for the others: "w pkt 4 … i dodaje się …"."""
        found: list[Instruction] = []
        for verb, start, end in self._stretches():
            words = Passage(blanked(self.head.text, [(0, start), *self._operands])[:end].replace(BLANK, " ", start))
            printed = " " * start + blanked(self.passage.text, self._operands)[start:end]
            address = address_in(words, printed, verb.span, outer)
            instruction = Instruction(verb.action, self.passage, address)
            if words.has("amendments.no_change") and not (any(pointers(words)) and words.has("amendments.rewords")):
                instruction.action = "none"
            elif verb.action == "renumber":
                instruction.address = address_in(words.part(0, verb.span[0]), "", (0, 0), outer)
                instruction.numbers = numbers_in(words.text[verb.span[1] :])
            elif operands := [span for span in self._operands if start <= span[0] < end]:
                self._fill_words(instruction, verb, operands)
            if instruction.action != "none" and names_only_an_act(words):
                instruction.action = "unknown"
            if words.has("amendments.in_place") and instruction.action in ("add", "replace"):
                is_vacated = bool(found) and found[-1].action == "strike"
                exact = address.exact or words.has("amendments.whole_text")
                address = found.pop().address if is_vacated else replace(address, exact=exact)
                instruction = replace(instruction, action="replace", address=address)
            found.append(instruction)
            outer = replace(outer, paths=address.scope)
        return found

    def _stretches(self) -> list[tuple[_Verb, int, int]]:
        """Two verbs with no place between them are one: "ulega zmianie i otrzymuje brzmienie"."""
        text, verbs = self.head.text, [self._own_verbs[0]]
        cuts = [0]
        for verb in self._own_verbs[1:]:
            last = verbs[-1]
            chains = [pointer.span for pointer in pointers(self.head)]
            between = _JOINT.finditer(text, last.span[1], verb.span[0] + 1)
            joints = [each for each in between if not any(start < each.start() + 1 < end - 1 for start, end in chains)]
            may_repeat = last.action == "replace" and verb.action != "strike"
            repeats = may_repeat and _REPEATS.search(text, last.span[1], verb.span[0])
            if repeats or not joints:
                verbs[-1] = _Verb(last.action if repeats else verb.action, (last.span[0], verb.span[1]))
            else:
                cuts.append(joints[0].end())
                verbs.append(verb)
        return [(verb, *stretch) for verb, stretch in zip(verbs, pairwise([*cuts, len(text)]), strict=True)]

    @cached_property
    def _operands(self) -> list[Span]:
        """The words that are to be found or put in: in quotation marks, or an amount or a reference without them."""
        head = self.head
        spans = [span for span in self._quoted if span[0] < len(head.text) and self._is_operand(span[0])]
        spans += [
            (figure.span[0], figure.end)
            for figure in head.figures
            if self._lead_in(figure.span[0]).has("amendments.value")
            or (figure.unit and self._is_operand(figure.span[0]))
        ]
        spans += [found.span for found in pointers(head) if _REFERENCE.search(head.folded, 0, found.span[0])]
        return sorted(set(spans))

    def _lead_in(self, at: int) -> Passage:
        return Passage(" ".join(self._words.text[:at].split()[-1:]))

    def _is_operand(self, at: int) -> bool:
        """By the word before it. A quotation that follows a clause's number or "tabela" is only a title."""
        word = self._lead_in(at)
        if word.text.strip(",") in ("", "i", "oraz", "a") or word.text.startswith(BLANK):
            earlier = [start for start, end in self._quoted if end <= at]
            return self._is_operand(earlier[-1]) if earlier else not word.text
        if _NAMES_A_PLACE.search(" ".join(self._words.folded[:at].split()[-2:])) and not word.has("amendments.value"):
            return word.has("amendments.words") and not word.folded.startswith(("symbol", "nazw"))
        ends = [end for start, end in self._quoted if start == at]
        if word.has("amendments.passage") and any(0 < verb.span[0] - end <= 2 for verb in self._verbs for end in ends):
            return True
        return word.folded.strip(":") in _CHANGE or word.has("amendments.words") or word.has("amendments.value")

    def _fill_words(self, instruction: Instruction, verb: _Verb, operands: list[Span]) -> None:
        texts = [unquoted(self.passage.text[start:end]).strip() for start, end in operands]
        beside = _BESIDE_WORDS.search(self._words.folded, 0, operands[0][0])
        before_verb = sum(start < verb.span[0] for start, _ in operands)
        if verb.action == "strike":
            instruction.swaps = [(text, "") for text in texts[bool(beside) :]]
        elif beside and verb.action == "add" and len(texts) == 2:
            comma = "," if "przecinek" in self.head.words.words else ""
            gap = "" if texts[1].startswith((",", ";", ".")) else " "
            added = f"{texts[0]}{comma}{gap}{texts[1]}" if beside[1] == "po" else f"{texts[1]} {texts[0]}"
            instruction.swaps = [(texts[0], added)]
        elif len(texts) == 1 and self.wording_at is None and not before_verb:
            instruction.content = [replace(self.passage, text=texts[0])]
        elif len(texts) == 1 and self.wording_at is not None and not beside:
            instruction.swaps = [(texts[0], "")]
        elif len(texts) % 2 == 0 and not beside:
            half = len(texts) // 2
            olds, news = (texts[:half], texts[half:]) if before_verb == half else (texts[::2], texts[1::2])
            instruction.swaps = list(zip(olds, news, strict=True))
        else:
            instruction.action = "unknown"


def _verbs_in(words: Passage) -> list[_Verb]:
    verbs: list[_Verb] = []
    for concept in vocabulary.concepts("amendments.verbs"):
        for start, end in words.find(concept) if words.has(concept) else ():
            if not any(start < verb.span[1] and verb.span[0] < end for verb in verbs):
                verbs.append(_Verb(cast(Action, concept.rpartition(".")[2]), (start, end)))
    return sorted(verbs, key=lambda verb: verb.span)


def _opens_with_a_place(words: Passage) -> bool:
    first = next((word for word in words.words.words[:4] if not Passage(word).has("amendments.before_a_place")), "")
    word = Passage(first)
    return word.has("amendments.unit") or first == "grupe" or bool(word.kinds("amendments.parts"))
