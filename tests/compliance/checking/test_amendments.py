import json

import pytest

import taryfa
from compliance.checking.engine import check_tariff
from compliance.settings import Settings
from extract.pipeline import tariff_from_text
from fixtures.build import Style, typeset_docx, typeset_pdf
from support.amendments import HEADER, TARIFF, amendment
from support.conformance import tariff_of
from support.sweep import swept

MENDING = "1. W pkt 4.2 wyraz „trzykrotności” zastępuje się wyrazem „sześciokrotności”."


def checked(instructions, tariff=TARIFF, **cover):
    return check_tariff(tariff_from_text(amendment(instructions, **cover)), Settings(previous=tariff_of(tariff)))


def brought(result):
    return [(each.rule, each.severity, each.clause) for each in result.findings if each.since_baseline == "new"]


def gaps(result):
    return [gap.key for gap in result.gaps]


def test_what_an_amendment_mends_and_brings():
    result = checked(f"{MENDING}\n2. W pkt 4.3 skreśla się lit. b.")
    assert "overrun-multiplier" in [each.rule for each in result.mended]
    assert (brought(result), gaps(result)) == ([("broken-reference", "warning", "4.4")], [])
    assert str(result.law.as_of) == "2026-07-14"


def test_an_untouched_fault_stays_open_and_a_struck_number_is_not_missed():
    result = checked("1. Skreśla się pkt 4.4.")
    (fault,) = (each for each in result.findings if each.severity == "violation")
    assert (fault.rule, fault.since_baseline, brought(result), result.mended) == ("overrun-multiplier", "open", [], ())


def test_an_instruction_that_fails_leaves_a_gap_and_no_accusation_in_its_clause():
    result = checked(MENDING.replace("„trzy", "„cztero"))
    assert gaps(result) == ["instruction_not_applied"]
    assert [each.severity for each in result.findings if each.rule == "overrun-multiplier"] == ["review"]


def test_what_was_lawful_when_approved_is_only_for_review():
    result = checked("1. Skreśla się pkt 4.5.", TARIFF.replace("lutego 2026", "lutego 2023"), approved="9 lutego 2023")
    (fault,) = (each for each in result.findings if each.rule == "overrun-multiplier")
    assert (fault.severity, fault.lowered) == ("review", "uncertain_date")


@pytest.mark.parametrize(
    ("tariff", "gap"),
    [
        (TARIFF.replace("lutego 2026", "marca 2025"), "amendment_other_tariff"),
        (TARIFF.replace("Jaworzyna", "Modrzewie"), "amendment_other_operator"),
        (amendment(MENDING), "amendment_of_amendment"),
    ],
)
def test_the_wrong_tariff(tariff, gap):
    assert gaps(checked(MENDING, tariff)) == [gap]


@pytest.mark.parametrize(("kept", "expected"), [(True, []), (False, ["amendment_without_wording"])])
def test_saved_records_serve_if_they_keep_the_wording(tmp_path, kept, expected):
    for name, text in (("taryfa", TARIFF), ("zmiana", amendment(MENDING))):
        records = json.loads(tariff_of(text).model_dump_json(exclude=None if kept else {"wording"}))
        (tmp_path / f"{name}.json").write_text(json.dumps(records), encoding="utf-8")
    (result,) = taryfa.check(tmp_path / "zmiana.json", previous=tmp_path / "taryfa.json").documents
    assert (gaps(result), len(result.mended)) == (expected, int(kept))


@pytest.mark.parametrize("form", ["docx", *swept(["pdf"])])
def test_a_typeset_amendment(tmp_path, form):
    head = f"| {HEADER.replace(chr(9), ' | ')} |\n|---|---|---|---|"
    lines = [
        MENDING,
        "2. W pkt 3.1:",
        "a) tabela nr 1 otrzymuje brzmienie:",
        "„Tabela 1. Obszar górski",
        f"{head}\n| J-1 | 15,00 | – | 6,200 |\n| J-2 | – | 0,620 | 4,200 |\n| J-3 | – | 0,600 | 4,000 |",
        "”,",
        "b) w tabeli nr 2 wiersz dotyczący grupy J-3 otrzymuje brzmienie:",
        f"{head}\n| J-3 | – | 0,500 | 3,000 |",
        "3. Po pkt 4.5 dodaje się pkt 4.6 i 4.7 w brzmieniu:",
        "„4.6. Reklamację można złożyć:",
        "a) na piśmie,",
        "b) przez telefon.",
        "4.7. Odpowiedź wysyła się tą samą drogą, którą wpłynęła reklamacja, chyba że odbiorca wskaże inną.”.",
        "4. Skreśla się pkt 4.1.",
    ]
    text = amendment("§§").replace("\n", "\n\n").replace("§§", "\n\n".join(lines))
    path = tmp_path / f"zmiana.{form}"
    path.write_bytes(typeset_docx(text) if form == "docx" else typeset_pdf(text, Style()))
    (result,) = taryfa.check(path, previous=tariff_of(TARIFF)).documents
    assert (gaps(result), brought(result), len(result.mended)) == ([], [], 1)
    assert [each.number for each in result.tariff.clauses if each.parent == "4"] == [f"4.{n}" for n in range(2, 8)]
    variable = [str(rate.amount.value) for rate in result.tariff.rates if rate.kind == "distribution_variable"]
    assert variable == ["6.200", "4.200", "4.000", "5.100", "3.100", "3.000"]


@pytest.mark.parametrize(
    ("instruction", "certain"),
    [
        ("2. W pkt 3.1 liczbę „77,77” zastępuje się liczbą „15,00”.", False),
        ("2. W pkt 9.9 liczbę „14,00” zastępuje się liczbą „15,00”.", False),
        ("2. Wszystkie stawki maleją o połowę.", False),
        ("2. W pozostałym zakresie taryfa zachowuje moc, a stawki rosną o 5%.", False),
        ("2. W pkt 4.5 liczbę „77,77” zastępuje się liczbą „9,00”.", True),
        ("Dziękujemy odbiorcom za cierpliwość.", True),
    ],
)
def test_rates_that_a_failed_instruction_may_concern_are_uncertain(instruction, certain):
    result = checked(f"{MENDING}\n{instruction}")
    assert gaps(result) == ["instruction_not_applied"]
    assert {rate.amount.source.certain for rate in result.tariff.rates} == {certain}


@pytest.mark.parametrize(
    "closing",
    [
        "Reszta taryfy zachowuje swoją treść.",
        "2. Zmienione stawki obowiązują od dnia 1 sierpnia 2026 r.",
        "2. Ta zmiana jest integralną częścią taryfy.",
        "Innych postanowień nie zmienia się.",
        "W pozostałym zakresie taryfa obowiązuje w dotychczasowym brzmieniu.",
        "Operator zacznie stosować zmianę od 1 sierpnia 2026 r.",
        "Uzasadnienie. Koszty Operatora wzrosły, co wykazał we wniosku.",
    ],
)
def test_closing_words_are_no_instruction(closing):
    assert gaps(checked(f"{MENDING}\n\n{closing}")) == []


@pytest.mark.parametrize(
    "name",
    [
        "Gazu Jaworzyna sp. z o.o.",
        "Spółka Gaz Jaworzyna sp. z o.o.",
        "Przedsiębiorstwa Gaz Jaworzyna spółki z ograniczoną odpowiedzialnością",
        "Błękitny Płomień S.A. (dawniej Gaz Jaworzyna sp. z o.o.)",
    ],
)
def test_the_operator_under_another_form_of_its_name(name):
    text = amendment(MENDING).replace("Gaz Jaworzyna sp. z o.o.", name)
    result = check_tariff(tariff_from_text(text), Settings(previous=tariff_of(TARIFF)))
    assert result.notices[0].key == "amendment_applied"
    assert result.tariff.operator.value == "Gaz Jaworzyna sp. z o.o."


def test_an_overrun_told_with_a_pronoun_is_no_restriction():
    tariff = TARIFF.replace("4. Rozliczenia", "4. Przekroczenie mocy i niedostosowanie się do ograniczeń")
    instruction = (
        "1. Pkt 4.2 otrzymuje brzmienie:\n„4.2. Kto ma moc umowną ponad 110 kWh/h i przekroczy ją, płaci iloczyn "
        "nadwyżki, liczby godzin w miesiącu i czterokrotności stawki opłaty stałej.”"
    )
    penalties = checked(instruction, tariff).tariff.penalties
    assert [(each.kind, each.factor.value) for each in penalties] == [("overrun", 4)]
