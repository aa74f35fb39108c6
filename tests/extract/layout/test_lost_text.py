from extract.layout.build import build_body
from extract.readers.text.reader import read_text


def body(text):
    return build_body(read_text(f"1. Wstęp\n{text}\n".encode()))


def test_rows_without_amounts_are_not_lost_at_a_page_break():
    header = "Forma usługi\tGrupa taryfowa"
    ((_, grid),) = body(f"1.1. Grupy:\n{header}\npakiet\tM-1\n\f{header}\nusługa rozdzielona\tM-2").grids()
    assert [row[1].text for row in grid.rows] == ["Grupa taryfowa", "M-1", "M-2"]


def test_a_clause_number_that_runs_into_an_amount():
    text = "1.1. Bonifikata wynosi:\n1.1.1.163,63 zł za odmowę wglądu;\n1.1.2.32,73 zł za dzień zwłoki."
    assert [section.number for section in body(text).sections] == ["1", "1.1", "1.1.1", "1.1.2"]
