"""Who has claimed a sentence or a row. In doubt, nobody has."""

from collections.abc import Sequence
from functools import cache

from extract import vocabulary
from extract.layout.body import Section
from extract.layout.line_kinds import is_formula
from extract.layout.passage import Passage
from extract.records.excerpts import Claim, Stake
from extract.subjects.statements.patterns import senses_in
from extract.subjects.statements.prose import Prose
from extract.subjects.statements.recorded import Recorded
from extract.subjects.statements.tokens import UNKNOWN, Token

LONGEST_SYMBOL = 12
_STAKES: dict[Stake, str] = {
    "money": "money share times fee rate price credit pay charge penalty overpayment underpayment outlay",
    "duty": "may must due deny suspend",
    "deadline": "period deadline duedate promptly",
}


@cache
def _words(name: str) -> frozenset[str]:
    table, _, key = name.rpartition(".")
    data = vocabulary.load("statements/plain")
    return senses_in((data[table] if table else data).get(key, ""))


def stakes_of(tokens: Sequence[Token]) -> tuple[Stake, ...]:
    senses = {token.sense for token in tokens}
    return tuple(stake for stake, words in _STAKES.items() if not senses.isdisjoint(words.split()))


def claim_of(sentence: Passage, section: Section, prose: Prose, recorded: Recorded) -> Claim:
    if not sentence.is_certain():
        return "none"
    if is_formula(sentence.text):
        return "formula"
    tokens = prose.tokens(sentence)
    left = prose.claims.left_over(tokens)
    if not tokens and len(sentence.text) > LONGEST_SYMBOL:
        return "none"
    opens_list = sentence.text.endswith(":") and _is_within(left, "caption", "lead")
    if sentence in prose.read_from and (not left or opens_list):
        return "statements"
    if names := recorded.legend_of(sentence):
        allowed = (f"legends.{name}" for name in ("any", *names))
        return "records" if _is_within(_without_symbol(left), *allowed) else "none"
    if _leads_to_formula(sentence, tokens, recorded) and _is_within(_without_symbol(left), "caption", "formula"):
        return "formula_lead"
    if recorded.is_entry(sentence) and _is_plain(left, "entry"):
        return "records"
    if recorded.is_citation(sentence) and not any(token.is_finite for token in tokens):
        return "records"
    return (
        "no_norm"
        if sentence not in prose.read_from and _lays_nothing_down(sentence, section, tokens, prose)
        else "none"
    )


def _lays_nothing_down(sentence: Passage, section: Section, tokens: list[Token], prose: Prose) -> bool:
    if section.title and sentence in section.title.sentences:
        return is_label(tokens)
    if section in prose.announcing:
        return _is_plain(tokens, "announcement")
    if section.is_under("topics.definitions"):
        return _is_plain(tokens, "definition") and _words("decisive").isdisjoint(token.sense for token in tokens)
    is_pointer = any(token.sense in ("ref", "table") for token in tokens)
    return _is_within(tokens, "caption", *["lead"] * sentence.text.endswith(":"), *["pointer"] * is_pointer)


def _leads_to_formula(sentence: Passage, tokens: list[Token], recorded: Recorded) -> bool:
    is_lead = sentence.text.endswith(":") or any(token.sense == "formula" for token in tokens)
    return is_lead and sentence.clause in recorded.with_formulas


def is_label(tokens: Sequence[Token]) -> bool:
    """A heading, an address, or the header of a table."""
    return not any(token.is_finite or token.sense in ("money", "share") for token in tokens)


def is_plain_entry(tokens: Sequence[Token], prose: Prose) -> bool:
    return _is_plain(prose.claims.left_over(tokens), "entry")


def _is_plain(tokens: Sequence[Token], kind: str) -> bool:
    """No figure, and nothing that turns a meaning, but what such a passage usually has."""
    has_flow = any(token.sense == "flow" for token in tokens)
    allowed = _words(kind) | (_words("band") if has_flow and kind == "entry" else frozenset())
    return all(
        token.sense in allowed
        or (token.kind not in ("operators", "numbers") and not (token.negated and token.is_finite))
        for token in tokens
    )


def _is_within(tokens: Sequence[Token], *names: str) -> bool:
    allowed = frozenset().union(*map(_words, names))
    return all(token.kind == "joints" or "-" * token.negated + token.sense in allowed for token in tokens)


def _without_symbol(tokens: list[Token]) -> list[Token]:
    """A legend opens with the symbol, and may end with a bare unit."""
    return [token for token in tokens if token.sense not in (UNKNOWN, "letter") or len(token.text) > 4]
