"""What was typed survives a second tab, a refusal, a restart and a damaged file."""

from pathlib import Path

import pytest

from support.reviewer import Reviewer
from support.sweep import swept

FACTOR = "penalties.0.factor"


@pytest.mark.parametrize(
    ("action", "name", "tab", "one", "other"),
    [
        (
            "decide",
            "decide:{gap}",
            "findings",
            {"decision": "waive", "reason": "A"},
            {"decision": "uphold", "reason": "B"},
        ),
        ("wording", "wording:{gap}", "findings", {"title": "A"}, {"title": "B"}),
        ("dates", "dates", "law", {"date": "2026-06-01"}, {"date": "2026-07-01"}),
        ("value", f"v-behind-{FACTOR}", "findings", {"text": "4"}, {"text": "5"}),
        ("letter", "letter", "letter", {"case_number": "A"}, {"case_number": "B"}),
        ("office", "office", "letter", {"name": "A"}, {"name": "B"}),
    ],
)
def test_a_stale_tab_is_refused_and_keeps_its_text(reviewer, action, name, tab, one, other):
    def form_name():
        ids = {rule: each["id"] for rule, each in reviewer.findings().items()}
        return name.format(gap=ids["group-gap"]).replace("behind", ids["overrun-multiplier"])

    def stored():
        return reviewer.result(), reviewer.document.notes(), reviewer.desk.office.details()

    shown_in_both = reviewer.form(form_name(), tab)
    reviewer.do(action, **shown_in_both, **one)
    saved = stored()
    assert "w innej karcie" in reviewer.do(action, **shown_in_both, **other)
    assert stored() == saved
    assert other.items() <= reviewer.document.unsent()[shown_in_both["form"]].items()

    shown_again = {key: text for key, text in reviewer.form(form_name(), tab).items() if key != "unsent"}
    reviewer.do(action, **shown_again, **other)
    assert stored() != saved


def test_unsent_text_outlives_another_decision_and_a_restart_and_goes_once_it_is_saved(reviewer):
    gap, overrun = (reviewer.findings()[rule]["id"] for rule in ("group-gap", "overrun-multiplier"))
    reviewer.client.post(f"{reviewer.url}/unsent", data={"form": f"decide:{gap}", "reason": "Pół 'zdania' <"})
    reviewer.do("decide", finding=overrun, decision="uphold")
    again = Reviewer(reviewer.folder).add()
    assert again.form(f"decide:{gap}")["unsent"] == {"reason": "Pół 'zdania' <"}
    again.do("decide", form=f"decide:{gap}", finding=gap, decision="uphold", reason="Całe zdanie")
    assert again.document.unsent() == {}


def test_a_remark_can_be_edited_and_stays_in_its_field_when_the_decision_is_undone(reviewer):
    gap = reviewer.findings()["group-gap"]["id"]
    for remark in ("Pierwsza", "Druga"):
        reviewer.do("decide", finding=gap, decision="uphold", reason=remark)
    assert reviewer.findings()["group-gap"]["remark"] == "Druga"
    reviewer.do("decide", form=f"decide:{gap}", finding=gap, decision="reopen")
    assert reviewer.form(f"decide:{gap}")["unsent"] == {"reason": "Druga"}


def test_a_remark_on_a_finding_that_is_gone_is_still_shown(reviewer):
    overrun = reviewer.findings()["overrun-multiplier"]["id"]
    reviewer.do("decide", finding=overrun, decision="uphold", reason="Ważna myśl")
    assert "Ważna myśl" in reviewer.do("value", path=FACTOR, text="6").partition("których już nie ma")[2]
    assert "Ważna myśl" not in reviewer.do("discard", finding=overrun)


@pytest.mark.parametrize("damage", [b"", b'{"version": 9}\n= x', *swept([b'{"version": 2, "na', b"\0" * 99, b"[]"])])
def test_damaged_files_give_way_to_their_copies_and_are_kept(reviewer, damage):
    found = reviewer.findings()
    reviewer.do("decide", finding=found["group-gap"]["id"], decision="waive", reason="Tak ma być")
    reviewer.do("own", message="Moje zastrzeżenie.")
    reviewer.do("value", path=FACTOR, text="4")
    before = reviewer.result()
    # An empty file is a sound list of no waivers.
    for name in ("review.json", "records.json", *(["waivers.toml"] if damage else [])):
        (reviewer.document.folder / name).write_bytes(damage)

    again = Reviewer(reviewer.folder).add()
    assert "review.json jest uszkodzony" in again.text()
    assert again.findings()["own-finding"] == before["findings"][-1]
    assert again.findings()["overrun-multiplier"]["found"] == "4"
    assert not damage or again.result() == before
    assert "review.json jest uszkodzony" not in again.do("own", message="Drugie.")
    assert [path.read_bytes() for path in again.document.folder.glob("review.json.*.damaged")] == [damage]


def test_notes_without_a_copy_are_read_as_far_as_they_go(reviewer):
    gap, file = reviewer.findings()["group-gap"]["id"], reviewer.document.notes_file
    reviewer.do("decide", finding=gap, decision="uphold", reason="Ocalała")
    file.copy.unlink()
    file.path.write_bytes(file.path.read_bytes().partition(b'"wordings"')[0] + b'"word')
    assert "demo.pdf" in reviewer.client.get("/").text and reviewer.findings()["group-gap"]["remark"] == "Ocalała"


def test_a_draft_with_no_notes_left_is_listed_and_deleted(reviewer, tmp_path):
    reviewer.document.notes_file.copy.unlink()
    reviewer.document.notes_file.path.write_text("nic")
    assert reviewer.url in reviewer.client.get("/").text and reviewer.get("/pages/1.jpg").status_code == 200
    reviewer.client.post("/delete-all")
    assert not any(map(Path.is_file, tmp_path.rglob("*")))


@pytest.mark.parametrize(("form", "found"), [({"keep": ""}, "4"), ({}, "3")])
def test_reading_again_keeps_the_corrections_if_asked_to(reviewer, form, found):
    reviewer.do("value", path=FACTOR, text="4")
    reviewer.do("reread", **form)
    reviewer.wait()
    assert reviewer.findings()["overrun-multiplier"]["found"] == found
