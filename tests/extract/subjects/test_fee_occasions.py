"""What a fee is charged for, where its own words do not say."""

from extract.pipeline import tariff_from_text


def test_a_second_amount_is_for_the_occasion_of_the_first():
    text = (
        "9. Usługi na zlecenie odbiorcy\n"
        "9.1. Wstrzymanie dostaw na podstawie art. 6b ustawy kosztuje 80,00 zł w domach i 200,00 zł w zakładach."
    )
    assert [fee.occasion for fee in tariff_from_text(text).fees] == ["suspension", "suspension"]


def test_a_credit_for_refusing_paid_work_is_no_fee():
    text = (
        "6.1. Bonifikata należy się za:\na) odmowę odpłatnego zabezpieczenia sieci na zlecenie odbiorcy – 290,00 zł;\n"
        "b) zwłokę w usunięciu awarii – 580,00 zł."
    )
    assert tariff_from_text(text).fees == ()
