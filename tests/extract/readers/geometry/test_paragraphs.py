import pytest

from extract.readers.geometry.compose import compose
from extract.readers.geometry.sheet import Sheet, Word
from support.typesetting import texts

FULL = "Odbiorca płaci za pobrany gaz według cen, które podano w tej taryfie"


def sheet(lines, form="pdf", unsure=()):
    """Every line longer than 60 characters is justified to the right margin."""
    words = []
    for row, line in enumerate(lines):
        y, x, width = 200 + 13 * row, 70.0, 455 / len(line) if len(line) > 60 else 5.5
        for text in line.split():
            words.append(Word(text, x, y - 9, x + width * len(text), y + 2, y, 11, certain=text not in unsure))
            x += width * (len(text) + 1)
    return Sheet(1, form, 595, 842, words, [])


@pytest.mark.parametrize("form", ["pdf", "scan"])
@pytest.mark.parametrize(
    ("ending", "opening"),
    [
        ("w pkt.", "4.2.11. Taryfy."),
        ("w pkt 4.1,", "4.2. lub 4.3."),
        ("lit.", "b) umowy."),
        ("w wysokości", "1.276,92 zł."),
        ("w", "m. Jarzębno."),
        ("z 2024", "r. poz. 266."),
        ("dla grupy W-1", "– co miesiąc."),
        ("zgodnie z", "§ 41 rozporządzenia."),
    ],
)
def test_a_wrapped_line_may_start_like_an_item(ending, opening, form):
    assert texts(compose([sheet([f"{FULL} {ending}", opening], form)])) == [f"{FULL} {ending} {opening}"]


@pytest.mark.parametrize(
    ("ending", "opening"),
    [
        ("co miesiąc.", "4.2.11. Opłatę pobiera się z góry."),
        ("z 2024 r.", "4.3. Opłatę pobiera się z góry."),
        ("albo", "b) według umowy."),
        ("dla grup:", "– domowych."),
        ("[zł],", "Q – ilość gazu."),
        ("co miesiąc.", "8 OPŁATY DODATKOWE"),
    ],
)
def test_an_item_starts_a_paragraph_even_after_a_full_line(ending, opening):
    assert texts(compose([sheet([f"{FULL} {ending}", opening])])) == [f"{FULL} {ending}", opening]


@pytest.mark.parametrize(
    ("tail", "head", "whole"),
    [
        ("dystry-", "bucji", "dystrybucji"),
        ("pomiarowo-", "rozliczeniowy", "pomiarowo-rozliczeniowy"),
        ("pomiarowo-", "-rozliczeniowy", "pomiarowo-rozliczeniowy"),
        ("terminowo-", "ściami", "terminowościami"),
        ("W-", "1", "W-1"),
        ("zł/", "m-c", "zł/m-c"),
        ("jedno-", "lub dwuletni", "jedno- lub dwuletni"),
    ],
)
def test_a_hyphen_at_a_lines_end(tail, head, whole):
    assert texts(compose([sheet([f"{FULL} {tail}", head])])) == [f"{FULL} {whole}"]


def test_doubt_follows_a_word_that_is_joined_across_lines():
    page = compose([sheet([f"{FULL} trzy-", "krotnie 12,50 zł"], "scan", unsure={"trzy-", "12,50"})]).pages[0]
    assert page.blocks[0].doubtful == ("trzykrotnie", "12,50")


def test_a_page_with_no_words_has_no_blocks():
    assert compose([sheet([])]).pages[0].blocks == ()


def test_a_list_letter_gets_the_space_that_it_lacks():
    assert texts(compose([sheet([f"{FULL} dla:", "13)odbiorcy,"], "scan")]))[1] == "13) odbiorcy,"


def test_a_scanned_title_that_fills_its_line_does_not_run_into_the_text():
    page = sheet(["Decyzja Prezesa Urzędu Regulacji Energetyki o zatwierdzeniu taryfy", f"{FULL}."], "scan")
    for word in page.words[:8]:
        word.bold, word.size, word.baseline = True, 16, word.baseline - 8
    assert texts(compose([page]))[1:] == [f"{FULL}."]


def test_scanned_captions_that_open_each_page_are_kept_and_a_misread_head_is_not():
    def pages(names):
        sheets = [sheet([f"Obszar taryfowy {name}, stawki brutto z podatkiem"], "scan") for name in names]
        for number, page in enumerate(sheets, 1):
            page.number = number
            for word in page.words:
                word.baseline, word.top, word.bottom = 60, 51, 62
        return texts(compose(sheets))

    assert len(pages(["Północny", "Nadrzeczny", "Zachodni"])) == 3
    assert pages(["Północny", "Pótnocny", "Północny"]) == []
