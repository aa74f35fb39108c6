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
