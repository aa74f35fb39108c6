"""What a fee is charged for, where its own words do not say."""

from extract.pipeline import tariff_from_text
from support.wordings import shown, wordings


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


@wordings("""
    Operator bada jakość gazu. Opłata wynosi 940,00 zł za jedną próbkę i obejmuje jej pobranie, analizę oraz sprawozdanie. → quality_test 940.00
    Usługą nieprzesyłową jest sprężanie gazu. Stawka za nią wynosi 9 400,00 zł miesięcznie za każdy udostępniony agregat. → non_transmission 9400.00
    Operator może nawaniać gaz. Za tę usługę pobiera od zlecającego, niezależnie od pory roku, 0,04 gr/kWh. → odorisation 0.04
    Można zamówić dodatkowy odczyt. Kosztuje on 31,00 zł, które dolicza się do najbliższego rachunku za dystrybucję. → extra_reading 31.00
""")  # noqa: E501
def test_a_service_may_be_named_in_the_sentence_before_its_price(words, expected):
    (fee,) = tariff_from_text(f"7. Na dodatkowe zlecenie\n\n7.1. {words}\n").fees
    assert shown([*fee.services, fee.amount.value]) == expected
