"""A header that a page break cuts, with another count of columns on each side."""

import pytest

from extract.layout.build import build_body
from extract.subjects.labels.areas import Areas
from extract.subjects.rates.reader import read_rates
from support.typesetting import PROSE, read, typeset

ROWS = "[G-1],[9,50],[–],[5,120],[G-2],[14,00],[–],[4,900],[G-3],[–],[0,610],[3,400]"
CUTS = {
    "inside a unit": (
        r"[Grupa taryfowa],table.cell(colspan:2)[Stawka opłaty stałej],[Stawka opłaty zmiennej \[gr/]",
        r"[],[\[zł/m-c\]],[\[gr/(kWh/h) za h\]],[kWh\]],",
    ),
    "under its first row": (
        "[Grupa],table.cell(colspan:3)[Stawki opłat dystrybucyjnych]",
        "table.cell(rowspan:2)[taryfowa],table.cell(colspan:2)[stała],[zmienna],[zł/m-c],[gr/kWh/h],[gr/kWh],",
    ),
}


@pytest.mark.parametrize("stroke", ["0.5pt", "(x: none, y: 0.5pt)"])
@pytest.mark.parametrize("cut", CUTS)
def test_each_column_keeps_its_labels(cut, stroke):
    above, below = CUTS[cut]
    markup = (
        f"#set table(stroke: {stroke}, align: center, columns: (3cm, 3cm, 4cm, 5cm))\n"
        f'#"1. Stawki"\n\n{PROSE}\n\n#"1.1. Stawki opłat wynoszą:"\n#v(1fr)\n#table({above})\n'
        f'#pagebreak()\n#table({below}{ROWS})\n\n#"1.2. "{PROSE}'
    )
    rates = read_rates(build_body(read(typeset(markup))), (), Areas(), [])
    assert [(rate.group, rate.kind, str(rate.amount.value)) for rate in rates if rate.group != "G-2"] == [
        ("G-1", "distribution_monthly", "9.50"),
        ("G-1", "distribution_variable", "5.120"),
        ("G-3", "distribution_capacity", "0.610"),
        ("G-3", "distribution_variable", "3.400"),
    ]
