import pytest

from extract.layout.body import as_passages
from extract.layout.build import build_body
from extract.layout.passage import Passage
from extract.pages import Line
from extract.readers.text.reader import read_text

STAMP = "\nPREZES\nURZĘDU REGULACJI ENERGETYKI\nz upoważnienia\nGłówny Specjalista\n\n"


def body(text):
    return build_body(read_text(text.encode()))


def numbers(text):
    return [section.number for section in body(text).sections]


def rows(text):
    ((_, grid),) = body(text).grids()
    return [[cell.text for cell in row] for row in grid.rows]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1. Wstęp\n1.1 Raz.\n1.1.1. Dwa.\n2 OPŁATY\n2.1. Trzy.", ["1", "1.1", "1.1.1", "2", "2.1"]),
        ("I. Wstęp\n1.1. Raz.\nII. Opłaty\n2.1. Dwa.", ["1", "1.1", "2", "2.1"]),
        ("I. Wstęp\n1. Raz.\n2. Dwa.\nII. Opłaty\n1. Trzy.", ["I", "I.1", "I.2", "II", "II.1"]),
        ("§ 1. 1. Raz.\n2. Dwa.\n§ 2\nOpłaty\n1. Trzy.", ["§ 1", "§ 1 ust. 1", "§ 1 ust. 2", "§ 2", "§ 2 ust. 1"]),
        (
            "1. Wstęp\n1.1. Wykaz:\n1. Raz,\n2. Dwa.\n1.2. Dalej.\n2. Opłaty\n2.1. Trzy.",
            ["1", "1.1", "1.2", "2", "2.1"],
        ),
        ("1. Wstęp\n1.1. Stawki podano w pkt\n2.4. taryfy.\n1.2. Dalej.", ["1", "1.1", "1.2"]),
    ],
)
def test_numbering_schemes(text, expected):
    assert numbers(text) == expected


def test_a_sentence_is_healed_across_a_stamp_and_a_page_number():
    (_, clause) = body(f"1. Wstęp\n1.1. Operator rozlicza każdego\n{STAMP}- 3 -\n\nodbiorcę co miesiąc.").sections
    assert clause.whole.text == "Operator rozlicza każdego odbiorcę co miesiąc."


def test_an_item_is_read_with_the_words_around_its_list():
    (clause,) = body("1.1. W razie:\na) awarii,\nb) pożaru,\nopłaty się nie pobiera.").sections
    assert [(statement.item, statement.text) for statement in clause.statements] == [
        ("a", "W razie: awarii, opłaty się nie pobiera."),
        ("b", "W razie: pożaru, opłaty się nie pobiera."),
    ]


def test_a_dash_under_a_letter_is_cited_by_that_letter():
    (clause,) = body("1.1. Opłaty:\na) stała za:\n- moc,\nb) zmienna.").sections
    assert [(item.item, item.is_sub_item) for item in clause.paragraphs[1:]] == [
        ("a", False),
        ("a", True),
        ("b", False),
    ]


def test_a_quote_shows_where_other_items_were_left_out():
    (clause,) = body("1.1. W razie:\na) awarii,\nb) pożaru,\nopłaty się nie pobiera.").sections
    assert [statement.source().quote for statement in clause.statements] == [
        "W razie: awarii, … opłaty się nie pobiera.",
        "W razie: … pożaru, opłaty się nie pobiera.",
    ]


def test_the_decision_the_cover_and_the_contents_stay_out_of_the_clauses():
    read = body(
        "Opole, 3 marca 2025 r.\nDECYZJA\nzatwierdzam taryfę.\nPOUCZENIE\n1. Służy odwołanie.\n2. Termin to 14 dni.\n"
        "TARYFA DLA GAZU\nSpis treści\n1. Wstęp ..... 3\n2. Opłaty ..... 4\n1. Wstęp\n1.1. Raz.\n2. Opłaty\n2.1. Dwa."
    )
    assert [section.number for section in read.sections] == ["1", "1.1", "2", "2.1"]
    assert [(entry.number, entry.title) for entry in read.contents] == [("1", "Wstęp"), ("2", "Opłaty")]
    assert [passage.text for passage in as_passages(read.cover)] == ["TARYFA DLA GAZU"]
    assert as_passages(read.decision)[-1].text == "2. Termin to 14 dni."


def test_a_table_is_stitched_without_its_repeated_header():
    text = f"1.1. Stawki:\nGrupa\tStawka\nG-1\t1,00\n{STAMP}Grupa\tStawka\nG-2\t2,00\n"
    assert rows(text) == [["Grupa", "Stawka"], ["G-1", "1,00"], ["G-2", "2,00"]]


def test_a_row_cut_by_a_page_break_is_mended():
    text = f"1.1. Kwoty:\nTytuł\tKwota\nza spóźnioną odpowiedź na reklamację, za każdy\t9,00\n{STAMP}dzień zwłoki\t\n"
    assert rows(text)[1:] == [["za spóźnioną odpowiedź na reklamację, za każdy dzień zwłoki", "9,00"]]


def test_a_merged_cell_resumes_after_a_page_break_with_doubt():
    first = "<table><tr><td>G-1<td rowspan=2>20,1<tr><td>G-2</table>"
    ((_, grid),) = body(f"1.1. Ceny:\n{first}\n<table><tr><td>G-3<td></table>").grids()
    assert [(row[1].text, row[1].is_certain()) for row in grid.rows] == [
        ("20,1", True),
        ("20,1", True),
        ("20,1", False),
    ]


def test_a_merged_bound_resumes_without_doubt():
    first = "<table><tr><td>G-1<td rowspan=2>do 110<tr><td>G-2</table>"
    ((_, grid),) = body(f"1.1. Grupy:\n{first}\n<table><tr><td>G-3<td><tr><td>G-4<td>ponad 110</table>").grids()
    assert (grid.rows[2][1].text, grid.rows[2][1].is_certain()) == ("do 110", True)


def test_a_value_is_placed_on_the_page_of_its_own_line():
    lines = (Line("4.1. Opłata za wznowienie", 2, (50, 780, 300, 792)), Line("wynosi 80 zł.", 3, (50, 60, 140, 72)))
    passage = Passage("Opłata za wznowienie wynosi 80 zł.", page=2, lines=lines)
    source = passage.quantity(passage.figures[0]).source
    assert (source.page, source.box) == (3, (50, 60, 140, 72))


def test_only_a_doubtful_word_under_the_value_makes_it_uncertain():
    passage = Passage("Opłata wynosi 80 zł, a dopłata 9,50 zł.", doubtful=("9,50",))
    assert [passage.quantity(figure).source.certain for figure in passage.figures] == [True, False]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1. Wstęp\n1.1. Inne niż w pkt 1.2.,\n1.3.a. i 1.4. są wolne.\n1.2. Dwa.", ["1", "1.1", "1.2"]),
        ("1. Wstęp\n1.1. Raz.\n1.1.a. Dwa.\n1.1b. Trzy.\n1.2. Cztery.", ["1", "1.1", "1.1.a", "1.1b", "1.2"]),
        (
            "§ 1. Raz.\n§ 1a. 1. Dwa.\n1a. Trzy.\n2. Cztery.",
            ["§ 1", "§ 1a", "§ 1a ust. 1", "§ 1a ust. 1a", "§ 1a ust. 2"],
        ),
        ("1. Wstęp\n1.1. Co:\n1. 6 miesięcy,\n2. 3 miesiące\n1. 2. Dalej.", ["1", "1.1", "1.2"]),
        ("1. Wstęp\n1.1. Próg:\n1. 5 MWh,\n2. 10 MWh.\n2. Opłaty\n2.1. Raz.", ["1", "1.1", "2", "2.1"]),
        (
            "L WSTĘP\n1. Raz.\nIL. GRUPY\n1. Dwa.\nm. OPŁATY\n1. Trzy.\nIV. KONIEC",
            ["I", "I.1", "II", "II.1", "III", "III.1", "IV"],
        ),
        (
            "I. WSTĘP\n1. Raz.\n11. GRUPY\n1. Dwa.\nIll. OPŁATY\n1. Trzy.\n1V. KONIEC",
            ["I", "I.1", "II", "II.1", "III", "III.1", "IV"],
        ),
        (
            "1. Dane\n1.1. Adres: ……… 5\n1.2. Konto: ………\n1.3. Telefon: .........\n1.4. Koniec.",
            ["1", "1.1", "1.2", "1.3", "1.4"],
        ),
        ("Rozdzielnik:\n1. GAZ JAWORZYNA S.A.\nul. Leśna 2\n2. A/A\nTARYFA\n1. Wstęp\n1.1. Raz.", ["1", "1.1"]),
    ],
)
def test_numbers_that_are_not_what_they_seem(text, expected):
    assert numbers(text) == expected


def test_contents_need_no_heading():
    read = body("1. Wstęp .... 2\n2. Grupy .... 3\n3. Ceny .... 4\n1. Wstęp\n1.1. Raz.\n2. Grupy\n2.1. Dwa.\n3. Ceny")
    assert [entry.number for entry in read.contents] == ["1", "2", "3"]
