import pytest

from extract.layout.build import build_body
from extract.readers.text.reader import read_text
from extract.subjects.formulas.reader import read_formulas
from extract.subjects.links.reader import read_links
from support.cost import processor_seconds


def cost(piece, count):
    body = build_body(read_text(f"1. Wstęp\n\n1.1. Opłata O = A · B gdzie {piece * count}".encode()))
    return processor_seconds(lambda: (read_formulas(body), read_links(body)))


@pytest.mark.parametrize(
    "piece",
    [
        "pkt 1.1, ",
        "w pkt 1.9 oraz x ",
        "O = A · B, gdzie A – cena; ",
        "O = A · B; ",
        "A – cena, ",
        "ustawy z dnia 1 maja 2000 r. (Dz. U. poz. 5) ",
        "dalej Sprzedawca ",
        "z zastrzeżeniem zdania następnego ",
        "1 MJ/m³ (2 kWh/m³) ",
        "Przez x rozumie się ",
    ],
)
def test_a_long_line_costs_time_in_proportion(piece):
    assert cost(piece, 400) < 8 * cost(piece, 100) + 0.1
