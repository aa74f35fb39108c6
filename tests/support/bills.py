"""Short invented tariffs for the tests of bills."""

from support.peers import read

GROUPS = """2.1. Odbiorców dzieli się na grupy taryfowe:

| Grupa taryfowa | Moc umowna b [kWh/h] | Roczna ilość a [m³/rok] |
|---|---|---|
| W-2{code} | b ≤ 110 | a ≤ 1 200 |
| W-3{code} | b ≤ 110 | a > 1 200 |
| W-5{code} | b > 110 | – |
"""
PRICES = """| Grupa taryfowa | Cena gazu bez akcyzy [gr/kWh] | Cena gazu do celów opałowych [gr/kWh] | Stawka opłaty abonamentowej [zł/m-c] |
|---|---|---|---|
| W-2 | {price} | {heating} | 5,40 |
| W-3 | {price} | {heating} | {subscription} |
| W-5 | {price} | {heating} | 120,00 |
"""  # noqa: E501
RATES = """| Grupa taryfowa | Stawka stała [zł/m-c] | Stawka stała [gr/(kWh/h) za h] | Stawka zmienna [gr/kWh] |
|---|---|---|---|
| W-2{code} | 14,10 | – | 5,900 |
| W-3{code} | {fixed} | – | {variable} |
| W-5{code} | – | {capacity} | 3,100 |
"""


def document(name, company, title, decided, clause, *chapters):
    opening = f"""Załącznik do decyzji Prezesa URE z dnia {decided} r.

{company}

{title}

1. Postanowienia ogólne

1.1. Taryfę dla gazu ziemnego wysokometanowego ustaliła {company}

1.2. {clause or "Ceny i stawki nie zawierają podatku od towarów i usług."}

2. Grupy, ceny i stawki
"""
    return read("\n".join((opening, *chapters)), name)


def seller(name="sprzedawca", decided="17 grudnia 2024", clause="", price="23,965", subscription="6,40"):
    heating = f"{float(price.replace(',', '.')) + 0.39:.3f}".replace(".", ",")
    table = PRICES.format(price=price, heating=heating, subscription=subscription)
    title, prices = "TARYFA W ZAKRESIE OBROTU PALIWAMI GAZOWYMI", f"2.2. Ceny gazu i abonament:\n\n{table}"
    return document(name, "Płomyk Obrót sp. z o.o.", title, decided, clause, GROUPS.format(code=""), prices)


def amendment(instruction):
    text = f"""Załącznik do decyzji Prezesa URE z dnia 16 czerwca 2025 r.

Sieci Nadwarciańskie sp. z o.o.

ZMIANA TARYFY DLA USŁUG DYSTRYBUCJI PALIW GAZOWYCH

W taryfie wprowadza się następujące zmiany:

1. {instruction}
"""
    return read(text, "zmiana")


def rates(code="", fixed="50,83", variable="5,502", capacity="0,790"):
    return RATES.format(code=code, fixed=fixed, variable=variable, capacity=capacity)


def operator(name="operator", decided="17 grudnia 2024", clause="", code="", tables=None, **values):
    tables = tables or [f"2.2. Stawki opłat dystrybucyjnych:\n\n{rates(code, **values)}"]
    title = "TARYFA DLA USŁUG DYSTRYBUCJI PALIW GAZOWYCH"
    return document(name, "Sieci Nadwarciańskie sp. z o.o.", title, decided, clause, GROUPS.format(code=code), *tables)


def with_sets(tariff, kind, sets):
    """W-3's rate of the kind gives way to one for each caption."""
    (own,) = (rate for rate in tariff.rates if (rate.group, rate.kind) == ("W-3", kind))
    quantity = type(own.amount)
    captioned = [
        own.model_copy(update={"variant": caption, "amount": quantity(**dict(own.amount) | {"value": value})})
        for caption, value in sets.items()
    ]
    return tariff.model_copy(update={"rates": (*(rate for rate in tariff.rates if rate is not own), *captioned)})


def lines(bill, kind=None):
    own = (line for charge in bill.charges for line in charge.lines if kind in (None, line.kind))
    return [(*(str(factor.value) for factor in line.factors), str(line.amount)) for line in own]


def remarks(bill, field):
    """Their keys. Each must have its sentence, too."""
    found = [each for part in (bill, *bill.charges) for each in getattr(part, field)]
    assert all(each.message and not each.message.startswith(each.key) for each in found)
    return [each.key for each in found]
