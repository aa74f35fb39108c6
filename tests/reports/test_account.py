"""The account and the reading list, in every format."""

import io
import re

import pytest
from PIL import Image

from compliance.remarks import remark
from compliance.results import Account, ChangedWords, Outcome, Unexamined
from extract.records.base import Source
from extract.records.outline import Clause
from extract.records.tariff import Tariff
from reports.catalogue import catalogue
from reports.pictures import light_pages
from reports.render import render
from reports.views.account import account_view, passage_views
from reports.views.shading import shaded, shaded_clauses, shades_by_page
from support.report_text import Page, annotations, markdown_page, shown
from support.sample_reports import DEMO, LAW, report, result

FOR_PEOPLE = ("text", "html", "md", "pdf", "xlsx", "junit", "annotated-pdf")
WORDS = catalogue("pl")
ACCOUNT = Account(examined=410, recorded=100, no_norm=200, unexamined=290)
ASIDE = Unexamined(id="a", clause="1.1", page=1, box=(70, 200, 520, 214), text="Biuro mieści się w ratuszu.")
FEE = Unexamined(id="b", clause="3.2", page=2, box=(70, 90, 520, 120), text="Wizyta kosztuje 9 zł.", stakes=("money",))
CHANGED = Unexamined(
    id="c",
    clause="4.1",
    text="Zwrot następuje w 30 dni.",
    since_previous="changed",
    wording=tuple(
        ChangedWords(change=change, text=text)
        for change, text in (("kept", "Zwrot następuje w"), ("removed", "14"), ("added", "30"), ("kept", "dni."))
    ),
)
REMOVED = Unexamined(id="d", clause="9.9", text="Odczyt jest bezpłatny.", since_previous="removed")


def checked(*passages, lang="pl", **fields):
    return report(result(**{"account": ACCOUNT, "unexamined": passages} | fields), lang=lang)


def views(*texts, clause="1"):
    return passage_views([Unexamined(id=text, clause=clause, text=text) for text in texts], WORDS)


def marked(runs):
    return "".join(f"<{run.text}>" if run.passage else run.text for run in runs)


@pytest.mark.parametrize("format", FOR_PEOPLE)
@pytest.mark.parametrize(("lang", "summary"), [("pl", "zbadały 41% tekstu"), ("en", "examined 41% of")])
def test_the_share_examined_comes_first_and_money_leads_the_list(format, lang, summary):
    text = shown(render(checked(ASIDE, FEE, lang=lang), format), format)
    assert text.index(summary) < text.index(FEE.text) < text.index(ASIDE.text)
    assert "29%" in text


def test_a_little_is_not_nothing_and_most_is_not_all():
    view = account_view(Account(examined=9999, unexamined=1), [ASIDE], WORDS)
    assert [share.percent for share in view.shares] == [">99%", "<1%"]
    assert "jest pusta" in account_view(Account(), [], WORDS).summary


@pytest.mark.parametrize("format", FOR_PEOPLE)
def test_changes_are_shown_word_by_word(format):
    account = ACCOUNT.model_copy(update={"previous": "C:\\akta\\dawna.pdf"})
    content = render(checked(CHANGED, REMOVED, account=account), format)
    text = shown(content, format)
    assert "(dawna.pdf) – fragmenty nowe: 0, zmienione: 1, usunięte: 1" in text and REMOVED.text in text
    if format in ("html", "md", "pdf"):
        assert "Zwrot następuje w 14 30 dni." in text
    else:
        assert "Zwrot następuje w [-14-]{+30+} dni." in text
    if format in ("html", "md"):
        page = Page(content.decode()) if format == "html" else markdown_page(content)
        assert sum(tag in ("del", "s") for tag, _ in page.tags) == 2


def test_a_terminal_cuts_the_list_but_not_the_changes():
    many = [ASIDE.model_copy(update={"text": f"Zdanie {number}."}) for number in range(40)]
    text = shown(render(checked(*many, *[CHANGED] * 7), "text"), "text")
    assert (text.count("Zdanie"), text.count("{+30+}")) == (5, 7)
    assert "i 35 dalszych" in text and "47 fragmentów (29%)" in text


def test_html_shades_the_pages_and_links_them_with_the_list():
    tags = Page(render(checked(ASIDE, FEE), "html").decode()).tags
    assert [each["alt"] for tag, each in tags if tag == "img"] == ["Strona 1 taryfy", "Strona 2 taryfy"]
    assert any(each["d"].startswith("M69.0 89.0H521.0V121.0") for tag, each in tags if tag == "path")
    targets = {each["href"][1:] for tag, each in tags if each.get("href", "").startswith("#")}
    assert {"document-1-shade-1", "document-1-passage-2"} <= targets <= {each.get("id") for _, each in tags}


def test_a_page_picture_is_light_and_legible():
    pictures = light_pages(DEMO.read_bytes(), [1, 99])
    image = Image.open(io.BytesIO(pictures[1].png)).convert("L")
    assert list(pictures) == [1] and len(pictures[1].png) < 80_000 and image.getextrema() == (0, 255)


def test_html_shades_the_text_when_there_are_no_pages(tmp_path):
    tariff = Tariff(clauses=(Clause(number="3.2", text=f"Wstęp <b>. {FEE.text} Koniec."),))
    page = render(checked(FEE, path=tmp_path / "t.docx", tariff=tariff), "html").decode()
    assert re.search(rf'Wstęp &lt;b&gt;\. <a class="shade weighty"[^>]*>{FEE.text}</a> Koniec\.', page)


def test_the_annotated_copy_shades_each_passage():
    marks = annotations(render(checked(ASIDE, FEE), "annotated-pdf"))
    assert [each["/Subj"] for each in marks if each["/Subtype"] == "/Highlight"] == ["Do przeczytania"] * 2


@pytest.mark.parametrize(
    ("text", "passages", "expected"),
    [
        ("Raz. Dwa  trzy. Raz.", ["Dwa trzy."], "Raz. <Dwa  trzy.> Raz."),
        ("Tak. Tak. Tak.", ["Tak.", "Tak."], "<Tak.> <Tak.> Tak."),
        ("za odczyt gazu,\nodczyt gazu,", ["odczyt gazu,"], "za odczyt gazu,\n<odczyt gazu,>"),
        ("W-1 | 5,00\nW-10 | 5,0", ["W-1 | | 5,0"], "W-1 | 5,00\nW-10 | 5,0"),
        ("W-1 | 5,00\nW-2 | 6", ["W-1 | | 5,00"], "<W-1 | 5,00>\nW-2 | 6"),
        ("Opłata rośnie. Opłata", ["Opłata", "Opłata rośnie."], "<Opłata rośnie.> <Opłata>"),
        ("Cokolwiek", [" | "], "Cokolwiek"),
    ],
)
def test_a_passage_is_found_in_its_text(text, passages, expected):
    assert marked(shaded(text, views(*passages))) == expected


def test_no_passage_is_lost_from_the_shaded_text():
    clauses = [Clause(number="1", text="Pierwszy."), Clause(number="1", text="Drugi.")]
    passages = [Unexamined(id="", clause=clause, text=text) for clause, text in [("1", "Drugi."), ("1", "Inny.")]]
    passages += [Unexamined(id="", text="Okładka."), REMOVED]
    parts = shaded_clauses(clauses, passage_views(passages, WORDS))
    assert [marked(part.runs) for part in parts] == ["<Okładka.>", "Pierwszy.", "<Drugi.>\n<Inny.>"]


@pytest.mark.parametrize("format", FOR_PEOPLE)
def test_every_undetermined_rule_is_named(format):
    reason = remark("pages_unread", pages=[3])
    outcomes = tuple(Outcome(rule=f"regula{number}", status="undetermined", reason=reason) for number in range(12))
    text = shown(render(checked(outcomes=outcomes, gaps=(reason,)), format), format)
    assert all(outcome.rule in text for outcome in outcomes)


@pytest.mark.parametrize("format", ["html", "md", "pdf", "xlsx", "junit"])
def test_a_pass_shows_its_clause_quote_and_provision(format):
    evidence = tuple(Source(clause=f"7.{number}", quote=f"Zapis numer {number}.") for number in range(5))
    passed = Outcome(rule="zaliczona", status="passed", evidence=evidence, provisions=(LAW,))
    text = shown(render(checked(outcomes=(passed,)), format), format)
    assert all(part in text for part in ("pkt 7.0", "Zapis numer 2.", "i inne miejsca", "§ 42 ust. 1"))


def test_a_passage_that_runs_over_a_page_break_is_shaded_on_both_pages():
    lines = ((1, (70, 700, 520, 712)), (2, (70, 60, 300, 72)))
    shades = shades_by_page(passage_views([ASIDE.model_copy(update={"lines": lines})], WORDS))
    assert {page: [shade.first for shade in own] for page, own in shades.items()} == {1: [True], 2: [False]}
