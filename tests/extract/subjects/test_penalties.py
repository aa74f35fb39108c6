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
