"""The right side of a formula, multiplied out into terms.

Written by hand: importing lark and building its tables takes about 50 ms, a large share of a whole check, and the
hard part here is not the grammar but telling where a formula ends and its sentence goes on.
"""

import re
import unicodedata
from collections.abc import Container
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Literal

from extract.polish.numbers import parse_number
from extract.polish.text import fold
from extract.polish.units import unit_at
from extract.records.formulas import Term

_SCRIPT = r" ?[_^](?:\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,12}\}){0,12}\}){1,20}\}\d?|[^\W_]{1,8})"
SYMBOL = rf"[^\W\d_][^\W_]{{0,11}}(?:{_SCRIPT}){{0,3}}(?:\([a-z]{{2,3}}\))?['′]?"
_TOKEN = re.compile(
    rf" ?(?:(?P<sum>[Σ∑](?:{_SCRIPT}){{0,2}})"
    r"|(?P<number>\d{1,3}(?: \d{3}){1,3}(?!\d)|\d{1,12}(?:(?: ?,|(?<=\b\d) ?, |\.)\d{1,8})?)(?P<percent> ?%)?"
    rf"|(?P<symbol>{SYMBOL})|(?P<sign>[-–—−+*∗·⋅∙•×/⁄∕:÷()\[\];]))"
)
_SIGNS = str.maketrans("–—−∗·⋅∙•×⁄∕:÷[]", "---******////()")
_LABEL = re.compile(r" \((?:wz[oó]r )?\d{1,2}\)[ ,.]*(?:$|gdzie)")
_BROKEN_OFF = re.compile(r"[_^]| ?[^\w .,;:()\[\]\-–—|=]|[^.;=\[]{1,6}[+*∗·⋅∙×]")
"""What follows is more of the formula, behind a sign that was misread."""
_MARKUP = re.compile(r"[_^{}() ,.]")
_FUNCTIONS = ("min", "max")
_SHORT_WORDS = ("a", "i", "o", "u", "w", "z", "to", "za", "na", "do", "od", "we")
LONGEST_FORMULA = 150
"""In tokens, which also bounds the depth of the recursion."""
MOST_TERMS = 64


@dataclass(frozen=True, slots=True)
class _Token:
    kind: Literal["number", "symbol", "sign"]
    text: str
    end: int


@dataclass(frozen=True)
class Expression:
    terms: tuple[Term, ...] = ()
    """Empty if the text is not well formed."""
    symbols: tuple[str, ...] = ()
    end: int = 0
    side_by_side: tuple[str, ...] = ()
    """The symbols that are multiplied with no sign between them."""


class _Malformed(Exception):
    pass


def key_of(symbol: str) -> str:
    """The same for `S_{zd}`, `S_zd` and `Szd`."""
    return _MARKUP.sub("", unicodedata.normalize("NFKC", symbol))


def parse(text: str, start: int = 0, known: Container[str] = ()) -> Expression:
    """Read as far as the formula goes. `known` holds the keys of explained symbols, to part `CQ` and join `S zd`."""
    tokens = _tokens(text, start, known)
    while tokens and tokens[-1].kind == "sign" and tokens[-1].text in "-(;":
        tokens.pop()
    names = (token.text for token in tokens if token.kind == "symbol" and token.text not in _FUNCTIONS)
    end = tokens[-1].end if tokens else start
    try:
        terms = [] if _BROKEN_OFF.match(text, end) else _Parser(tokens).whole()
    except _Malformed:
        terms = []
    beside = (each.text for pair in pairwise(tokens) for each in pair if pair[0].kind == pair[1].kind == "symbol")
    return Expression(tuple(terms), tuple(dict.fromkeys(names)), end, tuple(beside))


def _tokens(text: str, position: int, known: Container[str]) -> list[_Token]:
    tokens: list[_Token] = []
    depth = 0
    while len(tokens) <= LONGEST_FORMULA and (match := _TOKEN.match(text, position)):
        after_operand = bool(tokens) and (tokens[-1].kind != "sign" or tokens[-1].text == ")")
        if after_operand and _ends_formula(text, match, depth, known):
            break
        position = match.end()
        if match["number"]:
            value = parse_number(match["number"], dot_is_decimal=not match["number"].endswith("00"))
            tokens.append(_Token("number", str(value / 100 if match["percent"] else value), position))
        elif match["sign"]:
            sign = match["sign"].translate(_SIGNS)
            depth += {"(": 1, ")": -1}.get(sign, 0)
            tokens.append(_Token("sign", sign, position))
        elif name := match["symbol"]:
            if name in ("x", "X") and after_operand and name not in known:
                tokens.append(_Token("sign", "*", position))
            elif after_operand and name not in known and key_of(tokens[-1].text + name) in known:
                tokens[-1] = _Token("symbol", tokens[-1].text + name, position)
            elif _is_word(name, known) or (name in _SHORT_WORDS and _goes_on_in_words(text, position, known)):
                break
            else:
                tokens += [_Token("symbol", part, position) for part in _parted(name, known) or [name]]
    return tokens


def _is_word(name: str, known: Container[str]) -> bool:
    spelled = name.isalpha() and ((name.islower() and len(name) > 3) or (name.istitle() and len(name) > 6))
    return spelled and name not in known


def _goes_on_in_words(text: str, position: int, known: Container[str]) -> bool:
    following = _TOKEN.match(text, position)
    name = following["symbol"] if following else None
    return bool(name and name != "gdzie" and _is_word(name, known))


def _ends_formula(text: str, match: re.Match[str], depth: int, known: Container[str]) -> bool:
    """Whether what follows an operand is already the sentence, a unit or the formula's number."""
    if sign := match["sign"]:
        if sign in "([":
            inner = fold(text[match.end() : match.end() + 24]).removeprefix("w ")
            return len(unit_at(inner, 0)[0]) > 1 or bool(_LABEL.match(text, match.start()))
        return (sign in ");]" and depth == 0) or (sign == ":" and not text[match.end() : match.end() + 2].strip())
    name = match["symbol"] or ""
    if name in known or not name.isalpha() or not name.islower() or name == "x" or not match[0].startswith(" "):
        return False
    before = text[max(0, match.start() - 4) : match.start()].rpartition(" ")[2].lstrip("(")
    return (len(name) > 2 or name in _SHORT_WORDS) and before + name not in known and name not in _FUNCTIONS


def _parted(name: str, known: Container[str]) -> list[str]:
    """Symbols written side by side."""
    if key_of(name) in known:
        return [name]
    for cut in range(min(len(name) - 1, 8), 0, -1):
        if name[:cut] in known and name[cut].isupper() and (rest := _parted(name[cut:], known)):
            return [name[:cut], *rest]
    return []


class _Parser:
    def __init__(self, tokens: list[_Token]) -> None:
        self.tokens = tokens
        self.place = 0

    def whole(self) -> list[Term]:
        terms = self._sum()
        if self.place < len(self.tokens) or len(self.tokens) > LONGEST_FORMULA:
            raise _Malformed
        return terms

    def _take(self, signs: str) -> str:
        token = self.tokens[self.place] if self.place < len(self.tokens) else None
        if token is None or token.kind != "sign" or token.text not in signs:
            return ""
        self.place += 1
        return token.text

    def _sum(self) -> list[Term]:
        terms: list[Term] = []
        sign = self._take("+-") or "+"
        while sign:
            product = self._product()
            terms += _times(product, [Term(factor=Decimal(-1))]) if sign == "-" else product
            sign = self._take("+-")
        return terms

    def _product(self) -> list[Term]:
        terms = self._operand()
        while (sign := self._take("*/")) or self._operand_follows():
            start = self.place
            operand = self._operand()
            if sign == "/":
                operand = [_inverse(operand[0] if len(operand) == 1 else self._unexpanded(start))]
            terms = _times(terms, operand)
        return terms

    def _operand_follows(self) -> bool:
        """A bare number is no factor: after a symbol it is more likely a lost subscript or denominator."""
        following = self.tokens[self.place : self.place + 1]
        return any(token.kind == "symbol" or token.text == "(" for token in following)

    def _operand(self) -> list[Term]:
        start = self.place
        if self._take("("):
            return self._closed(self._sum())
        if start == len(self.tokens) or (token := self.tokens[start]).kind == "sign":
            raise _Malformed
        self.place += 1
        if token.kind == "number":
            return [Term(factor=Decimal(token.text))]
        if token.text in _FUNCTIONS and self._take("("):
            while self._sum() and self._take(";"):
                pass
            return self._closed([self._unexpanded(start)])
        return [Term(powers={token.text: 1})]

    def _closed(self, terms: list[Term]) -> list[Term]:
        if not self._take(")"):
            raise _Malformed
        return terms

    def _unexpanded(self, start: int) -> Term:
        return Term(powers={f"({' '.join(token.text for token in self.tokens[start : self.place])})": 1})


def _inverse(term: Term) -> Term:
    if not term.factor:
        raise _Malformed
    powers = {name: -power for name, power in term.powers.items()}
    return Term(factor=term.divisor.copy_sign(term.factor), divisor=abs(term.factor), powers=powers)


def _times(left: list[Term], right: list[Term]) -> list[Term]:
    if len(left) * len(right) > MOST_TERMS:
        raise _Malformed
    return [_product_of(one, other) for one in left for other in right]


def _product_of(one: Term, other: Term) -> Term:
    powers = {name: one.powers.get(name, 0) + other.powers.get(name, 0) for name in one.powers | other.powers}
    return Term(
        factor=one.factor * other.factor,
        divisor=one.divisor * other.divisor,
        powers={name: power for name, power in powers.items() if power},
    )
