import pytest

from extract.pipeline import tariff_from_text
from support.facts import facts


@pytest.mark.parametrize(
    ("wording", "kind"),
    [
        ("gdy nie powiemy, kiedy po awarii wróci gaz", "outage_info"),
        ("za odmowę przyjęcia zgłoszenia o awarii", "failure_report"),
        ("za opieszałe usuwanie awarii", "repair_delay"),
        ("za brak zawiadomienia o planowanej przerwie na 7 dni wcześniej", "outage_notice_small"),
        ("za nieuprzedzenie odbiorców spoza podgrupy I o planowanej przerwie", "outage_notice"),
        ("za odmowę zabezpieczenia sieci na czas robót odbiorcy", "network_works"),
        ("za niewyjaśnienie zasad rozliczeń", "billing_info"),
        ("za każdy dzień spóźnionej odpowiedzi na reklamację", "complaint_delay"),
        ("za każdy dzień opóźnienia kontroli gazomierza", "meter_check_delay"),
        ("za każdy dzień zwłoki z wysłaniem licznika do laboratorium", "meter_lab_delay"),
        ("za niedopuszczenie do ekspertyzy gazomierza po badaniu laboratoryjnym", "expert_opinion"),
        ("za niewydanie protokołu z danymi gazomierza po jego wymianie", "meter_document"),
        ("gdy nie sprawdzimy gazomierza w 14 dni", "meter_check_delay"),
        ("za wymianę gazomierza bez uprzedzenia", "meter_replacement_notice"),
        ("za odmowę wglądu w dokumenty rozliczeniowe", "meter_data_access"),
    ],
)
def test_a_credit_is_known_by_its_meaning(wording, kind):
    assert facts(f"6. Bonifikaty\n6.1. Należy się:\na) {wording} – 55,10 zł.", "credit") == {
        f"{kind} amount": "55.10 zł"
    }


@pytest.mark.parametrize(
    "text",
    [
        (
            "6.1. Bonifikata wynosi 160,00 zł za nieprzyjęcie zgłoszenia awarii i 530,00 zł za zwłokę w jej "
            "naprawie po awarii."
        ),
        (
            "6.1. Bonifikaty:\n|Lp.|Powód|Część płacy|Kwota|\n|1|Nieprzyjęcie zgłoszenia awarii|1/50|160,00|\n"
            "|2|Zwłoka w usunięciu awarii|1/15|530,00|"
        ),
        (
            "6.1. Przysługują bonifikaty:\n6.1.1. Za nieprzyjęcie zgłoszenia awarii: 160,00 zł.\n"
            "6.1.2. Za zwłokę w usunięciu awarii: 530,00 zł."
        ),
        (
            "6.1. Bonifikata 160,00 zł należy się za:\n- nieprzyjęcie zgłoszenia awarii.\n"
            "6.2. Za zwłokę w usunięciu awarii należy się bonifikata. Wynosi ona 530,00 zł."
        ),
    ],
)
def test_credits_in_many_shapes(text):
    assert facts(text, "credit") == {"failure_report amount": "160.00 zł", "repair_delay amount": "530.00 zł"}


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


def test_a_credit_that_is_only_hinted_at_is_named_with_doubt():
    text = "6.1. Bonifikaty:\na) za nieprzyjęcie zgłoszenia awarii – 160 zł,\nb) za bałagan w reklamacjach – 32 zł."
    credits = tariff_from_text(text).credits
    assert [(c.kind, c.amount.source.certain) for c in credits] == [
        ("failure_report", True),
        ("complaint_delay", False),
    ]


def test_each_value_of_a_sentence_keeps_its_own_gas_or_season():
    limits = tariff_from_text(
        "7.1. Ciepło spalania to co najmniej 34,0 MJ/m³ dla gazu E, 30,0 MJ/m³ dla gazu Lw i 26,0 MJ/m³ dla gazu Ls. "
        "Punkt rosy nie przekracza +3,7 °C od kwietnia do września oraz −5 °C w pozostałych miesiącach."
    ).quality
    assert [(limit.gas, str(limit.minimum.value)) for limit in limits[:3]] == [
        ("E", "34.0"),
        ("Lw", "30.0"),
        ("Ls", "26.0"),
    ]
    assert [(limit.parameter, str(limit.maximum.value)) for limit in limits[3:]] == [
        ("dew_point_summer", "3.7"),
        ("dew_point_winter", "-5"),
    ]


def test_a_unit_printed_once_serves_the_rows_below_with_doubt():
    text = "7.1. Normy:\nParametr\tJednostka\tWartość\nSiarkowodór\tmg/m³\t7,0\nSiarka całkowita\t\t40,0\n"
    limits = [limit.maximum for limit in tariff_from_text(text).quality]
    assert [(limit.unit, limit.source.certain) for limit in limits] == [("mg/m3", True), ("mg/m3", False)]


def test_one_sentence_may_set_both_multipliers():
    text = "5.1. Kto przekroczy moc umowną albo nie zastosuje się do ograniczenia, płaci trzykrotność stawki stałej."
    assert facts(text, "multiplier") == {"overrun factor": "3", "restriction factor": "3"}


def test_a_charge_whose_multiplier_cannot_be_read_is_unread():
    tariff = tariff_from_text("5.1. Opłata za przekroczenie mocy umownej to iloczyn nadwyżki i szesc1okr0tnej stawki.")
    assert not tariff.penalties
    assert not tariff.was_read("penalties")


@pytest.mark.parametrize(
    "text",
    [
        "7.1. Gaz zawiera najwyżej 7,0 mg/m³ siarkowodoru i 30 µg/m³ rtęci.",
        "7.1. Zawartość siarkowodoru nie przekracza 7,0 mg/m³, a par rtęci 30 µg/m³.",
        "7.1. Normy:\n|Parametr|Wartość|\n|Siarkowodór [mg/m³]|≤ 7,0|\n|Rtęć [µg/m³]|max 30|",
        "7.1. Normy:\n|Siarkowodór|Rtęć|\n|mg/m³|µg/m³|\n|7,0|30|",
    ],
)
def test_quality_limits_in_many_shapes(text):
    assert facts(text, "quality") == {"hydrogen_sulphide maximum": "7.0 mg/m3", "mercury maximum": "30 µg/m3"}


@pytest.mark.parametrize(
    "text",
    [
        "|Moc [m³/h]|Ryczałt [zł]|Za każdy metr [zł/m]|\n|b ≤ 10|2 000|90|\n|b > 10|2 000 + 35 · (b – 10)|120|",
        (
            "|Moc przyłączeniowa|do 10 m³/h|powyżej 10 m³/h|\n"
            "|Opłata ryczałtowa|2000 zł|2000 zł + (b − 10) × 35 zł|\n|Stawka za metr|90 zł|120 zł|"
        ),
        (
            "Tabela 1. Ryczałt\n|Moc przyłączeniowa [m³/h]|Opłata [zł]|\n|do 10|2000|\n"
            "|ponad 10|2000 + 35 (b-10)|\n\nTabela 2. Za każdy metr\n|Moc przyłączeniowa [m³/h]|Stawka [zł]|\n"
            "|do 10|90|\n|ponad 10|120|"
        ),
        (
            "a) do 10 m³/h – ryczałt 2000 zł i 90 zł za każdy dalszy metr,\n"
            "b) powyżej 10 m³/h – ryczałt 2000 zł plus 35 zł za każdy m³/h ponad 10 m³/h i 120 zł/m."
        ),
    ],
)
def test_connection_bands_in_many_shapes(text):
    assert facts(f"8. Przyłączenie\n8.1. Stawki opłat za przyłączenie:\n{text}\n", "connection") == {
        "1 capacity_up_to": "10 m3/h",
        "1 lump_sum": "2000 zł",
        "1 per_metre": "90 zł/m",
        "2 capacity_above": "10 m3/h",
        "2 lump_sum": "2000 zł",
        "2 per_capacity": "35 zł/(m3/h)",
        "2 per_metre": "120 zł/m",
    }
