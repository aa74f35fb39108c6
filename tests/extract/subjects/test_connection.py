"""The bands of the connection fee."""

import pytest

from extract.facts import flat_facts
from extract.pipeline import tariff_from_text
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


def fee_table(rows):
    return tariff_from_text(f"8. Przyłączenie\n8.1. Stawki opłat za przyłączenie:\n{rows}\n")


@pytest.mark.parametrize(
    "header",
    [
        "Dodatek za 1 m³/h ponad dolną granicę [zł]",
        "Od każdego m³/h powyżej 10 m³/h [zł]",
        "Składnik mocowy, liczony od progu przedziału [zł]",
        "Za każdy metr sześcienny na godzinę ponad próg [zł]",
        "Dopłata ponad 10 m³/h [zł za 1 m³/h]",
    ],
)
@pytest.mark.parametrize("across", [False, True])
def test_a_surcharge_for_capacity_may_have_its_own_column_or_row(header, across):
    rows = [
        ["Moc przyłączeniowa [m³/h]", "Ryczałt [zł]", header, "Za 1 mb ponad 15 m [zł]"],
        ["do 10", "2000", "–", "90"],
        ["powyżej 10", "2100", "35", "120"],
    ]
    lines = [f"|{'|'.join(row)}|" for row in (zip(*rows, strict=True) if across else rows)]
    _, band = fee_table("\n".join(lines)).connection
    parts = band.lump_sum, band.per_capacity, band.capacity_offset, band.per_metre
    assert [part and (part.value, part.source.certain) for part in parts] == [(n, True) for n in (2100, 35, 10, 120)]


@pytest.mark.parametrize(
    "rows",
    [
        "|do 10|2000|–|\n|powyżej 10 do 40|2000|900|\n|powyżej 40|3000|800|",
        "|do 10|2000|40|\n|powyżej 10 do 40|2000|35|\n|powyżej 40|3000|30|",
        "|do 10|2000|–|\n|powyżej 10 do 90|2500|–|\n|powyżej 20 do 40|3000|–|",
    ],
)
def test_nothing_is_certain_in_a_table_that_makes_no_ladder(rows):
    tariff = fee_table(f"|Moc przyłączeniowa [m³/h]|Kwota A [zł]|Kwota B [zł]|\n{rows}")
    assert {fact.source.certain for fact in flat_facts(tariff) if fact.kind == "connection"} == {False}
    assert not tariff.was_read("connection")
