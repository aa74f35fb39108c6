"""References to the tariff's own clauses, and citations of acts."""

import re
from collections.abc import Iterator
from functools import partial

from extract.polish.dates import dates
from extract.records.links import Citation
from extract.records.tariff import Tariff
from rules.consistency.references import broken_reference, misdirected_reference
from rules.edits import Edit, NoSafeFix, Rewrite
from rules.fixes.figures import spliced
from rules.fixes.wording import written_date, written_journal
from rules.law import Act, Law
from rules.law.entries import AS_AMENDED
from rules.registry import fixes
from rules.statutory.citations import cited_acts, latest_journal, legal_citation, repealed_legal_basis
from rules.verdicts import Breach

_NUMBER = r"\b(?:\d+|[IVX]+)(?:\.\d+)*"
_POINTER = r"(?i:\b(?:pkt|ppkt|p|punk\w+|ust\w*|rozdz\w*|częś\w+)\.?|§|\d\.?(?:,| i| oraz| lub| albo| ?[-–])) ?"
_JOURNAL = r"Dz\. ?U\b(?:\. ?\d{4}(?:\.\d+)+|[^()\[\];\n]*?poz\.? ?\d+)"
_CONSOLIDATED = r"(?:t\. ?j\.|tj\.|j\. ?t\.|tekst jedn\w*\.?):? $"
_AMENDMENTS = r"(?:(?:,| i| oraz)? (?:z \d{4} ?r\.,? )?(?:[Nn]r \d+,? )?(?:poz\.? ?)?\d+\b)*"
_AS_AMENDED = r",? (?:z późn\w*\.? ?zm|ze zm)(?:\w+|\.)?"
_ISSUER = r"Ministra [^\d()\n]+?(?= z dn)"
_TITLE = r"w sprawie [^()\[\n]+?(?= ?[(\[]|,? zwan|[.;,]?$)"


@fixes(broken_reference, misdirected_reference)
def reference(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    """Only where one clause fits the words that point to it."""
    if not breach.expected or not breach.source or ("§" in str(breach.found)) != ("§" in str(breach.expected)):
        return
    old, new = (re.findall(_NUMBER, str(text)) for text in (breach.found, breach.expected))
    meant = breach.source.clause, breach.found, breach.values["likely"]
    for each in tariff.links.references:
        if (each.source.clause, each.text, each.likely) == meant:
            yield Rewrite(each.source, partial(_redirected, old=old, new=new))


@fixes(legal_citation)
def citation(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    for cited, act in _of_act(breach, tariff, law):
        if breach.key == "wrong_date":
            yield Rewrite(cited.source, partial(_redated, cited=cited, act=act))
        elif cited.journal and str(breach.found).endswith(f" {cited.journal.position}"):
            yield Rewrite(cited.source, partial(_with_journal, cited=cited, act=act, law=law))


@fixes(repealed_legal_basis)
def act_in_force(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    act = law.acts[str(breach.expected)]
    for cited, _ in _of_act(breach, tariff, law):
        yield Rewrite(cited.source, partial(_succeeded, cited=cited, act=act, law=law))


def _of_act(breach: Breach, tariff: Tariff, law: Law) -> list[tuple[Citation, Act]]:
    return [
        (cited, act) for cited, act in cited_acts(tariff, law) if act.key == breach.subject and not cited.historical
    ]


def _redirected(text: str, old: list[str], new: list[str]) -> str:
    if len(old) != len(new):
        raise NoSafeFix
    numbers = r"\.?\D{1,12}".join(f"({re.escape(number)})" for number in old)
    found = list(re.finditer(rf"{_POINTER}{numbers}(?!\.?\d)", text))
    if len(found) != 1:
        raise NoSafeFix
    return spliced(text, [(found[0].span(place), number) for place, number in enumerate(new, 1)])


def _redated(text: str, cited: Citation, act: Act) -> str:
    spans = [span for day, span in dates(text) if day == cited.signed]
    return spliced(text, [(span, written_date(act.signed, text[slice(*span)])) for span in spans])


def _with_journal(text: str, cited: Citation, act: Act, law: Law) -> str:
    """The amendments that were listed belong to the old text, and go with it."""
    journal, amended, _ = latest_journal(act, law).partition(AS_AMENDED)
    for each in re.finditer(rf"({_JOURNAL}){_AMENDMENTS}({_AS_AMENDED})?", text):
        if cited.journal and re.search(rf"(?<!\d){cited.journal.position}$", each[1]):
            head = re.sub(_CONSOLIDATED, "", text[: each.start()]) if journal == act.journal else text[: each.start()]
            new = written_journal(journal).replace("Dz. U.", "Dz.U." if "Dz.U" in each[1] else "Dz. U.")
            new += each[2] or amended
            return head + new + text[each.end() :].removeprefix("." * new.endswith("."))
    return text


def _succeeded(text: str, cited: Citation, act: Act, law: Law) -> str:
    """A provision that the sentence names may stand elsewhere in the new act, which takes a lawyer."""
    signed = [span for day, span in dates(text) if day == cited.signed]
    if len(signed) != 1 or "§" in text:
        raise NoSafeFix
    head, day, tail = text[: signed[0][0]], text[slice(*signed[0])], text[signed[0][1] :]
    if issuers := list(re.finditer(_ISSUER, head)):
        head = spliced(head, [(issuers[-1].span(), act.by)])
    tail = re.sub(rf"^( ?r(?:oku|\.)?,? ){_TITLE}", rf"\g<1>{act.title}", tail)
    return head + written_date(act.signed, day) + _with_journal(tail, cited, act, law)
