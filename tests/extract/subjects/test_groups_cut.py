"""Tables of groups that a banner, a page break or a scanner has cut."""

from dataclasses import replace

import pytest

from extract.layout.body import Grid
from extract.layout.build import build_body
from extract.layout.passage import Passage
from extract.layout.stitching import stitched
from extract.pipeline import tariff_from_body, tariff_from_text
from extract.readers.text.reader import read_text

HEAD = "1. Grupy taryfowe\n\n|Grupa taryfowa|Moc umowna b [kWh/h]|Roczna ilość a [m3/rok]|\n"


def test_a_banner_that_states_a_bound_gives_it_to_the_rows_below():
    rows = "|Odbiorcy o mocy do 110 kWh/h|||\n|K-1|–|a ≤ 500|\n|K-2|–|a > 500|\n"
    tariff = tariff_from_text(f"{HEAD}{rows}|Pozostali odbiorcy|||\n|K-3|b > 110|–|\n")
    assert [group.capacity.up_to and group.capacity.up_to.value for group in tariff.groups] == [110, 110, None]
    assert not tariff.reading.unread


def test_a_row_without_amounts_under_a_header_survives_the_page_break():
    def page(*row):
        return Grid([list(map(Passage, cells)) for cells in (("Grupa taryfowa", "Moc umowna", "Odczyty"), row)])

    (whole,) = stitched([page("K-0", "b ≤ 110", "przedpłata"), page("K-1", "b > 110", "12")])
    assert [row[0].text for row in whole.rows[1:]] == ["K-0", "K-1"]


@pytest.mark.parametrize(("form", "certain"), [("scan", [False, True, True]), ("text", [True, True, True])])
def test_a_scanned_name_that_only_starts_a_priced_one_is_in_doubt(form, certain):
    groups = "|K-1|b ≤ 110|–|\n|K-2|110 < b ≤ 700|–|\n|K-3_PN|b > 700|–|\n"
    rates = "|Grupa taryfowa|Stawka opłaty zmiennej [gr/kWh]|\n|K-1_PN|5,000|\n|K-20|4,000|\n|K-3_PN|3,000|\n"
    body = build_body(read_text(f"{HEAD}{groups}\n2. Stawki opłat za dystrybucję\n\n{rates}".encode()))
    found = tariff_from_body(replace(body, form=form), "", "").groups
    assert [group.source.certain for group in found] == certain
    assert found[0].capacity.up_to.source.certain == certain[0]


@pytest.mark.parametrize(
    ("form", "printed", "read"),
    [
        ("scan", "K-o K-1 K-2", "K-0 K-1 K-2"),
        ("scan", "K-1o K-8 K-9", "K-10 K-8 K-9"),
        ("scan", "BŚ-1 BS-2 BS-3", "BS-1 BS-2 BS-3"),
        ("scan", "L-1 Ł-2 Ł-3", "Ł-1 Ł-2 Ł-3"),
        ("scan", "Ł-1 L-1 L-2", "Ł-1 L-1 L-2"),
        ("scan", "K-OS K-1 K-2", "K-OS K-1 K-2"),
        ("text", "BŚ-1 BS-2 BS-3", "BŚ-1 BS-2 BS-3"),
    ],
)
def test_a_scanned_name_is_mended_after_its_siblings(form, printed, read):
    bands = ("b ≤ 110", "110 < b ≤ 700", "b > 700")
    groups = "".join(f"|{name}|{band}|–|\n" for name, band in zip(printed.split(), bands, strict=True))
    rates = "|Grupa taryfowa|Stawka opłaty zmiennej [gr/kWh]|\n" + "".join(f"|{n}|5,000|\n" for n in printed.split())
    body = build_body(read_text(f"{HEAD}{groups}\n2. Stawki opłat za dystrybucję\n\n{rates}".encode()))
    tariff = tariff_from_body(replace(body, form=form), "", "")
    assert [group.name for group in tariff.groups] == [rate.group for rate in tariff.rates] == read.split()
    assert tariff.groups[0].source.certain == (printed == read)
