"""Gas quality, what excuses it, and what it does to the price."""

from extract.pipeline import tariff_from_text
from support.wordings import shown, wordings


def read(text):
    return tariff_from_text(f"7.1. {text}")


@wordings("""
    Zawartość H2S nie przekracza 7,0 mg/m³. → hydrogen_sulphide=7.0
    Zawartość H_{2}S nie przekracza 7,0 mg/m³. → hydrogen_sulphide=7.0
    Zawartość CO2 nie przekracza 3,0%. → carbon_dioxide=3.0
    W 1 m 3 gazu jest najwyżej 7,0 mg siarkowodoru. → hydrogen_sulphide=7.0
    Granica oznaczalności siarkowodoru wynosi 0,5 mg/m³. → nothing
    Punkt rosy węglowodorów latem nie przekracza 0 °C. → nothing
""")
def test_a_limit(words, expected):
    assert shown(f"{limit.parameter}={limit.maximum.value}" for limit in read(words).quality) == expected


@wordings("""
    bonifikatę podwaja się
    bonifikata rośnie o więcej niż połowę
    bonifikata za tę dobę wynosi połowę wartości gazu
    Operator odmawia przyjęcia gazu
    zwiększa się dawkę nawaniacza
""")
def test_a_figure_that_sets_off_a_step_is_no_certain_limit(words):
    (limit,) = read(f"Powyżej 14,0 mg/m³ siarkowodoru {words}.").quality
    assert not limit.maximum.source.certain


def test_the_calorific_value_that_prices_assume_may_be_a_conversion_factor():
    (value,) = read("Do kalkulacji przyjęto współczynnik konwersji 11,2 kWh/m³.").calorific_values
    assert (str(value.amount.value), value.amount.unit) == ("11.2", "kWh/m3")


def test_a_limit_on_siloxanes():
    (limit,) = read("Zawartość siloksanów nie może przekraczać 0,3 mg/m³.").terms.gas_limits
    assert (limit.property, str(limit.bound.value)) == ("siloxanes", "0.3")


@wordings("""
    W gazociągu bezpośrednim gaz może → special_network
    Jeżeli oczyszczenie jest technicznie niemożliwe, gaz może → special_network
    Gdy oczyszczenie nie jest technicznie możliwe, gaz może → special_network
    Gdy oczyszczenie jest niemożliwe technicznie, gaz może → special_network
    Gdy oczyszczenie jest ekonomicznie nieuzasadnione, gaz może → special_network
    Odbiorca może zażądać innego gazu. W takim przypadku gaz może → on_request
    Część sieci jest kopalniana. W tej sieci gaz może → special_network
    Odbiorca może zażądać innego paliwa. Taki gaz może → on_request
    Odbiorca może zażądać innego paliwa. Każdy gaz może → nothing
""")
def test_a_ground_for_another_quality(words, expected):
    assert shown(each.ground for each in read(f"{words} mieć 20,0 mg/m³ siarkowodoru.").derogations) == expected


@wordings("""
    Cena z ustawy (Dz. U. z 2022 r. poz. 2687) wynosi → 200.17
    Zamrożona cena gazu wynosi → 200.17
    W 2023 r. cena maksymalna dla podmiotów z art. 62b wynosi → 200.17
    Zamrożona cena gazu wraz z podatkiem wynosi → nothing
    Zamrożenie nie obejmuje pozostałych odbiorców, dla których cena wynosi → nothing
""")
def test_the_frozen_price(words, expected):
    price = read(f"{words} 200,17 zł/MWh.").freeze.price
    assert shown([price and price.value]) == expected


def test_the_frozen_rates():
    assert read("Szkołom nalicza się stawki opłat z 2022 r.").freeze.earlier_rates


@wordings("""
    Przy niższej kaloryczności gazu cenę obniża się proporcjonalnie. → True
    Przy niższym lub wyższym cieple spalania cenę koryguje się proporcjonalnie. → False
""")
def test_whether_the_price_is_corrected_only_downwards(words, expected):
    assert str(read(words).price_correction.downwards_only) == expected


@wordings("""
    zaokrągla się do dwóch miejsc → 2
    ustala się z dokładnością do 3 miejsc → 3
    zaokrągla się do czwartego miejsca → 4
""")
def test_the_places_of_a_corrected_price(words, expected):
    text = f"Przy innym cieple spalania cenę koryguje się proporcjonalnie. Wynik {words} po przecinku."
    assert str(read(text).price_correction.places) == expected
