"""The bands of the connection fee."""

import pytest

from support.facts import facts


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
