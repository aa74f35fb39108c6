import pytest

from support.typesetting import PROSE, quoted, read, tables, texts, typeset

RATES = [
    "Grupa taryfowa|Stawka opłaty stałej|<|Stawka zmienna [gr/kWh]",
    "^|[zł/m-c]|[gr/(kWh/h) za h]|^",
    "Obszar północny, sieć niskiego ciśnienia|<|<|<",
    "G-1|5,80||8,347",
    "G-2|14,35||6,921",
    "G-3||0,794|3,918",
]
SHARED_PRICE = [
    "Grupa|Cena gazu [gr/kWh]|Abonament [zł/m-c]",
    "G-1|24,113|4,20",
    "G-2|^|6,10",
    "G-3|^|7,95",
    "G-4|23,870|16,40",
    "G-5|^|121,00",
]
CREDITS = [
    "Lp.|Powód|Kwota [zł]",
    f"1.|{PROSE}|178,07",
    "2.|Odmowa przyjęcia zgłoszenia|35,61",
    f"3.|{PROSE}|593,57",
]
BOUNDS = ["Grupa|Moc umowna|Zużycie", "A|do 110|do 1 200", "B|do 110|powyżej 1 200", "C|powyżej 110 do 710|dowolne"]
STYLES = {
    "grid": "stroke: 0.5pt",
    "across": "stroke: (x: none, y: 0.5pt)",
    "down": "stroke: (x: 0.5pt, y: none), table.hline(y: 0), table.hline(y: HEADER), table.hline(y: HEIGHT)",
    "book": "stroke: none, table.hline(y: 0), table.hline(y: HEADER), table.hline(y: HEIGHT)",
    "zebra": "stroke: none, fill: (_, y) => if y < HEADER { silver } else if calc.even(y) { luma(235) }",
    "none": "stroke: none",
}


def table(rows, style, align="center + horizon"):
    grid = [row.split("|") for row in rows]
    header = 2 if grid[1][0] == "^" else 1
    cells = []
    for y, row in enumerate(grid):
        for x, text in enumerate(row):
            if text not in ("<", "^"):
                across = next(n for n, own in enumerate([*row[x + 1 :], ""], 1) if own != "<")
                down = next(n for n, own in enumerate([*(below[x] for below in grid[y + 1 :]), ""], 1) if own != "^")
                cells.append(f"table.cell(x: {x}, y: {y}, colspan: {across}, rowspan: {down}, {quoted(text)})")
    look = STYLES[style].replace("HEADER", str(header)).replace("HEIGHT", str(len(rows)))
    return f"#table(columns: {len(grid[0])}, align: {align}, {look}, {', '.join(cells)})\n"


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("rows", [RATES, SHARED_PRICE, CREDITS, BOUNDS], ids=["rates", "shared", "credits", "bounds"])
def test_a_table_reads_the_same_however_it_is_ruled(rows, style):
    document = read(typeset(f"{PROSE}\n{table(rows, style)}{PROSE}"))
    assert tables(document) == [rows]
    assert texts(document) == [PROSE, PROSE]


def test_values_at_the_top_of_their_rows_are_not_spread_by_guesswork():
    rows = ["Grupa|Cena|Abonament", "G-1|24,1|4,20", "G-2|^|6,10", "G-3|23,8|7,95", "G-4|^|9,40", "G-5|22,5|12,00"]
    document = read(typeset(table(rows, "none", "left + top")))
    assert tables(document) == [[row.replace("^", "") for row in rows]]
    assert not document.pages[0].blocks[0].merges_known


@pytest.mark.parametrize("style", ["across", "book", "none"])
def test_a_clause_between_two_tables_keeps_them_apart(style):
    clause = "4.2. Stawki opłat dystrybucyjnych wynoszą:"
    document = read(typeset(f"{table(SHARED_PRICE, style)}#{quoted(clause)}\n{table(RATES, style)}"))
    assert tables(document) == [SHARED_PRICE, RATES]
    assert texts(document) == [clause]


@pytest.mark.parametrize("sides", ["0.5pt", "none"])
def test_the_last_row_needs_no_rule_under_it(sides):
    rows = ["Grupa|Cena", "G-1|24,113", "G-2|23,870", "G-3|22,004"]
    cells = ", ".join(quoted(text) for row in rows for text in row.split("|"))
    assert tables(read(typeset(f"#table(columns: 2, stroke: (top: 0.5pt, bottom: none, x: {sides}), {cells})"))) == [
        rows
    ]


def test_justified_prose_and_legends_are_no_tables():
    stretched = (
        "#par(justify: true)["
        + "Odbiorca płaci za pobrany gaz co miesiąc według umowy #linebreak(justify: true)" * 4
        + "]"
    )
    legend = "#grid(columns: (1cm, 1cm, auto), row-gutter: 7pt, " + "[C], [–], [cena gazu,], " * 4 + ")"
    document = read(typeset(f"{stretched}\n{legend}"))
    assert tables(document) == []
    assert texts(document)[1:] == ["C – cena gazu,"] * 4


def test_a_frame_is_no_table():
    assert texts(read(typeset(f"#rect[{PROSE}]"))) == [PROSE]


def test_a_heading_set_sideways_stays_in_its_cell():
    heading = "rotate(-90deg, reflow: true)[Cena gazu]"
    assert tables(read(typeset(f"#table(columns: 2, [Grupa], {heading}, [G-1], [24,113]) {PROSE}"))) == [
        ["Grupa|Cena gazu", "G-1|24,113"]
    ]


@pytest.mark.parametrize("style", ["across", "none"])
@pytest.mark.parametrize("count", [1, 3])
def test_the_rest_of_an_open_table_keeps_a_column_that_it_leaves_empty(style, count):
    rows = ["Grupa|Stawka miesięczna|Stawka za moc|Stawka zmienna", "G-1|5,80||8,347", "G-2|14,35||6,921"]
    rest = [f"G-{number}||0,79{number}|3,918" for number in range(3, 3 + count)]
    document = read(typeset(f"#v(22.9cm)\n{table(rows + rest, style)}{PROSE}"))
    assert tables(document) == [rows, rest]


def test_an_amount_or_a_word_cut_by_a_narrow_cell_is_whole_again():
    cells = "[Grup\\ a], [Cena], [Zima], [G-1], [11,8\\ 42], [11,7\\ 90]"
    assert tables(read(typeset(f"#table(columns: 3, {cells})"))) == [["Grupa|Cena|Zima", "G-1|11,842|11,790"]]
