"""Credits, however they are worded and laid out."""

import pytest

from extract.pipeline import tariff_from_text
from extract.subjects.credit_kinds import KINDS
from extract.vocabulary import load
from rules.law import history
from support.facts import facts


@pytest.mark.parametrize(
    ("wording", "kind"),
    [
        ("gdy nie powiemy, kiedy po awarii wróci gaz", "outage_info"),
        ("za odmowę przyjęcia zgłoszenia o awarii", "failure_report"),
        ("za opieszałe usuwanie awarii", "repair_delay"),
        ("za brak zawiadomienia o planowanej przerwie na 7 dni wcześniej", "outage_notice_small"),
        ("za nieuprzedzenie odbiorców spoza podgrupy I o planowanej przerwie", "outage_notice"),
        ("gdy nie wiadomo od nas, kiedy magazyn ruszy po usterce, choć klient pyta", "storage_outage_info"),
        ("za niezapowiedziany planowy postój instalacji magazynowej", "storage_outage_notice"),
        ("za brak pisemnej zapowiedzi planowanej przerwy w sieci przesyłowej", "transmission_outage_notice"),
        ("za zmianę ciśnienia bez ostrzeżenia", "pressure_notice"),
        ("za odmowę zabezpieczenia sieci na czas robót odbiorcy", "network_works"),
        ("za niewyjaśnienie zasad rozliczeń", "billing_info"),
        ("za każdy dzień spóźnionej odpowiedzi na reklamację", "complaint_delay"),
        ("za każdy dzień opóźnienia kontroli gazomierza", "meter_check_delay"),
        ("za każdy dzień zwłoki z wysłaniem licznika do laboratorium", "meter_lab_delay"),
        ("za niedopuszczenie do ekspertyzy gazomierza po badaniu laboratoryjnym", "expert_opinion"),
        ("za niewydanie protokołu z danymi gazomierza po jego wymianie", "meter_document"),
        ("gdy nie sprawdzimy gazomierza w 14 dni", "meter_check_delay"),
        ("za wymianę gazomierza bez uprzedzenia", "meter_replacement_notice"),
        ("za odmowę wglądu w dokumenty rozliczeniowe", "meter_data_access"),
    ],
)
def test_a_credit_is_known_by_its_meaning(wording, kind):
    assert facts(f"6. Bonifikaty\n6.1. Należy się:\na) {wording} – 55,10 zł.", "credit") == {
        f"{kind} amount": "55.10 zł"
    }


@pytest.mark.parametrize(
    "text",
    [
        (
            "6.1. Bonifikata wynosi 160,00 zł za nieprzyjęcie zgłoszenia awarii i 530,00 zł za zwłokę w jej "
            "naprawie po awarii."
        ),
        (
            "6.1. Bonifikaty:\n|Lp.|Powód|Część płacy|Kwota|\n|1|Nieprzyjęcie zgłoszenia awarii|1/50|160,00|\n"
            "|2|Zwłoka w usunięciu awarii|1/15|530,00|"
        ),
        (
            "6.1. Przysługują bonifikaty:\n6.1.1. Za nieprzyjęcie zgłoszenia awarii: 160,00 zł.\n"
            "6.1.2. Za zwłokę w usunięciu awarii: 530,00 zł."
        ),
        (
            "6.1. Bonifikata 160,00 zł należy się za:\n- nieprzyjęcie zgłoszenia awarii.\n"
            "6.2. Za zwłokę w usunięciu awarii należy się bonifikata. Wynosi ona 530,00 zł."
        ),
    ],
)
def test_credits_in_many_shapes(text):
    assert facts(text, "credit") == {"failure_report amount": "160.00 zł", "repair_delay amount": "530.00 zł"}


REPORT, REPAIR = "za nieprzyjęcie zgłoszenia awarii – 160 zł", "za zwłokę w usunięciu awarii – 533,33 zł"
BILLING, CHECK = "za niewyjaśnienie zasad rozliczeń – 160 zł", "za dzień zwłoki w kontroli licznika – 32 zł"


def credits_of(*items, title=""):
    listed = "\n".join(f"{place}) {item};" for place, item in enumerate(items, 1))
    return tariff_from_text(f"{title}\n6. Bonifikaty\n6.1. Należy się:\n{listed}").credits


def kinds_of(*items, title=""):
    return [f"{c.kind}{'' if c.source.certain else '?'}" for c in credits_of(*items, title=title)]


def test_weak_words_are_believed_where_the_place_and_the_amount_agree():
    assert kinds_of(REPORT, BILLING, "za bałagan w reklamacjach – 32 zł", CHECK)[2] == "complaint_delay"


def test_weak_words_with_half_the_context_are_named_with_doubt():
    assert kinds_of(REPORT, BILLING, "za bałagan w reklamacjach – 20 zł", CHECK)[2] == "complaint_delay?"


def test_an_amount_that_is_the_share_of_another_kind_does_not_change_the_kind():
    late = "za każdy dzień ponad 7 dni na wysłanie licznika do laboratorium – 533,33 zł"
    assert kinds_of(REPORT, REPAIR, BILLING, late)[3] == "meter_lab_delay"


def test_of_two_notices_that_name_no_customers_the_amounts_tell_which_is_which():
    notices = (f"za niezapowiedzianą planową przerwę – {amount} zł" for amount in (160, 800))
    assert kinds_of(REPORT, REPAIR, *notices, BILLING)[2:4] == ["outage_notice_small", "outage_notice"]


def test_an_outage_in_a_storage_tariff_is_that_of_the_storage():
    notice = "za niezapowiedziany planowy postój – 800 zł"
    assert kinds_of(notice, title="TARYFA DLA USŁUG MAGAZYNOWANIA PALIWA GAZOWEGO") == ["storage_outage_notice"]


@pytest.mark.parametrize(
    ("wording", "beyond_law"),
    [("za odwołaną wizytę montera", True), ("za błędny odczyt licznika", False), ("za zgubioną fakturę", False)],
)
def test_an_extra_credit_has_no_kind_though_its_amount_is_a_share(wording, beyond_law):
    extra = credits_of(REPORT, REPAIR, BILLING, f"{wording} – 160 zł")[3]
    assert (extra.kind, extra.beyond_law) == (None, beyond_law)


def test_a_row_is_not_lost_for_being_followed_by_one_that_looks_like_its_part():
    text = (
        "6.1. Bonifikaty:\n|Powód|Kwota [zł]|\n|Zwłoka w usunięciu awarii|530,00|\n"
        "|Odbiorcy nie wyjaśniono zasad rozliczeń|160,00|"
    )
    assert facts(text, "credit") == {"repair_delay amount": "530.00 zł", "billing_info amount": "160.00 zł"}


def test_the_divisors_that_tell_kinds_apart_are_those_of_the_law():
    known = {(kind, divisor) for edition in load("credits")["editions"] for kind, divisor in edition.items()}
    assert known == {(kind, entry.number) for kind in KINDS for entry in history(f"credit_share.{kind}")}


def test_the_minimum_wage_is_a_basis_only_among_the_credits():
    sentence = "Kwoty te liczy się od płacy minimalnej."
    assert tariff_from_text(f"6. Bonifikaty\n6.1. {sentence}").wage.series == "minimum"
    assert tariff_from_text(f"6. Zabezpieczenia\n6.1. {sentence}").wage is None
