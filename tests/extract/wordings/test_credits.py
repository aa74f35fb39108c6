"""Credits for failures of service, and the wage behind them."""

from extract.pipeline import tariff_from_text
from support.wordings import shown, wordings

OPENING = "6.1. Za niedotrzymanie standardów obsługi przysługują bonifikaty:\n"


def credits(words):
    return tariff_from_text(f"{OPENING}a) {words}.").credits


@wordings("""
    odbiorcy z grupy B-I → outage_notice_small
    odbiorcy z grupy BI → outage_notice_small
    odbiorcy z grupy B1 → outage_notice_small
    drobnego odbiorcy → outage_notice_small
    gospodarstwa domowego → outage_notice_small
    dużego odbiorcy na tydzień → outage_notice
    odbiorcy z podgrupy II na tydzień → outage_notice
""")
def test_whom_an_outage_was_not_announced_to(words, expected):
    assert (
        shown(each.kind for each in credits(f"za niepowiadomienie {words} o planowanej przerwie – 90 zł")) == expected
    )


@wordings("""
    30,00 zł dziennie
    30,00 zł/dzień
""")
def test_a_credit_for_each_day(words):
    assert [each.per_day for each in credits(f"za spóźnioną odpowiedź na reklamację – {words}")] == [True]


@wordings("""
    z dobowym wyprzedzeniem
    dzień wcześniej
""")
def test_a_notice_of_one_day(words):
    assert [each.days.value for each in credits(f"za niezapowiedzenie wymiany gazomierza {words} – 90 zł")] == [1]


def test_one_item_may_price_the_check_and_the_laboratory():
    found = credits("za każdy dzień zwłoki w sprawdzeniu gazomierza lub w przekazaniu go do laboratorium – 30 zł")
    assert [each.kind for each in found] == ["meter_lab_delay", "meter_check_delay"]


@wordings("""
    Bonifikat niższych niż 5,00 zł nie wypłaca się, lecz zalicza na poczet rachunku.
    Bonifikaty za standardy obsługi zaokrągla się do 1,00 zł przeciętnego wynagrodzenia.
""")
def test_an_amount_beside_the_credits_is_none(words):
    assert tariff_from_text(f"6. Standardy jakościowe obsługi\n6.1. {words}").credits == ()


@wordings("""
    Przeciętna płaca w 2024 r. wyniosła 8181,72 zł. → 8181.72 2024
    Przeciętne wynagrodzenie ogłoszone w 2025 r. to 8181,72 zł. → 8181.72
""")
def test_the_wage_and_its_year(words, expected):
    wage = tariff_from_text(f"6.1. {words}").wage
    assert shown([wage.amount.value, wage.year]) == expected
