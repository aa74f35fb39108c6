"""Successive drafts, the previous tariff and the application."""

import io
from pathlib import Path

import pytest

from compliance.intake.corrections import values_of
from fixtures.application import TARIFF, filled_workbook, worked_tariff
from fixtures.build import source
from support.drafts import ACCESS, DEPOSIT, first_draft, second_draft
from support.report_text import shown
from support.reviewer import Reviewer


@pytest.fixture
def first(empty):
    return empty.add(first_draft(), "projekt.md")


def own_findings(reviewer):
    return {each["message"]: each for each in reviewer.result()["findings"] if each["own"]}


def test_the_next_draft_shows_what_was_mended_changed_and_changed_unasked(first):
    text = first.add_to_case("next_draft", second_draft(), "projekt.md").text("case").partition("Zmiany wobec")[2]
    mended, _, rest = text.partition(" Poprawione ")[2].partition(" Zmienione, nadal błędne ")
    changed, _, rest = rest.partition(" Zmienione bez wezwania ")
    unasked, _, left = rest.partition(" Niepoprawione ")
    assert "Odesłanie do nieistniejącego punktu" in mended
    assert "mnożnikiem 4" in changed and "czterokrotności" in changed and "czterokrotności" not in unasked
    assert "59,00" in unasked and "pocztą elektroniczną" in unasked
    assert "Luka między grupami" in left


def test_decisions_follow_their_findings_and_a_changed_one_is_asked_again(first):
    found = first.findings()
    first.do("decide", finding=found["overrun-multiplier"]["id"], decision="waive", reason="Dawna umowa")
    first.do("decide", finding=found["group-gap"]["id"], decision="waive", reason="Brak takich odbiorców")
    first.do("decide", finding=found["service-credit-amount"]["id"], decision="uphold", reason="Pilne")
    first.do("wording", finding=found["service-credit-amount"]["id"], title="Nieaktualne bonifikaty")
    found = first.add_to_case("next_draft", second_draft(), "drugi.md").findings()
    assert found["group-gap"]["waived"] == "Brak takich odbiorców"
    credits, overrun = found["service-credit-amount"], found["overrun-multiplier"]
    assert (credits["remark"], credits["title"]) == ("Pilne", "Nieaktualne bonifikaty")
    assert (overrun["clause"], overrun["since_baseline"], overrun["waived"]) == ("3.8", "changed", None)
    assert first.form(f"decide:{overrun['id']}")["unsent"] == {"reason": "Dawna umowa"}

    first.do("decide", finding=found["group-gap"]["id"], decision="reopen")
    assert Reviewer(first.folder).add(second_draft()).findings()["group-gap"]["waived"] is None


def test_a_waiver_follows_a_finding_that_was_only_renumbered(first):
    was = first.findings()["overrun-multiplier"]["id"]
    first.do("decide", finding=was, decision="waive", reason="Dawna umowa")
    first.add_to_case("next_draft", second_draft().replace("czterokrotności", "trzykrotności"), "drugi.md")
    now = first.findings()["overrun-multiplier"]
    assert now["id"] != was and now["waived"] == "Dawna umowa" and first.result()["stale_waivers"] == []


def corrected_values(reviewer):
    reviewer.result()
    changed = (each for each in values_of(reviewer.document.records()) if each.source.corrected)
    return {each.path: str(each.value) for each in changed}


def test_a_correction_passes_only_where_the_same_words_are_read_the_same_way(first):
    paths = {str(each.value): each.path for each in values_of(first.document.records())}
    first.do("value", path=paths["7.215"], text="7,216")
    first.do("value", path=paths["39.00"], text="38")
    first.do("value", path="penalties.0.factor", text="6")
    renumbered = second_draft().replace("czterokrotności", "trzykrotności")
    first.add_to_case("next_draft", renumbered, "drugi.md")
    assert corrected_values(first) == {paths["7.215"]: "7.216", "penalties.0.factor": "6"}
    assert "overrun-multiplier" not in first.findings()

    first.add_to_case("next_draft", second_draft(), "trzeci.md")
    assert corrected_values(first) == {paths["7.215"]: "7.216"}
    first.do("value", path=paths["7.215"], revert="")
    assert corrected_values(first) == {}


@pytest.mark.parametrize(("cell", "passes"), [("5,8#0", True), ("5,9#0", False), ("5,900", False)])
def test_an_added_value_passes_while_its_figure_is_blotted_as_before(empty, cell, passes):
    reviewer = empty.add(first_draft().replace("5,830", "5,8#0"), "pierwszy.md")
    (gap,) = reviewer.document.records().reading.unread
    place = {"clause": gap.source.clause, "quote": gap.source.quote}
    reviewer.do("add_value", kind="rates:distribution_variable", item="G-2", amount="5,830", unit="gr/kWh", **place)
    reviewer.do("add_value", kind="rates:subscription", item="G-2", amount="4,44", unit="zł/m-c", quote=DEPOSIT)
    assert len(corrected_values(reviewer)) == 2
    reviewer.add_to_case("next_draft", second_draft().replace("5,830", cell), "drugi.md")
    assert list(corrected_values(reviewer).values()) == ["5.830"] * passes
    assert bool(reviewer.document.records().reading.unread) == (cell == "5,9#0")


def test_own_findings_follow_their_passages_and_the_reviewer_says_which_are_mended(first):
    first.do("own", quote=DEPOSIT, message="Kaucja.")
    first.do("own", quote=ACCESS, message="Ścieżka.")
    first.do("letter", case_number="DRG.1.2026", date="2026-06-01", days="21")
    own = own_findings(first.add_to_case("next_draft", second_draft(), "drugi.md"))
    assert (own["Ścieżka."]["clause"], own["Ścieżka."]["since_baseline"]) == ("5.7", "open")
    assert (own["Kaucja."]["clause"], own["Kaucja."]["since_baseline"]) == ("5.6", "changed")
    assert "w porozumieniu" in own["Kaucja."]["quote"] and "nie rozstrzygnięto, czy" in first.letter()

    first.do("mended", finding=own["Kaucja."]["id"])
    letter = first.letter()
    assert "DRG.1.2026" in letter and "21 dni" in letter and "na pismo z dnia 1 czerwca 2026 r." in letter
    assert "kaucja (pkt 5.5)" in letter and "w porozumieniu" not in letter
    assert list(own_findings(first)) == ["Ścieżka."]


def test_an_own_finding_whose_passage_is_gone_is_put_to_the_reviewer(first):
    first.do("own", quote=ACCESS, message="Ścieżka.")
    first.add_to_case("next_draft", first_draft().replace(f"5.6. {ACCESS}", ""), "drugi.md")
    assert own_findings(first)["Ścieżka."]["since_baseline"] == "changed"
    assert f"Poprzednio: {ACCESS}" in first.text()


def test_what_was_read_stays_read_unless_its_words_changed(first):
    first.do("read", passage=" ".join(each["id"] for each in first.result()["unexamined"]))
    first.add_to_case("next_draft", second_draft(), "drugi.md")
    left = " ".join(each["text"] for each in first.result()["unexamined"])
    assert "w porozumieniu z nim" in left and ACCESS not in left


def test_nothing_passes_to_another_operators_draft(first):
    first.do("own", message="Kaucja.")
    first.add_to_case("next_draft", second_draft().replace("Kalinowy Bród", "Jodłowa Przełęcz"), "obcy.md")
    assert own_findings(first) == {} and first.result()["mended"] == []
    assert "Kalinowy Bród" in first.text("case")
    assert "Zmiany wobec" not in first.do("leave_case", tab="case")


def test_the_same_file_is_no_next_draft(first):
    files = {"files": (io.BytesIO(first_draft().encode()), "kopia.md")}
    assert "już w tej sprawie" in first.do("next_draft", **files)


def test_a_second_document_of_an_operator_is_offered_a_place_in_the_case(first):
    earlier = first.add_to_case("previous", source("demo"), "zatwierdzona.md").url
    assert "Połączyć z „projekt.md”" in first.add(second_draft(), "drugi.md").text()
    first.client.post(f"{earlier}/next_draft", data={"other": first.document.key})
    assert "Połączyć z" not in first.text()
    assert "drugi.md Projekt 2" in shown(first.client.get("/").data, "html")


def test_the_previous_tariff_leaves_only_changes_to_read_in_every_draft(first):
    first.add_to_case("previous", source("demo"), "zatwierdzona.md")
    assert {each["text"] for each in first.result()["unexamined"]} == {DEPOSIT, ACCESS}
    first.add_to_case("next_draft", second_draft(), "drugi.md")
    assert first.result()["account"]["previous"] == "zatwierdzona.md"
    assert "zatwierdzona.md Poprzednia taryfa" in shown(first.client.get("/").data, "html")
    first.do("previous", remove="")
    assert first.result()["account"]["previous"] is None


def test_the_application_is_checked_kept_and_deleted_with_its_case(empty, tmp_path):
    tariff = TARIFF.read_text(encoding="utf-8")
    reviewer = empty.add(tariff, "taryfa.md")
    assert "W-2" in shown(reviewer.get("/download/application").data, "xlsx")
    assert "zly.xlsx" in reviewer.do("application", files=(io.BytesIO(b"nic"), "zly.xlsx"))
    before = len(reviewer.result()["findings"])

    reviewer.do("next_draft", files=(io.BytesIO(filled_workbook(worked_tariff())), "plan.xlsx"))
    with_sums = [each for each in reviewer.result()["findings"] if each["steps"]]
    assert len(reviewer.result()["findings"]) == before + len(with_sums) > before
    assert "Dane z wniosku:" in reviewer.letter() and "2 439 928,80" in reviewer.text("case")

    reviewer.add_to_case("next_draft", tariff + "\n", "druga.md")
    assert reviewer.result()["application"]["file"] == "plan.xlsx"
    reviewer.do("delete", case="")
    assert not any(map(Path.is_file, tmp_path.rglob("*")))
