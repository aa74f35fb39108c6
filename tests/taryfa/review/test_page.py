"""The review page, through its requests."""

import io
import json
import tomllib
from pathlib import Path

import pypdf
import pytest

from compliance.intake.corrections import correct, values_of
from compliance.stored.waivers import load_waivers
from extract.cache import Cache, cache_key
from fixtures.build import source, typeset_docx
from reports.catalogue import catalogue
from reports.render import FORMATS
from support.report_text import Page, shown
from support.reviewer import Reviewer
from support.sample_reports import DEMO
from taryfa import check
from taryfa.review.documents import TABS
from taryfa.review.fields import correctable, value_fields

FACTOR = "penalties.0.factor"


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.org"},
        {"Host": "localhost.example.org"},
        {"Origin": "http://example.org"},
        {"Origin": "null"},
        {"Origin": "http://localhost:1"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_a_request_from_another_site_is_refused(empty, headers):
    file = (io.BytesIO(b"x"), "a.txt")
    assert empty.client.post("/documents", data={"files": file}, headers=headers).status_code == 403
    assert empty.client.get("/", headers=headers).status_code == 403
    assert empty.desk.store.documents() == []


def test_pages_allow_no_outside_resource_and_are_not_stored(empty):
    headers = empty.client.get("/").headers
    assert headers["Content-Security-Policy"].startswith("default-src 'none'; style-src 'self'; script-src 'self';")
    assert headers["Cache-Control"] == "no-store"


def test_an_upload_past_the_cap_is_refused_in_words(empty):
    empty.app.config["MAX_CONTENT_LENGTH"] = 1000
    response = empty.client.post("/documents", data={"files": (io.BytesIO(b"x" * 2000), "a.txt")})
    assert response.status_code == 413 and "za duże" in response.text


@pytest.mark.parametrize("name", ["../../poza.pdf", "C:\\Pisma\\CON.exe", "<img src=x>żółć.PDF"])
def test_an_uploaded_name_is_only_shown(empty, tmp_path, name):
    empty.add(name=name)
    assert {path.parent for path in tmp_path.rglob("*") if path.is_file()} == {empty.document.folder}
    assert empty.document.original.stem == "tariff"
    assert ("img", {"src": "x"}) not in Page(empty.get().text).tags
    assert empty.get("/download/text").status_code == 200


@pytest.mark.parametrize(("lang", "verdict"), [("pl", "Stwierdzono 2 naruszenia"), ("en", "2 violations of the law")])
def test_each_screen_opens_in_the_language_chosen_once(reviewer, lang, verdict):
    assert verdict in reviewer.client.get(f"/?lang={lang}").text
    for tab in TABS:
        assert verdict in reviewer.get(f"?tab={tab}").text


def test_every_format_can_be_downloaded_with_its_pictures(reviewer):
    for name in FORMATS:
        response = reviewer.get(f"/download/{name}")
        assert response.status_code == 200 and "attachment; filename=demo-" in response.headers["Content-Disposition"]
        assert "3.7" in shown(response.data, name)
    assert b"data:image/jpeg" in reviewer.get("/download/html").data
    assert [reviewer.get(f"/pages/{number}.jpg").status_code for number in (0, 1, 99)] == [404, 200, 404]


def test_corrections_and_waivers_survive_a_restart_and_serve_the_command_line(reviewer):
    reviewer.do("value", path=FACTOR, text="4")
    gap = reviewer.findings()["group-gap"]["id"]
    reviewer.do("decide", finding=gap, decision="waive", reason='Brak "takich" odbiorców')

    on_page = Reviewer(reviewer.desk.store.folder.parent).add().findings()
    assert (on_page["overrun-multiplier"]["found"], on_page["overrun-multiplier"]["corrected"]) == ("4", True)
    assert on_page["group-gap"]["waived"] == 'Brak "takich" odbiorców'
    checked = check(reviewer.document.records_file.path, waivers=reviewer.document.waivers_file.path)
    assert [each.model_dump(mode="json") for each in checked.findings] == list(on_page.values())
    assert tomllib.loads(reviewer.get("/download/waivers").text)["waiver"][0]["id"] == gap


def test_undoing_one_correction_keeps_the_others(reviewer):
    reviewer.do("value", path="rates.0.amount", text="1 234,50")
    reviewer.do("value", path=FACTOR, text="6")
    assert "overrun-multiplier" not in reviewer.findings()
    reviewer.do("value", path=FACTOR, text="6", revert="")
    assert reviewer.findings()["overrun-multiplier"]["corrected"] is False
    assert str(reviewer.document.records().rates[0].amount.value) == "1234.50"


@pytest.mark.parametrize("lang", ["pl", "en"])
def test_confirming_a_value_as_it_is_shown_does_not_change_it(reviewer, lang):
    tariff = reviewer.document.records()
    fields = value_fields(tariff, tariff, catalogue(lang), correctable(tariff))
    assert len(fields) > 40
    for field in fields:
        after = {each.path: each.value for each in values_of(correct(tariff, field.read.path, field.text))}
        assert after[field.read.path] == field.read.value


def test_the_dates_select_the_law_and_can_be_put_back(reviewer):
    assert "na dzień 1 czerwca 2022" in reviewer.do("dates", date="2022-06-01", opened="2022-03-01")
    assert "overrun-multiplier" not in reviewer.findings()
    assert "na dzień 12 maja 2026" in reviewer.do("dates", date="", opened="")


def test_a_wrong_entry_is_explained_and_changes_nothing(reviewer):
    before, gap = reviewer.document.records(), reviewer.findings()["group-gap"]["id"]
    assert "„sześć”" in reviewer.do("value", path=FACTOR, text="sześć")
    assert "jest późniejsza niż" in reviewer.do("dates", date="2022-06-01", opened="2023-01-01")
    assert "wymaga uzasadnienia" in reviewer.do("decide", finding=gap, decision="waive", reason=" ")
    assert (reviewer.document.records(), reviewer.document.waivers()) == (before, ())


def test_a_decision_can_be_taken_back(reviewer):
    gap = reviewer.findings()["group-gap"]["id"]
    assert "Rozpatrzono 1 z" in reviewer.do("decide", finding=gap, decision="uphold")
    assert "Rozpatrzono 1 z" in reviewer.do("decide", finding=gap, decision="waive", reason="Tak ma być")
    assert "Rozpatrzono 0 z" in reviewer.do("decide", finding=gap, decision="reopen")
    assert load_waivers(reviewer.document.waivers_file.path) == ()


def test_an_action_leads_to_the_finding_that_needs_attention_next(reviewer):
    overrun, credits = (reviewer.findings()[rule]["id"] for rule in ("overrun-multiplier", "service-credit-amount"))
    form = {"anchor": f"f-{overrun}", "finding": overrun, "decision": "uphold"}
    assert reviewer.client.post(f"{reviewer.url}/decide", data=form).location.endswith(f"#f-{credits}")
    form = {"anchor": f"f-{overrun}", "path": FACTOR, "text": "4"}
    led_to = reviewer.client.post(f"{reviewer.url}/value", data=form).location
    assert led_to.endswith(f"#f-{reviewer.findings()['overrun-multiplier']['id']}")


def test_a_word_draft_shows_its_tables_and_marks_the_quotes_as_text(empty):
    draft = source("demo").replace("bez zgody Operatora", "bez zgody Operatora &lt;b&gt;x&lt;/b&gt;")
    page = empty.add(typeset_docx(draft), "projekt.docx").get().text.partition('class="transcript"')[2]
    marked = {attributes.get("data-finding") for _, attributes in Page(page).tags}
    assert {f"f-{empty.findings()[rule]['id']}" for rule in ("overrun-multiplier", "group-gap")} <= marked
    assert "<td" in page and "&lt;b&gt;x" in page


def test_saved_records_can_be_reviewed_too(reviewer):
    reviewer.add(reviewer.get("/download/records").data, "dane.json")
    assert "trzykrotności" in reviewer.get().text.partition('class="transcript"')[2]


def test_a_bad_file_is_explained_and_the_next_is_still_read(empty):
    assert "nie udało się sprawdzić" in empty.add(b"%PDF-1.7 urwany", "zly.pdf").get().text
    assert empty.get("/download/pdf").status_code == 400
    assert "overrun-multiplier" in empty.add().findings()


def test_a_locked_file_asks_for_its_password_which_is_not_saved(empty):
    writer, locked = pypdf.PdfWriter(clone_from=DEMO), io.BytesIO()
    writer.encrypt("tajne-haslo", algorithm="AES-256")
    writer.write(locked)
    assert 'type="password"' in empty.add(locked.getvalue()).get().text
    empty.do("unlock", password="tajne-haslo")
    empty.wait()
    assert empty.get("/pages/1.jpg").status_code == 200
    assert not any(b"tajne-haslo" in file.read_bytes() for file in empty.document.folder.iterdir())


def test_damaged_records_are_explained_and_can_be_read_again(reviewer):
    reviewer.document.records_file.path.write_text("{")
    reviewer.document.records_file.copy.unlink()
    assert "records.json" in reviewer.get().text
    reviewer.do("reread")
    reviewer.wait()
    assert "overrun-multiplier" in reviewer.findings()


def test_a_reading_cut_short_resumes_after_a_restart(reviewer):
    reviewer.document.records_file.path.unlink()
    Reviewer(reviewer.desk.store.folder.parent).wait()
    assert reviewer.document.is_read


def test_deleting_a_document_leaves_nothing_of_it(reviewer, tmp_path):
    reviewer.do("value", path=FACTOR, text="4")
    assert "Usunięto „demo.pdf”" in reviewer.do("delete")
    assert reviewer.get().status_code == 404
    assert not any(map(Path.is_file, tmp_path.rglob("*")))


def test_deleting_everything_empties_the_cache_of_the_command_line(reviewer, tmp_path):
    check(DEMO)
    Cache("scans").put(cache_key("strona"), b"tekst")
    own = tmp_path / "cache" / "scans" / "cudzy.pdf"
    own.write_bytes(b"x")
    reviewer.client.post("/delete-all")
    assert list(filter(Path.is_file, tmp_path.rglob("*"))) == [own]


@pytest.mark.parametrize("kind", ["compare", "diff"])
def test_two_documents_are_compared_with_their_corrections(reviewer, kind):
    first = reviewer.document.key
    reviewer.add(source("demo").encode(), "nowa.md").do("value", path="rates.0.amount", text="987,65")
    both = f"?key={first}&key={reviewer.document.key}"
    assert "<iframe" in reviewer.client.get(f"/{kind}{both}").text
    framed = reviewer.client.get(f"/{kind}/report{both}")
    assert "nowa.md" in framed.text and "script-src 'sha256-" in framed.headers["Content-Security-Policy"]
    assert kind == "compare" or "987,65" in framed.text
    assert "demo.pdf" in shown(reviewer.client.get(f"/{kind}/download/xlsx{both}").data, "xlsx")
    assert reviewer.client.get(f"/{kind}?key={first}").status_code == 400


def test_a_waiver_stays_with_its_own_draft_when_two_share_a_name(reviewer):
    first = reviewer.document.key
    reviewer.add(source("demo").encode(), "demo.pdf")
    reviewer.do("decide", finding=reviewer.findings()["group-gap"]["id"], decision="waive", reason="Tak ma być")
    changes = json.loads(reviewer.client.get(f"/diff/download/json?key={first}&key={reviewer.document.key}").data)
    assert [any(each["waived"] for each in changes[side]["findings"]) for side in ("old", "new")] == [False, True]


def test_notes_saved_in_the_first_format_still_load(reviewer):
    upheld = {reviewer.findings()["group-gap"]["id"]: "Tak"}
    saved = {"version": 1, "name": "stara.pdf", "added": "2026-01-05T10:00:00Z", "error": None, "upheld": upheld}
    reviewer.document.notes_file.path.write_text(json.dumps(saved), encoding="utf-8")
    page = reviewer.get().text
    assert "stara.pdf" in page and "Podtrzymane" in page


def test_a_change_that_names_no_origin_is_refused(empty):
    stranger = empty.add().app.test_client()
    assert stranger.post("/delete-all").status_code == 403
    assert stranger.get(empty.url).status_code == 200


def test_the_list_asks_for_a_password_without_naming_an_option(empty):
    writer, locked = pypdf.PdfWriter(clone_from=DEMO), io.BytesIO()
    writer.encrypt("tajne")
    writer.write(locked)
    listing = shown(empty.add(locked.getvalue()).client.get("/").data, "html")
    assert "chroniony hasłem" in listing and "--password" not in listing
