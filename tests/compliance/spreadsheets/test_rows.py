from decimal import Decimal

import openpyxl
import pytest

from compliance.spreadsheets.tables import load_customers, load_volumes
from extract.errors import UsageError
from reports.wording import explain

POLISH = "Grupa taryfowa;Liczba układów;Ilość energii [kWh];Moc zamówiona [kWh/h]\n"
POLISH += "W-1;1200;1440500,5;\nW-4;14;7000000;4200\n"
EXPECTED = [("W-1", 1200, Decimal("1440500.5"), None), ("W-4", 14, 7000000, 4200)]


def volumes(tmp_path, content):
    path = tmp_path / "sprzedaż.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return [
        (each.group, each.meters, each.use.value, each.capacity and each.capacity.value)
        for each in load_volumes(path, [])
    ]


@pytest.mark.parametrize(
    "content",
    [
        POLISH.replace("\n", "\r\n").encode("cp1250"),
        POLISH.encode("utf-8-sig"),
        POLISH.replace(";", "\t").encode("utf-16"),
        "sep=;\nSprzedaż w 2025 r. według grup;;;\n;;;\n"
        + POLISH
        + ";;;\nRazem;1214;8440500,5;4200\nŹródło: ewidencja\n",
        POLISH.replace("1440500,5", "1\N{NO-BREAK SPACE}440\N{NO-BREAK SPACE}500,50").replace("1200", "1.200"),
        "Grupa;Liczba odbiorców;Zużycie;Moc\n;szt.;[MWh];[MW]\nW-1;1200;1440,5005;-\nW-4;14;7000;4,2\n",
        'Group,Meters,Volume (kWh),Capacity\nW-1,"1,200","1,440,500.5",\nW-4,14,7000000,4200\n',
    ],
)
def test_volumes_as_excel_saves_them(tmp_path, content):
    assert volumes(tmp_path, content) == EXPECTED


def test_volumes_on_a_later_sheet_of_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Opis"])
    sheet = book.create_sheet("Dane")
    for row in (["Sprzedaż"], [], [None, "Grupa", "Liczba gazomierzy", "Wolumen [MWh]", "Moc"]):
        sheet.append(row)
    sheet.append([None, "W-1", 1200, 1440.5005])
    sheet.append([None, "W-4", "14", 7000, 4200])
    book.save(tmp_path / "book.xlsx")
    assert volumes(tmp_path, (tmp_path / "book.xlsx").read_bytes()) == EXPECTED


@pytest.mark.parametrize(
    ("content", "cause", "told"),
    [
        ("", "volumes_heading_missing", "Grupa"),
        ("Grupa;Ilość\n", "table_empty", "danych"),
        ("Grupa;Ilość\nW-1;dużo\n", "table_not_a_number", "wiersz 2, kolumna „Ilość”: „dużo”"),
        ("Grupa;Ilość\nW-1;-4\n", "table_not_a_number", "-4"),
        ("Grupa;Ilość\nW-1;1,2E+07\n", "table_not_a_number", "1,2E+07"),
        ("Grupa;Ilość\nW-1;1.234\n", "table_number_ambiguous", "1.234"),
        ("Grupa;Liczba układów;Ilość\nW-1;1,200;7,5\n", "table_number_ambiguous", "1,200"),
        ("Grupa,Ilość\nW-1,12,5\n", "table_row_too_long", "wiersz 2"),
        ("Grupa;Ilość\n;5\n", "table_cell_empty", "Grupa"),
        ("Grupa;Ilość 2024;Ilość 2025\nW-1;1;2\n", "table_column_twice", "Ilość 2025"),
        ("Grupa;Ilość [dam3]\nW-1;5\n", "table_unit_unknown", "dam3"),
        ("Grupa;Ilość;Moc [(kWh/h)·h]\nW-4;5;9\n", "table_unit_unknown", "godziny"),
        ("Grupa;Ilość;Działalność\nW-1;5;inna\n", "table_word_unknown", "dystrybucja"),
        (b"PK\x03\x04 cut short", "table_unreadable", "XLSX"),
        (b"\xd0\xcf\x11\xe0", "table_unreadable", "XLSX"),
    ],
)
def test_a_faulty_table_is_refused_with_its_cause(tmp_path, content, cause, told):
    with pytest.raises(UsageError) as refusal:
        volumes(tmp_path, content)
    assert refusal.value.cause == cause
    assert told in explain(refusal.value, "pl") and cause not in explain(refusal.value, "en")


def test_customers(tmp_path):
    path = tmp_path / "odbiorcy.csv"
    text = "Nazwa odbiorcy;Zużycie roczne [tys. m3];Moc;Przedpłata;Gaz\nPiekarnia;12,5;30;nie;E\nKawalerka;0,1;;tak;\n"
    path.write_bytes(text.encode("cp1250"))
    bakery, flat = load_customers(path, [])
    assert (bakery.use.value, bakery.use.unit, bakery.capacity.unit, bakery.gas) == (12500, "m3", "m3/h", "E")
    assert (flat.name, flat.prepaid, flat.capacity) == ("Kawalerka", True, None)
    path.write_text(text + "Piekarnia;1;;;\n", encoding="utf-8")
    with pytest.raises(UsageError, match="customer_named_twice"):
        load_customers(path, [])


def test_a_stray_byte_is_named_with_its_line(tmp_path):
    with pytest.raises(UsageError) as error:
        volumes(tmp_path, POLISH.encode().replace(b"W-4", b"W\x964"))
    assert "line 3: a character is corrupt" in explain(error.value, "en")


def loaded(load, tmp_path, text):
    path, notices = tmp_path / "tabela.csv", []
    path.write_text(text, encoding="utf-8")
    return load(path, notices), {each.key: each.values for each in notices}


def test_a_name_that_begins_like_a_total_or_a_comment_is_a_customer(tmp_path):
    names = ["#2 Młyn", "Total Gaz S.A.", "Łącznie z halą", "Suma i Wspólnicy", "Razem Taniej"]
    text = "Nazwa;Zużycie\n" + "".join(f"{name};1000\n" for name in names) + "Razem:;5000\n# stan na maj\n"
    customers, notices = loaded(load_customers, tmp_path, text)
    assert [each.name for each in customers] == names
    assert notices["table_totals_passed"]["rows"] == [{"line": 7, "text": "Razem:; 5000"}]
    assert notices["table_notes_passed"]["rows"] == [{"line": 8, "text": "# stan na maj"}]


def test_subtotals_are_known_by_their_sums(tmp_path):
    text = "Lp.;Grupa;Ilość\n1;W-1;10\n2;W-2;20\n;Razem północ;30\n3;W-3;5\n;W-3 Suma;5\nOgółem;;35\n4;W-4;\n"
    sold, notices = loaded(load_volumes, tmp_path, text)
    assert [each.group for each in sold] == ["W-1", "W-2", "W-3"]
    assert [[row["line"] for row in each["rows"]] for each in notices.values()] == [[4, 6, 7], [8]]


@pytest.mark.parametrize(
    ("text", "use", "capacity"),
    [
        ("Wolumen w GWh\nGrupa;Ilość;Moc\nW-5;2;300\n", "2000000 kWh", "300 kWh/h"),
        ("Rok 2025 (tys. m³), moce w m³/h\nGrupa;Ilość;Moc\nW-5;2;300\n", "2000 m3", "300 m3/h"),
        (";[MWh];[MW]\nGrupa;Ilość;Moc\nW-5;2;3\n", "2000 kWh", "3000 kWh/h"),
        ("Grupa;Ilość;Moc\nW-5;2;3\nIlości podano w MWh\n", "2000 kWh", "3 kWh/h"),
        ("Grupa;Ilość;j.m.;Moc\nW-5;2;MWh;3\n", "2000 kWh", "3 kWh/h"),
        ("Dane w MWh\nGrupa;Ilość [kWh];Moc\nW-5;2;3\n", "2 kWh", "3 kWh/h"),
        ("Odbiorcy ponad 100 MWh, ceny w zł/MWh\nGrupa;Ilość;Moc\nW-5;2;3\n", "2 kWh", "3 kWh/h"),
    ],
)
def test_a_unit_may_stand_outside_the_heading(tmp_path, text, use, capacity):
    (volume,), _ = loaded(load_volumes, tmp_path, text)
    assert [f"{each.value} {each.unit}" for each in (volume.use, volume.capacity)] == [use, capacity]


@pytest.mark.parametrize("title", ["Sprzedaż w MWh i w m3", "Dane w tysiącach"])
def test_a_title_that_leaves_the_unit_in_doubt_is_refused(tmp_path, title):
    with pytest.raises(UsageError, match="table_unit_in_doubt"):
        loaded(load_volumes, tmp_path, f"{title}\nGrupa;Ilość\nW-1;5\n")
