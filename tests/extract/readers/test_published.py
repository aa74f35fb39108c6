"""Published PDFs from other sectors, each with a fault of its own."""

import pytest

from extract.readers.opening import open_document
from extract.readers.options import ReadOptions
from support.typesetting import edited, read, saved, tables, texts


@pytest.fixture
def pages(shared):
    def read_pages(name, *numbers):
        writer = edited((shared / "real" / f"{name}.pdf").read_bytes())
        for index in reversed(range(len(writer.pages))):
            if index + 1 not in numbers:
                del writer.pages[index]
        return read(saved(writer))

    return read_pages


def test_accents_mapped_to_spaces_and_fused_superscripts(pages):
    text = " ".join(texts(pages("ure-bulletin-heat-2023", 1, 2)))
    assert [word for word in ("Przedłożona", "całości", "czynić zadość", "479^{46}") if word not in text] == []
    assert "BIULETYN" not in text


def test_equations_and_pictured_clause_numbers(pages):
    found = texts(pages("electricity-pge-2026", 22, 38))
    assert [text.split()[0] for text in found[:3]] == ["3.", "3.1.", "3.1.1."]
    assert "∑_{m=1}^{R} S_{ZVnm}" in found[3]
    assert any("((ΔU)/(10%))^{2}" in text for text in found)


def test_a_landscape_table_with_merged_cells(pages):
    [table] = tables(pages("electricity-pge-2026", 51))
    assert table[1] == "^|^|^|A23|A24"
    assert [row.split("|")[3:] for row in table[6:8]] == [["29,79", "29,79"], ["75,62", "81,77"]]


def test_spans_in_both_directions(pages):
    assert tables(pages("row_span_2", 1))[0][5].startswith("^|^|Birbhum|")
    assert tables(pages("column_span_2", 1))[0][1].endswith("|<|<|<|<")


def test_a_sideways_table(pages):
    assert tables(pages("clockwise_table_1", 1))[0][2] == "Kerala|5738|6633|8864|8297|245|2161|3195|1645|2391"


def test_no_last_row_is_lost(pages):
    assert [table[3:] for table in tables(pages("issue-466-example", 1))] == [
        [f"T{n}-20-last|T{n}-21-last|T{n}-22-last"] for n in range(4)
    ]


def test_fake_bold_under_an_owner_password(shared):
    rows = [row for table in tables(open_document(shared / "real" / "birdisland.pdf", ReadOptions())) for row in table]
    assert "Kruger|K2-1901|RR2Y|1.9|R|Ac,PV|56.4|7.6|0|126.3|$846" in rows
    assert any(row.startswith("PREV. CROP/HERB:|") for row in rows)
