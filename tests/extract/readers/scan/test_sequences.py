"""A misread number or name is mended by those around it."""

from dataclasses import replace

import pytest

from extract.layout.build import build_body
from extract.pages import Document, Page, Paragraph
from extract.pipeline import tariff_from_body
from extract.readers.text.reader import read_text
from extract.subjects.labels.group_names import snapped


@pytest.mark.parametrize(
    ("read", "doubtful", "numbers"),
    [
        ("I II III V V", 3, "I II III IV V"),
        ("I II II IV", 2, "I II III IV"),
        ("I III III", 1, "I II III"),
        ("I II III V VI", 3, "I II III V VI"),
        ("I II III V", 0, "I II III V"),
    ],
)
def test_a_doubtful_numeral_is_recounted_by_the_chapters_around_it(read, doubtful, numbers):
    blocks = []
    for place, numeral in enumerate(read.split()):
        title = Paragraph(f"{numeral}. ZASADY", doubtful=(f"{numeral}.",) * (place == doubtful), heading=True)
        blocks += [title, Paragraph("Odbiorca płaci za gaz co miesiąc.")]
    sections = build_body(Document((Page(1, "scan", tuple(blocks)),))).sections
    assert [section.number for section in sections] == numbers.split()


def test_a_name_has_lost_its_stop_only_if_it_carries_on_no_series():
    assert snapped("K-11", ["K-1.1", "K-1.2", "K-2"]) == "K-1.1"
    assert snapped("K-11", ["K-1.1", "K-1.2", "K-10"]) == "K-11"


@pytest.mark.parametrize("misread", ["K-l", "K·1", "K· 1"])
def test_a_groups_hyphen_and_digit_are_mended_after_its_siblings(misread):
    table = f"|Grupa taryfowa|Moc umowna b [kWh/h]|\n|{misread}|b ≤ 110|\n|K-2|110 < b ≤ 700|\n|K-3|b > 700|\n"
    body = build_body(read_text(f"1. Grupy taryfowe\n\n{table}".encode()))
    groups = tariff_from_body(replace(body, form="scan"), "", "").groups
    assert [(group.name, group.source.certain) for group in groups] == [("K-1", False), ("K-2", True), ("K-3", True)]


@pytest.mark.parametrize(
    ("read", "meant"), [("KO", "K0"), ("Kl", "K1"), ("KI", "K1"), ("KOM", "KOM"), ("KII", "KII"), ("MO", "MO")]
)
def test_a_letter_is_a_digit_where_siblings_without_a_hyphen_have_one(read, meant):
    table = f"|Grupa taryfowa|Moc umowna b [kWh/h]|\n|{read}|b ≤ 110|\n|K2|110 < b ≤ 700|\n|K3|b > 700|\n"
    body = build_body(read_text(f"1. Grupy taryfowe\n\n{table}".encode()))
    first = tariff_from_body(replace(body, form="scan"), "", "").groups[0]
    assert (first.name, first.source.certain) == (meant, read == meant)
    assert tariff_from_body(body, "", "").groups[0].name == read
