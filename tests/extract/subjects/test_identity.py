import datetime
import json

import pytest

from extract.errors import InputError
from extract.pipeline import extract_tariff, tariff_from_text
from fixtures.build import source

CLAUSES = "\n1. Postanowienia ogólne\n1.1. Taryfa dotyczy gazu ziemnego.\n"


def test_the_decision_outranks_the_handwritten_note():
    decision = tariff_from_text(
        "Opole, dnia 3 marca 2025 r.\nOKA.4212.5.2024.AB\nDECYZJA\n"
        "Na podstawie art. 47 ustawy z dnia 10 kwietnia 1997 r., "
        "po rozpatrzeniu wniosku z dnia 4 listopada 2024 r., zatwierdzam taryfę na okres 12 miesięcy.\nUZASADNIENIE\n"
        "Na wniosek z dnia 4 listopada 2024 r. postępowanie wszczęto w dniu 7 listopada 2024 r.\n"
        "TARYFA DLA GAZU\nZAŁĄCZNIK DO DECYZJI\nz dnia 8.03.2025" + CLAUSES
    ).decision
    assert (decision.date.value, decision.opened.value) == (datetime.date(2025, 3, 3), datetime.date(2024, 11, 7))
    assert (decision.case_number.value, decision.period.value) == ("OKA.4212.5.2024.AB", 12)


def test_an_approval_told_in_one_sentence():
    decision = tariff_from_text(
        "TARYFA dla gazu\nTaryfę zatwierdził Prezes Urzędu Regulacji Energetyki w dniu 17 stycznia 2020 r. decyzją nr "
        "DRG.DRG-2.4212.60.2019.AB, opublikowaną w Biuletynie Branżowym nr 4 z dnia 20 stycznia 2020 r. "
        "Obowiązuje od 5 lutego 2020 r. do 31 grudnia 2020 r." + CLAUSES
    ).decision
    days = [decision.date, decision.published, decision.valid_from, decision.valid_until]
    assert [str(day.value) for day in days] == ["2020-01-17", "2020-01-20", "2020-02-05", "2020-12-31"]
    assert not decision.changes


def test_a_cover_note_with_later_changes():
    tariff = tariff_from_text(
        "TARYFA nr 5 dla gazu ziemnego\nzatwierdzona decyzją Prezesa URE nr DRG.4212.1.2024 z dnia 2 lutego 2024 r.\n"
        "Zmiana taryfy zatwierdzona decyzją nr DRG.4212.30.2024 z dnia 12 czerwca 2024 r." + CLAUSES
    )
    assert (tariff.kind, tariff.decision.date.value) == ("tariff", datetime.date(2024, 2, 2))
    assert [change.date.value for change in tariff.decision.changes] == [datetime.date(2024, 6, 12)]


@pytest.mark.parametrize(("date", "unreadable"), [("..............", False), ("1Z. l?tego 2O25", True)])
def test_a_blank_date_is_a_draft_and_a_garbled_one_is_unread(date, unreadable):
    decision = tariff_from_text(f"TARYFA\nZałącznik do decyzji Prezesa URE z dnia {date}{CLAUSES}").decision
    assert decision.date is None
    assert (decision.undated is not None) is unreadable


@pytest.mark.parametrize(
    ("cover", "kind"), [("TARYFA", "tariff"), ("WYCIĄG Z TARYFY", "extract"), ("ZMIANA NR 1 TARYFY", "amendment")]
)
def test_kinds_of_document(cover, kind):
    assert tariff_from_text(cover + CLAUSES).kind == kind


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("TARYFA DLA CIEPŁA\n1. Moc cieplna i sieć ciepłownicza.", "other_sector"),
        ("Umowa sprzedaży gazu\n1. Ceny gazu podaje taryfa.", "not_a_tariff"),
        ("WEZWANIE\nTaryfa dla gazu wymaga poprawek.\n1. Pkt 3.1.\n2. Pkt 3.2.\n3. Pkt 3.3.", "about_a_tariff"),
        (
            "Zmiana taryfy dla gazu\nSzanowni Państwo,\nod maja obowiązują ceny:\nGrupa\tCena gazu [gr/kWh]\n"
            "G-1\t21,000\n\nZ poważaniem",
            "about_a_tariff",
        ),
        ("Uprzejmie informuję, że taryfa dla gazu przewiduje bonifikatę 120 zł za brak odpowiedzi.", "about_a_tariff"),
        ("Minutes of the annual meeting", "not_polish"),
        ("DECYZJA\nZatwierdzam taryfę dla gazu ziemnego.", "decision_alone"),
    ],
)
def test_other_documents_are_refused(tmp_path, text, cause):
    path = tmp_path / "dokument.txt"
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError) as refusal:
        extract_tariff(path)
    assert refusal.value.cause == cause


def test_saved_records_open_whole(tmp_path):
    tariff = tariff_from_text(source("demo"))
    path = tmp_path / "demo.json"
    path.write_text(tariff.model_dump_json(), encoding="utf-8-sig")
    assert extract_tariff(path) == tariff


def test_a_mistyped_correction_is_named(tmp_path):
    records = json.loads(tariff_from_text(source("demo")).model_dump_json())
    records["rates"][0]["amount"]["value"] = "12,50"
    path = tmp_path / "demo.json"
    path.write_text(json.dumps(records), encoding="utf-8")
    with pytest.raises(InputError) as refusal:
        extract_tariff(path)
    assert (refusal.value.cause, refusal.value.values["place"]) == ("records_number", "rates.0.amount.value")


@pytest.mark.parametrize(
    "letter",
    [
        "Szanowny Panie Prezesie,\nprzedkładamy taryfę do zatwierdzenia.\nZ poważaniem\n\n{}",
        "{}\nSzanowni Państwo,\nprzesyłamy nową taryfę.\nZ poważaniem",
    ],
)
def test_a_tariff_that_comes_with_a_letter_is_read(tmp_path, letter):
    path = tmp_path / "taryfa.md"
    path.write_text(letter.format(source("demo")), encoding="utf-8")
    assert extract_tariff(path).rates


RULING = "Na podstawie art. 47 ustawy zatwierdzam taryfę na okres 12 miesięcy.\n"


@pytest.mark.parametrize(
    ("mention", "length"),
    [("Decyzja o zatwierdzeniu następuje po ostatnim rozdziale.", 2), ("Decyzja w załączeniu", 70)],
)
def test_a_decision_at_the_end_that_the_cover_announces(mention, length):
    clauses = "".join(f"\n1.{number}. Gaz dostarcza się siecią.\n" for number in range(2, length + 1))
    tariff = tariff_from_text(
        f"TARYFA DLA GAZU\n\n{mention}\n{CLAUSES}{clauses}\nOpole, 3 marca 2025 r.\n\nDECYZJA\n\n{RULING}"
    )
    assert (tariff.decision.date.value, tariff.clauses[-1].number) == (datetime.date(2025, 3, 3), f"1.{length}")


def test_a_ruling_among_the_clauses_shows_that_the_tariff_is_no_draft():
    decision = tariff_from_text(f"TARYFA DLA GAZU{CLAUSES}\n{RULING}").decision
    assert (decision.date, decision.undated is not None) == (None, True)
