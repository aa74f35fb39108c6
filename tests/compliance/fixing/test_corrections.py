"""Each kind of correction, from a draft to its accepted text."""

import pytest

from fixtures.word import typeset_docx
from support.conformance import base_text
from support.revisions import accepted, comments, fixed, from_markdown

CREDITS = "## 1. Bonifikaty\n\n1.1. Za niedotrzymanie standardów jakościowych obsługi przysługują bonifikaty:\n\n"
ENERGY_LAW = "ustawy z dnia 10 kwietnia 1997 r. – Prawo energetyczne"
TARIFFS = "w sprawie szczegółowych zasad kształtowania i kalkulacji taryf oraz rozliczeń w obrocie paliwami gazowymi"
SENTENCES = [
    (
        "restriction-*",
        "Kto nie zastosuje się do ograniczenia, płaci iloczyn nadwyżki poboru, czasu trwania "
        "ograniczenia i 3-krotnej stawki stałej.",
        "Kto nie zastosuje się do ograniczenia, płaci iloczyn nadwyżki poboru, liczby godzin w "
        "okresie rozliczeniowym i 6-krotnej stawki stałej.",
    ),
    (
        "complaint-deadline",
        "Operator rozpatruje reklamację w ciągu trzydziestu dni od dnia jej złożenia.",
        "Operator rozpatruje reklamację w ciągu czternastu dni od dnia jej złożenia.",
    ),
    (
        "service-credit-on-request",
        "Bonifikatę przyznaje się na pisemny wniosek Klienta, w ciągu 30 dni od dnia złożenia wniosku.",
        "Bonifikatę przyznaje się bez wniosku Klienta, w ciągu 30 dni od dnia zdarzenia.",
    ),
    (
        "service-credit-on-request",
        "Operator rozpatruje wniosek o bonifikatę, o której mowa w pkt 1.2 – 1.4, w terminie 30 "
        "dni od dnia jego otrzymania.",
        "Bonifikaty, o której mowa w pkt 1.2 – 1.4, udziela się bez wniosku odbiorcy, w terminie "
        "30 dni od dnia zdarzenia.",
    ),
    (
        "service-credit-on-request",
        "Bonifikaty udziela się na wniosek lub reklamację odbiorcy.",
        "Bonifikaty udziela się bez wniosku odbiorcy.",
    ),
    (
        "overbilling-correction-period",
        "Korekta zawyżonej należności obejmuje ostatni okres rozliczeniowy.",
        "Korekta zawyżonej należności obejmuje cały okres, w którym występowały nieprawidłowości lub błędy.",
    ),
    (
        "legal-citation",
        f"Taryfę ustalono na podstawie {ENERGY_LAW} (t.j. Dz.U. z 2022 r. poz. 1385, 1723 i 2127 ze zm.).",
        f"Taryfę ustalono na podstawie {ENERGY_LAW} (t.j. Dz.U. z 2026 r. poz. 43 ze zm.).",
    ),
    (
        "repealed-legal-basis",
        "Taryfę ustalono na podstawie rozporządzenia Ministra Gospodarki z dnia 28.06.2013 r. "
        f"{TARIFFS} (Dz. U. poz. 820).",
        f"Taryfę ustalono na podstawie rozporządzenia Ministra Energii z dnia 15.03.2018 r. {TARIFFS} "
        "(Dz. U. z 2021 r. poz. 280, z późn. zm.).",
    ),
]


@pytest.mark.parametrize(("rule", "before", "after"), SENTENCES, ids=[each[0] for each in SENTENCES])
def test_a_sentence_is_corrected(tmp_path, rule, before, after):
    result = fixed(from_markdown(f"## 1. Zasady\n\n1.1. {before}"), tmp_path, select=rule)
    assert accepted(result.content)[-1] == after
    assert [each.finding.rule for each in result.left if each.finding.severity == "violation"] == []


@pytest.mark.parametrize(
    ("rule", "sentence"),
    [
        ("service-credit-on-request", "Odbiorca z grupy W-3 składa wniosek o bonifikatę w ciągu 14 dni od zdarzenia."),
        (
            "repealed-legal-basis",
            f"Stosuje się § 41 rozporządzenia Ministra Gospodarki z dnia 28 czerwca 2013 r. {TARIFFS}.",
        ),
    ],
)
def test_a_sentence_that_would_lose_its_sense_gets_a_comment_only(tmp_path, rule, sentence):
    result = fixed(from_markdown(f"## 1. Zasady\n\n1.1. {sentence}"), tmp_path, select=rule)
    assert accepted(result.content)[-1] == sentence
    assert [anchor for _, anchor in comments(result.content)] == [sentence]


def test_one_cause_is_mended_in_every_clause(tmp_path):
    text = (
        "## 1. Bonifikaty\n\n1.1. Bonifikatę za jakość gazu przyznaje się na wniosek odbiorcy.\n\n"
        "1.2. Bonifikatę za niedotrzymanie standardów obsługi przyznaje się na wniosek odbiorcy."
    )
    result = fixed(from_markdown(text), tmp_path, select="service-credit-on-request")
    assert all("bez wniosku odbiorcy" in each for each in accepted(result.content)[-2:])
    assert (len(result.corrections), len(comments(result.content))) == (1, 2)


def test_the_wage_changes_with_the_credits(tmp_path):
    text = (
        f"{CREDITS}a) za nieprzyjęcie zgłoszenia awarii – 143,11 zł,\n\n"
        "b) za zwłokę w usuwaniu awarii – 477,03 zł.\n\n"
        "1.2. Kwoty wynikają z przeciętnego wynagrodzenia w gospodarce narodowej w 2023 r., równego 7 155,48 zł, "
        "według komunikatu Prezesa GUS z dnia 9 lutego 2024 r. (M.P. z 2024 r. poz. 110)."
    )
    assert accepted(fixed(from_markdown(text), tmp_path, select="service-credit-amount").content)[-3:] == [
        "za nieprzyjęcie zgłoszenia awarii – 178,07 zł,",
        "za zwłokę w usuwaniu awarii – 593,57 zł.",
        "Kwoty wynikają z przeciętnego wynagrodzenia w gospodarce narodowej w 2025 r., równego 8 903,56 zł, "
        "według komunikatu Prezesa GUS (M.P. z 2026 r. poz. 192).",
    ]


@pytest.mark.parametrize(
    ("entry", "added"),
    [
        ("za {} – {} zł", "za odmowę udzielenia odbiorcy wglądu … – 178,07 zł."),
        ("za {}, w wysokości {} zł", "za odmowę udzielenia odbiorcy wglądu …, w wysokości 178,07 zł."),
        ("{}: {} zł", "odmowa udzielenia odbiorcy wglądu …: 178,07 zł."),
        ("{1} zł – za {0}", "178,07 zł – za odmowę udzielenia odbiorcy wglądu …."),
    ],
)
def test_a_missing_credit_is_worded_like_the_last(tmp_path, entry, added):
    failures = [
        ("nieudzielenie informacji o zasadach rozliczeń", "178,07"),
        ("przedłużenie terminu rozpatrzenia reklamacji, za każdy dzień zwłoki", "35,61"),
    ]
    first, last = (entry.format(*each) for each in failures)
    draft = from_markdown(f"{CREDITS}a) {first};\n\nb) {last}.", "sales")
    *_, ended, new = accepted(fixed(draft, tmp_path, select="service-credit-missing").content)
    opening, _, ending = added.partition("…")
    assert (ended, new[: len(opening)], new[-len(ending) :]) == (f"{last};", opening, ending)


def test_a_missing_credit_does_not_renumber_the_clauses_after_it(tmp_path):
    text = (
        "## 1. Bonifikaty za niedotrzymanie standardów jakościowych obsługi\n\n"
        "1.1. Za nieudzielenie informacji o zasadach rozliczeń przysługuje bonifikata 178,07 zł.\n\n"
        "1.2. Za przedłużenie terminu rozpatrzenia reklamacji przysługuje bonifikata 35,61 zł za "
        "każdy dzień zwłoki.\n\n"
        "1.3. Bonifikaty uwzględnia się na najbliższej fakturze."
    )
    result = fixed(from_markdown(text, "sales"), tmp_path, select="service-credit-missing")
    assert [clause.number for clause in result.result.tariff.clauses] == ["1", "1.1", "1.2", "1.3"]
    assert accepted(result.content)[-2].startswith("Odbiorcy przysługuje bonifikata w wysokości 178,07 zł za odmowę")


def test_a_new_formula_brings_its_legend(tmp_path):
    text = base_text("distribution")
    small, large, rest = (text.index(f"\n{number} ") for number in ("3.1.", "3.2.", "3.3."))
    draft = typeset_docx(text[:small] + text[large:rest].replace("3.2.", "3.1.", 1))
    result = fixed(draft, tmp_path, select=["rate-*", "formula-*"])
    (correction,) = result.corrections
    lines = correction.changes[0].new.splitlines()
    assert lines[:2] == [
        "Dla odbiorców z grup taryfowych G-1 i G-2 opłatę za usługę dystrybucji oblicza się według wzoru:",
        "O_{d} = S_{z} · Q / 100 + S_{sdd} · k",
    ]
    assert [line.split()[0] for line in lines[3:]] == ["O_{d}", "S_{z}", "Q", "S_{sdd}", "k"]
    assert result.left == ()


def test_a_request_for_something_else_is_left_alone(tmp_path):
    sentence = "Na wniosek odbiorcy Operator zleca badanie gazu i przyznaje bonifikatę."
    assert accepted(fixed(from_markdown(f"## 1. Bonifikaty\n\n1.1. {sentence}"), tmp_path).content)[-1] == sentence
