"""A passage as a row of senses."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from extract.layout.passage import Passage
from extract.polish.text import Span
from extract.subjects.labels.group_names import groups_named, runs
from extract.subjects.statements.figures import Parsed, parsed
from extract.subjects.statements.senses import Form, Kind, entry_at, form_of, kinds

UNKNOWN = "unknown"
LONGEST_SENTENCE = 4000
"""Reading one takes quadratic time, and a longer text is no one sentence."""
PRICES = ("money", "share", "times")
PUNCTUATION = frozenset(",;:-()")
_PIECE = re.compile(r"[a-z]+\d*|\d+|[,;:()=]|(?<![a-z\d])-|-(?![a-z\d])")
_PARENTHETIC = re.compile(
    r",(?= (?:o (?:ktorym|ktorej|ktorych) mowa|ze\b|iz\b|gdy\b(?<=(?:przypadku|....razie), gdy)))"
    r"|(?:(?<= od tego)|(?<= na to)),(?= (?:czy|jak[a-z]{1,3}|ile)\b)"
)
_NOISE = re.compile(r"\[[^\]]{0,30}\]|[_^]\{[^{}]{0,30}\}|\((?:[a-z]|vat)\)|(?<=pomiarowo) ?- ?|\bwww\.[a-z.]+")
_CONNECTION_GROUP = re.compile(r"(?<![^ („\"])[ABC](?![\w-])")
_THEM = re.compile(r"(?:o|za) nie(?: (?:na|w|dodatkowo|,))?")
"""Over three words at most. There "nie" is "them"."""
_ROUNDING = ("round", "precision")
"""Only after these are "three places" decimal ones."""
_COUNTED = {
    "year": ("period", "years"), "month": ("period", "months"), "quarter": ("period", "quarters"),
    "halfyear": ("period", "halfyears"),
    "hour": ("period", "h"), "metre": ("length", "m"), "places": ("places", ""), "point": ("places", ""),
    "day": ("period", "days"), "week": ("period", "weeks"), "percent": ("share", "%"), "fold": ("times", ""),
    "grosz": ("money", "gr"), "zloty": ("money", "zł"),
}  # fmt: skip


@dataclass(eq=False, slots=True)
class Token:
    sense: str
    kind: Kind
    passage: Passage
    span: Span
    form: Form = "noun"
    negated: bool = False
    value: Decimal | None = None
    unit: str = ""
    names: tuple[str, ...] = ()
    """Of groups."""

    @property
    def text(self) -> str:
        return self.passage.text[slice(*self.span)]

    @property
    def is_finite(self) -> bool:
        return self.form in ("finite", "past") or self.sense in ("may", "must")


def tokens_of(passage: Passage, group_names: Sequence[str]) -> list[Token]:
    if len(passage.text) > LONGEST_SENTENCE:
        return []
    known = _parsed_tokens(passage, group_names)
    letters = _NOISE.sub(lambda noise: " " * len(noise[0]), _PARENTHETIC.sub(" ", passage.folded))
    for token in known:
        start, end = token.span
        letters = f"{letters[:start]}{'0' * (end - start)}{letters[end:]}"
    pieces = list(_PIECE.finditer(letters))
    words, tokens = [piece[0] for piece in pieces], []
    place, negated = 0, False
    while place < len(words):
        word, span = words[place], pieces[place].span()
        if word == "ze" and passage.text[span[0]] in "zZ" and passage.text[: span[0]][-2:] != ", ":
            words[place] = "z"
        entry, glued = (None, False) if word in PUNCTUATION else entry_at(words, place)
        place += len(entry.words) if entry else 1
        if word in PUNCTUATION:
            tokens.append(Token(word, "joints", passage, span))
        elif word == "=" or (word == "to" and entry and not entry.words[1:] and _follows_a_noun(tokens, known, span)):
            tokens.append(Token("amount", "light_verbs", passage, span, "finite"))
        elif word == "nie" and _THEM.fullmatch(" ".join(words[max(0, place - 2) : place + 1])):
            tokens.append(Token("this", "joints", passage, span))
        elif word == "nie" and not entry:
            negated = True
        elif word[0] != "0" and (entry is None or entry.kind != "fillers"):
            form = form_of(passage.text[slice(*span)].lower(), entry)
            form = "finite" if entry is None and words[place : place + 1] == ["sie"] else form
            span = span[0], pieces[place - 1].end()
            for sense in entry.senses if entry else (UNKNOWN,):
                name = sense.lstrip("-")
                kind = kinds()[name] if entry and entry.senses[1:] else entry.kind if entry else "nouns"
                own = form if kind != "operators" and kind != "nouns" else form if not entry else "noun"
                is_negated = (negated or glued) != (name != sense)
                tokens.append(Token(name, kind, passage, span, own, is_negated, entry.value if entry else None))
                negated = glued = False
    return _with_units(_with_numerals(sorted([*tokens, *known], key=lambda token: token.span[0])))


def _follows_a_noun(tokens: list[Token], known: list[Token], span: Span) -> bool:
    """There "to" means "is"."""
    before = max((token for token in (*tokens[-1:], *known) if token.span < span), key=lambda t: t.span, default=None)
    return before is not None and before.kind in ("nouns", "subjects", "numbers") and not before.is_finite


def _parsed_tokens(passage: Passage, group_names: Sequence[str]) -> list[Token]:
    text = passage.text
    groups = [Parsed("groups", span) for _, span in runs(text, group_names) if not text.startswith("/", span[1])]
    if "grup" in passage.folded or "podgrup" in passage.folded or _CONNECTION_GROUP.match(text):
        groups += [Parsed("letter", match.span()) for match in _CONNECTION_GROUP.finditer(text)]
    tokens: list[Token] = []
    for sense, (start, end), value, unit in (*groups, *parsed(passage)):
        if all(end <= other.span[0] or other.span[1] <= start for other in tokens):
            kind: Kind = "nouns" if sense in ("ref", "lawref") else "numbers"
            names = groups_named(text[start:end], group_names) if sense == "groups" else [text[start:end]]
            own = tuple(names) if sense in ("groups", "letter") else ()
            tokens.append(Token(sense, kind, passage, (start, end), value=value, unit=unit, names=own))
    return tokens


def _commas_before(tokens: list[Token]) -> list[int]:
    """Those that open a short phrase at the end, since "zaś" may follow its first words."""
    is_after_a_word = bool(tokens) and tokens[-1].kind != "joints" and tokens[-1].value is None
    return [
        place for place in range(max(0, len(tokens) - 3), len(tokens)) if is_after_a_word and tokens[place].sense == ","
    ]


def _with_numerals(tokens: list[Token]) -> list[Token]:
    """An ordinal that is no part of a longer numeral is its number, and with "quarter" it names a season."""
    result: list[Token] = []
    for token in tokens:
        if result and (joined := _joined(result[-1], token)):
            result[-1] = replace(result[-1], sense=joined[0], value=joined[1], span=(result[-1].span[0], token.span[1]))
        else:
            result.append(token)
    return [replace(token, sense="number") if token.sense == "ordinal" else token for token in result]


def _joined(first: Token, second: Token) -> tuple[str, Decimal | None] | None:
    """As in "dwadzieścia pięć", "dwie piąte" and "czwarta część"."""
    if not first.value or not first.text[0].isalpha() or not second.text[0].isalpha():
        return None
    match first.sense, second.sense:
        case "number", "ordinal" if second.value:
            return "share", first.value / second.value
        case "ordinal", "partial":
            return "share", 1 / first.value
        case "ordinal", "quarter":
            return "season", None
        case ("number", "number") | ("ordinal", "ordinal") if second.value and second.value < 10 <= first.value:
            return first.sense, first.value + second.value
    return None


def _with_units(tokens: list[Token]) -> list[Token]:
    """A number takes the noun after it as its unit, and "12 times a year" is a period."""
    result: list[Token] = []
    for token in tokens:
        last = result[-1] if result else None
        is_counted = token.sense in _COUNTED and (token.sense != "point" or any(t.sense in _ROUNDING for t in result))
        if last and last.sense == "number" and last.value is not None and is_counted:
            last.sense, last.unit = _COUNTED[token.sense]
            last.value /= 100 if token.sense == "percent" else 1
            last.span = last.span[0], token.span[1]
        elif token.sense == "months" and result[1:] and (result[-2].sense, result[-1].sense) == ("number", "next"):
            result[-2:] = [replace(result[-2], sense="period", unit="months", span=(result[-2].span[0], token.span[1]))]
        elif token.sense == "while" and (commas := _commas_before(result)):
            result.insert(commas[-1] + 1, token)
        elif token.sense == "date" and result[1:] and (result[-2].sense, result[-1].sense) == ("date", "-"):
            result[-1:] = [token]
        elif token.sense == "year" and result[1:] and (times := result[-2]).sense == "times" and times.value:
            result.pop()
            times.sense, times.unit, times.value = "period", "months", 12 / times.value
            times.span = times.span[0], token.span[1]
        else:
            result.append(token)
    return result
