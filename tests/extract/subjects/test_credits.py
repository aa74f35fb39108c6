"""Credits, however they are worded and laid out."""

import pytest

from extract.pipeline import tariff_from_text
from support.facts import facts


@pytest.mark.parametrize(
    ("wording", "kind"),
    [
        ("gdy nie powiemy, kiedy po awarii wróci gaz", "outage_info"),
        ("za odmowę przyjęcia zgłoszenia o awarii", "failure_report"),
        ("za opieszałe usuwanie awarii", "repair_delay"),
        ("za brak zawiadomienia o planowanej przerwie na 7 dni wcześniej", "outage_notice_small"),
        ("za nieuprzedzenie odbiorców spoza podgrupy I o planowanej przerwie", "outage_notice"),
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


def test_a_credit_that_is_only_hinted_at_is_named_with_doubt():
    text = "6.1. Bonifikaty:\na) za nieprzyjęcie zgłoszenia awarii – 160 zł,\nb) za bałagan w reklamacjach – 32 zł."
    credits = tariff_from_text(text).credits
    assert [(c.kind, c.amount.source.certain) for c in credits] == [
        ("failure_report", True),
        ("complaint_delay", False),
    ]
