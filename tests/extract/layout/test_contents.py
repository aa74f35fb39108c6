import pytest

import taryfa
from compliance.checking.engine import check_tariff
from extract.layout import build
from extract.pipeline import tariff_from_text
from extract.readers.text.reader import read_text
from fixtures.build import Style, typeset_docx, typeset_pdf

COVER = "Gaz Olszowa Grobla sp. z o.o.\n\nTARYFA DLA USŁUG DYSTRYBUCJI GAZU ZIEMNEGO"
TITLES = ["Zakres taryfy", "Słownik", "Podział odbiorców", "Rachunki", "Przepisy końcowe"]
ROMAN = ["I", "II", "III", "IV", "V"]
SCHEMES = {
    "arabic": ("{n}.", "{n}. {title}", "{n}.{m}."),
    "roman": ("{roman}.", "{roman}. {title}", "{roman}.{m}."),
    "paragraphs": ("§ {n}.", "§ {n}\n\n{title}", "{m}."),
    "chapters": ("Rozdział {n}.", "Rozdział {n}\n\n{title}", "{n}.{m}."),
    "shortened": ("{n}.", "§ {n}\n\n{title}", "{m}."),
}
ENTRIES = {
    "pages": "{label} {title} {page}\n\n",
    "leaders": "{label} {title} ........ {page}\n\n",
    "dashes": "{label} {title} ------ {page}\n\n",
    "abbreviated": "{label} {title} – str. {page}\n\n",
    "no pages": "{label} {title}\n\n",
    "full stops": "{label} {title}.\n\n",
    "two lines": "{label}\n\n{title} {page}\n\n",
    "table": "{label}\t{title}\t{page}\n",
}
WORDS = "Odbiorca gazu ziemnego otrzymuje odpowiedź tą samą drogą, którą wysłał pytanie."


def tariff(scheme, entry, heading="", at_end=False):
    label, title, clause = SCHEMES[scheme]
    contents, text = f"{heading}\n\n", ""
    for n, (roman, name) in enumerate(zip(ROMAN, TITLES, strict=True), 1):
        contents += ENTRIES[entry].format(label=label.format(n=n, roman=roman), title=name, page=n + 1)
        text += title.format(n=n, roman=roman, title=name.upper()) + "\n\n"
        text += "".join(f"{clause.format(n=n, roman=roman, m=m)} {WORDS}\n\n" for m in (1, 2, 3))
    return "\n\n".join([COVER, text, contents] if at_end else [COVER, contents, text])


def numbering_faults(read):
    rules = ("duplicate-number", "skipped-number", "contents-mismatch")
    return [(each.rule, each.clause) for each in check_tariff(read).findings if each.rule in rules]


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("entry", ENTRIES)
def test_contents_are_known_by_their_titles_coming_again(scheme, entry):
    for heading, at_end in (("Co gdzie znaleźć", False), ("", True), ("S P I S  T R E Ś C I", False)):
        read = build.build_body(read_text(tariff(scheme, entry, heading, at_end).encode()))
        assert (len(read.sections), [each.title for each in read.contents]) == (20, TITLES), (heading, at_end)


@pytest.mark.parametrize("form", ["docx", "pdf"])
@pytest.mark.parametrize(("scheme", "entry"), [("roman", "pages"), ("paragraphs", "no pages")])
def test_typeset_contents(tmp_path, form, scheme, entry):
    text, path = tariff(scheme, entry), tmp_path / f"taryfa.{form}"
    path.write_bytes(typeset_docx(text) if form == "docx" else typeset_pdf(text, Style()))
    read = taryfa.check(path).documents[0].tariff
    assert (len(read.clauses), len(read.contents), numbering_faults(read)) == (20, 5, [])


@pytest.mark.parametrize("scheme", ["roman", "paragraphs"])
def test_contents_that_were_read_as_clauses_are_not_duplicates(monkeypatch, scheme):
    monkeypatch.setattr(build, "without_contents", lambda pieces: (pieces, []))
    read = tariff_from_text(tariff(scheme, "pages"))
    assert (len(read.clauses), numbering_faults(read)) == (25, [])


def test_a_list_that_two_chapters_share_is_not_contents():
    listed = "1. Odczyt dodatkowy\n2. Wymiana plomby\n3. Wydruk historii\n"
    read = tariff_from_text(f"§ 1. Usługi\n{listed}§ 2. Usługi w święta\n{listed}")
    assert (read.contents, len(read.clauses)) == ((), 8)


@pytest.mark.parametrize("garbled", ["3 2\nRabaty", "$ 2\nRabaty", "S2. Rabaty", "8 2. Rabaty"])
def test_a_paragraph_sign_that_was_misread(garbled):
    read = tariff_from_text(f"§ 1. Wstęp\n1. {WORDS}\n{garbled}\n1. {WORDS}\n§ 3. Koniec")
    assert [clause.number for clause in read.clauses] == ["§ 1", "§ 1 ust. 1", "§ 2", "§ 2 ust. 1", "§ 3"]


@pytest.mark.parametrize("ruling", ["z a t w i e r d z a m", "P O S T A N A W I A M:", "o r z e k a m"])
def test_a_decision_with_spaced_words_and_headings_that_run_in(ruling):
    read = tariff_from_text(
        f"Opole, dnia 5 marca 2012 r.\n\nD E C Y Z J A\n\nPo rozpoznaniu wniosku z dnia 9 stycznia 2012 r.\n\n{ruling}"
        "\n\ntaryfę dla gazu ziemnego.\n\nPouczenie: Od decyzji służy odwołanie do sądu w ciągu dwóch tygodni.\n\n"
        + tariff("arabic", "pages")
    )
    assert (str(read.decision.date.value), len(read.clauses)) == ("2012-03-05", 20)


@pytest.mark.parametrize(
    "note",
    [
        "Ogłoszenie w Biuletynie URE: 7 marca 2025 r.",
        "Pierwszy dzień stosowania podany w decyzji Prezesa URE: 1 kwietnia 2025 r.",
        "Koniec okresu wyznaczony przez Prezesa URE – 31 marca 2026 r.",
    ],
)
def test_other_dates_of_the_regulator_leave_the_decision_certain(note):
    approved = "Zatwierdzona decyzją Prezesa URE z dnia 5 marca 2025 r."
    date = tariff_from_text(f"{approved}\n\n{note}\n\n{tariff('arabic', 'pages')}").decision.date
    assert (str(date.value), date.source.certain) == ("2025-03-05", True)
