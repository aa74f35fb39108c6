"""Remarks, rewording, own findings and the reading list, and how they reach the letter and the reports."""

import re

import pytest

from extract.records.base import Source
from reports.render import FORMATS
from support.drafts import ACCESS, DEPOSIT, first_draft
from support.report_text import shown
from taryfa.review.lines import ShownLine
from taryfa.review.placing import PlacedText

OWN = {"message": "Kaucja nie ma podstawy.", "severity": "violation", "act": "energy_law", "place": "art. 45 ust. 1"}


def test_every_kind_of_work_reaches_the_letter_and_every_report(reviewer):
    found = reviewer.findings()
    reviewer.do("decide", finding=found["overrun-multiplier"]["id"], decision="uphold", reason="Zgłoszono już w maju")
    reviewer.do("wording", finding=found["group-gap"]["id"], message="Brakuje grupy dla średnich odbiorców.")
    reviewer.do("own", quote="Niedopłata powiększa najbliższą fakturę.", **OWN)
    for name in FORMATS:
        text = shown(reviewer.get(f"/download/{name}?lang=en").data, name)
        for written in ("Zgłoszono już w maju", "Brakuje grupy dla średnich odbiorców.", OWN["message"]):
            assert written in text, name
    assert "Podstawa prawna: art. 45 ust. 1 Prawa energetycznego." in reviewer.letter()


def test_neither_a_waiver_nor_an_own_finding_renumbers_the_others(reviewer):
    before = "3. " + reviewer.findings()["group-gap"]["title"]
    assert before in reviewer.text()
    reviewer.do("decide", finding=reviewer.findings()["overrun-multiplier"]["id"], decision="waive", reason="Tak")
    assert before in reviewer.do("own", **OWN)


def test_only_the_rewritten_part_is_kept_and_it_can_be_put_back(reviewer):
    overrun = reviewer.findings()["overrun-multiplier"]
    texts = {"title": overrun["title"], "message": overrun["message"], "remedy": "Proszę przyjąć mnożnik 6."}
    reviewer.do("wording", finding=overrun["id"], **texts)
    assert reviewer.findings()["overrun-multiplier"]["edited"] == ["remedy"]
    assert "musi mieć tytuł" in reviewer.do("wording", finding=overrun["id"], message=" ")
    reviewer.do("wording", finding=overrun["id"], revert="", **texts)
    assert reviewer.findings()["overrun-multiplier"] == overrun


def test_a_quote_from_a_page_gets_its_clause_its_box_and_the_tariffs_spelling(reviewer):
    reviewer.do("own", quote="3.3. Ilość energii to objętość gazu pomno- żona przez współczynnik", **OWN)
    own = reviewer.findings()["own-finding"]
    assert (own["clause"], own["page"]) == ("3.3", 2)
    assert own["quote"] == "Ilość energii to objętość gazu pomnożona przez współczynnik"
    lines = [line for line in reviewer.get("/lines").json if line[1] == "3.3"]
    assert own["box"][1] == lines[0][4][1] and own["box"][3] < lines[-1][4][3]


def test_a_quote_that_is_not_in_the_tariff_stays_as_it_was_typed(reviewer):
    reviewer.do(
        "own", quote="Nadpłata (…) <b>zwrot</b>", clause="pkt 3.6.", message="Brak terminu.", place="art. 5 k.c."
    )
    own = reviewer.findings()["own-finding"]
    assert (own["quote"], own["clause"], own["page"], own["box"]) == ("Nadpłata (…) <b>zwrot</b>", "3.6", 2, None)
    assert "<b>zwrot" not in reviewer.get().text and "Podstawa prawna: art. 5 k.c." in reviewer.letter()


@pytest.mark.parametrize(
    ("quote", "near", "clause"),
    [("opłata 1,5 zł", None, "1"), ("opłata 1,5 zł", "3", "3"), ("opłata 15 zł", "1", "2"), ("płata 1,5", None, None)],
)
def test_a_quote_is_found_by_whole_words_and_figures_nearest_its_clause(quote, near, clause):
    texts = {"1": "Ta opłata 1,5 zł.", "2": "Inna opłata 15 zł.", "3": "Znów opłata 1,5 zł."}
    found = PlacedText([ShownLine(text, number) for number, text in texts.items()]).find(quote, Source(clause=near))
    assert (found and found.clause) == clause


def test_an_own_finding_can_be_changed_and_deleted_and_a_violation_needs_its_provision(reviewer):
    assert "wskaż przepis" in reviewer.do("own", message="Źle.", severity="violation")
    reviewer.do("own", **OWN)
    identifier = reviewer.findings()["own-finding"]["id"]
    reviewer.do("own", finding=identifier, message="Pierwszy akapit.\r\nDrugi akapit.", title="Kaucja", severity="note")
    assert reviewer.findings()["own-finding"]["id"] == identifier
    assert "Pozostałe uwagi Kaucja Pierwszy akapit. Drugi akapit." in reviewer.letter()
    reviewer.do("drop_own", finding=identifier)
    assert "own-finding" not in reviewer.findings()


def test_a_passage_leaves_the_list_when_it_is_read_or_a_finding_is_raised_on_it(empty):
    reviewer = empty.add(first_draft(), "projekt.md")
    passages = {each["text"]: each["id"] for each in reviewer.result()["unexamined"]}
    assert f'data-quote="{ACCESS}"' in reviewer.get("?tab=reading").text
    assert f">{ACCESS}</span>" in reviewer.get().text.partition('class="transcript"')[2]

    assert "Przeczytano 1 z" in reviewer.do("read", passage=passages[ACCESS], tab="reading")
    reviewer.do("own", quote=DEPOSIT, passage=passages[DEPOSIT], **OWN)
    assert {each["text"] for each in reviewer.result()["read_passages"]} == {ACCESS, DEPOSIT}
    assert "przeczytała 2 z" in reviewer.letter()

    reviewer.do("read", unread=passages[ACCESS])
    assert ACCESS in [each["text"] for each in reviewer.result()["unexamined"]]


def test_a_decision_does_not_run_the_rules_again(reviewer, monkeypatch):
    identifier = reviewer.findings()["group-gap"]["id"]
    monkeypatch.setattr("taryfa.review.desk.check_tariff", lambda *_: pytest.fail("the rules ran"))
    assert "Rozpatrzono 1 z" in reviewer.do("decide", finding=identifier, decision="waive", reason="Tak")


def test_a_sentence_with_subscripts_is_marked_and_shaded_in_the_text(empty):
    draft = first_draft().replace("szafki gazomierza", "szafki S<sub>z</sub> o pojemności 2 m<sup>3</sup>")
    reviewer = empty.add(draft, "projekt.md")
    reviewer.do("own", quote="szafki Sz o pojemności", **OWN)
    clause = reviewer.get().text.partition('data-number="5.6"')[2].partition("</p>")[0]
    assert re.search(r"<span class=.shade[^>]*><mark [^>]*>szafki S<sub>z</sub> o pojemności ?</mark>", clause)
