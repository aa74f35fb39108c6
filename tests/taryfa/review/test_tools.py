"""The letter's details, a new wage, a bill and a value that was never read."""

import io
import zipfile

import pypdfium2

from fixtures.build import source, typeset_docx
from support.report_text import shown
from support.reviewer import Reviewer
from support.sample_reports import DEMO


def test_the_office_is_entered_once_and_the_letter_then_lacks_only_its_signature(reviewer):
    office = {
        "name": "Prezes Urzędu",
        "address": "ul. Prosta 1",
        "town": "Toruń",
        "post": "Dyrektor",
        "signer": "A. B.",
    }
    reviewer.do("office", privacy="Administratorem danych jest organ.", **office)
    other = Reviewer(reviewer.folder).add(DEMO.read_bytes() + b"\n", "inna.pdf")
    other.do("letter", date="2026-06-01", address="ul. Krzywa 2", days="14")
    letter = other.letter().partition("Uwagi dla osoby")[0]
    assert all(text in letter for text in office.values()) and "Toruń, dnia 1 czerwca 2026 r." in letter
    assert letter.count("[") == 1 and "[podpis]" in letter


def test_the_usual_wording_changes_with_the_purpose_and_an_own_one_stays(reviewer):
    usual = "art. 50 § 1 k.p.a. w związku z art. 30 ust. 1 Prawa energetycznego"
    assert "7 dni" in reviewer.do("letter", purpose="defects", days="6")
    assert reviewer.document.notes().letter.purpose == "explanations"
    reviewer.do("letter", purpose="defects", days="7", basis=usual, instruction="Własne pouczenie.")
    letter = reviewer.letter()
    assert "na podstawie art. 64 § 2 k.p.a." in letter and "Własne pouczenie." in letter and usual not in letter


def test_a_new_wage_holds_for_every_document_until_it_is_removed(reviewer):
    def expected():
        return reviewer.findings().get("service-credit-amount", {}).get("expected")

    assert "którego program nie zna" in reviewer.do("dates", date="2041-03-01", tab="law")
    before = expected()
    assert "od 1000 do" in reviewer.do("wage", year="2040", amount="9,5")
    assert "w następnym roku" in reviewer.do("wage", year="2040", amount="12000", published="2040-02-11")
    reviewer.do("wage", year="2040", amount="12 345,50 zł", published="2041-02-11", position="150")
    assert expected() == "246.91" and "M.P. z 2041 r. poz. 150" in reviewer.letter()
    reviewer.do("wage", remove="2040")
    assert expected() == before


def test_a_bill_uses_the_corrected_rates_and_names_fields_not_options(reviewer):
    order = {"use": "1000", "capacity": "50", "yearly_use": "9000", "month": "2026-07", "tab": "bill"}
    reviewer.do("bill", **order)
    assert "84,55" in shown(reviewer.get("/bill").data, "html")
    reviewer.do("value", path="rates.0.amount", text="22,40")
    assert "94,55" in shown(reviewer.get("/download/bill").data, "html")
    refusal = reviewer.do("bill", **order | {"capacity": "sporo"})
    assert "„Moc umowna”" in refusal and "--capacity" not in refusal


def test_a_value_that_was_never_read_is_added_judged_and_taken_out_again(reviewer):
    missing = {"kind": "credits:meter_data_access", "amount": "12,00", "clause": "4.1"}
    records = reviewer.document.records()
    assert "już odczytana" in reviewer.do("add_value", kind="penalties:overrun", amount="6")
    assert "Podaj jednostkę" in reviewer.do("add_value", kind="rates:subscription", item="G-1", amount="5")
    assert "dodano" in reviewer.do("add_value", tab="values", **missing)
    assert "12,00" in shown(reviewer.get("/download/md").data, "md")
    reviewer.do("value", path=f"credits.{len(records.credits)}.amount", text="", revert="")
    assert reviewer.document.records() == records


def test_a_negative_multiplier_is_refused(reviewer):
    assert "nie może być ujemna" in reviewer.do("value", path="penalties.0.factor", text="-6")


def test_a_scan_saved_as_a_picture_is_drawn(reviewer):
    picture = io.BytesIO()
    with pypdfium2.PdfDocument(DEMO) as pdf:
        pdf[0].render(scale=1).to_pil().save(picture, "PNG")
    scan = reviewer.desk.store.add("skan.PNG", picture.getvalue())
    scan.save_reading(reviewer.document.records(), None)
    assert reviewer.client.get(f"/documents/{scan.key}/pages/1.jpg").status_code == 200


def test_the_corrected_draft_follows_the_reviewers_work_and_leaves_no_cache(reviewer, tmp_path):
    def part(name):
        with zipfile.ZipFile(io.BytesIO(reviewer.get("/download/fixed").data)) as package:
            return package.read(f"word/{name}.xml").decode()

    assert reviewer.get("/download/fixed").status_code == 404
    reviewer.add(typeset_docx(source("demo")), "projekt.docx")
    reviewer.do("own", quote="Niedopłata powiększa najbliższą fakturę.", message="Brak terminu.")
    assert "178,07" in part("document") and "Brak terminu." in part("comments")
    reviewer.do("dates", date="2041-03-01", opened="")
    reviewer.do("wage", year="2040", amount="10000")
    assert "200,00" in part("document")
    reviewer.do("decide", finding=reviewer.findings()["service-credit-amount"]["id"], decision="waive", reason="Tak")
    assert "200,00" not in part("document") and not any(each.is_file() for each in (tmp_path / "cache").rglob("*"))
