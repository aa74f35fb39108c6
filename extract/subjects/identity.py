"""Whose tariff it is, its number, its gases and the activities that it covers."""

import re
from typing import cast

from extract.layout.body import Body, as_passages
from extract.layout.passage import Passage, joined
from extract.records.base import Stated
from extract.records.identity import Activity, Gas
from extract.records.rates import Rate, activity_of
from extract.subjects.labels.gases import gases_in

LEGAL_FORM = re.compile(
    r"(?i:\bsp(?:[oó][lł]k[aięą]|\.) ?(?:z ?o\. ?o\b\.?|z ograniczon[aą] odpowiedzialno[sś]ci[aą]"
    r"|akcyjn\w\w?|jawn\w\w?|"
    r"komandytow\w\w?|[jk]\.))(?i: sp\. ?[jk]\.)?|\bS\. ?A\b\.?|\bSA\b|\bGmbH\b"
)
_NUMBER = re.compile(r"\btaryf[aye](?: [a-z-]{1,16}){0,9}? (?:nr|numer)\.? ?(\d{1,3}(?:/[\w/]{1,10})?|[ivx]{1,6})\b")
_INFLECTED = re.compile(r"^\S{3,30}(?:[ąę]|ej|ego|ii)\b")
_JOINERS = ("i", "w", "we", "z", "-", "–", "&")
LONGEST_NAME = 9
LONGEST_LINE = 90
OPENING_CLAUSES = 6
TITLE_LINES = 4


def opening(body: Body) -> list[Passage]:
    """The cover, or the first lines of a document that has none."""
    return as_passages(body.cover) or [passage for section in body.sections[:2] for passage in section.passages][:8]


def title(body: Body) -> Passage | None:
    passages = opening(body)
    for index, passage in enumerate(passages):
        if passage.has("identity.title"):
            following = [other for other in passages[index + 1 : index + TITLE_LINES] if len(other.text) < LONGEST_LINE]
            return joined([passage, *following])
    return None


def _first_clauses(body: Body) -> list[Passage]:
    return [passage for section in body.sections[:OPENING_CLAUSES] for passage in section.passages]


def read_operator(body: Body) -> Stated[str] | None:
    """The cover comes first, and a name in the nominative before an inflected one."""
    names: list[Stated[str]] = [
        Stated(value=f"{name} {form[0]}", source=passage.source(form.span()))
        for passage in [*as_passages(body.cover), *_first_clauses(body), *as_passages(body.decision)]
        for form in LEGAL_FORM.finditer(passage.text)
        if (name := _name_before(passage.text[max(0, form.start() - 160) : form.start()]))
    ]
    if names:
        chosen = min(names[:3], key=lambda name: bool(_INFLECTED.search(name.value)))
        return chosen.model_copy(update={"value": _without_apposition(chosen.value, [name.value for name in names])})
    lines = (line for line in as_passages(body.cover) if len(line.text) < LONGEST_LINE and line.has("identity.company"))
    return next((Stated(value=line.text, source=line.source()) for line in lines), None)


def _without_apposition(name: str, mentions: list[str]) -> str:
    """A leading "Spółka" is no part of the name if another mention, in whatever case, begins with the next word."""
    first, _, rest = name.partition(" ")
    is_apart = Passage(first).has("identity.apposition") and any(other[:4] == rest[:4] for other in mentions)
    return rest if is_apart else name


def _name_before(text: str) -> str:
    words: list[str] = []
    for word in reversed(text.split()[-LONGEST_NAME:]):
        if word.endswith((",", ":", ";")) or Passage(word).has("identity.not_a_name"):
            break
        if not (word in _JOINERS or word.lstrip('„"(')[:1].isupper() or (word[0].isdigit() and not word.isdigit())):
            break
        words.insert(0, word)
    while words and words[0] in _JOINERS:
        words.pop(0)
    return " ".join(words)


def read_number(body: Body) -> Stated[str] | None:
    for passage in [*filter(None, [title(body)]), *_first_clauses(body)[:3]]:
        if match := _NUMBER.search(passage.folded):
            return Stated(value=passage.text[slice(*match.span(1))], source=passage.source(match.span(1)))
    return None


def read_gases(body: Body) -> tuple[Stated[Gas], ...]:
    """The title decides; other places only add the subgroup, or stand in where the title says "paliwa gazowe"."""
    heading = title(body)
    scope = [*_first_clauses(body), *(s for _, s in body.statements() if s.has("identity.gas_definition"))]
    scope += [caption for _, grid in body.grids() for caption in grid.captions[:1]]
    found: dict[Gas, Passage] = dict.fromkeys(gases_in(heading), heading) if heading else {}
    for passages in (scope, [statement for _, statement in body.statements()]):
        if found and "nitrogen_rich" not in found:
            break
        only_subgroups = bool(found)
        for passage in passages:
            named = [gas for gas in gases_in(passage) if not only_subgroups or gas.startswith("L")]
            found = dict.fromkeys(named, passage) | found
        if any(gas.startswith("L") for gas in found):
            found.pop("nitrogen_rich", None)
    return tuple(Stated(value=gas, source=found[gas].source()) for gas in sorted(found))


def read_activities(body: Body, rates: tuple[Rate, ...]) -> tuple[Stated[Activity], ...]:
    heading = title(body)
    named = [(name, heading) for name in heading.kinds("identity.activities")] if heading else []
    found: dict[str, Stated[Activity]] = {}
    for rate in rates:
        activity = activity_of(rate.kind)
        if _shows_activity(rate, {name for name, _ in named}, rates):
            found.setdefault(activity, Stated(value=activity, source=rate.amount.source))
    if not found and not named:
        scope = [passage for passage in _first_clauses(body) if passage.has("identity.scope")]
        titles = [section.title for section in body.sections if section.title]
        named = [(name, passage) for passage in [*scope[:1], *titles] for name in passage.kinds("identity.activities")]
    for name, passage in named:
        found.setdefault(name, Stated(value=cast(Activity, name), source=passage.source()))
    return tuple(found.values())


def _shows_activity(rate: Rate, titled: set[str], rates: tuple[Rate, ...]) -> bool:
    """Beyond what the title names, one side fee shaped like a rate does not make the company a distributor."""
    activity = activity_of(rate.kind)
    if rate.kind == "subscription" or activity in titled:
        return rate.kind != "subscription"
    if activity == "lng":
        return not titled and all(activity_of(other.kind) != "distribution" for other in rates)
    if activity != "distribution" or not titled:
        return True
    return titled == {"sales"} and rate.kind == "distribution_variable"
