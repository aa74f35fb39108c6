import pytest

from extract.pipeline import tariff_from_text
from extract.subjects.labels.group_names import groups_named
from support.facts import facts

LADDER = {
    "G-1 capacity_up_to": "110 kWh/h",
    "G-1 annual_up_to": "1200 m3/rok",
    "G-2 capacity_up_to": "110 kWh/h",
    "G-2 annual_above": "1200 m3/rok",
    "G-3 capacity_above": "110 kWh/h",
}
SHAPES = {
    "signs": (
        "Grupa\tMoc b [kWh/h]\tRoczna ilość a [m³/rok]\nG-1\tb ≤ 110\ta ≤ 1 200\nG-2\tb ≤ 110\t1 200 < a\n"
        "G-3\tb > 110\t–"
    ),
    "words": (
        "|Symbol|Moc umowna|Zużycie roczne|\n|G-1|do 110 kWh/h|do 1200 m³|\n"
        "|G-2|do 110 kWh/h|ponad 1200 m³|\n|G-3|od 111 kWh/h|bez ograniczeń|"
    ),
    "transposed": "|Kryterium|G-1|G-2|G-3|\n|Moc [kWh/h]|≤ 110|≤ 110|> 110|\n|Pobór roczny [m³]|≤ 1200|> 1200|-|",
    "one column": (
        "|Grupa|Kryteria|\n|G-1|moc do 110 kWh/h, rocznie do 1200 m³|\n"
        "|G-2|moc do 110 kWh/h, rocznie powyżej 1200 m³|\n|G-3|moc powyżej 110 kWh/h|"
    ),
    "from and to": (
        "Grupa\tMoc [kWh/h]\t\tIlość roczna [m³]\t\n\tpowyżej\tdo\tpowyżej\tdo\nG-1\t0\t110\t-\t1200\n"
        "G-2\t0\t110\t1200\t-\nG-3\t110\t-\t-\t-"
    ),
    "name last": (
        "|Moc umowna [kWh/h]|Ilość roczna [m³]|Grupa taryfowa|\n|do 110|do 1200|G-1|\n"
        "|do 110|powyżej 1200|G-2|\n|powyżej 110||G-3|"
    ),
    "merges lost": "Grupa\tMoc [kWh/h]\tIlość roczna [m³]\nG-1\tdo 110\tdo 1200\nG-2\t\tponad 1200\nG-3\tponad 110\t",
    "list": (
        "a) G-1 – moc nie większa niż 110 kWh/h i pobór do 1200 m³ rocznie,\n"
        "b) G-2 – moc nie większa niż 110 kWh/h i pobór ponad 1200 m³ rocznie,\n"
        "c) G-3 – moc większa niż 110 kWh/h."
    ),
    "bounds first": (
        "Odbiorców o mocy do 110 kWh/h zużywających do 1200 m³ w roku zalicza się do grupy G-1, a "
        "zużywających więcej niż 1200 m³ – do grupy G-2. Kto zamawia ponad 110 kWh/h, należy do grupy G-3."
    ),
    "nested": (
        "a) odbiorcy o mocy do 110 kWh/h:\n- grupa G-1, gdy pobierają do 1200 m³ rocznie,\n"
        "- grupa G-2, gdy pobierają powyżej 1200 m³ rocznie,\n"
        "b) grupa G-3, odbiorcy o mocy przekraczającej 110 kWh/h."
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_one_ladder_in_many_shapes(shape):
    assert facts(f"2. Grupy taryfowe\n2.1. Ustala się grupy:\n{SHAPES[shape]}\n", "group") == LADDER


def test_each_area_may_have_a_column_of_names():
    text = (
        "2.1. Grupy:\n|Grupa w obszarze Górnym|Grupa w obszarze Dolnym|Moc [kWh/h]|\n|G-1|D-1|do 110|\n"
        "|G-2|D-2|ponad 110|"
    )
    groups = tariff_from_text(text).groups
    assert [(group.name, group.area) for group in groups] == [
        ("G-1", "Górnym"),
        ("G-2", "Górnym"),
        ("D-1", "Dolnym"),
        ("D-2", "Dolnym"),
    ]


def test_a_banner_beside_a_header_that_reaches_down():
    table = "<table><tr><td>Grupa<td rowspan=2>Moc [kWh/h]<tr><td>Oddział: Górny<tr><td>G-1<td>do 110</table>"
    assert [group.area for group in tariff_from_text(f"2.1. Grupy:\n{table}").groups] == ["Górny"]


def test_connection_subgroups_are_no_tariff_groups():
    text = "2. Przyłączenie\n2.1. Do podgrupy I grupy przyłączeniowej B zalicza się podmioty o mocy do 10 m³/h."
    assert tariff_from_text(text).groups == ()


def test_an_area_has_one_spelling_however_it_is_inflected():
    tariff = tariff_from_text(
        "2.1. Grupy w obszarze północnym:\nGrupa\tMoc [kWh/h]\nG-1\tdo 110\n\n2.2. Grupy w obszarze południowym:\n"
        "Grupa\tMoc [kWh/h]\nG-1\tdo 110\n\n3.1. Stawki:\nGrupa\tZmienna [gr/kWh]\nObszar północny\t\nG-1\t4,10\n"
        "Obszar południowy\t\nG-1\t4,90\n"
    )
    assert [rate.area for rate in tariff.rates] == [group.area for group in tariff.groups]
    assert len({group.area for group in tariff.groups}) == 2


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("od W-1 do W-3.6", ["W-1", "W-2", "W-3.6"]),
        ("W-1 oraz W-4", ["W-1", "W-4"]),
        ("grupa W-3", ["W-3.6", "W-3.9"]),
        ("gaz GZ-50", []),
    ],
)
def test_groups_named(text, expected):
    assert groups_named(text, ["W-1", "W-2", "W-3.6", "W-3.9", "W-4"]) == expected
