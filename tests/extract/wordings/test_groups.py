"""Tariff groups in tables and in sentences."""

from extract.pipeline import tariff_from_text
from support.wordings import shown, wordings

TABLE = "Grupa\tMoc umowna [kWh/h]\nW-1\tb ≤ 110\nW-2\tb > 110\n"


def groups(text):
    return tariff_from_text(f"2. Grupy taryfowe\n2.1. {text}").groups


def restated(words):
    return shown(group.name for group in groups(f"Ustala się grupy:\n{TABLE}\n2.2. {words}") if group.restated)


def with_column(header, cell):
    return groups(f"Ustala się grupy:\nGrupa\tMoc umowna [kWh/h]\t{header}\nW-1\tb ≤ 110\t{cell}\nW-2\tb > 110\t–")[0]


@wordings("""
    Odbiorców o mocy do 100 kWh/h rozlicza się w grupie W-1.
    Odbiorcy o mocy do 100 kWh/h rozliczani są w grupie W-1.
    W grupie W-1 rozlicza się odbiorców o mocy do 100 kWh/h.
    W grupie W-1 rozliczani są odbiorcy o mocy do 100 kWh/h.
    Grupa W-1 to odbiorcy o mocy do 100 kWh/h.
""")
def test_a_sentence_that_says_who_is_in_a_group(words):
    assert restated(words) == "W-1"


@wordings("""
    Do czasu odczytu odbiorców o mocy do 100 kWh/h zalicza się do grupy W-1.
    Odbiorcę, który należy do grupy W-2 i ma moc do 100 kWh/h, zalicza się do grupy W-1.
    Do grupy W-1 zalicza się także odbiorców o mocy do 200 kWh/h.
    Do grupy W-1 zalicza się przy ryczałcie i ryczałtowym zużyciu odbiorców o mocy do 200 kWh/h.
""")
def test_a_special_case_defines_no_group(words):
    assert restated(words) == "nothing"


@wordings("""
    Tworzy się grupę W-1. Grupa ta obejmuje odbiorców o mocy do 110 kWh/h.
    Tworzy się grupę W-1. Jest przeznaczona dla odbiorców o mocy do 110 kWh/h.
    Część odbiorców ma moc do 110 kWh/h. Takich odbiorców zalicza się do grupy W-1.
    Część odbiorców ma moc do 110 kWh/h. Odbiorcy ci należą do grupy W-1.
""")
def test_a_definition_in_two_sentences(words):
    assert [(group.name, group.capacity.up_to.value) for group in groups(words)] == [("W-1", 110)]


@wordings("""
    Cyfra 2 po kropce oznacza grupę z gazomierzem przedpłatowym. → W-1.2
    Drugi człon 2 oznacza grupę z gazomierzem przedpłatowym. → W-1.2
    Cyfra 2 oznacza grupę z gazomierzem przedpłatowym. → W-2.1
    Do grupy W-1.2 zalicza się odbiorców niebędących użytkownikami gazomierzy przedpłatowych. → nothing
""")
def test_which_group_is_prepaid(words, expected):
    table = TABLE.replace("W-1", "W-1.2").replace("W-2", "W-2.1")
    assert shown(each.name for each in groups(f"Ustala się grupy:\n{table}\n2.2. {words}") if each.prepaid) == expected


@wordings("""
    Taryfa⇥Moc umowna [kWh/h]¶Dom⇥b ≤ 110¶Firma⇥b > 110 → Dom Firma
    Grupa⇥Moc umowna [kWh/h]¶W-1⇥b ≤ 110¶W-2⇥b > 110¶Grupy sezonowe⇥b > 0 → W-1 W-2
    Grupa⇥Moc umowna [kWh/h]¶W-1⇥b ≤ 110¶W-2⇥b > 110¶Wszystkie grupy⇥b > 0 → W-1 W-2
""")
def test_the_rows_that_are_groups(words, expected):
    tariff = tariff_from_text(f"2. Grupy taryfowe\n2.1. Ustala się grupy:\n{words}")
    assert (shown(group.name for group in tariff.groups), tariff.was_read("groups")) == (expected, True)


@wordings("""
    niskoprężna → 0.01
    średnioprężna → 0.01 0.5
    o ciśnieniu podwyższonym → 0.5 1.6
    o ciśnieniu średnim i podwyższonym → 0.01 1.6
""")
def test_a_pressure_by_its_name(words, expected):
    pressure = with_column("Sieć", words).pressure
    assert shown(bound and bound.value for bound in (pressure.above, pressure.up_to)) == expected


@wordings("""
    Moc do 110 kWh/h – każde ciśnienie; wyższa – do 0,5 MPa¶W-8⇥b > 900⇥– → 900
    Moc ponad 710 kWh/h – gaz E; niższa – każdy gaz¶W-1⇥b ≤ 110⇥– → 110
    Moc do 110 kWh/h¶W-2⇥b > 20⇥– → 20 110
    Moc do 110 kWh/h¶W-2⇥–⇥a ≤ 300 → 110
""")
def test_a_banner_bounds_only_the_rows_that_lie_within_it(words, expected):
    (group,) = groups(
        f"Ustala się grupy:\nGrupa\tMoc umowna b [kWh/h]\tZużycie a [m³/rok]\n{words}".replace("\nW", "\t\t\nW")
    )
    assert shown(bound and bound.value for bound in (group.capacity.above, group.capacity.up_to)) == expected


def test_other_columns():
    assert str(with_column("Wskaźnik c", "do 0,571").unevenness.up_to.value) == "0.571"
    assert with_column("Miejsce odbioru", "Brzezinka").area == "Brzezinka"
    assert with_column("Liczba odczytów własnych (samoodczyt)", "12").readings_per_year is None


@wordings("""
    Na terenie {}: → Brzezinki Olszyn
    W obszarze działania Operatora, w {}: → nothing
""")
def test_the_areas_that_captions_name(words, expected):
    text = f"{words.format('Brzezinki')}\n{TABLE}\n2.2. {words.format('Olszyn')}\n{TABLE}"
    assert shown(dict.fromkeys(group.area for group in groups(text))) == expected


def test_a_territory_is_no_area():
    assert [group.area for group in groups(f"Na obszarze kraju ustala się grupy:\n{TABLE}")] == [None, None]
