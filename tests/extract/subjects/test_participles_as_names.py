import pytest

from extract.pipeline import tariff_from_text

TARIFF = """Kawerna Solna S.A.

Taryfa dla usług magazynowania gazu

1. Wstęp

1.1. {name}y – odbiorca, który zawarł umowę z Operatorem.

2. Bonifikaty

2.1. Za niedotrzymanie standardów jakościowych obsługi {name}emu przysługuje bonifikata, gdy Operator:
a) {item} – 100,00 zł;
b) nie przyjmie zgłoszenia awarii – 100,00 zł.
"""


@pytest.mark.parametrize("name", ["Zlecając", "Wnioskując", "Zamawiając"])
@pytest.mark.parametrize(
    "item", ["odmówi informacji o tym, kiedy usunie awarię", "odmówi informacji o zasadach rozliczeń i o tej taryfie"]
)
def test_neither_the_customer_s_name_nor_an_item_puts_a_condition_on_the_credits(name, item):
    statements = tariff_from_text(TARIFF.format(name=name, item=item)).statements
    on_credits = [each for each in statements if each.matter in ("credit_owed", "credit_request")]
    assert [(each.matter, each.narrowed, each.cases.get("requested")) for each in on_credits] == [
        ("credit_owed", False, None)
    ]
