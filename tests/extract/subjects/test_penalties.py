"""The multipliers of an overrun, a restriction and illegal consumption."""

import pytest

from extract.pipeline import tariff_from_text
from support.facts import facts


@pytest.mark.parametrize(
    "wording",
    [
        "nalicza się sześciokrotność stawki stałej.",
        "nalicza się 6-krotną stawkę stałą.",
        "nalicza się stawkę stałą pomnożoną przez 6.",
        "stosuje się stawkę stałą z mnożnikiem 6.",
        "płaci się 600% stawki stałej.",
        (
            "płaci się według wzoru:\n$$O = \\Delta M \\cdot T \\cdot 6 \\cdot S_{sd} / 100$$\ngdzie:\n"
            "S_{sd} – stawka stała."
        ),
        "płaci się według wzoru:\nO = n · S · M · T\ngdzie:\nn – mnożnik równy 6,\nS – stawka stała.",
    ],
)
def test_a_multiplier_in_words_digits_or_a_formula(wording):
    assert facts(f"5.1. Za przekroczenie mocy umownej {wording}", "multiplier") == {"overrun factor": "6"}


def test_one_sentence_may_set_both_multipliers():
    text = "5.1. Kto przekroczy moc umowną albo nie zastosuje się do ograniczenia, płaci trzykrotność stawki stałej."
    assert facts(text, "multiplier") == {"overrun factor": "3", "restriction factor": "3"}


def test_a_charge_whose_multiplier_cannot_be_read_is_unread():
    tariff = tariff_from_text("5.1. Opłata za przekroczenie mocy umownej to iloczyn nadwyżki i szesc1okr0tnej stawki.")
    assert not tariff.penalties
    assert not tariff.was_read("penalties")


@pytest.mark.parametrize(
    ("hours", "meant"),
    [
        ("godzin okresu rozliczeniowego, nawet gdy przez część godzin ograniczenie nie trwało", "billing_period"),
        ("godzin okresu rozliczeniowego, niezależnie od czasu ograniczenia", "billing_period"),
        ("godzin trwania ograniczenia, a nie godzin okresu rozliczeniowego", "duration"),
    ],
)
def test_hours_that_are_conceded_do_not_count(hours, meant):
    text = f"7.1. Za niedostosowanie się do ograniczeń płaci się iloczyn trzykrotnej stawki stałej i liczby {hours}."
    (penalty,) = tariff_from_text(text).penalties
    assert (penalty.hours.value, penalty.hours.source.certain) == (meant, True)


def test_a_charge_in_place_of_the_one_before_is_of_its_kind():
    text = (
        "7.1. Za przekroczenie mocy umownej płaci się sześciokrotność stawki stałej.\n"
        "7.2. Gdy przekroczono też parametry techniczne stacji, w miejsce opłaty z pkt 7.1 "
        "płaci się dziesięciokrotność stawki."
    )
    read = [(p.kind, p.factor.value, p.past_technical_limits) for p in tariff_from_text(text).penalties]
    assert read == [("overrun", 6, False), ("overrun", 10, True)]


@pytest.mark.parametrize(
    ("who", "kind"),
    [
        ("Odbiorca, który ogłoszonego ograniczenia nie respektuje,", "restriction"),
        ("Kto do ograniczeń się nie stosuje, ten", "restriction"),
        ("Odbiorca, który ograniczenie zlekceważył,", "restriction"),
        ("Kto w czasie ograniczenia bierze więcej, niż jest dozwolone,", "restriction"),
        ("Operator może ograniczyć dostawy. Kto tego nie uszanuje,", "restriction"),
        ("Kto przekroczy moc umowną, choć ograniczeń nie wprowadzono,", "overrun"),
    ],
)
def test_the_clause_and_not_a_shared_title_tells_which_charge_it_is(who, kind):
    text = (
        "7. Przekroczenie mocy i ograniczenia\n"
        f"7.1. {who} płaci trzykrotną stawkę stałą za każdą godzinę okresu rozliczeniowego."
    )
    assert facts(text, "multiplier") == {f"{kind} factor": "3"}
