"""Limits of gas quality."""

import pytest

from extract.pipeline import tariff_from_text
from support.facts import facts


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


def test_the_range_of_an_instrument_is_no_limit():
    text = "8.1. Siarkowodoru może być najwyżej 7 mg/m³. Chromatograf ma dla siarkowodoru zakres do 40 mg/m³."
    assert [limit.maximum.value for limit in tariff_from_text(text).quality] == [7]


@pytest.mark.parametrize(
    "text",
    [
        "Metr sześcienny paliwa zawiera do 7 mg siarkowodoru, 16 mg siarki merkaptanowej i 40 mg siarki całkowitej.",
        "Siarkowodoru może być 7 mg, siarki merkaptanowej 16 mg, a całkowitej 40 mg w 1 m³ gazu.",
        "Dopuszcza się 7 miligramów siarkowodoru, 16 mg merkaptanów i 40 mg siarki ogółem na każdy m³.",
        "Siarkowodór, siarka merkaptanowa i siarka całkowita nie przekraczają odpowiednio 7, 16 i 40 mg/m³.",
        "W 1 m³ jest najwyżej:\na) 7 mg siarkowodoru,\nb) 16 mg siarki merkaptanowej,\nc) 40 mg siarki całkowitej.",
        "Granice (w mg/m³):\na) siarkowodór – 7,\nb) siarka merkaptanowa – 16,\nc) siarka całkowita – 40.",
        "Granice w mg/m³, badane według pkt 3, to: siarkowodór 7, siarka merkaptanowa 16, siarka całkowita 40.",
        "Granice w mg/m³:\n|Składnik|Najwyżej|\n|Siarkowodór|7|\n|Siarka merkaptanowa|16|\n|Siarka całkowita|40|",
        "Granice:\n|Składnik|W 1 m³ gazu|\n|Siarkowodór|7 mg|\n|Siarka merkaptanowa|16 mg|\n|Siarka całkowita|40 mg|",
        (
            "W metrze sześciennym:\n|Składnik|Jednostka|Najwyżej|\n|Siarkowodór|mg|7|\n"
            "|Siarka merkaptanowa|mg|16|\n|Siarka całkowita|mg|40|"
        ),
    ],
)
def test_a_unit_or_its_cubic_metre_may_be_stated_once(text):
    assert facts(f"7.1. {text}\n", "quality") == {
        "hydrogen_sulphide maximum": "7 mg/m3",
        "mercaptan_sulphur maximum": "16 mg/m3",
        "total_sulphur maximum": "40 mg/m3",
    }


def test_a_mass_in_no_stated_volume_is_unread():
    tariff = tariff_from_text("7.1. Kilogram gazu zawiera najwyżej 9 mg siarkowodoru.")
    assert not tariff.quality
    assert not tariff.was_read("quality")
