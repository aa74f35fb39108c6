"""A lawful tariff in other words is as lawful: no rule may find in it anything that it did not find before."""

import re
from functools import cache

import pytest

from compliance.checking.engine import check_tariff
from support.conformance import base_text, tariff_of

LAWFUL = ("compliant-2026", "regional-2025", "sales-2026", "small-2009", "town-2015", "distribution")


def replacing(*pairs):
    def reword(text):
        for old, new in pairs:
            text = re.sub(old, new, text)
        return text

    return reword


def renumbered(text):
    """A new first chapter moves every other, with the references to them and the contents."""
    head, start, body = re.split(r"(?m)^(?=## (?:Rozdział )?1\. )()", text, maxsplit=1)
    if "Spis treści" in head or "SPIS TREŚCI" in head:
        head = head[: head.lower().index("## spis treści")]

    def moved(match):
        return f"{match[1]}{int(match[2]) + 1}."

    body = re.sub(r"(?m)^((?:#+ )?(?:Rozdział )?)(\d+)\.(?=\d| )", moved, body)
    body = re.sub(
        r"pkt \d+\.\d[\d.]*(?:(?: i |–)\d+\.[\d.]+)?", lambda m: re.sub(r"()(?<![\d.])(\d+)\.", moved, m[0]), body
    )
    word = "Rozdział " if body.startswith("## Rozdział") else ""
    return f"{head}{start}## {word}1. Dane kontaktowe\n\n1.1. Biuro obsługi jest czynne w dni robocze.\n\n{body}"


def reordered(text):
    """The terms of each sum, and the factors of each simple product, from last to first."""

    def turned(match):
        if "(" in match[2] or re.search(r"\\frac\{[^+]*\+.*\}\{", match[2]):
            return match[0]
        terms = [" × ".join(term.split(" × ")[::-1]) if "frac" not in term else term for term in match[2].split(" + ")]
        return f"{match[1]} = {' + '.join(terms[::-1])}{match[3]}"

    return re.sub(r"(?m)^((?:\$\$ )?\S+) = (.+?)( \$\$|)$", turned, text)


REWORDINGS = {
    "synonyms": replacing(
        (r"\bJeżeli\b", "Jeśli"),
        (r"\bjeżeli\b", "o ile"),
        (r"w ciągu (\d+) dni", r"w terminie \1 dni"),
        (r"liczb([aęy]) (godzin|miesięcy)", lambda m: f"{'ilości' if m[1] == 'y' else 'ilość'} {m[2]}"),
        (r"sześciokrotności", "6-krotności"),
        (r"trzykrotności", "3-krotności"),
        (r"\bgdzie:", "przy czym poszczególne symbole oznaczają:"),
        (r"nie pobiera się", "nie nalicza się"),
        (r"\bpkt (\d+\.)", r"pkt. \1"),
        (r"jedną czwartą", "25%"),
        (r"układu pomiarowo-rozliczeniowego", "gazomierza"),
    ),
    "word order": replacing(
        (
            r"([Ss])tawk([aęi]) (stał|zmienn)(a|ą|ej)\b",
            lambda m: f"{m[3].title() if m[1] == 'S' else m[3]}{m[4]} stawk{m[2]}",
        ),
        (r"\bmocy umownej", "umownej mocy"),
        (r"nielegalny pobór", "pobór nielegalny"),
        (r"rzeczywistych nakładów", "nakładów rzeczywistych"),
        (r"standardów jakościowych", "jakościowych standardów"),
        (r"dodatkowe zlecenie", "zlecenie dodatkowe"),
    ),
    "renamed parties": replacing(
        (r"\bPrzedsiębiorstw(o|a|em)\b(?! Gazownicze)", lambda m: "Dystrybutor" + m[1].replace("o", "")),
        (r"\bOSD\b", "Dystrybutor"),
        (r"\bOperator(a|em)?\b", r"Dystrybutor\1"),
        (r"\bZakład(u|em)?\b(?! Gazowniczy)", r"Operator\1"),
        (r"\bKlient(a|em|owi|ów)?\b", r"Użytkownik\1"),
        (r"\bKliencie\b", "Użytkowniku"),
    ),
    "renamed groups": replacing((r"\b[WGSE]-(?=[\dP])", "TR-"), (r"\bM(?=[123]\b)", "D-"), (r"\bP(?=[12]\b)", "F-")),
    "flat symbols": replacing((r"</?sub>", ""), (r"_\{(\w+)\}", r"\1"), (r"\\cdot", r"\\times")),
    "renumbered chapters": renumbered,
    "reordered formulas": reordered,
}
LONG = ("compliant-2026", "regional-2025")
RESTARTING = ("sales-2026", "small-2009")


@cache
def checked(text):
    return check_tariff(tariff_of(text))


@pytest.mark.parametrize("name", LAWFUL)
def test_a_lawful_tariff_raises_nothing(name):
    findings = checked(base_text(name)).findings
    assert [(each.rule, each.clause) for each in findings if each.severity in ("violation", "warning")] == []


@pytest.mark.parametrize(
    ("name", "rewording"),
    [
        pytest.param(name, rewording, marks=[pytest.mark.sweep] if name in LONG else [])
        for name in LAWFUL
        for rewording, reword in REWORDINGS.items()
        if not (reword is renumbered and name in RESTARTING) and reword(base_text(name)) != base_text(name)
    ],
)
def test_rewording_changes_no_outcome(name, rewording):
    before, after = checked(base_text(name)), checked(REWORDINGS[rewording](base_text(name)))
    assert [(each.rule, each.severity) for each in after.findings] == [
        (each.rule, each.severity) for each in before.findings
    ]
    passed = {outcome.rule for outcome in before.outcomes if outcome.status == "passed"}
    assert [each.rule for each in after.outcomes if each.rule in passed and each.status == "undetermined"] == []
