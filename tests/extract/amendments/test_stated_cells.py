"""A cell that is given its value with no verb of change, and how far the doubt of a failed instruction reaches."""

import pytest

import taryfa
from compliance.checking.engine import check_tariff
from compliance.settings import Settings
from extract.pipeline import tariff_from_text
from support.amendments import TARIFF, amendment, applied
from support.conformance import tariff_of
from support.wordings import shown, wordings


def checked(instructions):
    return check_tariff(tariff_from_text(amendment(instructions)), Settings(previous=tariff_of(TARIFF)))


def figures(tariff):
    return [str(rate.amount.value) for rate in tariff.rates]


@wordings("""
    W pkt 3.1, w Tabeli 2 (obszar nizinny), stawka stała dla grupy J-2 wynosi 0,555 gr/(kWh/h) za h; → 0.510 0.555
    W tabeli nr 1 stawka zmienna w grupie J-3 przyjmuje wartość 4,050 gr/kWh. → 3.900 4.050
    W tabeli nr 1 stawka zmienna w grupie J-3 będzie wynosić 4,050 gr/kWh. → 3.900 4.050
    Stawka stała dla grupy J-1 w obszarze górskim wyniesie 15,50 zł miesięcznie. → 14.00 15.50
    W tabeli 2 w wierszu J-1 wartość w kolumnie „Stawka zmienna” jest równa „5,250”. → 5.100 5.250
    W pkt 3.1 dla obszaru nizinnego nowa stawka stała grupy J-3 wynosi: 0,495. → 0.490 0.495
    W tabeli 1 stawki zmienne dla grup J-2 i J-3 wynoszą 4,000 gr/kWh netto. → 4.100 4.000 3.900 4.000
""")
def test_a_stated_value_goes_to_its_cell(words, expected):
    result = checked(f"1. {words}")
    pairs = zip(figures(tariff_of(TARIFF)), figures(result.tariff), strict=True)
    assert (result.gaps, " ".join(f"{old} {new}" for old, new in pairs if old != new)) == ((), expected)


@wordings("""
    Stawka zmienna dla grupy J-2 wynosi 4,000 gr/kWh. → ambiguous
    W tabeli 1 stawka zmienna dla grupy J-9 wynosi 4,000 gr/kWh. → no_place
    W tabeli 1 stawka zmienna dla grupy J-2 wynosi 40,00 zł/MWh. → misfit
    W tabeli 1 stawka zmienna dla grupy J-2 wynosi 110%. → misfit
    W tabeli 1 stawka stała dla grupy J-2 wynosi 30,00 zł/m-c. → misfit
    W tabeli 1 stawka zmienna dla grupy J-2 zimą wynosi 4,000 gr/kWh. → not_understood
    W tabeli 1 stawka zmienna dla grupy J-2 wynosi 5,000 gr/kWh brutto. → not_understood
    W tabeli 1 stawka zmienna dla grupy J-2 wynosi o 0,100 gr/kWh więcej. → not_understood
    W tabeli 1 stawka zmienna dla grupy J-2 nie wynosi 4,000 gr/kWh. → not_understood
    W tabeli 1 stawka abonamentowa dla grupy J-1 wynosi 9,00 zł/m-c. → not_understood
    W tabeli 1 (obszar nizinny) stawka zmienna dla grupy J-2 wynosi 4,000 gr/kWh. → not_understood
""")
def test_a_value_that_the_table_does_not_bear_out_changes_nothing(words, expected):
    assert applied(amendment(f"1. {words}")) == ([], [], [expected])


@wordings("""
    W tabeli 2 stawki rosną o 5%. → nizinny
    W pkt 3.1 w tabeli 1 liczbę „77,77” zastępuje się liczbą „15,00”. → górski
    W tabeli 1 stawka zmienna dla grupy J-2 zimą wynosi 4,000 gr/kWh. → górski
    W pkt 3.1 stawki rosną o 5%. → górski, nizinny
    W pkt 4.3 opłaty rosną o 5%. → nothing
    W pkt 4.5 i w pkt 3.1 kwoty rosną o 5%. → górski, nizinny
    W pkt 4.5 oraz w pozostałych miejscach kwoty rosną o 5%. → górski, nizinny
    W pkt 4.5 i w całej taryfie kwoty rosną o 5%. → górski, nizinny
    Kwoty, poza podaną w pkt 4.5, rosną o 5%. → górski, nizinny
    W tabeli 7 stawki rosną o 5%. → górski, nizinny
""")
def test_only_the_place_of_a_failed_instruction_is_in_doubt(words, expected):
    failing = amendment(f"1. Skreśla się pkt 5.1.\n2. {words}")
    result = check_tariff(tariff_from_text(failing), Settings(previous=tariff_of(TARIFF)))
    assert [gap.key for gap in result.gaps] == ["instruction_not_applied"]
    doubted = []
    for area in ("górski", "nizinny"):
        bill = taryfa.bill([tariff_of(TARIFF), tariff_from_text(failing)], area=area, group="J-1", use=900, months=1)
        (certain,) = {rate.amount.source.certain for rate in result.tariff.rates if area in rate.area}
        assert bill.complete == certain
        assert "instruction_not_applied" in [each.key for each in (bill.notices if certain else bill.doubts)]
        doubted += [area] * (not certain)
    assert (", ".join(doubted) or shown([])) == expected


def test_a_failed_instruction_on_billing_leaves_every_bill_in_doubt():
    failing = tariff_from_text(amendment("1. W pkt 4.1 wyraz „kwartał” zastępuje się wyrazem „rok”."))
    assert not taryfa.bill([tariff_of(TARIFF), failing], area="górski", group="J-1", use=900, months=1).complete


@pytest.mark.parametrize(
    ("failing", "severity"),
    [
        ("W tabeli 1 stawka zmienna dla grupy J-2 zimą wynosi 4,000 gr/kWh.", "warning"),
        ("W pkt 4.5 liczbę „77,77” zastępuje się liczbą „9,00”.", "warning"),
        ("Po pkt 9.9 dodaje się pkt 9.10 w brzmieniu:\n„9.10. Plomby zakłada Operator.”", "review"),
    ],
)
def test_faults_elsewhere_stand_unless_the_instruction_may_have_brought_what_they_miss(failing, severity):
    found = {each.rule: each.severity for each in checked(f"1. W pkt 4.3 skreśla się lit. b.\n2. {failing}").findings}
    assert found["broken-reference"] == severity
    assert severity == "review" or found["overrun-multiplier"] == "violation"
