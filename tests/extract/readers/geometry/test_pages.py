import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from extract.pages import Table
from extract.readers.geometry.compose import compose
from extract.readers.geometry.sheet import Sheet, Stroke, Word
from support.typesetting import PROSE, read, tables, texts, typeset

PLAIN_SCRIPTS = "#set super(typographic: false)\n#set sub(typographic: false)\n"


@pytest.mark.parametrize(
    ("formula", "linear"),
    [
        ('O = (C dot Q) / 100 + S_"a" dot k', "O=(C⋅Q)/(100)+S_{a}⋅k"),
        ('B = Q dot (1 - H_"zw" / H_"min")', "B=Q⋅(1−(H_{zw})/(H_{min}))"),
        ("Q = sum_(n=1)^i V_n dot W", "Q=∑_{n=1}^{i}V_{n}⋅W"),
        ("K = (U / 10)^2 dot A", "K=((U)/(10))^{2}⋅A"),
        ("Q = Q_(m^3) dot W_k", "Q=Q_{m3}⋅W_{k}"),
    ],
)
def test_a_formula_becomes_one_linear_paragraph(formula, linear):
    found = texts(read(typeset(f"{PROSE}\n$ {formula} $\n{PROSE}")))
    assert [found[0], found[1].replace(" ", ""), *found[2:]] == [PROSE, linear, PROSE]


def test_scripts_stay_apart_from_their_base():
    markup = f"{PLAIN_SCRIPTS}Zob. art. 479#super[46] oraz S#sub[zd], w m#super[3]."
    assert texts(read(typeset(markup))) == ["Zob. art. 479^{46} oraz S_{zd}, w m^{3}."]


def test_an_underlined_word_is_no_fraction():
    assert texts(read(typeset("#align(center)[#underline[ABC] \\ ABC]"))) == ["ABC", "ABC"]


def test_running_heads_and_page_numbers_are_dropped():
    look = "#set page(header: [Taryfa nr 7], footer: context [Gazownia #h(1fr) Strona #counter(page).display()])\n"
    clauses = [f"{word}: {PROSE}" for word in ("Raz", "Dwa", "Trzy")]
    assert texts(read(typeset(look + "#pagebreak()".join(clauses)))) == clauses


def test_a_header_row_on_every_page_is_kept():
    rows = ", ".join(f"[G-{number}], [{number},50]" for number in range(110))
    found = tables(read(typeset(f"#table(columns: 2, table.header([Grupa], [Cena]), {rows})")))
    assert [table[0] for table in found] == ["Grupa|Cena"] * 3
    assert sum(map(len, found)) == 113


def test_a_footnote_does_not_cut_the_sentence_that_runs_to_the_next_page():
    markup = f"{PLAIN_SCRIPTS}Ceny#footnote[Bez akcyzy.] są netto.\n\n{PROSE}\n\nPłaci się #pagebreak() z góry."
    assert texts(read(typeset(markup))) == [
        "Ceny^{1} są netto.",
        "^{1} Bez akcyzy.",
        PROSE,
        "Płaci się",
        "z góry.",
    ]


def test_two_columns_are_read_one_after_the_other():
    clauses = [f"§ {number}. {PROSE}" for number in range(1, 11)]
    markup = "#columns(2)[" + "\n\n".join(clauses[:5]) + "#colbreak()" + "\n\n".join(clauses[5:]) + "]"
    assert texts(read(typeset("#set par(justify: true)\n" + markup))) == clauses


def test_bold_or_large_lines_are_headings():
    page = read(typeset(f"*Bonifikaty*\n\n{PROSE}\n\n#text(15pt)[Opłaty]\n\n*Odbiorca* to klient.")).pages[0]
    assert [block.heading for block in page.blocks] == [True, False, True, False]


PLACES = st.integers(0, 40)
TEXTS = st.sampled_from(["W-1", "12,50", "opłata", "Cena", "–", "1.", "a)", "=", "(", "∑", "⎛", "*"])
WORDS = st.builds(
    lambda text, x, y, size: Word(
        text, 12 * x, 6 * y + 200 - size, 12 * x + len(text) * size / 2, 6 * y + 202, 6 * y + 200, size
    ),
    TEXTS,
    PLACES,
    PLACES,
    st.sampled_from([6, 10, 10, 14]),
)
STROKES = st.builds(
    lambda x, y, length, level: Stroke(
        12 * x, 6 * y + 203, 12 * (x + length * level), 6 * (y + length * (not level)) + 203
    ),
    PLACES,
    PLACES,
    PLACES,
    st.booleans(),
)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.lists(WORDS, min_size=10, max_size=70), st.lists(STROKES, max_size=25), st.sampled_from(["pdf", "scan"]))
def test_no_amount_is_lost_or_doubled_in_any_layout(words, strokes, form):
    printed = sum(word.text == "12,50" for word in words)
    document = compose([Sheet(1, form, 595, 842, words, strokes)])
    shown = [block for _, block in document.blocks() if isinstance(block, Table)]
    cells = [cell for table in shown for cell in {id(cell): cell for row in table.grid() for cell in row}.values()]
    assert " ".join([*texts(document), *(cell.text for cell in cells)]).count("12,50") == printed


def test_a_running_head_that_dates_the_decision_is_kept_once():
    note = "Zatwierdzona decyzją z dnia 4 maja 2021 r."
    pages = "#pagebreak()".join(f"{word}: {PROSE}" for word in ("Raz", "Dwa", "Trzy"))
    assert texts(read(typeset(f"#set page(header: [{note}])\n{pages}"))).count(note) == 1
